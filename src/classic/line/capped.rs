//! Caps and joins for the line brush.
//!
//! The brush stamps its usual runs, but they are cut where a dash or a line ends. Then each end
//! gets the piece that the runs could not reach, and each corner the piece that fills its notch.

use std::ops::RangeInclusive;

use super::band::{Band, HalfPlane, Piece, Side};
use super::segment::Line;
use super::stepper::LineStepper;
use crate::classic::grid::WidePixel;
use crate::classic::pen::{Distance, OutlinePixel, Stamper};
use crate::classic::trace::{Observer, Step};
use crate::classic::{LineCap, LineJoin};

/// The cosine of the sharpest turn that is mitred. Its point is four times as long as the line is thick.
const SHARPEST_MITER: f64 = -7.0 / 8.0;
/// A bevel's direction is rounded to this many parts of a pixel.
const BEVEL_SCALE: f64 = (1 << 20) as f64;

/// What lies past one end of a dash.
#[derive(Clone, Copy)]
enum End {
    Cap,
    /// The next line of a polyline.
    Corner,
}

/// Strokes lines that follow on from each other.
pub(super) fn stroke(lines: &[Line], closed: bool, stamper: &mut Stamper, observer: &mut impl Observer) {
    let (pen, bands) =
        (stamper.pen, lines.iter().map(|line| Band::new(line, stamper.pen.width)).collect::<Vec<_>>());
    let mut starts = vec![Distance::default()];
    for line in lines {
        let (steps, step) = line.steps_for(pen);
        starts.push(starts[starts.len() - 1].after(steps, step));
    }
    let is_drawn = |vertex: usize| pen.style.draws(starts[vertex].position());
    let is_ring = closed && is_drawn(0) && is_drawn(lines.len());
    let end_at =
        |vertex: usize| if is_ring || (1..lines.len()).contains(&vertex) { End::Corner } else { End::Cap };
    for (index, line) in lines.iter().enumerate() {
        stroke_line(
            line,
            &bands[index],
            starts[index],
            [end_at(index), end_at(index + 1)],
            stamper,
            observer,
        );
        if let End::Corner = end_at(index + 1)
            && is_drawn(index + 1)
            // In a ring, the first line follows the last.
            && let Some(piece) = join(line, &bands[index], &bands[(index + 1) % lines.len()], pen.join)
        {
            paint("join", [piece], stamper, observer);
        }
    }
}

fn stroke_line(
    line: &Line,
    band: &Band,
    start: Distance,
    ends: [End; 2],
    stamper: &mut Stamper,
    observer: &mut impl Observer,
) {
    let (last_step, step) = line.steps_for(stamper.pen);
    let (style, position) = (stamper.pen.style, |index: i64| start.after(index, step).position());
    // A dash that the clip cuts short gets its cap so far outside that none of it is seen.
    let mut stepper = LineStepper::new(line, stamper.clip.grown(band.width + 2));
    while let Some(first) = stepper.steps.clone().next() {
        if !style.draws(position(first)) {
            observer.observe(|| Step::plot(stepper.pixel, stepper.variables(), Vec::new()));
            stepper.advance();
            continue;
        }
        let last =
            stepper.steps.clone().find(|&index| !style.draws(position(index))).unwrap_or(stepper.steps.end)
                - 1;
        let ends =
            [if first == 0 { ends[0] } else { End::Cap }, if last == last_step { ends[1] } else { End::Cap }];
        stroke_dash(&mut stepper, band, first..=last, ends, position(first), stamper, observer);
    }
}

/// Takes the stepper over the dash's steps. `position` is that of any of them.
fn stroke_dash(
    stepper: &mut LineStepper,
    band: &Band,
    steps: RangeInclusive<i64>,
    ends: [End; 2],
    position: i64,
    stamper: &mut Stamper,
    observer: &mut impl Observer,
) {
    let (cap, join) = (stamper.pen.cap, stamper.pen.join);
    let tips = [(*steps.start(), Side::Start), (*steps.end(), Side::End)];
    let cuts = [0, 1].map(|index| {
        let (step, side) = tips[index];
        match (ends[index], cap) {
            (End::Corner, _) => (join != LineJoin::None).then(|| band.up_to(step, side)),
            (End::Cap, LineCap::None) => None,
            (End::Cap, LineCap::Butt | LineCap::Round) => Some(band.butt(step, side)),
            (End::Cap, LineCap::Projecting) => Some(band.projecting(step, side)),
        }
    });
    let finish = |index: usize, origin: WidePixel, stamper: &mut Stamper, observer: &mut _| {
        let ((step, side), Some(cut)) = (tips[index], cuts[index]) else { return };
        let piece = |sides: &[HalfPlane], disc| Piece {
            origin,
            reach: band.width + 1,
            sides: [&band.borders, sides].concat(),
            disc,
        };
        let missed: Vec<_> = cuts.into_iter().flatten().chain([band.past_run(step, side)]).collect();
        let is_cap = matches!(ends[index], End::Cap);
        let half_disc = (is_cap && cap == LineCap::Round)
            .then(|| piece(&[cut.complement()], Some((band.middle(), band.thickness() / 2.0))));
        paint(
            if is_cap { "cap" } else { "corner" },
            [piece(&missed, None)].into_iter().chain(half_disc),
            stamper,
            observer,
        );
    };
    finish(0, stepper.pixel, stamper, observer);
    let mut pixel = stepper.pixel;
    for _ in steps {
        pixel = stepper.pixel;
        let mut spans = stamper.spans_of([OutlinePixel { pixel, position, steep: band.steep }]);
        spans.retain_mut(|span| {
            cuts.iter().flatten().all(|side| side.cut(*span).map(|kept| *span = kept).is_some())
        });
        spans.iter().for_each(|&span| stamper.cover(span));
        observer.observe(|| Step::plot(pixel, stepper.variables(), spans));
        stepper.advance();
    }
    finish(1, pixel, stamper, observer);
}

/// The piece between the end of one line and the start of the next. A miter is what their two bands
/// share there, and the other joins are parts of it.
fn join(line: &Line, before: &Band, after: &Band, join: LineJoin) -> Option<Piece> {
    let (origin, [a, b]) = (after.start, [before.direction(), after.direction()]);
    if join == LineJoin::None || a == b {
        return None;
    }
    let wedge =
        [before.up_to(line.last_step(), Side::End), after.up_to(0, Side::Start)].map(HalfPlane::complement);
    let sides = [before.borders, after.borders, wedge].concat();
    let mut piece = Piece { origin, reach: 2 * before.width + 4, sides, disc: None };
    let center = [0, 1].map(|axis| before.middle()[axis].min(after.middle()[axis]));
    let (radius, cosine) = (before.thickness().max(after.thickness()) / 2.0, a[0] * b[0] + a[1] * b[1]);
    if join == LineJoin::Round {
        piece.disc = Some((center, radius));
    } else if join == LineJoin::Bevel || cosine < SHARPEST_MITER {
        let outwards = [a[0] - b[0], a[1] - b[1]];
        let length = (outwards[0] * outwards[0] + outwards[1] * outwards[1]).sqrt();
        let [x, y] = outwards.map(|part| part / length);
        let depth = radius * ((1.0 + cosine).max(0.0) / 2.0).sqrt() + x * center[0] + y * center[1];
        let [x, y, depth] = [x, y, depth].map(|value| -(value * BEVEL_SCALE).round() as i128);
        piece.sides.push(HalfPlane::new(origin, [x, y], depth));
    }
    Some(piece)
}

fn paint(
    part: &'static str,
    pieces: impl IntoIterator<Item = Piece>,
    stamper: &mut Stamper,
    observer: &mut impl Observer,
) {
    let mut spans = Vec::new();
    pieces.into_iter().for_each(|piece| spans.extend(piece.spans(stamper.clip)));
    spans.iter().for_each(|&span| stamper.cover(span));
    if !spans.is_empty() {
        observer.observe(|| Step::paint(part, spans));
    }
}
