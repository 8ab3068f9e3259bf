use isopix::classic::trace::State;
use isopix::classic::{Clip, ConicAlgorithm, Error, Hyperbola, Opening, Parabola, Shape};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::*;

#[test]
fn a_parabola_opens_each_way() {
    assert_art(&Parabola::new([3, 4], [3, 4], Opening::Up), "#.....# #.....# .#...#. .#...#. ..###..");
    assert_art(&Parabola::new([3, 0], [3, 4], Opening::Down), "..###.. .#...#. .#...#. #.....# #.....#");
    assert_art(&Parabola::new([0, 2], [4, 2], Opening::Right), "...## .##.. #.... .##.. ...##");
    assert_art(&Parabola::new([4, 2], [4, 2], Opening::Left), "##... ..##. ....# ..##. ##...");
}

#[test]
fn a_hyperbola_has_two_branches_or_one() {
    let hyperbola = Hyperbola::new([4, 3], [2, 2], 3, Opening::Right).unwrap();
    let art = "
        #.......#
        .#.....#.
        ..#...#..
        ..#...#..
        ..#...#..
        .#.....#.
        #.......#";
    assert_art(&hyperbola, art);
    assert_art(&hyperbola.both_branches(false), "........# .......#. ......#.. ......#..");
    assert_eq!(Hyperbola::new([0, 0], [2, 0], 3, Opening::Up), Err(Error::HyperbolaSize(0)));
}

/// Whether y = f(|x|), which grows with |x|, passes within a pixel of each pixel's centre on each axis.
fn follows(outline: &Pixels, f: impl Fn(f64) -> f64) -> bool {
    let mut centres = outline.iter().map(|pixel| pixel.map(|coordinate| f64::from(coordinate).abs()));
    centres.all(|[x, y]| f((x - 1.0).max(0.0)) <= y + 1.0 && f(x + 1.0) >= y - 1.0)
}

#[test]
fn every_small_arc_is_connected_symmetric_and_on_its_curve() {
    let sizes = (0..30).flat_map(|a| (0..30).map(move |b| [a, b]));
    for ([a, b], &algorithm) in sizes.flat_map(|size| ConicAlgorithm::ALL.iter().map(move |it| (size, it))) {
        let (across, along) = (f64::from(a), f64::from(b));
        let parabola = pixels(&Parabola::new([0, 0], [a, b], Opening::Down).algorithm(algorithm), Clip::ALL);
        assert!(parabola.contains(&[0, 0]) && parabola.contains(&[a as i32, b as i32]), "{a}, {b}");
        assert!(a == 0 || follows(&parabola, |x| along * (x / across).powi(2)), "{a}, {b}");
        let hyperbola = Hyperbola::new([0, 0], [a.max(1), b.max(1)], 40, Opening::Down).unwrap();
        let branch = pixels(&hyperbola.algorithm(algorithm).unwrap().both_branches(false), Clip::ALL);
        assert!(follows(&branch, |x| along.max(1.0) * (x / across.max(1.0)).hypot(1.0)), "{a}, {b}");
        for outline in [parabola, branch] {
            assert!(is_connected(&outline), "{a}, {b}");
            assert_eq!(mapped(&outline, |[x, y]| [-x, y]), outline);
        }
    }
}

#[test]
fn the_dda_steps_the_parameter() {
    let parabola = Parabola::new([0, 0], [4, 2], Opening::Down).algorithm(ConicAlgorithm::Dda);
    let heights = parabola.steps(Clip::ALL).into_iter().map(|step| match step.state {
        State::Plot { variables, .. } => variables[2].value.to_f64(),
        other => panic!("{other:?}"),
    });
    assert_eq!(heights.collect::<Vec<_>>(), [0.0, 0.125, 0.5, 1.125, 2.0]);

    let hyperbola =
        |reach| Hyperbola::new([0, 0], [700, 300], reach, Opening::Down)?.algorithm(ConicAlgorithm::Dda);
    let longest =
        hyperbola(65_536).unwrap().pixels(Clip::new(65_000..=70_000, 0..=70_000)).collect::<Pixels>();
    assert!(longest.len() > 500 && follows(&longest, |x| 300.0 * (x / 700.0).hypot(1.0)));
    assert_eq!(hyperbola(65_537), Err(Error::ReachTooLargeForDda(65_537)));
}

fn assert_crops(shape: &impl Shape, at: Index) {
    let whole: Pixels = shape.pixels(Clip::ALL).collect();
    let clip = around(*whole.iter().nth(at.index(whole.len())).unwrap(), 6);
    assert_eq!(pixels(shape, clip), crop(&whole, clip));
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn a_clipped_arc_is_a_crop(size in [1..1200_u32, 1..1200_u32], opening in select(Opening::ALL), at: Index) {
        let hyperbola = Hyperbola::new([3, -7], size.map(|side| side / 8 + 1), 600, opening).unwrap();
        for &algorithm in ConicAlgorithm::ALL {
            assert_crops(&Parabola::new([3, -7], size, opening).algorithm(algorithm), at);
            assert_crops(&hyperbola.algorithm(algorithm).unwrap(), at);
        }
    }

    #[test]
    fn extreme_parabolas_cost_what_is_visible(size in [extreme_size(u32::MAX), extreme_size(u32::MAX)], share in 0.0..=1.0) {
        let place = |side: u32, share: f64| (f64::from(side) * share + f64::from(i32::MIN)) as i32;
        let at = [place(size[0], share), place(size[1], share * share)];
        for &algorithm in ConicAlgorithm::ALL {
            let parabola = Parabola::new([i32::MIN; 2], size, Opening::Down).algorithm(algorithm);
            prop_assert!(!pixels(&parabola, around(at, 3)).is_empty());
            assert_clip_is_a_crop(&parabola, around(at, 9), around(at, 3));
        }
    }

    #[test]
    fn extreme_hyperbolas_cost_what_is_visible(
        radii in [extreme_size(i32::MAX as u32), extreme_size(i32::MAX as u32)],
        x in extreme_size(i32::MAX as u32),
    ) {
        let depth = f64::from(radii[1]) * ((f64::from(x) / f64::from(radii[0])).hypot(1.0) - 1.0);
        let at = [x as i32, depth as i32];
        let hyperbola = Hyperbola::new([0, -(radii[1] as i32)], radii, i32::MAX as u32, Opening::Down).unwrap();
        prop_assert!(at[1] == i32::MAX || !pixels(&hyperbola, around(at, 3)).is_empty());
        assert_clip_is_a_crop(&hyperbola, around(at, 9), around(at, 3));
    }
}
