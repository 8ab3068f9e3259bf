//! SVG import, in stages:
//!
//! 1. [`markup`] reads the XML, and checks that it is safe.
//! 2. [`plain`] writes it again as plain SVG 1.1, with the values that [`css`] computes as attributes.
//!    On the way [`fonts`] chooses the faces for [`text`], and [`labels`] lays out HTML.
//!    All three of `plain`, `text` and `labels` write through the [`writer`].
//! 3. `usvg` resolves units, references and markers, and sets the text.
//! 4. [`import`] turns its tree into a scene.

mod css;
mod fonts;
mod images;
mod import;
mod labels;
mod lock;
mod markup;
mod measure;
mod parse;
mod parser_log;
mod parts;
mod plain;
mod settings;
mod stack;
mod tags;
mod text;
mod warnings;
mod writer;

use super::load::{Document, Images, LoadError, LoadOptions};
pub use fonts::{FontFace, Fonts, GenericFamily};
use parse::{Parser, Picture};
pub use parser_log::ParserLog;
pub use parts::{Boxes, ExportArea};
pub use settings::ColorScheme;
pub(crate) use settings::Settings;
use warnings::Warnings;

pub(super) fn load(text: String, options: &LoadOptions) -> Result<Document, LoadError> {
    let parser = Parser::new(options);
    parser.read(text, 0, |Picture { tree, background, fonts, warnings }| {
        let (subject, boxes) = options.svg.parts.apply(&tree, background)?;
        let document = import::document(&subject, &options.limits, parser.take_images(), warnings)?;
        Ok(Document { fonts, boxes, ..document })
    })
}

impl Document {
    /// Converts a tree that you parsed yourself. Of the options, only the limits apply.
    pub fn from_usvg(tree: &usvg::Tree, options: &LoadOptions) -> Result<Self, LoadError> {
        import::document(
            &import::Subject::whole(tree),
            &options.limits,
            Images::new(&options.limits),
            Warnings::default(),
        )
    }
}
