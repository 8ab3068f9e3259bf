//! The filters' tables of weights.

use super::Filter;

const LARGEST_SIDE: usize = 48;
const LARGEST_WEIGHT: u16 = 4095;
/// Keeps a weighted sum of bytes within 30 bits.
const LARGEST_TOTAL: u32 = 1 << 22;

/// A square of weights, centred on the pixel. Its side is even, and at least the pixel's.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Kernel {
    pub side: usize,
    /// Row by row.
    pub weights: Vec<u16>,
    pub total: u32,
}

impl Kernel {
    pub fn of_filter(filter: Filter, samples_per_side: usize) -> Self {
        let n = samples_per_side;
        let tent = |i: usize| (i + 1).min(n + 2 - i) as u16;
        let radial = |profile: fn(f64) -> f64| {
            let offset = |i: usize| (i as f64 + 0.5) / n as f64 - 1.0;
            Self::from_fn(2 * n, |i, j| {
                (255.0 * profile(offset(i) * offset(i) + offset(j) * offset(j)) + 0.5).floor() as u16
            })
        };
        match filter {
            Filter::Box => Self::from_fn(n, |_, _| 1),
            Filter::Overlap => Self::from_fn(n + 2, |_, _| 1),
            Filter::Weighted => Self::from_fn(n + 2, |i, j| tent(i) * tent(j)),
            Filter::Cone => radial(|squared| (1.0 - squared.sqrt()).max(0.0)),
            Filter::Gaussian => radial(|squared| libm::exp(-2.0 * squared)),
        }
    }

    /// A caller's table. One that is smaller than the pixel is padded with zeros.
    pub fn of_table(weights: &[u16], samples_per_side: usize) -> Result<Self, String> {
        let side = weights.len().isqrt();
        if side * side != weights.len() || !side.is_multiple_of(2) || !(2..=LARGEST_SIDE).contains(&side) {
            let count = weights.len();
            return Err(format!(
                "{count} filter weights do not make a square of even side, 2 to {LARGEST_SIDE}"
            ));
        }
        if let Some(weight) = weights.iter().find(|&&weight| weight > LARGEST_WEIGHT) {
            return Err(format!("the filter weight {weight} is over {LARGEST_WEIGHT}"));
        }
        let padding = samples_per_side.saturating_sub(side) / 2;
        let table = padding..padding + side;
        let kernel = Self::from_fn(side + 2 * padding, |i, j| {
            let is_given = table.contains(&i) && table.contains(&j);
            if is_given { weights[(j - padding) * side + i - padding] } else { 0 }
        });
        if !(1..=LARGEST_TOTAL).contains(&kernel.total) {
            return Err(format!("the filter weights sum to {}, not to 1 to {LARGEST_TOTAL}", kernel.total));
        }
        Ok(kernel)
    }

    fn from_fn(side: usize, weight: impl Fn(usize, usize) -> u16) -> Self {
        let weights: Vec<u16> = (0..side * side).map(|index| weight(index % side, index / side)).collect();
        Self { side, total: weights.iter().copied().map(u32::from).sum(), weights }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_are_symmetric_and_as_the_manual_prints_them() {
        let manual = include_str!("../../docs/pixels.md").replace('\r', "");
        for filter in [Filter::Weighted, Filter::Cone, Filter::Gaussian] {
            for n in [2, 4, 8, 16] {
                let Kernel { side, weights, total } = Kernel::of_filter(filter, n);
                let rows: Vec<&[u16]> = weights.chunks(side).collect();
                assert!(rows.iter().eq(rows.iter().rev()));
                assert!(rows.iter().all(|row| row.iter().eq(row.iter().rev())));
                let mut table = format!("{filter} in ssaa{n}: W = {total}\n");
                for row in &rows[..side / 2] {
                    table.extend(row[..side / 2].iter().map(|weight| format!("{weight:4}")));
                    table.push('\n');
                }
                assert!(manual.contains(&table), "docs/pixels.md lacks\n{table}");
            }
        }
    }
}
