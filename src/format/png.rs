//! PNG output.

use std::io::{self, Write};
use std::path::Path;

use crate::{Color, Pixmap, RenderOptions, Renderer, Result, Scene};

/// Pixels in a strip.
const STRIP_PIXELS: u32 = 1 << 20;

fn start<W: Write>(out: W, width: u32, height: u32) -> io::Result<png::Writer<W>> {
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    Ok(encoder.write_header()?)
}

fn straight(strip: &Pixmap) -> Vec<u8> {
    strip.pixels().iter().flat_map(|&pixel| <[u8; 4]>::from(Color::from_premultiplied(pixel))).collect()
}

impl Pixmap {
    /// The image as a PNG file with straight alpha. It fails only if the image is empty.
    pub fn encode_png(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut writer = start(&mut bytes, self.width(), self.height())?;
        writer.write_image_data(&straight(self)).and_then(|()| writer.finish()).map_err(io::Error::from)?;
        Ok(bytes)
    }

    /// Writes the image to a PNG file.
    pub fn save_png(&self, path: impl AsRef<Path>) -> Result<()> {
        Ok(std::fs::write(path, self.encode_png()?)?)
    }
}

impl Renderer {
    /// Renders a scene in strips and streams it as a PNG file, so that memory follows the width of
    /// the image and not its area.
    pub fn write_png(&mut self, scene: &Scene, options: &RenderOptions, out: impl Write) -> Result<()> {
        self.write_png_with(scene, options, out, |_| {})
    }

    /// As [`write_png`](Self::write_png), and shows each strip to `watch`, for progress or a hash.
    pub fn write_png_with(
        &mut self,
        scene: &Scene,
        options: &RenderOptions,
        out: impl Write,
        mut watch: impl FnMut(&Pixmap),
    ) -> Result<()> {
        let (width, height) = options.output_size(scene)?;
        let mut writer = start(out, width, height)?;
        let mut stream = writer.stream_writer().map_err(io::Error::from)?;
        self.render_strips(scene, options, STRIP_PIXELS / width, |strip| {
            watch(strip);
            Ok::<_, crate::Error>(stream.write_all(&straight(strip))?)
        })?;
        Ok(stream.finish().and_then(|()| writer.finish()).map_err(io::Error::from)?)
    }
}
