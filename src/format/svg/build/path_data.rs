//! From path data to outlines of lines and curves.

use std::rc::Rc;

use kurbo::{Point, Vec2};

use super::arcs::{Arc, Endpoints};
use super::scanner::Scanner;
use crate::format::svg::tree::{Outline, PathBuilder};
use crate::{Limit, Limits, Result};

/// An arc has more curves than this only if its radius is millions of units. A few bytes could then make
/// millions of them, so each counts for more.
const CHEAP_CURVES: f64 = 16.0;

/// Draws in `f64`, where relative commands add up exactly enough, and rounds each point to `f32`.
pub struct Pen<'l> {
    pub path: PathBuilder,
    /// As an [`Outline`] has them.
    joints: Vec<usize>,
    /// Of the subpath.
    start: Point,
    current: Point,
    control: Control,
    /// What its arcs count for so far.
    arc_segments: f64,
    limits: &'l Limits,
}

/// The control point that a smooth curve mirrors.
#[derive(Clone, Copy)]
enum Control {
    None,
    Quadratic(Point),
    Cubic(Point),
}

impl<'l> Pen<'l> {
    pub fn new(limits: &'l Limits) -> Self {
        Self {
            path: PathBuilder::new(),
            joints: Vec::new(),
            start: Point::ZERO,
            current: Point::ZERO,
            control: Control::None,
            arc_segments: 0.0,
            limits,
        }
    }

    /// `None` if it has drawn nothing, or a number is too large.
    pub fn finish(self) -> Option<Rc<Outline>> {
        Some(Outline::with_joints(self.path.finish()?, self.joints))
    }

    /// Follows path data as far as it is right, and says whether that was to its end.
    pub fn trace(&mut self, data: &str) -> Result<bool> {
        // Room for a vertex in about so many bytes saves most of the growing.
        self.path = PathBuilder::with_capacity(2 + data.len() / 20, 2 + data.len() / 20);
        let (mut scanner, mut command) = (Scanner::new(data), None);
        while !scanner.is_at_end() {
            let letter = match (scanner.letter(), command) {
                (Some(letter @ (b'M' | b'm')), _) | (Some(letter), Some(_)) => letter,
                // Numbers with no letter repeat the command before.
                (None, Some(b'M')) => b'L',
                (None, Some(b'm')) => b'l',
                (_, None | Some(b'Z' | b'z')) => return Ok(false),
                (None, Some(same)) => same,
            };
            match self.obey(letter, &mut scanner) {
                Some(outcome) => outcome?,
                None => return Ok(false),
            }
            command = Some(letter);
        }
        Ok(true)
    }

    /// `None` if the letter is no command, or its numbers are not there.
    fn obey(&mut self, letter: u8, scanner: &mut Scanner<'_>) -> Option<Result<()>> {
        let (from, last) = (self.current, std::mem::replace(&mut self.control, Control::None));
        let origin = if letter.is_ascii_lowercase() { from } else { Point::ZERO };
        let point =
            |scanner: &mut Scanner<'_>| Some(origin + Vec2::new(scanner.number()?, scanner.number()?));
        let mirrored = |control: Point| Point::new(from.x * 2.0 - control.x, from.y * 2.0 - control.y);
        match letter.to_ascii_uppercase() {
            b'M' => self.move_to(point(scanner)?),
            b'L' => self.line_to(point(scanner)?),
            b'H' => self.line_to(Point::new(origin.x + scanner.number()?, from.y)),
            b'V' => self.line_to(Point::new(from.x, origin.y + scanner.number()?)),
            b'C' => self.cubic_to([point(scanner)?, point(scanner)?, point(scanner)?]),
            b'S' => {
                let first = if let Control::Cubic(last) = last { mirrored(last) } else { from };
                self.cubic_to([first, point(scanner)?, point(scanner)?]);
            }
            b'Q' => self.quadratic_to(point(scanner)?, point(scanner)?),
            b'T' => {
                let control = if let Control::Quadratic(last) = last { mirrored(last) } else { from };
                self.quadratic_to(control, point(scanner)?);
            }
            b'A' => {
                let (radii, tilt_degrees) =
                    (Vec2::new(scanner.number()?, scanner.number()?), scanner.number()?);
                let (is_large, is_clockwise, to) = (scanner.flag()?, scanner.flag()?, point(scanner)?);
                return Some(self.arc(Endpoints { from, to, radii, tilt_degrees, is_large, is_clockwise }));
            }
            b'Z' => {
                self.path.close();
                self.current = self.start;
            }
            _ => return None,
        }
        Some(Ok(()))
    }

    /// A quarter of an ellipse, clockwise from the last point as it was rounded.
    pub fn corner_to(&mut self, [rx, ry]: [f32; 2], x: f32, y: f32) -> Result<()> {
        let from =
            self.path.last_point().map_or(Point::ZERO, |last| Point::new(last.x.into(), last.y.into()));
        let (to, radii) = (Point::new(x.into(), y.into()), Vec2::new(rx.into(), ry.into()));
        self.arc(Endpoints { from, to, radii, tilt_degrees: 0.0, is_large: false, is_clockwise: true })
    }

    fn move_to(&mut self, to: Point) {
        self.path.move_to(to.x as f32, to.y as f32);
        (self.start, self.current) = (to, to);
    }

    fn line_to(&mut self, to: Point) {
        self.path.line_to(to.x as f32, to.y as f32);
        self.current = to;
    }

    fn quadratic_to(&mut self, control: Point, to: Point) {
        self.path.quad_to(control.x as f32, control.y as f32, to.x as f32, to.y as f32);
        (self.current, self.control) = (to, Control::Quadratic(control));
    }

    fn cubic_to(&mut self, [first, second, to]: [Point; 3]) {
        self.path.cubic_to(
            first.x as f32,
            first.y as f32,
            second.x as f32,
            second.y as f32,
            to.x as f32,
            to.y as f32,
        );
        (self.current, self.control) = (to, Control::Cubic(second));
    }

    fn arc(&mut self, ends: Endpoints) -> Result<()> {
        let to = ends.to;
        let Some(arc) = Arc::new(ends) else {
            self.line_to(to);
            return Ok(());
        };
        let count = arc.curve_count().max(0.0);
        self.arc_segments += count * (count / CHEAP_CURVES).max(1.0);
        let segments = self.arc_segments as u64;
        Limit::Segments.check(segments, self.limits.segments, || {
            format!("a file whose arcs are so large that they count for {segments} segments")
        })?;
        for (at, curve) in arc.curves().enumerate() {
            self.joints.extend((at > 0).then(|| self.path.len() - 1));
            self.cubic_to(curve);
        }
        self.control = Control::None;
        Ok(())
    }
}
