//! Running a figure's algorithm, and replaying its steps.

use std::collections::HashSet;

use image::{Rgba, RgbaImage};

use super::figure::{Figure, GRID, Kind, PATTERN_GROUND, WALL};
use crate::Color;
use crate::classic::trace::Step;
use crate::classic::{
    Circle, Clip, Ellipse, Error, Hyperbola, Line, Outline, Parabola, Pattern, Pixel, Polygon, Polyline,
    SeedFill, Shape, SmoothLine, Span,
};

/// How far a hyperbola's branches go: off the grid, wherever its centre is.
pub const HYPERBOLA_REACH: u32 = GRID[0];

/// A figure's steps, and the pictures before and after them.
pub struct Run {
    pub steps: Vec<Step>,
    pub before: RgbaImage,
    pub after: RgbaImage,
    /// The pixels that are still set after the last step.
    pub covered: HashSet<Pixel>,
}

impl Run {
    /// Draws the figure over a picture.
    pub fn new(figure: &Figure, mut before: RgbaImage) -> Result<Self, Error> {
        if let Some(corners) = figure.wall() {
            Polyline::new(corners.iter().copied()).closed(true).draw(&mut before, rgba(WALL));
        }
        let mut run = Self { steps: Vec::new(), after: before.clone(), before, covered: HashSet::new() };
        run.draw(figure)?;
        run.covered = set_by(&run.steps);
        Ok(run)
    }

    fn draw(&mut self, figure: &Figure) -> Result<(), Error> {
        let (first, points) = (figure.handles[0], figure.handles.iter().copied());
        match figure.kind {
            Kind::Line => {
                let line = Line::new(first, figure.handles[1]);
                self.stroke(figure, line.algorithm(figure.line_algorithm).ties(figure.ties));
            }
            Kind::Polyline => {
                let polyline = Polyline::new(points).closed(figure.closed);
                self.stroke(figure, polyline.algorithm(figure.line_algorithm).ties(figure.ties));
            }
            Kind::Circle => match Circle::new(first, figure.radius()).algorithm(figure.circle_algorithm)? {
                circle if figure.filled => self.fill(figure, &circle.filled())?,
                circle => self.stroke(figure, circle),
            },
            Kind::Ellipse => {
                match Ellipse::new(first, figure.extent()).algorithm(figure.ellipse_algorithm)? {
                    ellipse if figure.filled => self.fill(figure, &ellipse.filled())?,
                    ellipse => self.stroke(figure, ellipse),
                }
            }
            Kind::Parabola => {
                let parabola = Parabola::new(first, figure.extent(), figure.opening);
                self.stroke(figure, parabola.algorithm(figure.conic_algorithm));
            }
            Kind::Hyperbola => {
                let branch = Hyperbola::new(first, hyperbola_radii(figure), HYPERBOLA_REACH, figure.opening)?;
                self.stroke(figure, branch.algorithm(figure.conic_algorithm)?);
            }
            Kind::Polygon => {
                let polygon = Polygon::new([points]).rule(figure.rule).edges(figure.edges);
                self.fill(figure, &polygon.algorithm(figure.fill_algorithm))?;
            }
            Kind::SmoothLine => self.weigh(figure)?,
            Kind::FloodFill => self.fill_from_seed(figure, SeedFill::flood(first))?,
            Kind::BoundaryFill => self.fill_from_seed(figure, SeedFill::boundary(first, rgba(WALL)))?,
        }
        Ok(())
    }

    fn stroke(&mut self, figure: &Figure, outline: impl Outline) {
        let stroked = outline.with_pen(figure.pen.clone());
        self.steps = stroked.steps(Clip::canvas(GRID[0], GRID[1]));
        stroked.draw(&mut self.after, rgba(figure.color));
    }

    fn weigh(&mut self, figure: &Figure) -> Result<(), Error> {
        let line = SmoothLine::new(figure.handles[0], figure.handles[1]).width(figure.smooth_width)?;
        let line = line.filter(figure.filter).algorithm(figure.smooth_algorithm);
        let grid = Clip::canvas(GRID[0], GRID[1]);
        self.steps = line.steps(grid);
        // Rounded as a scene rounds, so that the saved file gives these very bytes.
        line.for_each_pixel(grid, |[x, y], weight| {
            let pixel = &mut self.after[(x as u32, y as u32)];
            let ink = Color { a: weight, ..figure.color }.premultiplied();
            let under = Color { a: 255 - weight, ..Color::from(*pixel) }.premultiplied();
            *pixel = Rgba(std::array::from_fn(|channel| ink[channel] + under[channel]));
        });
        Ok(())
    }

    fn fill(&mut self, figure: &Figure, shape: &impl Shape) -> Result<(), Error> {
        self.steps = shape.steps(Clip::canvas(GRID[0], GRID[1]));
        shape.draw_pattern(&mut self.after, &pattern(figure)?);
        Ok(())
    }

    fn fill_from_seed(&mut self, figure: &Figure, fill: SeedFill<Rgba<u8>>) -> Result<(), Error> {
        let fill = fill.connectivity(figure.connectivity).algorithm(figure.region_algorithm);
        let fill = fill.order(figure.order).span_end(figure.span_end);
        self.steps = fill.steps(&self.before);
        fill.region(&self.before).draw_pattern(&mut self.after, &pattern(figure)?);
        Ok(())
    }
}

pub fn hyperbola_radii(figure: &Figure) -> [u32; 2] {
    figure.extent().map(|radius| radius.max(1))
}

/// The pixels that are set after these steps.
pub fn set_by(steps: &[Step]) -> HashSet<Pixel> {
    let mut set = HashSet::new();
    for step in steps {
        pixels(&step.erased).for_each(|pixel| _ = set.remove(&pixel));
        set.extend(pixels(&step.painted));
    }
    set
}

pub fn pixels(spans: &[Span]) -> impl Iterator<Item = Pixel> {
    spans.iter().flat_map(|span| span.pixels())
}

pub fn rgba(color: Color) -> Rgba<u8> {
    Rgba([color.r, color.g, color.b, color.a])
}

fn pattern(figure: &Figure) -> Result<Pattern<Rgba<u8>>, Error> {
    let (bits, color) = (figure.pattern.unwrap_or("1").parse()?, rgba(figure.color));
    let pattern = match figure.pattern_is_opaque {
        true => Pattern::opaque(bits, color, rgba(PATTERN_GROUND)),
        false => Pattern::transparent(bits, color),
    };
    Ok(pattern.anchor(figure.anchor))
}
