//! Finding GPUs.

use std::fmt;

use web_time::Instant;

use super::Gpu;
use crate::Result;
use crate::error::GpuError;

/// What a GPU is called, and how it is reached.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct AdapterInfo {
    /// The name that `WGPU_ADAPTER_NAME` is matched against.
    pub name: String,
    /// The graphics API, as `WGPU_BACKEND` spells it: `vulkan`, `metal`, `dx12` or `gl`.
    pub api: String,
    /// The driver's name and version.
    pub driver: String,
    /// Whether it is a program on the CPU, whose speed says nothing of a real GPU's.
    pub is_software: bool,
}

impl AdapterInfo {
    pub(super) fn new(info: &wgpu::AdapterInfo) -> Self {
        Self {
            name: info.name.clone(),
            api: info.backend.to_string(),
            driver: format!("{} {}", info.driver, info.driver_info).trim().to_owned(),
            is_software: info.device_type == wgpu::DeviceType::Cpu,
        }
    }
}

impl fmt::Display for AdapterInfo {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} ({}{})", self.name, self.api, if self.is_software { ", software" } else { "" })
    }
}

/// A GPU that has been found and not yet started.
#[derive(Clone, Debug)]
pub struct Adapter {
    adapter: wgpu::Adapter,
    info: AdapterInfo,
}

impl Adapter {
    /// Its name and kind.
    pub fn info(&self) -> &AdapterInfo {
        &self.info
    }

    /// Starts it.
    pub fn open(&self) -> Result<Gpu> {
        self.open_timed_from(Instant::now())
    }

    pub(super) fn open_timed_from(&self, start: Instant) -> Result<Gpu> {
        let offered = self.adapter.limits();
        let descriptor = wgpu::DeviceDescriptor {
            label: Some("isopix"),
            required_features: self.adapter.features() & wgpu::Features::TIMESTAMP_QUERY,
            // Only a scene's images can use more than WebGPU's defaults.
            required_limits: offered,
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let (device, queue) = pollster::block_on(self.adapter.request_device(&descriptor))
            .map_err(|error| GpuError::Rejected { reason: error.to_string() })?;
        Ok(Gpu::started(device, queue, start.elapsed()))
    }
}

/// The GPUs that can run compute shaders, best first, with software adapters last. The variables
/// `WGPU_BACKEND` and `WGPU_ADAPTER_NAME` narrow the list, and `WGPU_POWER_PREF` orders it.
pub fn adapters() -> Vec<Adapter> {
    adapters_of(wgpu::Backends::all())
}

/// The first of [`adapters`]. OpenGL is slow to start, so it is only tried if it could be better.
pub(super) fn best_adapter() -> Result<Adapter> {
    let mut found = adapters_of(wgpu::Backends::PRIMARY);
    if found.first().is_none_or(|best| best.info.is_software) {
        found.extend(adapters_of(wgpu::Backends::SECONDARY));
    }
    let best = found.into_iter().min_by_key(|adapter| adapter.info.is_software);
    best.ok_or_else(|| GpuError::NoAdapter { narrowed_by: narrowing_variables() }.into())
}

fn adapters_of(apis: wgpu::Backends) -> Vec<Adapter> {
    let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
    // The driver's own validation is for those who ask for it, also in a debug build.
    descriptor.flags = wgpu::InstanceFlags::empty();
    let mut descriptor = descriptor.with_env();
    descriptor.backends &= apis & wgpu::Instance::enabled_backend_features();
    let apis = descriptor.backends;
    if apis.is_empty() {
        return Vec::new();
    }
    let wanted_name = std::env::var("WGPU_ADAPTER_NAME").unwrap_or_default().to_lowercase();
    let mut found: Vec<Adapter> =
        pollster::block_on(wgpu::Instance::new(descriptor).enumerate_adapters(apis))
            .into_iter()
            .filter(|adapter| {
                adapter.get_downlevel_capabilities().flags.contains(wgpu::DownlevelFlags::COMPUTE_SHADERS)
            })
            .map(|adapter| Adapter { info: AdapterInfo::new(&adapter.get_info()), adapter })
            .filter(|adapter| adapter.info.name.to_lowercase().contains(&wanted_name))
            .collect();
    let preferred = match wgpu::PowerPreference::from_env() {
        Some(wgpu::PowerPreference::LowPower) => wgpu::DeviceType::IntegratedGpu,
        _ => wgpu::DeviceType::DiscreteGpu,
    };
    found.sort_by_cached_key(|Adapter { adapter, info }| {
        let own = adapter.get_info();
        (info.is_software, own.backend == wgpu::Backend::Gl, own.device_type != preferred)
    });
    found
}

fn narrowing_variables() -> Vec<String> {
    let setting = |name| Some(format!("{name}={:?}", std::env::var_os(name)?));
    ["WGPU_BACKEND", "WGPU_ADAPTER_NAME"].into_iter().filter_map(setting).collect()
}
