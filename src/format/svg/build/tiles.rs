//! The images of a background or a mask: sized, placed and repeated in a box.

use kurbo::{Rect, Size};

use super::Builder;
use super::css_gradients::{gradient_paint, most_stops};
use super::images::Embedded;
use crate::format::svg::Loaded;
use crate::format::svg::css::{BoxName, Image, ImageLayer, Repeat, Style, TileSize};
use crate::format::svg::markup::Element;
use crate::format::svg::tree::{
    Clip, Group, Ink, Node, NonZeroRect, Outline, Paint, Pattern, Shape, Transform,
};

/// In pixels. A browser leaves out a smaller tile.
const SMALLEST_TILE: f64 = 1.0 / 64.0;

/// How the tiles lie along one axis.
#[derive(Clone, Copy)]
struct Row {
    /// Of one of them.
    start: f64,
    /// `None` if only that one is seen.
    period: Option<f64>,
    /// Where they start and end to be seen.
    seen: [f64; 2],
}

impl<'a> Builder<'a> {
    /// An element's background images, from the bottom and without its colour. `boxes` gives its boxes.
    pub fn background_images(
        &mut self,
        element: Element<'a>,
        style: &Style,
        boxes: impl Fn(BoxName) -> Rect,
    ) -> Loaded<Vec<Node>> {
        let layers = style.background_layers();
        layers.filter_map(|layer| self.tiles(element, style, &layer, &boxes).transpose()).collect()
    }

    /// `None` if nothing of the image is seen.
    pub(super) fn tiles(
        &mut self,
        element: Element<'a>,
        style: &Style,
        layer: &ImageLayer<'_>,
        boxes: &impl Fn(BoxName) -> Rect,
    ) -> Loaded<Option<Node>> {
        self.spend_segments(8)?;
        let picture = if let Image::File(url) = layer.image { self.css_image(element, url)? } else { None };
        let area = boxes(layer.origin);
        let size = tile_size(layer, picture.as_ref(), area.size());
        let tile = non_zero(size.to_rect()).filter(|_| size.min_side() >= SMALLEST_TILE);
        let Some(tile) = tile else { return Ok(None) };
        let content = match (layer.image, picture) {
            (Image::Gradient(gradient), _) => {
                self.spend_segments(most_stops(gradient))?;
                filled(tile, gradient_paint(gradient, size.to_rect()))
            }
            (_, Some(picture)) => self.tree.node(picture.filling(tile.size(), style.is_pixelated)),
            _ => return Ok(None),
        };
        let [across, down] = [0, 1].map(|axis| Row::new(layer, axis, size, area, boxes(layer.clip)));
        let seen = non_zero(Rect::new(across.seen[0], down.seen[0], across.seen[1], down.seen[1]));
        let period = Size::new(across.period.unwrap_or(size.width), down.period.unwrap_or(size.height));
        let (Some(seen), Some(period)) = (seen, non_zero(period.to_rect())) else { return Ok(None) };
        let transform = Transform::from_translate(across.start as f32, down.start as f32);
        if across.period.is_none() && down.period.is_none() {
            let placed = self.tree.node(Group::of([content]).transformed(transform));
            return Ok(Some(self.tree.node(Group::of([placed]).clipped(Clip::to_rect(seen)))));
        }
        let pattern = Pattern {
            tile: period,
            is_tile_in_box: false,
            is_content_in_box: false,
            view_box: None,
            transform,
            content: self.tree.add(Group::of([content])),
        };
        Ok(Some(filled(seen, Paint::Pattern(pattern.into()))))
    }
}

impl Row {
    fn new(layer: &ImageLayer<'_>, axis: usize, tile: Size, area: Rect, clip: Rect) -> Self {
        let ends = |rect: Rect| [[rect.x0, rect.x1], [rect.y0, rect.y1]][axis];
        let (side, [from, to], seen) = ([tile.width, tile.height][axis], ends(area), ends(clip));
        let (start, count) = (from + layer.place.0[axis].of(to - from - side), ((to - from) / side).floor());
        // Rounding must not turn one tile that fills its box into a pattern.
        let covers = start <= seen[0] + 1e-3 && start + side >= seen[1] - 1e-3;
        match layer.repeat[axis] {
            Repeat::Spaced if count >= 2.0 => {
                Self { start: from, period: Some((to - from - side) / (count - 1.0)), seen }
            }
            Repeat::Always | Repeat::Rounded if !covers => Self { start, period: Some(side), seen },
            _ => Self { start, period: None, seen: [seen[0].max(start), seen[1].min(start + side)] },
        }
    }
}

/// A gradient, which is no `picture`, has neither a size nor a shape of its own.
fn tile_size(layer: &ImageLayer<'_>, picture: Option<&Embedded>, area: Size) -> Size {
    let natural = picture.map(Embedded::size);
    let fitted = |pick: fn(f64, f64) -> f64| {
        natural.map_or(area, |own| own * pick(area.width / own.width, area.height / own.height))
    };
    let stated = match layer.size {
        TileSize::Sides([x, y]) => [x.map(|x| x.of(area.width)), y.map(|y| y.of(area.height))],
        _ => [None; 2],
    };
    let size = match (layer.size, stated, natural) {
        (TileSize::Cover, ..) => fitted(f64::max),
        (_, [Some(width), None], Some(own)) => own * (width / own.width),
        (_, [None, Some(height)], Some(own)) => own * (height / own.height),
        (TileSize::Sides(_), [None, None], Some(own)) if picture.is_some_and(|it| it.states_size) => own,
        (_, [None, None], _) => fitted(f64::min),
        (_, [width, height], _) => Size::new(width.unwrap_or(area.width), height.unwrap_or(area.height)),
    };
    let rounding = |side: f64, whole: f64| whole / (whole / side).round().max(1.0) / side;
    let (x, y) = (rounding(size.width, area.width), rounding(size.height, area.height));
    let is_auto = |axis: usize| matches!(layer.size, TileSize::Sides(sides) if sides[axis].is_none());
    let [x, y] = match layer.repeat.map(|repeat| repeat == Repeat::Rounded) {
        [true, true] => [x, y],
        [true, false] => [x, if is_auto(1) { x } else { 1.0 }],
        [false, true] => [if is_auto(0) { y } else { 1.0 }, y],
        [false, false] => [1.0; 2],
    };
    Size::new(size.width * x, size.height * y)
}

pub fn non_zero(rect: Rect) -> Option<NonZeroRect> {
    NonZeroRect::from_ltrb(rect.x0 as f32, rect.y0 as f32, rect.x1 as f32, rect.y1 as f32)
}

pub fn filled(area: NonZeroRect, paint: Paint) -> Node {
    Node::Shape(Shape::filled(Outline::of_rect(area.to_rect()), Ink::new(paint, 1.0)).into())
}
