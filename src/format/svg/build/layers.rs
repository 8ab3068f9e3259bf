//! What is done to an element's picture as a whole.

use super::frame::Purpose;
use super::{Builder, Frame};
use crate::BlendMode;
use crate::format::svg::Loaded;
use crate::format::svg::budget::Cost;
use crate::format::svg::markup::Element;
use crate::format::svg::stack::deeper;
use crate::format::svg::tree::{Layer, Node};

/// In a scene, the layers of a clip or a mask take the memory of so many elements. Only copies can make that matter.
const ELEMENTS_A_LAYER: u64 = 6;

impl<'a> Builder<'a> {
    pub(super) fn may_have_layer(&self, element: Element<'a>, frame: &Frame) -> bool {
        let style = &frame.style;
        style.opacity != 1.0
            || style.blend_mode != BlendMode::Normal
            || style.clip_path.is_some()
            || style.mask.is_some()
            || style.filter.is_some()
            || self.is_isolated(element, frame)
    }

    /// An element that is to be drawn alone has a group of its own too.
    pub(super) fn is_isolated(&self, element: Element<'a>, frame: &Frame) -> bool {
        frame.style.is_isolated
            || self.id(element, frame).is_some_and(|id| self.resources.options.svg.parts.exports(&id))
    }

    /// `None` if a clip, a mask or a filter leaves nothing of the content.
    pub async fn layer(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        content: &[Node],
    ) -> Loaded<Option<Layer>> {
        let style = &frame.style;
        let mut layer = Layer { blend_mode: style.blend_mode, ..Layer::PLAIN };
        if style.clip_path.is_some() {
            let Some(clips) = self.clips(element, frame, content).await? else { return Ok(None) };
            layer.clips = clips;
        }
        if style.mask.is_some() && !frame.is_in_clip {
            let Some(masks) = deeper(|| self.masks(element, frame, content)).await? else { return Ok(None) };
            layer.masks = masks;
        }
        if frame.purpose != Purpose::Original {
            let layers = (layer.clips.len() + layer.masks.len()) as u64;
            self.budget().spend(Cost { resource_elements: ELEMENTS_A_LAYER * layers, ..Cost::NOTHING })?;
        }
        if frame.is_in_clip {
            return Ok(Some(layer));
        }
        if style.filter.is_some() {
            let Some(filter) = deeper(|| self.filter(element, frame, content)).await? else {
                return Ok(None);
            };
            layer.filter = (!filter.reaches.is_empty()).then(|| filter.into());
        }
        Ok(Some(Layer { opacity: style.opacity as f32, ..layer }))
    }
}
