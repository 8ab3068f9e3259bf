//! Sums of channels with weights in fixed point.

use super::{ONE, Table};

const MOST_FRACTION_BITS: u32 = 16;
/// What the weights and the bias may add up to, so that a sum of full channels fits 32 bits. It
/// leaves room for the rounding of the most weights that a kernel can have.
const LARGEST_TOTAL: f64 = 120_000.0;

/// `clamp((Σ weight·channel + bias) >> fraction_bits, 0, ONE)`.
#[derive(Clone, Debug)]
pub(crate) struct WeightedSum {
    pub weights: Table,
    /// Holds the half that rounds the sum.
    pub bias: i32,
    pub fraction_bits: u32,
}

impl WeightedSum {
    /// A bias of 1 is a full channel.
    pub(super) fn new(weights: &[f64], bias: f64) -> Self {
        let tame = |number: f64| number.clamp(-1e100, 1e100);
        let total = weights.iter().chain([&bias]).map(|&weight| tame(weight).abs()).sum::<f64>();
        let fits = |bits: &u32| total * f64::from(1 << bits) <= LARGEST_TOTAL;
        let fraction_bits = (0..=MOST_FRACTION_BITS).rev().find(fits).unwrap_or(0);
        // Weights that are too large even as whole numbers shrink together. The sum keeps its sign,
        // and is nearly always clamped either way.
        let unit = f64::from(1 << fraction_bits).min(LARGEST_TOTAL / total);
        // Rounding the running total, and not each weight, keeps their sum: a flat colour stays flat.
        let (mut exact, mut rounded) = (0.0, 0);
        let round = |&weight: &f64| {
            exact += tame(weight) * unit;
            let before = std::mem::replace(&mut rounded, (exact + 0.5).floor() as i32);
            rounded - before
        };
        Self {
            weights: weights.iter().map(round).collect(),
            bias: (tame(bias) * unit * f64::from(ONE) + 0.5).floor() as i32 + (1 << fraction_bits >> 1),
            fraction_bits,
        }
    }

    /// Whether channels of 0 give more than 0.
    pub(super) fn lifts_zero(&self) -> bool {
        self.bias >> self.fraction_bits > 0
    }

    /// Whether it gives 0 whatever the channels from `first` on are, if the others are 0.
    pub(super) fn is_zero_from(&self, first: usize) -> bool {
        !self.lifts_zero() && self.weights[first..].iter().all(|&weight| weight <= 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_small_weights_keep_their_sum() {
        let sum = WeightedSum::new(&[1.0 / 4000.0; 4000], 0.0);
        assert_eq!((sum.weights.iter().sum::<i32>(), sum.fraction_bits), (1 << 16, 16));
    }

    #[test]
    fn no_weights_can_overflow() {
        for weights in [vec![127.0], vec![1e300, -1e300], vec![29.3; 4096], vec![-1.8; 4096]] {
            let sum = WeightedSum::new(&weights, weights[0]);
            let most = sum.weights.iter().map(|&weight| i64::from(weight.abs() * ONE)).sum::<i64>();
            assert!(most + i64::from(sum.bias).abs() < 1 << 31, "{}", weights[0]);
        }
    }
}
