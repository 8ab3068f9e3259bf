//! The cases of `scripts/check-platforms` for JavaScript, which reads the files.

use std::io;
use std::path::Path;

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::cases;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console)]
    fn error(message: &str);
}

#[wasm_bindgen]
pub struct Hasher(cases::Hasher);

#[wasm_bindgen]
impl Hasher {
    /// `read` takes a path, and gives bytes or throws.
    #[wasm_bindgen(constructor)]
    pub fn new(read: Function) -> Self {
        std::panic::set_hook(Box::new(|panic| error(&panic.to_string())));
        let read =
            move |path: &Path| match read.call1(&JsValue::NULL, &path.to_string_lossy().as_ref().into()) {
                Ok(bytes) => Ok(bytes.unchecked_into::<Uint8Array>().to_vec()),
                Err(_) => Err(io::ErrorKind::NotFound.into()),
            };
        Self(cases::Hasher::new(std::sync::Arc::new(read)))
    }

    pub fn run(&mut self, case: &str) -> String {
        self.0.run(case)
    }
}
