//! Where a frame's tables, ramps, images and pattern tiles lie in the `texels` buffer.

use std::collections::HashMap;

use crate::backend::gpu::budget::Budget;
use crate::backend::gpu::layout::*;
use crate::display_list::effects::{Drawing, Image, Table};
use crate::display_list::{self, Course, DisplayList, Lookup, Shader, Texture};
use crate::geometry::PixelRect;
use crate::sampling::{LinearLight, Sampling};
use crate::support::error::GpuError;
use crate::{ImageQuality, Result, Spread};

/// A texture's rows, one after the other.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::backend::gpu) struct AtlasEntry {
    pub first_texel: u64,
    /// The texels that it holds. Only those of an effect's images may not start at the origin.
    pub rect: PixelRect,
}

#[derive(Default)]
pub(in crate::backend::gpu) struct Atlas<'a> {
    /// Of each list's textures, by the list's address.
    places: HashMap<usize, Vec<AtlasEntry>>,
    /// The filter's tables come first.
    filter_tables: Vec<u32>,
    /// The first word of each table of an effect, by its address.
    effect_tables: HashMap<usize, u64>,
    /// All else that the host writes, each with its first word.
    contents: Vec<(u64, &'a [u8])>,
    /// Of the pixels that the frame is drawn over, which are copied there when it is recorded.
    pub destination: Option<AtlasEntry>,
    /// Each comes after the tiles that it is painted with.
    tiles: Vec<(&'a DisplayList, AtlasEntry)>,
    texel_count: u64,
}

impl<'a> Atlas<'a> {
    pub(super) fn new(list: &'a DisplayList, sampling: &Sampling, budget: &Budget) -> Result<Self> {
        let filter_tables = tables(sampling);
        let mut atlas = Self { texel_count: filter_tables.len() as u64, filter_tables, ..Self::default() };
        atlas.place_textures(list);
        GpuError::check_size("the scene's images and pattern tiles", atlas.bytes(), budget.largest_binding)?;
        Ok(atlas)
    }

    fn place_textures(&mut self, list: &'a DisplayList) {
        let place_one = |texture: &'a Texture| match texture {
            Texture::Pixels(pixmap) => {
                let rect = PixelRect::of_size(pixmap.width(), pixmap.height());
                AtlasEntry { first_texel: self.add(pixmap.as_bytes()), rect }
            }
            Texture::Drawn(tile) => {
                self.place_textures(tile);
                let place = AtlasEntry { first_texel: self.texel_count, rect: tile.canvas };
                self.texel_count += tile.canvas.width() as u64 * tile.canvas.height() as u64;
                self.tiles.push((tile, place));
                place
            }
            Texture::Destination([width, height]) => {
                let place =
                    AtlasEntry { first_texel: self.texel_count, rect: PixelRect::of_size(*width, *height) };
                self.texel_count += u64::from(*width) * u64::from(*height);
                *self.destination.insert(place)
            }
            Texture::Effect(plan) => {
                plan.lists().for_each(|list| self.place_textures(list));
                for table in plan.tables() {
                    if !self.effect_tables.contains_key(&table.as_ptr().addr()) {
                        let first_word = self.add(bytemuck::cast_slice(table));
                        self.effect_tables.insert(table.as_ptr().addr(), first_word);
                    }
                }
                // Each window has its own.
                AtlasEntry::default()
            }
        };
        let places = list.textures.iter().map(place_one).collect();
        self.places.insert(std::ptr::from_ref(list).addr(), places);
    }

    /// Returns the first word.
    fn add(&mut self, bytes: &'a [u8]) -> u64 {
        self.contents.push((self.texel_count, bytes));
        let end = self.texel_count + bytes.len() as u64 / 4;
        std::mem::replace(&mut self.texel_count, end)
    }

    pub fn bytes(&self) -> u64 {
        4 * self.texel_count
    }

    pub(super) fn tiles(&self) -> &[(&'a DisplayList, AtlasEntry)] {
        &self.tiles
    }

    pub(super) fn first_word_of(&self, table: &Table) -> i32 {
        self.effect_tables[&table.as_ptr().addr()] as i32
    }

    /// The memory of a schedule follows the atlas.
    pub(super) fn place_of(&self, image: &Image) -> AtlasEntry {
        AtlasEntry { first_texel: self.texel_count + image.first_word, rect: image.rect }
    }

    /// Of each of a drawing's textures.
    pub(super) fn places_for(&self, drawing: &Drawing) -> Vec<AtlasEntry> {
        let mut places = self.places[&std::ptr::from_ref(drawing.list).addr()].clone();
        drawing.effects.iter().for_each(|(texture, image)| places[*texture as usize] = self.place_of(image));
        places
    }

    /// Writes all but the pattern tiles.
    pub fn write(&self, mut buffer: wgpu::WriteOnly<[u8]>) {
        for &(first_word, bytes) in
            self.contents.iter().chain([&(0, bytemuck::cast_slice(&self.filter_tables))])
        {
            let start = 4 * first_word as usize;
            buffer.slice(start..start + bytes.len()).copy_from_slice(bytes);
        }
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

pub(super) fn paint(shader: &Shader, places: &[AtlasEntry]) -> Paint {
    let AtlasEntry { first_texel, rect } = places[shader.texture as usize];
    let (width, height) = (rect.width() as u32, rect.height() as u32);
    let (first_texel, opacity) = (first_texel as u32, shader.opacity.into());
    let mut paint = Paint { first_texel, width, height, opacity, ..Paint::default() };
    match shader.lookup {
        Lookup::Image(image) => {
            paint.flags = PAINT_IMAGE
                | spread_flags(image.spread)
                | flag_if(image.quality == ImageQuality::Bilinear, PAINT_SMOOTH)
                | flag_if(image.quality == ImageQuality::Bicubic, PAINT_BICUBIC);
            // Places count from the first texel that is there. A texel is 256, with 32 fraction bits.
            let from = |texel: i32, own: display_list::Plane| {
                plane(display_list::Plane { origin: own.origin.wrapping_sub(i64::from(texel) << 40), ..own })
            };
            (paint.u, paint.v) = (from(rect.left, image.u), from(rect.top, image.v));
        }
        Lookup::Gradient(gradient) => {
            (paint.base, paint.fraction_bits) = (plane(gradient.base), gradient.fraction_bits);
            paint.flags = spread_flags(gradient.spread);
            if let Course::Sweep([u, v]) = gradient.course {
                (paint.u, paint.v) = (plane(u), plane(v));
                paint.flags |= PAINT_SWEEP;
            }
            if let Course::Radial(radial) = gradient.course {
                (paint.u, paint.v) = (plane(radial.u), plane(radial.v));
                paint.flags |= PAINT_RADIAL
                    | flag_if(radial.is_cone, PAINT_CONE)
                    | flag_if(radial.subtracts_root, PAINT_SUBTRACTS_ROOT);
            }
        }
    }
    paint
}

fn spread_flags(spread: Spread) -> u32 {
    flag_if(spread == Spread::Repeat, PAINT_REPEATS) | flag_if(spread == Spread::Reflect, PAINT_REFLECTS)
}

fn plane(plane: display_list::Plane) -> Plane {
    let words = |value: i64| [value as u32, (value >> 32) as u32];
    Plane { per_column: words(plane.per_column), per_row: words(plane.per_row), origin: words(plane.origin) }
}
