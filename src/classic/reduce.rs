//! Supersampling as textbooks do it: draw enlarged, then take a weighted mean around each pixel's centre.

use std::ops::Deref;

use image::ImageBuffer;

use super::Error;
use super::channels::{nearest, to_real};

/// Reduces an image that was drawn `factor` times too large, by any template of weights.
///
/// The template is centred on each block of `factor` × `factor` samples, or half a sample right of and
/// below its centre if one is odd and the other even. Past the image's edge the outermost sample
/// repeats. Channels are averaged as they are, so premultiply an image that has alpha. Whole numbers
/// round to the nearest, and a block that the image's edge cuts short still gives a pixel.
///
/// ```
/// use image::{GrayImage, Luma};
///
/// let mut large = GrayImage::new(3, 3);
/// large[(1, 1)] = Luma([160]);
/// let small = isopix::classic::reduce(&large, 3, &[[1, 2, 1], [2, 4, 2], [1, 2, 1]])?;
/// assert_eq!(*small, [40]);
/// # Ok::<(), isopix::classic::Error>(())
/// ```
///
/// # Errors
/// If the factor is 0, the template's rows differ in length, or its weights sum to 0.
pub fn reduce<P: image::Pixel, C: Deref<Target = [P::Subpixel]>>(
    enlarged: &ImageBuffer<P, C>,
    factor: u32,
    template: &[impl AsRef<[u32]>],
) -> Result<ImageBuffer<P, Vec<P::Subpixel>>, Error> {
    let rows = || template.iter().map(AsRef::as_ref);
    let columns = rows().next().map_or(0, <[u32]>::len);
    let total: f64 = rows().flatten().copied().map(f64::from).sum();
    if factor == 0 || total == 0.0 || rows().any(|row| row.len() != columns) {
        return Err(Error::InvalidReduction);
    }
    let (width, height) = enlarged.dimensions();
    let sample = |block: u32, index: usize, template_side: usize, image_side: u32| {
        let first = i64::from(block * factor) + (i64::from(factor) - template_side as i64 + 1).div_euclid(2);
        (first + index as i64).clamp(0, i64::from(image_side) - 1) as u32
    };
    Ok(ImageBuffer::from_fn(width.div_ceil(factor), height.div_ceil(factor), |x, y| {
        let mut pixel = enlarged[(x * factor, y * factor)];
        for (channel, mean) in pixel.channels_mut().iter_mut().enumerate() {
            let mut sum = 0.0;
            for (j, row) in rows().enumerate() {
                for (i, &weight) in row.iter().enumerate() {
                    let place = (sample(x, i, columns, width), sample(y, j, template.len(), height));
                    sum += f64::from(weight) * to_real(enlarged[place].channels()[channel]);
                }
            }
            *mean = nearest(sum / total);
        }
        pixel
    }))
}
