//! Images, embedded and referred to.

use std::io::Cursor;

use image::{ImageFormat, Rgb, RgbImage};
use isopix::Pixmap;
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
        r#"<image width="20" height="10" preserveAspectRatio="none" href="data:image/tiff,{data}" {more}/>"#
    )
}

#[test]
fn each_format_is_told_from_its_content() {
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Gif, ImageFormat::WebP, ImageFormat::Bmp]
    {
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

#[test]
fn a_query_or_a_fragment_is_no_part_of_a_files_name() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, bytes: &[u8]| std::fs::write(folder.path().join(name), bytes).unwrap();
    let red = r#"<rect width="20" height="10" fill="red"/>"#;
    write("a b.png", &red_png());
    write("b.svg", svg(red).as_bytes());
    write("views.svg", svg(&format!(r#"<view id="v" viewBox="0 0 1 1"/>{red}"#)).as_bytes());
    write("b.svg#own", &encoded(&RgbImage::from_pixel(1, 1, Rgb([0, 0, 255])), ImageFormat::Png));
    let options =
        LoadOptions::new().referenced_files(true).base_dir(folder.path()).file("given.png", red_png());
    let load = |reference| load_with(&image_at(reference), &options);
    for reference in ["a%20b.png?v=2", "a b.png#top", "b.svg?a#b", "views.svg?v=2", "given.png?v=2"] {
        assert_eq!(render(&load(reference)).pixel(4, 4), RED, "{reference}");
    }
    assert_eq!(render(&load("b.svg#own")).pixel(4, 4), BLUE);
    assert_warning(&load("views.svg#v"), WarningKind::Image, "selects a part");
    assert_warning(&load("absent.png?v=2"), WarningKind::Image, "absent.png?v=2");
}

#[track_caller]
fn assert_near(actual: [u8; 4], expected: [u8; 3], tolerance: u8) {
    assert!(
        actual.iter().zip(expected).all(|(a, b)| a.abs_diff(b) <= tolerance),
        "{actual:?} is not {expected:?}"
    );
}

/// The files are libjpeg-turbo's encodings of one ramp, 37×21 pixels in size.
fn ramp(name: &str) -> Pixmap {
    let bytes = std::fs::read(format!("{}/tests/svg/jpeg/{name}.jpg", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let options = LoadOptions::new().file("a", bytes);
    let svg = r#"<svg width="37" height="21"><image width="37" height="21" href="a"/></svg>"#;
    render(&Document::from_bytes(svg.as_bytes(), &options).unwrap())
}

#[test]
fn a_jpeg_may_have_its_components_in_several_scans() {
    for name in ["420-three-scans", "420-two-scans", "422-reversed-scans", "444-three-scans-restarts"] {
        let picture = ramp(name);
        for (x, y) in (0..37).flat_map(|x| (0..21).map(move |y| (x, y))) {
            assert_near(picture.pixel(x.into(), y.into()), [x * 6, y * 12, 255 - x * 3 - y * 5], 9);
        }
    }
}

/// A version of the decoder that rounds differently fails this.
#[test]
fn jpegs_that_were_right_keep_their_released_pixels() {
    assert_eq!(ramp("420-one-scan").pixel_hash().to_string(), "9014239568e94668542d7c88e4db75d4");
    assert_eq!(ramp("444-three-scans"), ramp("444-one-scan"));
}

/// A name and its data.
type Chunk<'a> = (&'a [u8; 4], &'a [u8]);

/// A PNG of one colour, with these chunks.
fn tagged(color: [u8; 3], chunks: &[Chunk]) -> String {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 1, 1);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header().unwrap();
    chunks.iter().for_each(|(name, data)| writer.write_chunk(png::chunk::ChunkType(**name), data).unwrap());
    writer.write_image_data(&color).unwrap();
    writer.finish().unwrap();
    embedded(&bytes, "")
}

fn numbers(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}

/// The expected colours are Chromium's.
#[test]
fn a_pngs_chunks_may_declare_its_colour_space() {
    let adobe_rgb = numbers(&[31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000]);
    let (gamma, display_p3) = (numbers(&[45455]), [12, 13, 0, 1]);
    let shown = |color, chunks: &[Chunk]| draw(&tagged(color, chunks)).pixel(9, 5);
    assert_near(shown([190, 90, 70], &[(b"gAMA", &gamma), (b"cHRM", &adobe_rgb)]), [217, 90, 67], 1);
    assert_near(shown([200, 90, 70], &[(b"cICP", &display_p3)]), [216, 81, 62], 1);
    assert_near(shown([200, 90, 70], &[(b"cICP", &display_p3), (b"sRGB", &[0])]), [216, 81, 62], 1);
    assert_warning(&load(&tagged([9; 3], &[(b"cICP", &[9, 16, 0, 1])])), WarningKind::Image, "dynamic range");

    let srgb = numbers(&[31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000]);
    let unchanged: [&[Chunk]; 6] = [
        &[(b"gAMA", &gamma), (b"cHRM", &srgb)],
        &[(b"gAMA", &gamma), (b"cHRM", &[0; 32])],
        &[(b"cHRM", &adobe_rgb)],
        &[(b"sRGB", &[0]), (b"gAMA", &gamma), (b"cHRM", &adobe_rgb)],
        &[(b"cICP", &[1, 13, 0, 1]), (b"gAMA", &numbers(&[100_000]))],
        &[(b"cICP", &[2, 2, 0, 1])],
    ];
    for chunks in unchanged {
        assert_eq!(shown([200, 20, 5], chunks), [200, 20, 5, 255], "{chunks:?}");
    }
}

#[test]
fn of_an_icons_pictures_the_largest_is_drawn() {
    let pictures = [(2, RED, 32), (4, BLUE, 8), (3, RED, 32)];
    let (mut directory, mut data) = (vec![0, 0, 1, 0, 3, 0], Vec::new());
    for (side, color, depth) in pictures {
        let mut png = Cursor::new(Vec::new());
        let picture = image::RgbaImage::from_pixel(side.into(), side.into(), image::Rgba(color));
        picture.write_to(&mut png, ImageFormat::Png).unwrap();
        directory.extend([side, side, 0, 0, 1, 0, depth, 0]);
        directory.extend([png.get_ref().len(), 54 + data.len()].map(|it| (it as u32).to_le_bytes()).concat());
        data.extend(png.into_inner());
    }
    assert_eq!(draw(&embedded(&[directory, data].concat(), "")).pixel(9, 5), BLUE);
}

#[test]
fn avif_is_named_in_its_warning() {
    assert_warning(&load(&embedded(b"\0\0\0\x20ftypavif\0\0\0\0", "")), WarningKind::Image, "AVIF");
}
