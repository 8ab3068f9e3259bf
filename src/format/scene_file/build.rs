//! Turns a file's operations into a scene's draws.

use std::cell::Cell;

use image::Rgba;
use kurbo::Affine;

use super::Error;
use super::model::{Op, PathOp, PatternFields, SmoothLineOp};
use super::operation::Method;
use super::values::{Bounded, CssColor, Neighbours, OrNone, Share, Spelled};
use crate::classic::trace::Step;
use crate::classic::{
    AttributeTable, Brush, Circle, Clip, ConicAlgorithm, Direction, Ellipse, Hyperbola, Line, LineCap,
    LineJoin, LineStyle, MAX_DDA_RADIUS, Opening, Outline, Parabola, Pattern, Pen, Point, Polygon, Polyline,
    PushOrder, RegionAlgorithm, SeedFill, Shape, SmoothAlgorithm, SmoothLine, SpanEnd,
};
use crate::scene::PixelFigure;
use crate::scene::primitives::{pattern_paint, premultiplied, view};
use crate::support::draw_work::Steps;
use crate::{BlendMode, Color, Paint, RenderOptions, Renderer, Scene, Stroke};

/// Runs an operation's algorithm for its steps. A region fill first renders the scene with these options.
pub(super) type Tracer<'a> = &'a dyn Fn(&RenderOptions, &mut dyn FnMut(Step)) -> crate::Result<()>;

/// Is shown each pixel primitive just before it joins the scene.
pub(super) type Watcher<'a> = &'a mut dyn FnMut(Method, Tracer);

/// An operation's own colour fields.
struct InkFields<'a>(Option<CssColor>, Option<Share>, &'a Option<OrNone<PatternFields>>);

/// An operation's own style, width and brush.
struct PenFields<'a>(Option<Spelled<LineStyle>>, Option<Bounded<1, 1024>>, &'a Option<Spelled<Brush>>);

/// Those, and a line's own slope correction, cap and join.
struct LinePenFields<'a>(PenFields<'a>, Option<bool>, Option<LineCap>, Option<LineJoin>);

/// How a region fill goes about its search.
struct SearchFields<'a>(
    Option<Neighbours>,
    Option<RegionAlgorithm>,
    &'a Option<Vec<Direction>>,
    Option<SpanEnd>,
);

macro_rules! ink {
    ($op:ident) => {
        InkFields($op.color, $op.opacity, &$op.pattern)
    };
}

macro_rules! pen {
    ($op:ident) => {
        PenFields($op.style, $op.width, &$op.brush)
    };
}

macro_rules! line_pen {
    ($op:ident) => {
        LinePenFields(pen!($op), $op.slope_correction, $op.cap, $op.join)
    };
}

macro_rules! search {
    ($op:ident) => {
        SearchFields($op.connectivity, $op.algorithm, &$op.order, $op.span_end)
    };
}

macro_rules! method {
    ($algorithm:ident) => {
        Method($algorithm.name(), $algorithm.recurrence(), None)
    };
}

enum Filling {
    Solid(Color),
    Pattern(Pattern<Color>),
}

pub(super) struct Builder {
    pub scene: Scene,
    /// Each draw with a pattern holds its own copy. This is their size together.
    pub pattern_bits: u64,
    table: AttributeTable<Color>,
    /// If there is one, shapes add their steps of work to it, and are not drawn.
    estimate: Option<f64>,
}

impl Builder {
    pub fn new(scene: Scene) -> Self {
        Self { scene, pattern_bits: 0, table: AttributeTable::new(Color::BLACK), estimate: None }
    }

    /// The work of stamping the operations' brushes on a canvas of this size, up to the first mistake.
    pub fn brush_steps(ops: &[Op], [width, height]: [u32; 2]) -> Steps {
        let mut builder = Self { estimate: Some(0.0), ..Self::new(Scene::new(width, height)) };
        let has_no_pen = |op: &Op| {
            matches!(
                op,
                Op::Path(_) | Op::Polygon(_) | Op::SmoothLine(_) | Op::FloodFill(_) | Op::BoundaryFill(_)
            )
        };
        _ = ops.iter().filter(|op| !has_no_pen(op)).try_for_each(|op| builder.add(op, &mut |_, _| {}));
        Steps::by_length(builder.estimate.unwrap_or_default())
    }

    pub fn add(&mut self, op: &Op, watch: Watcher) -> Result<(), Error> {
        match op {
            Op::Point(op) => {
                let point = Point::new(op.at).with_pen(self.pen(pen!(op)));
                self.shape(&point, self.ink(ink!(op), false), Method("plot", "Plot (x, y)", None), watch);
            }
            Op::Line(op) => {
                let algorithm = op.algorithm.unwrap_or_default();
                let line = Line::new(op.from, op.to).algorithm(algorithm).ties(op.ties.unwrap_or_default());
                let line = line.with_pen(self.line_pen(line_pen!(op))?);
                self.shape(&line, self.ink(ink!(op), false), method!(algorithm), watch);
            }
            Op::SmoothLine(op) => self.smooth_line(op, watch)?,
            Op::Polyline(op) => {
                let algorithm = op.algorithm.unwrap_or_default();
                let lines = Polyline::new(op.points.iter().copied()).closed(op.closed == Some(true));
                let lines = lines.algorithm(algorithm).ties(op.ties.unwrap_or_default());
                let lines = lines.with_pen(self.line_pen(line_pen!(op))?);
                self.shape(&lines, self.ink(ink!(op), false), method!(algorithm), watch);
            }
            Op::Circle(op) => {
                let algorithm = op.algorithm.unwrap_or_default();
                let circle = Circle::new(op.center, op.radius).algorithm(algorithm).map_err(Error::new)?;
                let filled = op.filled.unwrap_or(false).then(|| circle.filled());
                self.curve(circle, filled, pen!(op), ink!(op), method!(algorithm), watch)?;
            }
            Op::Ellipse(op) => {
                let algorithm = op.algorithm.unwrap_or_default();
                let ellipse = Ellipse::new(op.center, op.radii).algorithm(algorithm).map_err(Error::new)?;
                let filled = op.filled.unwrap_or(false).then(|| ellipse.filled());
                self.curve(ellipse, filled, pen!(op), ink!(op), method!(algorithm), watch)?;
            }
            Op::Parabola(op) => {
                let algorithm = op.algorithm.unwrap_or_default();
                let parabola = Parabola::new(op.vertex, op.extent, op.opens.unwrap_or(Opening::Up));
                let parabola = parabola.algorithm(algorithm).with_pen(self.pen(pen!(op)));
                let method = Method(algorithm.name(), algorithm.parabola_recurrence(), None);
                self.shape(&parabola, self.ink(ink!(op), false), method, watch);
            }
            Op::Hyperbola(op) => {
                let algorithm = op.algorithm.unwrap_or_default();
                let furthest =
                    if algorithm == ConicAlgorithm::Dda { MAX_DDA_RADIUS } else { i32::MAX as u32 };
                let (reach, opening) = (op.reach.unwrap_or(furthest), op.opens.unwrap_or(Opening::Right));
                let hyperbola = Hyperbola::new(op.center, op.radii, reach, opening);
                let hyperbola = hyperbola.and_then(|it| it.algorithm(algorithm)).map_err(Error::new)?;
                let hyperbola = hyperbola.both_branches(op.branches != Some(Bounded(1)));
                let method = Method(algorithm.name(), algorithm.hyperbola_recurrence(), None);
                self.shape(&hyperbola.with_pen(self.pen(pen!(op))), self.ink(ink!(op), false), method, watch);
            }
            Op::Polygon(op) => {
                let algorithm = op.algorithm.unwrap_or_default();
                let polygon = Polygon::new(op.rings.clone()).rule(op.rule.unwrap_or_default());
                let polygon = polygon.edges(op.edges.unwrap_or_default()).algorithm(algorithm);
                self.shape(&polygon, self.ink(ink!(op), true), method!(algorithm), watch);
            }
            Op::FloodFill(op) => {
                let fill = SeedFill::flood(op.seed).tolerance(op.tolerance.unwrap_or(0));
                self.region(fill, search!(op), ink!(op), watch)?;
            }
            Op::BoundaryFill(op) => {
                let boundary = Rgba(op.boundary.map_or(Color::BLACK, |color| color.0).into());
                let fill = SeedFill::boundary(op.seed, boundary).tolerance(op.tolerance.unwrap_or(0));
                self.region(fill, search!(op), ink!(op), watch)?;
            }
            Op::Path(op) => self.path(op)?,
            Op::Set(op) => {
                self.table.current.pen = self.line_pen(line_pen!(op))?;
                self.table.current.color = op.color.map_or(self.table.current.color, |color| color.0);
                if let Some(OrNone(pattern)) = &op.pattern {
                    self.table.current.pattern = pattern.as_ref().map(pattern_of);
                }
            }
            Op::Save(_) => self.table.save(),
            Op::Restore(_) => self.table.restore().map_err(Error::new)?,
        }
        Ok(())
    }

    fn pen(&self, PenFields(style, width, brush): PenFields) -> Pen {
        let current = &self.table.current.pen;
        Pen {
            style: style.map_or(current.style, |style| style.0),
            width: width.map_or(current.width, |width| width.0 as u16),
            brush: brush.as_ref().map_or(&current.brush, |brush| &brush.0).clone(),
            ..*current
        }
    }

    fn line_pen(&self, LinePenFields(pen, slope_correction, cap, join): LinePenFields) -> Result<Pen, Error> {
        let pen = self.pen(pen);
        if pen.brush != Brush::Line
            && (cap.unwrap_or_default(), join.unwrap_or_default()) != Default::default()
        {
            return Err(Error::new(r#"only the line brush has caps and joins; give "brush": "line""#));
        }
        Ok(Pen {
            slope_correction: slope_correction.unwrap_or(pen.slope_correction),
            cap: cap.unwrap_or(pen.cap),
            join: join.unwrap_or(pen.join),
            ..pen
        })
    }

    fn ink(&self, InkFields(color, opacity, pattern): InkFields, is_fill: bool) -> Filling {
        let faded = |color: Color| color.with_opacity(opacity.map_or(1.0, |share| share.0));
        let color = faded(color.map_or(self.table.current.color, |color| color.0));
        let pattern = match pattern {
            Some(OrNone(own)) => own.as_ref().map(pattern_of),
            None => self.table.current.pattern.as_ref().filter(|_| is_fill).cloned(),
        };
        let Some(mut pattern) = pattern else { return Filling::Solid(color) };
        (pattern.foreground, pattern.background) = (color, pattern.background.map(faded));
        Filling::Pattern(pattern)
    }

    fn shape(&mut self, shape: &impl Shape, ink: Filling, method: Method, watch: Watcher) {
        if let Some(steps) = &mut self.estimate {
            *steps += shape.hidden_steps(self.scene.canvas());
            return;
        }
        watch(method, &|_, step| {
            shape.trace(self.scene.canvas(), step);
            Ok(())
        });
        self.draw(shape, ink);
    }

    /// A file's pixel primitives end at its canvas, so all their spans are known when it is read.
    fn draw(&mut self, shape: &impl Shape, ink: Filling) {
        let paint = self.paint(ink, shape.anchor());
        self.scene.draw_pixels(PixelFigure::cropped(shape, self.scene.canvas()), shape, paint);
    }

    fn paint(&mut self, ink: Filling, shape_anchor: [i64; 2]) -> Paint {
        match ink {
            Filling::Solid(color) => color.into(),
            Filling::Pattern(pattern) => {
                self.pattern_bits += (pattern.bits.width() * pattern.bits.height()) as u64;
                pattern_paint(&pattern, shape_anchor).into()
            }
        }
    }

    fn smooth_line(&mut self, op: &SmoothLineOp, watch: Watcher) -> Result<(), Error> {
        let algorithm = op.algorithm.unwrap_or_default();
        if algorithm == SmoothAlgorithm::Wu
            && (op.filter.is_some() || op.width.is_some_and(|width| width != 1.0))
        {
            return Err(Error::new("wu's line has no width or filter; area and gupta-sproull take them"));
        }
        let line = SmoothLine::new(op.from, op.to).algorithm(algorithm).filter(op.filter.unwrap_or_default());
        let line =
            line.width(op.width.unwrap_or(1.0)).map_err(|error| Error::new(error).in_field("width"))?;
        let canvas = self.scene.canvas();
        watch(method!(algorithm), &|_, step| {
            line.trace(canvas, step);
            Ok(())
        });
        let paint = self.paint(self.ink(ink!(op), false), Clip::around([&op.from, &op.to]).min);
        self.scene.smooth_line_within(&line, canvas, paint);
        Ok(())
    }

    fn curve(
        &mut self,
        outline: impl Outline,
        filled: Option<impl Shape>,
        pen: PenFields,
        ink: InkFields,
        method: Method,
        watch: Watcher,
    ) -> Result<(), Error> {
        match (filled, pen) {
            (None, pen) => self.shape(&outline.with_pen(self.pen(pen)), self.ink(ink, false), method, watch),
            (Some(filled), PenFields(None, None, None)) => {
                self.shape(&filled, self.ink(ink, true), method, watch)
            }
            _ => {
                return Err(Error::new(
                    "a filled shape has no style, width or brush; draw its outline separately",
                ));
            }
        }
        Ok(())
    }

    fn region(
        &mut self,
        fill: SeedFill<Rgba<u8>>,
        SearchFields(neighbours, algorithm, order, span_end): SearchFields,
        ink: InkFields,
        watch: Watcher,
    ) -> Result<(), Error> {
        if !self.scene.canvas().contains(fill.seed) {
            let ([x, y], width, height) = (fill.seed, self.scene.width(), self.scene.height());
            return Err(
                Error::new(format!("({x}, {y}) is outside the {width}×{height} canvas")).in_field("seed")
            );
        }
        let algorithm = algorithm.unwrap_or_default();
        let order = PushOrder::new(order.iter().flatten().copied());
        let fill = fill
            .order(order.map_err(|error| Error::new(error).in_field("order"))?)
            .span_end(span_end.unwrap_or_default())
            .connectivity(neighbours.map(|neighbours| neighbours.0).unwrap_or_default())
            .algorithm(algorithm);
        let (ink, traced_region) = (self.ink(ink, true), Cell::new(None));
        watch(Method(algorithm.name(), algorithm.recurrence(), Some(fill.choices())), &|options, step| {
            let picture = Renderer::cpu().render(&self.scene, options)?;
            traced_region.set(Some(premultiplied(fill).limited_region(&view(&picture))?));
            premultiplied(fill).trace(&view(&picture), step);
            Ok(())
        });
        // Otherwise each later trace would render the picture again to find this region.
        if let Some(region) = traced_region.take() {
            self.draw(&region, ink);
            return Ok(());
        }
        let paint = self.paint(ink, fill.seed.map(i64::from));
        self.scene.seed_fill(fill, paint);
        Ok(())
    }

    fn path(&mut self, op: &PathOp) -> Result<(), Error> {
        let color = |paint: &OrNone<CssColor>| paint.0.map(|color| color.0);
        let stroke_color = op.stroke.as_ref().and_then(color);
        let fill_color =
            op.fill.as_ref().map_or(stroke_color.is_none().then_some(self.table.current.color), color);
        let stroke = Stroke::new(op.stroke_width.unwrap_or(1.0))
            .cap(op.cap.unwrap_or_default())
            .join(op.join.unwrap_or_default())
            .miter_limit(op.miter_limit.unwrap_or(4.0))
            .dashes(op.dashes.iter().flatten().copied(), op.dash_offset.unwrap_or(0.0));
        stroke.check().map_err(Error::new)?;
        if op.stroke.is_none() && stroke != Stroke::new(1.0) {
            return Err(Error::new(r#"the path has a stroke's fields but no "stroke" colour"#));
        }

        let transform = op.transform.as_ref().map_or(Affine::IDENTITY, |transform| transform.0.matrix);
        let (path, hard_edged) = (&op.d.0.path, op.hard_edged == Some(true));
        if !path.elements().iter().all(|&element| (transform * element).is_finite()) {
            return Err(Error::new("a coordinate is not finite once transformed"));
        }
        let mut opacity = op.opacity.map_or(1.0, |share| share.0);
        // The fill must not show through the stroke that overlaps it.
        let needs_layer = opacity < 1.0 && fill_color.is_some() && stroke_color.is_some();
        if needs_layer {
            self.scene.push_layer(std::mem::replace(&mut opacity, 1.0), BlendMode::Normal);
        }
        if let Some(color) = fill_color {
            let draw = self.scene.fill(path, color).rule(op.rule.unwrap_or_default());
            draw.transform(transform).opacity(opacity).hard_edged(hard_edged);
        }
        if let Some(color) = stroke_color {
            self.scene
                .stroke(path, stroke, color)
                .transform(transform)
                .opacity(opacity)
                .hard_edged(hard_edged);
        }
        if needs_layer {
            self.scene.pop();
        }
        Ok(())
    }
}

/// The foreground is a stand-in for the colour of whichever operation uses the pattern.
fn pattern_of(fields: &PatternFields) -> Pattern<Color> {
    let mut pattern = Pattern::transparent(fields.bits.0.clone(), Color::BLACK);
    pattern.background = fields.background.map(|color| color.0);
    pattern.anchor(fields.anchor.unwrap_or_default())
}
