//! The filter functions of CSS, as the primitives that the specification gives for them.

use kurbo::Vec2;

use crate::Color;
use crate::effect::{ColorSpace, Primitive};
use crate::format::svg::css::{ColorFunction, FilterFunction};
use crate::format::svg::tree::matrices::{self, Rows};
use crate::format::svg::tree::{Filter, Operation, Reach, Source, number};

/// Rows of the colour that `sepia(1)` gives.
const SEPIA: [[f64; 3]; 3] = [[0.393, 0.769, 0.189], [0.349, 0.686, 0.168], [0.272, 0.534, 0.131]];
const GREY: [f64; 3] = [0.2126, 0.7152, 0.0722];

/// `current` is the element's colour.
pub fn add(filter: &mut Filter, function: &FilterFunction, current: Color) {
    // They have the precision that the attributes of a primitive would.
    let single = |length: f64| number(length as f32);
    let (offset, sigma) = match function {
        FilterFunction::Blur(sigma) => (Vec2::ZERO, single(*sigma)),
        FilterFunction::DropShadow(it) => {
            (Vec2::new(single(it.offset.x), single(it.offset.y)), single(it.blur))
        }
        _ => (Vec2::ZERO, 0.0),
    };
    let mut chain = filter.chain(Reach::Content { offset, sigma });
    let (input, sigma) = (chain.input(Source::Graphic), Vec2::new(sigma, sigma));
    let operation = match *function {
        FilterFunction::DropShadow(it) => {
            Operation::DropShadow { input, offset, sigma, color: it.color.or_current(current) }
        }
        FilterFunction::Color(kind, amount) => {
            Operation::Primitive(Primitive::ColorMatrix { input, rows: rows(kind, amount) })
        }
        _ => Operation::Primitive(Primitive::Blur { input, sigma }),
    };
    chain.add(operation, &[Source::Graphic], [None; 4], ColorSpace::Srgb);
}

fn rows(function: ColorFunction, amount: f64) -> Rows {
    let share = amount.min(1.0);
    let each_color =
        |slope: f64, intercept: f64| matrix(|row, column| slope * f64::from(row == column), intercept, 1.0);
    let towards = |rows: [[f64; 3]; 3]| {
        matrix(|row, column| rows[row][column] * share + f64::from(row == column) * (1.0 - share), 0.0, 1.0)
    };
    match function {
        ColorFunction::Brightness => each_color(amount, 0.0),
        ColorFunction::Contrast => each_color(amount, (1.0 - amount) / 2.0),
        ColorFunction::Invert => each_color(1.0 - 2.0 * share, share),
        ColorFunction::Opacity => matrix(|row, column| f64::from(row == column), 0.0, share),
        ColorFunction::Grayscale => towards([GREY; 3]),
        ColorFunction::Sepia => towards(SEPIA),
        ColorFunction::Saturate => matrices::saturate(amount as f32),
        ColorFunction::HueRotate => matrices::hue_rotate(amount as f32),
    }
}

/// Weighs the colours among themselves, adds to them, and scales the alpha.
fn matrix(weight: impl Fn(usize, usize) -> f64, added: f64, opacity: f64) -> Rows {
    matrices::of_values(std::array::from_fn(|at| match (at / 5, at % 5) {
        (row @ 0..=2, column @ 0..=2) => weight(row, column),
        (0..=2, 4) => added,
        (3, 3) => opacity,
        _ => 0.0,
    } as f32))
}
