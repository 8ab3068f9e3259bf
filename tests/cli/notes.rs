//! Advice on a run that is right.

use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};

use crate::sandbox::{RED, Sandbox, svg};

#[test]
fn a_quality_that_has_no_effect_is_noted_once() {
    let sandbox = Sandbox::new();
    for words in ["a.svg -o a.webp", "a.svg", "a.svg harbour.svg -w 9 -o out/"] {
        let said = sandbox.run(&format!("render {words} --quality 50 --strict")).succeeds().said();
        assert!(said.starts_with("note: --quality has no effect") && said.lines().count() == 1, "{said}");
    }
    assert_eq!(sandbox.run("render a.svg -o a.jpg --quality 50").succeeds().said(), "");
}

#[test]
fn a_file_that_draws_nothing_is_noted() {
    let sandbox = Sandbox::new();
    let symbol = r#"<symbol id="s"><rect width="9" height="9"/></symbol>"#;
    for blank in [
        svg(symbol),
        svg(r##"<rect width="9" height="9" fill="#0000"/>"##),
        r#"{"width":9,"height":9,"draw":[]}"#.into(),
    ] {
        sandbox.write("b.svg", blank);
        sandbox.run("render b.svg --strict").exits(0, &["note: b.svg: the file draws nothing"]);
    }
    sandbox.run("b.svg b.png").exits(0, &["note: b.svg: the file draws nothing"]);
    assert_eq!(sandbox.run("b.svg b.png --quiet").succeeds().said(), "");

    let flood =
        r#"<filter id="f"><feFlood/></filter><rect width="9" height="9" fill="none" filter="url(#f)"/>"#;
    let ground = r#"{"width":9,"height":9,"background":"red","draw":[]}"#;
    for drawn in [svg(&format!("{symbol}<use href='#s'/>")), svg(flood), ground.into()] {
        sandbox.write("b.svg", drawn);
        assert_eq!(sandbox.run("render b.svg").succeeds().said(), "");
    }
}

#[test]
fn a_scene_files_image_keeps_its_stored_orientation_with_a_note() {
    let sandbox = Sandbox::new();
    sandbox.write("scene.json", r#"{"image": "photo.png", "draw": []}"#);
    let pixels = [RED, [0, 0, 255, 255]].concat();
    for (orientation, is_noted) in [(1, false), (3, true), (6, true)] {
        let exif =
            [b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0", &[orientation, 0, 0, 0, 0, 0, 0, 0][..]]
                .concat();
        let mut png = Vec::new();
        let mut encoder = PngEncoder::new(&mut png);
        encoder.set_exif_metadata(exif).unwrap();
        encoder.write_image(&pixels, 2, 1, ExtendedColorType::Rgba8).unwrap();
        sandbox.write("photo.png", png);
        let ran = sandbox.run("render scene.json --strict -o -").succeeds();
        assert_eq!((ran.image().width(), ran.image().into_raw()), (2, pixels.clone()));
        assert_eq!(ran.said().starts_with("note: scene.json: line 1: the Exif orientation"), is_noted);
    }
}
