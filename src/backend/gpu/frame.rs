//! Submitting a frame's batches and bringing its pixels back.
//!
//! Each batch is a submission of its own. While the GPU runs one, the host plans the next and
//! copies out the pixels of the one before. Nothing that comes back decides what is sent, so a frame
//! that may not block sends all of its batches first, and then waits for each.

use std::collections::VecDeque;
use std::time::Duration;

use web_time::Instant;

use super::fault::{check_progress, read_mapped};
use super::layout::{BATCH_FIRST_PART, Progress, TILE_BLOCKS};
use super::plan::{BatchInput, BatchPlan, Finished, Itinerary};
use super::prepared::{PreparedScene, SpareWorkspace};
use super::record::Recording;
use super::timing::{TIMESTAMP_BYTES, Timer, add_times};
use super::wait::{Mapping, Wait, block_on};
use super::workspace::{INPUT_USAGE, READ_BACK_USAGE, WORKING_USAGE, Workspace};
use super::{AdapterInfo, Gpu};
use crate::Result;
use crate::backend::Target;
use crate::display_list::DisplayList;
use crate::geometry::PixelRect;
use crate::sampling::Sampling;
use crate::support::workers::Workers;

/// A read-back buffer holds the progress marks, the timestamps and then the pixels.
const TIMESTAMPS_AT: usize = size_of::<Progress>();
const PIXELS_AT: usize = (TIMESTAMPS_AT + TIMESTAMP_BYTES).next_multiple_of(256);
/// Up to 2 MiB of vertices.
const RUNS_OF_A_LONG_UPLOAD: usize = 1 << 14;

/// Where the time of a frame on the GPU went.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GpuStats {
    /// The GPU that drew it.
    pub adapter: AdapterInfo,
    /// Finding and starting that GPU, which is done once and is no part of the frame.
    pub start_up: Duration,
    /// The host's work before the GPU can start: compiling the scene, then planning, uploading
    /// and recording the first batch. Later batches are prepared while the GPU runs.
    pub host: Duration,
    /// All of the host's work but copying pixels back: [`host`](Self::host), and the same for every later batch.
    pub host_total: Duration,
    /// Copying outlines and images into memory that the GPU reads, for all batches.
    pub upload: Duration,
    /// Each stage's time on the GPU's clock. Empty without [`Gpu::time_stages`].
    pub stages: Vec<(&'static str, Duration)>,
    /// The stages that ran, but whose time the GPU's clock did not give. They are not in [`stages`](Self::stages).
    pub untimed_stages: Vec<&'static str>,
    /// Copying finished pixels into the target.
    pub read_back: Duration,
    /// The number of submissions.
    pub batches: usize,
    /// How often a draw was too large for a submission, and was summed in parts. It is no part of the API.
    #[doc(hidden)]
    pub draws_in_parts: usize,
    /// The most bytes of GPU buffers that were held, copies on their way included.
    pub memory: u64,
}

/// Draws frames on one GPU, and keeps its buffers from each to the next.
pub(crate) struct Frames {
    gpu: Gpu,
    input: BatchInput,
    buffers: Option<Buffers>,
    spare: SpareWorkspace,
}

struct Buffers {
    workspace: Workspace,
    input: wgpu::Buffer,
    texels: wgpu::Buffer,
    /// One for each batch that is running.
    read_back: Vec<wgpu::Buffer>,
    timer: Option<Timer>,
    /// Batches of all frames, so that the marks that an earlier frame left vouch for no later one.
    submitted: usize,
}

impl Frames {
    pub fn new(gpu: Gpu) -> Self {
        Self { gpu, input: BatchInput::default(), buffers: None, spare: SpareWorkspace::default() }
    }

    /// `stats` tells of this list's earlier strips, whose textures are still on the GPU, or else
    /// has no batches. Its `host` is added to.
    pub async fn draw(
        &mut self,
        list: &DisplayList,
        sampling: &Sampling,
        workers: &Workers,
        target: &mut Target<'_>,
        stats: &mut GpuStats,
        wait: Wait,
    ) -> Result<()> {
        let Self { gpu, input, buffers: kept, .. } = self;
        let start = Instant::now();
        (stats.adapter, stats.start_up) = (gpu.adapter().clone(), gpu.start_up());
        let rects = portions(list, target.rect, stats.batches == 0);
        let itinerary = Itinerary::new(list, sampling, rects, &gpu.budget)?;
        // Buffers that have seen a fault are not used again.
        let submitted = gpu.guarded_async(|| {
            let has_room =
                kept.as_ref().is_some_and(|buffers| buffers.texels.size() >= itinerary.texel_bytes);
            let has_textures = stats.batches > 0 && has_room;
            let buffers = kept.take().unwrap_or_else(|| Buffers::new(gpu));
            let mut frame = Frame {
                gpu,
                workers,
                buffers,
                target,
                stats,
                start,
                wait,
                running: VecDeque::new(),
                #[cfg(test)]
                is_spoilt: false,
            };
            if !has_textures {
                frame.upload_textures(&itinerary)?;
                itinerary.plan_tiles(input, &mut |batch, input, list| frame.submit(batch, input, list))?;
            }
            itinerary.plan_windows(1, input, &mut |batch, input, list| frame.submit(batch, input, list))?;
            frame.stats.host_total += frame.start.elapsed();
            Ok(frame)
        });
        let mut frame = submitted.await?;
        frame.collect_all_but(0).await?;
        *kept = Some(frame.buffers);
        Ok(())
    }

    pub fn prepare(
        &mut self,
        list: &DisplayList,
        sampling: &Sampling,
        workers: &Workers,
        rect: PixelRect,
    ) -> Result<PreparedScene> {
        PreparedScene::new(&self.gpu, list, sampling, workers, rect, &mut self.input, &self.spare)
    }
}

impl Drop for Frames {
    fn drop(&mut self) {
        if self.gpu.is_inherited() {
            // They are the parent's to destroy.
            std::mem::forget((self.buffers.take(), self.spare.clone()));
        }
    }
}

/// When there is much to upload, a quarter of the rows go ahead, so that an idle GPU has them to draw
/// while the host sends the rest.
fn portions(list: &DisplayList, rect: PixelRect, is_idle: bool) -> impl Iterator<Item = PixelRect> {
    let runs: usize = list.chunks.iter().map(|chunk| chunk.outlines.runs.len()).sum();
    let tile_rows =
        if is_idle && runs > RUNS_OF_A_LONG_UPLOAD { rect.height() as u32 / 4 / TILE_BLOCKS } else { 0 };
    let cut = rect.top + (tile_rows * TILE_BLOCKS) as i32;
    [PixelRect { bottom: cut, ..rect }, PixelRect { top: cut, ..rect }]
        .into_iter()
        .filter(|rect| !rect.is_empty())
}

impl Buffers {
    fn new(gpu: &Gpu) -> Self {
        Self {
            workspace: Workspace::new(gpu),
            input: gpu.small_buffer(INPUT_USAGE),
            texels: gpu.small_buffer(WORKING_USAGE),
            read_back: Vec::new(),
            timer: gpu.times_stages.then(|| Timer::new(gpu)),
            submitted: 0,
        }
    }

    fn bytes(&self) -> u64 {
        let read_back: u64 = self.read_back.iter().map(wgpu::Buffer::size).sum();
        self.workspace.bytes() + 3 * self.input.size() + self.texels.size() + read_back
    }
}

/// A frame, or a strip of one, that is under way.
struct Frame<'a, 't> {
    gpu: &'a Gpu,
    workers: &'a Workers,
    buffers: Buffers,
    target: &'a mut Target<'t>,
    stats: &'a mut GpuStats,
    /// When the host last went to work. A software driver may draw while it takes a submission, so that is left out.
    start: Instant,
    wait: Wait,
    running: VecDeque<Running>,
    #[cfg(test)]
    is_spoilt: bool,
}

/// A batch that has been submitted.
struct Running {
    batch: BatchPlan,
    /// From 1.
    number: usize,
    /// The place of its read-back buffer.
    place: usize,
    submission: wgpu::SubmissionIndex,
    mapping: Mapping,
}

/// The pixels that a batch has for the target, and the bytes to read back with them.
fn results_of(batch: &BatchPlan) -> (Option<Finished>, u64) {
    let finished = batch.finished.filter(|finished| finished.texture.is_none());
    (finished, PIXELS_AT as u64 + finished.map_or(0, |_| batch.pixel_bytes))
}

fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let (start, result) = (Instant::now(), work());
    *total += start.elapsed();
    result
}

impl Frame<'_, '_> {
    fn upload_textures(&mut self, Itinerary { atlas, texel_bytes, .. }: &Itinerary) -> Result<()> {
        // A later strip's effects may need more, and a new buffer has its textures made again.
        let for_effects = if *texel_bytes > atlas.bytes() { self.gpu.budget.effects } else { 0 };
        let share =
            (atlas.bytes() + for_effects).clamp(self.gpu.budget.input, self.gpu.budget.largest_binding);
        self.gpu.grow(&mut self.buffers.texels, *texel_bytes, share);
        timed(&mut self.stats.upload, || self.gpu.upload_atlas(atlas, &self.buffers.texels))
    }

    fn submit(&mut self, batch: &BatchPlan, input: &BatchInput, list: &DisplayList) -> Result<()> {
        let (gpu, number) = (self.gpu, self.buffers.submitted + 1);
        let (finished, result_bytes) = results_of(batch);
        self.buffers.workspace.make_room(gpu, std::iter::once(batch));
        gpu.grow(&mut self.buffers.input, batch.input_bytes(), gpu.budget.input);
        let place = if self.wait == Wait::Blocking { number % 2 } else { self.running.len() };
        while self.buffers.read_back.len() <= place {
            self.buffers.read_back.push(gpu.small_buffer(READ_BACK_USAGE));
        }
        gpu.grow(&mut self.buffers.read_back[place], result_bytes, PIXELS_AT as u64 + gpu.budget.pixels);
        timed(&mut self.stats.upload, || {
            gpu.upload_batch(batch, input, list, self.workers, &self.buffers.input)
        })?;

        let Buffers { workspace, input, texels, read_back, timer, .. } = &self.buffers;
        let read_back = &read_back[place];
        let mut encoder = gpu.device().create_command_encoder(&Default::default());
        Recording { gpu, batch, input, texels, workspace }.record(&mut encoder, timer.as_ref());
        if let Some(timer) = timer {
            timer.copy_to(&mut encoder, batch, read_back, TIMESTAMPS_AT as u64);
        }
        if finished.is_some() {
            encoder.copy_buffer_to_buffer(
                &workspace.pixels,
                0,
                read_back,
                PIXELS_AT as u64,
                batch.pixel_bytes,
            );
        }
        encoder.copy_buffer_to_buffer(&workspace.progress, 0, read_back, 0, None);
        #[cfg(test)]
        if gpu.injected == Some(super::Injected::AbandonedAfter(number - 1)) {
            encoder = gpu.device().create_command_encoder(&Default::default());
        }
        let mapping = Mapping::on_submit(&encoder, read_back, result_bytes);
        let commands = encoder.finish();
        if self.stats.batches == 0 {
            self.stats.host += self.start.elapsed();
        }
        self.stats.host_total += self.start.elapsed();
        let submission = gpu.queue().submit([commands]);

        self.buffers.submitted = number;
        self.stats.batches += 1;
        self.stats.draws_in_parts += usize::from(batch.has(BATCH_FIRST_PART));
        self.stats.memory = self.stats.memory.max(self.buffers.bytes());
        #[cfg(test)]
        if let Some(super::Injected::WrongByte(shader)) = gpu.injected {
            self.is_spoilt |= shader.is_used_by(batch);
        }
        self.running.push_back(Running { batch: batch.clone(), number, place, submission, mapping });
        if self.wait == Wait::Blocking {
            block_on(self.collect_all_but(1))?;
        }
        self.start = Instant::now();
        Ok(())
    }

    /// Collects the oldest batches, until only so many are running.
    async fn collect_all_but(&mut self, latest: usize) -> Result<()> {
        while self.running.len() > latest
            && let Some(Running { batch, number, place, submission, mapping }) = self.running.pop_front()
        {
            let (gpu, wait) = (self.gpu, self.wait);
            gpu.once_mapped(Some(submission), &mapping, wait, || self.collect(&batch, number, place)).await?;
        }
        Ok(())
    }

    fn collect(&mut self, batch: &BatchPlan, number: usize, place: usize) -> Result<()> {
        let start = Instant::now();
        let (buffer, (finished, result_bytes)) = (&self.buffers.read_back[place], results_of(batch));
        let bytes = read_mapped(buffer, result_bytes)?;
        check_progress(&bytes, number)?;
        if self.buffers.timer.is_some() {
            add_times(self.gpu, batch, &bytes[TIMESTAMPS_AT..], self.stats);
        }
        if let Some(Finished { rect, stride_bytes, .. }) = finished {
            let left = (rect.left - self.target.rect.left) as usize;
            for (y, row) in (rect.top..).zip(bytes[PIXELS_AT..].chunks(stride_bytes as usize)) {
                self.target.row(y)[left..left + rect.width()].copy_from_slice(row.as_chunks().0);
            }
            #[cfg(test)]
            if std::mem::take(&mut self.is_spoilt) {
                self.target.pixels(rect.right - 1, rect.bottom - 1, 1)[0][2] ^= 1;
            }
        }
        drop(bytes);
        buffer.unmap();
        self.stats.read_back += start.elapsed();
        Ok(())
    }
}
