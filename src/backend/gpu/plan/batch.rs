//! All that is needed to record a batch once its input is on the GPU.

use std::ops::Range;

use bytemuck::{bytes_of, cast_slice};

use super::input::{BatchInput, tile_words};
use super::picture::Picture;
use super::textures::AtlasEntry;
use super::window::Window;
use crate::backend::gpu::layout::{BATCH_RESUMES, Batch, Binding};
use crate::display_list::DisplayList;
use crate::geometry::PixelRect;
use crate::{Antialias, Result};

/// The strictest that WebGPU allows for the start of a binding.
const BINDING_ALIGNMENT: u64 = 256;

/// Takes each batch as soon as it is planned.
pub(super) type Emit<'a> = &'a mut dyn FnMut(&BatchPlan, &BatchInput, &DisplayList) -> Result<()>;

#[derive(Clone, Debug)]
pub(in crate::backend::gpu) struct BatchPlan {
    pub header: Batch,
    /// The last of the `NEEDS_` steps.
    pub needs: u32,
    pub is_area: bool,
    pub has_hard_edges: bool,
    pub has_long_edges: bool,
    pub has_rare_paints: bool,
    pub linear_light: bool,
    /// Where each of [`Binding::INPUT`] ends.
    input_ends: [u64; Binding::INPUT.len()],
    /// Where each of [`Binding::SCRATCH`] ends.
    scratch_ends: [u64; Binding::SCRATCH.len()],
    /// The same in all of a window's batches, so that the buffer is not replaced between them.
    pub sample_bytes: u64,
    pub pixel_bytes: u64,
    /// For a window's last batch.
    pub finished: Option<Finished>,
    /// For a batch that computes effects, and draws nothing.
    pub passes: Vec<PassPlan>,
}

/// What the host must know of a pass to dispatch it.
#[derive(Clone, Copy, Debug)]
pub(in crate::backend::gpu) struct PassPlan {
    /// One of the `OPERATION_` constants.
    pub operation: u32,
    pub size: [u32; 2],
}

/// Pixels that a batch leaves in the `pixels` buffer.
#[derive(Clone, Copy, Debug)]
pub(in crate::backend::gpu) struct Finished {
    pub rect: PixelRect,
    pub stride_bytes: u64,
    /// The texture that they belong to, if not to the frame.
    pub texture: Option<AtlasEntry>,
}

impl BatchPlan {
    pub(super) fn new(
        picture: &Picture,
        window: &Window,
        input: &BatchInput,
        flags: u32,
        is_last: bool,
    ) -> Self {
        let header = Batch {
            tile_words: tile_words(input.ops.len()),
            op_count: input.ops.len() as u32,
            run_count: input.edges.runs.len() as u32,
            row_count: input.totals.rows,
            flags,
            ..window.header
        };
        let stride_bytes = 4 * u64::from(header.output_stride);
        Self {
            header,
            needs: input.totals.needs,
            is_area: picture.sampling.antialias == Antialias::Area,
            has_hard_edges: input.totals.has_hard_edges,
            has_long_edges: input.edges.has_long_edges(),
            has_rare_paints: input.totals.has_rare_paints,
            linear_light: picture.sampling.linear_light,
            input_ends: ends(input.input_bytes()),
            scratch_ends: ends(input.scratch_bytes(window)),
            sample_bytes: window.sample_bytes(!is_last || flags & BATCH_RESUMES != 0),
            pixel_bytes: window.pixel_bytes(),
            finished: is_last.then_some(Finished {
                rect: window.output,
                stride_bytes,
                texture: picture.texture,
            }),
            passes: Vec::new(),
        }
    }

    pub(super) fn of_passes(passes: Vec<PassPlan>, input: &BatchInput) -> Self {
        Self {
            // One tile, for `finish` to run on.
            header: Batch { tile_columns: 1, tile_rows: 1, ..Batch::default() },
            needs: 0,
            is_area: false,
            has_hard_edges: false,
            has_long_edges: false,
            has_rare_paints: false,
            linear_light: false,
            input_ends: ends(input.input_bytes()),
            scratch_ends: ends([0; _]),
            sample_bytes: 0,
            pixel_bytes: 0,
            finished: None,
            passes,
        }
    }

    pub fn has(&self, flag: u32) -> bool {
        self.header.flags & flag != 0
    }

    /// Whether any fill may be tested at samples, as a hard-edged one is even in `area` mode.
    pub fn has_samples(&self) -> bool {
        !self.is_area || self.has_hard_edges
    }

    pub fn input_bytes(&self) -> u64 {
        self.input_ends[Binding::INPUT.len() - 1]
    }

    pub fn scratch_bytes(&self) -> u64 {
        self.scratch_ends[Binding::SCRATCH.len() - 1]
    }

    /// Where a binding lies in the input buffer or the scratch buffer.
    pub fn range_of(&self, binding: Binding) -> Range<u64> {
        let (ends, index) = match (binding as usize).checked_sub(Binding::INPUT.len()) {
            None => (&self.input_ends[..], binding as usize),
            Some(index) => (&self.scratch_ends[..], index),
        };
        index.checked_sub(1).map_or(0, |before| ends[before])..ends[index]
    }

    /// Writes the parts of the input buffer before [`Binding::Xs`].
    pub fn write_tables(&self, input: &BatchInput, mut buffer: wgpu::WriteOnly<[u8]>) {
        let mut write = |binding: Binding, bytes: &[u8]| {
            let start = self.range_of(binding).start as usize;
            buffer.slice(start..start + bytes.len()).copy_from_slice(bytes);
        };
        write(Binding::Batch, bytes_of(&self.header));
        write(Binding::Ops, cast_slice(&input.ops));
        write(Binding::Runs, cast_slice(&input.edges.runs));
        write(Binding::Paints, cast_slice(&input.paints));
        write(Binding::Passes, cast_slice(&input.passes));
    }
}

/// Lays parts end to end. None is empty, as a binding cannot be.
fn ends<const N: usize>(sizes: [u64; N]) -> [u64; N] {
    let mut end = 0;
    sizes.map(|size| {
        end += size.max(1).next_multiple_of(BINDING_ALIGNMENT);
        end
    })
}
