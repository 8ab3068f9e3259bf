//! Draws lines and points with a pen.

use super::capped;
use super::segment::Line;
use super::stepper::LineStepper;
use crate::classic::pen::{Distance, OutlinePixel, Stamper, Stroke};
use crate::classic::trace::{Observer, Step};
use crate::classic::{Outline, Point};

/// Strokes a line as a part of a longer one, and returns the distance at its end.
pub(super) fn stroke_from(
    line: &Line,
    start: Distance,
    stamper: &mut Stamper,
    observer: &mut impl Observer,
) -> Distance {
    let mut stepper = LineStepper::new(line, stamper.reach());
    let (steps, step) = line.steps_for(stamper.pen);
    while !stepper.steps.is_empty() {
        let position = start.after(stepper.steps.start, step).position();
        let at = OutlinePixel { pixel: stepper.pixel, position, steep: stepper.steep };
        stamper.put(at);
        observer.observe(|| Step::plot(stepper.pixel, stepper.variables(), stamper.spans_of([at])));
        stepper.advance();
    }
    start.after(steps, step)
}

impl Stroke for Line {
    fn stroke(&self, stamper: &mut Stamper, observer: &mut impl Observer) {
        if stamper.pen.has_caps_or_joins() {
            return capped::stroke(&[*self], false, stamper, observer);
        }
        stroke_from(self, Distance::default(), stamper, observer);
    }
}

impl Outline for Line {}

impl Stroke for Point {
    fn stroke(&self, stamper: &mut Stamper, observer: &mut impl Observer) {
        Line::new(self.0, self.0).stroke(stamper, observer);
    }
}

impl Outline for Point {}
