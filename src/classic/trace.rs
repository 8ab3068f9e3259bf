//! The steps of an algorithm, as a textbook tabulates them.
//!
//! Steps are reported by the code that draws, and cost nothing when nobody asks for them. To replay
//! a drawing, clear each step's [`erased`](Step::erased) pixels and set its [`painted`](Step::painted) ones.

use std::fmt;

use super::{Pixel, Span};

/// One step of an algorithm: what it did to the picture, and what it knew.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "scene-file", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Step {
    /// The algorithm's variables and tables.
    #[cfg_attr(feature = "scene-file", serde(flatten))]
    pub state: State,
    /// The pixels that this step sets.
    pub painted: Vec<Span>,
    /// The pixels that this step clears again. Only the fillers that invert pixels have any.
    pub erased: Vec<Span>,
}

impl Step {
    pub(crate) fn new(state: State, painted: Vec<Span>) -> Self {
        Self { state, painted, erased: Vec::new() }
    }

    pub(crate) fn plot(pixel: [i64; 2], variables: Vec<Variable>, painted: Vec<Span>) -> Self {
        Self::new(State::Plot { pixel, variables }, painted)
    }

    pub(crate) fn paint(part: &'static str, painted: Vec<Span>) -> Self {
        Self::new(State::Paint { part }, painted)
    }
}

/// The live state of an algorithm at one [`Step`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "scene-file", derive(serde::Serialize), serde(tag = "kind", rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum State {
    /// A line or a curve has reached a pixel.
    #[non_exhaustive]
    Plot {
        /// The pixel: on the canvas for a line; for a curve, relative to its centre or vertex and
        /// before it is mirrored. The mirror images and the brush are among the painted spans.
        pixel: [i64; 2],
        /// The variables that choose the next pixel.
        variables: Vec<Variable>,
    },
    /// The `active-edge` filler has built its edge table.
    #[non_exhaustive]
    EdgeTable {
        /// The edges, each at its first scanline, ordered by y, x and slope.
        edges: Vec<EdgeRecord>,
    },
    /// The `ordered-edge-list` filler has collected and sorted its crossings.
    #[non_exhaustive]
    SortedCrossings {
        /// The first pixel at or right of each crossing, ordered by y, then x.
        crossings: Vec<[i64; 2]>,
    },
    /// The `edge-fill`, `fence` or `edge-flag` filler has processed an edge.
    #[non_exhaustive]
    Edge {
        /// The edge's ends, the upper one first.
        ends: [[i64; 2]; 2],
        /// The first pixel at or right of the edge on each scanline.
        crossings: Vec<[i64; 2]>,
        /// The column that has the fence on its left side, if there is a fence.
        fence: Option<i64>,
    },
    /// A scanline has been filled.
    #[non_exhaustive]
    Scanline {
        /// The row.
        y: i64,
        /// The first column at or right of each crossing, from left to right.
        crossings: Vec<i64>,
        /// The active list of the `active-edge` filler; empty for the others.
        active: Vec<EdgeRecord>,
    },
    /// A region fill has taken a pixel from its stack or queue.
    #[non_exhaustive]
    Pop {
        /// The pixel taken.
        pixel: Pixel,
        /// The length of the stack or queue after this step's pushes.
        depth: usize,
        /// The pixels that will be taken next, the soonest first: 64 of them at most.
        pending: Vec<Pixel>,
    },
    /// A smooth line has weighed a pixel.
    #[non_exhaustive]
    Weigh {
        /// The pixel, on the canvas.
        pixel: Pixel,
        /// From its centre to the line: at right angles, or for `wu` along the minor axis.
        distance: Number,
        /// How much of the colour it takes, from 1 to 255.
        weight: u8,
        /// The algorithm's other variables.
        variables: Vec<Variable>,
    },
    /// Pixels that take no decision: a point, a filled shape's inside, a polygon's border, a cap or a join.
    #[non_exhaustive]
    Paint {
        /// What the pixels are, in a word or two.
        part: &'static str,
    },
}

/// A named variable of a recurrence.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "scene-file", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Variable {
    /// The textbook's symbol.
    pub name: &'static str,
    /// Its value at this step.
    pub value: Number,
}

impl Variable {
    pub(crate) fn whole(name: &'static str, value: impl Into<i128>) -> Self {
        Self::fraction(name, value, 1)
    }

    pub(crate) fn fraction(name: &'static str, numerator: impl Into<i128>, denominator: i64) -> Self {
        Self { name, value: Number::fraction(numerator.into(), denominator.into()) }
    }

    pub(crate) fn real(name: &'static str, value: f64) -> Self {
        Self { name, value: Number::real(value) }
    }
}

/// An entry of the edge table or of the active list.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "scene-file", derive(serde::Serialize))]
#[non_exhaustive]
pub struct EdgeRecord {
    /// The scanline that `x` belongs to.
    pub y: i64,
    /// Where the edge crosses that scanline.
    pub x: Number,
    /// The first scanline that the edge no longer crosses.
    pub y_max: i64,
    /// 1/k: what `x` gains from one scanline to the next.
    pub inverse_slope: Number,
    /// +1 if the outline runs downwards here, −1 if upwards.
    pub direction: i32,
}

impl fmt::Display for EdgeRecord {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "({}, {}, {})", self.x, self.y_max, self.inverse_slope)
    }
}

/// A variable's value. It is displayed exactly, as `-7` or `3/4`, unless the method itself is inexact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number(Value);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Value {
    Fraction(i128, i128),
    Real(f64),
}

impl Number {
    /// The denominator must be positive.
    pub(crate) fn fraction(numerator: i128, denominator: i128) -> Self {
        let (mut divisor, mut rest) = (denominator, numerator.abs());
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Self(Value::Fraction(numerator / divisor, denominator / divisor))
    }

    pub(crate) fn real(value: f64) -> Self {
        Self(Value::Real(value))
    }

    /// The value in floating point.
    pub fn to_f64(self) -> f64 {
        match self.0 {
            Value::Fraction(numerator, denominator) => numerator as f64 / denominator as f64,
            Value::Real(value) => value,
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&match self.0 {
            Value::Fraction(numerator, 1) => numerator.to_string(),
            Value::Fraction(numerator, denominator) => format!("{numerator}/{denominator}"),
            Value::Real(value) => format!("{value:.3}"),
        })
    }
}

#[cfg(feature = "scene-file")]
impl serde::Serialize for Number {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::Fraction(whole, 1) if whole.abs() < 1 << 63 => serializer.serialize_i64(whole as i64),
            _ => serializer.serialize_f64(self.to_f64()),
        }
    }
}

/// What a run of steps adds up to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "scene-file", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Totals {
    /// The number of steps.
    pub steps: u64,
    /// The pixels set or cleared, each as often as it was, and those popped only to be found painted.
    pub pixels_visited: u64,
    /// The greatest length of the stack, the queue or the active list.
    pub greatest_depth: usize,
}

impl Totals {
    /// Counts one more step.
    pub fn add(&mut self, step: &Step) {
        let written: u64 = step.painted.iter().chain(&step.erased).map(|span| span.width()).sum();
        let (visited, depth) = match &step.state {
            State::Pop { depth, .. } => (written.max(1), (*depth).max(1)),
            State::Scanline { active, .. } => (written, active.len()),
            _ => (written, 0),
        };
        self.steps += 1;
        self.pixels_visited += visited;
        self.greatest_depth = self.greatest_depth.max(depth);
    }
}

impl<'a> FromIterator<&'a Step> for Totals {
    fn from_iter<I: IntoIterator<Item = &'a Step>>(steps: I) -> Self {
        let mut totals = Self::default();
        steps.into_iter().for_each(|step| totals.add(step));
        totals
    }
}

/// Receives an algorithm's steps. A step is built only if the observer wants it.
pub(crate) trait Observer {
    fn observe(&mut self, step: impl FnOnce() -> Step);
}

/// The observer of a drawing that nobody traces.
pub(crate) struct Unobserved;

impl Observer for Unobserved {
    #[inline(always)]
    fn observe(&mut self, _: impl FnOnce() -> Step) {}
}

impl<F: FnMut(Step)> Observer for F {
    fn observe(&mut self, step: impl FnOnce() -> Step) {
        self(step());
    }
}
