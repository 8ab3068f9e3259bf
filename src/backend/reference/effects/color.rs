//! Operations on the colour of one pixel.

use super::{Pixel, premultiplied, straight, weigh};
use crate::display_list::effects::{ONE, Table, WeightedSum};

pub(super) fn widen(bytes: Pixel) -> Pixel {
    bytes.map(|byte| (byte * 16_448 + 128) / 256)
}

pub(super) fn narrow(pixel: Pixel) -> Pixel {
    pixel.map(|channel| (channel * 255 + ONE / 2) / ONE)
}

pub(super) fn matrix(rows: &[WeightedSum; 4], pixel: Pixel) -> Pixel {
    let color = straight(pixel);
    premultiplied(rows.each_ref().map(|row| weigh(row, color)))
}

pub(super) fn transfer(tables: &[Option<Table>; 4], pixel: Pixel) -> Pixel {
    let color = straight(pixel);
    premultiplied(std::array::from_fn(|c| match &tables[c] {
        Some(table) => table[((color[c] * (table.len() as i32 - 1) + ONE / 2) / ONE) as usize],
        None => color[c],
    }))
}
