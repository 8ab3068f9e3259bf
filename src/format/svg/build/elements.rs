//! The way down the file: each element's content, and then the group around it.

use super::{Builder, Frame};
use crate::format::svg::Loaded;
use crate::format::svg::labels;
use crate::format::svg::markup::{Element, Tag};
use crate::format::svg::stack::deeper;
use crate::format::svg::tree::{Group, Node, Nodes, Role, Transform};
use crate::format::svg::warnings::Finding;

/// When an element's content is put in a group.
#[derive(Clone, Copy, PartialEq)]
pub enum Wrap {
    /// The group has the element's id.
    Always,
    /// Only if it has a transform or a layer. The content has the id.
    IfNeeded,
}

impl<'a> Builder<'a> {
    pub(super) async fn children(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        out: &mut Vec<Node>,
    ) -> Loaded {
        for child in element.children() {
            self.element(child, frame, out).await?;
        }
        Ok(())
    }

    /// Adds what an element draws to `out`.
    pub(super) async fn element(
        &mut self,
        element: Element<'a>,
        outer: &Frame,
        out: &mut Vec<Node>,
    ) -> Loaded {
        let tag = element.tag();
        let can_clip = matches!(tag, Tag::Use | Tag::Text) || tag.is_shape() && tag != Tag::Line;
        if !tag.is_graphic() || outer.is_in_clip && !can_clip || !self.passes_conditions(element) {
            return Ok(());
        }
        let hints = if tag == Tag::ForeignObject { self.label_hints(element, outer) } else { "" };
        let frame = self.enter(element, hints, outer)?;
        if !frame.style.is_displayed() {
            return Ok(());
        }
        let start = out.len();
        let wrap = match tag {
            Tag::Use => return self.reuse(element, frame, out).await,
            Tag::Svg => return deeper(|| self.nested_svg(element, frame, [None; 2], out)).await,
            Tag::G | Tag::A => deeper(|| self.children(element, &frame, out)).await.map(|()| Wrap::Always)?,
            Tag::Text => deeper(|| self.text(element, outer, &frame, out)).await?,
            Tag::ForeignObject => deeper(|| self.label(element, &frame, out)).await?,
            Tag::Switch => deeper(|| self.switch(element, &frame, out)).await.map(|()| Wrap::IfNeeded)?,
            Tag::Image => self.image(element, &frame, out).map(|()| Wrap::IfNeeded)?,
            _ => self.shape(element, &frame, out).await.map(|()| Wrap::IfNeeded)?,
        };
        let Some(transform) = self.placement(element, &frame, &out[start..], Transform::identity()) else {
            out.truncate(start);
            return Ok(());
        };
        if wrap == Wrap::Always || !transform.is_identity() || self.may_have_layer(element, &frame) {
            let mut group = Group::of(out.drain(start..).collect::<Nodes>()).transformed(transform);
            match wrap {
                Wrap::Always => group.id = self.id(element, &frame),
                Wrap::IfNeeded if tag != Tag::Switch => group.role = Role::Wrapper,
                Wrap::IfNeeded => {}
            }
            self.add_group(element, &frame, group, wrap, out).await?;
        }
        Ok(())
    }

    /// Gives a group the layer of its element, and adds it, or only its children if it does nothing.
    pub(super) async fn add_group(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        mut group: Group,
        wrap: Wrap,
        out: &mut Vec<Node>,
    ) -> Loaded {
        if self.may_have_layer(element, frame) {
            let Some(layer) = self.layer(element, frame, &group.children).await? else {
                return Ok(());
            };
            group.layer = (!layer.is_plain() || self.is_isolated(element, frame)).then(|| layer.into());
        }
        if wrap == Wrap::Always || group.layer.is_some() || !group.transform.is_identity() {
            out.push(self.tree.node(group));
        } else {
            out.extend_from_slice(&group.children);
        }
        Ok(())
    }

    async fn switch(&mut self, element: Element<'a>, frame: &Frame, out: &mut Vec<Node>) -> Loaded {
        let is_choice = |child: &Element<'_>| child.tag().is_graphic() && self.passes_conditions(*child);
        let choices: Vec<_> = element.children().filter(is_choice).take(2).collect();
        let Some(mut chosen) = choices.first().copied() else { return Ok(()) };
        if let [label, fallback] = choices[..]
            && label.tag() == Tag::ForeignObject
        {
            for part in labels::unsupported_parts(label) {
                let message =
                    format!("{part} in a label is not supported; the fallback of its <switch> is drawn");
                self.warn(part, Finding::lacking(part.location(), message));
                chosen = fallback;
            }
        }
        self.element(chosen, frame, out).await
    }
}
