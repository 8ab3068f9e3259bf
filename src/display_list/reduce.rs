//! Shrinking an image by averaging, so that it does not shimmer when it is scaled down.

use crate::Pixmap;

/// Each new pixel is the mean of the old ones under it, weighted by area and rounded once.
/// Neither side may grow.
pub(super) fn reduce(source: &Pixmap, width: u32, height: u32) -> Pixmap {
    let mut reduced = Pixmap::new(width, height);
    let old_width = source.width() as usize;
    let total = u64::from(source.width()) * u64::from(source.height());
    let mut column_sums = vec![[0_u64; 4]; old_width];
    for (y, row) in reduced.pixels_mut().chunks_exact_mut(width as usize).enumerate() {
        column_sums.fill([0; 4]);
        for (old_y, weight) in overlaps(y, source.height(), height) {
            for (sums, pixel) in column_sums.iter_mut().zip(&source.pixels()[old_y * old_width..]) {
                *sums = std::array::from_fn(|c| sums[c] + u64::from(weight) * u64::from(pixel[c]));
            }
        }
        for (x, pixel) in row.iter_mut().enumerate() {
            let sums = overlaps(x, source.width(), width).fold([total / 2; 4], |sums, (old_x, weight)| {
                std::array::from_fn(|c| sums[c] + u64::from(weight) * column_sums[old_x][c])
            });
            *pixel = sums.map(|sum| (sum / total) as u8);
        }
    }
    reduced
}

/// The old pixels under a new one along an axis, with weights that sum to `old`.
fn overlaps(index: usize, old: u32, new: u32) -> impl Iterator<Item = (usize, u32)> {
    let (old, new) = (u64::from(old), u64::from(new));
    let (start, end) = (index as u64 * old, (index as u64 + 1) * old);
    (start / new..end.div_ceil(new))
        .map(move |i| (i as usize, (end.min((i + 1) * new) - start.max(i * new)) as u32))
}
