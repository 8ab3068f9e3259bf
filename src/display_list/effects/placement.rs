//! Laying an effect's grid on the canvas.
//!
//! The grid is the layer's own space, only scaled. What is left of a rotation, a skew or a flip is
//! applied when the result is looked up.

use std::sync::Arc;

use kurbo::{Affine, Rect, Vec2};

use super::EffectPlan;
use super::builder::{LONGEST_SIDE, build};
use super::grid::Grid;
use super::tile::LONGEST_WRAPPED;
use crate::display_list::shader::Slope;
use crate::display_list::{Compiler, ImageLookup};
use crate::effect::{Effect, Primitive};
use crate::geometry::{PixelRect, length, max_stretch};
use crate::{ImageQuality, Pattern, Result, Scene, Spread};

/// A turn that is this near to a quarter of a circle is one. An `f32` sine is out by less.
const TURN_TOLERANCE: f64 = 1e-7;
/// A steep skew squeezes many pixels of the grid into one of the canvas. Past this many the grid is made coarser.
const MOST_SQUEEZE: f64 = 8.0;
/// What is seen leaves this much of [`LONGEST_SIDE`] for the reach of the primitives.
const ROOM_TO_REACH: u32 = 1 << 16;

/// Where a paint or an effect lies on the canvas.
#[derive(Clone, Copy)]
pub(in crate::display_list) struct Placement {
    /// It has an inverse.
    pub to_pixels: Affine,
    /// The pixels that may show it.
    pub bounds: PixelRect,
    pub opacity: u8,
}

pub(in crate::display_list) struct PlacedEffect {
    pub plan: EffectPlan,
    pub lookup: ImageLookup,
    /// It is transparent on the rest of the canvas.
    pub bounds: PixelRect,
}

impl Placement {
    pub fn if_seen(to_pixels: Affine, bounds: PixelRect, opacity: u8) -> Option<Self> {
        let is_seen = !bounds.is_empty() && opacity > 0 && to_pixels.inverse().is_finite();
        is_seen.then_some(Self { to_pixels, bounds, opacity })
    }

    /// `None` if nothing of the result is seen.
    pub fn effect(
        self,
        effect: &Effect,
        content: &Scene,
        compiler: &mut Compiler,
    ) -> Result<Option<PlacedEffect>> {
        self.on_grid(self.scale(), effect, content, compiler)
    }

    /// A pattern as an effect that tiles its content, so that only what is seen of the tile is drawn.
    pub fn pattern(self, pattern: &Pattern, compiler: &mut Compiler) -> Result<Option<PlacedEffect>> {
        let mut effect = Effect::new();
        let tile = effect.add(Primitive::Image(Arc::clone(&pattern.content)));
        effect.set_region(tile, pattern.tile);
        effect.add(Primitive::Tile(tile));
        let mut scale = self.scale();
        for (scale, side) in scale.iter_mut().zip([pattern.tile.width(), pattern.tile.height()]) {
            // A side that is wrapped round must be whole pixels of the grid, or its error would add up.
            let whole = (side * *scale + 0.5).floor().max(1.0);
            if whole <= LONGEST_WRAPPED {
                *scale = whole / side;
            }
        }
        self.on_grid(scale, &effect, &Scene::default(), compiler)
    }

    /// How long the unit of each axis is on the canvas.
    fn scale(self) -> [f64; 2] {
        let [a, b, c, d, _, _] = self.to_pixels.as_coeffs();
        [length(Vec2::new(a, b)), length(Vec2::new(c, d))]
    }

    fn on_grid(
        self,
        scale: [f64; 2],
        effect: &Effect,
        content: &Scene,
        compiler: &mut Compiler,
    ) -> Result<Option<PlacedEffect>> {
        let Some((grid, to_canvas)) = self.lay_grid(scale) else { return Ok(None) };
        let smooth = !is_pixel_for_pixel(to_canvas);
        let seen = touched_pixels(to_canvas.inverse(), self.bounds).grown_by(smooth.into());
        let Some(plan) = build(effect, content, grid, seen, compiler)? else { return Ok(None) };
        let inked = plan.nodes[plan.nodes.len() - 1].bounds;
        let bounds = touched_pixels(to_canvas, inked.grown_by(i32::from(smooth) - 1)).intersect(self.bounds);
        // Interpolation starts from texel centres, and rounds to the nearest 1/256.
        let [u, v] = Slope::axes(to_canvas.inverse(), self.bounds)
            .map(|axis| axis.mapped(256.0, if smooth { -127.5 } else { 0.0 }).to_plane());
        let quality = if smooth { ImageQuality::Bilinear } else { ImageQuality::Nearest };
        let lookup = ImageLookup { u, v, quality, spread: Spread::Pad };
        Ok((!bounds.is_empty()).then_some(PlacedEffect { plan, lookup, bounds }))
    }

    /// The grid, and the transform from it to the canvas. Their origins meet, so that the grid's numbers
    /// stay small at any zoom, and its pixels are the canvas's unless it is turned.
    fn lay_grid(self, scale: [f64; 2]) -> Option<(Grid, Affine)> {
        let [a, b, c, d, x, y] = self.to_pixels.as_coeffs();
        let mut to_canvas = Affine::new([a / scale[0], b / scale[0], c / scale[1], d / scale[1], 0.0, 0.0]);
        let rounded = to_canvas.as_coeffs().map(|coefficient| (coefficient + 0.5).floor());
        if rounded
            .iter()
            .zip(to_canvas.as_coeffs())
            .all(|(whole, exact)| (whole - exact).abs() < TURN_TOLERANCE)
        {
            to_canvas = Affine::new(rounded);
        }
        let to_grid = to_canvas.inverse();
        let offset = to_grid * kurbo::Point::new(x, y);
        let canvas = Rect::new(0.0, 0.0, self.bounds.right.into(), self.bounds.bottom.into());
        let longest = to_grid.transform_rect_bbox(canvas).size().max_side();
        let excess =
            (max_stretch(to_grid) / MOST_SQUEEZE).max(longest / f64::from(LONGEST_SIDE - ROOM_TO_REACH));
        if !(to_grid.is_finite() && excess.is_finite()) {
            return None;
        }
        let levels = (0..).take_while(|&level| libm::ldexp(1.0, level) < excess).count() as i32;
        let grid =
            Grid { scale, offset: [offset.x, offset.y], is_coarse: false }.coarsened([levels as u32; 2]);
        Some((grid, to_canvas * Affine::scale(libm::ldexp(1.0, levels))))
    }
}

/// Whether it is a flip or a quarter turn.
fn is_pixel_for_pixel(to_canvas: Affine) -> bool {
    matches!(to_canvas.as_coeffs().map(f64::abs), [1.0, 0.0, 0.0, 1.0, ..] | [0.0, 1.0, 1.0, 0.0, ..])
}

fn touched_pixels(transform: Affine, rect: PixelRect) -> PixelRect {
    let rect = Rect::new(rect.left.into(), rect.top.into(), rect.right.into(), rect.bottom.into());
    let Rect { x0, y0, x1, y1 } = transform.transform_rect_bbox(rect).expand();
    PixelRect { left: x0 as i32, top: y0 as i32, right: x1 as i32, bottom: y1 as i32 }
}
