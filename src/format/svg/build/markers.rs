//! `<marker>`.

use std::rc::Rc;

use svgtypes::Angle;

use super::shared::Part;
use super::vertices::{Arrival, Vertex, vertices};
use super::{Builder, Frame};
use crate::format::svg::Loaded;
use crate::format::svg::budget::Cost;
use crate::format::svg::markup::{Attr, Element, Tag};
use crate::format::svg::tree::{Clip, Group, Node, NonZeroRect, Outline, Role, Transform, rotation};

/// A marker's `orient`.
#[derive(Clone, Copy)]
enum Orient {
    /// Along the outline, and so many degrees more.
    Along(f32),
    Fixed(f32),
}

impl<'a> Builder<'a> {
    /// The group of all the markers of a shape.
    pub(super) async fn markers(
        &mut self,
        shape: Element<'a>,
        frame: &Frame,
        outline: &Rc<Outline>,
    ) -> Loaded<Node> {
        let (style, mut all, mut nodes) = (&frame.style, vertices(outline), Vec::new());
        let end = all.pop().filter(|last| last.kind != Arrival::Move);
        let start = (!all.is_empty()).then(|| all.remove(0));
        all.retain(|vertex| vertex.kind != Arrival::Close);
        for (link, places, is_start) in [
            (style.marker_start, start.as_slice(), true),
            (style.marker_mid, &all, false),
            (style.marker_end, end.as_slice(), false),
        ] {
            if let Some(marker) = self.linked(shape, link, Tag::Marker).filter(|_| !places.is_empty()) {
                self.place_marker(marker, frame, places, is_start, &mut nodes).await?;
            }
        }
        Ok(self.tree.node(Group { role: Role::Markers(Rc::clone(outline)), ..Group::of(nodes) }))
    }

    async fn place_marker(
        &mut self,
        marker: Element<'a>,
        user: &Frame,
        places: &[Vertex],
        is_start: bool,
        out: &mut Vec<Node>,
    ) -> Loaded {
        let frame = Frame { context: user.own_paints(), ..self.enter_resource(marker, user)? };
        let scale = if marker.attribute(Attr::MarkerUnits) == Some("userSpaceOnUse") {
            Some(1.0)
        } else {
            user.stroke_width()
        };
        let [x, y, width, height] =
            [(Attr::RefX, 0.0), (Attr::RefY, 0.0), (Attr::MarkerWidth, 3.0), (Attr::MarkerHeight, 3.0)]
                .map(|(name, default)| self.user_units(marker, &frame, name).unwrap_or(default));
        let (Some(scale), Some(area)) = (scale, NonZeroRect::from_xywh(x, y, width, height)) else {
            return Ok(());
        };
        let fit = self.view_box(marker).map(|(view_box, _)| view_box.fit(area.size())).unwrap_or_default();
        let window = fit.invert().and_then(|back| area.size().to_non_zero_rect(0.0, 0.0).transform(back));
        let clip = match (frame.style.clips_viewport(), window) {
            (true, None) => return Ok(()),
            (clips, window) => window.filter(|_| clips).map(Clip::to_rect),
        };
        let orient = match marker.attribute(Attr::Orient) {
            Some("auto-start-reverse") if is_start => Orient::Along(180.0),
            Some("auto" | "auto-start-reverse") => Orient::Along(0.0),
            _ => Orient::Fixed(
                self.attribute(marker, Attr::Orient).map_or(0.0, |it: Angle| it.to_degrees() as f32),
            ),
        };

        let content = self.content(marker, Part::Children, &frame).await?;
        if content.nodes.is_empty() {
            return Ok(());
        }
        // The first copy is paid for.
        self.budget().spend(content.toll.cost.times(places.len() - 1))?;
        // A clip adds two commands to a scene.
        let each = Cost {
            segments: if clip.is_some() { 4 } else { 0 },
            ..frame.elements(if clip.is_some() { 3 } else { 1 })
        };
        self.budget().spend(each.times(places.len()))?;
        let (across, down) = fit.get_scale();
        for vertex in places {
            let degrees = match orient {
                Orient::Along(0.0) => vertex.degrees(),
                Orient::Along(more) => (vertex.degrees() + more) % 360.0,
                Orient::Fixed(degrees) => degrees,
            };
            let turned =
                Transform::from_translate(vertex.point.x, vertex.point.y).pre_concat(rotation(degrees));
            let transform = turned.pre_scale(across * scale, down * scale).pre_translate(-x, -y);
            let group = Group::of(Rc::clone(&content.nodes)).transformed(transform);
            out.push(self.tree.node(if let Some(clip) = &clip {
                group.clipped(clip.clone())
            } else {
                group
            }));
        }
        Ok(())
    }
}
