//! Text: from the characters of a `<text>` or of a label to shapes.
//!
//! 1. [`content`] collects the letters of a `<text>`, and collapses its white space. A label has its own.
//! 2. [`graphemes`] groups them, and gives each group a face and a direction.
//! 3. [`pieces`] cuts them into pieces of one style and face. [`runs`] does so where directions or faces mix,
//!    and a label does so by its lines.
//! 4. [`layout`] shapes the pieces, and places their glyphs.
//! 5. [`lettering`] makes outlines of those, with [`pictures`] for glyphs in colour.
//! 6. [`paint`] gives each outline the paints of its element, and adds the shadows.

mod colr;
mod content;
mod flatten;
mod format;
mod graphemes;
mod layout;
mod lettering;
mod paint;
mod pictures;
mod pieces;
mod runs;
mod underline;

use super::Loaded;
use super::build::{Builder, Frame, Wrap};
use super::css::{Declaration, WritingMode};
use super::fonts::Chooser;
use super::markup::{Element, Location};
use super::resources::{Nesting, Resources};
use super::tree::Node;
use crate::format::FontChoice;
pub(super) use format::{Format, Spaces, transformed};
pub(super) use graphemes::{
    Grapheme, Letter, bidi_levels, directed, graphemes, line_face, measure, visual_order,
};
pub(super) use layout::{Font, Piece, Position};
pub(super) use lettering::Paints;
pub(super) use underline::{between_letters, outlines_in_ems};

/// What one file's texts and labels share.
pub struct Typesetter<'a> {
    pub fonts: Chooser<'a>,
    pictures: pictures::Pictures,
}

impl<'a> Typesetter<'a> {
    /// `rules` are the file's `@font-face` rules.
    pub fn new(
        rules: &[(Location, Vec<Declaration>)],
        resources: &'a Resources<'a>,
        nesting: Nesting,
    ) -> Self {
        Self { fonts: Chooser::new(resources, nesting, rules), pictures: Default::default() }
    }

    pub fn into_choices(self) -> Vec<FontChoice> {
        self.fonts.choices
    }
}

impl<'a> Builder<'a> {
    /// Adds a `<text>` to `out`, after its shadows.
    pub async fn text(
        &mut self,
        element: Element<'a>,
        outer: &Frame,
        frame: &Frame,
        out: &mut Vec<Node>,
    ) -> Loaded<Wrap> {
        // OpenType has the text of a glyph left out.
        if self.nesting.is_in_glyph() {
            return Ok(Wrap::IfNeeded);
        }
        let content = self.text_content(element, outer, frame)?;
        let format = |letter: Letter| content.spans[letter.span].format.as_deref();
        let graphemes = graphemes(&content.letters, format, &mut self.typesetter.fonts)?;
        self.warn_of_fonts(element);
        let pieces = match runs::are_needed(&content, &graphemes) {
            true => runs::pieces(&content, graphemes, self.budget())?,
            false => pieces::as_written(&content),
        };
        let lettering =
            self.lettering(element, &pieces, frame.style.writing_mode == WritingMode::Vertical)?;
        self.paint_text(&content, lettering, out).await
    }

    /// Passes on what came up while faces were chosen for an element's text.
    pub fn warn_of_fonts(&mut self, element: Element<'a>) {
        for finding in std::mem::take(&mut self.typesetter.fonts.findings) {
            self.warn(element, finding);
        }
    }
}
