//! Convolution, morphology and displacement as operations.

use kurbo::Vec2;

use super::builder::Builder;
use super::grid::Grid;
use super::{Convolution, Operation, View, WeightedSum};
use crate::effect::{Channel, EdgeMode, Kernel};
use crate::geometry::{Axis, PixelRect};
use crate::{Limit, Limits, Result};

/// The pixels that a kernel makes pixel (0, 0) of.
pub(super) fn taps(kernel: &Kernel) -> Result<PixelRect> {
    let count = kernel.weights.len();
    let found = || format!("a convolution of {count} weights");
    Limit::KernelWeights.check(count as u64, Limits::KERNEL_WEIGHTS.into(), found)?;
    let whole = PixelRect::of_size(kernel.columns as u32, (count / kernel.columns) as u32);
    Ok(whole.moved(kernel.target.map(|place| -(place as i32))))
}

/// An input that wraps has been tiled already.
pub(super) fn convolve(
    builder: &mut Builder,
    mut view: View,
    kernel: &Kernel,
    region: PixelRect,
) -> Result<View> {
    if matches!(kernel.edge_mode, EdgeMode::Duplicate | EdgeMode::Mirror) {
        view = builder.apply(Operation::Extend { rect: region, modes: [kernel.edge_mode; 2] }, view);
    }
    if kernel.preserve_alpha {
        view = builder.apply(Operation::Straighten, view);
    }
    let turned: Vec<f64> = kernel.weights.iter().rev().copied().collect();
    let sum = WeightedSum::new(&turned, kernel.bias);
    let convolution = Convolution { taps: taps(kernel)?, sum, preserves_alpha: kernel.preserve_alpha };
    Ok(builder.apply(Operation::Convolve(convolution), view))
}

pub(super) fn radius_in_pixels(radius: Vec2, grid: Grid) -> [i32; 2] {
    grid.lengths(radius).map(|length| (length + 0.5) as i32)
}

/// Each step joins two windows into one up to twice as long, so the cost is the logarithm of the radius.
pub(super) fn morphology(builder: &mut Builder, mut view: View, radius: [i32; 2], is_greater: bool) -> View {
    for axis in Axis::BOTH {
        let (mut length, whole) = (1, 2 * radius[axis as usize] + 1);
        while length < whole {
            let distance = length.min(whole - length);
            view = builder.apply(Operation::Extreme { axis, distance, is_greater }, view);
            length += distance;
        }
    }
    // Each window starts at its pixel, and is to be centred on it.
    view.moved(radius)
}

pub(super) fn displacement(scale: f64, channels: [Channel; 2], grid: Grid) -> Operation {
    let scale = grid.lengths(Vec2::new(scale, scale)).map(|length| (length * 64.0 + 0.5).floor() as i32);
    Operation::Displace { scale, channels: channels.map(|channel| channel as usize) }
}
