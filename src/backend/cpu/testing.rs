//! One band of a scene, as the stages' tests need it.

use fearless_simd::{Level, dispatch};
use kurbo::Affine;

use super::Frame;
use super::bins::Bins;
use super::cells::{Cells, Step};
use super::gather::Gatherer;
use super::grid::Grid;
use super::lanes::{Packed, StoredMask};
use crate::display_list::{Compiler, DisplayList, View};
use crate::geometry::PixelRect;
use crate::sampling::Sampling;
use crate::support::workers::Workers;
use crate::{Antialias, Color, Limits, Scene};

/// Compiles a scene, and hands `test` its frame and its runs, sorted into bands.
pub fn with_frame<T>(scene: &Scene, antialias: Antialias, test: impl FnOnce(&Frame, &Bins) -> T) -> T {
    let (limits, workers, mut list) = (Limits::default(), Workers::new(1), DisplayList::default());
    let view = View {
        size: [scene.width(), scene.height()],
        transform: Affine::IDENTITY,
        backdrop: Color::TRANSPARENT,
    };
    let mut host = |_: &DisplayList| unreachable!("the scene has no region fill");
    Compiler::new(&limits, &workers, Level::new(), crate::Antialias::default(), &mut host)
        .compile(scene, &view, &mut list)
        .unwrap();
    let op_rows: Vec<_> = list.ops.iter().map(|op| [op.bounds.top, op.bounds.bottom]).collect();
    let sampling = &Sampling::boxed(antialias);
    let frame = Frame {
        list: &list,
        sampling,
        textures: &[],
        grid: Grid::new(sampling),
        weights: None,
        op_rows: &op_rows,
        needless_layers: &[],
        spared: &[],
    };
    let mut bins = Bins::default();
    bins.fill(&frame, list.canvas);
    test(&frame, &bins)
}

/// The cells of the scene's first band.
pub fn gathered(scene: &Scene, antialias: Antialias) -> Cells {
    with_frame(scene, antialias, |frame, bins| {
        let band = PixelRect { bottom: frame.grid.band_height() as i32, ..frame.list.canvas };
        let mut gatherer = Gatherer::default();
        assert!(dispatch!(Level::new(), simd => match antialias {
            Antialias::Area => gatherer.gather::<_, true>(simd, frame, band, &bins.bands[0]),
            _ => gatherer.gather::<_, false>(simd, frame, band, &bins.bands[0]),
        }));
        gatherer.cells
    })
}

pub fn packed(color: Color) -> Packed {
    Packed::from_le_bytes(color.premultiplied())
}

/// A cell's colours from the back to the front, each with the number of its samples.
pub fn colors_and_counts(cells: &Cells, cell: usize) -> Vec<(Packed, u32)> {
    let describe = |(step, mask): (Step, Option<&StoredMask>)| {
        let Step::Color(color) = step else { panic!("a step is not a colour") };
        (
            color,
            halves(mask.unwrap_or(&StoredMask::FULL))
                .as_flattened()
                .iter()
                .map(|byte| byte.count_ones())
                .sum(),
        )
    };
    cells.steps(cell).map(describe).collect()
}

pub fn halves(mask: &StoredMask) -> [[u8; 32]; 2] {
    dispatch!(Level::new(), simd => mask.load(simd).0.map(Into::into))
}

/// The top rows of the mask of a cell's first record, with `#` for a sample that is covered.
pub fn mask_art(cells: &Cells, cell: usize, rows: usize) -> Vec<String> {
    let [left, right] =
        halves(cells.steps(cell).next().and_then(|(_, mask)| mask).expect("the cell has a mask"));
    (0..rows)
        .map(|row| format!("{:08b}{:08b}", left[row], right[row]).replace('0', ".").replace('1', "#"))
        .collect()
}
