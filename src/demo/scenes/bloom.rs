//! A flower whose petals shrink geometrically, so that it looks alike at every zoom.

use std::f64::consts::TAU;

use kurbo::{Affine, BezPath, Circle, Vec2};

use super::{NIGHT, mix, palette};
use crate::{Cap, Color, Scene, Stroke};

const SIDE: u32 = 900;
const RADIUS: f64 = 408.0;
const PETALS: u32 = 1100;
/// Each petal is this much smaller than the one before, as a natural logarithm.
const SHRINK: f64 = 0.0125;
const GOLDEN_ANGLE: f64 = TAU * 0.381_966_011_250_105;

pub fn scene(seconds: f64) -> Scene {
    let mut scene = Scene::new(SIDE, SIDE);
    let to_centre = Affine::translate(Vec2::new(0.5, 0.5) * f64::from(SIDE));
    orbits(&mut scene, to_centre, seconds);
    let (whole, lit_half) = (petal(true), petal(false));
    for index in 0..PETALS {
        let depth = f64::from(index) * SHRINK;
        let breath = 1.0 + 0.035 * (seconds * 1.1 - depth * 3.0).sin();
        let turn = Affine::rotate(f64::from(index) * GOLDEN_ANGLE + seconds * 0.05);
        let place = to_centre * turn * Affine::scale(RADIUS * breath * (-depth).exp());
        let color = palette(depth * 0.27 - 0.06 + 0.04 * (seconds * 0.3).sin());
        scene.fill(&whole, mix(color, NIGHT, 0.24)).transform(place);
        scene.fill(&lit_half, color).transform(place);
        scene.stroke(&whole, 0.004, mix(color, Color::WHITE, 0.6)).transform(place);
    }
    scene
}

/// A petal that points along x and ends at 1, or the half of it on one side of its rib.
fn petal(whole: bool) -> BezPath {
    let mut path = BezPath::new();
    path.move_to((0.42, 0.0));
    path.curve_to((0.55, -0.2), (0.82, -0.19), (1.0, 0.0));
    if whole {
        path.curve_to((0.82, 0.19), (0.55, 0.2), (0.42, 0.0));
    }
    path.close_path();
    path
}

fn orbits(scene: &mut Scene, to_centre: Affine, seconds: f64) {
    for ring in 0..7 {
        let ring = f64::from(ring);
        let radius = RADIUS + 26.0 + ring * (22.0 + ring * 4.0);
        let place = to_centre * Affine::rotate(seconds * 0.12 / (1.0 + ring) + ring * 2.4);
        let color = palette(0.72 + ring * 0.09);
        let dots = Stroke::new(2.2).cap(Cap::Round).dashes([0.0, TAU * radius / 150.0], 0.0);
        scene.stroke(&Circle::new((0.0, 0.0), radius), dots, mix(color, NIGHT, 0.45)).transform(place);
        scene.fill(&Circle::new((radius, 0.0), 6.0), color).transform(place);
    }
}
