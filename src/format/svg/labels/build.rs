//! From a label's elements to its boxes and paragraphs.

use std::rc::Rc;

use kurbo::Size;
use taffy::NodeId;

use super::boxes::{Root, Tree};
use super::html;
use super::paragraph::{Draft, Inline, Marker};
use crate::format::svg::Loaded;
use crate::format::svg::budget::Cost;
use crate::format::svg::build::{Builder, Frame};
use crate::format::svg::css::{Display, Entry, Lines, Position, Property, Style, WritingMode, Written};
use crate::format::svg::markup::{Child, Element};
use crate::format::svg::stack::deeper;
use crate::format::svg::warnings::Finding;

/// A box that is being filled.
struct Container<'t> {
    frame: Frame,
    tree: &'t mut Tree,
    children: Vec<NodeId>,
    /// The inline elements that are open. The first is the box itself.
    open: Vec<Inline>,
    draft: Option<Draft>,
    /// A list item's, until a line takes it.
    marker: &'t mut Option<Marker>,
    /// The row that the last child is a cell of.
    row: Option<NodeId>,
}

impl Container<'_> {
    fn draft(&mut self) -> &mut Draft {
        self.draft.get_or_insert_with(|| Draft::new(&self.open))
    }

    /// Whether a child is a block, whatever its `display`.
    fn makes_block(&self, child: &Style) -> bool {
        let is_flex = matches!(self.frame.style.display, Display::Flex | Display::InlineFlex);
        is_flex && self.open.len() == 1 || child.position == Position::Absolute
    }

    /// A table or a cell lies in a row, which is only as wide as its content.
    fn add_block(&mut self, block: NodeId, style: &Style) {
        let display = if self.makes_block(style) { Display::Block } else { style.display };
        match (display, self.row.take()) {
            (Display::TableCell, Some(row)) => self.row = Some(self.tree.extend_row(row, block)),
            (Display::Table | Display::TableCell, _) => {
                let row = self.tree.add_shrinker(block);
                self.children.push(row);
                self.row = (display == Display::TableCell).then_some(row);
            }
            _ => self.children.push(block),
        }
    }
}

impl<'a> Builder<'a> {
    pub(super) async fn label_root(&mut self, label: Element<'a>, frame: &Frame, size: Size) -> Loaded<Root> {
        let mut tree = Tree::new();
        let children = self.box_content(label, frame, frame.style.decorations, &mut None, &mut tree).await?;
        let top = tree.add_viewport(size, &children);
        Ok(Root::new(tree, top, None))
    }

    /// `lines` are the decorations of the text around it.
    async fn box_content(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        lines: Lines,
        marker: &mut Option<Marker>,
        tree: &mut Tree,
    ) -> Loaded<Vec<NodeId>> {
        let (open, children) = (vec![self.inline(frame, lines)?], Vec::new());
        let mut container =
            Container { frame: frame.clone(), tree, children, open, draft: None, marker, row: None };
        deeper(|| self.fill_container(element, frame, &mut container)).await?;
        self.end_paragraph(element, &mut container)?;
        Ok(container.children)
    }

    fn inline(&mut self, Frame { style, .. }: &Frame, outer_lines: Lines) -> Loaded<Inline> {
        Ok(Inline::new(
            Rc::clone(style),
            self.format(style, style.has_kerning)?,
            outer_lines.with(style.text_decoration),
        ))
    }

    async fn fill_container(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        container: &mut Container<'_>,
    ) -> Loaded {
        let mut ordinal = html::integer(element, "start").unwrap_or(1) - 1;
        for child in element.content() {
            match child {
                Child::Text(text) => {
                    self.spend_reading(frame, text.len())?;
                    let draft = container.draft();
                    let earlier = draft.weight();
                    draft.add_text(text);
                    self.budget().spend(frame.elements((draft.weight() - earlier) as u64))?;
                }
                Child::Element(child) if child.is_html() => {
                    if child.name() == "li" {
                        ordinal = html::integer(child, "value").unwrap_or(ordinal + 1);
                    }
                    self.add_element(child, frame, ordinal, container).await?;
                }
                Child::Element(_) => {}
            }
        }
        Ok(())
    }

    /// `ordinal` is its number, should it be a list item.
    async fn add_element(
        &mut self,
        element: Element<'a>,
        outer: &Frame,
        ordinal: i64,
        container: &mut Container<'_>,
    ) -> Loaded {
        let frame = self.enter(element, &html::hints(element), outer)?;
        let style = &frame.style;
        if !style.is_displayed() {
            return Ok(());
        }
        self.audit_html(element, style);
        let lines = container.open.last().map_or(Lines::NONE, |inline| inline.lines);
        match (style.display, container.makes_block(style)) {
            _ if element.name() == "br" => container.draft().add_break(),
            _ if element.name() == "wbr" => container.draft().add_text("\u{200b}"),
            (Display::Inline | Display::Contents, false) => {
                let inline = self.inline(&frame, lines)?;
                container.draft().open(inline.clone());
                container.open.push(inline);
                deeper(|| self.fill_container(element, &frame, container)).await?;
                container.draft().close();
                container.open.pop();
            }
            (Display::InlineBlock | Display::InlineFlex | Display::InlineTable, false) => {
                let mut own = Tree::new();
                let children = self.box_content(element, &frame, Lines::NONE, &mut None, &mut own).await?;
                let inner = own.add_box(style, &children);
                let top = own.add_shrinker(inner);
                container.draft().add_atom(Root::new(own, top, Some(Rc::clone(style))));
            }
            (display, _) => {
                self.end_paragraph(element, container)?;
                if display == Display::ListItem {
                    *container.marker = Marker::new(self.inline(&frame, Lines::NONE)?, ordinal);
                }
                let children =
                    self.box_content(element, &frame, lines, container.marker, container.tree).await?;
                let block = container.tree.add_box(style, &children);
                container.add_block(block, style);
            }
        }
        Ok(())
    }

    /// `element` is for warnings.
    fn end_paragraph(&mut self, element: Element<'a>, container: &mut Container<'_>) -> Loaded {
        let Some(draft) = container.draft.take() else { return Ok(()) };
        self.budget().spend(container.frame.elements(draft.inline_count() as u64))?;
        if draft.has_content() {
            let paragraph =
                draft.finish(container.marker.take(), &mut self.typesetter.fonts, &self.resources.budget)?;
            self.budget().spend(Cost::glyphs(paragraph.graphemes.len()))?;
            self.warn_of_fonts(element);
            container.children.push(container.tree.add_paragraph(paragraph));
            container.row = None;
        }
        Ok(())
    }

    /// Warns of the properties that isopix carries out on SVG's elements or on blocks, but not on this one.
    fn audit_html(&mut self, element: Element<'a>, style: &Style) {
        let is_nudged = style.display == Display::Inline && style.position == Position::Relative;
        for Entry { property, values, location } in style.entries() {
            let is_ignored = match property {
                Property::Display => style.display == Display::Other,
                Property::Top => is_nudged && style.top.is_some(),
                Property::Right => is_nudged && style.right.is_some(),
                Property::Bottom => is_nudged && style.bottom.is_some(),
                Property::Left => is_nudged && style.left.is_some(),
                Property::Transform => style.transform.is_some(),
                Property::Translate => style.translate.is_some(),
                Property::Rotate => style.rotate.is_some(),
                Property::Scale => style.scale.is_some(),
                Property::Filter => style.filter.is_some(),
                Property::ClipPath => style.clip_path.is_some(),
                Property::Mask => style.mask.is_some(),
                Property::BorderTopLeftRadius
                | Property::BorderTopRightRadius
                | Property::BorderBottomRightRadius
                | Property::BorderBottomLeftRadius => style.corners().even().is_none(),
                Property::BackgroundImage => style.background_images.is_some(),
                Property::BackgroundClip => {
                    style.background_clips.is_some() && style.background.or_current(style.color).a > 0
                }
                Property::MixBlendMode => style.blend_mode != crate::BlendMode::Normal,
                Property::WritingMode => style.writing_mode != WritingMode::Horizontal,
                _ => false,
            };
            if is_ignored {
                let what = format!("{}: {} in a label", property.name(), Written(values));
                self.warn(element, Finding::unsupported(*location, what));
            }
        }
    }
}
