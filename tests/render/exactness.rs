//! The tuned paths use floating point where it is exact. These are the cases nearest to its bounds.

use isopix::{Antialias, Color, Filter, Scene};

use crate::backends::{mode, render_everywhere};

/// The extents, in subpixels, at which the CPU path and the GPU change their arithmetic.
const BOUNDS: [i64; 2] = [1 << 21, 1 << 24];

/// A way (a, b) from an edge's start to a point that is as near to the edge as any can be without lying on it:
/// `a·dy − b·dx` is 1.
fn nearest_miss(dx: i64, dy: i64) -> [i64; 2] {
    let (mut first, mut second) = ([dx, 0, -1], [dy, 1, 0]);
    while second[0] != 0 {
        let quotient = first[0] / second[0];
        (first, second) = (second, [0, 1, 2].map(|i| first[i] - quotient * second[i]));
    }
    assert_eq!(first[0], 1, "{dx} and {dy} have a common factor");
    let laps = first[2].div_euclid(dy);
    [first[1] - laps * dx, first[2] - laps * dy]
}

/// Whether the last sample of a band's last row is covered by a triangle that has this edge on its left.
/// By then the CPU path has stepped its crossing 31 times.
fn covers_the_sample(way: [i64; 2], [dx, dy]: [i64; 2]) -> bool {
    let (x, y) = (4 * 256 + 224 - way[0], 7 * 256 + 224 - way[1]);
    let corners = [(x, y), (x + dx, y + dy), (x + dx, y)].map(|(x, y)| (x as f64 / 256.0, y as f64 / 256.0));
    let mut scene = Scene::new(8, 8);
    scene.fill_polygon(corners, Color::BLACK);
    let name = format!("bound-{dx}-{dy}-{}", way[0]);
    render_everywhere(&name, &scene, &mode(Antialias::Area));
    render_everywhere(&name, &scene, &mode(Antialias::Ssaa4));
    let only_the_last: Vec<u16> = (0..16).map(|index| u16::from(index == 15)).collect();
    render_everywhere(&name, &scene, &mode(Antialias::Ssaa4).filter_weights(only_the_last)).pixel(4, 7)[3]
        == 255
}

#[test]
fn a_sample_is_on_the_right_side_of_the_longest_edges() {
    for dy in BOUNDS.into_iter().flat_map(|bound| [bound - 1, bound + 1]) {
        // Consecutive numbers have no common factor, and nor has a prime with any of these.
        for dx in [dy - 1, 1_299_709, 104_729] {
            let [a, b] = nearest_miss(dx, dy);
            assert!(covers_the_sample([a, b], [dx, dy]), "just right of {dx} by {dy}");
            assert!(!covers_the_sample([dx - a, dy - b], [dx, dy]), "just left of {dx} by {dy}");
        }
        let third = [1_000_003 / 3, dy / 3];
        assert!(covers_the_sample(third, third.map(|side| 3 * side)), "on an edge of {dy}");
    }
}

/// The largest sum of weights, on the brightest colour, and a sum that is odd.
#[test]
fn the_heaviest_filters_are_summed_exactly() {
    let mut scene = Scene::new(12, 12);
    scene.set_background(Color::WHITE);
    scene.fill_polygon([(1.2, 0.7), (11.0, 5.3), (3.1, 11.6)], Color::rgba(250, 3, 128, 254));
    for last in [1024, 1023] {
        let mut weights = vec![0; 34 * 34];
        weights[..1024].fill(4095);
        weights[34 * 34 - 1] = last;
        for linear_light in [false, true] {
            let options = mode(Antialias::Ssaa16).filter_weights(weights.clone()).linear_light(linear_light);
            render_everywhere("heaviest", &scene, &options);
        }
    }
    render_everywhere(
        "gaussian",
        &scene,
        &mode(Antialias::Ssaa16).filter(Filter::Gaussian).linear_light(true),
    );
}
