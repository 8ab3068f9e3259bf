//! A gradient's colours as a texture.

use crate::{Color, Pixmap};

const FEWEST_STEPS: u32 = 16;
const MOST_STEPS: u32 = 4096;
/// Offsets are whole numbers of this fraction.
const FULL_OFFSET: u32 = 1 << 16;

/// A power of two that gives each pixel at least two steps.
pub(super) fn steps_for(length_in_pixels: f64) -> u32 {
    ((2.0 * length_in_pixels).ceil() as u32).clamp(FEWEST_STEPS, MOST_STEPS).next_power_of_two()
}

/// The colour at the middle of each step, between those of the first and the last stop.
/// There must be a stop.
pub(super) fn ramp(stops: &[(f64, Color)], steps: u32, opacity: u8) -> Pixmap {
    let offset_of = |index: usize| (stops[index].0 * f64::from(FULL_OFFSET) + 0.5) as u32;
    let mut next = 0;
    Pixmap::from_fn(steps + 2, 1, |texel, _| {
        if texel == 0 {
            return stops[0].1.faded(opacity);
        }
        let offset = (2 * texel - 1) * (FULL_OFFSET / 2 / steps);
        while next < stops.len() && offset_of(next) <= offset {
            next += 1;
        }
        if next == 0 || next == stops.len() {
            return stops[next.saturating_sub(1)].1.faded(opacity);
        }
        let start = offset_of(next - 1);
        let weight = ((offset - start) << 16) / (offset_of(next) - start);
        let (from, to): ([u8; 4], [u8; 4]) = (stops[next - 1].1.into(), stops[next].1.into());
        let mix = |i: usize| u32::from(from[i]) * (65536 - weight) + u32::from(to[i]) * weight;
        Color::from(std::array::from_fn(|i| ((mix(i) + 32768) >> 16) as u8)).faded(opacity)
    })
}
