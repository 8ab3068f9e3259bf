//! Small files, against Chromium's pictures of them. `scripts/record-browser-pictures` draws those.

use std::path::Path;

use image::RgbaImage;
use isopix::format::{Document, Fonts, LoadOptions};

use crate::render;

/// In premultiplied levels. Colour conversions and JPEG decoders round differently.
const TOLERANCE: u8 = 3;

/// Edges are antialiased in other ways, so only pixels whose neighbours are like them are judged.
fn is_flat(image: &RgbaImage, x: u32, y: u32) -> bool {
    let around = |at: u32| at.saturating_sub(1)..=at + 1;
    let mut neighbours = around(y).flat_map(|y| around(x).filter_map(move |x| image.get_pixel_checked(x, y)));
    neighbours.all(|neighbour| *neighbour == image[(x, y)])
}

fn fault(file: &Path) -> Option<String> {
    let document = Document::open(file, &LoadOptions::new().fonts(Fonts::new().system(false))).unwrap();
    if let Some(warning) = document.warnings().first() {
        return Some(warning.to_string());
    }
    let (actual, picture) =
        (render(&document), image::open(file.with_extension("png")).unwrap().into_rgba8());
    if (actual.width(), actual.height()) != picture.dimensions() {
        return Some(format!("it is {}×{}", actual.width(), actual.height()));
    }
    let expected = isopix::Pixmap::from(&picture);
    picture.enumerate_pixels().filter(|&(x, y, _)| is_flat(&picture, x, y)).find_map(|(x, y, _)| {
        let (found, right) = (actual.pixel(x, y), expected.pixel(x, y));
        let differs = found.iter().zip(right).any(|(found, right)| found.abs_diff(right) > TOLERANCE);
        differs.then(|| format!("({x}, {y}) is {found:?}, not {right:?}"))
    })
}

#[test]
fn each_file_is_drawn_as_the_browser_draws_it_and_without_a_warning() {
    isopix::format::ParserLog::install();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/svg/browser");
    let mut files: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "svg"));
    assert!(files.len() > 50);
    let faults: Vec<String> = files
        .iter()
        .filter_map(|file| Some(format!("{}: {}", file.file_name()?.display(), fault(file)?)))
        .collect();
    assert!(faults.is_empty(), "{faults:#?}");
}
