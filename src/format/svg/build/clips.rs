//! `<clipPath>` and `<mask>`. Each may have another of its kind, which acts on the same content.

use super::attributes::{Units, axis_of};
use super::shared::Part;
use super::{Builder, Frame};
use crate::MaskKind;
use crate::format::svg::Loaded;
use crate::format::svg::css::{Clipping, Length, Link, MaskMode, Masking, Style};
use crate::format::svg::markup::{Attr, Element, Tag};
use crate::format::svg::stack::deeper;
use crate::format::svg::tree::{Clip, Mask, Node, NonZeroRect, Transform, within};

use crate::format::svg::warnings::Finding;

/// The region of a mask or a filter that states none, in percent.
pub const DEFAULT_REGION: [(Attr, f32); 4] =
    [(Attr::X, -10.0), (Attr::Y, -10.0), (Attr::Width, 120.0), (Attr::Height, 120.0)];

impl<'a> Builder<'a> {
    /// `None` if one of them is empty, or needs a box that the content has not.
    pub(super) async fn clips(
        &mut self,
        user: Element<'a>,
        frame: &Frame,
        content: &[Node],
    ) -> Loaded<Option<Vec<Clip>>> {
        let key = (frame.style.clip_link(), frame.viewport.bits());
        if let Some((clips, toll)) = self.shared.clips.get(&key).cloned() {
            self.pay(toll, user, frame)?;
            return Ok(Some(clips));
        }
        let (meter, mut is_fitted) = (self.start_meter(frame), false);
        let clips = deeper(|| self.build_clips(user, frame, content, &mut is_fitted)).await?;
        let toll = self.stop_meter(meter);
        // Most clips are the same for all their users.
        if let Some(clips) = clips.as_ref().filter(|clips| !is_fitted && !clips.is_empty()) {
            self.shared.clips.insert(key, (clips.clone(), toll));
        }
        Ok(clips)
    }

    /// It sets `is_fitted` if one of them depends on the content's box.
    async fn build_clips(
        &mut self,
        user: Element<'a>,
        frame: &Frame,
        content: &[Node],
        is_fitted: &mut bool,
    ) -> Loaded<Option<Vec<Clip>>> {
        let mut clips = Vec::new();
        let chain = self.chain(user, frame, Tag::ClipPath, Style::clip_link)?;
        let last = chain.last().map_or(frame, |(_, frame)| frame).style.clip_path.clone();
        for (element, frame) in chain {
            let Some(mut transform) = self.transform(element, &frame, None) else { return Ok(None) };
            if self.attribute(element, Attr::ClipPathUnits) == Some(Units::Box) {
                let Some(object_box) = self.tree.object_box(content) else { return Ok(None) };
                (transform, *is_fitted) = (transform.pre_concat(Transform::from_bbox(object_box)), true);
            }
            let content =
                self.content(element, Part::Children, &Frame { is_in_clip: true, ..frame }).await?.nodes;
            if content.is_empty() {
                return Ok(None);
            }
            clips.push(Clip { transform, content });
        }
        if let Some(Clipping::Shape(shape, name)) = last {
            let area = self.reference_box(user, frame, content, name);
            let Some(clip) = self.shape_clip(user, &shape, area)? else { return Ok(None) };
            clips.push(clip);
            *is_fitted = true;
        }
        Ok(Some(clips))
    }

    /// `None` if one of them is empty, has no size or is no mask.
    pub(super) async fn masks(
        &mut self,
        user: Element<'a>,
        frame: &Frame,
        content: &[Node],
    ) -> Loaded<Option<Vec<Mask>>> {
        if matches!(frame.style.mask_link(), Some(Link::Found(id)) if self.markup.element(id).tag() != Tag::Mask)
        {
            return Ok(None);
        }
        let mut masks = Vec::new();
        if let Some(Masking::Images(_)) = frame.style.mask {
            return Ok(self.image_mask(user, frame, content)?.map(|mask| vec![mask]));
        }
        for (element, frame) in self.chain(user, frame, Tag::Mask, Style::mask_link)? {
            let Some(mask) = self.mask(element, &frame, content).await? else { return Ok(None) };
            masks.push(mask);
        }
        match (masks.first_mut(), frame.style.mask_mode) {
            (Some(first), MaskMode::Alpha) => first.kind = MaskKind::Alpha,
            (Some(first), MaskMode::Luminance) => first.kind = MaskKind::Luminance,
            _ => {}
        }
        Ok(Some(masks))
    }

    async fn mask(&mut self, element: Element<'a>, frame: &Frame, masked: &[Node]) -> Loaded<Option<Mask>> {
        let is_in_box = self.attribute(element, Attr::MaskUnits) != Some(Units::User);
        let is_content_in_box = self.attribute(element, Attr::MaskContentUnits) == Some(Units::Box);
        let units = frame.in_units(is_in_box);
        let [x, y, width, height] = DEFAULT_REGION.map(|(name, share)| {
            self.length(element, &units, name)
                .unwrap_or(Length::percent(share))
                .resolve(axis_of(name), units.viewport)
        });
        let Some(region) = NonZeroRect::from_xywh(x, y, width, height) else { return Ok(None) };
        self.spend_segments(4)?;
        let kind = if frame.style.masks_by_alpha { MaskKind::Alpha } else { MaskKind::Luminance };
        let mut mask = Mask {
            region,
            kind,
            is_linear: frame.style.mixes_light,
            transform: Transform::identity(),
            content: [].into(),
        };
        if is_in_box || is_content_in_box {
            // Without a box, an empty mask hides everything.
            let Some(object_box) = self.tree.object_box(masked) else { return Ok(is_in_box.then_some(mask)) };
            let Some(region) =
                (if is_in_box { self.region_within(element, region, object_box) } else { Some(region) })
            else {
                return Ok(None);
            };
            mask.region = region;
            mask.transform =
                if is_content_in_box { Transform::from_bbox(object_box) } else { mask.transform };
        }
        mask.content = self.content(element, Part::Children, frame).await?.nodes;
        Ok((!mask.content.is_empty()).then_some(mask))
    }

    /// The region of a mask or a filter, from fractions of a box.
    pub(super) fn region_within(
        &mut self,
        element: Element<'a>,
        shares: NonZeroRect,
        frame: NonZeroRect,
    ) -> Option<NonZeroRect> {
        let region = within(shares, frame);
        if region.is_none() {
            let message =
                format!("the region of {element} is too large for SVG, and what it acts on is not drawn");
            self.warn(element, Finding::invalid(element.location(), message));
        }
        region
    }

    /// The element that a property of `user` names, the one that the same property of that names, and so on.
    fn chain(
        &mut self,
        user: Element<'a>,
        frame: &Frame,
        tag: Tag,
        link: fn(&Style) -> Option<Link>,
    ) -> Loaded<Vec<(Element<'a>, Frame)>> {
        let mut chain: Vec<(Element<'a>, Frame)> = Vec::new();
        loop {
            let (user, frame) = chain.last().map_or((user, frame), |(element, frame)| (*element, frame));
            let Some(next) = self.linked(user, link(&frame.style), tag) else { return Ok(chain) };
            if let Some(ring) = chain.iter().position(|(known, _)| *known == next) {
                // A ring is cut in the same place wherever it is entered: before its first element in the file.
                let first = (ring..chain.len()).min_by_key(|&at| chain[at].0.id().index()).unwrap_or(ring);
                let cut = chain[first].0;
                chain.truncate(if first == ring { chain.len() } else { first });
                self.warn_of_cycle(chain[chain.len() - 1].0, cut);
                return Ok(chain);
            }
            chain.push((next, self.enter_resource(next, frame)?));
        }
    }
}
