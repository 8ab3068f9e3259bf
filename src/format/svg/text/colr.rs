//! The steps that paint a `COLR` glyph, as groups and shapes.

use std::rc::Rc;

use crate::format::svg::budget::{Budget, Cost};
use crate::format::svg::fonts::Instance;
use crate::format::svg::tree::{
    Clip, Gradient, Group, Ink, Layer, Node, Nodes, Outline, Paint, PathBuilder, Rect, Shape, Stop,
    Transform, Tree, trace,
};
use crate::text::color::{self, Brush, Coefficients, Course, Region, Step};
use crate::{Color, Result};

/// The glyph itself, or a clip or a layer in it that is being filled.
struct Open {
    nodes: Vec<Node>,
    /// `None` for a clip that leaves nothing.
    layer: Option<Layer>,
    room: Room,
}

/// The box of all that the open clips leave.
#[derive(Clone, Copy)]
enum Room {
    Unclipped,
    Inside(Rect),
    Empty,
}

/// They are in the font's units, with y upwards.
pub fn nodes(steps: &[Step], instance: &Instance, tree: &mut Tree, budget: &Budget) -> Result<Nodes> {
    let (mut around, mut open) = (Vec::new(), Open { nodes: Vec::new(), layer: None, room: Room::Unclipped });
    for step in steps {
        budget.spend(Cost { resource_elements: 1, ..Cost::NOTHING })?;
        let inner = match step {
            Step::Fill(region, brush) => {
                let area = match (region, open.room) {
                    (Some(region), _) => outline_of(region, instance, budget)?,
                    (None, Room::Inside(room)) => Some((Outline::of_rect(room), Transform::identity())),
                    (None, _) => None,
                };
                let filled = area
                    .and_then(|(outline, place)| Some((Shape::filled(outline, ink(brush, place)?), place)));
                open.nodes.extend(filled.map(|(shape, place)| placed(shape, place, tree)));
                continue;
            }
            Step::OpenClip(region) => clipped(outline_of(region, instance, budget)?, open.room, tree),
            Step::OpenLayer(mode) => Open {
                nodes: Vec::new(),
                layer: Some(Layer { blend_mode: *mode, ..Layer::PLAIN }),
                room: open.room,
            },
            Step::Close => {
                if let Some(Open { nodes, layer: Some(layer), .. }) =
                    around.pop().map(|outer| std::mem::replace(&mut open, outer))
                {
                    open.nodes.push(tree.node(Group { layer: Some(layer.into()), ..Group::of(nodes) }));
                }
                continue;
            }
        };
        around.push(std::mem::replace(&mut open, inner));
    }
    Ok(open.nodes.into())
}

fn transform([a, b, c, d, e, f]: Coefficients) -> Transform {
    Transform::from_row(a, b, c, d, e, f)
}

/// `None` if it is empty.
fn outline_of(
    region: &Region,
    instance: &Instance,
    budget: &Budget,
) -> Result<Option<(Rc<Outline>, Transform)>> {
    let mut path = PathBuilder::new();
    match region.shape {
        color::Shape::Glyph(glyph) => trace(&mut path, &instance.outline(glyph), Transform::identity()),
        color::Shape::Box([left, bottom, right, top]) => {
            Rect::from_ltrb(left, bottom, right, top).into_iter().for_each(|it| path.push_rect(it))
        }
    }
    budget.spend(Cost::segments(path.len()))?;
    Ok(path.finish().map(Outline::new).zip(Some(transform(region.transform)).filter(Transform::is_valid)))
}

fn placed(shape: Shape, place: Transform, tree: &mut Tree) -> Node {
    let shape = Node::Shape(shape.into());
    if place.is_identity() { shape } else { tree.node(Group::of([shape]).transformed(place)) }
}

fn clipped(area: Option<(Rc<Outline>, Transform)>, outer: Room, tree: &mut Tree) -> Open {
    let own = area.as_ref().and_then(|(outline, place)| outline.path.bounds().transform(*place));
    let room = match outer {
        Room::Unclipped => own,
        Room::Inside(outer) => own.and_then(|own| own.intersect(&outer)),
        Room::Empty => None,
    };
    let layer = area.map(|(outline, place)| {
        let content = [placed(Shape::filled(outline, Ink::BLACK), place, tree)].into();
        Layer { clips: vec![Clip { transform: Transform::identity(), content }], ..Layer::PLAIN }
    });
    Open { nodes: Vec::new(), layer, room: room.map_or(Room::Empty, Room::Inside) }
}

/// For a shape that has the transform `place`. `None` for a gradient with no stops.
fn ink(brush: &Brush, place: Transform) -> Option<Ink> {
    let (course, stops, spread, own) = match brush {
        Brush::Solid(color) => return Some(Ink::of_color(*color)),
        Brush::Gradient { course, stops, spread, transform } => (course, stops, *spread, *transform),
    };
    let last = Ink::of_color(stops.last()?.1);
    let shape = match *course {
        _ if stops.len() == 1 => return Some(last),
        Course::Linear([[x1, y1], [x2, y2]]) => Gradient::linear([x1, y1, x2, y2]),
        Course::Radial([[x, y, radius], to]) if to[2] > 0.0 => {
            Gradient::radial([x, y, radius.max(0.0)], to, spread)
        }
        Course::Radial(_) => return Some(last),
    };
    let stop = |&(offset, color): &(f32, Color)| Stop {
        offset: offset.clamp(0.0, 1.0),
        color: Color { a: 255, ..color },
        opacity: Ink::of_color(color).opacity,
    };
    let colors = Gradient::with_stops(shape, &Stop::in_order(stops.iter().map(stop)), false).spread(spread);
    let transform =
        Some(place.invert().unwrap_or_default().pre_concat(transform(own))).filter(Transform::is_valid);
    let gradient = Gradient { colors, transform: transform.unwrap_or_default(), is_in_box: false };
    Some(Ink::new(Paint::Gradient(gradient.into()), 1.0))
}
