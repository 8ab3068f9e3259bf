//! The reference against the contract, stated one sample at a time.

use fastrand::Rng;
use isopix::kurbo::Point;
use isopix::{Antialias, Color, FillRule, Renderer, Scene};
use test_scenes::{Features, Generator};

use crate::backends::{SSAA_MODES, mode, places};

struct Polygon {
    snapped: Vec<[i64; 2]>,
    rule: FillRule,
    hard_edged: bool,
    color: Color,
}

fn mul(a: u32, b: u32) -> u32 {
    (a * b + 127) / 255
}

impl Polygon {
    fn holds(&self, [x, y]: [i64; 2]) -> bool {
        let mut winding = 0;
        for (index, &from) in self.snapped.iter().enumerate() {
            let to = self.snapped[(index + 1) % self.snapped.len()];
            let ([x0, y0], [x1, y1], direction) =
                if from[1] < to[1] { (from, to, 1) } else { (to, from, -1) };
            if y0 <= y && y < y1 && (x - x0) * (y1 - y0) >= (y - y0) * (x1 - x0) {
                winding += direction;
            }
        }
        if self.rule == FillRule::NonZero { winding != 0 } else { winding % 2 != 0 }
    }
}

fn pixel_by_the_contract(polygons: &[Polygon], n: i64, x: i64, y: i64) -> [u8; 4] {
    let mut sums = [0; 4];
    for index in 0..n * n {
        let sample = [256 * x + (256 * (index % n) + 128) / n, 256 * y + (256 * (index / n) + 128) / n];
        let mut value = [0; 4];
        for polygon in polygons {
            if polygon.holds(if polygon.hard_edged { [256 * x + 128, 256 * y + 128] } else { sample }) {
                let [r, g, b, a] = <[u8; 4]>::from(polygon.color).map(u32::from);
                let source = [mul(r, a), mul(g, a), mul(b, a), a];
                value = std::array::from_fn(|c| source[c] + mul(value[c], 255 - a));
            }
        }
        sums = std::array::from_fn(|c| sums[c] + value[c]);
    }
    let count = (n * n) as u32;
    sums.map(|sum| ((sum + count / 2) / count) as u8)
}

#[test]
fn the_reference_computes_the_contract() {
    for seed in 0..60 {
        let mut generator = Generator::new(Rng::with_seed(seed), [13, 11], Features::SolidColors);
        let (mut scene, mut polygons) = (Scene::new(13, 11), Vec::new());
        for index in 0..5 {
            let in_guard_box = |point: &Point| point.x.abs().max(point.y.abs()) < f64::from(1 << 21);
            let vertices: Vec<Point> = generator.polygon().into_iter().filter(in_guard_box).collect();
            let (rule, hard_edged, color) = (FillRule::ALL[index % 2], index == 3, generator.color());
            let snapped =
                vertices.iter().map(|p| [p.x, p.y].map(|v| (256.0 * v + 0.5).floor() as i64)).collect();
            scene.fill_polygon(vertices, color).rule(rule).hard_edged(hard_edged);
            polygons.push(Polygon { snapped, rule, hard_edged, color });
        }
        for antialias in [Antialias::None, SSAA_MODES[seed as usize % 4]] {
            let image = Renderer::reference().render(&scene, &mode(antialias)).unwrap();
            for (x, y) in places(&image) {
                let expected =
                    pixel_by_the_contract(&polygons, antialias.samples_per_side().into(), x.into(), y.into());
                assert_eq!(image.pixel(x, y), expected, "seed {seed}, {antialias}, pixel ({x}, {y})");
            }
        }
    }
}
