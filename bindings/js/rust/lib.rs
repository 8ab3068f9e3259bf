//! The WebAssembly half of the JavaScript package. `src/engine.ts` is its only caller.

mod fields;
mod options;

use std::error::Error;

use isopix::format::{Document, Encoding, OutputFormat};
use isopix::{Color, Pixmap, Renderer};
use js_sys::{Array, Function, Object, Reflect, Uint8ClampedArray};
use options::Options;
use wasm_bindgen::prelude::*;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// It refuses bad input by throwing a string, and can then be used again. After any other exception it cannot.
#[wasm_bindgen]
pub struct Engine {
    renderer: Renderer,
    read_file: Option<Function>,
}

#[wasm_bindgen]
impl Engine {
    /// `on_panic` gets the message of a panic, just before the trap.
    #[wasm_bindgen(constructor)]
    pub fn new(on_panic: Function, read_file: Option<Function>) -> Self {
        std::panic::set_hook(Box::new(move |panic| {
            _ = on_panic.call1(&JsValue::NULL, &panic.payload_as_str().unwrap_or_default().into());
        }));
        Self { renderer: Renderer::cpu(), read_file }
    }

    /// Gives an object with `width`, `height`, `hash`, `pixels`, `warnings` and `notes`.
    pub fn render(&mut self, source: &[u8], options: &Object) -> Result<Object, String> {
        self.draw(source, options).map_err(|error| error.to_string())
    }

    /// Encodes pixels with straight alpha.
    pub fn png(
        &self,
        width: u32,
        height: u32,
        straight: &Uint8ClampedArray,
        dpi: Option<f64>,
    ) -> Result<Vec<u8>, String> {
        let mut pixmap = Pixmap::new(width, height);
        straight.copy_to(pixmap.as_bytes_mut());
        change_translucent(&mut pixmap, |pixel| Color::from(pixel).premultiplied());
        let encoding = dpi.into_iter().fold(Encoding::new(OutputFormat::Png), Encoding::dpi);
        self.renderer.encode(&pixmap, &encoding).map_err(|error| error.to_string())
    }

    /// The size of this instance's memory, which never shrinks.
    #[wasm_bindgen(js_name = memoryBytes)]
    pub fn memory_bytes(&self) -> f64 {
        let memory: js_sys::WebAssembly::Memory = wasm_bindgen::memory().unchecked_into();
        memory.buffer().unchecked_into::<js_sys::ArrayBuffer>().byte_length().into()
    }
}

impl Engine {
    fn draw(&mut self, source: &[u8], options: &Object) -> Outcome<Object> {
        let options = Options::read(options, self.read_file.as_ref())?;
        let document = Document::from_bytes(source, &options.load)?;
        let warnings: Vec<String> = document.warnings().iter().map(ToString::to_string).collect();
        if options.is_strict && !warnings.is_empty() {
            return Err(format!("{} (strict)", warnings.join("\n")).into());
        }
        let mut pixmap = self.renderer.render(document.scene(), &options.for_document(&document))?;
        let hash = pixmap.pixel_hash().to_string();
        change_translucent(&mut pixmap, |pixel| Color::from_premultiplied(pixel).into());
        let fields: [(&str, JsValue); 6] = [
            ("width", pixmap.width().into()),
            ("height", pixmap.height().into()),
            ("hash", hash.into()),
            ("pixels", Uint8ClampedArray::from(pixmap.as_bytes()).into()),
            ("warnings", messages(&warnings)),
            ("notes", messages(document.notes())),
        ];
        let image = Object::new();
        fields.iter().for_each(|(name, value)| _ = Reflect::set(&image, &JsValue::from(*name), value));
        Ok(image)
    }
}

fn messages(list: &[impl ToString]) -> JsValue {
    list.iter().map(|message| JsValue::from(message.to_string())).collect::<Array>().into()
}

/// Opaque pixels and empty ones are the same with straight alpha, and they are nearly all there is.
fn change_translucent(pixmap: &mut Pixmap, change: impl Fn([u8; 4]) -> [u8; 4]) {
    let is_translucent = |pixel: &[u8; 4]| (1..0xff00_0000).contains(&u32::from_le_bytes(*pixel));
    let (groups, rest) = pixmap.pixels_mut().as_chunks_mut::<16>();
    // With no early exit, the search runs in vectors.
    let mixed = groups
        .iter_mut()
        .filter(|group| group.iter().fold(false, |found, pixel| found | is_translucent(pixel)));
    mixed.flatten().chain(rest).for_each(|pixel| *pixel = change(*pixel));
}
