//! The library's demo in a browser. This package gives it a canvas, a GPU and files.
#![cfg(target_family = "wasm")]

mod app;
mod files;
mod textures;

use eframe::{WebOptions, WebRunner};
use isopix::diagnostics::gpu_report;
use isopix::gpu::{Gpu, adapters_async};
use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use app::App;

/// The running demo.
#[wasm_bindgen]
pub struct Site(WebRunner);

#[wasm_bindgen]
impl Site {
    /// `download` gets the name and the bytes of each saved file, and `log` the state after each frame.
    pub async fn start(
        canvas: HtmlCanvasElement,
        download: Function,
        log: Option<Function>,
    ) -> Result<Site, JsValue> {
        let (gpu, runner) = (Gpu::new_async().await, WebRunner::new());
        // Dithering would change the bytes of the pictures.
        let options = WebOptions { dithering: false, ..WebOptions::default() };
        let create = |context: &eframe::CreationContext| App::new(&context.egui_ctx, gpu, download, log);
        runner.start(canvas, options, Box::new(|context| Ok(Box::new(create(context)?)))).await?;
        Ok(Self(runner))
    }

    /// Takes one of the files that were dropped or picked together.
    pub fn add_file(&self, name: String, bytes: Vec<u8>) {
        if let Some(mut app) = self.0.app_mut::<App>() {
            app.arrivals.push((name, bytes));
        }
    }

    /// Shows the picture among the files that were added, with the others as its images and fonts.
    pub fn open_files(&self) {
        if let Some(mut app) = self.0.app_mut::<App>() {
            app.open_arrivals();
        }
    }

    /// Stops what is moving.
    pub fn pause(&self) {
        if let Some(mut app) = self.0.app_mut::<App>() {
            app.pause();
        }
    }

    /// Shows an error in the status bar.
    pub fn complain(&self, message: String) {
        if let Some(mut app) = self.0.app_mut::<App>() {
            app.complain(message);
        }
    }
}

/// Gives `print` each line of the report of `isopix adapters --report`. The result tells whether the
/// GPU passed, and is `undefined` if there is none.
#[wasm_bindgen]
pub async fn check_gpu(platform: String, print: Function) -> Result<Option<bool>, JsValue> {
    let print = |line: &str| print.call1(&JsValue::NULL, &line.into()).map(drop);
    gpu_report::heading(&platform).iter().try_for_each(|line| print(line))?;
    match adapters_async().await.first() {
        Some(adapter) => gpu_report::check(adapter, true, print).await.map(Some),
        // Its error says why there is none.
        None => {
            Gpu::new_async().await.err().iter().try_for_each(|error| print(&error.to_string())).map(|()| None)
        }
    }
}
