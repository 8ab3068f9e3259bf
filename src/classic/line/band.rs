//! The strip that the line brush covers, and convex pieces of it.
//!
//! The brush's runs along an endless line are exactly the pixels between two parallel borders. So a
//! cap or a join is an intersection of half-planes, and perhaps a disc, and has one span a row.

use super::segment::Line;
use super::stepper::LineStepper;
use crate::classic::grid::WidePixel;
use crate::classic::{Clip, Span};

/// The pixels where `per_pixel · (x, y) ≥ least`.
#[derive(Clone, Copy)]
pub(super) struct HalfPlane {
    per_pixel: [i128; 2],
    least: i128,
}

impl HalfPlane {
    /// The pixels whose offsets from `origin`, multiplied by `per_pixel`, sum to `least` or more.
    pub fn new(origin: WidePixel, per_pixel: [i128; 2], least: i128) -> Self {
        let at_origin: i128 = (0..2).map(|axis| per_pixel[axis] * i128::from(origin[axis])).sum();
        Self { per_pixel, least: least + at_origin }
    }

    pub fn complement(self) -> Self {
        Self { per_pixel: self.per_pixel.map(|factor| -factor), least: 1 - self.least }
    }

    pub fn cut(self, span: Span) -> Option<Span> {
        let (factor, least) = (self.per_pixel[0], self.least - self.per_pixel[1] * i128::from(span.y));
        match [span.left, span.right].map(|x| factor * i128::from(x) >= least) {
            [true, true] => Some(span),
            [false, false] => None,
            [false, true] => Some(Span { left: (least + factor - 1).div_euclid(factor) as i32, ..span }),
            [true, false] => Some(Span { right: (-least).div_euclid(-factor) as i32, ..span }),
        }
    }
}

/// A convex set of pixels near one pixel.
pub(super) struct Piece {
    pub origin: WidePixel,
    /// No pixel is further from the origin on either axis.
    pub reach: i64,
    pub sides: Vec<HalfPlane>,
    /// A centre, as an offset from the origin, and a radius.
    pub disc: Option<([f64; 2], f64)>,
}

impl Piece {
    pub fn spans(&self, clip: Clip) -> impl Iterator<Item = Span> {
        let [x, y] = self.origin;
        let rows = (y - self.reach).max(clip.min[1])..=(y + self.reach).min(clip.max[1]);
        rows.filter_map(move |row| {
            let [mut left, mut right] = [-self.reach, self.reach];
            if let Some(([center_x, center_y], radius)) = self.disc {
                let rise = (row - y) as f64 - center_y;
                let half_chord = Some(radius * radius - rise * rise).filter(|&square| square >= 0.0)?.sqrt();
                [left, right] =
                    [(center_x - half_chord).ceil() as i64, (center_x + half_chord).floor() as i64];
            }
            self.sides.iter().try_fold(clip.cut(row, x + left, x + right)?, |span, side| side.cut(span))
        })
    }
}

/// Which end of a line or a dash.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Start = -1,
    End = 1,
}

pub(super) struct Band {
    pub start: WidePixel,
    /// From the start to the end. A line of no length points right.
    extent: [i128; 2],
    /// The extent along the major axis, at least 1.
    major: i128,
    /// One step along the major axis.
    straight: [i128; 2],
    pub steep: bool,
    pub borders: [HalfPlane; 2],
    pub width: i64,
}

impl Band {
    pub fn new(line: &Line, width: u16) -> Self {
        let stepper = LineStepper::new(line, Clip::ALL);
        let [dx, dy, tie] = [stepper.slope.dx.max(1), stepper.slope.dy, stepper.slope.tie].map(i128::from);
        let straight = stepper.straight.map(i128::from);
        let sideways = [0, 1].map(|axis| i128::from(stepper.diagonal[axis]) - straight[axis]);
        // The rows that a run covers before and after its pixel. The extra one is above or to the left.
        let (more, fewer) = (i128::from(width / 2), i128::from((width - 1) / 2));
        let (before, after) = if sideways.contains(&1) { (more, fewer) } else { (fewer, more) };
        // Step k has its pixel in row ⌊(2k·dy + dx − 1 + tie) / 2dx⌋.
        let per_pixel = [0, 1].map(|axis| 2 * (dy * straight[axis] - dx * sideways[axis]));
        let at_most_past =
            |rows: i128| HalfPlane::new(stepper.pixel, per_pixel, 1 - tie - dx - 2 * dx * rows);
        Self {
            start: stepper.pixel,
            extent: [0, 1].map(|axis| dx * straight[axis] + dy * sideways[axis]),
            major: dx,
            straight,
            steep: stepper.steep,
            borders: [at_most_past(after), at_most_past(-before - 1).complement()],
            width: width.into(),
        }
    }

    fn length_squared(&self) -> i128 {
        self.extent[0].pow(2) + self.extent[1].pow(2)
    }

    pub fn direction(&self) -> [f64; 2] {
        self.extent.map(|part| part as f64 / (self.length_squared() as f64).sqrt())
    }

    /// Measured at right angles, which on a slope is less than the width.
    pub fn thickness(&self) -> f64 {
        self.width as f64 * self.direction()[usize::from(self.steep)].abs()
    }

    /// From a pixel of the thin line to the middle of its run.
    pub fn middle(&self) -> [f64; 2] {
        // A run of even width has its extra pixel above or to the left.
        let offset = if self.width % 2 == 0 { -0.5 } else { 0.0 };
        if self.steep { [offset, 0.0] } else { [0.0, offset] }
    }

    /// The pixels up to the perpendicular through a step's point on the true line, and on it.
    pub fn up_to(&self, step: i64, side: Side) -> HalfPlane {
        self.short_of(step, side, 1)
    }

    /// The pixels less than half a step past a step.
    pub fn butt(&self, step: i64, side: Side) -> HalfPlane {
        self.short_of(step, side, self.length_squared())
    }

    /// The pixels less than half the thickness past a step, and at least those of [`butt`](Self::butt).
    pub fn projecting(&self, step: i64, side: Side) -> HalfPlane {
        self.short_of(step, side, self.length_squared().max(i128::from(self.width) * self.major.pow(2)))
    }

    /// Distances along the line are whole numbers when multiplied by twice its length and its major
    /// extent, as `overhang` is.
    fn short_of(&self, step: i64, side: Side, overhang: i128) -> HalfPlane {
        let outwards = side as i128;
        let limit = outwards * 2 * i128::from(step) * self.length_squared() + overhang;
        HalfPlane::new(self.start, self.extent.map(|part| -outwards * 2 * self.major * part), 1 - limit)
    }

    /// The pixels that are in no run up to a step's, since they are further along the major axis.
    pub fn past_run(&self, step: i64, side: Side) -> HalfPlane {
        let outwards = side as i128;
        HalfPlane::new(self.start, self.straight.map(|part| outwards * part), outwards * i128::from(step) + 1)
    }
}
