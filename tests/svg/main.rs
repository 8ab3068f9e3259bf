//! Reading SVG and writing PNG, through the library.

mod browser;
mod css;
mod drawing;
mod encodings;
mod files;
mod filters;
mod fonts;
mod gradients;
mod images;
mod labels;
mod png_output;
mod properties;
mod spellings;
mod text;
mod warnings;

use std::path::Path;

use isopix::format::{Document, Fonts, LoadOptions, WarningKind};
use isopix::{Pixmap, RenderOptions, Renderer};

const FONTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/svg/fonts");
const RED: [u8; 4] = [255, 0, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const CLEAR: [u8; 4] = [0; 4];

/// An SVG of 20×10 pixels.
fn svg(content: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10">{content}</svg>"#)
}

#[track_caller]
fn load_with(content: &str, options: &LoadOptions) -> Document {
    Document::from_bytes(svg(content).as_bytes(), options).unwrap()
}

#[track_caller]
fn load(content: &str) -> Document {
    load_with(content, &LoadOptions::new().fonts(Fonts::new().system(false)))
}

/// Options with some of the fonts that `scripts/make-test-fonts` makes, and no others.
fn with_fonts(files: &[&str]) -> LoadOptions {
    let paths = files.iter().map(|file| Path::new(FONTS).join(file));
    LoadOptions::new().fonts(paths.fold(Fonts::new().system(false), Fonts::path))
}

#[track_caller]
fn assert_warning(document: &Document, kind: WarningKind, phrase: &str) {
    let [warning] = document.warnings() else { panic!("{:?}", document.warnings()) };
    assert!(warning.kind() == kind && warning.to_string().contains(phrase), "{warning}");
}

/// Renders on the reference, and checks that the CPU path agrees.
#[track_caller]
fn render(document: &Document) -> Pixmap {
    let expected = Renderer::reference().render(document.scene(), &RenderOptions::new()).unwrap();
    assert_eq!(document.scene().render().unwrap(), expected);
    expected
}

/// Renders content that must give no warning.
#[track_caller]
fn draw(content: &str) -> Pixmap {
    let document = load(content);
    assert_eq!(document.warnings(), []);
    render(&document)
}
