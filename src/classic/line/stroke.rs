//! Draws lines and points with a pen.

use super::capped;
use super::segment::Line;
use super::stepper::LineStepper;
use crate::classic::pen::{Distance, OutlinePixel, Stamper, Stroke};
use crate::classic::trace::{Observer, Step};
use crate::classic::{Clip, LineStyle, Outline, Pen, Point};

/// In pixels. It serves only to estimate work.
const USUAL_DASH_PERIOD: f64 = 8.0;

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

    fn stroke_steps(&self, pen: &Pen, clip: Clip) -> f64 {
        let (stepper, rows) = (LineStepper::new(self, clip.grown(pen.reach())), clip.size()[1]);
        let pixels = (stepper.steps.end - stepper.steps.start).max(0) as f64;
        let dashes = if pen.style == LineStyle::SOLID { pixels.min(1.0) } else { pixels / USUAL_DASH_PERIOD };
        pixels * pen.stamp_steps(stepper.steep, rows) + 2.0 * dashes * pen.end_steps(rows)
    }
}

impl Outline for Line {}

impl Stroke for Point {
    fn stroke(&self, stamper: &mut Stamper, observer: &mut impl Observer) {
        Line::new(self.0, self.0).stroke(stamper, observer);
    }

    fn stroke_steps(&self, pen: &Pen, clip: Clip) -> f64 {
        Line::new(self.0, self.0).stroke_steps(pen, clip)
    }
}

impl Outline for Point {}
