//! Reading SVG, in four stages. Data never goes back to an earlier one.
//!
//! 1. [`markup`] reads the XML into elements, whose names are enums.
//! 2. [`css`] gives each element a typed style.
//! 3. [`build`] resolves units and references into a [`tree`] of groups and shapes. It has [`text`] and
//!    [`labels`] set their elements, in the faces that [`fonts`] chooses.
//! 4. [`lower`] turns the tree into a scene.
//!
//! All other bytes come through [`resources`], and all work is counted in one [`budget`].

mod budget;
mod build;
mod css;
mod fonts;
mod images;
mod labels;
mod linked;
mod lower;
mod markup;
mod parts;
mod resources;
mod settings;
mod stack;
mod text;
mod tree;
#[cfg(feature = "svg")]
mod usvg;
mod warnings;

use super::load::{Document, LoadError, LoadOptions};
pub use fonts::{FontFace, Fonts, GenericFamily};
use linked::LinkedFiles;
use markup::{Markup, Tag, may_name_file};
pub use parts::{Boxes, ExportArea};
use resources::{Nesting, Resources};
pub use settings::ColorScheme;
pub(crate) use settings::Settings;
use tree::Tree;
#[cfg(feature = "svg")]
pub use usvg::ParserLog;

/// Too few to nest anything deeply.
const SHORT_CSS_BYTES: usize = 256;

type Loaded<T = ()> = Result<T, LoadError>;

pub(super) fn load(mut text: String, options: &LoadOptions) -> Loaded<Document> {
    let mut mended = String::new();
    let xml = markup::read(&mut text, &mut mended, &options.limits)?;
    let markup = Markup::new(&xml)?;
    stack::with_room(may_recurse(&markup, options), || {
        let (resources, mut tree) = (Resources::new(options), Tree::default());
        let drawing = LinkedFiles::of(&markup, &resources)?.beside(markup, &options.limits, |markup| {
            build::drawing(markup, &resources, &mut tree, Nesting::default())
        })?;
        let (subject, boxes) = options.svg.parts.apply(&tree, &drawing)?;
        let (scene, size) = (lower::scene(&tree, &subject, &resources.budget)?, subject.size);
        Ok(Document {
            scene,
            size,
            boxes,
            warnings: drawing.warnings,
            notes: Vec::new(),
            fonts: drawing.fonts,
        })
    })
}

/// Whether the file has labels, glyphs, images or other files, or enough CSS for a long selector or chain of variables.
fn may_recurse(markup: &Markup<'_>, options: &LoadOptions) -> bool {
    markup.has_any(&[Tag::Text, Tag::ForeignObject, Tag::Image, Tag::FeImage])
        || markup.may_name_files
        || may_name_file(&options.svg.style_sheet)
        || markup.longest_css.max(options.svg.style_sheet.len()) > SHORT_CSS_BYTES
}
