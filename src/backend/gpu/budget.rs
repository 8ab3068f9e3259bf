//! How the memory budget is shared out.

/// Smaller batches would spend all their time starting.
const SMALLEST: u64 = 1 << 20;
/// Larger batches would gain nothing, and could run long enough for the system to reset the GPU.
pub(super) const LARGEST: u64 = 256 << 20;

/// The most bytes in each buffer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    /// Counts three times, as two more copies can be on their way to the GPU.
    pub input: u64,
    pub scratch: u64,
    pub samples: u64,
    /// Counts three times, as two more copies can be on their way back.
    pub pixels: u64,
    /// For the images of a window's effects. They come on top of the rest, like other textures.
    pub effects: u64,
    /// What the device allows.
    pub largest_binding: u64,
}

impl Budget {
    pub fn new(bytes: u64, limits: &wgpu::Limits) -> Self {
        let largest_binding =
            limits.max_storage_buffer_binding_size.min(limits.max_buffer_size).min(u32::MAX.into());
        let sixteenths =
            |count: u64| (bytes.clamp(SMALLEST, LARGEST) / 16 * count).min(largest_binding) & !255;
        Self {
            input: sixteenths(1),
            scratch: sixteenths(6),
            samples: sixteenths(4),
            // Leaves room for the few small buffers.
            pixels: sixteenths(1) - 2048,
            effects: sixteenths(4),
            largest_binding,
        }
    }
}
