//! Where a frame's tables, ramps, images and pattern tiles lie in the `texels` buffer.

use super::{BatchInput, Emit, Picture};
use crate::backend::gpu::budget::Budget;
use crate::backend::gpu::layout::*;
use crate::display_list::{self, DisplayList, Lookup, Shader, Texture};
use crate::error::GpuError;
use crate::sampling::{LinearLight, Sampling};
use crate::{Pixmap, Result, Spread};

/// A texture's rows, one after the other.
#[derive(Clone, Copy, Debug)]
pub(in crate::backend::gpu) struct Place {
    pub first_texel: u64,
    pub width: u32,
    pub height: u32,
}

#[derive(Default)]
pub(in crate::backend::gpu) struct Atlas<'a> {
    /// Of the frame's own textures.
    pub places: Vec<Place>,
    tables: Vec<u32>,
    images: Vec<(&'a Pixmap, Place)>,
    /// Each comes after the tiles that it is painted with.
    tiles: Vec<Tile<'a>>,
    texel_count: u64,
}

struct Tile<'a> {
    list: &'a DisplayList,
    place: Place,
    places: Vec<Place>,
}

impl<'a> Atlas<'a> {
    pub fn new(list: &'a DisplayList, sampling: &Sampling, budget: &Budget) -> Result<Self> {
        let tables = tables(sampling);
        let mut atlas = Self { texel_count: tables.len() as u64, tables, ..Self::default() };
        atlas.places = atlas.place_textures(list);
        GpuError::check_size("the scene's images and pattern tiles", atlas.bytes(), budget.largest_binding)?;
        Ok(atlas)
    }

    fn place_textures(&mut self, list: &'a DisplayList) -> Vec<Place> {
        let place_one = |texture: &'a Texture| {
            let (width, height) = match texture {
                Texture::Pixels(pixmap) => (pixmap.width(), pixmap.height()),
                Texture::Drawn(tile) => (tile.canvas.right as u32, tile.canvas.bottom as u32),
            };
            let place = Place { first_texel: self.texel_count, width, height };
            self.texel_count += u64::from(width) * u64::from(height);
            match texture {
                Texture::Pixels(pixmap) => self.images.push((pixmap, place)),
                Texture::Drawn(list) => {
                    let places = self.place_textures(list);
                    self.tiles.push(Tile { list, place, places });
                }
            }
            place
        };
        list.textures.iter().map(place_one).collect()
    }

    pub fn bytes(&self) -> u64 {
        4 * self.texel_count
    }

    /// Writes all but the pattern tiles.
    pub fn write(&self, mut buffer: wgpu::WriteOnly<[u8]>) {
        let images =
            self.images.iter().map(|(pixmap, place)| (4 * place.first_texel as usize, pixmap.as_bytes()));
        for (start, bytes) in images.chain([(0, bytemuck::cast_slice(&self.tables))]) {
            buffer.slice(start..start + bytes.len()).copy_from_slice(bytes);
        }
    }

    /// Plans the batches that draw the pattern tiles.
    pub fn plan_tiles(
        &self,
        frame: &Sampling,
        budget: &Budget,
        input: &mut BatchInput,
        emit: Emit,
    ) -> Result<()> {
        let sampling = &Sampling::boxed(frame.antialias);
        self.tiles.iter().try_for_each(|&Tile { list, place, ref places }| {
            let picture =
                Picture { list, sampling, rect: list.canvas, places, texture: Some(place), row_alignment: 1 };
            super::plan(picture, budget, input, emit)
        })
    }
}

fn tables(sampling: &Sampling) -> Vec<u32> {
    let Some(kernel) = &sampling.kernel else { return Vec::new() };
    let light = LinearLight::tables();
    let mut tables = Vec::from(light.from_srgb.map(u32::from));
    debug_assert_eq!(tables.len(), TABLE_TO_SRGB as usize);
    tables.extend(light.to_srgb.map(u32::from));
    debug_assert_eq!(tables.len(), TABLE_WEIGHTS as usize);
    tables.extend(kernel.weights.iter().copied().map(u32::from));
    tables
}

pub(super) fn paint(shader: &Shader, places: &[Place]) -> Paint {
    let Place { first_texel, width, height } = places[shader.texture as usize];
    let (first_texel, opacity) = (first_texel as u32, shader.opacity.into());
    let mut paint = Paint { first_texel, width, height, opacity, ..Paint::default() };
    match shader.lookup {
        Lookup::Image(image) => {
            paint.flags =
                PAINT_IMAGE | flag_if(image.smooth, PAINT_SMOOTH) | flag_if(image.repeat, PAINT_REPEATS);
            (paint.u, paint.v) = (plane(image.u), plane(image.v));
        }
        Lookup::Gradient(gradient) => {
            (paint.base, paint.fraction_bits) = (plane(gradient.base), gradient.fraction_bits);
            paint.flags = match gradient.spread {
                Spread::Pad => 0,
                Spread::Repeat => PAINT_REPEATS,
                Spread::Reflect => PAINT_REFLECTS,
            };
            if let Some(radial) = gradient.radial {
                (paint.u, paint.v) = (plane(radial.u), plane(radial.v));
                paint.flags |= PAINT_RADIAL
                    | flag_if(radial.is_cone, PAINT_CONE)
                    | flag_if(radial.subtracts_root, PAINT_SUBTRACTS_ROOT);
            }
        }
    }
    paint
}

fn plane(plane: display_list::Plane) -> Plane {
    let words = |value: i64| [value as u32, (value >> 32) as u32];
    Plane { per_column: words(plane.per_column), per_row: words(plane.per_row), origin: words(plane.origin) }
}
