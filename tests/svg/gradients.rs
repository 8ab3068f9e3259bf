//! The smooth gradients of CSS. A comparison with a browser's picture judges only flat areas.

use isopix::Pixmap;
use isopix::format::{Document, LoadOptions};

use crate::render;

fn page(background: &str) -> Document {
    let svg = format!("<svg width='101' height='4' style='background: {background}'/>");
    Document::from_bytes(svg.as_bytes(), &LoadOptions::new()).unwrap()
}

#[test]
fn colours_are_mixed_as_in_the_browsers_picture() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/svg/browser/root-gradient-mixing");
    let actual = render(&Document::open(format!("{file}.svg"), &LoadOptions::new()).unwrap());
    let expected = Pixmap::from(&image::open(format!("{file}.png")).unwrap().into_rgba8());
    for (x, y) in (10..120).step_by(10).flat_map(|x| [5, 15, 25, 35].map(|y| (x, y))) {
        let (found, right) = (actual.pixel(x, y), expected.pixel(x, y));
        assert!(found.iter().zip(right).all(|(a, b)| a.abs_diff(b) <= 4), "{x}, {y}: {found:?} {right:?}");
    }
}

#[test]
fn stops_are_spread_evenly_and_may_lie_outside_the_box() {
    for (stops, middle) in [("red, black, red", 0), ("black -100%, red 100%", 191), ("red", 255)] {
        let found = render(&page(&format!("linear-gradient(90deg, {stops})"))).pixel(50, 0)[0];
        assert!(found.abs_diff(middle) <= 2, "{stops}: {found}");
    }
}

#[test]
fn a_gradient_of_no_size_or_of_a_vast_one_has_the_colour_that_is_left() {
    for gradient in [
        "radial-gradient(0 0, blue, red)",
        "repeating-linear-gradient(blue 5px, red 5px)",
        "linear-gradient(red 1e300px, blue)",
        "conic-gradient(blue -1e300%, red 0)",
    ] {
        assert_eq!(render(&page(gradient)).pixel(7, 1), crate::RED, "{gradient}");
    }
}

#[test]
fn a_malformed_gradient_is_named() {
    for inside in ["", "to, red", "red, 5px", "in, red", "red,, blue", "red 1px 2px 3px"] {
        let document = page(&format!("linear-gradient({inside})"));
        crate::assert_warning(&document, isopix::format::WarningKind::Invalid, "linear-gradient");
    }
}
