//! cairo's image surface, for plain drawings.

use std::borrow::Cow;

use cairo::{Context, FillRule, Format, ImageSurface, LineCap, LineJoin, Matrix, Operator};
use isopix::kurbo::{Cap, Join, PathEl, Point, QuadBez};

use super::{Contender, from_bgra};
use crate::drawing::{Brush, Drawing, Item};

pub struct Cairo<'a> {
    drawing: &'a Drawing,
    surface: ImageSurface,
}

impl<'a> Cairo<'a> {
    pub fn new(drawing: &'a Drawing) -> Self {
        let [width, height] = drawing.size.map(|side| side as i32);
        Self {
            drawing,
            surface: ImageSurface::create(Format::ARgb32, width, height).expect("the canvas is not empty"),
        }
    }

    fn draw(&self) -> Result<(), cairo::Error> {
        let context = Context::new(&self.surface)?;
        context.set_operator(Operator::Clear);
        context.paint()?;
        context.set_operator(Operator::Over);
        for item in &self.drawing.items {
            let (Item::Fill(outline, Brush::Solid(color)) | Item::Stroke(outline, _, Brush::Solid(color))) =
                item
            else {
                panic!("cairo is only given plain drawings")
            };
            let [xx, yx, xy, yy, x0, y0] = outline.transform.as_coeffs();
            context.set_matrix(Matrix::new(xx, yx, xy, yy, x0, y0));
            let [r, g, b, a] = [color.r, color.g, color.b, color.a].map(|byte| f64::from(byte) / 255.0);
            context.set_source_rgba(r, g, b, a);
            outline.path.iter().try_for_each(|element| add(&context, element))?;
            let Item::Stroke(_, style, _) = item else {
                context.set_fill_rule(if outline.even_odd { FillRule::EvenOdd } else { FillRule::Winding });
                context.fill()?;
                continue;
            };
            context.set_line_width(style.width);
            context.set_miter_limit(style.miter_limit);
            context.set_dash(&style.dash_pattern, style.dash_offset);
            context.set_line_cap(match style.start_cap {
                Cap::Butt => LineCap::Butt,
                Cap::Square => LineCap::Square,
                Cap::Round => LineCap::Round,
            });
            context.set_line_join(match style.join {
                Join::Bevel => LineJoin::Bevel,
                Join::Miter => LineJoin::Miter,
                Join::Round => LineJoin::Round,
            });
            context.stroke()?;
        }
        Ok(())
    }
}

fn add(context: &Context, element: PathEl) -> Result<(), cairo::Error> {
    match element {
        PathEl::MoveTo(p) => context.move_to(p.x, p.y),
        PathEl::LineTo(p) => context.line_to(p.x, p.y),
        PathEl::QuadTo(a, p) => {
            let cubic = QuadBez::new(Point::from(context.current_point()?), a, p).raise();
            add(context, PathEl::CurveTo(cubic.p1, cubic.p2, p))?;
        }
        PathEl::CurveTo(a, b, p) => context.curve_to(a.x, a.y, b.x, b.y, p.x, p.y),
        PathEl::ClosePath => context.close_path(),
    }
    Ok(())
}

impl Contender for Cairo<'_> {
    fn frame(&mut self) {
        self.draw().expect("cairo draws");
    }

    fn pixels(&self) -> Cow<'_, [u8]> {
        let mut pixels = Cow::default();
        self.surface.with_data(|bytes| pixels = from_bgra(bytes)).expect("the surface can be read");
        pixels
    }
}
