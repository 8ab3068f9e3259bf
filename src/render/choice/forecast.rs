//! A guess at whether the CPU or a hardware GPU will finish a frame first.
//!
//! Times are in nanoseconds. The GPU's are assumptions, chosen to err towards the CPU.

use crate::display_list::{DisplayList, Ink, Op, OpKind, Texture};
use crate::render::Plan;

/// On one thread in `ssaa4`: a pixel in the bounds of an op, and a run of edges.
const OPAQUE_PIXEL: f64 = 0.15;
const TRANSLUCENT_PIXEL: f64 = 0.5;
const PAINTED_PIXEL: f64 = 2.0;
const RUN: f64 = 150.0;
const FILTER_WEIGHT: f64 = 0.5;

/// Opening a device and running the self-check, which compiles every shader.
const GPU_START: f64 = 5e9;
const GPU_FRAME: f64 = 2e6;
const READ_BACK_PIXEL: f64 = 1.0;
/// How many CPU threads a GPU draws as fast as.
const GPU_IN_THREADS: f64 = 16.0;

pub(super) struct Forecast {
    on_cpu: f64,
    on_gpu: f64,
}

impl Forecast {
    pub fn new(list: &DisplayList, plan: &Plan, threads: usize) -> Self {
        let cost = |op: &Op| {
            let seen = op.bounds.intersect(plan.window);
            let pixels = seen.width() as f64 * seen.height() as f64;
            match &op.kind {
                OpKind::Fill(_) if seen.is_empty() => 0.0,
                OpKind::Fill(fill) => {
                    let pixel = match fill.ink {
                        Ink::Solid(_) if fill.opaque => OPAQUE_PIXEL,
                        Ink::Solid(_) => TRANSLUCENT_PIXEL,
                        Ink::Shader(_) => PAINTED_PIXEL,
                    };
                    pixels * pixel + fill.runs.len() as f64 * RUN
                }
                _ => pixels * TRANSLUCENT_PIXEL,
            }
        };
        let pixels = plan.window.width() as f64 * plan.window.height() as f64;
        let weights = plan.sampling.kernel.as_ref().map_or(0, |kernel| kernel.weights.len());
        let density = (plan.sampling.samples_per_side() as f64 / 4.0).max(1.0);
        let work = list.ops.iter().map(cost).sum::<f64>() * density + pixels * weights as f64 * FILTER_WEIGHT;
        // Each effect takes batches of its own, which the CPU's speed at effects leaves no time for.
        let effects = list.textures.iter().filter(|texture| matches!(texture, Texture::Effect(_))).count();
        Self {
            on_cpu: work / threads as f64,
            // The GPU stores every sample, so finer grids cost it more than they cost the CPU.
            on_gpu: GPU_FRAME * (1 + effects) as f64
                + pixels * READ_BACK_PIXEL
                + work * density / GPU_IN_THREADS,
        }
    }

    pub fn favours_running_gpu(&self) -> bool {
        self.on_gpu < self.on_cpu
    }

    pub fn favours_starting_gpu(&self) -> bool {
        GPU_START + self.on_gpu < self.on_cpu
    }
}
