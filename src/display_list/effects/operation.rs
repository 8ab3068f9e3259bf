//! The operations that back ends carry out, and the rectangles that each reads and writes.
//! `docs/pixels.md` gives their formulas.

use std::ops::Range;
use std::sync::Arc;

use super::{EVERYWHERE, FAR, ONE, View, WeightedSum};
use crate::BlendMode;
use crate::effect::EdgeMode;
use crate::geometry::{Axis, PixelRect};

pub(crate) type Table = Arc<[i32]>;

/// Makes an image from up to two others. All but the bytes of `Widen` and `Narrow` have premultiplied
/// channels from 0 to [`ONE`].
#[derive(Clone, Debug)]
pub(crate) enum Operation {
    Widen,
    Narrow,
    Flood([i32; 4]),
    /// Divides by alpha. Only a convolution that preserves alpha reads the result.
    Straighten,
    Matrix(Box<[WeightedSum; 4]>),
    /// A table's entries are spread evenly from 0 to [`ONE`]. A channel with none is kept.
    Transfer([Option<Table>; 4]),
    /// Each input times its factor, added up.
    PorterDuff([Factor; 2]),
    /// Of the inputs' product, the first and the second.
    Arithmetic(WeightedSum),
    Blend(BlendMode),
    Halve(Axis),
    Double(Axis),
    Convolve(Convolution),
    /// The greater or the lesser of a pixel and the one that is `distance` further on.
    Extreme {
        axis: Axis,
        distance: i32,
        is_greater: bool,
    },
    /// Goes on past a rectangle, by a mode for each axis.
    Extend {
        rect: PixelRect,
        modes: [EdgeMode; 2],
    },
    /// `scale` is in 1/64 pixel.
    Displace {
        scale: [i32; 2],
        channels: [usize; 2],
    },
    Noise(Box<Octaves>),
    Light(Box<Lighting>),
}

/// `base + per_alpha · alpha`, with the alpha of the other input.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Factor {
    pub base: i32,
    pub per_alpha: i32,
}

impl Factor {
    pub(super) const ZERO: Self = Self { base: 0, per_alpha: 0 };
    pub(super) const WHOLE: Self = Self { base: ONE, per_alpha: 0 };
    pub(super) const INSIDE: Self = Self { base: 0, per_alpha: 1 };
    pub(super) const OUTSIDE: Self = Self { base: ONE, per_alpha: -1 };
}

#[derive(Clone, Debug)]
pub(crate) struct Convolution {
    /// The pixels that pixel (0, 0) is made of. The weights go over them row by row.
    pub taps: PixelRect,
    pub sum: WeightedSum,
    pub preserves_alpha: bool,
}

/// A linear function of a column or of a row, with 32 fraction bits. Sums wrap.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Line {
    pub origin: i64,
    pub step: i64,
}

impl Line {
    pub(super) fn new(origin: f64, step: f64) -> Self {
        // Whole parts past 32 bits would wrap away in any case.
        let fixed = |value: f64| (value % 4_294_967_296.0 * 4_294_967_296.0 + 0.5).floor() as i128 as i64;
        Self { origin: fixed(origin), step: fixed(step) }
    }

    #[inline(always)]
    pub fn at(self, place: i32) -> i64 {
        self.origin.wrapping_add(self.step.wrapping_mul(place.into()))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Octaves {
    /// A pixel's place in the squares of the first octave, along each axis.
    pub place: [Line; 2],
    pub count: u32,
    pub is_fractal: bool,
    /// Squares from `stitch_end` on are moved back by `stitch_period`, which is 0 for no stitching.
    pub stitch_end: [i32; 2],
    pub stitch_period: [i32; 2],
    /// A permutation of 256, and then for each of its values the x of four gradients and their y, in 1/4096.
    pub lattice: Table,
}

#[derive(Clone, Debug)]
pub(crate) struct Lighting {
    /// The surface's normal is these times minus the slope across, minus the slope down, and 1.
    pub normal: [i32; 3],
    /// The x and y of the way to the light.
    pub to_light: [Line; 2],
    /// Its z is `light_height − mul(alpha, surface_height)`.
    pub light_height: i32,
    pub surface_height: i32,
    /// The share of the light that is reflected, by the cosine.
    pub reflection: Table,
    /// For a spot: the unit vector against its beam, and the beam's strength by the cosine.
    pub beam: Option<([i32; 3], Table)>,
    /// Red, green and blue from the reflected share.
    pub gains: [WeightedSum; 3],
    pub is_specular: bool,
}

/// The fine pixels that some coarse ones stand on, in halving or doubling.
fn finer(span: Range<i32>) -> Range<i32> {
    2 * span.start - 1..2 * span.end + 1
}

/// The coarse pixels that stand on some fine ones.
fn coarser(span: Range<i32>) -> Range<i32> {
    (span.start - 1) >> 1..(span.end >> 1) + 1
}

/// The part of `source` that is shown somewhere in `span`.
fn folded(span: Range<i32>, source: Range<i32>, mode: EdgeMode) -> Range<i32> {
    let (first, last, size) = (source.start, source.end - 1, source.end - source.start);
    match mode {
        EdgeMode::None => span,
        EdgeMode::Duplicate => span.start.clamp(first, last)..(span.end - 1).clamp(first, last) + 1,
        EdgeMode::Wrap => {
            let start = first + (span.start - first).rem_euclid(size);
            let end = start + (span.end - span.start);
            if end <= source.end { start..end } else { source }
        }
        EdgeMode::Mirror => {
            let start = span.start.min(2 * source.end - span.end);
            let end = span.end.max(2 * first - span.start);
            start.clamp(first, last)..(end - 1).clamp(first, last) + 1
        }
    }
}

impl Operation {
    pub(super) const OVER: Self = Self::PorterDuff([Factor::WHOLE, Factor::OUTSIDE]);

    /// The pixels of each input that some pixels of the result are made of.
    pub fn reads(&self, rect: PixelRect) -> [PixelRect; 2] {
        let first = match *self {
            Self::Halve(axis) => rect.with_span(axis, finer(rect.span(axis))),
            Self::Double(axis) => rect.with_span(axis, coarser(rect.span(axis))),
            Self::Convolve(Convolution { taps, .. }) => rect.swept_by(taps),
            Self::Extreme { axis, distance, .. } => rect.union(rect.moved(axis.vector(distance))),
            Self::Extend { rect: source, modes } => PixelRect::of_spans(
                Axis::BOTH.map(|axis| folded(rect.span(axis), source.span(axis), modes[axis as usize])),
            ),
            Self::Displace { scale, .. } => rect.grown_along(Self::displacement_reach(scale)),
            Self::Light(_) => rect.grown_by(1),
            _ => rect,
        };
        [first, rect]
    }

    /// Half the scale, in whole pixels.
    fn displacement_reach(scale: [i32; 2]) -> [i32; 2] {
        scale.map(|scale| scale.abs() / 128 + 1)
    }

    /// The result is transparent outside this.
    pub(super) fn bounds(&self, inputs: [View; 2]) -> PixelRect {
        let [first, second] = inputs.map(|view| view.bounds);
        let everywhere_if = |lifts: bool, otherwise: PixelRect| if lifts { EVERYWHERE } else { otherwise };
        match self {
            Self::Flood(color) => everywhere_if(color[3] > 0, PixelRect::EMPTY),
            Self::Noise(_) | Self::Light(_) => EVERYWHERE,
            Self::Matrix(rows) => everywhere_if(rows[3].lifts_zero(), first),
            Self::Transfer([.., alpha]) => {
                everywhere_if(alpha.as_ref().is_some_and(|table| table[0] > 0), first)
            }
            Self::Convolve(Convolution { sum, preserves_alpha: false, .. }) if sum.lifts_zero() => EVERYWHERE,
            Self::Arithmetic(sum) => {
                let alone =
                    |weight: usize, rect| if sum.weights[weight] > 0 { rect } else { PixelRect::EMPTY };
                let either = alone(1, first).union(alone(2, second));
                everywhere_if(sum.lifts_zero(), either.union(alone(0, first.intersect(second))))
            }
            Self::PorterDuff(factors) => {
                let kept =
                    |factor: Factor, rect| if factor.base > 0 { rect } else { first.intersect(second) };
                kept(factors[0], first).union(kept(factors[1], second))
            }
            Self::Blend(_) => first.union(second),
            _ if first.is_empty() => PixelRect::EMPTY,
            Self::Widen | Self::Straighten => first,
            // A lookup past a texture's border takes the outermost texel, so that must be transparent.
            Self::Narrow => first.grown_by(1),
            Self::Halve(axis) => first.with_span(*axis, coarser(first.span(*axis))),
            Self::Double(axis) => first.with_span(*axis, finer(first.span(*axis))),
            Self::Convolve(convolution) => first.swept_by(convolution.taps.turned()),
            Self::Extreme { axis, distance, is_greater } => {
                let further = first.moved(axis.vector(-distance));
                if *is_greater { first.union(further) } else { first.intersect(further) }
            }
            Self::Extend { rect, modes } => PixelRect::of_spans(Axis::BOTH.map(|axis| {
                let (span, source) = (first.span(axis), rect.span(axis));
                let is_clear_of_borders = source.start < span.start && span.end < source.end;
                match modes[axis as usize] {
                    EdgeMode::None => span,
                    EdgeMode::Duplicate if is_clear_of_borders => span,
                    _ => -FAR..FAR,
                }
            })),
            Self::Displace { scale, .. } => first.grown_along(Self::displacement_reach(*scale)),
        }
    }

    /// Whether red, green and blue are sure to be 0, so that only the alpha need be found.
    pub(super) fn is_black(&self, [first, second]: [View; 2]) -> bool {
        match self {
            Self::Flood(color) => color[..3] == [0; 3],
            Self::Matrix(rows) => {
                rows[..3].iter().all(|row| row.is_zero_from(if first.is_black { 3 } else { 0 }))
            }
            Self::Transfer(tables) => {
                first.is_black && tables[..3].iter().flatten().all(|table| table[0] == 0)
            }
            Self::PorterDuff([_, backdrop]) => {
                first.is_black && (second.is_black || *backdrop == Factor::ZERO)
            }
            Self::Arithmetic(sum) | Self::Convolve(Convolution { sum, .. }) => {
                first.is_black && second.is_black && !sum.lifts_zero()
            }
            Self::Blend(_) | Self::Noise(_) | Self::Light(_) => false,
            _ => first.is_black,
        }
    }

    /// The work of one pixel, where reading a pixel counts 1.
    pub fn work(&self) -> u64 {
        match self {
            Self::Convolve(convolution) => 1 + convolution.sum.weights.len() as u64,
            Self::Noise(octaves) => 16 * u64::from(octaves.count + 1),
            Self::Light(_) => 64,
            Self::Matrix(_) | Self::Transfer(_) | Self::Blend(_) | Self::Displace { .. } => 16,
            _ => 4,
        }
    }

    /// The tables that it looks up.
    #[cfg(feature = "gpu")]
    pub fn tables(&self) -> [Option<&Table>; 4] {
        match self {
            Self::Transfer(tables) => tables.each_ref().map(Option::as_ref),
            Self::Convolve(convolution) => [Some(&convolution.sum.weights), None, None, None],
            Self::Noise(octaves) => [Some(&octaves.lattice), None, None, None],
            Self::Light(light) => {
                [Some(&light.reflection), light.beam.as_ref().map(|beam| &beam.1), None, None]
            }
            _ => [None; 4],
        }
    }
}
