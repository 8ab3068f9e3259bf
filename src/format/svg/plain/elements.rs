//! The way down the tree: each element, and then its children.

use usvg::roxmltree::Node;

use crate::format::WarningKind;
use crate::format::svg::css::is_listed;
use crate::format::svg::labels;
use crate::format::svg::markup::{DEFINITIONS, GRAPHICS, is_svg};
use crate::format::svg::warnings::Location;
use crate::format::svg::writer::{Frame, Outcome, Output, Purpose, Writer, is_known};

impl<'a, 'input> Writer<'a, 'input> {
    /// `id` is for the root of a copy. An original has its own.
    pub(super) fn element(&mut self, node: Node<'a, 'input>, outer: &Frame, id: Option<&str>) -> Outcome {
        let name = node.tag_name().name();
        let is_definition = DEFINITIONS.contains(&name);
        if !is_known(node) {
            self.audit_other(node, outer);
            return self.for_reference(node.children().filter(|_| is_svg(node)), outer);
        } else if is_definition && outer.purpose != Purpose::Original && id.is_none() {
            // References from a copy go to the originals.
            return Ok(());
        }
        let has_default_size = || self.job.options.svg.parser.font_size == usvg::Options::default().font_size;
        let hints = if name == "foreignObject" {
            labels::font_size_hint(node, &outer.style, has_default_size())
        } else {
            ""
        };
        let frame = self.enter(node, hints, outer)?;
        let placement = self.placement(node, &frame)?;
        self.styled_element(node, &frame, id, &placement)
    }

    /// This recurses, and a browser's call stack has under a kilobyte for each level of a deep file.
    /// So the work is in functions that are not inlined.
    pub(super) fn styled_element(
        &mut self,
        node: Node<'a, 'input>,
        frame: &Frame,
        id: Option<&str>,
        placement: &Output,
    ) -> Outcome {
        let (name, mut head) = (node.tag_name().name(), self.head(node, frame, id, placement));
        match name {
            "text" => return self.text(node, frame, &head),
            "foreignObject" => return self.label(node, frame, &head),
            _ => self.link_or_copy(node, frame)?.into_iter().for_each(|link| head.attribute("href", link)),
        }
        let inner = self.start_tag(node, frame, &head);
        self.children(node, &inner)?;
        self.out.close(name);
        Ok(())
    }

    /// The attributes that name and place an element.
    #[inline(never)]
    fn head(&self, node: Node<'a, 'input>, frame: &Frame, id: Option<&str>, placement: &Output) -> Output {
        let mut head = placement.clone();
        id.or_else(|| self.own_id(node, frame)).into_iter().for_each(|id| head.attribute("id", id));
        head
    }

    /// Gives the frame of the element's children.
    #[inline(never)]
    fn start_tag(&mut self, node: Node<'a, 'input>, frame: &Frame, head: &Output) -> Frame {
        self.out.open(node.tag_name().name());
        self.out.append(head);
        self.attributes(node, frame, |_| true);
        self.properties(node, frame, "");
        self.out.begin_content();
        Frame { viewport: self.inner_viewport(node, frame), ..frame.clone() }
    }

    pub(super) fn children(&mut self, node: Node<'a, 'input>, frame: &Frame) -> Outcome {
        if node.has_tag_name("switch") {
            return self.switch(node, frame);
        }
        node.children().filter(Node::is_element).try_for_each(|child| self.element(child, frame, None))
    }

    fn switch(&mut self, node: Node<'a, 'input>, frame: &Frame) -> Outcome {
        let is_choice = |child: &Node<'_, '_>| {
            is_svg(*child) && is_listed(child.tag_name().name(), GRAPHICS) && self.passes_conditions(*child)
        };
        let choices: Vec<_> = node.children().filter(is_choice).take(2).collect();
        let mut chosen = choices.first().copied();
        if let [label, fallback] = choices[..]
            && label.has_tag_name("foreignObject")
        {
            for (part, name) in labels::unsupported_parts(label) {
                let message =
                    format!("{name} in a label is not supported; the fallback of its <switch> is drawn");
                self.warn(node, frame, Location::of(part), WarningKind::Unsupported, message);
                chosen = Some(fallback);
            }
        }
        chosen.map_or(Ok(()), |chosen| self.element(chosen, frame, None))?;
        self.for_reference(node.children().filter(|child| Some(*child) != chosen), frame)
    }

    /// Writes those of some elements that are not drawn, but could be referred to.
    fn for_reference(&mut self, nodes: impl Iterator<Item = Node<'a, 'input>>, frame: &Frame) -> Outcome {
        let is_named = |node: &Node<'_, '_>| {
            frame.purpose == Purpose::Original && node.descendants().any(|inner| inner.has_attribute("id"))
        };
        for node in nodes.filter(is_named) {
            self.audit.hide(node);
            self.out.start("defs", &[]);
            self.element(node, &Frame { is_drawn: false, ..frame.clone() }, None)?;
            self.out.close("defs");
        }
        Ok(())
    }
}
