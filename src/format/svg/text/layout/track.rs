//! Setting a chunk along a path.

use kurbo::{CubicBez, ParamCurve, ParamCurveArclen, ParamCurveDeriv};

use super::chunk::Chunk;
use super::cluster::{self, Cluster};
use super::{line, rotation_about};
use crate::format::svg::tree::{Outline, Transform, rotation};

/// How closely a distance along a path is found, in pixels of the page or in user units, whichever are smaller.
const ACCURACY: f32 = 0.5;

/// A path that has been measured. Each is equal only to itself.
pub struct Track {
    stages: Vec<Stage>,
    /// Where text starts, along the path.
    start: f32,
    /// In user units.
    accuracy: f64,
}

/// One curve of a track, and the distances along the track at its ends.
struct Stage {
    curve: CubicBez,
    from: f64,
    to: f64,
}

impl PartialEq for Track {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Track {
    /// `magnification` is from user units to the page.
    pub fn new(outline: &Outline, start: f32, magnification: Transform) -> Self {
        let (across, down) = magnification.get_scale();
        let (accuracy, mut to) = (f64::from(ACCURACY / (across * down).sqrt().clamp(1.0, 1e9)), 0.0);
        let stages = outline.cubics().map(|curve| {
            let from = to;
            to += curve.arclen(accuracy);
            Stage { curve, from, to }
        });
        Self { stages: stages.collect(), start, accuracy }
    }

    /// Puts the middle of each cluster's baseline on the path, and gives where the pen ends. The chunk's
    /// anchor is `offset` from the track's start.
    pub(super) fn set(&self, chunk: &Chunk<'_>, clusters: &mut [Cluster], offset: f32) -> [f32; 2] {
        let (shifts, length) =
            (cluster::shifts(chunk, clusters), clusters.iter().map(|cluster| cluster.advance).sum());
        let (mut along, mut pen) = (offset + self.start + line::anchor_offset(chunk, length), [0.0; 2]);
        for (cluster, [dx, dy]) in clusters.iter_mut().zip(shifts) {
            let half_width = cluster.width / 2.0;
            let found = self.at((along + dx + half_width).into());
            along += cluster.advance;
            let Some(([x, y], degrees)) = found else {
                cluster.is_shown = false;
                continue;
            };
            cluster.place = Transform::from_translate(x - half_width, y)
                .pre_concat(rotation_about(degrees, [half_width, 0.0]))
                .pre_translate(0.0, dy + chunk.pieces[cluster.piece].drop)
                .pre_concat(rotation(chunk.letters[cluster.letter].position.degrees))
                .pre_concat(cluster.place);
            cluster.is_displaced = true;
            pen = [x + cluster.advance, y];
        }
        pen
    }

    /// The point at a distance along the path, and the path's heading there in degrees.
    fn at(&self, distance: f64) -> Option<([f32; 2], f32)> {
        let stage = self.stages.get(self.stages.partition_point(|stage| stage.to < distance));
        let Stage { curve, from, .. } = stage.filter(|_| distance >= 0.0)?;
        let t = parameter_at(curve, distance - from, self.accuracy);
        let (point, tangent) = (curve.eval(t), curve.deriv().eval(t));
        let normal_degrees = libm::atan2(tangent.x, -tangent.y).to_degrees();
        Some(([point.x as f32, point.y as f32], (normal_degrees - 90.0) as f32))
    }
}

/// The parameter at a distance along a curve, by the ITP method of Oliveira and Takahashi (2020). `kurbo`
/// has this too, but counts its steps with the platform's logarithm.
fn parameter_at(curve: &CubicBez, distance: f64, accuracy: f64) -> f64 {
    /// How far a guess is pulled towards the middle of the bracket, as a share of its width squared.
    const TRUNCATION: f64 = 0.2;
    let length = curve.arclen(accuracy);
    if distance <= 0.0 || distance >= length {
        return f64::from(distance > 0.0);
    }
    let tolerance = (accuracy / length).max(f64::EPSILON);
    let step_accuracy = accuracy / (1.0 - libm::log2(tolerance).ceil().min(0.0));
    let mut slack = tolerance * libm::exp2(libm::log2(1.0 / tolerance).ceil().max(1.0));
    // Each end of the bracket has its parameter, and how far its point is past the one that is wanted.
    let ((mut low, mut low_excess), (mut high, mut high_excess)) =
        ((0.0, -distance), (1.0, length - distance));
    let (mut last, mut walked) = (0.0_f64, 0.0);
    while high - low > 2.0 * tolerance {
        let (middle, width) = (0.5 * (low + high), high - low);
        let secant = (high_excess * low - low_excess * high) / (high_excess - low_excess);
        let (inwards, pull, radius) =
            (middle - secant, TRUNCATION * (width * width), (slack - 0.5 * width).max(0.0));
        let pulled = if pull <= inwards.abs() { secant + pull.copysign(inwards) } else { middle };
        let guess =
            if (pulled - middle).abs() <= radius { pulled } else { middle - radius.copysign(inwards) };
        walked +=
            curve.subsegment(last.min(guess)..last.max(guess)).arclen(step_accuracy).copysign(guess - last);
        (last, slack) = (guess, slack * 0.5);
        match walked - distance {
            excess if excess > 0.0 => (high, high_excess) = (guess, excess),
            excess if excess < 0.0 => (low, low_excess) = (guess, excess),
            _ => return guess,
        }
    }
    0.5 * (low + high)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parameter_at_a_distance_is_the_one_that_kurbo_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let [a, b, c, d] = [(); 4].map(|()| (random.f64() * 300.0, random.f64() * 300.0));
            let (curve, accuracy) = (CubicBez::new(a, b, c, d), 0.01 + random.f64() / 2.0);
            let distance = curve.arclen(accuracy) * (random.f64() * 1.2 - 0.1);
            assert_eq!(parameter_at(&curve, distance, accuracy), curve.inv_arclen(distance, accuracy));
        }
    }
}
