//! Options that change how the pixels are computed, and never what they are.

use std::num::NonZeroUsize;

use isopix::classic::FillAlgorithm;
use isopix::{Backend, Renderer, SimdLevel};

use super::one_of;
use crate::messages::Failure;

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Engine (the pixels stay the same)")]
pub struct EngineArgs {
    /// The total number of threads [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    /// The polygon filler of the reference back end
    #[arg(long, value_name = "NAME", default_value_t, ignore_case = true)]
    #[arg(value_parser = one_of(FillAlgorithm::ALL, FillAlgorithm::name))]
    fill_algorithm: FillAlgorithm,

    /// The CPU's vector instructions: avx512, avx2, sse4.2 or baseline [default: the best it has]
    #[arg(long, value_name = "LEVEL", value_parser = simd_level)]
    simd: Option<SimdLevel>,
}

impl EngineArgs {
    pub fn thread_count(&self) -> usize {
        self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }

    pub fn renderer(&self, backend: Backend) -> Result<Renderer, Failure> {
        Ok(self.configure(Renderer::new(backend)?))
    }

    pub fn configure(&self, renderer: Renderer) -> Renderer {
        renderer.threads(self.thread_count()).fill_algorithm(self.fill_algorithm).simd_level(self.simd())
    }

    pub fn simd(&self) -> SimdLevel {
        self.simd.unwrap_or_else(|| SimdLevel::available()[0])
    }
}

fn simd_level(name: &str) -> Result<SimdLevel, String> {
    let levels = SimdLevel::available();
    let names: Vec<&str> = levels.iter().map(|level| level.name()).collect();
    let found = levels.into_iter().find(|level| level.name().eq_ignore_ascii_case(name));
    found.ok_or_else(|| format!("this machine has {}", names.join(", ")))
}
