//! What layout is given.

use std::rc::Rc;

use super::Track;
use crate::format::svg::css::{Lines, TextAnchor};
use crate::format::svg::fonts::{Instance, Settings, Typeface};
use crate::text::Metrics;

/// The share of a face's height that its small letters are taken to have, if it does not say. It is Firefox's.
const USUAL_X_HEIGHT: f32 = 0.45;

/// Some text in one style and one face.
pub struct Piece {
    /// Tells the caller whose it is.
    pub span: usize,
    pub text: String,
    /// By character. Those that are left out say nothing.
    pub positions: Vec<Position>,
    pub font: Font,
    /// For the chunks that start in it.
    pub anchor: TextAnchor,
    /// How far its baseline is below the line's.
    pub drop: f32,
    pub fit: Option<Fit>,
    pub track: Option<Rc<Track>>,
    pub lines: Lines,
}

impl Piece {
    /// It goes on from the piece before it.
    pub fn new(text: String, font: Font) -> Self {
        let (positions, anchor) = (Vec::new(), TextAnchor::Start);
        Self { span: 0, text, positions, font, anchor, drop: 0.0, fit: None, track: None, lines: Lines::NONE }
    }
}

/// What is said of one character's place. Each pair is x and y.
#[derive(Clone, Copy, Default)]
pub struct Position {
    /// Either of them starts a chunk.
    pub start: [Option<f64>; 2],
    /// It moves the characters after this one too.
    pub shift: [f64; 2],
    pub degrees: f32,
}

/// A `textLength`.
#[derive(Clone, Copy)]
pub struct Fit {
    pub length: f32,
    /// Otherwise the gaps between them are changed.
    pub stretches_glyphs: bool,
}

/// A face at a size.
pub struct Font {
    pub instance: Rc<Instance>,
    pub size: f32,
    /// Those of its glyphs.
    pub own: Heights,
    /// Those of its baselines and decorations, which may be another face's.
    pub line: Heights,
    pub letter_spacing: f32,
    pub word_spacing: f32,
}

impl Font {
    /// `None` unless the size is one that can be drawn.
    pub fn new(
        face: &Typeface,
        line_face: Option<&Rc<Typeface>>,
        settings: &Settings,
        size: f32,
    ) -> Option<Self> {
        (size > 0.0 && size.is_finite()).then(|| {
            let heights = |face: &Typeface| Heights::new(face.metrics_with(settings), size);
            let own = heights(face);
            let line = line_face.map_or(own, |face| heights(face));
            Self {
                instance: face.instance(settings),
                size,
                own,
                line,
                letter_spacing: 0.0,
                word_spacing: 0.0,
            }
        })
    }
}

/// A face's [`Metrics`] in user units.
#[derive(Clone, Copy)]
pub struct Heights {
    /// The length of one of the font's units.
    pub unit: f32,
    pub ascent: f32,
    pub descent: f32,
    pub x_height: f32,
    pub underline: f32,
    pub line_through: f32,
    pub thickness: f32,
    pub subscript: f32,
    pub superscript: f32,
}

impl Heights {
    fn new(metrics: Metrics, size: f32) -> Self {
        let unit = size / metrics.em;
        let guessed = ((metrics.ascent - metrics.descent) * USUAL_X_HEIGHT).round();
        let x_height = metrics.x_height.filter(|stated| *stated > 0.0).unwrap_or(guessed);
        Self {
            unit,
            ascent: metrics.ascent * unit,
            descent: metrics.descent * unit,
            x_height: x_height * unit,
            underline: metrics.underline * unit,
            line_through: metrics.line_through.unwrap_or((x_height / 2.0).trunc()) * unit,
            thickness: metrics.thickness * unit,
            subscript: metrics.subscript * unit,
            superscript: metrics.superscript * unit,
        }
    }
}
