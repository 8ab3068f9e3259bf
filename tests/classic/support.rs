//! Pictures as ASCII art, and the checks that every shape must pass.

use std::collections::BTreeSet;

use image::{GrayImage, Luma};
use isopix::classic::{Clip, Pixel, Shape, trace::Step};
use proptest::prelude::*;

pub type Pixels = BTreeSet<Pixel>;

/// The shape's pixels. Fails if one comes twice or is outside the clip, or if the iterator, the
/// callback, the trace and a drawing on an image disagree.
#[track_caller]
pub fn pixels(shape: &impl Shape, clip: Clip) -> Pixels {
    let mut set = Pixels::new();
    for pixel in shape.pixels(clip) {
        assert!(set.insert(pixel), "{pixel:?} came twice");
        assert!(clip.contains(pixel), "{pixel:?} is outside the clip");
    }
    let mut pushed = Vec::new();
    shape.for_each_span(clip, |span| pushed.extend(span.pixels()));
    pushed.sort_unstable();
    assert!(pushed.iter().eq(&set), "the callback and the iterator differ");
    assert!(replay(&shape.steps(clip)) == set, "the trace paints other pixels");
    let mut image = GrayImage::new(19, 13);
    shape.draw(&mut image, Luma([1]));
    for (x, y, value) in image.enumerate_pixels().filter(|&(x, y, _)| clip.contains([x as i32, y as i32])) {
        assert_eq!(value[0] == 1, set.contains(&[x as i32, y as i32]), "the drawing differs at ({x}, {y})");
    }
    set
}

pub fn replay(steps: &[Step]) -> Pixels {
    let mut set = Pixels::new();
    for step in steps {
        step.erased.iter().flat_map(|span| span.pixels()).for_each(|pixel| assert!(set.remove(&pixel)));
        set.extend(step.painted.iter().flat_map(|span| span.pixels()));
    }
    set
}

pub fn art_rows(art: &str) -> Vec<&str> {
    art.split_whitespace().collect()
}

/// An image whose values are the art's characters.
pub fn image_of(art: &str) -> GrayImage {
    let rows = art_rows(art);
    GrayImage::from_raw(rows[0].len() as u32, rows.len() as u32, rows.concat().into_bytes()).unwrap()
}

/// Draws on an image of dots as large as the art, and compares.
#[track_caller]
pub fn assert_drawing(draw: impl FnOnce(&mut GrayImage), art: &str) {
    let (width, height) = image_of(art).dimensions();
    let mut image = GrayImage::from_pixel(width, height, Luma(*b"."));
    draw(&mut image);
    let rows: Vec<_> = image.chunks(width as usize).map(String::from_utf8_lossy).collect();
    assert!(rows == art_rows(art), "drawn:\n{}\nexpected:\n{}", rows.join("\n"), art_rows(art).join("\n"));
}

#[track_caller]
pub fn assert_art(shape: &impl Shape, art: &str) {
    assert_drawing(|image| shape.draw(image, Luma(*b"#")), art);
}

pub fn is_connected(set: &Pixels) -> bool {
    let mut rest = set.clone();
    let mut front = Vec::from_iter(rest.pop_first());
    while let Some([x, y]) = front.pop() {
        front.extend((0..9).map(|n| [x + n % 3 - 1, y + n / 3 - 1]).filter(|near| rest.remove(near)));
    }
    rest.is_empty()
}

pub fn mapped(set: &Pixels, map: impl Fn(Pixel) -> Pixel) -> Pixels {
    set.iter().copied().map(map).collect()
}

/// A square clip about a pixel, cut to the range of `i32`.
pub fn around([x, y]: Pixel, reach: i32) -> Clip {
    Clip::new(
        x.saturating_sub(reach)..=x.saturating_add(reach),
        y.saturating_sub(reach)..=y.saturating_add(reach),
    )
}

pub fn crop(set: &Pixels, clip: Clip) -> Pixels {
    set.iter().copied().filter(|&pixel| clip.contains(pixel)).collect()
}

#[track_caller]
pub fn assert_clip_is_a_crop(shape: &impl Shape, outer: Clip, inner: Clip) {
    assert_eq!(pixels(shape, inner), crop(&shape.pixels(outer).collect(), inner));
}

pub fn pixel(reach: i32) -> impl Strategy<Value = Pixel> {
    [-reach..=reach, -reach..=reach]
}

pub fn clip(reach: i32) -> impl Strategy<Value = Clip> {
    (pixel(reach), [-1..reach, -1..reach])
        .prop_map(|([x, y], [width, height])| Clip::new(x..=x + width, y..=y + height))
}

/// Any pixel, and often one at the very end of the range.
pub fn extreme_pixel() -> impl Strategy<Value = Pixel> {
    let coordinate = || prop_oneof![Just(i32::MIN), Just(i32::MAX), any::<i32>(), -20..20];
    [coordinate(), coordinate()]
}

/// A size of any magnitude up to `most`.
pub fn extreme_size(most: u32) -> impl Strategy<Value = u32> {
    prop_oneof![Just(most), (1..=most, 0..32_u32).prop_map(|(size, shift)| (size >> shift).max(1))]
}

pub fn cases(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, failure_persistence: None, ..ProptestConfig::default() }
}
