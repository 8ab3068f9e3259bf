//! Cutting a picture into windows, and their ops into batches.
//!
//! A rectangle that one batch cannot draw is halved. Once it is small enough for its samples and
//! layers to stay in memory, it is drawn by as many batches as it takes, and a draw that no batch
//! can hold is summed in parts.

use super::batch::{BatchPlan, Emit};
use super::capacity::{can_dispatch, may_hold};
use super::input::BatchInput;
use super::packer::Packer;
use super::picture::{Picture, with_depths};
use super::window::Window;
use crate::Result;
use crate::backend::gpu::budget::Budget;
use crate::backend::gpu::layout::{BATCH_AVERAGES, BATCH_COMPOSITES, BATCH_FIRST_PART, BATCH_LAST_PART};
use crate::backend::gpu::layout::{BATCH_PART, BATCH_RESUMES, flag_if};
use crate::display_list::{Fill, Op, OpKind};
use crate::geometry::PixelRect;
use crate::support::error::GpuError;

pub(super) fn plan(picture: Picture, budget: &Budget, input: &mut BatchInput, emit: Emit) -> Result<()> {
    let everything: Vec<&Op> = picture.list.ops.iter().collect();
    Planner { picture, budget, input, emit }.draw(picture.rect, &everything)
}

struct Planner<'a, 'e> {
    picture: Picture<'a>,
    budget: &'a Budget,
    input: &'a mut BatchInput,
    emit: Emit<'e>,
}

impl Planner<'_, '_> {
    fn draw(&mut self, rect: PixelRect, candidates: &[&Op]) -> Result<()> {
        let mut window = Window::new(&self.picture, rect);
        let ops = window.select(candidates);
        let halves = window.halves();
        // Two windows of one batch each cost less than one of two, which must store and load all its samples.
        let gains_by_halving = !may_hold(ops.len()) && halves.is_some_and(|halves| share_out(&ops, halves));
        if !gains_by_halving && can_dispatch(&window, self.budget) {
            if window.sample_bytes(true) <= self.budget.samples {
                return self.draw_in_batches(&window, &ops);
            }
            if window.sample_bytes(false) <= self.budget.samples && self.fill_one_batch(&window, &ops) {
                return self.finish(&window, 0);
            }
        }
        if let Some(halves) = halves {
            return halves.into_iter().try_for_each(|half| self.draw(half, &ops));
        }
        GpuError::check_size("the stack of layers", window.sample_bytes(true), self.budget.largest_binding)?;
        self.draw_in_batches(&window, &ops)
    }

    fn fill_one_batch(&mut self, window: &Window, ops: &[&Op]) -> bool {
        self.input.clear();
        may_hold(ops.len()) && with_depths(ops).all(|(op, depth)| self.packer(window).add(op, depth))
    }

    fn packer<'p>(&'p mut self, window: &'p Window) -> Packer<'p> {
        Packer { picture: &self.picture, window, budget: self.budget, input: self.input }
    }

    fn draw_in_batches(&mut self, window: &Window, ops: &[&Op]) -> Result<()> {
        self.input.clear();
        let mut resumes = 0;
        for (op, depth) in with_depths(ops) {
            if self.packer(window).add(op, depth) {
                continue;
            }
            if !self.input.is_empty() {
                self.send(window, BATCH_COMPOSITES | resumes, false)?;
                resumes = BATCH_RESUMES;
                if self.packer(window).add(op, depth) {
                    continue;
                }
            }
            let OpKind::Fill(fill) = &op.kind else { unreachable!("an empty batch has room for a layer") };
            self.draw_in_parts(window, op, fill, resumes)?;
            resumes = BATCH_RESUMES;
        }
        self.finish(window, resumes)
    }

    fn draw_in_parts(&mut self, window: &Window, op: &Op, fill: &Fill, resumes: u32) -> Result<()> {
        let mut runs = self.picture.list.outline_of(fill).1;
        let mut first = BATCH_FIRST_PART;
        loop {
            runs = self.packer(window).add_part(op.bounds, fill, runs);
            let last = flag_if(runs.is_empty(), BATCH_LAST_PART | BATCH_COMPOSITES | resumes);
            self.send(window, BATCH_PART | std::mem::take(&mut first) | last, false)?;
            if runs.is_empty() {
                return Ok(());
            }
        }
    }

    fn finish(&mut self, window: &Window, resumes: u32) -> Result<()> {
        let averages = flag_if(self.picture.sampling.kernel.is_none(), BATCH_AVERAGES);
        self.send(window, BATCH_COMPOSITES | resumes | averages, true)
    }

    fn send(&mut self, window: &Window, flags: u32, is_last: bool) -> Result<()> {
        let plan = BatchPlan::new(&self.picture, window, self.input, flags, is_last);
        (self.emit)(&plan, self.input, self.picture.list)?;
        self.input.clear();
        Ok(())
    }
}

/// Whether each half gets clearly fewer of the ops than the whole has, judging by some of them.
fn share_out(ops: &[&Op], halves: [PixelRect; 2]) -> bool {
    const JUDGED: usize = 256;
    let judged = ops.iter().step_by(ops.len().div_ceil(JUDGED));
    halves.iter().all(|&half| {
        let reaching = judged.clone().filter(|op| !op.bounds.intersect(half).is_empty());
        3 * reaching.count() <= 2 * judged.len()
    })
}
