//! The window's graphics device and surface.

use std::sync::{Arc, OnceLock};

use egui_wgpu::{RendererOptions, ScreenDescriptor};
use wgpu::CurrentSurfaceTexture::{Lost, Occluded, Suboptimal, Success};
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

use super::textures::DeviceTextures;

const NO_ADAPTER: &str = "no graphics adapter can draw in a window. Install your GPU's driver or a \
    software one (Debian and Ubuntu: apt install mesa-vulkan-drivers), and check WGPU_BACKEND and \
    WGPU_ADAPTER_NAME if they are set. `isopix render` needs no adapter";

pub struct Screen {
    instance: wgpu::Instance,
    window: Arc<Window>,
    /// `None` once it has been lost, until the next frame.
    surface: Option<wgpu::Surface<'static>>,
    configuration: wgpu::SurfaceConfiguration,
    is_configured: bool,
    /// The first error of the device, after which nothing can be shown.
    fault: Arc<OnceLock<String>>,
}

impl Screen {
    pub fn open(event_loop: &ActiveEventLoop, window: Arc<Window>) -> Result<(Self, DeviceTextures), String> {
        let display = Box::new(event_loop.owned_display_handle());
        let instance =
            wgpu::Instance::new(wgpu::InstanceDescriptor::new_with_display_handle_from_env(display));
        let surface = instance.create_surface(Arc::clone(&window)).map_err(|_| NO_ADAPTER)?;
        let adapter = choose_adapter(&instance, &surface).ok_or(NO_ADAPTER)?;
        let request = wgpu::DeviceDescriptor { required_limits: adapter.limits(), ..Default::default() };
        let (device, queue) = pollster::block_on(adapter.request_device(&request))
            .map_err(|error| format!("cannot open the adapter {}: {error}", adapter.get_info().name))?;
        let fault = Arc::new(OnceLock::new());
        let (on_error, on_loss) = (Arc::clone(&fault), Arc::clone(&fault));
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| _ = on_error.set(error.to_string())));
        device.set_device_lost_callback(move |_, reason| _ = on_loss.set(format!("it was lost: {reason}")));

        let mut configuration = surface.get_default_config(&adapter, 1, 1).ok_or(NO_ADAPTER)?;
        // Any other format would encode the framebuffer's bytes again.
        let plain = [wgpu::TextureFormat::Bgra8Unorm, wgpu::TextureFormat::Rgba8Unorm];
        let offered = surface.get_capabilities(&adapter).formats;
        configuration.format =
            plain.into_iter().find(|it| offered.contains(it)).unwrap_or(configuration.format);
        let format = configuration.format.remove_srgb_suffix();
        configuration.view_formats = Vec::from_iter((configuration.format != format).then_some(format));
        configuration.present_mode = wgpu::PresentMode::AutoVsync;

        let options = RendererOptions { dithering: false, ..RendererOptions::default() };
        let painter = egui_wgpu::Renderer::new(&device, format, options);
        let screen =
            Self { instance, window, surface: Some(surface), configuration, is_configured: false, fault };
        Ok((screen, DeviceTextures::new(device, queue, painter)))
    }

    /// Paints the controls and pictures, and tells whether they reached the screen.
    pub fn present(
        &mut self,
        textures: &mut DeviceTextures,
        shapes: &[egui::ClippedPrimitive],
        pixels_per_point: f32,
    ) -> Result<bool, String> {
        let presented = self.next_image(&textures.device)?.map(|image| {
            let size_in_pixels = [self.configuration.width, self.configuration.height];
            let format = Some(self.configuration.format.remove_srgb_suffix());
            let view =
                image.texture.create_view(&wgpu::TextureViewDescriptor { format, ..Default::default() });
            textures.paint(&view, shapes, &ScreenDescriptor { size_in_pixels, pixels_per_point });
            self.window.pre_present_notify();
            textures.queue.present(image);
        });
        match self.fault.get() {
            Some(fault) => Err(format!("the window's graphics device failed: {fault}")),
            None => Ok(presented.is_some()),
        }
    }

    fn next_image(&mut self, device: &wgpu::Device) -> Result<Option<wgpu::SurfaceTexture>, String> {
        let surface = match &mut self.surface {
            Some(surface) => surface,
            lost => lost.insert(
                (self.instance.create_surface(Arc::clone(&self.window)))
                    .map_err(|error| format!("the window's surface was lost for good: {error}"))?,
            ),
        };
        let size = <[u32; 2]>::from(self.window.inner_size());
        let [width, height] = size.map(|side| side.clamp(1, device.limits().max_texture_dimension_2d));
        if !self.is_configured || (width, height) != (self.configuration.width, self.configuration.height) {
            (self.configuration.width, self.configuration.height) = (width, height);
            surface.configure(device, &self.configuration);
        }
        let current = surface.get_current_texture();
        self.is_configured = matches!(current, Success(_) | Occluded);
        Ok(match current {
            Success(image) | Suboptimal(image) => Some(image),
            Lost => {
                self.surface = None;
                None
            }
            _ => None,
        })
    }
}

/// The adapter that `WGPU_ADAPTER_NAME` names, or else wgpu's choice.
fn choose_adapter(instance: &wgpu::Instance, surface: &wgpu::Surface) -> Option<wgpu::Adapter> {
    if let Ok(wanted) = std::env::var("WGPU_ADAPTER_NAME") {
        let adapters = pollster::block_on(instance.enumerate_adapters(wgpu::Backends::all()));
        return adapters.into_iter().find(|adapter| {
            let is_named = adapter.get_info().name.to_lowercase().contains(&wanted.to_lowercase());
            is_named && adapter.is_surface_supported(surface)
        });
    }
    let options = wgpu::RequestAdapterOptions {
        power_preference: wgpu::PowerPreference::from_env().unwrap_or(wgpu::PowerPreference::HighPerformance),
        compatible_surface: Some(surface),
        ..Default::default()
    };
    pollster::block_on(instance.request_adapter(&options)).ok()
}
