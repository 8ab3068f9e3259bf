//! `<use>`, and the elements that start a viewport: `<symbol>` and an inner `<svg>`.

use super::attributes::axis_of;
use super::frame::Purpose;
use super::shared::Part;
use super::{Builder, Frame, Wrap};
use crate::format::svg::Loaded;
use crate::format::svg::css::{Length, Viewport};
use crate::format::svg::markup::{Attr, Element, Tag};
use crate::format::svg::resources::name_of;
use crate::format::svg::stack::deeper;
use crate::format::svg::tree::{Clip, Group, Node, Nodes, NonZeroRect, Role, Size, Transform};
use crate::format::svg::warnings::Finding;

const SIDES: [Attr; 2] = [Attr::Width, Attr::Height];

/// The width and the height that a `<use>` gives its target, where it does.
type Sides = [Option<f32>; 2];

/// Where the content of a `<symbol>` or an `<svg>` goes.
struct Window {
    corner: [f32; 2],
    size: [f32; 2],
    /// From the content's coordinates to those whose origin is the corner.
    fit: Transform,
    viewport: Viewport,
}

impl<'a> Builder<'a> {
    pub(super) async fn reuse(&mut self, element: Element<'a>, frame: Frame, out: &mut Vec<Node>) -> Loaded {
        let Some(target) = self.used(element).filter(|it| it.tag().is_supported()) else {
            return Ok(());
        };
        if self.shared.open_copies.contains(&target.id()) || element.lineage().any(|outer| outer == target) {
            let message = format!("<use> refers to {:?}, which holds it", element.href().unwrap_or_default());
            self.warn(element, Finding::invalid(element.location(), message));
            return Ok(());
        }
        let [x, y] = [Attr::X, Attr::Y].map(|name| self.user_units(element, &frame, name).unwrap_or(0.0));
        let inner =
            Frame { context: frame.own_paints(), purpose: frame.purpose.max(Purpose::Copy), ..frame.clone() };
        let content: Nodes = match target.tag() {
            Tag::Symbol if frame.is_in_clip => return Ok(()),
            Tag::Symbol => return deeper(|| self.symbol(element, &frame, target, &inner, [x, y], out)).await,
            Tag::Svg if !frame.is_in_clip => deeper(|| self.used_svg(element, target, &inner)).await?,
            _ => self.content(target, Part::Whole, &inner).await?.nodes,
        };
        let shift = Transform::from_translate(x, y);
        let Some(own) = self.placement(element, &frame, &content, shift) else { return Ok(()) };
        let group = Group { id: self.id(element, &frame), role: Role::Use, ..Group::of(content) };
        self.add_group(element, &frame, group.transformed(own.pre_concat(shift)), Wrap::Always, out).await
    }

    /// What a `<use>` names, in its own file or in another. It warns if there is nothing.
    fn used(&mut self, element: Element<'a>) -> Option<Element<'a>> {
        let Some((url, id)) = element.outside_target() else { return self.follow_href(element, &[]) };
        let found = self.markup.element_of_file(&url, id).map_err(|why| {
            let message =
                format!("<use> of {} is not drawn: {why}", name_of(element.href().unwrap_or_default()));
            self.warn(element, Finding::lacking(element.location(), message));
        });
        found.ok()
    }

    /// `frame` is that of the `<use>`, and `inner` what it passes on.
    async fn symbol(
        &mut self,
        user: Element<'a>,
        frame: &Frame,
        symbol: Element<'a>,
        inner: &Frame,
        [x, y]: [f32; 2],
        out: &mut Vec<Node>,
    ) -> Loaded {
        let given = SIDES.map(|side| self.user_units(user, frame, side));
        let mut inner = self.enter(symbol, "", inner)?;
        let Window { corner, size, fit, viewport } = self.window(symbol, &inner, given);
        inner.viewport = viewport;
        self.magnify(&mut inner, fit);
        let content = self.content(symbol, Part::Children, &inner).await?.nodes;
        let mut fit = Transform::from_translate(x, y).pre_translate(corner[0], corner[1]).pre_concat(fit);
        let Some(mut own) = self.placement(user, frame, &content, fit) else { return Ok(()) };
        let clip = NonZeroRect::from_xywh(x + corner[0], y + corner[1], size[0], size[1]);
        let clip = clip.filter(|_| inner.style.clips_viewport());
        // With nothing in the coordinates between them, the two transforms are one.
        let style = &frame.style;
        if clip.is_none() && style.clip_path.is_none() && style.mask.is_none() && style.filter.is_none() {
            (own, fit) = (Transform::identity(), own.pre_concat(fit));
        }

        let mut nodes = Vec::new();
        self.add_group(symbol, &inner, Group::of(content).transformed(fit), Wrap::IfNeeded, &mut nodes)
            .await?;
        let id = self.id(user, frame);
        let outermost = |group: Group| Group { id, role: Role::Use, ..group.transformed(own) };
        let Some(clip) = clip else {
            return self.add_group(user, frame, outermost(Group::of(nodes)), Wrap::Always, out).await;
        };
        let mut layered = Vec::new();
        self.add_group(user, frame, Group::of(nodes), Wrap::Always, &mut layered).await?;
        if !layered.is_empty() {
            out.push(self.tree.node(outermost(Group::of(layered).clipped(Clip::to_rect(clip)))));
        }
        Ok(())
    }

    async fn used_svg(&mut self, user: Element<'a>, svg: Element<'a>, outer: &Frame) -> Loaded<Nodes> {
        let (given, mut nodes) = (SIDES.map(|side| self.user_units(user, outer, side)), Vec::new());
        let frame = self.enter(svg, "", outer)?;
        if frame.style.is_displayed() && self.passes_conditions(svg) {
            self.nested_svg(svg, frame, given, &mut nodes).await?;
        }
        Ok(nodes.into())
    }

    pub(super) async fn nested_svg(
        &mut self,
        svg: Element<'a>,
        frame: Frame,
        given: Sides,
        out: &mut Vec<Node>,
    ) -> Loaded {
        let Window { corner: [x, y], size, fit, viewport } = self.window(svg, &frame, given);
        let mut inner = Frame { viewport, ..frame.clone() };
        self.magnify(&mut inner, fit);
        let content = self.content(svg, Part::Children, &inner).await?.nodes;
        let fit = Transform::from_translate(x, y).pre_concat(fit);
        let Some(own) = self.placement(svg, &frame, &content, fit) else { return Ok(()) };
        let has_size =
            given != [None; 2] || SIDES.iter().all(|&side| self.length(svg, &frame, side).is_some());
        let clip = NonZeroRect::from_xywh(x, y, size[0], size[1])
            .filter(|_| has_size && frame.style.clips_viewport());
        let Some(clip) = clip else {
            return self
                .add_group(
                    svg,
                    &inner,
                    Group::of(content).transformed(own.pre_concat(fit)),
                    Wrap::IfNeeded,
                    out,
                )
                .await;
        };
        let mut nodes = Vec::new();
        self.add_group(svg, &inner, Group::of(content).transformed(fit), Wrap::IfNeeded, &mut nodes).await?;
        let group = Group { id: self.id(svg, &frame), ..Group::of(nodes) };
        out.push(self.tree.node(group.transformed(own).clipped(Clip::to_rect(clip))));
        Ok(())
    }

    fn window(&mut self, element: Element<'a>, frame: &Frame, given: Sides) -> Window {
        let corner = [Attr::X, Attr::Y].map(|name| self.user_units(element, frame, name).unwrap_or(0.0));
        let size @ [width, height] = [0, 1].map(|at| {
            let own = self.length(element, frame, SIDES[at]).unwrap_or(Length::percent(100.0));
            given[at].unwrap_or(own.resolve(axis_of(SIDES[at]), frame.viewport))
        });
        let (fit, viewport) = match (self.view_box(element), Size::from_wh(width, height)) {
            (Some((view_box, viewport)), size) => {
                (size.map(|size| view_box.fit(size)).unwrap_or_default(), viewport)
            }
            (None, Some(_)) => {
                (Transform::identity(), Viewport::new((f64::from(width), f64::from(height)).into()))
            }
            (None, None) => (Transform::identity(), frame.viewport),
        };
        Window { corner, size, fit, viewport }
    }
}
