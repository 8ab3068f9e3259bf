use std::collections::BTreeMap;

use image::{GrayImage, Luma};
use isopix::classic::trace::State;
use isopix::classic::{Clip, Error, LineFilter, Pixel, SmoothAlgorithm, SmoothLine};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::*;

type Weights = BTreeMap<Pixel, u8>;

/// Fails if a pixel comes twice, or if the trace has other weights.
#[track_caller]
fn weights(line: &SmoothLine, clip: Clip) -> Weights {
    let pixels = line.pixels(clip);
    let traced = line.steps(clip).into_iter().map(|step| match step.state {
        State::Weigh { pixel, weight, .. } => (pixel, weight),
        other => panic!("{other:?}"),
    });
    assert!(traced.eq(pixels.iter().copied()), "the trace has other weights");
    let weights = Weights::from_iter(pixels.iter().copied());
    assert_eq!(weights.len(), pixels.len(), "a pixel came twice");
    weights
}

/// The filter's volume over the line's rectangle, of 255, by summing a fine grid on that rectangle.
fn integral(from: Pixel, to: Pixel, width: f64, filter: LineFilter, pixel: Pixel) -> f64 {
    const CELLS: u32 = 250;
    let height = |x: f64, y: f64| match filter {
        LineFilter::Cone => 3.0 / std::f64::consts::PI * (1.0 - (x * x + y * y).sqrt()).max(0.0),
        LineFilter::Gaussian => 2.0 / std::f64::consts::PI * (-2.0 * (x * x + y * y)).exp(),
        // The step is spread over one cell, which steadies the sum along the square's sides.
        _ => [x, y].map(|offset| ((0.5 - offset.abs()) * 60.0 + 0.5).clamp(0.0, 1.0)).iter().product(),
    };
    let [[dx, dy], [px, py]] =
        [to, pixel].map(|place| [0, 1].map(|axis| f64::from(place[axis] - from[axis])));
    let (length, [cos, sin]) = (dx.hypot(dy), [dx, dy].map(|part| part / dx.hypot(dy)));
    let near = |centre: f64, low: f64, high: f64| {
        let low = low.max(centre - 2.0);
        (low, (high.min(centre + 2.0) - low).max(0.0) / f64::from(CELLS))
    };
    let (u0, du) = near(px * cos + py * sin, 0.0, length);
    let (v0, dv) = near(py * cos - px * sin, -width / 2.0, width / 2.0);
    let cells = (0..if du * dv > 0.0 { CELLS * CELLS } else { 0 }).map(|n| {
        let (u, v) = (u0 + (f64::from(n % CELLS) + 0.5) * du, v0 + (f64::from(n / CELLS) + 0.5) * dv);
        height(u * cos - v * sin - px, u * sin + v * cos - py)
    });
    255.0 * cells.sum::<f64>() * du * dv
}

#[test]
fn every_weight_is_the_filters_integral_over_the_line_ends_included() {
    for (to, width) in [([7, 0], 1.0), ([8, 3], 1.5), ([-4, 4], 0.3), ([-2, -6], 4.2), ([1, 0], 2.0)] {
        for &filter in LineFilter::ALL {
            let line = SmoothLine::new([0, 0], to).width(width).unwrap().filter(filter);
            let found = weights(&line, Clip::ALL);
            for pixel in (-13..=13).flat_map(|x| (-13..=13).map(move |y| [x, y])) {
                let weight = found.get(&pixel).copied().unwrap_or(0);
                let exact = integral([0, 0], to, width, filter, pixel);
                assert!(
                    (f64::from(weight) - exact).abs() < 1.5,
                    "{line:?} at {pixel:?}: {weight}, not {exact}"
                );
            }
        }
    }
}

#[test]
fn gupta_and_sproulls_line_follows_the_integral_between_its_ends() {
    for &filter in LineFilter::ALL {
        let line = SmoothLine::new([0, 0], [40, -17]).width(2.5).unwrap().filter(filter);
        let middle = Clip::new(5..=35, -30..=30);
        let [exact, tabled] =
            [line, line.algorithm(SmoothAlgorithm::GuptaSproull)].map(|it| weights(&it, middle));
        for pixel in exact.keys().chain(tabled.keys()) {
            let [a, b] = [&exact, &tabled].map(|weights| weights.get(pixel).copied().unwrap_or(0));
            assert!(a.abs_diff(b) <= 2, "{filter} at {pixel:?}: {b}, not {a}");
        }
    }
}

#[test]
fn wus_line_shares_each_column_between_two_pixels() {
    let mut image = GrayImage::new(6, 3);
    SmoothLine::new([0, 0], [5, 2]).algorithm(SmoothAlgorithm::Wu).draw(&mut image, Luma([255]));
    let rows: Vec<_> = image.chunks(6).collect();
    assert_eq!(rows, [[255, 153, 51, 0, 0, 0], [0, 102, 204, 204, 102, 0], [0, 0, 0, 51, 153, 255]]);
}

#[test]
fn the_trace_gives_each_pixels_distance() {
    for algorithm in [SmoothAlgorithm::Area, SmoothAlgorithm::GuptaSproull] {
        let steps = SmoothLine::new([0, 0], [8, 6]).algorithm(algorithm).steps(Clip::ALL);
        assert!(steps.len() > 20);
        for step in steps {
            let State::Weigh { pixel: [x, y], distance, .. } = step.state else { panic!("{step:?}") };
            assert!((distance.to_f64() - f64::from(6 * x - 8 * y).abs() / 10.0).abs() < 1e-9);
        }
    }
}

#[test]
fn a_bad_width_is_named() {
    for width in [0.0, -1.0, 1025.0, f64::NAN] {
        assert_eq!(
            SmoothLine::new([0, 0], [1, 1]).width(width),
            Err(Error::SmoothWidth(format!("{width:?}")))
        );
    }
}

fn styles() -> impl Strategy<Value = (SmoothAlgorithm, LineFilter, f64)> {
    (select(SmoothAlgorithm::ALL), select(LineFilter::ALL), 0.05..9.0)
}

fn line(
    from: Pixel,
    to: Pixel,
    (algorithm, filter, width): (SmoothAlgorithm, LineFilter, f64),
) -> SmoothLine {
    SmoothLine::new(from, to).algorithm(algorithm).filter(filter).width(width).unwrap()
}

#[track_caller]
fn assert_crops(line: &SmoothLine, outer: Clip, inner: Clip) {
    let mut expected = weights(line, outer);
    expected.retain(|&pixel, _| inner.contains(pixel));
    assert_eq!(weights(line, inner), expected);
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn a_clipped_line_is_a_crop(from in pixel(20), to in pixel(20), style in styles(), clip in clip(20)) {
        assert_crops(&line(from, to, style), Clip::ALL, clip);
    }

    #[test]
    fn a_line_equals_its_reverse(from in pixel(20), to in pixel(20), style in styles()) {
        prop_assert_eq!(weights(&line(from, to, style), Clip::ALL), weights(&line(to, from, style), Clip::ALL));
    }

    #[test]
    fn extreme_lines_cost_what_is_visible(from in extreme_pixel(), to in extreme_pixel(), style in styles()) {
        let line = line(from, to, style);
        prop_assert!(from == to || !weights(&line, around(to, 5)).is_empty());
        assert_crops(&line, around(to, 12), around(to, 5));
    }
}
