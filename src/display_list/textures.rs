//! Compiling paints into shaders and textures.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use kurbo::{Affine, Vec2};

use super::effects::{PlacedEffect, Placement};
use super::gradient::gradient_lookup;
use super::ramp::{ramp, steps_for};
use super::reduce::reduce;
use super::shader::Slope;
use super::{Compiler, Course, DisplayList, ImageLookup, Ink, Lookup, Shader, Texture, View};
use crate::effect::EffectLayer;
use crate::geometry::{PixelRect, length};
use crate::scene::{DrawCommand, GradientShape, PaintKind};
use crate::style::color::mul;
use crate::{Color, Error, Gradient, ImagePaint, ImageQuality, Pattern, Pixmap, Result, Spread};

/// The longest side of a pattern's tile that is drawn whole, in pixels. Of a larger one, only what is seen is drawn.
const LARGEST_TILE: u32 = 4096;

/// An ink, and whether it is opaque everywhere. `None` if it paints nothing.
type CompiledPaint = Option<(Ink, bool)>;

/// Adds shaders and textures to a list. Draws that can share a texture do.
pub(super) struct PaintCompiler<'a, 'c> {
    compiler: &'a mut Compiler<'c>,
    shaders: &'a mut Vec<Shader>,
    textures: &'a mut Vec<Texture>,
    /// Each texture's index and whether it is opaque.
    known: HashMap<TextureKey, (u32, bool)>,
    checked_images: HashSet<usize>,
}

/// Images and scenes are known by their addresses.
#[derive(PartialEq, Eq, Hash)]
enum TextureKey {
    Ramp { stops: Vec<(u64, Color)>, steps: u32, opacity: u8 },
    Image { address: usize, size: [u32; 2] },
    Tile { address: usize, tile: [u64; 4], size: [u32; 2] },
}

impl<'a, 'c> PaintCompiler<'a, 'c> {
    pub fn new(
        compiler: &'a mut Compiler<'c>,
        shaders: &'a mut Vec<Shader>,
        textures: &'a mut Vec<Texture>,
    ) -> Self {
        shaders.clear();
        textures.clear();
        Self { compiler, shaders, textures, known: HashMap::new(), checked_images: HashSet::new() }
    }

    #[inline]
    pub fn compile(
        &mut self,
        draw: &DrawCommand,
        view: Affine,
        bounds: PixelRect,
        weight: u8,
    ) -> Result<CompiledPaint> {
        let opacity = mul(opacity_of(draw)?, weight);
        let place = |own: Affine, is_finite: bool| {
            let to_pixels = view * draw.transform * own;
            if !(is_finite && to_pixels.is_finite()) {
                return Err(invalid(draw, "the paint has a negative radius, or a number that is not finite"));
            }
            Ok(Placement::if_seen(to_pixels, bounds, opacity))
        };
        Ok(match &draw.paint.0 {
            PaintKind::Solid(color) => solid(color.faded(opacity)).filter(|_| !bounds.is_empty()),
            PaintKind::Gradient(gradient) => place(gradient.transform, is_valid(gradient.shape))?
                .and_then(|at| self.gradient(gradient, at)),
            PaintKind::Image(image) => match place(image.transform, true)? {
                Some(_) if !self.is_premultiplied(&image.pixmap) => {
                    return Err(invalid(
                        draw,
                        "the image has a colour channel greater than its alpha; premultiply it",
                    ));
                }
                at => at.and_then(|at| self.image(image, at)),
            },
            PaintKind::Pattern(pattern) => match place(pattern.transform, pattern.tile.is_finite())? {
                Some(at) => self.pattern(pattern, at)?,
                None => None,
            },
        })
    }

    /// The paint that shows an effect's result, and the pixels to fill with it.
    pub fn effect(
        &mut self,
        layer: &EffectLayer,
        draw: &DrawCommand,
        view: Affine,
        canvas: PixelRect,
    ) -> Result<(CompiledPaint, PixelRect)> {
        let (to_pixels, opacity) = (view * draw.transform, opacity_of(draw)?);
        let not_finite = (!to_pixels.is_finite()).then_some("the effect's transform is not finite");
        if let Some(reason) = layer.effect.fault.or(not_finite) {
            return Err(invalid(draw, reason));
        }
        let placed = match Placement::if_seen(to_pixels, canvas, opacity) {
            Some(at) => at.effect(&layer.effect, &layer.content, self.compiler)?,
            None => None,
        };
        Ok(placed.map_or((None, PixelRect::EMPTY), |placed| {
            let bounds = placed.bounds;
            (self.placed_effect(placed, opacity), bounds)
        }))
    }

    fn placed_effect(&mut self, placed: PlacedEffect, opacity: u8) -> CompiledPaint {
        self.textures.push(Texture::Effect(placed.plan));
        let texture = self.textures.len() as u32 - 1;
        self.shader(Shader { texture, opacity, lookup: Lookup::Image(placed.lookup) }, false)
    }

    /// An image that was lent for writing is checked once a frame.
    fn is_premultiplied(&mut self, pixmap: &Arc<Pixmap>) -> bool {
        !pixmap.is_unchecked
            || !self.checked_images.insert(Arc::as_ptr(pixmap).addr())
            || pixmap.check_premultiplied([0, 0]).is_ok()
    }

    fn gradient(&mut self, gradient: &Gradient, at: Placement) -> CompiledPaint {
        let stops = &gradient.stops;
        let last = stops.last()?.1;
        let Some((lookup, pixels)) = gradient_lookup(gradient, at.to_pixels.inverse(), at.bounds) else {
            return solid(last.faded(at.opacity));
        };
        let (steps, opacity) = (steps_for(pixels), at.opacity);
        let key =
            TextureKey::Ramp { stops: stops.iter().map(|s| (s.0.to_bits(), s.1)).collect(), steps, opacity };
        let (texture, opaque) = self.texture(key, || Texture::Pixels(Arc::new(ramp(stops, steps, opacity))));
        let has_gaps = matches!(lookup.course, Course::Radial(radial) if radial.is_cone);
        self.shader(Shader { texture, opacity: 255, lookup: Lookup::Gradient(lookup) }, opaque && !has_gaps)
    }

    fn image(&mut self, image: &ImagePaint, at: Placement) -> CompiledPaint {
        let full = [image.pixmap.width(), image.pixmap.height()];
        if full.contains(&0) {
            return None;
        }
        let seen = seen_size(at.to_pixels, full.map(f64::from));
        let size =
            if image.quality != ImageQuality::Nearest { [0, 1].map(|i| seen[i].min(full[i])) } else { full };
        let key = TextureKey::Image { address: Arc::as_ptr(&image.pixmap).addr(), size };
        let (texture, opaque) = self.texture(key, || {
            let reduced = (size != full).then(|| Arc::new(reduce(&image.pixmap, size[0], size[1])));
            Texture::Pixels(reduced.unwrap_or_else(|| Arc::clone(&image.pixmap)))
        });
        let to_texels = scale_to(size, full.map(f64::from));
        let lookup = image_lookup(to_texels, size, at, image.quality, image.spread);
        self.shader(Shader { texture, opacity: at.opacity, lookup }, opaque && at.opacity == 255)
    }

    fn pattern(&mut self, pattern: &Pattern, at: Placement) -> Result<CompiledPaint> {
        let tile = pattern.tile;
        let sides = [tile.width(), tile.height()];
        let size = seen_size(at.to_pixels, sides);
        let to_texels = scale_to(size, sides) * Affine::translate((-tile.x0, -tile.y0));
        if !to_texels.is_finite() {
            return Ok(None);
        }
        if size[0].max(size[1]) > LARGEST_TILE {
            return Ok(at
                .pattern(pattern, self.compiler)?
                .and_then(|placed| self.placed_effect(placed, at.opacity)));
        }
        let corners = [tile.x0, tile.y0, tile.x1, tile.y1].map(f64::to_bits);
        let key = TextureKey::Tile { address: Arc::as_ptr(&pattern.content).addr(), tile: corners, size };
        let mut list = DisplayList::default();
        if !self.known.contains_key(&key) {
            let view = View { size, transform: to_texels, backdrop: Color::TRANSPARENT };
            self.compiler.compile_tile(&pattern.content, &view, &mut list)?;
        }
        let (texture, _) = self.texture(key, || Texture::Drawn(list));
        // Interpolating a tile that already lies texel for pixel would only blur it.
        let [a, b, c, d, _, _] = (to_texels * at.to_pixels.inverse()).as_coeffs();
        let is_copy = [a - 1.0, b, c, d - 1.0].iter().all(|error| error.abs() < 1e-6);
        let quality = if is_copy { ImageQuality::Nearest } else { ImageQuality::Bilinear };
        let lookup = image_lookup(to_texels, size, at, quality, Spread::Repeat);
        Ok(self.shader(Shader { texture, opacity: at.opacity, lookup }, false))
    }

    fn texture(&mut self, key: TextureKey, make: impl FnOnce() -> Texture) -> (u32, bool) {
        *self.known.entry(key).or_insert_with(|| {
            let texture = make();
            let opaque =
                matches!(&texture, Texture::Pixels(pixmap) if pixmap.pixels().iter().all(|p| p[3] == 255));
            self.textures.push(texture);
            (self.textures.len() as u32 - 1, opaque)
        })
    }

    fn shader(&mut self, shader: Shader, opaque: bool) -> CompiledPaint {
        self.shaders.push(shader);
        Some((Ink::Shader(self.shaders.len() as u32 - 1), opaque))
    }
}

fn invalid(draw: &DrawCommand, reason: &'static str) -> Error {
    Error::InvalidDraw { index: draw.index as usize, reason }
}

#[inline]
fn opacity_of(draw: &DrawCommand) -> Result<u8> {
    draw.opacity.ok_or_else(|| invalid(draw, "the opacity is not a number"))
}

#[inline]
fn solid(color: Color) -> CompiledPaint {
    (color.a > 0).then(|| (Ink::Solid(color.premultiplied()), color.a == 255))
}

fn is_valid(shape: GradientShape) -> bool {
    match shape {
        GradientShape::Linear(from, to) => from.is_finite() && to.is_finite(),
        GradientShape::Radial(from, to) => {
            [from, to].iter().all(|circle| circle.is_finite() && circle.radius >= 0.0)
        }
        GradientShape::Sweep(center, [start, end]) => center.is_finite() && (end - start).is_finite(),
    }
}

/// The lengths of a rectangle's sides on the canvas, in whole pixels and at least one.
fn seen_size(to_pixels: Affine, [width, height]: [f64; 2]) -> [u32; 2] {
    let [a, b, c, d, _, _] = to_pixels.as_coeffs();
    [width * length(Vec2::new(a, b)), height * length(Vec2::new(c, d))]
        .map(|side| ((side + 0.5) as u32).max(1))
}

fn scale_to(size: [u32; 2], sides: [f64; 2]) -> Affine {
    Affine::scale_non_uniform(f64::from(size[0]) / sides[0], f64::from(size[1]) / sides[1])
}

fn image_lookup(
    to_texels: Affine,
    size: [u32; 2],
    at: Placement,
    quality: ImageQuality,
    spread: Spread,
) -> Lookup {
    // Interpolation starts from texel centres, and rounds to the nearest 1/256.
    let (offset, span) = match quality {
        ImageQuality::Nearest => (0.0, 256.0),
        ImageQuality::Bilinear => (-127.5, 256.0),
        ImageQuality::Bicubic => (-383.5, 768.0),
    };
    let laps_a_period = if spread == Spread::Reflect { 2.0 } else { 1.0 };
    let axes = Slope::axes(to_texels * at.to_pixels.inverse(), at.bounds);
    let [u, v] = [0, 1].map(|axis| {
        let mut place = axes[axis].mapped(256.0, offset);
        let (period, range) = (256.0 * laps_a_period * f64::from(size[axis]), place.range());
        place.at_corner = if spread != Spread::Pad {
            place.at_corner.rem_euclid(period) + (range / period).ceil() * period
        } else {
            place.at_corner.max(-range - span).min(period + range)
        };
        place.to_plane()
    });
    Lookup::Image(ImageLookup { u, v, quality, spread })
}
