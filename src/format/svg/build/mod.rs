//! The third stage: from styled elements to a [tree](super::tree), with a file for each kind of element.
//!
//! It starts in [`root`], and goes down through [`elements`]. Only what is drawn is ever styled or
//! built, so only that can give a warning. What a `<use>` or a property refers to is built once, in [`shared`].

mod arcs;
mod attributes;
mod audit;
mod boxed;
mod clips;
mod css_gradients;
mod elements;
mod filters;
mod frame;
mod gradients;
mod images;
mod layers;
mod markers;
mod paint;
mod path_data;
mod patterns;
mod placement;
mod root;
mod scanner;
mod shapes;
mod shared;
#[cfg(test)]
mod tests;
mod tiles;
mod vertices;
mod viewports;

use super::Loaded;
use super::budget::{Budget, Cost};
use super::css::{Cascade, Screen};
use super::markup::{Element, Markup, Tag};
use super::resources::{Nesting, Resources};
use super::text::Typesetter;
use super::tree::Tree;
use super::warnings::{Finding, Warnings};
pub use elements::Wrap;
pub use frame::Frame;
pub use root::{Drawing, drawing, part};

/// The work on one file: the user's, or an image in it. The modules here add the methods.
pub struct Builder<'a> {
    pub markup: &'a Markup<'a>,
    pub resources: &'a Resources<'a>,
    pub nesting: Nesting,
    pub cascade: Cascade<'a>,
    pub tree: &'a mut Tree,
    pub typesetter: Typesetter<'a>,
    has_text_paths: bool,
    warnings: Warnings,
    shared: shared::Shared,
}

impl<'a> Builder<'a> {
    fn new(
        markup: &'a Markup<'a>,
        resources: &'a Resources<'a>,
        tree: &'a mut Tree,
        nesting: Nesting,
        screen: Screen,
    ) -> Loaded<Self> {
        let cascade = Cascade::new(markup, screen, resources, nesting)?;
        let typesetter = Typesetter::new(&cascade.sheets.font_faces, resources, nesting);
        let has_text_paths = markup.has_any(&[Tag::TextPath]);
        let (warnings, shared) = Default::default();
        Ok(Self { markup, resources, nesting, cascade, tree, typesetter, has_text_paths, warnings, shared })
    }

    pub fn budget(&self) -> &'a Budget {
        &self.resources.budget
    }

    pub fn spend_segments(&self, segments: usize) -> Loaded {
        Ok(self.budget().spend(Cost::segments(segments))?)
    }

    pub fn warn(&mut self, element: Element<'_>, finding: Finding) {
        self.warnings.add(element, finding);
    }
}
