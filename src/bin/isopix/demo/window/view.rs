//! The open window, and one frame of it from input to screen.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Context, ViewportId};
use isopix::Backend;
use isopix::demo::easel::{Easel, Textures};
use isopix::demo::log;
use isopix::demo::state::Demo;
use isopix::demo::ui::{self, PixelGrid};
use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

use super::screen::Screen;
use super::textures::DeviceTextures;
use crate::demo::Args;
use crate::demo::tour::Tour;
use crate::messages::Failure;
use crate::output;

const LEAST_SIZE: LogicalSize<u32> = LogicalSize::new(960, 540);
/// How soon a frame that did not reach the screen is tried again.
const RETRY_DELAY: Duration = Duration::from_millis(100);
/// Where the display does not pace frames, this does.
const SHORTEST_FRAME: Duration = Duration::from_millis(4);

pub struct View {
    easel: Easel<DeviceTextures>,
    screen: Screen,
    input: egui_winit::State,
    window: Arc<Window>,
    tour: Option<Tour>,
    logs_frames: bool,
    is_occluded: bool,
    /// When the last frame began, if things have been moving since.
    moving_since: Option<Instant>,
    /// When a frame is next needed even if nobody does anything.
    pub next_frame: Option<Instant>,
}

impl View {
    pub fn open(event_loop: &ActiveEventLoop, args: &Args) -> Result<Self, Failure> {
        let attributes = Window::default_attributes().with_title("isopix");
        let attributes = match args.frames {
            Some(_) => attributes.with_inner_size(PhysicalSize::<u32>::from(args.size())),
            None => attributes
                .with_inner_size(LogicalSize::<u32>::from(args.size()))
                .with_min_inner_size(LEAST_SIZE),
        };
        let window = event_loop.create_window(attributes);
        let window =
            Arc::new(window.map_err(|error| Failure::Failed(format!("cannot open a window: {error}")))?);
        let (screen, textures) = Screen::open(event_loop, Arc::clone(&window)).map_err(Failure::Failed)?;
        let context = Context::default();
        ui::theme::install(&context);
        let (scale, widest) =
            (window.scale_factor() as f32, textures.device.limits().max_texture_dimension_2d);
        Ok(Self {
            easel: Easel::new(
                args.engine.renderer(Backend::Cpu)?,
                args.engine.renderer(Backend::Reference)?,
                textures,
            ),
            screen,
            input: egui_winit::State::new(
                context,
                ViewportId::ROOT,
                &window,
                Some(scale),
                None,
                Some(widest as usize),
            ),
            window,
            tour: args.frames.map(|frames| Tour::new(frames, args.size())),
            logs_frames: args.log_frames,
            is_occluded: false,
            moving_since: None,
            next_frame: Some(Instant::now()),
        })
    }

    pub fn handle(&mut self, event: &WindowEvent) {
        if let WindowEvent::Occluded(is_occluded) = event {
            self.is_occluded = *is_occluded;
        }
        if self.input.on_window_event(&self.window, event).repaint {
            self.window.request_redraw();
        }
    }

    pub fn request_frame_if_due(&mut self, now: Instant) {
        if self.next_frame.take_if(|due| *due <= now).is_some() {
            self.window.request_redraw();
        }
    }

    pub fn draw(&mut self, demo: &mut Demo) -> Result<(), Failure> {
        let (start, size) = (Instant::now(), self.window.inner_size());
        if self.tour.is_none() && (self.is_occluded || size.width == 0 || size.height == 0) {
            // Being shown again brings an event, and so a frame.
            self.moving_since = None;
            return Ok(());
        }
        self.easel.textures.finish();
        if let Some(since) = self.moving_since {
            demo.advance((start - since).as_secs_f64());
        }
        let context = self.input.egui_ctx().clone();
        let mut canvas = None;
        let mut frame = context.run_ui(self.input.take_egui_input(&self.window), |ui| {
            canvas = Some(match &mut self.tour {
                Some(tour) => tour.show(ui, &mut demo.viewer, &mut self.easel),
                None => Ok(ui::show(ui, demo, &mut self.easel)),
            });
        });
        self.input.handle_platform_output(&self.window, frame.platform_output);
        let shapes = context.tessellate(frame.shapes, frame.pixels_per_point);
        self.easel.textures.update(&mut frame.textures_delta);
        let presented = self.screen.present(&mut self.easel.textures, &shapes, frame.pixels_per_point);
        self.easel.textures.free(&mut frame.textures_delta);
        let (presented, canvas) = (presented.map_err(Failure::Failed)?, canvas.transpose()?);

        self.moving_since = (demo.is_moving() && self.tour.is_none()).then_some(start);
        let delay = match frame.viewport_output.get(&ViewportId::ROOT) {
            _ if !presented => RETRY_DELAY,
            Some(viewport) if !demo.is_moving() && self.tour.is_none() => viewport.repaint_delay,
            _ => Duration::ZERO,
        };
        self.next_frame = start.checked_add(delay.max(SHORTEST_FRAME));
        self.report(demo, canvas.filter(|_| presented))
    }

    fn report(&self, demo: &mut Demo, canvas: Option<PixelGrid>) -> Result<(), Failure> {
        if let Some(canvas) = canvas.filter(|_| self.logs_frames) {
            output::print(log::line(demo, canvas, self.next_frame.is_none()))?;
        }
        let Some(tour) = self.tour.as_ref().filter(|tour| tour.is_over()) else { return Ok(()) };
        let ([width, height], settings) = (demo.viewer.canvas, demo.viewer.settings[0]);
        let engine = match settings.backend {
            Backend::Gpu => self.easel.textures.adapter().to_owned(),
            Backend::Reference => "threads: 1".into(),
            _ => format!("threads: {}", self.easel.thread_count()),
        };
        demo.is_quitting = true;
        output::print(tour.report(&format!("{width}×{height}, {}, {engine}", settings.label())))
    }
}
