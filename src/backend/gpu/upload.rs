//! Copying outlines and images into memory that the GPU reads.

use std::num::NonZeroU64;
use std::ops::Range;

use super::Gpu;
use super::layout::Binding;
use super::plan::{Atlas, BatchInput, BatchPlan};
use crate::Result;
use crate::display_list::DisplayList;
use crate::support::error::GpuError;
use crate::support::workers::Workers;

/// A smaller copy is over before another thread has woken.
const BYTES_WORTH_THREADS: u64 = 1 << 20;

impl Gpu {
    pub(super) fn upload_atlas(&self, atlas: &Atlas, to: &wgpu::Buffer) -> Result<()> {
        // The room for a destination's pixels comes last, and needs no upload.
        let bytes = atlas.destination.map_or(atlas.bytes(), |place| 4 * place.first_texel);
        if bytes > 0 {
            atlas.write(self.writer(to, 0..bytes)?.slice(..));
        }
        Ok(())
    }

    pub(super) fn upload_batch(
        &self,
        batch: &BatchPlan,
        input: &BatchInput,
        list: &DisplayList,
        workers: &Workers,
        to: &wgpu::Buffer,
    ) -> Result<()> {
        // Error scopes belong to a thread, so the writers are made and dropped on this one.
        let [xs, ys] = [Binding::Xs, Binding::Ys].map(|binding| batch.range_of(binding));
        let mut tables = self.writer(to, 0..xs.start)?;
        let (mut xs, mut ys) = (self.writer(to, xs)?, self.writer(to, ys)?);
        let mut copy_xs = || input.write_coordinates(list, |outlines| &outlines.xs, xs.slice(..));
        let mut copy_ys = || input.write_coordinates(list, |outlines| &outlines.ys, ys.slice(..));
        let mut copy_tables = || batch.write_tables(input, tables.slice(..));
        if batch.input_bytes() >= BYTES_WORTH_THREADS && workers.count() > 1 {
            // In a browser the writers cannot leave their thread.
            #[cfg(not(target_family = "wasm"))]
            {
                let copies: [&mut (dyn FnMut() + Send); 3] = [&mut copy_xs, &mut copy_ys, &mut copy_tables];
                workers.for_each(&mut [(); 3], copies.into_iter(), |(), copy| copy());
                return Ok(());
            }
        }
        copy_xs();
        copy_ys();
        copy_tables();
        Ok(())
    }

    /// What is written reaches the buffer before the queue's next submission.
    fn writer(&self, buffer: &wgpu::Buffer, bytes: Range<u64>) -> Result<wgpu::QueueWriteBufferView> {
        let size = NonZeroU64::new(bytes.end - bytes.start).expect("no binding is empty");
        Ok(self.queue().write_buffer_with(buffer, bytes.start, size).ok_or(GpuError::OutOfMemory)?)
    }
}
