//! Why a scene was not rendered.

use crate::Limit;

/// The result of rendering.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a scene was not rendered. Bad input is found before the target is touched.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A draw cannot be carried out.
    #[error("draw {index}: {reason}")]
    #[non_exhaustive]
    InvalidDraw {
        /// The draw's place among the scene's fills, strokes, clips and effects, from 0.
        index: usize,
        /// What is wrong with it.
        reason: &'static str,
    },
    /// The scene's layers, clips and masks are not properly opened and closed.
    #[error("{0}")]
    InvalidLayers(&'static str),
    /// The options contradict each other, the scene or the target.
    #[error("{0}")]
    InvalidOptions(String),
    /// Bytes that should be an image are not one.
    #[error("{0}")]
    InvalidImage(String),
    /// Bytes that should be a font are not one, or the font lacks what was asked of it.
    #[cfg(feature = "text")]
    #[error("{0}")]
    InvalidFont(String),
    /// The input is larger than a [`Limits`](crate::Limits) value allows.
    #[error("{found} is over the limit of {allowed} {}; {}", limit.unit(), limit.remedy())]
    #[non_exhaustive]
    LimitExceeded {
        /// Which limit.
        limit: Limit,
        /// What was found, with its size.
        found: String,
        /// The most that the limit allows.
        allowed: u64,
    },
    /// The image does not fit in memory.
    #[error("there is no memory for an image of {width}×{height} pixels; render it in strips")]
    #[non_exhaustive]
    OutOfMemory {
        /// The image's width.
        width: u32,
        /// The image's height.
        height: u32,
    },
    /// There is no GPU, or it failed.
    #[cfg(feature = "gpu")]
    #[error(transparent)]
    Gpu(#[from] GpuError),
    /// Reading or writing the image failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

/// Why a GPU made no image. Whatever it left in the target must not be used.
#[cfg(feature = "gpu")]
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GpuError {
    /// No adapter can run the shaders.
    #[error("no GPU adapter was found{}", no_adapter_advice(narrowed_by, passed_over))]
    #[non_exhaustive]
    NoAdapter {
        /// The environment variables that narrowed the search, with their values.
        narrowed_by: Vec<String>,
        /// The adapters that were found and lack something, each with what it lacks.
        passed_over: Vec<String>,
    },
    /// A call that blocks was made in a browser.
    #[error("a browser cannot block to wait for the GPU; use the call whose name ends in _async")]
    CannotBlock,
    /// The GPU was started before the process forked.
    #[error("the GPU was started before this process forked; start it after the fork, or render on the CPU")]
    Forked,
    /// The device was reset, removed or destroyed, and is of no more use.
    #[error("the GPU device was lost; start it again, or render on the CPU")]
    DeviceLost,
    /// The device had no memory for a buffer.
    #[error("the GPU is out of memory; set a lower memory budget, or render on the CPU")]
    OutOfMemory,
    /// The shaders did not mark all of the work as done.
    #[error(
        "the GPU did not finish its work; set a lower memory budget for shorter submissions, or render on the CPU"
    )]
    Unfinished,
    /// Something that cannot be split is larger than the device's largest buffer.
    #[error("{what} would take {bytes} bytes, and this GPU can bind {allowed}; render on the CPU")]
    #[non_exhaustive]
    TooLarge {
        /// What it is.
        what: &'static str,
        /// Its size.
        bytes: u64,
        /// The most that the device allows.
        allowed: u64,
    },
    /// The self-check found pixels that are not the reference's.
    #[error("the GPU's pixels differ from the reference's in {case}, first at ({x}, {y})")]
    #[non_exhaustive]
    WrongPixels {
        /// The scene and mode that were being checked.
        case: &'static str,
        /// The first wrong pixel's column.
        x: u32,
        /// Its row.
        y: u32,
    },
    /// wgpu or the driver refused a request.
    #[error("the GPU refused the work: {reason}")]
    #[non_exhaustive]
    Rejected {
        /// In their words.
        reason: String,
    },
}

#[cfg(feature = "gpu")]
impl GpuError {
    pub(crate) fn check_size(what: &'static str, bytes: u64, allowed: u64) -> Result<(), Self> {
        if bytes <= allowed { Ok(()) } else { Err(Self::TooLarge { what, bytes, allowed }) }
    }
}

#[cfg(feature = "gpu")]
fn no_adapter_advice(narrowed_by: &[String], passed_over: &[String]) -> String {
    if !passed_over.is_empty() {
        return format!(" that can run the shaders: {}; render on the CPU", passed_over.join("; "));
    }
    if cfg!(target_family = "wasm") {
        return "; this browser offers no WebGPU, so render on the CPU".into();
    }
    let install = "install your card's Vulkan, Metal or DirectX 12 driver, or a software one \
                   (on Debian and Ubuntu: apt install mesa-vulkan-drivers libvulkan1)";
    match narrowed_by {
        [] => format!("; {install}"),
        _ => format!(" with {}; change or unset that, or {install}", narrowed_by.join(" and ")),
    }
}
