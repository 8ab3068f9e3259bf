//! Text from font bytes.

use epaint_default_fonts::{HACK_REGULAR, UBUNTU_LIGHT};
use isopix::kurbo::{Point, Shape};
use isopix::text::{Font, Glyph};
use isopix::{Antialias, Color, Scene};
use test_scenes::FONT;

use crate::backends::{mode, render_everywhere};

fn ids(text: &str) -> Vec<u32> {
    FONT.shape(text, 10.0).glyphs.iter().map(|glyph| glyph.id).collect()
}

#[test]
fn a_line_has_the_fonts_advances_kerning_and_ligatures() {
    // Hack has 2,048 units to the em, and 1,233 to each character.
    let line = Font::from_bytes(HACK_REGULAR).unwrap().shape("a\tc", 2048.0);
    assert_eq!((line.width, line.glyphs[2].position), (3699.0, Point::new(2466.0, 0.0)));
    assert!(line.missing.is_empty());
    let width = |text| FONT.shape(text, 100.0).width;
    assert!(width("AV") < width("A") + width("V") - 1.0);
    assert_eq!((ids("fi").len(), ids("e\u{301}"), ids("")), (1, ids("é"), vec![]));
    let metrics = FONT.metrics(1000.0);
    assert_eq!((metrics.ascent, metrics.descent, metrics.line_height), (932.0, 189.0, 1149.0));
}

#[test]
fn scripts_and_directions_are_mixed_and_missing_characters_are_named() {
    assert_eq!(ids("ab αβ"), [ids("ab "), ids("αβ")].concat());
    assert_eq!(
        ids("a\u{202e}bβc\u{202c}d").into_iter().filter(|id| *id != ids(" ")[0]).collect::<Vec<_>>(),
        ids("acβbd")
    );
    assert_eq!(FONT.shape("a אב 1", 10.0).missing, ['ב', 'א']);
}

#[test]
fn a_glyph_stands_on_its_baseline_and_inks_its_area() {
    let outline = FONT.outline(FONT.shape("L", 60.0).glyphs, 60.0).unwrap();
    let mut scene = Scene::new(50, 60);
    scene.fill_text("L", &FONT, 60.0, (5.0, 50.0), Color::BLACK);
    let picture = render_everywhere("text", &scene, &mode(Antialias::Area));
    let ink = |rows: std::ops::Range<usize>| -> f64 {
        picture.pixels()[rows.start * 50..rows.end * 50].iter().map(|pixel| f64::from(pixel[3]) / 255.0).sum()
    };
    assert!((ink(0..60) - outline.area().abs()).abs() < 1.0);
    // The capitals are 0.693 em high, and the foot is at the bottom.
    assert!(ink(0..8) == 0.0 && ink(50..60) == 0.0 && ink(49..50) > 5.0 * ink(9..10) && ink(8..9) > 0.0);
}

#[test]
fn bad_fonts_sizes_and_glyphs_are_named() {
    let error = |bytes: &[u8]| Font::from_bytes(bytes).unwrap_err().to_string();
    assert!(error(b"not a font").starts_with("the font was not read") && error(b"wOF2").contains("WOFF"));
    assert!(error(&UBUNTU_LIGHT[..400]).contains("no outlines"));
    assert!(Font::from_collection(UBUNTU_LIGHT, 1).is_err());
    assert!(
        FONT.with_variations([("wght", 700.0)])
            .unwrap_err()
            .to_string()
            .contains(r#"no variable axis "wght""#)
    );
    for (id, size, reason) in [(70_000, 9.0, "not in the font"), (5, f64::NAN, "the font size")] {
        let mut scene = Scene::new(9, 9);
        scene.fill_glyphs([Glyph::new(id, Point::ZERO)], &FONT, size, Color::BLACK);
        let message = scene.render().unwrap_err().to_string();
        assert!(message.starts_with("draw 0: ") && message.contains(reason), "{message}");
    }
}
