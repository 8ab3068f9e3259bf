//! Turns a file's operations into a scene's draws.

use std::cell::Cell;

use image::Rgba;
use kurbo::Affine;

use super::Error;
use super::model::{Op, PathOp, PatternFields};
use super::operation::Method;
use super::values::{Bounded, CssColor, Neighbours, OrNone, Share, Spelled};
use crate::classic::trace::Step;
use crate::classic::{
    AttributeTable, Brush, Circle, Ellipse, Hyperbola, Line, LineStyle, Opening, Outline, Parabola, Pattern,
    Pen, Point, Polygon, Polyline, RegionAlgorithm, SeedFill, Shape,
};
use crate::scene::primitives::{premultiplied, view};
use crate::{BlendMode, Color, RenderOptions, Renderer, Scene, Stroke};

const CONIC: Method = Method(
    "midpoint",
    "F(x, y) = Ax² - By² - Cy, from the vertex\nRegion 1: d = F(x + 1, y + ½); x += 1; d > 0: y += 1\n\
     Region 2: d = F(x + ½, y + 1); y += 1; d <= 0: x += 1",
);

/// Runs an operation's algorithm for its steps. A region fill first renders the scene with these options.
pub(super) type Tracer<'a> = &'a dyn Fn(&RenderOptions, &mut dyn FnMut(Step)) -> crate::Result<()>;

/// Is shown each pixel primitive just before it joins the scene.
pub(super) type Watcher<'a> = &'a mut dyn FnMut(Method, Tracer);

/// An operation's own colour fields.
struct InkFields<'a>(Option<CssColor>, Option<Share>, &'a Option<OrNone<PatternFields>>);

/// An operation's own style, width and brush.
struct PenFields<'a>(Option<Spelled<LineStyle>>, Option<Bounded<1, 1024>>, &'a Option<Spelled<Brush>>);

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

macro_rules! method {
    ($algorithm:ident) => {
        Method($algorithm.name(), $algorithm.recurrence())
    };
}

enum Ink {
    Solid(Color),
    Pattern(Pattern<Color>),
}

impl Ink {
    fn pattern_bits(&self) -> u64 {
        match self {
            Self::Solid(_) => 0,
            Self::Pattern(pattern) => (pattern.bits.width() * pattern.bits.height()) as u64,
        }
    }
}

pub(super) struct Builder {
    pub scene: Scene,
    /// Each draw with a pattern holds its own copy. This is their size together.
    pub pattern_bits: u64,
    table: AttributeTable<Color>,
}

impl Builder {
    pub fn new(scene: Scene) -> Self {
        Self { scene, pattern_bits: 0, table: AttributeTable::new(Color::BLACK) }
    }

    pub fn add(&mut self, op: &Op, watch: Watcher) -> Result<(), Error> {
        match op {
            Op::Point(op) => {
                let point = Point::new(op.at).with_pen(self.pen(pen!(op), None));
                self.shape(&point, self.ink(ink!(op), false), Method("plot", "Plot (x, y)"), watch);
            }
            Op::Line(op) => {
                let algorithm = op.algorithm.unwrap_or_default();
                let line = Line::new(op.from, op.to).algorithm(algorithm).ties(op.ties.unwrap_or_default());
                let line = line.with_pen(self.pen(pen!(op), op.slope_correction));
                self.shape(&line, self.ink(ink!(op), false), method!(algorithm), watch);
            }
            Op::Polyline(op) => {
                let algorithm = op.algorithm.unwrap_or_default();
                let lines = Polyline::new(op.points.iter().copied()).closed(op.closed == Some(true));
                let lines = lines.algorithm(algorithm).ties(op.ties.unwrap_or_default());
                let lines = lines.with_pen(self.pen(pen!(op), op.slope_correction));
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
                let parabola = Parabola::new(op.vertex, op.extent, op.opens.unwrap_or(Opening::Up));
                self.shape(
                    &parabola.with_pen(self.pen(pen!(op), None)),
                    self.ink(ink!(op), false),
                    CONIC,
                    watch,
                );
            }
            Op::Hyperbola(op) => {
                let (reach, opening) =
                    (op.reach.unwrap_or(i32::MAX as u32), op.opens.unwrap_or(Opening::Right));
                let hyperbola = Hyperbola::new(op.center, op.radii, reach, opening).map_err(Error::new)?;
                let hyperbola = hyperbola.both_branches(op.branches != Some(Bounded(1)));
                self.shape(
                    &hyperbola.with_pen(self.pen(pen!(op), None)),
                    self.ink(ink!(op), false),
                    CONIC,
                    watch,
                );
            }
            Op::Polygon(op) => {
                let algorithm = op.algorithm.unwrap_or_default();
                let polygon = Polygon::new(op.rings.clone()).rule(op.rule.unwrap_or_default());
                let polygon = polygon.edges(op.edges.unwrap_or_default()).algorithm(algorithm);
                self.shape(&polygon, self.ink(ink!(op), true), method!(algorithm), watch);
            }
            Op::FloodFill(op) => {
                let fill = SeedFill::flood(op.seed).tolerance(op.tolerance.unwrap_or(0));
                self.region(fill, op.connectivity, op.algorithm.unwrap_or_default(), ink!(op), watch)?;
            }
            Op::BoundaryFill(op) => {
                let boundary = Rgba(op.boundary.map_or(Color::BLACK, |color| color.0).into());
                let fill = SeedFill::boundary(op.seed, boundary).tolerance(op.tolerance.unwrap_or(0));
                self.region(fill, op.connectivity, op.algorithm.unwrap_or_default(), ink!(op), watch)?;
            }
            Op::Path(op) => self.path(op)?,
            Op::Set(op) => {
                self.table.current.pen = self.pen(pen!(op), op.slope_correction);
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

    fn pen(&self, PenFields(style, width, brush): PenFields, slope_correction: Option<bool>) -> Pen {
        let current = &self.table.current.pen;
        Pen {
            style: style.map_or(current.style, |style| style.0),
            slope_correction: slope_correction.unwrap_or(current.slope_correction),
            width: width.map_or(current.width, |width| width.0 as u16),
            brush: brush.as_ref().map_or(&current.brush, |brush| &brush.0).clone(),
        }
    }

    fn ink(&self, InkFields(color, opacity, pattern): InkFields, is_fill: bool) -> Ink {
        let faded = |color: Color| color.with_opacity(opacity.map_or(1.0, |share| share.0));
        let color = faded(color.map_or(self.table.current.color, |color| color.0));
        let pattern = match pattern {
            Some(OrNone(own)) => own.as_ref().map(pattern_of),
            None => self.table.current.pattern.as_ref().filter(|_| is_fill).cloned(),
        };
        let Some(mut pattern) = pattern else { return Ink::Solid(color) };
        (pattern.foreground, pattern.background) = (color, pattern.background.map(faded));
        Ink::Pattern(pattern)
    }

    fn shape(&mut self, shape: &impl Shape, ink: Ink, method: Method, watch: Watcher) {
        watch(method, &|_, step| {
            shape.trace(self.scene.canvas(), step);
            Ok(())
        });
        self.draw(shape, ink);
    }

    fn draw(&mut self, shape: &impl Shape, ink: Ink) {
        self.pattern_bits += ink.pattern_bits();
        match ink {
            Ink::Solid(color) => self.scene.draw_shape(shape, color),
            Ink::Pattern(pattern) => self.scene.draw_shape_pattern(shape, &pattern),
        };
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
            (None, pen) => {
                self.shape(&outline.with_pen(self.pen(pen, None)), self.ink(ink, false), method, watch)
            }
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
        neighbours: Option<Neighbours>,
        algorithm: RegionAlgorithm,
        ink: InkFields,
        watch: Watcher,
    ) -> Result<(), Error> {
        if !self.scene.canvas().contains(fill.seed) {
            let ([x, y], width, height) = (fill.seed, self.scene.width(), self.scene.height());
            return Err(
                Error::new(format!("({x}, {y}) is outside the {width}×{height} canvas")).in_field("seed")
            );
        }
        let fill = fill
            .connectivity(neighbours.map(|neighbours| neighbours.0).unwrap_or_default())
            .algorithm(algorithm);
        let (ink, traced_region) = (self.ink(ink, true), Cell::new(None));
        watch(method!(algorithm), &|options, step| {
            let picture = Renderer::cpu().render(&self.scene, options)?;
            premultiplied(fill).trace(&view(&picture), step);
            traced_region.set(Some(premultiplied(fill).region(&view(&picture))));
            Ok(())
        });
        // Otherwise each later trace would render the picture again to find this region.
        if let Some(region) = traced_region.take() {
            self.draw(&region, ink);
            return Ok(());
        }
        self.pattern_bits += ink.pattern_bits();
        match ink {
            Ink::Solid(color) => self.scene.seed_fill(fill, color),
            Ink::Pattern(pattern) => self.scene.seed_fill_pattern(fill, &pattern),
        };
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
