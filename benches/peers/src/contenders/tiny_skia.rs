//! tiny-skia, for drawings of solid colours without layers.

use std::borrow::Cow;

use isopix::kurbo::{self, PathEl};
use tiny_skia::{
    FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};

use super::Contender;
use crate::drawing::{Brush, Drawing, Item};
use crate::race::Entry;

pub struct TinySkia {
    draws: Vec<Draw>,
    pixmap: Pixmap,
}

struct Draw {
    path: Path,
    paint: Paint<'static>,
    transform: Transform,
    rule: FillRule,
    stroke: Option<Stroke>,
}

impl TinySkia {
    pub fn entry(drawing: &Drawing) -> Entry<'static> {
        let pixmap = Pixmap::new(drawing.size[0], drawing.size[1]).expect("the canvas is not empty");
        drawing
            .is_plain()
            .then(|| Box::new(Self { draws: drawing.items.iter().filter_map(draw).collect(), pixmap }) as _)
    }
}

impl Contender for TinySkia {
    fn frame(&mut self) {
        self.pixmap.data_mut().fill(0);
        for Draw { path, paint, transform, rule, stroke } in &self.draws {
            match stroke {
                Some(stroke) => self.pixmap.stroke_path(path, paint, stroke, *transform, None),
                None => self.pixmap.fill_path(path, paint, *rule, *transform, None),
            }
        }
    }

    fn pixels(&self) -> Cow<'_, [u8]> {
        self.pixmap.data().into()
    }
}

/// `None` for an empty path.
fn draw(item: &Item) -> Option<Draw> {
    let (outline, style, color) = match item {
        Item::Fill(outline, Brush::Solid(color)) => (outline, None, color),
        Item::Stroke(outline, style, Brush::Solid(color)) => (outline, Some(style), color),
        _ => panic!("tiny-skia is only given solid colours without layers"),
    };
    let mut paint = Paint::default();
    paint.set_color_rgba8(color.r, color.g, color.b, color.a);
    let [a, b, c, d, e, f] = outline.transform.as_coeffs().map(|value| value as f32);
    let rule = if outline.even_odd { FillRule::EvenOdd } else { FillRule::Winding };
    Some(Draw {
        path: path(&outline.path)?,
        paint,
        transform: Transform::from_row(a, b, c, d, e, f),
        rule,
        stroke: style.map(stroke),
    })
}

fn path(source: &kurbo::BezPath) -> Option<Path> {
    let mut path = PathBuilder::new();
    for element in source {
        match element {
            PathEl::MoveTo(p) => path.move_to(p.x as f32, p.y as f32),
            PathEl::LineTo(p) => path.line_to(p.x as f32, p.y as f32),
            PathEl::QuadTo(a, p) => path.quad_to(a.x as f32, a.y as f32, p.x as f32, p.y as f32),
            PathEl::CurveTo(a, b, p) => {
                path.cubic_to(a.x as f32, a.y as f32, b.x as f32, b.y as f32, p.x as f32, p.y as f32)
            }
            PathEl::ClosePath => path.close(),
        }
    }
    path.finish()
}

fn stroke(style: &kurbo::Stroke) -> Stroke {
    Stroke {
        width: style.width as f32,
        miter_limit: style.miter_limit as f32,
        line_cap: match style.start_cap {
            kurbo::Cap::Butt => LineCap::Butt,
            kurbo::Cap::Square => LineCap::Square,
            kurbo::Cap::Round => LineCap::Round,
        },
        line_join: match style.join {
            kurbo::Join::Bevel => LineJoin::Bevel,
            kurbo::Join::Miter => LineJoin::Miter,
            kurbo::Join::Round => LineJoin::Round,
        },
        dash: StrokeDash::new(
            style.dash_pattern.iter().map(|&length| length as f32).collect(),
            style.dash_offset as f32,
        ),
    }
}
