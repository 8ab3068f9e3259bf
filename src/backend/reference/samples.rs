//! The samples of a region as an image, for those who inspect a picture.

use super::band::Band;
use super::for_each_window;
use crate::backend::Target;
use crate::classic::FillAlgorithm;
use crate::display_list::DisplayList;
use crate::geometry::PixelRect;
use crate::sampling::Sampling;
use crate::{Pixmap, Result};

/// The side of the squares of pixels whose samples, with their layers', are held at once.
const TILE_SIDE: usize = 32;

pub(crate) fn samples(
    list: &DisplayList,
    sampling: &Sampling,
    algorithm: FillAlgorithm,
    region: PixelRect,
) -> Result<Pixmap> {
    let n = sampling.samples_per_side() as i32;
    let lattice = |rect: PixelRect| PixelRect {
        left: rect.left * n,
        top: rect.top * n,
        right: rect.right * n,
        bottom: rect.bottom * n,
    };
    let mut pixmap = Pixmap::default();
    let mut target = Target::of_pixmap(lattice(region), &mut pixmap)?;
    for_each_window(list, region, sampling, algorithm, |window, textures| {
        for tile in window.strips(TILE_SIDE).flat_map(|strip| strip.columns(TILE_SIDE)) {
            let mut band = Band::new(tile, list, textures, sampling, algorithm);
            list.ops.iter().filter(|op| !op.bounds.intersect(tile).is_empty()).for_each(|op| band.draw(op));
            let PixelRect { left, top, right, bottom } = lattice(tile);
            for (column, row) in (top..bottom).flat_map(|row| (left..right).map(move |column| (column, row)))
            {
                target.row(row)[(column - region.left * n) as usize] = band.sample(column.into(), row.into());
            }
        }
    })?;
    Ok(pixmap)
}
