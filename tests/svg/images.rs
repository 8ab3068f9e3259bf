//! Images, embedded and referred to.

use std::io::Cursor;

use image::{ImageFormat, Rgb, RgbImage};
use isopix::format::{Document, LoadOptions, WarningKind};

use crate::{BLUE, CLEAR, RED, assert_warning, draw, load, load_with, render, svg};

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

fn red_png() -> Vec<u8> {
    encoded(&RgbImage::from_pixel(1, 1, Rgb([255, 0, 0])), ImageFormat::Png)
}

fn image_at(reference: &str) -> String {
    format!(r#"<image width="9" height="9" href="{reference}"/>"#)
}

#[test]
fn a_referenced_file_can_be_given_as_bytes() {
    let options = LoadOptions::new().file("a b.png", red_png()).file("https://a.invalid/c", red_png());
    for reference in ["a b.png", "./a%20b.png", "https://a.invalid/c"] {
        assert_eq!(render(&load_with(&image_at(reference), &options)).pixel(0, 0), RED, "{reference}");
    }
    assert_warning(&load_with(&image_at("d.png"), &options), WarningKind::Image, "turned off");

    let mut limits = isopix::Limits::default();
    limits.file_bytes = 500;
    let options = LoadOptions::new().limits(limits).file("a", [0; 501]);
    let error = Document::from_bytes(svg(&image_at("a")).as_bytes(), &options).unwrap_err();
    assert!(error.to_string().contains("501 bytes"), "{error}");
}

#[test]
fn a_reader_stands_in_for_the_file_system() {
    let options = LoadOptions::new().base_dir("base").file_reader(|path| {
        let is_known = path == std::path::Path::new("base/a b.png");
        is_known.then(red_png).ok_or_else(|| std::io::Error::other("it is not in the archive"))
    });
    assert_eq!(render(&load_with(&image_at("a%20b.png"), &options)).pixel(0, 0), RED);
    assert_warning(&load_with(&image_at("c.png"), &options), WarningKind::Image, "not in the archive");
    let refused = load_with(&image_at("a b.png"), &options.referenced_files(false));
    assert_warning(&refused, WarningKind::Image, "turned off");
}
