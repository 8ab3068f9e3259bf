//! What an element has from its parent.

use std::rc::Rc;

use kurbo::Size;

use crate::format::svg::css::Style;

/// Why an element is being written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Original,
    /// For one `<use>`, whose inherited values it needs.
    Copy,
    /// To find a bounding box, for which it must stand alone.
    Measure,
}

/// What an element has from its parent, and passes to its children.
#[derive(Clone)]
pub struct Frame {
    pub style: Rc<Style>,
    /// What percentages are of.
    pub viewport: Size,
    pub purpose: Purpose,
    /// If not, it is drawn only if something refers to it.
    pub is_drawn: bool,
    /// Tells the copies of one element apart.
    pub instance: u64,
    pub depth: u32,
}

impl Frame {
    /// For a warning that holds wherever its element lies.
    pub fn drawn(&self) -> Self {
        Self { is_drawn: true, purpose: Purpose::Original, ..self.clone() }
    }
}
