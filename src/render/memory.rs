//! Rendering into the caller's memory in any format, and over the pixels that are there.

use std::sync::Arc;

use super::{Plan, RenderOptions, Renderer};
use crate::backend::{Target, checked_rows};
use crate::display_list::Texture;
use crate::geometry::PixelRect;
use crate::{Error, PixelFormat, Pixmap, Result, Scene};

/// Pixels that have to be converted are drawn about this many at a time.
const STRIP_PIXELS: usize = 1 << 22;

/// The caller's memory for a window of the canvas.
struct Rows<'a> {
    window: PixelRect,
    bytes: &'a mut [u8],
    stride: usize,
    format: PixelFormat,
}

impl<'a> Rows<'a> {
    fn new(window: PixelRect, bytes: &'a mut [u8], stride: usize, format: PixelFormat) -> Result<Self> {
        let bytes = checked_rows(bytes, window.width() * format.bytes_per_pixel(), window.height(), stride)?;
        Ok(Self { window, bytes, stride, format })
    }

    /// The column and row at which a part of the window starts.
    fn corner_of(&self, part: PixelRect) -> [usize; 2] {
        [part.left - self.window.left, part.top - self.window.top].map(|offset| offset as usize)
    }

    fn bytes_from(&mut self, part: PixelRect) -> &mut [u8] {
        let [x, y] = self.corner_of(part);
        &mut self.bytes[y * self.stride + x * self.format.bytes_per_pixel()..]
    }

    fn rows_of(&mut self, part: PixelRect) -> impl Iterator<Item = &mut [u8]> {
        let (stride, length) = (self.stride, part.width() * self.format.bytes_per_pixel());
        self.bytes_from(part).chunks_mut(stride).take(part.height()).map(move |row| &mut row[..length])
    }

    fn read(&mut self, part: PixelRect) -> Result<Pixmap> {
        let (mut copy, format) = (Pixmap::default(), self.format);
        let pixels = copy.reshape(part.width() as u32, part.height() as u32)?;
        self.rows_of(part).zip(pixels.chunks_mut(part.width())).for_each(|(from, to)| format.read(from, to));
        copy.check_premultiplied(self.corner_of(part))?;
        Ok(copy)
    }
}

impl Renderer {
    /// As [`render_into`](Self::render_into), in any format.
    ///
    /// ```
    /// use isopix::{Color, PixelFormat, RenderOptions, Renderer, Scene, kurbo::Rect};
    ///
    /// let (mut scene, mut mask) = (Scene::new(3, 1), [0; 3]);
    /// scene.fill(&Rect::new(0.0, 0.0, 1.5, 1.0), Color::BLACK);
    /// Renderer::cpu().render_into_as(&scene, &RenderOptions::new(), &mut mask, 3, PixelFormat::Alpha)?;
    /// assert_eq!(mask, [255, 128, 0]);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    pub fn render_into_as(
        &mut self,
        scene: &Scene,
        options: &RenderOptions,
        bytes: &mut [u8],
        stride: usize,
        format: PixelFormat,
    ) -> Result<()> {
        let plan = self.compile(scene, options)?;
        self.draw_rows(&plan, plan.window, Rows::new(plan.window, bytes, stride, format)?)
    }

    /// Draws a scene over an image of the output's size. Blend modes act on its pixels, and only the
    /// box round the scene's draws is read and written.
    ///
    /// ```
    /// use isopix::{BlendMode, Color, Pixmap, RenderOptions, Renderer, Scene, kurbo::Circle};
    ///
    /// let mut photo = Pixmap::from_fn(32, 32, |_, _| Color::WHITE);
    /// let mut hole = Scene::new(32, 32);
    /// hole.fill(&Circle::new((16.0, 16.0), 8.0), Color::BLACK).blend(BlendMode::Clear);
    /// Renderer::cpu().render_over(&hole, &RenderOptions::new(), &mut photo)?;
    /// assert_eq!([photo.pixel(0, 0), photo.pixel(16, 16)], [[255; 4], [0; 4]]);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    ///
    /// # Errors
    /// Besides those of any render: if the pixels are not premultiplied, if the filter is wider than a
    /// pixel and so would blur them, or if the scene has a region fill, which would not see them.
    pub fn render_over(&mut self, scene: &Scene, options: &RenderOptions, pixmap: &mut Pixmap) -> Result<()> {
        let (width, height) = options.output_size(scene)?;
        if (width, height) != (pixmap.width(), pixmap.height()) {
            return Err(Error::InvalidOptions(format!(
                "a {width}×{height} image cannot be drawn over a {pixmap:?}; give the options its size"
            )));
        }
        let was_unchecked = pixmap.is_unchecked;
        let result = self.render_over_bytes(
            scene,
            options,
            pixmap.as_bytes_mut(),
            4 * width as usize,
            PixelFormat::Rgba,
        );
        pixmap.is_unchecked = was_unchecked;
        result
    }

    /// As [`render_over`](Self::render_over), on premultiplied pixels in your memory, where rows start
    /// `stride` bytes apart.
    pub fn render_over_bytes(
        &mut self,
        scene: &Scene,
        options: &RenderOptions,
        bytes: &mut [u8],
        stride: usize,
        format: PixelFormat,
    ) -> Result<()> {
        let plan = self.compile_to_lay_over(scene, options)?;
        let mut rows = Rows::new(plan.window, bytes, stride, format)?;
        let changed = self.list.inked_bounds().intersect(plan.window);
        if changed.is_empty() {
            return Ok(());
        }
        self.list.lay_over(Texture::Pixels(Arc::new(rows.read(changed)?)), changed, self.level);
        self.draw_rows(&plan, changed, rows)
    }

    pub(super) fn compile_to_lay_over(&mut self, scene: &Scene, options: &RenderOptions) -> Result<Plan> {
        let refusal = if options.plan(scene)?.sampling.margin_pixels() > 0 {
            "a filter that is wider than a pixel would blur the pixels that are drawn over; use box"
        } else if scene.has_own_region_fills() {
            "a region fill cannot see the pixels that are drawn over; put them in the scene with draw_image"
        } else {
            return self.compile(scene, options);
        };
        Err(Error::InvalidOptions(refusal.into()))
    }

    fn draw_rows(&mut self, plan: &Plan, part: PixelRect, mut rows: Rows) -> Result<()> {
        let Rows { stride, format, .. } = rows;
        if format == PixelFormat::Rgba {
            return self.draw(&plan.sampling, Target::new(part, rows.bytes_from(part), stride)?);
        }
        let mut strip = Pixmap::default();
        for rect in part.strips(STRIP_PIXELS / part.width()) {
            self.draw(&plan.sampling, Target::of_pixmap(rect, &mut strip)?)?;
            strip
                .pixels()
                .chunks(rect.width())
                .zip(rows.rows_of(rect))
                .for_each(|(from, to)| format.write(from, to));
        }
        Ok(())
    }
}
