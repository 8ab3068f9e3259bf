//! Gradient and image fills.

use std::sync::Arc;
use std::time::Duration;

use isopix::Antialias::{Area, Ssaa4};
use isopix::kurbo::{Affine, Circle, Point, Shape, Vec2};
use isopix::{Color, Pixmap, SimdLevel};

use crate::Result;
use crate::contenders::{isopix::Isopix, vello_cpu::VelloCpu};
use crate::drawing::{Brush, Drawing, Item, Outline};
use crate::race::fair_race;
use crate::report::{Report, number, ratio, row};

const RADIUS: f64 = 160.0;

pub fn run(level: SimdLevel, rounds: usize, report: &Report) -> Result<()> {
    let mut rows = Vec::new();
    for (opacity, alpha) in [("opaque", 255), ("translucent", 160)] {
        let colors =
            [[230, 60, 40], [250, 210, 60], [30, 90, 200]].map(|[r, g, b]| Color::rgba(r, g, b, alpha));
        let pixmap =
            Arc::new(Pixmap::from_fn(256, 256, |x, y| Color::rgba(x as u8, y as u8, (x ^ y) as u8, alpha)));
        let image = |centre: Point, smooth: bool| {
            let transform = Affine::rotate(0.3).then_scale(1.3).then_translate(centre.to_vec2());
            Brush::Image { pixmap: Arc::clone(&pixmap), transform, smooth }
        };
        let arm = Vec2::new(0.8, 0.6) * RADIUS;
        let brushes: [(&str, &dyn Fn(Point) -> Brush); 4] = [
            ("linear gradient", &|centre| Brush::Linear(centre - arm, centre + arm, colors)),
            ("radial gradient", &|centre| Brush::Radial(Circle::new(centre, RADIUS), colors)),
            ("nearest image", &|centre| image(centre, false)),
            ("smooth image", &|centre| image(centre, true)),
        ];
        for (kind, brush) in brushes {
            let drawing = discs(format!("{kind}, {opacity}"), brush);
            let ours = |antialias| Isopix::on_cpu(&drawing, level, antialias, 1);
            let contenders = [ours(Ssaa4), ours(Area), VelloCpu::entry(&drawing, level, 0)];
            let times =
                fair_race(contenders.map(|entry| (&drawing, entry)), rounds, Duration::from_millis(30))?;
            rows.push(row(&drawing.name, times.map(number).into_iter().chain([ratio(times[2] / times[0])])));
        }
    }
    let caption =
        "Best frame in ms on one thread, for 40 overlapping discs of radius 160 on 1920×1080 pixels:";
    report.table(
        "performance.md",
        "paints",
        caption,
        &["Paint", "`ssaa4`", "`area`", "vello_cpu", "`ssaa4` speed"],
        &rows,
    )
}

fn discs(name: String, brush: &dyn Fn(Point) -> Brush) -> Drawing {
    let disc = |index: u32| {
        let centre = Point::new(170.3 + 225.0 * f64::from(index % 8), 170.7 + 185.0 * f64::from(index / 8));
        let path = Circle::new(centre, RADIUS).to_path(0.01);
        Item::Fill(Outline { path, transform: Affine::IDENTITY, even_odd: false }, brush(centre))
    };
    Drawing { name, size: [1920, 1080], items: (0..40).map(disc).collect() }
}
