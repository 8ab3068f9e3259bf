//! Scenes that wait on the GPU for the caller's encoder.

use std::sync::{Arc, Mutex, PoisonError};

use super::Gpu;
use super::fault::{check_progress, read_mapped};
use super::layout::Progress;
use super::plan::{AtlasEntry, BatchInput, BatchPlan, Finished, Itinerary};
use super::record::Recording;
use super::wait::{Mapping, Wait, block_on};
use super::workspace::{INPUT_USAGE, READ_BACK_USAGE, SMALLEST_BYTES, WORKING_USAGE, Workspace};
use crate::display_list::DisplayList;
use crate::geometry::PixelRect;
use crate::sampling::Sampling;
use crate::support::workers::Workers;
use crate::{Error, Result};

const PROGRESS_BYTES: u64 = size_of::<Progress>() as u64;

/// Where a dropped scene leaves its workspace for the next.
pub(super) type SpareWorkspace = Arc<Mutex<Option<Workspace>>>;

/// Where a [`PreparedScene`] puts its premultiplied RGBA bytes. It needs the usage `COPY_DST`,
/// and `COPY_SRC` too if the scene is drawn over it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Destination<'a> {
    /// From the buffer's start, row after row with nothing between them.
    Buffer(&'a wgpu::Buffer),
    /// At the top left of a 2D texture whose format is `Rgba8Unorm` or `Rgba8UnormSrgb`.
    Texture(&'a wgpu::Texture),
}

impl<'a> From<&'a wgpu::Buffer> for Destination<'a> {
    fn from(buffer: &'a wgpu::Buffer) -> Self {
        Self::Buffer(buffer)
    }
}

impl<'a> From<&'a wgpu::Texture> for Destination<'a> {
    fn from(texture: &'a wgpu::Texture) -> Self {
        Self::Texture(texture)
    }
}

impl Destination<'_> {
    /// wgpu would only object when the caller's encoder is finished, and spoil all of it.
    fn check(self, (width, height): (u32, u32), is_read: bool) -> Result<()> {
        let (mut for_buffer, mut for_texture) = (wgpu::BufferUsages::COPY_DST, wgpu::TextureUsages::COPY_DST);
        for_buffer.set(wgpu::BufferUsages::COPY_SRC, is_read);
        for_texture.set(wgpu::TextureUsages::COPY_SRC, is_read);
        let bytes = 4 * u64::from(width) * u64::from(height);
        let needed = match self {
            Self::Buffer(buffer) if buffer.size() < bytes || !buffer.usage().contains(for_buffer) => {
                format!("the buffer needs at least {bytes} bytes")
            }
            Self::Texture(texture)
                if texture.width() < width
                    || texture.height() < height
                    || texture.format().remove_srgb_suffix() != wgpu::TextureFormat::Rgba8Unorm
                    || texture.sample_count() != 1
                    || !texture.usage().contains(for_texture) =>
            {
                format!("the texture needs at least {width}×{height} texels of Rgba8Unorm, no multisampling,")
            }
            _ => return Ok(()),
        };
        let usages = if is_read { "usages COPY_SRC and COPY_DST" } else { "usage COPY_DST" };
        Err(Error::InvalidOptions(format!("{needed} and the {usages}")))
    }

    /// Records a copy of its pixels to their place among the texels.
    fn copy_to(
        self,
        encoder: &mut wgpu::CommandEncoder,
        (width, height): (u32, u32),
        texels: &wgpu::Buffer,
        place: AtlasEntry,
    ) {
        let (offset, stride) = (4 * place.first_texel, 4 * place.rect.width() as u32);
        match self {
            Self::Buffer(buffer) => {
                let length = 4 * u64::from(width);
                for row in 0..u64::from(height) {
                    encoder.copy_buffer_to_buffer(
                        buffer,
                        row * length,
                        texels,
                        offset + row * u64::from(stride),
                        length,
                    );
                }
            }
            Self::Texture(texture) => {
                let layout =
                    wgpu::TexelCopyBufferLayout { offset, bytes_per_row: Some(stride), rows_per_image: None };
                let size = wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
                encoder.copy_texture_to_buffer(
                    texture.as_image_copy(),
                    wgpu::TexelCopyBufferInfo { buffer: texels, layout },
                    size,
                );
            }
        }
    }
}

/// A scene that is on the GPU, ready to be recorded into your command encoders any number of times.
/// It comes from [`Renderer::prepare`](crate::Renderer::prepare), and never submits or waits.
///
/// Dropping it hands its working memory to the renderer's next scene. Its batches may still be
/// waiting then, as long as they are not submitted among that scene's.
#[derive(Debug)]
pub struct PreparedScene {
    gpu: Gpu,
    rect: PixelRect,
    /// Each with its input.
    batches: Vec<(BatchPlan, wgpu::Buffer)>,
    texels: wgpu::Buffer,
    /// Where `texels` takes the destination's pixels, if the scene is drawn over them.
    underlay: Option<AtlasEntry>,
    workspace: Workspace,
    spare: SpareWorkspace,
}

impl PreparedScene {
    pub(super) fn new(
        gpu: &Gpu,
        list: &DisplayList,
        sampling: &Sampling,
        workers: &Workers,
        rect: PixelRect,
        input: &mut BatchInput,
        spare: &SpareWorkspace,
    ) -> Result<Self> {
        let itinerary = Itinerary::new(list, sampling, [rect], &gpu.budget)?;
        let (batches, texels, workspace) = gpu.guarded(|| {
            // Inputs are never reused: a write would overtake commands that are not yet submitted.
            let texels = gpu.buffer(itinerary.texel_bytes.max(SMALLEST_BYTES), WORKING_USAGE);
            gpu.upload_atlas(&itinerary.atlas, &texels)?;
            let mut batches = Vec::new();
            let mut keep = |batch: &BatchPlan, input: &BatchInput, list: &DisplayList| {
                let buffer = gpu.buffer(batch.input_bytes(), INPUT_USAGE);
                gpu.upload_batch(batch, input, list, workers, &buffer)?;
                batches.push((batch.clone(), buffer));
                Ok(())
            };
            itinerary.plan_tiles(input, &mut keep)?;
            itinerary.plan_windows(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT / 4, input, &mut keep)?;
            let left_over = spare.lock().unwrap_or_else(PoisonError::into_inner).take();
            let mut workspace = left_over.unwrap_or_else(|| Workspace::new(gpu));
            workspace.make_room(gpu, batches.iter().map(|(batch, _)| batch));
            Ok((batches, texels, workspace))
        })?;
        Ok(Self {
            gpu: gpu.clone(),
            rect,
            batches,
            texels,
            underlay: itinerary.atlas.destination,
            workspace,
            spare: Arc::clone(spare),
        })
    }

    /// The width and height of the image.
    pub fn size(&self) -> (u32, u32) {
        (self.rect.width() as u32, self.rect.height() as u32)
    }

    /// The number of batches. Each is short enough for one submission; many together may not be.
    pub fn batch_count(&self) -> usize {
        self.batches.len()
    }

    /// Records all the batches.
    pub fn record<'a>(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        destination: impl Into<Destination<'a>>,
    ) -> Result<()> {
        let destination = destination.into();
        (0..self.batch_count()).try_for_each(|index| self.record_batch(index, encoder, destination))
    }

    /// Records one batch. The image is complete when all have run, in order from 0.
    pub fn record_batch<'a>(
        &self,
        index: usize,
        encoder: &mut wgpu::CommandEncoder,
        destination: impl Into<Destination<'a>>,
    ) -> Result<()> {
        let destination = destination.into();
        destination.check(self.size(), self.underlay.is_some())?;
        let (batch, input) = self.batches.get(index).ok_or_else(|| {
            Error::InvalidOptions(format!("there is no batch {index} in a scene of {}", self.batch_count()))
        })?;
        let recording =
            Recording { gpu: &self.gpu, batch, input, texels: &self.texels, workspace: &self.workspace };
        self.gpu.guarded(|| {
            if index == 0 {
                encoder.clear_buffer(&self.workspace.progress, 0, None);
                if let Some(place) = self.underlay {
                    destination.copy_to(encoder, self.size(), &self.texels, place);
                }
            }
            recording.record(encoder, None);
            if let Some(finished @ Finished { texture: None, .. }) = batch.finished {
                self.deliver(&recording, encoder, finished, destination);
            }
            Ok(())
        })
    }

    fn deliver(
        &self,
        recording: &Recording,
        encoder: &mut wgpu::CommandEncoder,
        finished: Finished,
        to: Destination,
    ) {
        let rect = finished.rect;
        let (x, y) = ((rect.left - self.rect.left) as u32, (rect.top - self.rect.top) as u32);
        match to {
            Destination::Buffer(buffer) => {
                let stride = 4 * self.rect.width() as u64;
                recording.copy_rows(
                    encoder,
                    finished,
                    buffer,
                    u64::from(y) * stride + 4 * u64::from(x),
                    stride,
                );
            }
            Destination::Texture(texture) => {
                let bytes_per_row = Some(finished.stride_bytes as u32);
                let layout = wgpu::TexelCopyBufferLayout { bytes_per_row, ..Default::default() };
                encoder.copy_buffer_to_texture(
                    wgpu::TexelCopyBufferInfo { buffer: &self.workspace.pixels, layout },
                    wgpu::TexelCopyTextureInfo {
                        origin: wgpu::Origin3d { x, y, z: 0 },
                        ..texture.as_image_copy()
                    },
                    wgpu::Extent3d {
                        width: rect.width() as u32,
                        height: rect.height() as u32,
                        depth_or_array_layers: 1,
                    },
                );
            }
        }
    }

    /// Records a copy of the marks that the shaders leave. Put it after the last batch.
    pub fn record_receipt(&self, encoder: &mut wgpu::CommandEncoder) -> Result<Receipt> {
        self.gpu.guarded(|| {
            let marks = self.gpu.buffer(PROGRESS_BYTES, READ_BACK_USAGE);
            encoder.copy_buffer_to_buffer(&self.workspace.progress, 0, &marks, 0, None);
            // They must not vouch for a later drawing that never ran.
            encoder.clear_buffer(&self.workspace.progress, 0, None);
            let mapping = Mapping::on_submit(encoder, &marks, PROGRESS_BYTES);
            Ok(Receipt { gpu: self.gpu.clone(), marks, mapping, batches: self.batch_count() })
        })
    }
}

impl Drop for PreparedScene {
    fn drop(&mut self) {
        *self.spare.lock().unwrap_or_else(PoisonError::into_inner) = Some(self.workspace.clone());
    }
}

/// Tells whether all of a [`PreparedScene`]'s batches ran to their end.
#[derive(Debug)]
#[must_use]
pub struct Receipt {
    gpu: Gpu,
    marks: wgpu::Buffer,
    mapping: Mapping,
    batches: usize,
}

impl Receipt {
    /// Whether [`wait`](Self::wait) would return at once. That changes when the device is polled.
    pub fn is_ready(&self) -> bool {
        self.mapping.outcome().is_some()
    }

    /// Waits for the GPU, and fails if the image is not complete. Its encoder must have been submitted.
    pub fn wait(self) -> Result<()> {
        block_on(self.check(Wait::Blocking))
    }

    /// As [`wait`](Self::wait), without blocking the thread.
    pub async fn wait_async(self) -> Result<()> {
        self.check(Wait::Yielding).await
    }

    async fn check(self, wait: Wait) -> Result<()> {
        let read = || check_progress(&read_mapped(&self.marks, PROGRESS_BYTES)?, self.batches);
        self.gpu.once_mapped(None, &self.mapping, wait, read).await
    }
}
