//! One frame of the page's canvas.

use std::any::Any;
use std::path::Path;

use egui::{Context, FullOutput, RawInput, Ui, ViewportId};
use isopix::demo::easel::Easel;
use isopix::demo::lab::Lab;
use isopix::demo::log;
use isopix::demo::scenes::Animation;
use isopix::demo::state::{Command, Demo, Tab};
use isopix::demo::ui::{self, PixelGrid};
use isopix::demo::viewer::content::Content;
use isopix::demo::viewer::{Settings, Viewer};
use isopix::gpu::Gpu;
use isopix::{Antialias, Backend, Color, Filter, Limits, Renderer};
use js_sys::Function;
use wasm_bindgen::JsValue;

use crate::files::{Downloads, Shelf};
use crate::textures::CanvasTextures;

pub struct App {
    /// Files that have been read and not yet opened, with their names.
    pub arrivals: Vec<(String, Vec<u8>)>,
    shelf: Shelf,
    demo: Demo,
    easel: Easel<CanvasTextures>,
    context: Context,
    /// When the last frame began, if things have been moving since.
    moving_since: Option<f64>,
    canvas: Option<PixelGrid>,
    log: Option<Function>,
}

impl App {
    pub fn new(
        context: &Context,
        gpu: isopix::Result<Gpu>,
        download: Function,
        log: Option<Function>,
    ) -> Result<Self, isopix::classic::Error> {
        ui::theme::install(context);
        let settings =
            Settings { backend: Backend::Cpu, antialias: Antialias::default(), filter: Filter::default() };
        let content = Content::new(Box::new(Shelf::default()));
        let mut viewer = Viewer::new(content, settings, Color::WHITE, Limits::default());
        viewer.animate(Animation::Bloom);
        Ok(Self {
            arrivals: Vec::new(),
            shelf: Shelf::default(),
            demo: Demo::new(viewer, Lab::new()?, Tab::Viewer, Box::new(Downloads::new(download))),
            easel: Easel::new(Renderer::cpu(), Renderer::reference(), CanvasTextures::new(context, gpu)),
            context: context.clone(),
            moving_since: None,
            canvas: None,
            log,
        })
    }

    pub fn open_arrivals(&mut self) {
        let picture = self.shelf.add(std::mem::take(&mut self.arrivals));
        let content = &mut self.demo.viewer.content;
        content.loader = Box::new(self.shelf.clone());
        // An image or a font that comes alone is for the picture that is open.
        let open = content.file.as_ref().map(|file| file.path.clone());
        match picture.as_deref().map(Path::new).or(open.as_deref()) {
            Some(path) => self.demo.open(path),
            None => {
                self.complain("Images and fonts need an SVG or scene file that uses them. Open one.".into())
            }
        }
        self.context.request_repaint();
    }

    pub fn pause(&mut self) {
        if self.demo.is_moving() {
            self.demo.apply(Command::PlayOrPause, &mut self.easel);
        }
    }

    pub fn complain(&mut self, message: String) {
        self.demo.notify(Err(message));
        self.context.request_repaint();
    }
}

impl eframe::App for App {
    fn raw_input_hook(&mut self, _: &Context, input: &mut RawInput) {
        // The page reads them, as it does those that are picked.
        input.dropped_files.clear();
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let now = ui.input(|input| input.time);
        if let Some(since) = self.moving_since {
            self.demo.advance(now - since);
        }
        self.canvas = Some(ui::show(ui, &mut self.demo, &mut self.easel));
        self.moving_since = self.demo.is_moving().then_some(now);
        if self.demo.is_moving() {
            ui.ctx().request_repaint();
        }
    }

    fn output_hook(&mut self, _: &Context, output: &mut FullOutput) {
        if let (Some(print), Some(canvas)) = (&self.log, self.canvas) {
            let is_due =
                output.viewport_output.get(&ViewportId::ROOT).is_some_and(|it| it.repaint_delay.is_zero());
            let is_resting = !is_due && !self.easel.textures.is_gpu_busy();
            _ = print.call1(&JsValue::NULL, &log::line(&self.demo, canvas, is_resting).into());
        }
    }

    fn as_any_mut(&mut self) -> Option<&mut dyn Any> {
        Some(self)
    }
}
