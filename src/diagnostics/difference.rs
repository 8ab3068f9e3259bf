//! Where two images of one size differ.

use std::fmt;

use crate::{Color, Pixmap};

pub struct Difference {
    /// The first pixel that differs, in reading order.
    pub first: [u32; 2],
    expected: [u8; 4],
    actual: [u8; 4],
}

impl Difference {
    pub fn between(expected: &Pixmap, actual: &Pixmap) -> Option<Self> {
        if expected == actual {
            return None;
        }
        let index = expected.pixels().iter().zip(actual.pixels()).position(|(one, other)| one != other)?;
        let width = expected.width() as usize;
        let [x, y] = [index % width, index / width].map(|place| place as u32);
        Some(Self { first: [x, y], expected: expected.pixel(x, y), actual: actual.pixel(x, y) })
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { first: [x, y], expected, actual } = self;
        write!(formatter, "first at pixel ({x}, {y}), which is {actual:?} and not {expected:?}")
    }
}

/// The pixels that differ in red, over a pale grey copy of the expected image.
pub fn diff_image(expected: &Pixmap, actual: &Pixmap) -> Pixmap {
    Pixmap::from_fn(expected.width(), expected.height(), |x, y| match expected.pixel(x, y) {
        pixel if pixel != actual.pixel(x, y) => Color::rgb(255, 0, 0),
        [_, green, _, alpha] => {
            let grey = 255 - (alpha - green) / 4;
            Color::rgb(grey, grey, grey)
        }
    })
}
