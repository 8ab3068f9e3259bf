//! Finding GPUs.

use std::fmt;

use web_time::Instant;

use super::Gpu;
use super::hardware::may_have_gpu;
use super::layout::WORKGROUP;
use super::wait::{IN_BROWSER, block_on};
use crate::Result;
use crate::support::error::GpuError;

/// What a GPU is called, and how it is reached.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct AdapterInfo {
    /// The name that `WGPU_ADAPTER_NAME` is matched against.
    pub name: String,
    /// The graphics API, as `WGPU_BACKEND` spells it: `vulkan`, `metal`, `dx12`, `gl` or `webgpu`.
    pub api: String,
    /// The driver's name and version.
    pub driver: String,
    /// Whether it is a program on the CPU, whose speed says nothing of a real GPU's.
    pub is_software: bool,
}

impl AdapterInfo {
    pub(super) fn new(info: &wgpu::AdapterInfo) -> Self {
        Self {
            // Browsers seldom tell the name.
            name: if info.name.is_empty() { "unnamed GPU".into() } else { info.name.clone() },
            api: info.backend.to_string(),
            driver: format!("{} {}", info.driver, info.driver_info).trim().to_owned(),
            is_software: info.device_type == wgpu::DeviceType::Cpu,
        }
    }

    /// On OpenGL, wgpu sets no barrier between a shader's write and a copy. Pixels could then be
    /// wrong only now and then, which no self-check would catch.
    pub(crate) fn suits_auto(&self) -> bool {
        !self.is_software && self.api != wgpu::Backend::Gl.to_str()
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
        block_on(self.open_async())
    }

    /// As [`open`](Self::open), for a browser, where nothing may block.
    pub async fn open_async(&self) -> Result<Gpu> {
        self.open_timed_from(Instant::now()).await
    }

    pub(super) async fn open_timed_from(&self, start: Instant) -> Result<Gpu> {
        let offered = self.adapter.limits();
        let descriptor = wgpu::DeviceDescriptor {
            label: Some("isopix"),
            required_features: self.adapter.features() & wgpu::Features::TIMESTAMP_QUERY,
            // Only a scene's images can use more than WebGPU's defaults.
            required_limits: offered,
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let (device, queue) = self
            .adapter
            .request_device(&descriptor)
            .await
            .map_err(|error| GpuError::Rejected { reason: error.to_string() })?;
        Ok(Gpu::started(device, queue, start.elapsed()))
    }
}

/// The GPUs that can run the shaders, best first, with software adapters last. The variables
/// `WGPU_BACKEND` and `WGPU_ADAPTER_NAME` narrow the list, and `WGPU_POWER_PREF` orders it.
///
/// In a browser the list is empty: use [`adapters_async`].
pub fn adapters() -> Vec<Adapter> {
    block_on(async { Ok(adapters_async().await) }).unwrap_or_default()
}

/// As [`adapters`], for a browser, where nothing may block. A browser offers one adapter at most.
pub async fn adapters_async() -> Vec<Adapter> {
    adapters_of(wgpu::Backends::all(), &mut Vec::new()).await
}

/// The first of [`adapters`]. OpenGL is slow to start, so it is only tried if it could be better.
pub(super) async fn best_adapter() -> Result<Adapter> {
    let mut passed_over = Vec::new();
    let mut found = adapters_of(wgpu::Backends::PRIMARY, &mut passed_over).await;
    if found.first().is_none_or(|best| best.info.is_software) {
        found.extend(adapters_of(wgpu::Backends::SECONDARY, &mut passed_over).await);
    }
    let best = found.into_iter().min_by_key(|adapter| adapter.info.is_software);
    best.ok_or_else(|| GpuError::NoAdapter { narrowed_by: narrowing_variables(), passed_over }.into())
}

pub(super) fn adapter_for_auto() -> Option<Adapter> {
    if !may_have_gpu() {
        return None;
    }
    let found = block_on(async { Ok(adapters_of(wgpu::Backends::PRIMARY, &mut Vec::new()).await) });
    found.ok()?.into_iter().find(|adapter| adapter.info.suits_auto())
}

/// Adds those that cannot run the shaders to `passed_over`, each with the reason.
async fn adapters_of(apis: wgpu::Backends, passed_over: &mut Vec<String>) -> Vec<Adapter> {
    let wanted_name = std::env::var("WGPU_ADAPTER_NAME").unwrap_or_default().to_lowercase();
    let mut found = Vec::new();
    for adapter in offered_by(apis).await {
        let info = AdapterInfo::new(&adapter.get_info());
        if info.name.to_lowercase().contains(&wanted_name) {
            match shortfall(adapter.get_downlevel_capabilities().flags, &adapter.limits()) {
                Some(reason) => passed_over.push(format!("{info} {reason}")),
                None => found.push(Adapter { adapter, info }),
            }
        }
    }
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

async fn offered_by(apis: wgpu::Backends) -> Vec<wgpu::Adapter> {
    let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
    // The driver's own validation is for those who ask for it, also in a debug build.
    descriptor.flags = wgpu::InstanceFlags::empty();
    let mut descriptor = descriptor.with_env();
    descriptor.backends &= apis & wgpu::Instance::enabled_backend_features();
    let apis = descriptor.backends;
    if apis.is_empty() {
        return Vec::new();
    }
    if !IN_BROWSER {
        return wgpu::Instance::new(descriptor).enumerate_adapters(apis).await;
    }
    // An instance panics where there is neither a page nor a worker, as in Node.
    if !wgpu::util::is_browser_webgpu_supported().await {
        return Vec::new();
    }
    let power_preference = wgpu::PowerPreference::HighPerformance;
    let wish = wgpu::RequestAdapterOptions { power_preference, ..Default::default() };
    Vec::from_iter(wgpu::Instance::new(descriptor).request_adapter(&wish).await.ok())
}

/// What an adapter lacks for the shaders, if anything. Work is split to fit its other limits.
fn shortfall(flags: wgpu::DownlevelFlags, limits: &wgpu::Limits) -> Option<String> {
    if !flags.contains(wgpu::DownlevelFlags::COMPUTE_SHADERS | wgpu::DownlevelFlags::INDIRECT_EXECUTION) {
        return Some("has no compute shaders with indirect dispatch".into());
    }
    let usual = wgpu::Limits::defaults();
    let needs = [
        (
            "storage buffers",
            limits.max_storage_buffers_per_shader_stage,
            usual.max_storage_buffers_per_shader_stage,
        ),
        (
            "workgroups",
            limits.max_compute_workgroups_per_dimension,
            usual.max_compute_workgroups_per_dimension,
        ),
        ("invocations in a workgroup", limits.max_compute_invocations_per_workgroup, WORKGROUP),
        ("invocations along a workgroup", limits.max_compute_workgroup_size_x, WORKGROUP),
    ];
    let (what, allowed, needed) = needs.into_iter().find(|(_, allowed, needed)| allowed < needed)?;
    Some(format!("allows {allowed} {what}, and the shaders need {needed}"))
}

fn narrowing_variables() -> Vec<String> {
    let setting = |name| Some(format!("{name}={:?}", std::env::var_os(name)?));
    ["WGPU_BACKEND", "WGPU_ADAPTER_NAME"].into_iter().filter_map(setting).collect()
}

#[cfg(test)]
mod tests {
    use wgpu::{DownlevelFlags, Limits};

    use super::*;

    #[test]
    fn an_adapter_with_low_limits_is_passed_over_and_the_error_says_why() {
        assert_eq!(shortfall(DownlevelFlags::compliant(), &Limits::defaults()), None);
        assert!(shortfall(DownlevelFlags::empty(), &Limits::defaults()).is_some());
        let reason = shortfall(DownlevelFlags::compliant(), &Limits::downlevel_defaults()).unwrap();
        let error = GpuError::NoAdapter { narrowed_by: Vec::new(), passed_over: vec![reason] };
        assert!(error.to_string().contains("allows 4 storage buffers, and the shaders need 8"), "{error}");
    }

    #[test]
    fn auto_takes_neither_software_nor_opengl() {
        let suits = |device_type, backend| {
            AdapterInfo::new(&wgpu::AdapterInfo::new(device_type, backend)).suits_auto()
        };
        assert!(suits(wgpu::DeviceType::DiscreteGpu, wgpu::Backend::Vulkan));
        assert!(!suits(wgpu::DeviceType::DiscreteGpu, wgpu::Backend::Gl));
        assert!(!suits(wgpu::DeviceType::Cpu, wgpu::Backend::Vulkan));
    }
}
