//! The commonest paints, along whole rows of a stretch: gradients, and images that lie pixel for pixel.
//!
//! Each row is taken in three tight loops, which find the indices, fetch the colours and blend them.
//! Fetching through memory is quicker than putting a vector together lane by lane.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, i32x16, i64x8, u32x8};

use super::stretches::blend_row;
use crate::ImageQuality;
use crate::backend::Target;
use crate::backend::cpu::shade::{ramp_indices, signed_root};
use crate::backend::memory::Texels;
use crate::display_list::{Course, GradientLookup, ImageLookup, Lookup, Plane, Radial, Shader};
use crate::geometry::PixelRect;

const LANES: usize = 8;
/// The pixels that are taken at a time.
const PART_WIDTH: usize = 256;
/// A plane's step from one texel to the next.
const TEXEL: i64 = 256 << 32;

/// Returns false, and draws nothing, for any other paint.
#[inline(always)]
pub(super) fn draw<S: Simd>(
    simd: S,
    shader: &Shader,
    texture: &Texels,
    rect: PixelRect,
    target: &mut Target,
) -> bool {
    match &shader.lookup {
        _ if shader.opacity < 255 => return false,
        Lookup::Gradient(lookup) => match &lookup.course {
            Course::Linear => gradient(simd, lookup, None, texture, rect, target),
            Course::Radial(radial) if !radial.is_cone => {
                gradient(simd, lookup, Some(radial), texture, rect, target)
            }
            _ => return false,
        },
        Lookup::Image(lookup) => {
            let Some(first) = first_copied_texel(lookup, texture, rect) else { return false };
            for (y, texels) in
                (rect.top..rect.bottom).zip(texture.pixels[first..].chunks(texture.width as usize))
            {
                blend_row(simd, &texels[..rect.width()], target.pixels(rect.left, y, rect.width()));
            }
        }
    }
    true
}

/// If the rectangle shows texels one for one, and none past the texture's border.
#[inline(always)]
fn first_copied_texel(
    ImageLookup { u, v, quality, .. }: &ImageLookup,
    texture: &Texels,
    rect: PixelRect,
) -> Option<usize> {
    // One texel right for each pixel right, and one down for each pixel down.
    let is_copy = [u.per_column, u.per_row, v.per_column, v.per_row] == [TEXEL, 0, 0, TEXEL];
    let [left, top] = [(u, 0), (v, 1)]
        .map(|(plane, axis)| usize::try_from((plane.at(rect.left, rect.top) >> 8) - texture.corner[axis]));
    let (left, top, width) = (left.ok()?, top.ok()?, texture.width as usize);
    let fits = left + rect.width() <= width && top + rect.height() <= texture.height as usize;
    (is_copy && fits && *quality == ImageQuality::Nearest).then(|| top * width + left)
}

#[inline(always)]
fn gradient<S: Simd>(
    simd: S,
    lookup: &GradientLookup,
    radial: Option<&Radial>,
    ramp: &Texels,
    rect: PixelRect,
    target: &mut Target,
) {
    let (lookup, mut indices, mut colors) = (*lookup, [[0; LANES]; PART_WIDTH / LANES], [[0; 4]; PART_WIDTH]);
    for part in rect.columns(PART_WIDTH) {
        let vectors = part.width().div_ceil(LANES);
        let mut base = PlaneCursor::new(simd, &lookup.base, part);
        let [u, v] = radial.map_or([&lookup.base; 2], |radial| [&radial.u, &radial.v]);
        let (mut u, mut v) = (PlaneCursor::new(simd, u, part), PlaneCursor::new(simd, v, part));
        for y in part.top..part.bottom {
            let (mut along, mut u_along, mut v_along) = (base.next_row(), u.next_row(), v.next_row());
            for indices in &mut indices[..vectors] {
                let mut offsets = along.next_vector();
                if let Some(radial) = radial {
                    offsets += signed_root(radial, u_along.next_vector(), v_along.next_vector());
                }
                let within: u32x8<S> = ramp_indices(&lookup, ramp, offsets);
                within.store_array(indices);
            }
            let ramp = ramp.pixels;
            for (colors, indices) in colors.as_chunks_mut::<LANES>().0.iter_mut().zip(&indices[..vectors]) {
                for (color, &index) in colors.iter_mut().zip(indices) {
                    *color = ramp[index as usize];
                }
            }
            blend_row(simd, &colors[..part.width()], target.pixels(part.left, y, part.width()));
        }
    }
}

/// A plane's values, with their fractions, at a vector's worth of pixels in a row.
#[derive(Clone, Copy)]
struct PlaneCursor<S: Simd> {
    values: i64x8<S>,
    per_vector: i64,
    per_row: i64,
}

impl<S: Simd> PlaneCursor<S> {
    #[inline(always)]
    fn new(simd: S, plane: &Plane, rect: PixelRect) -> Self {
        let mut values = [0; LANES];
        values
            .iter_mut()
            .zip(rect.left..)
            .for_each(|(value, x)| *value = plane.with_fraction_at(x, rect.top));
        let per_vector = plane.per_column.wrapping_mul(LANES as i64);
        Self { values: i64x8::load_array(simd, values), per_vector, per_row: plane.per_row }
    }

    #[inline(always)]
    fn next_row(&mut self) -> Self {
        let row = *self;
        self.values += self.per_row;
        row
    }

    /// The whole parts are the high words.
    #[inline(always)]
    fn next_vector(&mut self) -> i32x8<S> {
        let (low, high) = self.values.bitcast::<i32x16<S>>().split();
        self.values += self.per_vector;
        low.unzip_high(high)
    }
}
