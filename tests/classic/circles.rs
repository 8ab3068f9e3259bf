use isopix::classic::trace::State;
use isopix::classic::{
    Circle, CircleAlgorithm, Clip, Ellipse, EllipseAlgorithm, Error, MAX_DDA_RADIUS, Pixel, Shape,
};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::*;

const EXACT: [CircleAlgorithm; 3] =
    [CircleAlgorithm::Equation, CircleAlgorithm::Midpoint, CircleAlgorithm::Bresenham];

fn circle(radius: u32, algorithm: CircleAlgorithm) -> Circle {
    Circle::new([0, 0], radius).algorithm(algorithm).unwrap()
}

/// Each row, from its first pixel to its last, within the clip's columns.
fn filled_rows(outline: &Pixels, clip: Clip) -> Pixels {
    let rightmost: std::collections::BTreeMap<_, _> = outline.iter().map(|&[x, y]| (y, x)).collect();
    let rows = rightmost.into_iter().filter(|&(y, x)| (-x..=x).any(|x| clip.contains([x, y])));
    rows.flat_map(|(y, x)| (-x..=x).map(move |x| [x, y])).filter(|&pixel| clip.contains(pixel)).collect()
}

#[track_caller]
fn assert_closed_and_symmetric(outline: &Pixels, [a, b]: [u32; 2]) {
    assert!(is_connected(outline), "radii {a}, {b}");
    assert_eq!(&mapped(outline, |[x, y]| [-x, y]), outline);
    assert_eq!(&mapped(outline, |[x, y]| [x, -y]), outline);
    assert!(outline.contains(&[a as i32, 0]) && outline.contains(&[0, b as i32]), "radii {a}, {b}");
    assert!(outline.iter().all(|[x, y]| x.unsigned_abs() <= a && y.unsigned_abs() <= b), "radii {a}, {b}");
}

/// Whether the true ellipse passes within a pixel, on each axis, of the pixel's centre.
fn is_near_ellipse(pixel: Pixel, radii: [u32; 2]) -> bool {
    let level = |shift: f64| -> f64 {
        let term =
            |axis: usize| (f64::from(pixel[axis]).abs() + shift).max(0.0) / f64::from(radii[axis]).max(1e-9);
        term(0).hypot(term(1))
    };
    level(-1.0) <= 1.0 && level(1.0) >= 1.0
}

#[test]
fn the_worked_example_has_radius_8() {
    for algorithm in EXACT {
        let art = "
            ........#
            ........#
            ........#
            .......#.
            .......#.
            ......#..
            .....#...
            ...##....
            ###......";
        assert_art(&circle(8, algorithm), art);
    }
    let plots = |algorithm| -> Vec<String> {
        let describe = |state| match state {
            State::Plot { pixel: [x, y], variables, .. } => format!("({x},{y}) {}", variables[0].value),
            other => panic!("{other:?}"),
        };
        circle(8, algorithm).steps(Clip::ALL).into_iter().map(|step| describe(step.state)).collect()
    };
    assert_eq!(
        plots(CircleAlgorithm::Midpoint).join(", "),
        "(0,8) -7, (1,8) -4, (2,8) 1, (3,7) -6, (4,7) 3, (5,6) 2"
    );
    assert_eq!(
        plots(CircleAlgorithm::Bresenham).join(", "),
        "(0,8) -14, (1,8) -11, (2,8) -6, (3,7) -12, (4,7) -3, (5,6) -3, (6,5) 1, (7,4) 9, (7,3) 4, \
         (8,2) 18, (8,1) 17, (8,0) 18"
    );
}

#[test]
fn every_small_circle_is_round_closed_and_symmetric() {
    for radius in 0..64 {
        let midpoint = pixels(&Circle::new([0, 0], radius), Clip::ALL);
        for &algorithm in CircleAlgorithm::ALL {
            let outline = pixels(&circle(radius, algorithm), Clip::ALL);
            assert_closed_and_symmetric(&outline, [radius; 2]);
            assert_eq!(mapped(&outline, |[x, y]| [y, x]), outline);
            assert!(outline.iter().all(|&pixel| is_near_ellipse(pixel, [radius; 2])), "{algorithm} {radius}");
            assert!(outline == midpoint || !EXACT.contains(&algorithm), "{algorithm} {radius}");
            if radius < 32 {
                assert_eq!(
                    pixels(&circle(radius, algorithm).filled(), Clip::ALL),
                    filled_rows(&outline, Clip::ALL)
                );
            }
        }
    }
}

#[test]
fn every_small_ellipse_is_closed_and_symmetric() {
    for radii in (0..22).flat_map(|a| (0..22).map(move |b| [a, b])) {
        for &algorithm in EllipseAlgorithm::ALL {
            let ellipse = Ellipse::new([0, 0], radii).algorithm(algorithm).unwrap();
            let outline = pixels(&ellipse, Clip::ALL);
            assert_closed_and_symmetric(&outline, radii);
            assert!(outline.iter().all(|&pixel| is_near_ellipse(pixel, radii)), "{algorithm} {radii:?}");
            assert_eq!(pixels(&ellipse.filled(), Clip::ALL), filled_rows(&outline, Clip::ALL));
        }
    }
}

#[test]
fn a_flat_ellipse_reaches_its_ends() {
    let art = "
        ...###################################...
        ###...................................###
        ...###################################...";
    assert_art(&Ellipse::new([20, 1], [20, 1]), art);
}

#[test]
fn a_large_ellipse_does_not_overflow() {
    assert_art(&Ellipse::new([-1496, 4], [1500, 800]), &"....#... ".repeat(9));
}

#[test]
fn dda_states_its_limit_and_is_sound_up_to_it() {
    let (most, too_large) = (MAX_DDA_RADIUS, Error::RadiusTooLargeForDda(MAX_DDA_RADIUS + 1));
    assert_eq!(Circle::new([0, 0], most + 1).algorithm(CircleAlgorithm::Dda), Err(too_large.clone()));
    assert_eq!(Ellipse::new([0, 0], [1, most + 1]).algorithm(EllipseAlgorithm::Dda), Err(too_large));
    let quadrant = Clip::new(0..=i32::MAX, 0..=i32::MAX);
    let ellipse = Ellipse::new([0, 0], [most; 2]).algorithm(EllipseAlgorithm::Dda).unwrap();
    for outline in
        [circle(most, CircleAlgorithm::Dda).pixels(quadrant).collect(), ellipse.pixels(quadrant).collect()]
    {
        assert!(is_connected(&outline) && outline.iter().all(|&pixel| is_near_ellipse(pixel, [most; 2])));
    }
}

/// A pixel near the ellipse about `center`, if that has `i32` coordinates.
fn on_ellipse(center: Pixel, radii: [u32; 2], turns: f64) -> Option<Pixel> {
    let (sine, cosine) = (turns * std::f64::consts::TAU).sin_cos();
    let coordinate = |axis: usize, share: f64| {
        i32::try_from(i64::from(center[axis]) + (f64::from(radii[axis]) * share).round() as i64).ok()
    };
    Some([coordinate(0, cosine)?, coordinate(1, sine)?])
}

fn turns() -> impl Strategy<Value = f64> {
    prop_oneof![0.0..1.0, (0..8).prop_map(|eighths| f64::from(eighths) / 8.0)]
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn a_clipped_circle_is_a_crop(radius in 0..2000_u32, algorithm in select(CircleAlgorithm::ALL), at: Index, reach in 0..5) {
        let circle = circle(radius, algorithm);
        let whole: Pixels = circle.pixels(Clip::ALL).collect();
        let clip = around(*whole.iter().nth(at.index(whole.len())).unwrap(), reach * reach);
        prop_assert_eq!(pixels(&circle, clip), crop(&whole, clip));
        prop_assert_eq!(pixels(&circle.filled(), clip), filled_rows(&whole, clip));
    }

    #[test]
    fn a_clipped_ellipse_is_a_crop(radii in [extreme_size(2000).boxed(), (0..2000_u32).boxed()], swap: bool, at: Index, reach in 0..5) {
        let ellipse = Ellipse::new([0, 0], if swap { [radii[1], radii[0]] } else { radii });
        let whole: Pixels = ellipse.pixels(Clip::ALL).collect();
        let clip = around(*whole.iter().nth(at.index(whole.len())).unwrap(), reach * reach);
        prop_assert!(is_connected(&whole));
        prop_assert_eq!(pixels(&ellipse, clip), crop(&whole, clip));
        prop_assert_eq!(pixels(&ellipse.filled(), clip), filled_rows(&whole, clip));
    }
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn extreme_circles_cost_what_is_visible(center in extreme_pixel(), radius in extreme_size(u32::MAX), turns in turns()) {
        let at = on_ellipse(center, [radius; 2], turns);
        let (inner, outer) = (around(at.unwrap_or(center), 3), around(at.unwrap_or(center), 9));
        let midpoint = pixels(&Circle::new(center, radius), inner);
        prop_assert!(at.is_none() || !midpoint.is_empty());
        for algorithm in EXACT.into_iter().chain([CircleAlgorithm::Polar]) {
            let circle = Circle::new(center, radius).algorithm(algorithm).unwrap();
            prop_assert!(algorithm == CircleAlgorithm::Polar || pixels(&circle, inner) == midpoint);
            assert_clip_is_a_crop(&circle, outer, inner);
            prop_assert!(pixels(&circle.filled(), inner).is_superset(&pixels(&circle, inner)));
        }
    }

    #[test]
    fn extreme_ellipses_cost_what_is_visible(
        center in extreme_pixel(),
        radii in [extreme_size(u32::MAX), extreme_size(u32::MAX)],
        turns in turns(),
    ) {
        let (ellipse, at) = (Ellipse::new(center, radii), on_ellipse(center, radii, turns));
        let (inner, outer) = (around(at.unwrap_or(center), 3), around(at.unwrap_or(center), 9));
        let outline = pixels(&ellipse, inner);
        prop_assert!(at.is_none() || !outline.is_empty());
        assert_clip_is_a_crop(&ellipse, outer, inner);
        prop_assert!(pixels(&ellipse.filled(), inner).is_superset(&outline));
    }
}
