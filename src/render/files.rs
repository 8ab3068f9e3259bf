//! Rendering straight into an image file.

use std::io::Write;

use super::{RenderOptions, Renderer};
use crate::format::png::{Stream, strip_rows};
#[cfg(any(feature = "svg-reader", feature = "scene-file"))]
use crate::format::{Encoding, OutputFormat, output::WholeImage};
use crate::{Pixmap, Result, Scene};

impl Renderer {
    /// Renders a scene in strips and streams it as a PNG file, so that memory follows the width of
    /// the image and not its area. Nothing is written for a scene that is refused.
    ///
    /// ```
    /// use isopix::{RenderOptions, Renderer, Scene};
    ///
    /// let mut png = Vec::new();
    /// Renderer::cpu().write_png(&Scene::new(100_000, 10), &RenderOptions::new(), &mut png)?;
    /// assert!(png.starts_with(b"\x89PNG"));
    /// # Ok::<(), isopix::Error>(())
    /// ```
    pub fn write_png(&mut self, scene: &Scene, options: &RenderOptions, out: impl Write) -> Result<()> {
        self.write_png_with(scene, options, out, |_| {})
    }

    /// As [`write_png`](Self::write_png), and shows each strip to `watch`, for progress or a hash.
    pub fn write_png_with(
        &mut self,
        scene: &Scene,
        options: &RenderOptions,
        out: impl Write,
        watch: impl FnMut(&Pixmap),
    ) -> Result<()> {
        self.stream_png(scene, options, None, out, watch)
    }

    fn stream_png(
        &mut self,
        scene: &Scene,
        options: &RenderOptions,
        dpi: Option<f64>,
        out: impl Write,
        mut watch: impl FnMut(&Pixmap),
    ) -> Result<()> {
        let (width, height) = options.output_size(scene)?;
        let (mut out, mut stream) = (Some(out), None);
        let plan = self.compile(scene, options)?;
        self.draw_strips(&plan, self.rows_per_strip(width), |strip, workers| -> Result<()> {
            if let Some(out) = out.take() {
                stream = Some(Stream::start(out, width, height, dpi)?);
            }
            watch(strip);
            Ok(stream.as_mut().map_or(Ok(()), |stream| stream.add(strip, workers))?)
        })?;
        Ok(stream.map_or(Ok(()), Stream::finish)?)
    }

    /// For the list that has just been compiled.
    fn rows_per_strip(&self, width: u32) -> u32 {
        // Each strip makes again what its effects read of its neighbours, so those are taller.
        let tallness = if self.list.has_effects { 8 } else { 1 };
        strip_rows(width, self.thread_count() as u32 * tallness)
    }
}

#[cfg(any(feature = "svg-reader", feature = "scene-file"))]
impl Renderer {
    /// As [`write_png_with`](Self::write_png_with), in any encoding. JPEG and WebP need memory for the
    /// whole image.
    pub fn write_image(
        &mut self,
        scene: &Scene,
        options: &RenderOptions,
        encoding: &Encoding,
        out: impl Write,
        mut watch: impl FnMut(&Pixmap),
    ) -> Result<()> {
        let (width, height) = options.output_size(scene)?;
        encoding.check(width, height)?;
        if encoding.format == OutputFormat::Png {
            return self.stream_png(scene, options, encoding.dpi, out, watch);
        }
        let mut image = WholeImage::new(encoding, width, height)?;
        let plan = self.compile(scene, options)?;
        self.draw_strips(&plan, self.rows_per_strip(width), |strip, _| -> Result<()> {
            watch(strip);
            image.add(strip);
            Ok(())
        })?;
        Ok(image.write(out)?)
    }

    /// An image as a file. A PNG is compressed on this renderer's threads, which do not change its bytes.
    pub fn encode(&self, pixmap: &Pixmap, encoding: &Encoding) -> Result<Vec<u8>> {
        encoding.check(pixmap.width(), pixmap.height())?;
        if encoding.format == OutputFormat::Png {
            return Ok(crate::format::png::encode(pixmap, encoding.dpi, &self.workers)?);
        }
        let (mut image, mut bytes) =
            (WholeImage::new(encoding, pixmap.width(), pixmap.height())?, Vec::new());
        image.add(pixmap);
        image.write(&mut bytes)?;
        Ok(bytes)
    }
}
