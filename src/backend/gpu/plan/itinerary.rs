//! The order of all that a frame takes: pattern tiles, and then each window after its effects.

use super::batch::Emit;
use super::effects::Passes;
use super::input::BatchInput;
use super::picture::Picture;
use super::planner::plan;
use super::textures::{Atlas, AtlasEntry};
use crate::Result;
use crate::backend::gpu::budget::Budget;
use crate::display_list::DisplayList;
use crate::display_list::effects::{Drawing, PlacedTask, Schedule, Task};
use crate::geometry::PixelRect;
use crate::sampling::Sampling;
use crate::support::error::GpuError;

pub(in crate::backend::gpu) struct Itinerary<'a> {
    pub atlas: Atlas<'a>,
    /// The size of the `texels` buffer: the atlas, and after it the images of one window's effects.
    pub texel_bytes: u64,
    /// The windows of the pattern tiles, each with the place of its tile.
    tiles: Vec<(Schedule<'a>, AtlasEntry)>,
    windows: Vec<Schedule<'a>>,
    sampling: &'a Sampling,
    budget: &'a Budget,
}

impl<'a> Itinerary<'a> {
    pub fn new(
        list: &'a DisplayList,
        sampling: &'a Sampling,
        rects: impl IntoIterator<Item = PixelRect>,
        budget: &'a Budget,
    ) -> Result<Self> {
        let atlas = Atlas::new(list, sampling, budget)?;
        let room = budget.effects.min(budget.largest_binding - atlas.bytes()) / 4;
        let mut words = 0;
        let mut windows_of =
            |list: &'a DisplayList, rect: PixelRect, margin: i32| -> Result<Vec<Schedule<'a>>> {
                let mut windows = Vec::new();
                list.for_each_window(rect, margin, room, |schedule| {
                    words = schedule.words.max(words);
                    windows.push(schedule);
                    Ok(())
                })?;
                Ok(windows)
            };
        let (mut tiles, mut windows) = (Vec::new(), Vec::new());
        for &(tile, place) in atlas.tiles() {
            tiles.extend(windows_of(tile, tile.canvas, 0)?.into_iter().map(|window| (window, place)));
        }
        for rect in rects {
            windows.extend(windows_of(list, rect, sampling.margin_pixels())?);
        }
        let texel_bytes = atlas.bytes() + 4 * words;
        GpuError::check_size("the scene's images and effects", texel_bytes, budget.largest_binding)?;
        Ok(Self { atlas, texel_bytes, tiles, windows, sampling, budget })
    }

    /// Plans the batches that draw the pattern tiles.
    pub fn plan_tiles(&self, input: &mut BatchInput, emit: Emit) -> Result<()> {
        self.tiles.iter().try_for_each(|(schedule, place)| {
            self.plan_steps(schedule, input, emit)?;
            self.plan_drawing(&schedule.window, Some(*place), 1, input, emit)
        })
    }

    /// Plans the frame's own batches. Rows of finished pixels start at multiples of `row_alignment`.
    pub fn plan_windows(&self, row_alignment: u32, input: &mut BatchInput, emit: Emit) -> Result<()> {
        self.windows.iter().try_for_each(|schedule| {
            self.plan_steps(schedule, input, emit)?;
            self.plan_drawing(&schedule.window, None, row_alignment, input, emit)
        })
    }

    fn plan_steps(&self, schedule: &Schedule, input: &mut BatchInput, emit: Emit) -> Result<()> {
        let (mut passes, list) = (Passes::default(), schedule.window.list);
        for PlacedTask { task, output } in &schedule.tasks {
            match task {
                Task::Compute(operation, inputs) => {
                    for (plan, pass, work) in Passes::of_step(&self.atlas, operation, inputs, output) {
                        if !passes.has_room(work) {
                            passes.send(list, input, emit)?;
                        }
                        passes.add(plan, pass, work);
                    }
                }
                Task::Draw(drawing) => {
                    passes.send(list, input, emit)?;
                    self.plan_drawing(drawing, Some(self.atlas.place_of(output)), 1, input, emit)?;
                }
            }
        }
        passes.send(list, input, emit)
    }

    /// What goes into a texture is drawn with the box filter.
    fn plan_drawing(
        &self,
        drawing: &Drawing,
        texture: Option<AtlasEntry>,
        row_alignment: u32,
        input: &mut BatchInput,
        emit: Emit,
    ) -> Result<()> {
        let (boxed, places) = (Sampling::boxed(self.sampling.antialias), &self.atlas.places_for(drawing));
        let sampling = if texture.is_some() { &boxed } else { self.sampling };
        let picture =
            Picture { list: drawing.list, sampling, rect: drawing.rect, places, texture, row_alignment };
        plan(picture, self.budget, input, emit)
    }
}
