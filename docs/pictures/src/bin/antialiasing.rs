//! Draws the enlarged crops of `docs/antialiasing.md`: one strip of four subjects for each setting.
//!
//!     cargo run -p manual-pictures --bin antialiasing -- docs/images/antialiasing

use std::f64::consts::TAU;
use std::path::PathBuf;

use isopix::kurbo::{Affine, Circle, Point, Rect};
use isopix::{Antialias, Color, Filter, Pixmap, RenderOptions, Renderer, Scene};

/// The side of one subject, and the gap after it, in pixels before enlarging.
const SIDE: u32 = 32;
const GAP: u32 = 2;
const ENLARGEMENT: u32 = 5;
const INK: Color = Color::rgb(16, 42, 84);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("give the folder to write to")?);
    std::fs::create_dir_all(&folder)?;
    let default = RenderOptions::new;
    let modes = Antialias::ALL.iter().map(|&mode| (mode.to_string(), default().antialias(mode)));
    let filters = Filter::ALL[1..].iter().map(|&filter| (filter.to_string(), default().filter(filter)));
    let linear = ("linear-light".to_owned(), default().linear_light(true));
    for (name, options) in modes.chain(filters).chain([linear]) {
        enlarged(&Renderer::cpu().render(&subjects(), &options)?).save_png(folder.join(name + ".png"))?;
    }
    Ok(())
}

fn subjects() -> Scene {
    let mut scene = Scene::new(4 * (SIDE + GAP) - GAP, SIDE);
    scene.set_background(Color::WHITE);
    for (place, draw) in (0..).zip([shallow_edges, star, dots, shared_borders]) {
        draw(&mut scene, Affine::translate((f64::from(place * (SIDE + GAP)), 0.0)));
    }
    scene
}

fn shallow_edges(scene: &mut Scene, place: Affine) {
    scene.fill_polygon([(0.0, 8.9), (32.0, 7.8), (32.0, 19.2), (0.0, 23.6)], INK).transform(place);
}

fn star(scene: &mut Scene, place: Affine) {
    for ray in 0..18 {
        let turn = Affine::rotate(TAU * f64::from(ray) / 18.0 + 0.03).then_translate((16.0, 16.0).into());
        scene.fill_polygon([(0.0, 0.0), (15.5, -0.5), (15.5, 0.5)], INK).transform(place * turn);
    }
}

/// Each row's dots are alike, and drift against the pixels.
fn dots(scene: &mut Scene, place: Affine) {
    for (row, radius) in (0..).zip([0.15, 0.22, 0.3, 0.4, 0.55, 0.75]) {
        for column in (0..7).map(f64::from) {
            let centre = Point::new(3.0 + column * 4.15, 3.0 + f64::from(row) * 5.0 + column * 0.11);
            scene.fill(&Circle::new(centre, radius), INK).transform(place);
        }
    }
}

/// A square, cut into triangles about an inner point.
fn shared_borders(scene: &mut Scene, place: Affine) {
    let Rect { x0, y0, x1, y1 } = Rect::new(2.0, 2.0, 30.0, 30.0);
    let rim = [(x0, y0), (13.4, y0), (x1, y0), (x1, 19.7), (x1, y1), (x0, y1), (x0, 15.5), (x0, y0)];
    for side in rim.windows(2) {
        scene.fill_polygon([(17.3, 14.6), side[0], side[1]], INK).transform(place);
    }
}

fn enlarged(pixmap: &Pixmap) -> Pixmap {
    let image = pixmap.to_image();
    let (width, height) = (image.width() * ENLARGEMENT, image.height() * ENLARGEMENT);
    Pixmap::from_fn(width, height, |x, y| image[(x / ENLARGEMENT, y / ENLARGEMENT)].into())
}
