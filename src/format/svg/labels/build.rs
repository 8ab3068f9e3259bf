//! From a label's elements to its boxes and paragraphs.

use std::rc::Rc;

use kurbo::Size;
use taffy::NodeId;
use usvg::roxmltree::Node;

use super::boxes::{Root, Tree};
use super::html;
use super::paragraph::{Draft, Inline, Marker};
use crate::format::WarningKind::Unsupported;
use crate::format::svg::css::{Computed, Entry, is_listed};
use crate::format::svg::markup::is_html;
use crate::format::svg::writer::{Frame, Outcome, Writer};

const SUPPORTED_DISPLAYS: &str =
    "inline block inline-block flex inline-flex table inline-table table-cell list-item flow-root contents";
/// Those that SVG elements have, and that are not carried out on HTML.
const SVG_ONLY_PROPERTIES: &str =
    "transform translate rotate scale filter clip-path mask mix-blend-mode writing-mode";

/// A box that is being filled.
struct Container {
    frame: Frame,
    children: Vec<NodeId>,
    /// The inline elements that are open. The first is the box itself.
    open: Vec<Inline>,
    draft: Option<Draft>,
    /// A list item's, until a line takes it.
    marker: Option<Marker>,
    /// The row that the last child is a cell of.
    row: Option<NodeId>,
}

impl Container {
    fn draft(&mut self) -> &mut Draft {
        self.draft.get_or_insert_with(|| Draft::new(&self.open))
    }

    fn is_flex(&self) -> bool {
        self.frame.style.keyword("display").ends_with("flex")
    }
}

impl<'a, 'input> Writer<'a, 'input> {
    pub(super) fn label_root(&mut self, node: Node<'a, 'input>, frame: &Frame, size: Size) -> Outcome<Root> {
        let mut tree = Tree::new();
        let children = self.box_content(node, frame, &frame.style.decorations(), &mut None, &mut tree)?;
        let top = tree.add_viewport(size, &children);
        Ok(Root::new(tree, top, None))
    }

    /// `decorations` are those of the text around it.
    fn box_content(
        &mut self,
        node: Node<'a, 'input>,
        frame: &Frame,
        decorations: &str,
        marker: &mut Option<Marker>,
        tree: &mut Tree,
    ) -> Outcome<Vec<NodeId>> {
        let open = vec![self.inline(frame, decorations)?];
        let mut container = Container {
            frame: frame.clone(),
            children: Vec::new(),
            open,
            draft: None,
            marker: marker.take(),
            row: None,
        };
        self.fill(node, frame, &mut container, tree)?;
        self.end_paragraph(node, &mut container, tree)?;
        *marker = container.marker;
        Ok(container.children)
    }

    fn inline(&mut self, frame: &Frame, outer_decorations: &str) -> Outcome<Inline> {
        let mut decorations = outer_decorations.to_owned();
        if let Some(Computed::Text(own)) = frame.style.own("text-decoration") {
            own.split(' ')
                .filter(|line| !outer_decorations.contains(line))
                .for_each(|line| decorations.extend([" ", line]));
        }
        Ok(Inline::new(Rc::clone(&frame.style), self.format(frame)?, decorations))
    }

    fn fill(
        &mut self,
        node: Node<'a, 'input>,
        frame: &Frame,
        container: &mut Container,
        tree: &mut Tree,
    ) -> Outcome {
        for child in node.children() {
            if let Some(text) = child.text().filter(|_| child.is_text()) {
                container.draft().add_text(text);
            } else if is_html(child) {
                self.add_element(child, frame, container, tree)?;
            }
        }
        Ok(())
    }

    fn add_element(
        &mut self,
        node: Node<'a, 'input>,
        outer: &Frame,
        container: &mut Container,
        tree: &mut Tree,
    ) -> Outcome {
        self.audit_other(node, outer);
        let frame = self.enter(node, &html::hints(node), outer)?;
        let (style, name) = (&frame.style, node.tag_name().name());
        if style.keyword("display") == "none" {
            return Ok(());
        }
        self.audit_html(node, &frame);
        let decorations = container.open.last().map(|inline| inline.decorations.clone()).unwrap_or_default();
        let is_block =
            container.is_flex() && container.open.len() == 1 || style.keyword("position") == "absolute";
        match style.keyword("display") {
            _ if name == "br" => container.draft().add_break(),
            _ if name == "wbr" => container.draft().add_text("\u{200b}"),
            "" | "inline" | "contents" if !is_block => {
                let inline = self.inline(&frame, &decorations)?;
                container.draft().open(inline.clone());
                container.open.push(inline);
                self.fill(node, &frame, container, tree)?;
                container.draft().close();
                container.open.pop();
            }
            "inline-block" | "inline-flex" | "inline-table" if !is_block => {
                let mut own = Tree::new();
                let children = self.box_content(node, &frame, "", &mut None, &mut own)?;
                let inner = own.add_box(style, &children);
                let top = own.add_shrinker(inner);
                container.draft().add_atom(Root::new(own, top, Some(Rc::clone(style))));
            }
            display => {
                self.end_paragraph(node, container, tree)?;
                if display == "list-item" {
                    container.marker = Marker::new(self.inline(&frame, "")?, ordinal(node));
                }
                let children = self.box_content(node, &frame, &decorations, &mut container.marker, tree)?;
                let inner = tree.add_box(style, &children);
                match (display, container.row.take()) {
                    _ if is_block => container.children.push(inner),
                    ("table-cell", Some(row)) => container.row = Some(tree.extend_row(row, inner)),
                    ("table" | "table-cell", _) => {
                        let row = tree.add_shrinker(inner);
                        container.children.push(row);
                        container.row = (display == "table-cell").then_some(row);
                    }
                    _ => container.children.push(inner),
                }
            }
        }
        Ok(())
    }

    fn end_paragraph(
        &mut self,
        node: Node<'a, 'input>,
        container: &mut Container,
        tree: &mut Tree,
    ) -> Outcome {
        let Some(draft) = container.draft.take().filter(Draft::has_content) else { return Ok(()) };
        self.count_elements(draft.weight() as u64)?;
        let paragraph = draft.finish(container.marker.take(), &mut self.fonts)?;
        self.warn_of_fonts(node, &container.frame);
        container.children.push(tree.add_paragraph(paragraph));
        container.row = None;
        Ok(())
    }

    fn audit_html(&mut self, node: Node<'a, 'input>, frame: &Frame) {
        let is_inline = matches!(frame.style.keyword("display"), "" | "inline");
        for Entry { property, value, location } in &frame.style.entries {
            let is_carried_out = match (property.name, value) {
                ("display", Computed::Keyword(display)) => is_listed(display, SUPPORTED_DISPLAYS),
                ("display", _) => false,
                ("top" | "left" | "right" | "bottom", Computed::Length(_)) => {
                    !is_inline || frame.style.keyword("position") != "relative"
                }
                (_, Computed::Keyword("none" | "normal" | "horizontal-tb")) => true,
                (name, _) => !is_listed(name, SVG_ONLY_PROPERTIES),
            };
            if !is_carried_out {
                let message =
                    format!("{}: {value} in a label is not supported, and is ignored", property.name);
                self.warn(node, frame, *location, Unsupported, message);
            }
        }
    }
}

/// A list item's number.
fn ordinal(item: Node<'_, '_>) -> i64 {
    let number =
        |node: Node<'_, '_>, name: &str| node.attribute(name)?.trim().parse::<i32>().ok().map(i64::from);
    let mut before = 0;
    for earlier in item.prev_siblings().filter(|sibling| sibling.has_tag_name("li")) {
        if let Some(value) = number(earlier, "value") {
            return value + before;
        }
        before += 1;
    }
    item.parent().and_then(|list| number(list, "start")).unwrap_or(1) + before - 1
}
