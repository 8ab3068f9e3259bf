//! Blend2D, for plain drawings. The crate holds a version from 2019, and no later one is packaged.

use std::borrow::Cow;

use blend2d::context::Context;
use blend2d::geometry::FillRule;
use blend2d::image::{Image, ImageFormat};
use blend2d::matrix::{Matrix2D, MatrixTransform};
use blend2d::path::{Path, StrokeCap, StrokeJoin};
use isopix::Color;
use isopix::kurbo::{self, Cap, Join, PathEl};

use super::{Contender, from_bgra};
use crate::drawing::{Brush, Drawing, Item};

pub struct Blend2d<'a> {
    drawing: &'a Drawing,
    /// One for each item.
    paths: Vec<Path>,
    context: Context,
    image: Image,
}

impl<'a> Blend2d<'a> {
    pub fn new(drawing: &'a Drawing) -> Self {
        let [width, height] = drawing.size.map(|side| side as i32);
        let mut image = Image::new(width, height, ImageFormat::PRgb32).expect("the canvas is not empty");
        let context = Context::new(&mut image).expect("Blend2D draws on the image");
        let paths = drawing.items.iter().map(|item| match item {
            // It ignores dashes, so it is given them ready-made.
            Item::Stroke(outline, style, _) if !style.dash_pattern.is_empty() => {
                path(kurbo::dash(outline.path.iter(), style.dash_offset, &style.dash_pattern))
            }
            Item::Fill(outline, _) | Item::Stroke(outline, ..) => path(outline.path.iter()),
            _ => Path::new(),
        });
        Self { drawing, paths: paths.collect(), context, image }
    }
}

impl Contender for Blend2d<'_> {
    fn frame(&mut self) {
        let context = &mut self.context;
        context.clear_all().expect("Blend2D clears");
        for (item, path) in self.drawing.items.iter().zip(&self.paths) {
            let (Item::Fill(outline, Brush::Solid(color)) | Item::Stroke(outline, _, Brush::Solid(color))) =
                item
            else {
                panic!("Blend2D is only given plain drawings")
            };
            let ([a, b, c, d, e, f], Color { r, g, b: blue, a: alpha }) =
                (outline.transform.as_coeffs(), *color);
            let argb = u32::from_be_bytes([alpha, r, g, blue]);
            context.set_matrix(&Matrix2D::new(a, b, c, d, e, f));
            if let Item::Stroke(_, style, _) = item {
                context.set_stroke_style_rgba32(argb);
                context.set_stroke_width(style.width);
                context.set_stroke_miter_limit(style.miter_limit);
                context.set_stroke_caps(match style.start_cap {
                    Cap::Butt => StrokeCap::Butt,
                    Cap::Square => StrokeCap::Square,
                    Cap::Round => StrokeCap::Round,
                });
                context.set_stroke_join(match style.join {
                    Join::Bevel => StrokeJoin::Bevel,
                    Join::Miter => StrokeJoin::MiterBevel,
                    Join::Round => StrokeJoin::Round,
                });
                context.stroke_path(path).expect("Blend2D strokes");
            } else {
                context.set_fill_style_rgba32(argb);
                context.set_fill_rule(if outline.even_odd { FillRule::EvenOdd } else { FillRule::NonZero });
                context.fill_path(path).expect("Blend2D fills");
            }
        }
    }

    fn pixels(&self) -> Cow<'_, [u8]> {
        from_bgra(self.image.data().data)
    }
}

fn path(elements: impl Iterator<Item = PathEl>) -> Path {
    let mut path = Path::new();
    elements.for_each(|element| match element {
        PathEl::MoveTo(p) => path.move_to(p.x, p.y),
        PathEl::LineTo(p) => path.line_to(p.x, p.y),
        PathEl::QuadTo(a, p) => path.quad_to(a.x, a.y, p.x, p.y),
        PathEl::CurveTo(a, b, p) => path.cubic_to(a.x, a.y, b.x, b.y, p.x, p.y),
        PathEl::ClosePath => path.close(),
    });
    path
}
