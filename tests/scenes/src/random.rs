//! Seeded random scenes, rich in the cases that break rasterisers.

use std::ops::Range;
use std::sync::LazyLock;

use epaint_default_fonts::UBUNTU_LIGHT;
use fastrand::Rng;
use isopix::classic::{LineFilter, SmoothAlgorithm, SmoothLine, Span};
use isopix::kurbo::{Affine, BezPath, Circle, Point, Rect};
use isopix::text::Font;
use isopix::{
    BlendMode, Cap, Color, FillRule, Gradient, ImagePaint, ImageQuality, Join, MaskKind, Paint, Pattern,
    Pixmap, Scene, Spread, Stroke,
};

pub static FONT: LazyLock<Font> = LazyLock::new(|| Font::from_bytes(UBUNTU_LIGHT).unwrap());

#[derive(Clone, Copy, PartialEq)]
pub enum Features {
    SolidColors,
    /// Mostly opaque draws in plain layers, clips and alpha masks, which the CPU path draws without layers.
    OpaqueClips,
    /// Every paint, clip, mask and blend mode.
    Everything,
    /// All that, and effects.
    Effects,
}

pub struct Generator {
    pub rng: Rng,
    size: [u32; 2],
    features: Features,
}

pub fn random_scene(seed: u64, features: Features) -> Scene {
    let mut rng = Rng::with_seed(seed);
    let longest = [9, 40, 40, 90][rng.u64(..4) as usize];
    let size = [rng.u32(1..longest), rng.u32(1..longest)];
    Generator::new(rng, size, features).scene(if features == Features::OpaqueClips { 3 } else { 2 })
}

impl Generator {
    pub fn new(rng: Rng, size: [u32; 2], features: Features) -> Self {
        Self { rng, size, features }
    }

    pub fn scene(&mut self, depth: u32) -> Scene {
        let mut scene = Scene::new(self.size[0], self.size[1]);
        if self.rng.bool() {
            scene.set_background(self.color());
        }
        let count = self.index(1..12);
        self.add_items(&mut scene, count, depth);
        scene
    }

    /// `Rng::usize` would give other scenes on a 32-bit platform.
    pub fn index(&mut self, range: Range<usize>) -> usize {
        self.rng.u64(range.start as u64..range.end as u64) as usize
    }

    pub fn pick<T: Copy>(&mut self, values: &[T]) -> T {
        values[self.index(0..values.len())]
    }

    fn keeps_opaque(&mut self) -> bool {
        self.features == Features::OpaqueClips && self.rng.u32(..40) > 0
    }

    pub fn color(&mut self) -> Color {
        let any = self.rng.u8(..);
        let alpha = if self.keeps_opaque() { 255 } else { self.pick(&[255, 255, 255, any, any, 1, 254]) };
        let [r, g, b] = [(); 3].map(|()| {
            let any = self.rng.u8(..);
            self.pick(&[any, any, any, 0, 255])
        });
        Color::rgba(r, g, b, alpha)
    }

    /// Mostly near the canvas, often exactly on a sample or a pixel's border, sometimes far away.
    pub fn point(&mut self) -> Point {
        let kind = self.rng.u32(..40);
        let [x, y] = self.size.map(|side| {
            let near = (self.rng.f64() * 1.4 - 0.2) * f64::from(side);
            match kind {
                0 => (self.rng.f64() - 0.5) * self.pick(&[1e3, 1e5, 4e6, 1e12]),
                1..16 => {
                    let grid = self.pick(&[1.0, 2.0, 4.0, 8.0, 16.0, 32.0]);
                    (near * grid).round() / grid
                }
                _ => near,
            }
        });
        Point::new(x, y)
    }

    /// Crosses itself, and has level, upright and empty edges.
    pub fn polygon(&mut self) -> Vec<Point> {
        let mut vertices = vec![self.point()];
        let most = self.pick(&[4, 8, 8, 40]);
        let shrink = self.pick(&[1.0, 1.0, 0.25]);
        for _ in 0..self.index(1..most) {
            let (last, next) = (vertices[vertices.len() - 1], vertices[0].lerp(self.point(), shrink));
            vertices.push(self.pick(&[
                next,
                next,
                next,
                next,
                (last.x, next.y).into(),
                (next.x, last.y).into(),
                last,
            ]));
        }
        vertices
    }

    fn path(&mut self) -> BezPath {
        let mut path = BezPath::new();
        for _ in 0..self.index(1..3) {
            let (vertices, curved) = (self.polygon(), self.rng.u32(..3) == 0);
            path.move_to(vertices[0]);
            for &vertex in &vertices[1..] {
                match self.rng.u32(..4) {
                    0 if curved => path.quad_to(self.point(), vertex),
                    1 if curved => path.curve_to(self.point(), self.point(), vertex),
                    _ => path.line_to(vertex),
                }
            }
            if self.rng.bool() {
                path.close_path();
            }
        }
        path
    }

    pub fn transform(&mut self) -> Affine {
        if self.rng.bool() {
            return Affine::IDENTITY;
        }
        let scale = self.pick(&[0.5, 2.0, 2.0, 6.0]);
        let [a, b, c, d] = [(); 4].map(|()| (self.rng.f64() - 0.5) * scale);
        Affine::new([a, b, c, d, 0.0, 0.0]).then_translate(self.point().to_vec2())
    }

    fn stroke(&mut self) -> Stroke {
        let stroke = Stroke::new(self.pick(&[0.1, 1.0, 2.0, 9.0]) * (0.5 + self.rng.f64()))
            .cap(self.pick(&[Cap::Butt, Cap::Square, Cap::Round]))
            .join(self.pick(&[Join::Miter, Join::MiterClip, Join::Round, Join::Bevel]));
        let dashes: Vec<f64> = (0..self.pick(&[0, 0, 1, 2, 3])).map(|_| 2.0 + self.rng.f64() * 9.0).collect();
        stroke.dashes(dashes, self.rng.f64() * 20.0 - 10.0)
    }

    fn paint(&mut self, depth: u32) -> Paint {
        match if self.features == Features::SolidColors { u32::MAX } else { self.rng.u32(..10) } {
            0 => {
                let gradient = Gradient::linear(self.point(), self.point());
                self.with_stops(gradient)
            }
            1 | 2 => {
                let [from, mut to] = [(); 2]
                    .map(|()| Circle::new(self.point(), self.pick(&[0.0, 5.0, 60.0]) * self.rng.f64()));
                to.center = self.pick(&[to.center, to.center, from.center]);
                to.radius = self.pick(&[to.radius, to.radius, from.radius + from.center.distance(to.center)]);
                self.with_stops(Gradient::two_point_radial(from, to))
            }
            3 | 4 => {
                let opaque = self.rng.bool();
                let pixmap = Pixmap::from_fn(self.rng.u32(1..20), self.rng.u32(1..20), |_, _| {
                    let color = self.color();
                    if opaque { Color { a: 255, ..color } } else { color }
                });
                let image = ImagePaint::new(pixmap)
                    .quality(self.pick(ImageQuality::ALL))
                    .spread(self.pick(Spread::ALL));
                image.transform(self.transform()).into()
            }
            5 if depth > 0 => {
                let size = [self.rng.u32(2..12), self.rng.u32(2..12)];
                let inner_depth = if self.features == Features::Effects { depth - 1 } else { 0 };
                let content = Generator::new(self.rng.fork(), size, self.features).scene(inner_depth);
                let tile = Rect::new(0.5, 0.0, size[0].into(), size[1].into());
                Pattern::new(content, tile).transform(self.transform()).into()
            }
            6 => {
                let (start, turn) = (self.pick(&[0.0, 9.0, -9.0]) * self.rng.f64(), std::f64::consts::TAU);
                let angle = self.pick(&[turn, turn, 1.0, -1.0, -turn, 20.0, 1e-3, 1e-9, 0.0]);
                let gradient = Gradient::sweep(self.point(), start, start + angle);
                self.with_stops(gradient)
            }
            _ => self.color().into(),
        }
    }

    fn with_stops(&mut self, mut gradient: Gradient) -> Paint {
        let mut offset = 0.0;
        for _ in 0..self.index(1..5) {
            offset += self.pick(&[0.0, 0.5, 0.5]) * self.rng.f64();
            gradient = gradient.stop(offset, self.color());
        }
        gradient.spread(self.pick(Spread::ALL)).transform(self.transform()).into()
    }

    pub fn add_items(&mut self, scene: &mut Scene, count: usize, depth: u32) {
        for _ in 0..count {
            if self.features != Features::SolidColors && depth > 0 && self.rng.u32(..3) == 0 {
                self.add_layer(scene, depth - 1);
            } else if self.features == Features::Everything && depth > 0 && self.rng.u32(..12) == 0 {
                scene.push_transform(self.transform());
                scene.append(&self.scene(0), self.transform());
                self.add_draw(scene, depth);
                scene.pop_transform();
            } else {
                self.add_draw(scene, depth);
            }
        }
    }

    fn add_layer(&mut self, scene: &mut Scene, depth: u32) {
        if self.features == Features::Effects && self.rng.u32(..3) > 0 {
            let kind = self.rng.u32(..crate::effects::KINDS);
            self.push_effect(scene, kind);
        } else if self.rng.u32(..3) == 0 {
            scene.push_clip(&self.path()).rule(self.pick(FillRule::ALL)).hard_edged(self.rng.u32(..5) == 0);
        } else if self.keeps_opaque() {
            scene.push_layer(1.0, BlendMode::Normal);
        } else {
            let (mode, opacity) = (self.pick(BlendMode::ALL), self.rng.f64());
            // A layer with an operator may erase all before it, which would leave little to compare.
            let css = self.pick(BlendMode::CSS);
            scene.push_layer(self.pick(&[1.0, opacity]), self.pick(&[mode, css, BlendMode::Normal]));
        }
        let count = self.index(1..4);
        self.add_items(scene, count, depth);
        if self.rng.u32(..3) == 0 {
            scene.push_mask(if self.keeps_opaque() { MaskKind::Alpha } else { self.pick(MaskKind::ALL) });
            self.add_items(scene, count, depth);
            scene.pop();
            self.add_items(scene, count / 3, depth);
        }
        scene.pop();
    }

    fn add_draw(&mut self, scene: &mut Scene, depth: u32) {
        let (paint, rule) = (self.paint(depth), self.pick(FillRule::ALL));
        let pixel = |point: Point| [point.x as i32, point.y as i32];
        let draw = match self.rng.u32(..14) {
            0 | 1 => scene.stroke(&self.path(), self.stroke(), paint).transform(self.transform()),
            2 | 3 => scene.fill(&Rect::from_points(self.point(), self.point()), paint),
            4 => scene.fill_pixel_polygon(
                [self.polygon().into_iter().map(pixel).collect::<Vec<_>>()],
                rule,
                paint,
            ),
            5 => {
                let starts = self.polygon().into_iter().map(pixel);
                scene.fill_spans(
                    starts.map(|[left, y]| Span { y, left, right: left.saturating_add(y & 7) }),
                    paint,
                )
            }
            6 => scene.fill(&self.path(), paint).transform(self.transform()),
            7 => {
                let line = SmoothLine::new(pixel(self.point()), pixel(self.point()));
                let line = line.filter(self.pick(LineFilter::ALL)).algorithm(self.pick(SmoothAlgorithm::ALL));
                scene.smooth_line(&line.width(0.1 + 4.0 * self.rng.f64()).unwrap(), paint)
            }
            8 => scene.fill_text("Qfi&8", &FONT, 40.0 * self.rng.f64(), self.point(), paint),
            _ => scene.fill(&self.path(), paint),
        };
        let opacity = self.rng.f64();
        let draw = draw.rule(rule).hard_edged(self.rng.u32(..8) == 0);
        let is_blended =
            self.features != Features::SolidColors && !self.keeps_opaque() && self.rng.u32(..4) == 0;
        let draw = draw.blend(if is_blended { self.pick(BlendMode::ALL) } else { BlendMode::Normal });
        draw.opacity(if self.keeps_opaque() { 1.0 } else { self.pick(&[1.0, 1.0, 1.0, opacity]) });
    }
}
