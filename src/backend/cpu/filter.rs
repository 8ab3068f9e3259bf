//! Filters and linear light, which need the samples around each pixel.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, u32x8};

use super::blend::channels;
use super::lanes::{Packed, four};
use crate::Color;
use crate::backend::Target;
use crate::color::Premultiplied;
use crate::geometry::PixelRect;
use crate::sampling::{Kernel, LinearLight, Sampling};

const LANES: usize = 8;

/// The samples of a rectangle of pixels and of a margin around it, row by row.
#[derive(Default)]
pub(super) struct SampleImage {
    /// With the margin, which may leave the canvas.
    rect: PixelRect,
    samples_per_side: usize,
    samples: Vec<Packed>,
}

impl SampleImage {
    pub fn reset(&mut self, rect: PixelRect, sampling: &Sampling) -> &mut Self {
        (self.rect, self.samples_per_side) =
            (rect.grown_by(sampling.margin_pixels()), sampling.samples_per_side());
        // A kernel's last row is read in whole vectors too.
        self.samples.resize(self.stride() * self.rect.height() * self.samples_per_side + LANES, 0);
        self
    }

    #[inline(always)]
    fn stride(&self) -> usize {
        self.rect.width() * self.samples_per_side
    }

    /// The index of a pixel's first sample.
    #[inline(always)]
    fn index(&self, x: i32, y: i32) -> usize {
        ((y - self.rect.top) as usize * self.stride() + (x - self.rect.left) as usize) * self.samples_per_side
    }

    /// One of a band's rows of samples.
    #[inline(always)]
    pub fn row(&mut self, band: PixelRect, row: usize) -> &mut [Packed] {
        let start = self.index(band.left, band.top) + row * self.stride();
        &mut self.samples[start..start + band.width() * self.samples_per_side]
    }

    /// Fills the margin outside `drawn` with the nearest samples inside it.
    pub fn repeat_outermost(&mut self, drawn: PixelRect) {
        let (stride, n) = (self.stride(), self.samples_per_side);
        let [left, right] = [drawn.left, drawn.right].map(|x| (x - self.rect.left) as usize * n);
        let [top, bottom] = [drawn.top, drawn.bottom].map(|y| (y - self.rect.top) as usize * n);
        for row in self.samples[top * stride..bottom * stride].chunks_exact_mut(stride) {
            let (first, last) = (row[left], row[right - 1]);
            row[..left].fill(first);
            row[right..].fill(last);
        }
        for row in (0..top).chain(bottom..self.rect.height() * n) {
            let nearest = row.clamp(top, bottom - 1);
            self.samples.copy_within(nearest * stride..(nearest + 1) * stride, row * stride);
        }
    }

    #[inline(always)]
    pub fn filter<S: Simd>(
        &self,
        simd: S,
        kernel: &Kernel,
        sampling: &Sampling,
        rect: PixelRect,
        target: &mut Target,
    ) {
        let (stride, taps) = (self.stride(), taps(kernel, self.stride()));
        let to_corner = sampling.margin_samples() * (stride + 1);
        for y in rect.top..rect.bottom {
            for (x, pixel) in (rect.left..).zip(target.pixels(rect.left, y, rect.width())) {
                let samples = &self.samples[self.index(x, y) - to_corner..];
                *pixel = if is_flat(simd, &taps, samples) {
                    samples[0].to_le_bytes()
                } else if sampling.linear_light {
                    mean_of_light(kernel, samples, stride)
                } else {
                    mean(simd, &taps, samples, kernel.total)
                };
            }
        }
    }
}

/// A vector's worth of a kernel's row, and how far its samples are from the kernel's first.
struct Tap {
    offset: usize,
    weights: [i32; LANES],
}

fn taps(kernel: &Kernel, stride: usize) -> Vec<Tap> {
    let rows = kernel.weights.chunks(kernel.side).enumerate();
    rows.flat_map(|(row, weights)| {
        weights.chunks(LANES).enumerate().map(move |(index, weights)| Tap {
            offset: row * stride + index * LANES,
            weights: std::array::from_fn(|lane| weights.get(lane).copied().unwrap_or(0).into()),
        })
    })
    .collect()
}

/// Most pixels see one colour only, and need no arithmetic.
#[inline(always)]
fn is_flat<S: Simd>(simd: S, taps: &[Tap], samples: &[Packed]) -> bool {
    let mut differences = u32x8::splat(simd, 0);
    for tap in taps {
        differences |= u32x8::from_slice(simd, &samples[tap.offset..tap.offset + LANES]) ^ samples[0];
    }
    differences.simd_eq(0).all_true()
}

#[inline(always)]
fn mean<S: Simd>(simd: S, taps: &[Tap], samples: &[Packed], total: u32) -> Premultiplied {
    let mut sums = [i32x8::splat(simd, 0); 4];
    for tap in taps {
        let channels = channels(u32x8::from_slice(simd, &samples[tap.offset..tap.offset + LANES]));
        sums = four!(|channel| sums[channel] + channels[channel] * i32x8::load_array_ref(simd, &tap.weights));
    }
    four!(|channel| ((sums[channel].reduce_sum() as u32 + total / 2) / total) as u8)
}

/// Neighbouring samples are mostly alike, so each stretch of them is converted once.
fn mean_of_light(kernel: &Kernel, samples: &[Packed], stride: usize) -> Premultiplied {
    let tables = LinearLight::tables();
    let (mut light, mut alpha) = ([0_u64; 3], 0_u64);
    let mut add = |color: Packed, weight: u32| {
        let Color { r, g, b, a } = Color::from_premultiplied(color.to_le_bytes());
        let share = u64::from(weight) * u64::from(a);
        alpha += share;
        for (sum, channel) in light.iter_mut().zip([r, g, b]) {
            *sum += share * u64::from(tables.from_srgb[usize::from(channel)]);
        }
    };
    let (mut color, mut weight) = (samples[0], 0);
    for (weights, samples) in kernel.weights.chunks(kernel.side).zip(samples.chunks(stride)) {
        for (&next_weight, &next) in weights.iter().zip(samples) {
            if next != color {
                add(std::mem::replace(&mut color, next), std::mem::take(&mut weight));
            }
            weight += u32::from(next_weight);
        }
    }
    add(color, weight);
    let [r, g, b] = light.map(|sum| tables.to_srgb[((sum + alpha / 2) / alpha.max(1)) as usize]);
    let total = u64::from(kernel.total);
    Color { r, g, b, a: ((alpha + total / 2) / total) as u8 }.premultiplied()
}
