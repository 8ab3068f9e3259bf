//! Operations that make a pixel of others: convolution, morphology, edge modes and displacement.

use std::ops::Range;

use super::{Pixel, Source, premultiplied, straight, weigh, within_alpha};
use crate::display_list::effects::{Convolution, ONE};
use crate::effect::EdgeMode;
use crate::geometry::{Axis, PixelRect};

pub(super) fn convolve(convolution: &Convolution, source: &Source, x: i32, y: i32) -> Pixel {
    let taps = convolution.taps.moved([x, y]);
    let places = taps.span(Axis::Y).flat_map(|y| taps.span(Axis::X).map(move |x| (x, y)));
    let pixels: Vec<Pixel> = places.map(|(x, y)| source.at(x, y)).collect();
    let [r, g, b, a] = [0, 1, 2, 3].map(|c| weigh(&convolution.sum, pixels.iter().map(|pixel| pixel[c])));
    if convolution.preserves_alpha {
        premultiplied([r, g, b, source.at(x, y)[3]])
    } else {
        within_alpha([r, g, b, a])
    }
}

pub(super) fn extreme(source: &Source, [right, down]: [i32; 2], is_greater: bool, x: i32, y: i32) -> Pixel {
    let (own, other) = (source.at(x, y), source.at(x + right, y + down));
    std::array::from_fn(|c| if is_greater { own[c].max(other[c]) } else { own[c].min(other[c]) })
}

pub(super) fn extend(source: &Source, rect: PixelRect, modes: [EdgeMode; 2], x: i32, y: i32) -> Pixel {
    source.at(fold(x, rect.span(Axis::X), modes[0]), fold(y, rect.span(Axis::Y), modes[1]))
}

fn fold(place: i32, span: Range<i32>, mode: EdgeMode) -> i32 {
    let (offset, size) = (place - span.start, span.end - span.start);
    let mirrored = offset.rem_euclid(2 * size);
    span.start
        + match mode {
            EdgeMode::None => offset,
            EdgeMode::Duplicate => offset.clamp(0, size - 1),
            EdgeMode::Wrap => offset.rem_euclid(size),
            EdgeMode::Mirror => mirrored.min(2 * size - 1 - mirrored),
        }
}

pub(super) fn displace(
    source: &Source,
    map: Pixel,
    scale: [i32; 2],
    channels: [usize; 2],
    x: i32,
    y: i32,
) -> Pixel {
    let distance = |axis: usize| ((straight(map)[channels[axis]] - ONE / 2) * scale[axis] + (1 << 19)) >> 20;
    source.at(x + distance(0), y + distance(1))
}
