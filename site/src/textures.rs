//! The pictures on the page's canvas. WebGL shows them, so that the page needs no WebGPU.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::mpsc;

use egui::{ColorImage, Context, TextureHandle, TextureId, TextureOptions};
use isopix::demo::easel::{Job, Rendering, Slot, Textures, at_once};
use isopix::gpu::Gpu;
use isopix::{Error, Pixmap, Renderer};
use web_time::Instant;

pub struct CanvasTextures {
    context: Context,
    pictures: HashMap<Slot, TextureHandle>,
    /// Or why there is none.
    gpu: Result<Gpu, String>,
    adapter: String,
    renderers: Rc<Renderers>,
}

/// The two sides of a split are on the GPU at once, and each needs a renderer.
#[derive(Default)]
struct Renderers {
    idle: RefCell<Vec<Renderer>>,
    busy: Cell<usize>,
}

impl CanvasTextures {
    pub fn new(context: &Context, gpu: isopix::Result<Gpu>) -> Self {
        Self {
            context: context.clone(),
            pictures: HashMap::new(),
            adapter: gpu
                .as_ref()
                .map_or_else(|_| "no GPU in this browser".into(), |gpu| gpu.adapter().to_string()),
            gpu: gpu.map_err(|error| error.to_string()),
            renderers: Rc::default(),
        }
    }

    pub fn is_gpu_busy(&self) -> bool {
        self.renderers.busy.get() > 0
    }
}

impl Textures for CanvasTextures {
    fn upload(&mut self, slot: Slot, pixmap: &Pixmap) -> TextureId {
        let size = [pixmap.width() as usize, pixmap.height() as usize];
        let image = ColorImage::from_rgba_premultiplied(size, pixmap.as_bytes());
        if let Some(picture) = self.pictures.get_mut(&slot) {
            picture.set(image, TextureOptions::NEAREST);
            return picture.id();
        }
        let picture = self.context.load_texture("isopix demo picture", image, TextureOptions::NEAREST);
        self.pictures.entry(slot).or_insert(picture).id()
    }

    fn render_on_gpu(&mut self, _: Slot, _: &Job) -> Option<isopix::Result<TextureId>> {
        None
    }

    fn read_from_gpu(&mut self, job: &Job) -> Rendering {
        let gpu = match &self.gpu {
            Ok(gpu) => gpu,
            Err(reason) => return at_once(|| Err(Error::InvalidOptions(reason.clone()))),
        };
        let (renderers, context) = (Rc::clone(&self.renderers), self.context.clone());
        let mut renderer = renderers.idle.borrow_mut().pop().unwrap_or_else(|| Renderer::on_gpu(gpu.clone()));
        let (scene, options, (sender, rendering)) = (job.scene.clone(), job.options.clone(), mpsc::channel());
        renderers.busy.update(|count| count + 1);
        wasm_bindgen_futures::spawn_local(async move {
            let start = Instant::now();
            let picture = renderer.render_async(&scene, &options).await;
            // Nobody listens if the view has gone over to the CPU meanwhile.
            _ = sender.send((picture, start.elapsed()));
            renderers.idle.borrow_mut().push(renderer);
            renderers.busy.update(|count| count - 1);
            context.request_repaint();
        });
        rendering
    }

    fn adapter(&self) -> &str {
        &self.adapter
    }
}
