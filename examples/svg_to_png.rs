//! Renders an SVG file 600 pixels wide, and prints what could not be drawn.
//!
//!     cargo run --example svg_to_png -- examples/harbour.svg harbour.png

use isopix::Renderer;
use isopix::format::{Document, Fit, LoadOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [input, output] = &arguments[..] else { return Err("usage: svg_to_png INPUT OUTPUT".into()) };

    let document = Document::open(input, &LoadOptions::new())?;
    for warning in document.warnings() {
        eprintln!("warning: {warning}");
    }
    let image = Renderer::cpu().render(document.scene(), &document.fitted(Fit::Width(600)))?;
    Ok(image.save_png(output)?)
}
