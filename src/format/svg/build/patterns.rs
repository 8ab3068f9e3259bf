//! `<pattern>`.

use super::attributes::Units;
use super::frame::Purpose;
use super::shared::{Part, Templates};
use super::{Builder, Frame};
use crate::format::svg::Loaded;
use crate::format::svg::css::Length;
use crate::format::svg::markup::{Attr, Element, Tag};
use crate::format::svg::tree::{Group, Ink, NonZeroRect, Paint, Pattern, ViewBox};

impl<'a> Builder<'a> {
    /// `None` for one that has no size or no content.
    pub(super) async fn pattern(
        &mut self,
        user: Element<'a>,
        templates: &Templates<'a>,
    ) -> Loaded<Option<Ink>> {
        let Some((holder, frame)) = templates.with_children(Tag::is_supported) else { return Ok(None) };
        let is_tile_in_box =
            templates.find(|it, _| self.attribute(it, Attr::PatternUnits)) != Some(Units::User);
        let is_content_in_box =
            templates.find(|it, _| self.attribute(it, Attr::PatternContentUnits)) == Some(Units::Box);
        let [x, y, width, height] = [Attr::X, Attr::Y, Attr::Width, Attr::Height]
            .map(|name| self.template_length(templates, name, is_tile_in_box, Length::ZERO));
        let Some(tile) = NonZeroRect::from_xywh(x, y, width, height) else { return Ok(None) };
        if self.is_cycle(user, *holder) {
            return Ok(None);
        }
        let aspect =
            templates.find(|it, _| self.attribute(it, Attr::PreserveAspectRatio)).unwrap_or_default();
        let view_box = templates.find(|it, _| self.view_box(it)).map(|(own, _)| ViewBox { aspect, ..own });
        let transform = self.template_transform(templates);
        let content =
            self.content(*holder, Part::Children, &Frame { purpose: Purpose::Tile, ..frame.clone() }).await?;
        if content.nodes.is_empty() {
            return Ok(None);
        }
        let content = self.tree.add(Group::of(content.nodes));
        let pattern = Pattern { tile, is_tile_in_box, is_content_in_box, view_box, transform, content };
        Ok(Some(Ink::new(Paint::Pattern(pattern.into()), 1.0)))
    }
}
