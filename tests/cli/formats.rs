//! The formats of the output, and the resolution that they record.

use std::io::Cursor;

use image::{ImageDecoder, ImageFormat};

use crate::sandbox::{Sandbox, svg};

fn format_of(sandbox: &Sandbox, name: &str) -> ImageFormat {
    image::guess_format(&sandbox.read(name)).unwrap()
}

#[test]
fn the_name_or_the_flag_chooses_the_format() {
    let sandbox = Sandbox::new();
    for (words, name, format) in [
        ("render a.svg -o b.jpg", "b.jpg", ImageFormat::Jpeg),
        ("render a.svg -o b.JPEG", "b.JPEG", ImageFormat::Jpeg),
        ("render a.svg -o b.webp", "b.webp", ImageFormat::WebP),
        ("render a.svg -o b.tmp", "b.tmp", ImageFormat::Png),
        ("render a.svg -o b", "b", ImageFormat::Png),
        ("render a.svg --format jpeg", "a.jpg", ImageFormat::Jpeg),
        ("render a.svg --format webp -o out/", "out/a.webp", ImageFormat::WebP),
        ("render a.svg --format png -o c.jpg", "c.jpg", ImageFormat::Png),
        ("a.svg d.jpg", "d.jpg", ImageFormat::Jpeg),
    ] {
        sandbox.run(words).succeeds();
        assert_eq!(format_of(&sandbox, name), format, "{words}");
    }
}

#[test]
fn a_format_that_is_not_written_is_refused() {
    let sandbox = Sandbox::new();
    for name in ["b.pdf", "b.gif", "b.TIFF", "b.avif", "b.svg"] {
        sandbox.run(&format!("render a.svg -o {name}")).exits(2, &[name, "does not write", ".webp"]);
        sandbox.run(&format!("a.svg {name}")).exits(2, &[name, "does not write"]);
    }
    sandbox.run("render a.svg -w 16384 --height 1 -o b.webp").exits(1, &["WebP", "16383"]);
    sandbox.run("render a.svg -w 65501 --height 1 -o b.jpg").exits(1, &["JPEG", "65500"]);
    sandbox.run("render a.svg --dpi 70000 -o b.jpg").exits(1, &["JPEG", "70000 dpi"]);
    assert_eq!(sandbox.outputs(), [""; 0]);
}

#[test]
fn webp_is_lossless_and_the_hash_is_that_of_the_pixels() {
    let sandbox = Sandbox::new();
    sandbox.write("b.svg", svg(r#"<circle cx="9" cy="5" r="5" fill="teal" opacity="0.6"/>"#));
    let hashes = ["b.png", "b.webp", "b.jpg"].map(|name| {
        sandbox.run(&format!("render b.svg -z 60 --threads 1 --hash -o {name}")).succeeds().printed()
    });
    assert!(sandbox.image("b.webp") == sandbox.image("b.png"));
    assert!(hashes[0] == hashes[1] && hashes[0] == hashes[2]);
}

#[test]
fn jpeg_lies_over_white_and_has_a_quality() {
    let sandbox = Sandbox::new();
    sandbox.write("b.svg", svg(r#"<rect width="10" height="10" fill="blue" opacity="0.5"/>"#));
    sandbox.run("render b.svg -z 8 -o b.jpg").succeeds();
    let image = sandbox.image("b.jpg");
    for (x, expected) in [(40, [127, 127, 255, 255]), (120, [255; 4])] {
        let found = image[(x, 40)].0;
        assert!(
            found.iter().zip(expected).all(|(found, expected)| found.abs_diff(expected) <= 2),
            "{found:?}"
        );
    }
    let [low, high] = [20, 95].map(|quality| {
        sandbox.run(&format!("render harbour.svg -w 200 --quality {quality} -o c.jpg")).succeeds();
        sandbox.read("c.jpg").len()
    });
    assert!(2 * low < high);
}

#[test]
fn the_resolution_is_recorded_only_when_it_is_given() {
    let sandbox = Sandbox::new();
    let written = |words: &str, name: &str| {
        sandbox.run(&format!("{words} {name}")).succeeds();
        Cursor::new(sandbox.read(name))
    };
    let of_png = |words| {
        let reader = png::Decoder::new(written(words, "b.png")).read_info().unwrap();
        reader.info().pixel_dims.map(|dims| (dims.xppu, dims.yppu, dims.unit))
    };
    assert_eq!(of_png("render a.svg -o"), None);
    assert_eq!(of_png("render a.svg --dpi 300 -o"), Some((11811, 11811, png::Unit::Meter)));
    assert_eq!(of_png("a.svg --dpi 96"), Some((3780, 3780, png::Unit::Meter)));
    // JFIF's unit, and then its two densities.
    assert_eq!(written("render a.svg --dpi 300 -o", "b.jpg").get_ref()[13..18], [1, 1, 44, 1, 44]);
    let of_webp = |words| {
        image::codecs::webp::WebPDecoder::new(written(words, "b.webp")).unwrap().exif_metadata().unwrap()
    };
    assert_eq!(of_webp("render a.svg -o"), None);
    let fraction = [300_000, 1000].map(u32::to_le_bytes);
    assert!(of_webp("render a.svg --dpi 300 -o").unwrap().ends_with(fraction.as_flattened()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported_in_every_format() {
    for format in ["jpeg", "webp"] {
        let words = format!("render harbour.svg -w 900 --format {format} -o /dev/full");
        Sandbox::new().run(&words).exits(1, &["/dev/full", "No space left"]);
    }
}
