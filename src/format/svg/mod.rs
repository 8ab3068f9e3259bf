//! SVG import. `usvg` resolves styles, units, references, markers and text; this turns its tree
//! into a scene, after checking that the file is safe to hand to it.

mod audit;
mod entities;
mod fonts;
mod import;
mod numbers;
mod parse;
mod parser_log;
mod selectors;
mod settings;
mod warnings;
mod weight;

use super::load::{Document, LoadError, LoadOptions};
pub use fonts::{Fonts, GenericFamily};
use parse::Parser;
pub use parser_log::ParserLog;
pub(crate) use settings::Settings;
use warnings::Warnings;

/// `usvg` recurses once a level, and takes a few kilobytes each time. Untouched stack costs nothing.
const DEEP_STACK_BYTES: usize = 64 << 20;

pub(super) fn load(mut text: String, options: &LoadOptions) -> Result<Document, LoadError> {
    let parser = Parser::new(options);
    let xml = parser.read_xml(&mut text)?;
    let is_shallow = parser.check(&xml)?;
    let finish = || {
        let tree = parser.build_tree(&xml, 0)?;
        import::document(&tree, &options.limits, parser.take_warnings())
    };
    if is_shallow {
        return finish();
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(DEEP_STACK_BYTES).spawn_scoped(scope, finish)?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

impl Document {
    /// Converts a tree that you parsed yourself. Of the options, only the limits apply.
    pub fn from_usvg(tree: &usvg::Tree, options: &LoadOptions) -> Result<Self, LoadError> {
        import::document(tree, &options.limits, Warnings::default())
    }
}
