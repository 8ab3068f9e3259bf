//! Halving and doubling an image along one axis.

use super::{Pixel, Source};
use crate::geometry::Axis;

/// The source's pixel at another place on one axis.
fn along(source: &Source, axis: Axis, x: i32, y: i32, place: impl Fn(i32) -> i32) -> Pixel {
    if axis == Axis::X { source.at(place(x), y) } else { source.at(x, place(y)) }
}

pub(super) fn halve(source: &Source, axis: Axis, x: i32, y: i32) -> Pixel {
    let [a, b, c, d] = [-1, 0, 1, 2].map(|step| along(source, axis, x, y, |place| 2 * place + step));
    std::array::from_fn(|channel| (a[channel] + 3 * b[channel] + 3 * c[channel] + d[channel] + 4) / 8)
}

pub(super) fn double(source: &Source, axis: Axis, x: i32, y: i32) -> Pixel {
    let near = along(source, axis, x, y, |place| place.div_euclid(2));
    let far = along(source, axis, x, y, |place| place.div_euclid(2) + if place % 2 == 0 { -1 } else { 1 });
    std::array::from_fn(|channel| (3 * near[channel] + far[channel] + 2) / 4)
}
