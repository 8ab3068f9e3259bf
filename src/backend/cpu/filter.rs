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
/// Stands for a pixel whose samples may differ. No premultiplied colour has this value.
pub(super) const MIXED: Packed = 0x00ff_ffff;

/// The samples of a rectangle of pixels and of a margin around it, row by row.
#[derive(Default)]
pub(super) struct SampleImage {
    /// With the margin, which may leave the canvas.
    rect: PixelRect,
    samples_per_side: usize,
    samples: Vec<Packed>,
    /// The colour of all of each pixel's samples, or [`MIXED`].
    summaries: Vec<Packed>,
}

impl SampleImage {
    pub fn reset(&mut self, rect: PixelRect, sampling: &Sampling) -> &mut Self {
        (self.rect, self.samples_per_side) =
            (rect.grown_by(sampling.margin_pixels()), sampling.samples_per_side());
        // A kernel's last row is read in whole vectors too.
        self.samples.resize(self.stride() * self.rect.height() * self.samples_per_side + LANES, 0);
        self.summaries.clear();
        self.summaries.resize(self.rect.width() * self.rect.height() + LANES, MIXED);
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

    /// Copies a band's first row of samples to its others.
    #[inline(always)]
    pub fn repeat_first_row(&mut self, band: PixelRect) {
        let (start, stride) = (self.index(band.left, band.top), self.stride());
        for row in 1..band.height() * self.samples_per_side {
            self.samples
                .copy_within(start..start + band.width() * self.samples_per_side, start + row * stride);
        }
    }

    #[inline(always)]
    fn summary_index(&self, x: i32, y: i32) -> usize {
        (y - self.rect.top) as usize * self.rect.width() + (x - self.rect.left) as usize
    }

    /// The summaries of one of a band's rows of pixels.
    #[inline(always)]
    pub fn summaries(&mut self, band: PixelRect, y: i32) -> &mut [Packed] {
        let start = self.summary_index(band.left, y);
        &mut self.summaries[start..start + band.width()]
    }

    /// The one colour that a vector's worth of pixels from (x, y) and all around them have, if they do.
    #[inline(always)]
    fn only_color<S: Simd>(&self, simd: S, x: i32, y: i32, margin: i32) -> Option<Packed> {
        let color = self.summaries[self.summary_index(x, y)];
        let mut differences = u32x8::splat(simd, 0);
        for y in y - margin..=y + margin {
            for start in self.summary_index(x - margin, y)..=self.summary_index(x + margin, y) {
                differences |= u32x8::from_slice(simd, &self.summaries[start..start + LANES]) ^ color;
            }
        }
        (color != MIXED && differences.simd_eq(0).all_true()).then_some(color)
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
            let stretches = target.pixels(rect.left, y, rect.width()).chunks_mut(LANES);
            for (left, pixels) in (rect.left..).step_by(LANES).zip(stretches) {
                if let Some(color) = self.only_color(simd, left, y, sampling.margin_pixels()) {
                    pixels.fill(color.to_le_bytes());
                    continue;
                }
                for (x, pixel) in (left..).zip(pixels) {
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

/// Even near an edge, many pixels see one colour only, and need no arithmetic.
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
