//! The CPU path gives the reference's bytes for any scene that the library can build.
#![no_main]

mod effects;

use isopix::kurbo::{Affine, BezPath, Circle, Point, Rect};
use isopix::*;
use libfuzzer_sys::arbitrary::Unstructured;

const MOST_COMMANDS: usize = 24;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut dice = Dice(Unstructured::new(bytes));
    let (width, height) = (1 + dice.below(70), 1 + dice.below(40));
    let options = dice.options(width, height);
    isopix_fuzz::assert_parity(&dice.scene(width, height, MOST_COMMANDS), options);
});

/// Turns the fuzzer's bytes into choices. Once they run out, every choice is the first.
struct Dice<'a>(Unstructured<'a>);

impl Dice<'_> {
    fn below(&mut self, bound: u32) -> u32 {
        self.0.int_in_range(0..=bound - 1).unwrap_or(0)
    }

    fn one_in(&mut self, odds: u32) -> bool {
        self.below(odds) == odds - 1
    }

    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.below(all.len() as u32) as usize]
    }

    /// Mostly near the canvas and often on a sample; sometimes far away, or any bits at all.
    fn number(&mut self) -> f64 {
        match self.below(32) {
            0..16 => f64::from(self.below(640)) / 8.0 - 8.0,
            16..29 => f64::from(self.below(1 << 15)) / 256.0 - 32.0,
            29 | 30 => f64::from(self.0.arbitrary::<i32>().unwrap_or(0)),
            _ => self.0.arbitrary().unwrap_or(0.0),
        }
    }

    fn point(&mut self) -> Point {
        Point::new(self.number(), self.number())
    }

    fn color(&mut self) -> Color {
        let [r, g, b, a] = self.0.arbitrary().unwrap_or([0; 4]);
        Color::rgba(r, g, b, if self.one_in(2) { a } else { 255 })
    }

    fn opacity(&mut self) -> f64 {
        if self.one_in(3) { f64::from(self.below(256)) / 255.0 } else { 1.0 }
    }

    fn transform(&mut self) -> Affine {
        if self.one_in(4) { Affine::new([(); 6].map(|()| self.number() / 16.0)) } else { Affine::IDENTITY }
    }

    fn options(&mut self, width: u32, height: u32) -> RenderOptions {
        let antialias = self.pick(Antialias::ALL);
        let mut options = RenderOptions::new().antialias(antialias);
        if antialias.samples_per_side() > 1 && self.one_in(4) {
            options = options.filter(self.pick(Filter::ALL)).linear_light(self.one_in(2));
        }
        if self.one_in(4) {
            let (x, y) = (self.below(width), self.below(height));
            options = options.region(x, y, 1 + self.below(width - x), 1 + self.below(height - y));
        }
        if self.one_in(2) { options.background(self.color()) } else { options }
    }

    fn path(&mut self) -> BezPath {
        let mut path = BezPath::new();
        path.move_to(self.point());
        for _ in 0..2 + self.below(8) {
            match self.below(8) {
                0..4 => path.line_to(self.point()),
                4 => path.quad_to(self.point(), self.point()),
                5 => path.curve_to(self.point(), self.point(), self.point()),
                6 => path.move_to(self.point()),
                _ => path.close_path(),
            }
        }
        path
    }

    fn stroke(&mut self) -> Stroke {
        let dashes: Vec<f64> = (0..self.below(4)).map(|_| self.number().abs() / 4.0).collect();
        Stroke::new(self.number().abs() / 4.0)
            .cap(self.pick(&[Cap::Butt, Cap::Square, Cap::Round]))
            .join(self.pick(&[Join::Miter, Join::MiterClip, Join::Round, Join::Bevel]))
            .miter_limit(self.number())
            .dashes(dashes, self.number())
    }

    fn gradient(&mut self, mut gradient: Gradient) -> Paint {
        for _ in 0..self.below(5) {
            gradient = gradient.stop(self.number() / 64.0, self.color());
        }
        gradient.spread(self.pick(Spread::ALL)).transform(self.transform()).into()
    }

    /// `room` bounds the commands of a pattern.
    fn paint(&mut self, room: usize) -> Paint {
        match self.below(10) {
            5 => {
                let gradient = Gradient::sweep(self.point(), self.number() / 8.0, self.number() / 8.0);
                self.gradient(gradient)
            }
            6 => {
                let gradient = Gradient::linear(self.point(), self.point());
                self.gradient(gradient)
            }
            7 => {
                let [from, to] = [(); 2].map(|()| Circle::new(self.point(), self.number().abs()));
                self.gradient(Gradient::two_point_radial(from, to))
            }
            8 => {
                let pixmap = Pixmap::from_fn(self.below(4), self.below(4), |_, _| self.color());
                let image = ImagePaint::new(pixmap)
                    .quality(self.pick(ImageQuality::ALL))
                    .spread(self.pick(Spread::ALL));
                image.transform(self.transform()).into()
            }
            9 => {
                let tile = Rect::from_points(self.point(), self.point());
                Pattern::new(self.scene(8, 8, room), tile).transform(self.transform()).into()
            }
            _ => self.color().into(),
        }
    }

    fn scene(&mut self, width: u32, height: u32, commands: usize) -> Scene {
        let (mut scene, mut open) = (Scene::new(width, height), 0);
        for _ in 0..commands {
            let room = commands / 8;
            let draw = match self.below(14) {
                _ if self.0.is_empty() => break,
                0..4 => Some(scene.fill(&self.path(), self.paint(room))),
                4 => Some(scene.fill(&Rect::from_points(self.point(), self.point()), self.paint(room))),
                5 | 6 => Some(scene.stroke(&self.path(), self.stroke(), self.paint(room))),
                7 => {
                    open += 1;
                    Some(scene.push_clip(&self.path()))
                }
                12 | 13 => {
                    open += 1;
                    Some(scene.push_effect(self.effect(room)))
                }
                8 if open > 0 => {
                    open += 1;
                    scene.push_mask(self.pick(MaskKind::ALL));
                    None
                }
                9 | 10 if open > 0 => {
                    open -= 1;
                    scene.pop();
                    None
                }
                _ => {
                    open += 1;
                    scene.push_layer(self.opacity(), self.pick(BlendMode::ALL));
                    None
                }
            };
            if let Some(draw) = draw {
                let draw = draw.rule(self.pick(FillRule::ALL)).hard_edged(self.one_in(6));
                let draw = if self.one_in(4) { draw.blend(self.pick(BlendMode::ALL)) } else { draw };
                draw.opacity(self.opacity()).transform(self.transform());
            }
        }
        (0..open).for_each(|_| scene.pop());
        scene
    }
}
