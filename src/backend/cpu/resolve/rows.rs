//! The commonest paints, along whole rows of a stretch: gradients, and images that are not smoothed.
//!
//! The work is split into short loops over one buffer. It holds a radial gradient's root, then the index of each
//! pixel's texel, and then its colour. In one long loop each result would wait for the one before it, and
//! fetching through memory is quicker than putting a vector together lane by lane.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, i64x4, u32x8, u64x4};

use super::stretches::blend_row;
use crate::backend::Target;
use crate::backend::cpu::shade::{SHORT_LENGTH, nearest_indices, ramp_indices, short_length, signed_root};
use crate::backend::memory::Texels;
use crate::display_list::{Course, GradientLookup, ImageLookup, Lookup, Plane, Radial, Shader};
use crate::geometry::PixelRect;
use crate::{ImageQuality, Spread};

const LANES: usize = 8;
/// The columns that are taken at a time, which keeps the buffer in the fastest cache.
const MOST_COLUMNS: usize = 128;
/// A plane's step from one texel to the next.
const TEXEL: i64 = 256 << 32;

type Vector = [u32; LANES];

/// The buffer, row by row. Each row is padded to whole vectors.
#[derive(Default)]
pub(super) struct Rows(Vec<Vector>);

impl Rows {
    /// Draws a linear gradient, a radial one that is not a cone, or an image that is not smoothed. For any
    /// other paint, it draws nothing and returns false.
    #[inline(always)]
    pub fn draw<S: Simd>(
        &mut self,
        simd: S,
        shader: &Shader,
        texture: &Texels,
        stretch: PixelRect,
        target: &mut Target,
    ) -> bool {
        let is_common = match &shader.lookup {
            Lookup::Gradient(lookup) => {
                matches!(lookup.course, Course::Linear | Course::Radial(Radial { is_cone: false, .. }))
            }
            Lookup::Image(lookup) => lookup.quality == ImageQuality::Nearest && !texture.pixels.is_empty(),
        };
        // A gradient's opacity is in its ramp already, so only faded images are turned away.
        if !is_common || shader.opacity < 255 {
            return false;
        }
        if let Lookup::Image(lookup) = &shader.lookup
            && let Some(first) = first_copied_texel(lookup, texture, stretch)
        {
            for (y, texels) in
                (stretch.top..stretch.bottom).zip(texture.pixels[first..].chunks(texture.width as usize))
            {
                blend_row(simd, &texels[..stretch.width()], target.pixels(stretch.left, y, stretch.width()));
            }
            return true;
        }
        self.0.resize(self.0.len().max(stretch.height() * MOST_COLUMNS / LANES), [0; LANES]);
        for rect in stretch.columns(MOST_COLUMNS) {
            let vectors = rect.width().div_ceil(LANES);
            let buffer = &mut self.0[..vectors * rect.height()];
            match &shader.lookup {
                Lookup::Gradient(lookup) => gradient_indices(simd, lookup, texture, rect, buffer),
                Lookup::Image(lookup) => image_indices(simd, lookup, texture, rect, buffer),
            }
            let texels = texture.pixels;
            for vector in buffer.iter_mut() {
                for lane in vector {
                    *lane = u32::from_ne_bytes(texels[*lane as usize]);
                }
            }
            for (y, colors) in (rect.top..).zip(buffer.chunks(vectors)) {
                let colors = &bytemuck::cast_slice(colors)[..rect.width()];
                blend_row(simd, colors, target.pixels(rect.left, y, rect.width()));
            }
        }
        true
    }
}

/// The index of the top left texel, if the rectangle is a plain copy of a part of the texture.
#[inline(always)]
fn first_copied_texel(
    ImageLookup { u, v, .. }: &ImageLookup,
    texture: &Texels,
    rect: PixelRect,
) -> Option<usize> {
    // One texel right for each pixel right, and one down for each pixel down.
    let is_copy = [u.per_column, u.per_row, v.per_column, v.per_row] == [TEXEL, 0, 0, TEXEL];
    let [left, top] = [(u, 0), (v, 1)]
        .map(|(plane, axis)| usize::try_from((plane.at(rect.left, rect.top) >> 8) - texture.corner[axis]));
    let (left, top, width) = (left.ok()?, top.ok()?, texture.width as usize);
    let fits = left + rect.width() <= width && top + rect.height() <= texture.height as usize;
    (is_copy && fits).then(|| top * width + left)
}

/// Sets each vector of the buffer to the expression after `=>`. In it, the name after the rectangle stands for
/// the vector's old value, and each `name = plane` for that plane's values at the same eight pixels.
/// It is a macro, as a closure might not be compiled for the vector level.
macro_rules! update {
    ($simd:ident, $buffer:ident, $rect:ident, $old:ident $(, $value:ident = $plane:expr)* => $new:expr) => {{
        $(let mut $value = PlaneCursor::new($simd, $plane, $rect);)*
        for row in $buffer.chunks_mut($rect.width().div_ceil(LANES)) {
            $(let mut $value = $value.next_row();)*
            for vector in row {
                let $old: i32x8<S> = u32x8::load_array_ref($simd, vector).bitcast();
                $(let $value = $value.next_vector();)*
                $new.bitcast::<u32x8<S>>().store_array(vector);
            }
        }
    }};
}

#[inline(always)]
fn gradient_indices<S: Simd>(
    simd: S,
    lookup: &GradientLookup,
    ramp: &Texels,
    rect: PixelRect,
    buffer: &mut [Vector],
) {
    // A linear gradient has no root. This mask then clears what the last draw left in the buffer.
    let mut has_root = 0;
    if let Course::Radial(radial) = &lookup.course {
        has_root = -1;
        if !radial.subtracts_root && [&radial.u, &radial.v].iter().all(|plane| is_short(plane, rect)) {
            update!(simd, buffer, rect, _old, u = &radial.u, v = &radial.v => short_length(u, v));
        } else {
            update!(simd, buffer, rect, _old, u = &radial.u, v = &radial.v => signed_root(radial, u, v));
        }
    }
    // The ramp has one more texel at each end, for the offsets outside 0 to 1.
    let (lookup, steps) = (*lookup, ramp.width as i32 - 2);
    match lookup.fraction_bits.checked_sub(steps.trailing_zeros()) {
        // The usual case of `ramp_indices`, which is one shift and a clamp.
        Some(shift) if lookup.spread == Spread::Pad => {
            update!(simd, buffer, rect, root, base = &lookup.base => {
                ((base + (root & has_root)) >> shift).max(-1).min(steps) + 1
            })
        }
        _ => update!(simd, buffer, rect, root, base = &lookup.base => {
            ramp_indices(&lookup, ramp, base + (root & has_root))
        }),
    }
}

/// Whether a plane is sure to stay under [`SHORT_LENGTH`] in a rectangle.
#[inline(always)]
fn is_short(plane: &Plane, rect: PixelRect) -> bool {
    let size = |value: i64| (value.unsigned_abs() >> 32) + 1;
    let across = size(plane.per_column) * rect.width() as u64 + size(plane.per_row) * rect.height() as u64;
    size(plane.with_fraction_at(rect.left, rect.top)) + across < SHORT_LENGTH.into()
}

#[inline(always)]
fn image_indices<S: Simd>(
    simd: S,
    lookup: &ImageLookup,
    texture: &Texels,
    rect: PixelRect,
    buffer: &mut [Vector],
) {
    let spread = lookup.spread;
    update!(simd, buffer, rect, _old, u = &lookup.u, v = &lookup.v => nearest_indices(u, v, spread, texture));
}

/// A plane's values, with their fractions, at a vector's worth of pixels in a row.
#[derive(Clone, Copy)]
struct PlaneCursor<S: Simd> {
    /// At the even pixels, and at the odd ones.
    values: [i64x4<S>; 2],
    per_vector: i64,
    per_row: i64,
}

impl<S: Simd> PlaneCursor<S> {
    #[inline(always)]
    fn new(simd: S, plane: &Plane, rect: PixelRect) -> Self {
        let Plane { per_column, per_row, .. } = *plane;
        let even = i64x4::load_array(simd, [0, 2, 4, 6].map(|x| per_column.wrapping_mul(x)))
            + plane.with_fraction_at(rect.left, rect.top);
        Self { values: [even, even + per_column], per_vector: per_column.wrapping_mul(LANES as i64), per_row }
    }

    #[inline(always)]
    fn next_row(&mut self) -> Self {
        let row = *self;
        self.values = [row.values[0] + self.per_row, row.values[1] + self.per_row];
        row
    }

    /// The whole parts are the high words. Those of the odd pixels are in their lanes already.
    #[inline(always)]
    fn next_vector(&mut self) -> i32x8<S> {
        let [even, odd] = self.values;
        self.values = [even + self.per_vector, odd + self.per_vector];
        (even.bitcast::<u64x4<S>>() >> 32 | odd.bitcast::<u64x4<S>>() & (u64::MAX << 32)).bitcast()
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;

    const BOUND: i32 = SHORT_LENGTH as i32;

    #[test]
    fn a_plane_is_short_only_if_it_stays_under_the_bound() {
        let rect = PixelRect::of_size(16, 4);
        // In quarters, so that fractions are carried.
        for (per_column, per_row) in [(0, 0), (3, 0), (0, 3), (-7, 7), (4003, -9), (-4003, -4003)] {
            for sign in [-1, 1] {
                let plane = |margin: i64| Plane {
                    per_column: per_column << 30,
                    per_row: per_row << 30,
                    origin: (sign * (4 * i64::from(BOUND) - margin)) << 30,
                };
                for plane in (0..90_000).map(plane).filter(|plane| is_short(plane, rect)) {
                    let corners = [(0, 0), (15, 0), (0, 3), (15, 3)];
                    assert!(corners.iter().all(|&(x, y)| plane.at(x, y).abs() < BOUND), "{plane:?}");
                }
                assert!(!is_short(&plane(0), rect) && is_short(&plane(89_999), rect));
            }
        }
    }

    #[test]
    fn short_lengths_are_exact_up_to_the_bound() {
        for u in BOUND - 64..BOUND {
            for first in (0..2048).chain(BOUND - 2048..BOUND).step_by(LANES) {
                let vs: [i32; LANES] = std::array::from_fn(|lane| first + lane as i32);
                let lengths: [i32; LANES] = dispatch!(Level::new(), simd => {
                    short_length(i32x8::splat(simd, -u), i32x8::load_array(simd, vs)).into()
                });
                assert_eq!(lengths, vs.map(|v| (i64::from(u).pow(2) + i64::from(v).pow(2)).isqrt() as i32));
            }
        }
    }
}
