//! Curves, strokes and dashes against their true shapes.

use fastrand::Rng;
use isopix::kurbo::{Affine, BezPath, Circle, CubicBez, Line, ParamCurve, ParamCurveNearest, Point, Shape};
use isopix::{Antialias, Cap, Color, Join, Pixmap, RenderOptions, Scene, Stroke};

use crate::backends::{channel, mode, places};

const SIDE: u32 = 96;
/// The contract's bound on flattening, in pixels.
const TOLERANCE: f64 = 0.05;

/// Measured to chords so short that they are the curve, for this purpose.
pub fn distance_to(path: &BezPath, point: Point) -> f64 {
    let chord = |segment: &isopix::kurbo::PathSeg, step: u32| {
        Line::new(segment.eval(f64::from(step) / 300.0), segment.eval(f64::from(step + 1) / 300.0))
    };
    let squares = path
        .segments()
        .flat_map(|s| (0..300).map(move |step| chord(&s, step).nearest(point, 0.0).distance_sq));
    squares.fold(f64::INFINITY, f64::min).sqrt()
}

fn random_curve(rng: &mut Rng) -> CubicBez {
    let [a, b, c, d] = [(); 4].map(|()| Point::new(rng.f64() * 130.0 - 17.0, rng.f64() * 130.0 - 17.0));
    CubicBez::new(a, b, c, d)
}

fn render(options: &RenderOptions, build: impl FnOnce(&mut Scene)) -> Pixmap {
    let mut scene = Scene::new(SIDE, SIDE);
    build(&mut scene);
    isopix::Renderer::cpu().threads(1).render(&scene, options).unwrap()
}

/// The centre of each pixel that has a differing neighbour, and whether it is inked.
fn boundary(image: &Pixmap) -> impl Iterator<Item = (Point, bool)> {
    let differs = |x: u32, y: u32, other: (u32, u32)| {
        image.pixel(x, y) != image.pixel(other.0.min(SIDE - 1), other.1.min(SIDE - 1))
    };
    places(image)
        .filter(move |&(x, y)| {
            [(x + 1, y), (x, y + 1), (x.saturating_sub(1), y), (x, y.saturating_sub(1))]
                .iter()
                .any(|&o| differs(x, y, o))
        })
        .map(|(x, y)| (Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5), image.pixel(x, y)[3] > 0))
}

#[test]
fn filled_curves_stay_within_the_tolerance() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..30 {
        let mut path = random_curve(&mut rng).to_path(0.1);
        path.close_path();
        let image = render(&mode(Antialias::None), |scene| _ = scene.fill(&path, Color::BLACK));
        for (centre, inked) in boundary(&image) {
            assert!(
                inked == path.contains(centre) || distance_to(&path, centre) <= TOLERANCE,
                "{path:?} at {centre}"
            );
        }
    }
}

#[test]
fn a_round_pen_inks_what_is_within_its_radius() {
    let mut rng = Rng::with_seed(2);
    for width in [2.0, 7.0, 40.0].repeat(8) {
        let mut path = random_curve(&mut rng).to_path(0.1);
        let next = random_curve(&mut rng);
        path.curve_to(next.p1, next.p2, next.p3);
        let pen = Stroke::new(width).cap(Cap::Round).join(Join::Round);
        let image = render(&mode(Antialias::None), |scene| _ = scene.stroke(&path, pen, Color::BLACK));
        for (centre, inked) in boundary(&image) {
            let outside = distance_to(&path, centre) - width / 2.0;
            assert!(
                if inked { outside <= TOLERANCE } else { outside >= -TOLERANCE },
                "{path:?} at {centre}: {outside}"
            );
        }
    }
}

#[test]
fn shapes_that_share_a_curve_are_watertight() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..30 {
        let CubicBez { p1, p2, .. } = random_curve(&mut rng);
        let (top, bottom) = (Point::new(p2.x, -20.0), Point::new(p1.x, 120.0));
        let image = render(&mode(Antialias::Ssaa8), |scene| {
            for (curve, side) in [([top, p1, p2, bottom], -50.0), ([bottom, p2, p1, top], 150.0)] {
                let mut path = CubicBez::new(curve[0], curve[1], curve[2], curve[3]).to_path(0.1);
                path.line_to((side, curve[3].y));
                path.line_to((side, curve[0].y));
                scene.fill(&path, Color::rgba(0, 0, 0, 128));
            }
        });
        assert!(channel(&image, 3).iter().all(|&alpha| alpha == 128));
    }
}

#[test]
fn culling_moves_no_visible_vertex() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..12 {
        let curve = Affine::scale(6.0) * random_curve(&mut rng);
        // The curve passes through the small canvas, which is the corner of the large one.
        let curve = Affine::translate(Point::new(48.0, 48.0) - curve.eval(rng.f64())) * curve;
        let build = |scene: &mut Scene| {
            scene.fill(&curve, Color::rgb(255, 0, 0));
            scene.stroke(&curve, Stroke::new(9.0).cap(Cap::Round).dashes([17.0, 11.0], 3.0), Color::BLACK);
        };
        let large = RenderOptions::new().size(2000, 2000).region(0, 0, SIDE, SIDE);
        assert_eq!(render(&RenderOptions::new(), build), render(&large, build));
    }
}

#[test]
fn dashes_on_a_circle_have_their_share_of_its_ink() {
    let (circle, period) = (Circle::new((48.0, 48.0), 40.0), std::f64::consts::TAU * 40.0 / 12.0);
    let dashed = Stroke::new(4.0).dashes([period * 0.25, period * 0.75], 2.0);
    let image = render(&mode(Antialias::Ssaa16), |scene| _ = scene.stroke(&circle, dashed, Color::BLACK));
    let ink = channel(&image, 3).into_iter().map(f64::from).sum::<f64>() / 255.0;
    assert!((ink / (period * 3.0 * 4.0) - 1.0).abs() < 0.01, "{ink}");
}
