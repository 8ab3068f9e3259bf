//! An element's transform and its origin, with the bounding box that `transform-box` may ask for.

use kurbo::{Rect, Size};
use usvg::roxmltree::Node;

use crate::format::svg::css::{self, Computed, Handling, is_listed};
use crate::format::svg::markup::{GRAPHICS, numbers, transform_attribute};
use crate::format::svg::writer::{Frame, Outcome, Output, Purpose, Writer};

/// How the names start of the inherited properties that can change a bounding box.
const METRIC_PROPERTIES: [&str; 7] = ["font", "stroke", "letter", "word", "text", "writing", "dominant"];

impl<'a, 'input> Writer<'a, 'input> {
    /// The attributes that place an element.
    #[inline(never)]
    pub fn placement(&mut self, node: Node<'a, 'input>, frame: &Frame) -> Outcome<Output> {
        let (style, context, mut out) = (&frame.style, self.context(frame), Output::default());
        if css::own_transform(style, &context, Size::ZERO).is_none() {
            return Ok(out);
        }
        let is_own_box = !matches!(style.keyword("transform-box"), "" | "view-box")
            && is_listed(node.tag_name().name(), GRAPHICS)
            && node.parent_element().is_some();
        let area = if is_own_box {
            context.inherited(self.bounding_box(node, frame)?)
        } else {
            frame.viewport.to_rect()
        };
        let has_others = ["translate", "rotate", "scale"].iter().any(|name| style.own(name).is_some());
        match style.own("transform") {
            Some(Computed::Text(list)) if !has_others && !numbers::is_misread(list) => {
                out.attribute(transform_attribute(node), list)
            }
            _ => {
                // Its percentages are of a viewport, which a `<use>` can change.
                let matrix = context.inherited(css::own_transform(style, &context, area.size()));
                let [a, b, c, d, e, f] = matrix.unwrap_or_default().as_coeffs();
                out.attribute(transform_attribute(node), format_args!("matrix({a} {b} {c} {d} {e} {f})"));
            }
        }
        let offset = match style.own("transform-origin") {
            Some(Computed::Tokens(values)) => {
                context.inherited(css::origin(values, &context, area.size()).ok())
            }
            _ => is_own_box.then(Default::default),
        };
        if let Some(origin) = offset.map(|offset| area.origin() + offset.to_vec2()) {
            out.attribute("transform-origin", format_args!("{} {}", origin.x, origin.y));
        }
        Ok(out)
    }

    /// `usvg` knows the size of shapes and text, so the element is written as a document of its own and measured.
    fn bounding_box(&mut self, node: Node<'a, 'input>, frame: &Frame) -> Outcome<Rect> {
        if let Some(known) = self.boxes.get(&(node.id(), frame.instance)) {
            return Ok(*known);
        }
        let branch = self.copies.branch();
        let (out, copies) = (std::mem::take(&mut self.out), std::mem::replace(&mut self.copies, branch));
        let Size { width, height } = frame.viewport;
        self.out.start("svg", &[("width", &width.clamp(1e-6, 1e30)), ("height", &height.clamp(1e-6, 1e30))]);
        let lineage: Vec<_> = frame.style.lineage().skip(1).collect();
        for style in lineage.iter().rev() {
            self.out.open("g");
            let is_metric = |name: &str| METRIC_PROPERTIES.iter().any(|start| name.starts_with(start));
            let entries = style.entries.iter().filter(|entry| {
                entry.property.handling == Handling::Attribute && is_metric(entry.property.name)
            });
            entries.for_each(|entry| self.out.attribute(entry.property.name, &entry.value));
            self.out.begin_content();
        }
        self.styled_element(
            node,
            &Frame { purpose: Purpose::Measure, ..frame.clone() },
            None,
            &Output::default(),
        )?;
        lineage.iter().for_each(|_| self.out.close("g"));
        self.out.append(&std::mem::replace(&mut self.copies, copies).written);
        self.out.close("svg");
        // Writing its ancestors is work too.
        self.elements += lineage.len() as u64;
        let tree = (self.job.measure)(&std::mem::replace(&mut self.out, out).into_text())?;
        let has_stroke = matches!(frame.style.keyword("transform-box"), "stroke-box" | "border-box");
        let found = if has_stroke { tree.root().stroke_bounding_box() } else { tree.root().bounding_box() };
        let area = found.map_or(Rect::ZERO, |r| {
            Rect::new(r.left().into(), r.top().into(), r.right().into(), r.bottom().into())
        });
        self.boxes.insert((node.id(), frame.instance), area);
        Ok(area)
    }
}
