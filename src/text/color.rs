//! Glyphs that are layers of colour, from a font's `COLR` table.

use skrifa::GlyphId;
use skrifa::font::glyph::color::{self as colr, ColorStop, CompositeMode, Extend, PaintSink};
use skrifa::raw::types::{BoundingBox, Matrix};

use super::Face;
use crate::{BlendMode, Color, Spread};

/// The six numbers of an affine map, in the order of SVG's `matrix()`.
pub type Coefficients = [f32; 6];

/// One step in painting a glyph. Lengths are in the font's units, with y upwards.
#[derive(Debug, PartialEq)]
pub enum Step {
    /// Fills a region, or without one all that the open clips leave.
    Fill(Option<Region>, Brush),
    OpenClip(Region),
    OpenLayer(BlendMode),
    /// Ends the clip or the layer that was opened last.
    Close,
}

#[derive(Debug, PartialEq)]
pub struct Region {
    pub shape: Shape,
    pub transform: Coefficients,
}

#[derive(Debug, PartialEq)]
pub enum Shape {
    Glyph(u32),
    /// The least x and y, and then the greatest.
    Box([f32; 4]),
}

#[derive(Debug, PartialEq)]
pub enum Brush {
    Solid(Color),
    Gradient { course: Course, stops: Vec<(f32, Color)>, spread: Spread, transform: Coefficients },
}

/// Where a gradient starts and ends: at two points, or at two circles, each an x, a y and a radius.
#[derive(Debug, PartialEq)]
pub enum Course {
    Linear([[f32; 2]; 2]),
    Radial([[f32; 3]; 2]),
}

impl Face {
    /// In the font's first palette, and with black for the colour of the text. A sweep gradient is left out.
    pub fn color_steps(&self, glyph: u32) -> Option<Vec<Step>> {
        let glyph = self.font().color_glyphs().get(GlyphId::new(glyph))?;
        let mut recorder = Recorder { face: self, steps: Vec::new(), transforms: Vec::new() };
        glyph.paint(&mut recorder).ok()?;
        Some(recorder.steps)
    }
}

struct Recorder<'a> {
    face: &'a Face,
    steps: Vec<Step>,
    /// Each is the product of those up to it.
    transforms: Vec<Matrix<f32>>,
}

impl Recorder<'_> {
    fn transform(&self) -> Matrix<f32> {
        self.transforms.last().copied().unwrap_or_default()
    }

    fn region(&self, shape: Shape) -> Region {
        Region { shape, transform: self.transform().elements() }
    }

    fn color(&self, index: u16, alpha: f32) -> Color {
        let palettes = self.face.font().palettes();
        let entry = palettes.get(0).and_then(|palette| palette.colors().get(usize::from(index)).copied());
        let color =
            entry.map_or(Color::BLACK, |entry| [entry.red, entry.green, entry.blue, entry.alpha].into());
        Color { a: (f32::from(color.a) * alpha) as u8, ..color }
    }

    fn gradient(&self, course: Course, stops: &[ColorStop], extend: Extend, transform: Matrix<f32>) -> Brush {
        let spread = match extend {
            Extend::Repeat => Spread::Repeat,
            Extend::Reflect => Spread::Reflect,
            _ => Spread::Pad,
        };
        let stops = stops.iter().map(|stop| (stop.offset, self.color(stop.palette_index, stop.alpha)));
        Brush::Gradient { course, stops: stops.collect(), spread, transform: transform.elements() }
    }

    fn add_fill(&mut self, region: Option<Region>, brush: colr::Brush<'_>, transform: Matrix<f32>) {
        let brush = match brush {
            colr::Brush::Solid { palette_index, alpha } => Brush::Solid(self.color(palette_index, alpha)),
            colr::Brush::LinearGradient { p0, p1, color_stops, extend } => {
                self.gradient(Course::Linear([[p0.x, p0.y], [p1.x, p1.y]]), color_stops, extend, transform)
            }
            colr::Brush::RadialGradient { c0, r0, c1, r1, color_stops, extend } => {
                let circles = Course::Radial([[c0.x, c0.y, r0], [c1.x, c1.y, r1]]);
                self.gradient(circles, color_stops, extend, transform)
            }
            colr::Brush::SweepGradient { .. } => return,
        };
        self.steps.push(Step::Fill(region, brush));
    }
}

impl PaintSink for Recorder<'_> {
    fn push_transform(&mut self, transform: Matrix<f32>) {
        self.transforms.push(self.transform() * transform);
    }

    fn pop_transform(&mut self) {
        self.transforms.pop();
    }

    fn push_clip_glyph(&mut self, glyph: GlyphId) {
        self.steps.push(Step::OpenClip(self.region(Shape::Glyph(glyph.to_u32()))));
    }

    fn push_clip_box(&mut self, BoundingBox { x_min, y_min, x_max, y_max }: BoundingBox<f32>) {
        self.steps.push(Step::OpenClip(self.region(Shape::Box([x_min, y_min, x_max, y_max]))));
    }

    fn pop_clip(&mut self) {
        self.steps.push(Step::Close);
    }

    fn fill(&mut self, brush: colr::Brush<'_>) {
        self.add_fill(None, brush, self.transform());
    }

    fn fill_glyph(&mut self, glyph: GlyphId, inner: Option<Matrix<f32>>, brush: colr::Brush<'_>) {
        let transform = inner.map_or(self.transform(), |inner| self.transform() * inner);
        self.add_fill(Some(self.region(Shape::Glyph(glyph.to_u32()))), brush, transform);
    }

    fn push_layer(&mut self, mode: CompositeMode) {
        self.steps.push(Step::OpenLayer(blend_mode(mode)));
    }

    fn pop_layer(&mut self) {
        self.steps.push(Step::Close);
    }
}

/// A scene has none of Porter and Duff's operators but the usual one.
fn blend_mode(mode: CompositeMode) -> BlendMode {
    match mode {
        CompositeMode::Multiply => BlendMode::Multiply,
        CompositeMode::Screen => BlendMode::Screen,
        CompositeMode::Overlay => BlendMode::Overlay,
        CompositeMode::Darken => BlendMode::Darken,
        CompositeMode::Lighten => BlendMode::Lighten,
        CompositeMode::ColorDodge => BlendMode::ColorDodge,
        CompositeMode::ColorBurn => BlendMode::ColorBurn,
        CompositeMode::HardLight => BlendMode::HardLight,
        CompositeMode::SoftLight => BlendMode::SoftLight,
        CompositeMode::Difference => BlendMode::Difference,
        CompositeMode::Exclusion => BlendMode::Exclusion,
        CompositeMode::HslHue => BlendMode::Hue,
        CompositeMode::HslSaturation => BlendMode::Saturation,
        CompositeMode::HslColor => BlendMode::Color,
        CompositeMode::HslLuminosity => BlendMode::Luminosity,
        _ => BlendMode::Normal,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_glyph_of_layers_fills_each_in_its_colour() {
        let face = Face::new(include_bytes!("../../tests/svg/fonts/emoji.ttf").to_vec().into(), 0).unwrap();
        let steps: Vec<Step> = (0..16).filter_map(|glyph| face.color_steps(glyph)).flatten().collect();
        let has = |color| {
            steps
                .iter()
                .any(|step| matches!(step, Step::Fill(Some(_), brush) if *brush == Brush::Solid(color)))
        };
        assert!(has(Color::rgb(255, 0, 0)) && has(Color::rgb(0, 0, 255)));
        assert_eq!(face.color_steps(0), None);
    }
}
