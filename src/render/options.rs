//! What to render, and how.

use kurbo::Affine;

use crate::display_list::View;
use crate::geometry::PixelRect;
use crate::sampling::{Kernel, Sampling};
use crate::{Antialias, Color, Error, Filter, Limits, Result, Scene};

/// Everything besides the scene that decides the pixels. The default is the whole scene at its own
/// size, in `ssaa4` with the box filter.
///
/// ```
/// use isopix::{Antialias, Color, RenderOptions};
///
/// let options = RenderOptions::new().antialias(Antialias::Ssaa8).zoom(2.0).background(Color::WHITE);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct RenderOptions {
    antialias: Antialias,
    filter: Filter,
    weights: Option<Vec<u16>>,
    linear_light: bool,
    background: Color,
    size: Option<[u32; 2]>,
    transform: Affine,
    zoom: f64,
    region: Option<[u32; 4]>,
    pub(super) limits: Limits,
}

/// Options that have been checked against a scene.
pub(crate) struct Plan {
    pub view: View,
    pub sampling: Sampling,
    /// The part of the canvas that is rendered.
    pub window: PixelRect,
}

impl Default for RenderOptions {
    fn default() -> Self {
        Self {
            antialias: Antialias::default(),
            filter: Filter::default(),
            weights: None,
            linear_light: false,
            background: Color::TRANSPARENT,
            size: None,
            transform: Affine::IDENTITY,
            zoom: 1.0,
            region: None,
            limits: Limits::default(),
        }
    }
}

impl RenderOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the antialiasing mode.
    #[must_use]
    pub fn antialias(self, antialias: Antialias) -> Self {
        Self { antialias, ..self }
    }

    /// Sets the filter. Any but the box needs one of the `ssaa` modes.
    #[must_use]
    pub fn filter(self, filter: Filter) -> Self {
        Self { filter, weights: None, ..self }
    }

    /// Sets a filter of your own: a square of weights, one a sample, row by row and centred on the
    /// pixel. Its side is even and at most 48, no weight is over 4,095, and their sum is 1 to 2²².
    #[must_use]
    pub fn filter_weights(self, weights: impl Into<Vec<u16>>) -> Self {
        Self { weights: Some(weights.into()), ..self }
    }

    /// Sets whether samples are averaged in linear light, which needs one of the `ssaa` modes.
    #[must_use]
    pub fn linear_light(self, linear_light: bool) -> Self {
        Self { linear_light, ..self }
    }

    /// Sets the colour under the scene and its own background.
    #[must_use]
    pub fn background(self, background: Color) -> Self {
        Self { background, ..self }
    }

    /// Sets the size of the canvas. It does not scale the scene.
    #[must_use]
    pub fn size(self, width: u32, height: u32) -> Self {
        Self { size: Some([width, height]), ..self }
    }

    /// Sets the transform of the whole scene. It does not change the size of the canvas.
    #[must_use]
    pub fn transform(self, transform: Affine) -> Self {
        Self { transform, ..self }
    }

    /// Scales the scene after its transform, and the canvas too unless its size is set.
    #[must_use]
    pub fn zoom(self, zoom: f64) -> Self {
        Self { zoom, ..self }
    }

    /// Renders only this rectangle of the canvas. The result equals a crop of the whole.
    #[must_use]
    pub fn region(self, x: u32, y: u32, width: u32, height: u32) -> Self {
        Self { region: Some([x, y, width, height]), ..self }
    }

    /// Sets the limits on the scene and the output.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The width and height of the image that these options make of a scene, or why they make none.
    pub fn output_size(&self, scene: &Scene) -> Result<(u32, u32)> {
        self.plan(scene).map(|plan| (plan.window.width() as u32, plan.window.height() as u32))
    }

    pub(crate) fn plan(&self, scene: &Scene) -> Result<Plan> {
        let transform = self.transform.then_scale(self.zoom);
        if !(self.zoom > 0.0 && transform.is_finite()) {
            return Err(Error::InvalidOptions(
                "the zoom must be over 0, and it and the transform finite".into(),
            ));
        }
        // A product that is whole but for rounding must not gain a pixel.
        let zoomed = |side: u32| (f64::from(side) * self.zoom * (1.0 - 1e-12)).ceil() as u32;
        let size = self.size.unwrap_or([scene.width(), scene.height()].map(zoomed));
        let [x, y, width, height] = self.region.unwrap_or([0, 0, size[0], size[1]]);
        if x.saturating_add(width) > size[0] || y.saturating_add(height) > size[1] {
            let canvas = format!("{}×{}", size[0], size[1]);
            return Err(Error::InvalidOptions(format!(
                "the region {x},{y},{width},{height} leaves the {canvas} image"
            )));
        }
        self.limits.check_canvas(size, [width, height])?;
        let [left, top, right, bottom] = [x, y, x + width, y + height].map(|side| side as i32);
        Ok(Plan {
            view: View { size, transform, backdrop: self.background },
            sampling: self.sampling().map_err(Error::InvalidOptions)?,
            window: PixelRect { left, top, right, bottom },
        })
    }

    fn sampling(&self) -> Result<Sampling, String> {
        let Self { antialias, filter, linear_light, .. } = *self;
        let samples_per_side = antialias.samples_per_side() as usize;
        if filter == Filter::Box && self.weights.is_none() && !linear_light {
            return Ok(Sampling::boxed(antialias));
        }
        if samples_per_side == 1 {
            let what = if linear_light { "linear light" } else { "a filter other than box" };
            return Err(format!("{what} needs samples to average: use an ssaa mode, not {antialias}"));
        }
        let kernel = match &self.weights {
            Some(weights) => Kernel::of_table(weights, samples_per_side)?,
            None => Kernel::of_filter(filter, samples_per_side),
        };
        Ok(Sampling { antialias, kernel: Some(kernel), linear_light })
    }
}
