//! A parsed, unflattened picture that belongs to no rasteriser.

use isopix::Color;
use isopix::kurbo::{Affine, BezPath, Circle, PathEl, Point, Rect, Shape, Stroke};

#[derive(Clone)]
pub struct Drawing {
    pub name: String,
    pub size: [u32; 2],
    pub items: Vec<Item>,
}

#[derive(Clone)]
pub enum Item {
    Fill(Outline, Brush),
    Stroke(Outline, Stroke, Brush),
    PushOpacity(f32),
    PopOpacity,
    PushClip(Outline),
    PopClip,
}

#[derive(Clone)]
pub struct Outline {
    pub path: BezPath,
    pub transform: Affine,
    pub even_odd: bool,
}

#[derive(Clone)]
pub enum Brush {
    Solid(Color),
    /// With evenly spaced stops, as is the radial one.
    Linear(Point, Point, [Color; 3]),
    Radial(Circle, [Color; 3]),
    /// Repeats.
    Image {
        pixmap: std::sync::Arc<isopix::Pixmap>,
        transform: Affine,
        smooth: bool,
    },
}

impl Drawing {
    /// The same draws, for a peer that is spared the clips.
    pub fn without_clips(&self) -> Self {
        let mut spared = self.clone();
        spared.items.retain(|item| !matches!(item, Item::PushClip(_) | Item::PopClip));
        spared
    }

    /// One for each fill and stroke.
    pub fn brushes(&self) -> impl Iterator<Item = &Brush> {
        self.items.iter().filter_map(|item| match item {
            Item::Fill(_, brush) | Item::Stroke(_, _, brush) => Some(brush),
            _ => None,
        })
    }

    /// Whether it has only solid colours, and no layers or clips.
    pub fn is_plain(&self) -> bool {
        let is_plain =
            |item: &Item| matches!(item, Item::Fill(_, Brush::Solid(_)) | Item::Stroke(.., Brush::Solid(_)));
        self.items.iter().all(is_plain)
    }
}

impl Outline {
    /// The path as a rectangle, if it is one, since peers have a cheaper clip for those.
    pub fn as_rect(&self) -> Option<Rect> {
        let is_straight = |element: &PathEl| !matches!(element, PathEl::QuadTo(..) | PathEl::CurveTo(..));
        let (elements, bounds) = (self.path.elements(), self.path.bounding_box());
        let fills_bounds = (self.path.area().abs() - bounds.area()).abs() <= 1e-9 * bounds.area();
        (elements.len() <= 6 && elements.iter().all(is_straight) && fills_bounds).then_some(bounds)
    }
}
