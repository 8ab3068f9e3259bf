//! Labels: the HTML that diagrams put in `<foreignObject>`.
//!
//! [`build`] makes [`boxes`] and [`paragraph`]s of the elements. `taffy` places the boxes, and [`lines`] breaks the
//! text in them. [`paint`] then draws the boxes, and has each run of a line set as any other [text](super::text).

mod box_style;
mod boxes;
mod build;
mod html;
mod lines;
mod paint;
mod paragraph;
mod shapes;

use kurbo::Rect;
use taffy::AvailableSpace;

use super::build::{Builder, Frame, Wrap};
use super::css::TextRendering;
use super::markup::{Attr, Element};
use super::tree::Node;
use super::warnings::Finding;
use super::{Loaded, Settings};
pub(super) use html::unsupported_parts;
use paint::Painter;

impl<'a> Builder<'a> {
    /// Adds what a `<foreignObject>` draws to `out`.
    pub async fn label(&mut self, element: Element<'a>, frame: &Frame, out: &mut Vec<Node>) -> Loaded<Wrap> {
        let [x, y, width, height] = [Attr::X, Attr::Y, Attr::Width, Attr::Height]
            .map(|name| self.length(element, frame, name).map_or(0.0, |length| length.pixels));
        if width <= 0.0 || height <= 0.0 {
            return Ok(Wrap::IfNeeded);
        }
        for part in unsupported_parts(element) {
            let message = format!("{part} in a label is not supported; only its text is drawn");
            self.warn(part, Finding::lacking(part.location(), message));
        }
        let (area, style) = (Rect::from_origin_size((x, y), (width, height)), &frame.style);
        let root = self.label_root(element, frame, area.size()).await?;
        root.lay_out(AvailableSpace::Definite(width as f32), self.budget());
        let is_hard_edged = style.text_rendering == TextRendering::OptimizeSpeed;
        let mut painter = Painter { builder: self, label: element, is_hard_edged, nodes: Vec::new() };
        // It is the bounding box, whatever the text covers.
        painter.rectangle(area, 0.0, style.background.or_current(style.color))?;
        let start = painter.nodes.len();
        painter.root(&root, area.origin()).await?;
        if style.clips_viewport() {
            painter.clip(start, area);
        }
        out.push(painter.group(0, 1.0));
        self.budget().end_label()?;
        Ok(Wrap::Always)
    }

    /// The CSS that a `<foreignObject>` starts with. The default size of SVG's text is smaller than a browser's,
    /// but a label's box was measured with the browser's.
    pub fn label_hints(&self, element: Element<'a>, outer: &Frame) -> &'static str {
        let is_stated =
            outer.style.font_size.is_some() || element.attributes().any(|it| it.name == "font-size");
        let is_default = self.resources.options.svg.font_size == Settings::DEFAULT_FONT_SIZE;
        if is_default && !is_stated { "font-size: 16px" } else { "" }
    }
}
