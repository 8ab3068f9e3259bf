//! Labels: the HTML that diagrams put in `<foreignObject>`, laid out and written as plain SVG.
//! `taffy` places the boxes, and [`lines`] breaks the text in them.

mod box_style;
mod boxes;
mod budget;
mod build;
mod html;
mod lines;
mod paint;
mod paragraph;

use kurbo::{Point, Rect};
use taffy::AvailableSpace;
use usvg::roxmltree::Node;

use super::warnings::Location;
use super::writer::{Frame, Outcome, Output, Writer};
use crate::format::WarningKind::Unsupported;
use budget::Budget;
pub(super) use html::{font_size_hint, unsupported_parts};

/// The SVG properties that HTML does not inherit, as they must be for it.
const RESETS: &str = "stroke:none;fill-opacity:1;fill-rule:nonzero;text-anchor:start;dominant-baseline:auto;\
    writing-mode:lr-tb;marker:none;shape-rendering:auto;visibility:visible";

impl<'a, 'input> Writer<'a, 'input> {
    /// `head` has the attributes that name it and place it.
    #[inline(never)]
    pub fn label(&mut self, node: Node<'a, 'input>, frame: &Frame, head: &Output) -> Outcome {
        let [x, y, width, height] =
            ["x", "y", "width", "height"].map(|name| self.pixels(node, frame, name).unwrap_or(0.0));
        let (area, is_clipped) = (
            Rect::from_origin_size((x, y), (width, height)),
            !matches!(frame.style.keyword("overflow"), "visible" | "auto"),
        );
        if frame.style.keyword("display") == "none"
            || !self.passes_conditions(node)
            || width <= 0.0
            || height <= 0.0
        {
            return Ok(());
        }
        for (part, name) in unsupported_parts(node) {
            self.warn(
                node,
                frame,
                Location::of(part),
                Unsupported,
                format!("{name} in a label is not supported; only its text is drawn"),
            );
        }
        let root = self.label_root(node, frame, area.size())?;
        let budget = Budget::default();
        root.lay_out(AvailableSpace::Definite(width as f32), &budget);
        self.out.open("g");
        self.out.append(head);
        self.properties(node, frame, "");
        self.out.begin_content();
        self.out.start("g", &[("style", &RESETS)]);
        // It is the bounding box, whatever the text covers.
        paint::rectangle(
            &mut self.out,
            area,
            0.0,
            frame.style.own_color("background-color").unwrap_or_default(),
        );
        paint::clipped(&mut self.out, is_clipped.then_some(area), |out| {
            root.paint(out, Point::new(x, y), &budget)
        });
        self.out.close("g");
        self.out.close("g");
        Ok(budget.check()?)
    }
}
