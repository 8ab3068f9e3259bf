//! Draws regions with the classic algorithms on an `image` buffer, and prints it as text.
//!
//!     cargo run --example label_image

use isopix::classic::{Circle, Line, Polygon, SeedFill, Shape};
use isopix::image::{GrayImage, Luma};

fn main() {
    let mut labels = GrayImage::from_pixel(44, 17, Luma([b'.']));
    Polygon::new([[[1, 1], [20, 3], [7, 13]]]).draw(&mut labels, Luma([b'A']));
    Circle::new([33, 8], 7).draw(&mut labels, Luma([b'#']));
    SeedFill::flood([33, 8]).draw(&mut labels, Luma([b'B']));
    Line::new([1, 16], [24, 9]).draw(&mut labels, Luma([b'*']));
    for row in labels.chunks(labels.width() as usize) {
        println!("{}", String::from_utf8_lossy(row));
    }
}
