//! From a gradient of CSS to the paint that fills a box with it.

use std::f64::consts::TAU;

use kurbo::{Affine, Point, Rect, Vec2};

use crate::format::svg::css::{self, Course};
use crate::format::svg::tree::{Gradient, Paint, single};
use crate::{Color, Spread};

/// The straight pieces of sRGB that stand for an interval which is mixed in any other way.
const PIECES: u32 = 32;
/// In pixels. A shorter radius or period cannot be seen.
const SHORTEST: f64 = 1.0 / 1024.0;

/// An offset, which is 1 at the end of the gradient's line, radius or turn, and the colour there.
type Stop = (f64, Color);

/// `area` must have a size.
pub fn gradient_paint(gradient: &css::Gradient, area: Rect) -> Paint {
    let size = area.size();
    let line = |way: Vec2| {
        let length = (size.width * way.x).abs() + (size.height * way.y).abs();
        let (stops, end) = ramp(gradient, length, false);
        let start = size.to_rect().center() - way * (length / 2.0);
        (crate::Gradient::linear(start, start + way * (length * end)), stops, Affine::IDENTITY)
    };
    let (shape, stops, place) = match gradient.course {
        Course::Angle(degrees) => {
            let (sine, cosine) = libm::sincos(degrees.to_radians());
            line(Vec2::new(sine, -cosine))
        }
        Course::ToCorner([x, y]) => {
            let way = Vec2::new(x * size.height, y * size.width);
            line(way / way.hypot2().sqrt())
        }
        Course::Radial(radii, centre) => {
            let centre = centre.within(size);
            let Vec2 { x, y } = radii.about(centre, size);
            let (x, y) = (x.max(SHORTEST), y.max(SHORTEST));
            let (stops, end) = ramp(gradient, x, true);
            let place = Affine::scale_non_uniform(1.0, y / x).then_translate(centre.to_vec2());
            (crate::Gradient::radial(Point::ZERO, x * end), stops, place)
        }
        Course::Conic(degrees, centre) => {
            let ((stops, end), start) = (ramp(gradient, 360.0, false), (degrees - 90.0).to_radians());
            (crate::Gradient::sweep(centre.within(size), start, start + TAU * end), stops, Affine::IDENTITY)
        }
    };
    let spread = if gradient.repeats { Spread::Repeat } else { Spread::Pad };
    let colors = stops.into_iter().fold(shape.spread(spread), |all, (offset, color)| all.stop(offset, color));
    let transform = single(place.then_translate(area.origin().to_vec2()));
    Paint::Gradient(Gradient { colors, transform, is_in_box: false }.into())
}

/// The most stops that [`gradient_paint`] makes.
pub fn most_stops(gradient: &css::Gradient) -> usize {
    gradient.stops.len() * PIECES as usize
}

/// Stops from 0 to 1, and the offset that 1 stands for. `is_open` is whether offsets past 1 can be seen.
fn ramp(gradient: &css::Gradient, length: f64, is_open: bool) -> (Vec<Stop>, f64) {
    let mut stops = straight_stops(gradient, length);
    let (first, last) = (stops[0], stops[stops.len() - 1]);
    let period = last.0 - first.0;
    let end = match gradient.repeats {
        true if period * length < SHORTEST => return (vec![(0.0, last.1), (1.0, last.1)], 1.0),
        true => {
            // Two periods hold the one that starts at 0.
            let shift = first.0.rem_euclid(period) - first.0;
            let copy = |shift: f64| stops.iter().map(move |&(offset, color)| (offset + shift, color));
            stops = copy(shift - period).chain(copy(shift)).collect();
            period
        }
        false if is_open => last.0.max(1.0),
        false => 1.0,
    };
    let inside = stops.iter().filter(|(offset, _)| (0.0..=end).contains(offset));
    let start = color_before(&stops, stops.partition_point(|stop| stop.0 <= 0.0), 0.0);
    let finish = color_before(&stops, stops.partition_point(|stop| stop.0 <= end), end);
    let inside = inside.filter(|(offset, _)| *offset > 0.0).map(|&(offset, color)| (offset / end, color));
    ([(0.0, start)].into_iter().chain(inside).chain([(1.0, finish)]).collect(), end)
}

/// The colour at an offset, of which `next` is the first stop further on.
fn color_before(stops: &[Stop], next: usize, offset: f64) -> Color {
    let (from, to) = (stops[next.saturating_sub(1)], stops[next.min(stops.len() - 1)]);
    let share = if to.0 > from.0 { (offset - from.0) / (to.0 - from.0) } else { 0.0 };
    let [from, to]: [[u8; 4]; 2] = [from.1.into(), to.1.into()];
    let mix = |at: usize| f64::from(from[at]) + (f64::from(to[at]) - f64::from(from[at])) * share;
    Color::from([0, 1, 2, 3].map(|at| mix(at).round() as u8))
}

/// Stops between which a scene's gradient, which mixes straight sRGB, gives the colours that CSS asks for.
fn straight_stops(gradient: &css::Gradient, length: f64) -> Vec<Stop> {
    let offsets = offsets(gradient, length);
    let mut stops = Vec::new();
    if let [only] = &gradient.stops[..] {
        stops.push((offsets[0], Color::from_css(only.color)));
    }
    for (pair, ends) in gradient.stops.windows(2).zip(offsets.windows(2)) {
        let (start, width) = (ends[0], ends[1] - ends[0]);
        let [from, to] = [pair[0].color, pair[1].color].map(Color::from_css);
        let is_straight = gradient.mixing.is_srgb() && from.a == to.a && pair[1].hint.is_none();
        if is_straight || width == 0.0 {
            stops.extend([(ends[0], from), (ends[1], to)]);
            continue;
        }
        let halfway = pair[1].hint.map_or(0.5, |hint| (hint.of(length) / length - start) / width);
        let power = libm::log(halfway.clamp(1e-9, 1.0 - 1e-9)) / libm::log(0.5);
        let mix = gradient.mixing.between(pair[0].color, pair[1].color);
        stops.extend((0..=PIECES).map(|piece| {
            let share = f64::from(piece) / f64::from(PIECES);
            // A transparent end has no colour of its own, so it takes that of its neighbourhood.
            let color = Color::from_css(mix(share.clamp(1e-4, 1.0 - 1e-4)));
            ((start + width * libm::pow(share, power)).min(ends[1]), color)
        }));
    }
    stops
}

/// None is less than the one before it, and those that are not stated are spread evenly.
fn offsets(gradient: &css::Gradient, length: f64) -> Vec<f64> {
    let mut offsets: Vec<f64> = Vec::new();
    for (at, stop) in gradient.stops.iter().enumerate() {
        let stated = stop.offset.map(|offset| offset.of(length) / length);
        let at_end = (at == 0).then_some(0.0).or((at + 1 == gradient.stops.len()).then_some(1.0));
        let Some(own) = stated.or(at_end) else { continue };
        let (before, steps) = (offsets.last().copied().unwrap_or(own), at + 1 - offsets.len());
        let own = own.max(before);
        offsets.extend((1..steps).map(|step| before + (own - before) * step as f64 / steps as f64));
        offsets.push(own);
    }
    offsets
}
