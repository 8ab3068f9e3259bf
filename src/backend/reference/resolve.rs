//! From samples to a pixel.

use super::band::Band;
use super::blend::{mul, straight};
use crate::sampling::{LinearLight, Sampling};
use crate::style::color::Premultiplied;

pub(super) fn pixel(band: &Band, sampling: &Sampling, x: i32, y: i32) -> Premultiplied {
    let (n, margin) = (sampling.samples_per_side() as i64, sampling.margin_samples() as i64);
    let side = n + 2 * margin;
    let weighted_samples = (0..side).flat_map(|j| (0..side).map(move |i| (i, j))).map(|(i, j)| {
        let weight = sampling.kernel.as_ref().map_or(1, |kernel| kernel.weights[(j * side + i) as usize]);
        (u64::from(weight), band.sample(i64::from(x) * n - margin + i, i64::from(y) * n - margin + j))
    });
    if sampling.linear_light { mean_of_light(weighted_samples) } else { mean(weighted_samples) }
}

fn rounded_quotient(sum: u64, total: u64) -> u64 {
    (sum + total / 2).checked_div(total).unwrap_or(0)
}

fn mean(samples: impl Iterator<Item = (u64, Premultiplied)>) -> Premultiplied {
    let (sums, total) = samples.fold(([0; 4], 0), |(sums, total), (weight, sample)| {
        (std::array::from_fn(|c| sums[c] + weight * u64::from(sample[c])), total + weight)
    });
    sums.map(|sum| rounded_quotient(sum, total) as u8)
}

/// Alpha is averaged as it is. Light is averaged with each sample's weight times its alpha.
fn mean_of_light(samples: impl Iterator<Item = (u64, Premultiplied)>) -> Premultiplied {
    let tables = LinearLight::tables();
    let (mut light, mut alpha, mut total) = ([0; 3], 0, 0);
    for (weight, sample) in samples {
        let share = weight * u64::from(sample[3]);
        for (sum, channel) in light.iter_mut().zip(straight(sample)) {
            *sum += share * u64::from(tables.from_srgb[channel as usize]);
        }
        alpha += share;
        total += weight;
    }
    let a = rounded_quotient(alpha, total) as u8;
    let [r, g, b] =
        light.map(|sum| mul(tables.to_srgb[rounded_quotient(sum, alpha) as usize].into(), a.into()) as u8);
    [r, g, b, a]
}
