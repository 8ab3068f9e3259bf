//! Rendering one job into its output.

use indicatif::ProgressBar;
use isopix::format::Encoding;
use isopix::{PixelHash, PixelHasher, RenderOptions, Renderer, Scene};

use super::Job;
use crate::messages::{Failure, progress_bar};
use crate::output::{write_failure, write_file};

/// An image with fewer pixels is done before a progress bar could be read.
const PIXELS_WORTH_A_BAR: u64 = 1 << 24;

/// What the images of one run have in common.
pub struct Writer {
    pub dpi: Option<f64>,
    pub quality: Option<u8>,
    pub hashes: bool,
    pub shows_progress: bool,
}

impl Writer {
    /// `warn` is told of trouble before the file takes its name, so that it can still refuse it.
    pub fn write(
        &self,
        Job { input, output, format }: &Job,
        scene: &Scene,
        options: &RenderOptions,
        renderer: &mut Renderer,
        warn: impl FnOnce(&[String]) -> Result<(), Failure>,
    ) -> Result<Option<PixelHash>, Failure> {
        let encoding = self.dpi.into_iter().fold(Encoding::new(*format), Encoding::dpi);
        let encoding = self.quality.into_iter().fold(encoding, Encoding::quality);
        let (width, height) = options.output_size(scene).map_err(|error| Failure::of(input, error))?;
        let is_long = self.shows_progress && u64::from(width) * u64::from(height) >= PIXELS_WORTH_A_BAR;
        let bar = if is_long { progress_bar(height.into(), "rows") } else { ProgressBar::hidden() };
        let mut hasher = self.hashes.then(|| PixelHasher::new(width, height));
        write_file(output, |out| {
            let written = renderer.write_image(scene, options, &encoding, out, |strip| {
                hasher.iter_mut().for_each(|hasher| hasher.update(strip));
                bar.inc(strip.height().into());
            });
            written.map_err(|error| match error {
                isopix::Error::Io(error) => write_failure(output, &error),
                error => Failure::of(input, error),
            })?;
            let fallback = renderer.stats().fallback.as_ref();
            warn(fallback.map(|fault| format!("drawn on the CPU after a GPU fault: {fault}")).as_slice())
        })?;
        Ok(hasher.map(|hasher| hasher.finish()))
    }
}
