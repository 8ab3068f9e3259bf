//! The backward pass: on which grids, and where, each of an effect's images is seen.

use std::collections::HashMap;

use kurbo::Vec2;

use super::grid::Grid;
use super::tile::Tiling;
use super::{Operation, blur, neighbours};
use crate::Result;
use crate::display_list::Compiler;
use crate::effect::{EdgeMode, Effect, Input, Primitive, Stage};
use crate::geometry::{Axis, PixelRect};

// A primitive that would reach further than this, in pixels, is computed on a coarser grid with all
// that it reads, and then enlarged. So no zoom makes it read much more than is seen.
const LARGEST_SIGMA: f64 = 32.0;
const LARGEST_RADIUS: f64 = 256.0;
const LARGEST_DISPLACEMENT_SCALE: f64 = 1024.0;
/// An image that moves further is drawn anew where it lands, so that nothing between the two places is made.
const LONGEST_MOVE: f64 = 256.0;

/// One of the effect's images on one grid.
pub(super) struct Instance {
    pub grid: Grid,
    /// What its readers ask for, within its region.
    pub wanted: PixelRect,
    /// How often the grid is halved on each axis before the primitive is computed.
    pub levels: [u32; 2],
    pub requests: Vec<Request>,
    /// If the requests are for the copies of a repeated tile.
    pub tiling: Option<Tiling>,
}

#[derive(Clone, Copy)]
pub(super) struct Request {
    pub input: Input,
    pub grid: Grid,
    pub rect: PixelRect,
}

/// The instances of one image, in the order in which they were first asked for.
#[derive(Default)]
pub(super) struct Instances {
    pub all: Vec<Instance>,
    by_grid: HashMap<[u64; 4], usize>,
}

impl Instances {
    pub fn index_of(&self, grid: &Grid) -> Option<usize> {
        self.by_grid.get(&grid.key()).copied()
    }

    fn ask(&mut self, effect: &Effect, Request { input, grid, rect }: Request) {
        let wanted = rect.intersect(grid.pixels_of(effect.region_of(input.image)));
        if wanted.is_empty() || !grid.affine().is_finite() {
            return;
        }
        let index = *self.by_grid.entry(grid.key()).or_insert_with(|| {
            self.all.push(Instance { grid, wanted, levels: [0; 2], requests: Vec::new(), tiling: None });
            self.all.len() - 1
        });
        self.all[index].wanted = self.all[index].wanted.union(wanted);
    }
}

/// The instances of the layer, and then of each primitive, that it takes to show `rect` of the last.
pub(super) fn find(
    effect: &Effect,
    grid: Grid,
    rect: PixelRect,
    compiler: &mut Compiler,
) -> Result<Vec<Instances>> {
    let last = effect.stages.len();
    let mut images: Vec<Instances> = (0..=last).map(|_| Instances::default()).collect();
    images[last].ask(effect, Request { input: Input { image: last, alpha_only: false }, grid, rect });
    for (index, stage) in effect.stages.iter().enumerate().rev() {
        let (earlier, own) = images.split_at_mut(index + 1);
        compiler.count_effect_steps(1)?;
        for instance in &mut own[0].all {
            instance.find_requests(effect, stage, compiler)?;
            instance.requests.iter().for_each(|&request| earlier[request.input.image].ask(effect, request));
        }
    }
    Ok(images)
}

impl Instance {
    /// The grid that the primitive is computed on.
    pub fn working_grid(&self) -> Grid {
        self.grid.coarsened(self.levels)
    }

    /// Each doubling from the working grid to the instance's own, with what is wanted of its result.
    pub fn doublings(&self) -> Vec<(Operation, PixelRect)> {
        let mut rect = self.wanted;
        let mut doublings: Vec<_> = blur::halvings(self.levels)
            .map(|axis| {
                let doubling = Operation::Double(axis);
                let read = doubling.reads(rect)[0];
                (doubling, std::mem::replace(&mut rect, read))
            })
            .collect();
        doublings.reverse();
        doublings
    }

    fn find_requests(&mut self, effect: &Effect, stage: &Stage, compiler: &mut Compiler) -> Result<()> {
        self.levels = levels(&stage.primitive, self.grid);
        let mut grid = self.working_grid();
        let wanted = self.doublings().first().map_or(self.wanted, |(first, rect)| first.reads(*rect)[0]);
        let mut repeated = None;
        let rect = match &stage.primitive {
            Primitive::Blur { sigma, .. } => wanted.grown_along(grid.lengths(*sigma).map(blur::reach)),
            Primitive::Dilate { radius, .. } | Primitive::Erode { radius, .. } => {
                wanted.grown_along(neighbours::radius_in_pixels(*radius, grid))
            }
            Primitive::Displace { scale, channels, .. } => {
                neighbours::displacement(*scale, *channels, grid).reads(wanted)[0]
            }
            Primitive::Convolve { kernel, .. } => {
                // What wraps is the region's whole pixels, so that they need no stretching.
                let wrapped = stage.region.filter(|_| kernel.edge_mode == EdgeMode::Wrap);
                repeated = wrapped.map(|region| grid.region_of(grid.pixels_of(Some(region))));
                let taps = neighbours::taps(kernel)?;
                // A mirror shows on one side of the border what a tap would read on the other.
                wanted.swept_by(taps.union(taps.turned()))
            }
            Primitive::Lighting { .. } => wanted.grown_by(1),
            Primitive::Offset { offset, .. } => match short_move(*offset, grid) {
                Some([x, y]) => wanted.moved([-x, -y]),
                None => {
                    grid = grid.moved(whole_pixels(*offset, grid));
                    wanted
                }
            },
            Primitive::Tile(input) => {
                repeated = effect.region_of(input.image);
                wanted
            }
            _ => wanted,
        };
        let inputs = stage.primitive.inputs();
        compiler.count_effect_steps(inputs.len() as u64)?;
        if let Some(tile) = repeated {
            let tiling = Tiling::new(tile, grid, rect);
            compiler.count_effect_steps(tiling.copy_count())?;
            self.requests = tiling.requests(inputs[0], grid).collect();
            self.tiling = Some(tiling);
        } else {
            self.requests = inputs.into_iter().map(|input| Request { input, grid, rect }).collect();
        }
        Ok(())
    }
}

fn levels(primitive: &Primitive, grid: Grid) -> [u32; 2] {
    let (lengths, largest) = match *primitive {
        Primitive::Blur { sigma, .. } => (sigma, LARGEST_SIGMA),
        Primitive::Dilate { radius, .. } | Primitive::Erode { radius, .. } => (radius, LARGEST_RADIUS),
        Primitive::Displace { scale, .. } => (Vec2::new(scale, scale), LARGEST_DISPLACEMENT_SCALE),
        _ => return [0; 2],
    };
    Axis::BOTH.map(|axis| {
        let is_too_far =
            |&level: &u32| grid.coarsened([level; 2]).lengths(lengths)[axis as usize].abs() > largest;
        (0..).take_while(is_too_far).count() as u32
    })
}

fn whole_pixels(offset: Vec2, grid: Grid) -> [f64; 2] {
    // A pixel takes the one under its centre, so a tie moves it towards the top left.
    grid.lengths(offset).map(|length| (length - 0.5).ceil())
}

/// An offset in pixels, unless it is so long that its input is asked for on a grid that has moved.
pub(super) fn short_move(offset: Vec2, grid: Grid) -> Option<[i32; 2]> {
    let pixels = whole_pixels(offset, grid);
    pixels.iter().all(|length| length.abs() <= LONGEST_MOVE).then(|| pixels.map(|length| length as i32))
}
