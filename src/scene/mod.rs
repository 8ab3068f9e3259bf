//! What users build: a list of draws and layers, in `f64`.

mod command;
mod compose;
pub mod effect;
mod effect_layer;
mod paint;
mod pixel_figure;
pub(crate) mod primitives;

use std::sync::Arc;

use kurbo::{Affine, PathEl, Point, Rect, Shape};

use crate::classic::{Clip, Pixel, Span};
use crate::geometry::{PathId, PathStore};
use crate::style::blend_mode::Composite;
use crate::style::color::opacity_byte;
use crate::{BlendMode, Color, FillRule, MaskKind, Pixmap, Stroke};
pub use command::Draw;
pub(crate) use command::{Command, DrawCommand, Figure, RegionFill, RegionFinder};
pub use paint::{Gradient, ImagePaint, ImageQuality, Paint, Pattern, Spread};
pub(crate) use paint::{GradientShape, PaintKind};
pub(crate) use pixel_figure::{PixelFigure, PixelPolygon, WeighedLine};

/// A picture as a list of draws, each over those before it. x points right and y down.
///
/// Adding to a scene never fails. Whatever is wrong with it is reported when it is rendered.
///
/// ```
/// use isopix::kurbo::{Circle, Line};
/// use isopix::{BlendMode, Color, Scene};
///
/// let mut scene = Scene::new(64, 64);
/// scene.set_background(Color::WHITE);
/// scene.fill(&Circle::new((32.0, 32.0), 24.0), Color::rgb(255, 200, 0));
/// scene.push_layer(0.5, BlendMode::Multiply);
/// scene.stroke(&Line::new((0.0, 0.0), (64.0, 64.0)), 6.0, Color::rgb(0, 90, 255));
/// scene.pop();
/// assert_eq!(scene.render()?.pixel(32, 16), [255, 200, 0, 255]);
/// # Ok::<(), isopix::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Scene {
    width: u32,
    height: u32,
    background: Color,
    pub(crate) paths: PathStore,
    pub(crate) commands: Vec<Command>,
    pub(crate) region_fills: Vec<RegionFill>,
    /// Each holds those before it.
    transforms: Vec<Affine>,
    last_stroke: Option<Arc<Stroke>>,
    draws: u32,
    open_layers: Vec<OpenLayer>,
    /// The first mistake made in opening and closing layers.
    layer_fault: Option<&'static str>,
}

#[derive(Clone)]
enum OpenLayer {
    Plain(Composite),
    /// The draw becomes an alpha mask when the layer is closed.
    Clipped(DrawCommand),
    /// Always the first, as an effect's draws go into a scene of their own.
    Effect(Box<effect_layer::OpenEffect>),
}

impl Scene {
    /// An empty, transparent scene. Its size is that of the output, unless the options give another.
    pub fn new(width: u32, height: u32) -> Self {
        Self { width, height, ..Self::default() }
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The colour under all draws.
    pub fn background(&self) -> Color {
        self.background
    }

    /// Sets the colour under all draws.
    pub fn set_background(&mut self, color: Color) {
        self.background = color;
    }

    /// The number of fills, strokes, clips and effects.
    pub fn draw_count(&self) -> usize {
        self.draws as usize
    }

    /// Removes every draw, layer and transform, and keeps the size, the background and the memory.
    pub fn clear(&mut self) {
        self.paths.clear();
        self.commands.clear();
        self.region_fills.clear();
        self.open_layers.clear();
        self.transforms.clear();
        (self.draws, self.layer_fault) = (0, None);
    }

    /// Fills a shape: a `kurbo` path, rectangle, circle and so on. Open contours are closed.
    pub fn fill(&mut self, shape: &impl Shape, paint: impl Into<Paint>) -> Draw<'_> {
        let path = self.paths.add_shape(shape);
        self.add_draw(Figure::Fill(path), paint.into())
    }

    /// Fills the polygon with these vertices.
    pub fn fill_polygon<P: Into<Point>>(
        &mut self,
        vertices: impl IntoIterator<Item = P>,
        paint: impl Into<Paint>,
    ) -> Draw<'_> {
        let path = self.paths.add(vertices.into_iter().map(|vertex| PathEl::LineTo(vertex.into())));
        self.add_draw(Figure::Fill(path), paint.into())
    }

    /// Strokes a shape. `stroke` is a width, a [`Stroke`] or a `&kurbo::Stroke`.
    pub fn stroke(
        &mut self,
        shape: &impl Shape,
        stroke: impl Into<Stroke>,
        paint: impl Into<Paint>,
    ) -> Draw<'_> {
        let path = self.paths.add_shape(shape);
        self.stroke_path(path, stroke.into(), paint.into())
    }

    /// Draws an image smoothly over a rectangle. [`ImagePaint`] gives more control.
    pub fn draw_image(&mut self, pixmap: impl Into<Arc<Pixmap>>, place: Rect) -> Draw<'_> {
        let pixmap = pixmap.into();
        let [width, height] = [pixmap.width(), pixmap.height()].map(|side| f64::from(side.max(1)));
        let fit = Affine::new([place.width() / width, 0.0, 0.0, place.height() / height, place.x0, place.y0]);
        self.fill(&place, ImagePaint::new(pixmap).transform(fit))
    }

    /// Fills whole pixels, such as those that a [`classic`](crate::classic) algorithm yields. A pixel
    /// that is given twice is blended once.
    pub fn fill_spans<S: Into<Span>>(
        &mut self,
        spans: impl IntoIterator<Item = S>,
        paint: impl Into<Paint>,
    ) -> Draw<'_> {
        let spans = PixelFigure::Spans(spans.into_iter().map(Into::into).collect());
        self.add_draw(Figure::Pixels(spans), paint.into())
    }

    /// Fills the whole pixels inside rings whose vertices are pixel centres. Left and top edges are
    /// in; right and bottom ones are out.
    pub fn fill_pixel_polygon<R: AsRef<[Pixel]>>(
        &mut self,
        rings: impl IntoIterator<Item = R>,
        rule: FillRule,
        paint: impl Into<Paint>,
    ) -> Draw<'_> {
        let rings = rings.into_iter().map(|ring| ring.as_ref().to_vec()).collect();
        self.add_draw(Figure::Pixels(PixelFigure::polygon(rings, Clip::ALL)), paint.into()).rule(rule)
    }

    /// Opens a layer. Its draws are composited among themselves, and at the matching [`pop`](Self::pop)
    /// the result is blended with what lies under it. An operator such as [`BlendMode::SourceIn`] acts on
    /// all of that, even where the layer is empty.
    pub fn push_layer(&mut self, opacity: f64, mode: BlendMode) {
        if opacity.is_nan() {
            self.layer_fault.get_or_insert("a layer's opacity is not a number");
        }
        self.push(OpenLayer::Plain(Composite::Blend { mode, opacity: opacity_byte(opacity) }));
    }

    /// Opens a layer that shows only inside a shape. The result sets the shape's rule and transform.
    pub fn push_clip(&mut self, shape: &impl Shape) -> Draw<'_> {
        let path = self.paths.add_shape(shape);
        self.push_clip_path(path)
    }

    /// Opens a clip whose path is in `paths` already.
    pub(crate) fn push_clip_path(&mut self, path: PathId) -> Draw<'_> {
        let clip = self.new_draw(Figure::Fill(path), Color::WHITE.into());
        self.push(OpenLayer::Clipped(clip));
        let Some(OpenLayer::Clipped(clip)) = self.open_layers.last_mut() else { unreachable!("just pushed") };
        Draw::new(clip, self.transforms.last())
    }

    /// Opens a mask, which must be inside a layer. At the matching [`pop`](Self::pop), its draws
    /// multiply all that the layer holds so far.
    pub fn push_mask(&mut self, kind: MaskKind) {
        if self.open_layers.is_empty() {
            self.layer_fault.get_or_insert("a mask needs a layer to act on: call push_layer first");
        }
        if let Some(OpenLayer::Effect(open)) = self.open_layers.last_mut() {
            open.is_masked = true;
        }
        self.push(OpenLayer::Plain(Composite::Mask(kind)));
    }

    /// Closes the layer, clip, mask or effect that was opened last.
    pub fn pop(&mut self) {
        match self.open_layers.pop() {
            Some(OpenLayer::Plain(composite)) => self.commands.push(Command::Pop(composite)),
            Some(OpenLayer::Clipped(clip)) => {
                self.commands.push(Command::PopClip(DrawCommand { blend: BlendMode::Normal, ..clip }));
            }
            Some(OpenLayer::Effect(open)) => self.close_effect(*open),
            None => _ = self.layer_fault.get_or_insert("pop was called with no layer, clip or mask open"),
        }
    }

    /// Fills the pixels that `finder` picks in the picture of the earlier draws.
    pub(crate) fn fill_region(&mut self, finder: RegionFinder, paint: impl Into<Paint>) -> Draw<'_> {
        self.region_fills.push(RegionFill::Own(self.commands.len(), finder));
        self.add_draw(Figure::Region(self.region_fills.len() - 1), paint.into())
    }

    /// Strokes a path that is in `paths` already.
    pub(crate) fn stroke_path(&mut self, path: PathId, stroke: Stroke, paint: Paint) -> Draw<'_> {
        // Strokes mostly come in runs of one style, which then share its memory.
        let shared = match self.last_stroke.take() {
            Some(last) if *last == stroke => last,
            _ => Arc::new(stroke),
        };
        self.last_stroke = Some(Arc::clone(&shared));
        self.add_draw(Figure::Stroke(path, shared), paint)
    }

    pub(crate) fn add_draw(&mut self, figure: Figure, paint: Paint) -> Draw<'_> {
        let draw = self.new_draw(figure, paint);
        // A region is found on the canvas, where the stack has had its effect already.
        let outer = self.transforms.last().filter(|_| !matches!(draw.figure, Figure::Region(_)));
        self.commands.push(Command::Draw(draw));
        let Some(Command::Draw(draw)) = self.commands.last_mut() else { unreachable!("just pushed") };
        Draw::new(draw, outer)
    }

    /// Whether it is sure to leave every pixel transparent.
    #[cfg(any(feature = "svg-reader", feature = "scene-file"))]
    pub(crate) fn is_blank(&self) -> bool {
        let may_show = |command: &Command| {
            let Command::Draw(draw) = command else { return false };
            draw.opacity != Some(0) && !matches!(draw.paint.0, PaintKind::Solid(Color { a: 0, .. }))
        };
        self.background.a == 0 && !self.commands.iter().any(may_show)
    }

    pub(crate) fn has_own_region_fills(&self) -> bool {
        self.region_fills.iter().any(|fill| matches!(fill, RegionFill::Own(..)))
    }

    pub(crate) fn layer_fault(&self) -> Option<&'static str> {
        let unclosed = "a layer, clip or mask is still open: call pop once for each";
        self.layer_fault.or((!self.open_layers.is_empty()).then_some(unclosed))
    }

    fn new_draw(&mut self, figure: Figure, paint: Paint) -> DrawCommand {
        self.draws += 1;
        DrawCommand {
            hard_edged: !matches!(figure, Figure::Fill(_) | Figure::Stroke(..)),
            figure,
            paint,
            transform: Affine::IDENTITY,
            index: self.draws - 1,
            rule: FillRule::NonZero,
            opacity: Some(255),
            blend: BlendMode::Normal,
        }
    }

    fn push(&mut self, layer: OpenLayer) {
        self.commands.push(Command::Push);
        self.open_layers.push(layer);
    }
}

impl std::fmt::Debug for Scene {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}×{} scene of {} draws", self.width, self.height, self.draws)
    }
}
