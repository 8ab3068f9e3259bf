//! Effects on a layer: blurs, shadows, and all the filter primitives of SVG.
//!
//! The common ones take a line:
//!
//! ```
//! use isopix::{Color, Effect, Scene, kurbo::Circle};
//!
//! let mut scene = Scene::new(64, 64);
//! scene.push_effect(Effect::drop_shadow((4.0, 4.0), 2.0, Color::BLACK));
//! scene.fill(&Circle::new((28.0, 28.0), 20.0), Color::WHITE);
//! scene.pop();
//! assert_eq!(scene.render()?.pixel(44, 44)[..3], [0, 0, 0]);
//! # Ok::<(), isopix::Error>(())
//! ```
//!
//! Others are graphs of [`Primitive`]s, each of which reads the layer or earlier results. The last
//! one is what is drawn. This draws a red outline round whatever the layer holds:
//!
//! ```
//! use isopix::effect::{Input, Operator, Primitive};
//! use isopix::{Color, Effect, Scene, kurbo::Rect};
//!
//! let mut outline = Effect::new();
//! let fat = outline.add(Primitive::Dilate { input: Input::SOURCE.alpha(), radius: (2.0, 2.0).into() });
//! let red = outline.add(Primitive::Flood(Color::rgb(255, 0, 0)));
//! let rim = outline.add(Primitive::Composite { source: red, backdrop: fat, operator: Operator::In });
//! outline.add(Primitive::Merge(vec![rim, Input::SOURCE]));
//!
//! let mut scene = Scene::new(16, 16);
//! scene.push_effect(outline);
//! scene.fill(&Rect::new(4.0, 4.0, 12.0, 12.0), Color::BLACK);
//! scene.pop();
//! assert_eq!(scene.render()?.pixel(2, 8), [255, 0, 0, 255]);
//! # Ok::<(), isopix::Error>(())
//! ```

mod primitive;
mod validity;

use kurbo::{Rect, Vec2};

use crate::{Color, Scene};
pub use primitive::{Channel, EdgeMode, Kernel, Light, Material, Noise, Operator, Primitive, Transfer};

crate::support::named::named_enum! {
    /// The colours that a primitive computes with.
    #[non_exhaustive]
    pub enum ColorSpace {
        /// sRGB as it is encoded, like the filter functions of CSS.
        #[default]
        Srgb = "srgb",
        /// Linear light, like SVG's filters unless they say otherwise.
        LinearRgb = "linear-rgb",
    }
}

/// An image that a primitive reads: the layer itself, or the result of an earlier primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Input {
    /// 0 is the layer, and each primitive takes the next number.
    pub(crate) image: usize,
    pub(crate) alpha_only: bool,
}

impl Input {
    /// The layer's own picture.
    pub const SOURCE: Self = Self { image: 0, alpha_only: false };

    /// The same image in black.
    #[must_use]
    pub fn alpha(self) -> Self {
        Self { alpha_only: true, ..self }
    }
}

/// What [`Scene::push_effect`] does to a layer. Its lengths are in the layer's coordinates, so they
/// grow and turn with it. [The module](self) has examples.
#[derive(Clone, Debug, Default)]
pub struct Effect {
    pub(crate) stages: Vec<Stage>,
    pub(crate) source_region: Option<Rect>,
    color_space: ColorSpace,
    /// The first mistake made in building it.
    pub(crate) fault: Option<&'static str>,
}

#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub primitive: Primitive,
    pub region: Option<Rect>,
    pub color_space: ColorSpace,
}

/// An effect with the draws that it acts on.
#[derive(Clone)]
pub(crate) struct EffectLayer {
    pub effect: Effect,
    pub content: Scene,
}

impl Effect {
    /// An effect with no primitives, which draws the layer as it is.
    pub fn new() -> Self {
        Self::default()
    }

    /// A Gaussian blur with this standard deviation.
    pub fn blur(sigma: f64) -> Self {
        let mut effect = Self::new();
        effect.add(Primitive::Blur { input: Input::SOURCE, sigma: Vec2::new(sigma, sigma) });
        effect
    }

    /// The layer over its shadow, which is moved by `offset` and blurred by `sigma`.
    pub fn drop_shadow(offset: impl Into<Vec2>, sigma: f64, color: Color) -> Self {
        let mut effect = Self::new();
        effect.add_drop_shadow(Input::SOURCE, offset, (sigma, sigma), color);
        effect
    }

    /// Adds a primitive, and gives its result for later ones to read.
    pub fn add(&mut self, primitive: Primitive) -> Input {
        self.fault = self.fault.or(primitive.fault(self.stages.len()));
        self.stages.push(Stage { primitive, region: None, color_space: self.color_space });
        Input { image: self.stages.len(), alpha_only: false }
    }

    /// Adds the primitives that draw an input over its shadow.
    pub fn add_drop_shadow(
        &mut self,
        input: Input,
        offset: impl Into<Vec2>,
        sigma: impl Into<Vec2>,
        color: Color,
    ) -> Input {
        let blurred = self.add(Primitive::Blur { input: input.alpha(), sigma: sigma.into() });
        let backdrop = self.add(Primitive::Offset { input: blurred, offset: offset.into() });
        let source = self.add(Primitive::Flood(color));
        let shadow = self.add(Primitive::Composite { source, backdrop, operator: Operator::In });
        self.add(Primitive::Merge(vec![shadow, input]))
    }

    /// Makes an image transparent outside a rectangle, for all that read it. An image has no bounds
    /// until this is called.
    pub fn set_region(&mut self, image: Input, region: Rect) {
        if !region.is_finite() {
            self.fault.get_or_insert(validity::NOT_FINITE);
        }
        match image.image.checked_sub(1).map(|stage| self.stages.get_mut(stage)) {
            None => self.source_region = Some(region.abs()),
            Some(Some(stage)) => stage.region = Some(region.abs()),
            Some(None) => _ = self.fault.get_or_insert(validity::FOREIGN_INPUT),
        }
    }

    /// Sets the colour space of the primitives that are added from now on. It is sRGB at first.
    pub fn set_color_space(&mut self, color_space: ColorSpace) {
        self.color_space = color_space;
    }

    /// The region of the image with this number.
    pub(crate) fn region_of(&self, image: usize) -> Option<Rect> {
        image.checked_sub(1).map_or(self.source_region, |stage| self.stages[stage].region)
    }
}
