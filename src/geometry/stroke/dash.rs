//! Cutting a contour into dashes.
//!
//! A dash's place follows from its number and the length of the path before it, never from the
//! dashes before it. So those out of view are skipped at no cost, and skipping moves no other.

use super::centre_line::Stroker;
use super::piece::Piece;
use crate::geometry::cubic::Cubic;
use crate::geometry::fault::Fault;
use crate::geometry::path::{Contour, Segment};
use crate::geometry::units::length;
use crate::geometry::viewport::Viewport;
use crate::style::stroke::Stroke;

/// A curve is dashed in stretches no longer than this, in pixels, so that little unseen is dashed.
const LONGEST_STRETCH: f64 = 512.0;
/// A stretch shorter than this, in pixels, is measured well enough however it bends.
const SHORTEST_STRETCH: f64 = 0.1;
const SEGMENTS_PER_DASH: f64 = 4.0;

/// Distances are in the path's own units, from the start of a period of the pattern.
pub(super) struct Dasher {
    /// Where each dash of a period starts and ends.
    dashes: Vec<(f64, f64)>,
    period: f64,
    offset: f64,
    viewport: Viewport,
    pixels_per_unit: f64,
}

/// A contour while it is being dashed.
struct DashedContour<'a, 's, 'w> {
    dasher: &'a Dasher,
    stroker: &'a mut Stroker<'s, 'w>,
    /// How far the dash in the stroker has come.
    inked_to: Option<f64>,
    /// Whether the dash in the stroker began with a closed contour.
    on_first_dash: bool,
    /// That dash, held back because the last one may run into it.
    first_dash: Vec<Piece>,
}

/// A line or a gentle curve, and the distances at its ends.
#[derive(Clone, Copy)]
struct Stretch {
    segment: Segment,
    start: f64,
    end: f64,
    at_corner: bool,
}

impl Dasher {
    /// `None` if the stroke is solid.
    pub fn new(style: &Stroke, viewport: Viewport, pixels_per_unit: f64) -> Option<Self> {
        if style.dashes.is_empty() {
            return None;
        }
        // As in SVG, an odd list is repeated to make it even.
        let lengths = style.dashes.repeat(1 + style.dashes.len() % 2);
        let (mut dashes, mut period) = (Vec::new(), 0.0);
        for pair in lengths.chunks_exact(2) {
            dashes.push((period, period + pair[0]));
            period = period + pair[0] + pair[1];
        }
        let offset = style.dash_offset.rem_euclid(period);
        (period > 0.0).then_some(Self { dashes, period, offset, viewport, pixels_per_unit })
    }

    pub fn dash(&self, contour: Contour, stroker: &mut Stroker) -> Result<(), Fault> {
        let mut dashed = DashedContour {
            dasher: self,
            stroker,
            inked_to: None,
            on_first_dash: contour.closed,
            first_dash: Vec::new(),
        };
        let mut start = self.offset;
        for segment in contour.segments() {
            let end = start
                + match segment {
                    Segment::Line(from, to) => length(to - from),
                    Segment::Cubic(curve) => curve.length(),
                };
            dashed.follow(Stretch { segment, start, end, at_corner: true })?;
            start = end;
        }
        if start == self.offset && self.dashes.iter().any(|dash| (dash.0..=dash.1).contains(&start)) {
            dashed.stroker.mark_if_empty(contour.points[0], kurbo::Vec2::ZERO);
        }
        dashed.finish(start)
    }
}

impl DashedContour<'_, '_, '_> {
    fn follow(&mut self, stretch: Stretch) -> Result<(), Fault> {
        let Stretch { start, end, .. } = stretch;
        if start >= end {
            return Ok(());
        }
        match stretch.segment {
            Segment::Line(from, to) => match self.dasher.viewport.visible_part(from, to) {
                Some((enter, leave)) => {
                    self.dash_between(stretch, start + (end - start) * enter, start + (end - start) * leave)
                }
                None => Ok(()),
            },
            Segment::Cubic(curve) if self.dasher.viewport.misses(curve.0) => Ok(()),
            Segment::Cubic(curve) => self.follow_curve(curve, stretch),
        }
    }

    fn follow_curve(&mut self, curve: Cubic, stretch: Stretch) -> Result<(), Fault> {
        let Stretch { start, end, .. } = stretch;
        let size = curve.hull_length();
        let pixels = size * self.dasher.pixels_per_unit;
        let is_rounding_error = size <= length(curve.0[0].to_vec2()) * 1e-13;
        if pixels < SHORTEST_STRETCH || is_rounding_error || (pixels < LONGEST_STRETCH && curve.is_gentle()) {
            return self.dash_between(stretch, start, end);
        }
        // A pen far wider than the canvas sees all of a long curve, so stretches count as segments.
        self.stroker.writer.count_segments(1)?;
        let (first, second) = curve.halves();
        let middle = (start + first.length()).min(end);
        self.follow(Stretch { segment: Segment::Cubic(first), end: middle, ..stretch })?;
        self.follow(Stretch { segment: Segment::Cubic(second), start: middle, end, at_corner: false })
    }

    /// Draws the stretch's share of each dash that touches the distances `from..=to`.
    fn dash_between(&mut self, stretch: Stretch, from: f64, to: f64) -> Result<(), Fault> {
        let Dasher { dashes, period, .. } = self.dasher;
        let periods = (to - from) / period;
        self.stroker.writer.check_room(periods.floor() * dashes.len() as f64 * SEGMENTS_PER_DASH)?;
        let first_period = (from / period).floor();
        for index in 0..periods as u64 + 2 {
            let base = (first_period + index as f64) * period;
            let passed = dashes.partition_point(|dash| base + dash.1 < from);
            for dash in dashes[passed..].iter().take_while(|dash| base + dash.0 <= to) {
                self.ink(stretch, base + dash.0, base + dash.1)?;
            }
        }
        Ok(())
    }

    fn ink(&mut self, stretch: Stretch, dash_start: f64, dash_end: f64) -> Result<(), Fault> {
        let (from, to) = (dash_start.max(stretch.start), dash_end.min(stretch.end));
        let is_dot = dash_start == dash_end && (stretch.start..stretch.end).contains(&dash_start);
        if from >= to && !is_dot {
            return Ok(());
        }
        if self.inked_to != Some(from) || dash_start >= from {
            self.end_dash()?;
            self.on_first_dash &= from == self.dasher.offset && self.inked_to.is_none() && !is_dot;
        }
        self.inked_to = Some(to);
        let fraction = |distance: f64| (distance - stretch.start) / (stretch.end - stretch.start);
        let (segment, start, tangent) = match stretch.segment {
            Segment::Line(a, b) => {
                let heading = (b - a) / length(b - a);
                let at = |d: f64| if d == stretch.end { b } else { a + heading * (d - stretch.start) };
                (Segment::Line(at(from), at(to)), at(from), heading)
            }
            Segment::Cubic(curve) => {
                let (t0, t1) = (curve.parameter_at(fraction(from)), curve.parameter_at(fraction(to)));
                let tangent = if t0 == 0.0 { curve.start_tangent() } else { curve.velocity(t0) };
                (Segment::Cubic(curve.part(t0, t1)), curve.at(t0), tangent)
            }
        };
        if !is_dot {
            self.stroker.add(segment, stretch.at_corner)?;
        }
        self.stroker.mark_if_empty(start, tangent);
        Ok(())
    }

    fn end_dash(&mut self) -> Result<(), Fault> {
        if self.on_first_dash && self.inked_to.is_some() {
            self.first_dash = std::mem::take(&mut self.stroker.pieces);
        }
        self.stroker.finish(false)
    }

    fn finish(mut self, contour_end: f64) -> Result<(), Fault> {
        let reaches_end = self.inked_to == Some(contour_end);
        if reaches_end && self.on_first_dash {
            return self.stroker.finish(true);
        }
        if !reaches_end {
            self.stroker.finish(false)?;
        }
        self.stroker.pieces.append(&mut self.first_dash);
        self.stroker.finish(false)
    }
}
