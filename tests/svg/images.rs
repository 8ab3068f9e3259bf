//! Images, embedded and referred to.

use std::io::Cursor;

use image::{ImageFormat, Rgb, RgbImage};
use isopix::format::{Document, LoadOptions, WarningKind};

use crate::{BLUE, CLEAR, RED, draw, load, render, svg};

fn encoded(image: &RgbImage, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// Over the whole canvas, and under the wrong media type.
fn embedded(bytes: &[u8], more: &str) -> String {
    let data: String = bytes.iter().map(|byte| format!("%{byte:02x}")).collect();
    format!(
        r#"<image width="20" height="10" preserveAspectRatio="none" href="data:image/bmp,{data}" {more}/>"#
    )
}

#[test]
fn each_format_is_told_from_its_content() {
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Gif, ImageFormat::WebP] {
        let bytes = encoded(&RgbImage::from_pixel(8, 8, Rgb([128; 3])), format);
        assert_eq!(draw(&embedded(&bytes, "")).pixel(19, 9), [128, 128, 128, 255], "{format:?}");
    }
    let disc = r#"<circle cx="9" cy="5" r="4" fill="red"/>"#;
    assert_eq!(draw(&embedded(svg(disc).as_bytes(), "")), draw(disc));
}

#[test]
fn an_enlarged_image_is_smooth_unless_it_asks_otherwise() {
    let bytes = encoded(&RgbImage::from_raw(2, 1, vec![255, 0, 0, 0, 0, 255]).unwrap(), ImageFormat::Png);
    let blocky = draw(&embedded(&bytes, r#"style="image-rendering: pixelated""#));
    assert_eq!([blocky.pixel(9, 0), blocky.pixel(10, 0)], [RED, BLUE]);
    assert!((130..150).contains(&draw(&embedded(&bytes, "")).pixel(9, 0)[0]));
}

#[test]
fn a_damaged_image_is_a_warning() {
    let whole = encoded(&RgbImage::new(64, 64), ImageFormat::Png);
    for bytes in [&whole[..whole.len() / 2], b"plain text"] {
        let document = load(&embedded(bytes, ""));
        assert!(document.warnings().iter().any(|warning| warning.kind() == WarningKind::Image));
        assert_eq!(render(&document).pixel(0, 0), CLEAR);
    }
}

#[test]
fn the_library_reads_a_referenced_file_only_when_asked() {
    let folder = tempfile::tempdir().unwrap();
    RgbImage::from_pixel(1, 1, Rgb([255, 0, 0])).save(folder.path().join("a b.png")).unwrap();
    let path = folder.path().join("a.svg");
    std::fs::write(&path, svg(r#"<image width="9" height="9" href="a%20b.png"/>"#)).unwrap();
    let unasked = Document::open(&path, &LoadOptions::new()).unwrap();
    assert!(unasked.warnings()[0].to_string().contains("a%20b.png"));
    assert_eq!(render(&unasked).pixel(0, 0), CLEAR);
    assert_eq!(
        render(&Document::open(&path, &LoadOptions::new().referenced_files(true)).unwrap()).pixel(0, 0),
        RED
    );
}
