//! The last stage: from a tree to a scene. Groups go, and each draw gets the product of their transforms.

mod layers;
mod paint;

use std::rc::Rc;
use std::sync::Arc;

use kurbo::{Affine, Size};
use rustc_hash::FxHashMap;

use super::Loaded;
use super::budget::Budget;
use super::stack::{self, deeper};
use super::tree::{
    Group, GroupId, Image, Ink, Node, Outline, Picture, Place, Rect, Role, Shape, Stroke, Transform, Tree,
};
use crate::format::load::whole_pixels;
use crate::geometry::PathId;
use crate::scene::Figure;
use crate::{Color, Draw, ImagePaint, Paint, Scene};

/// What is drawn of a tree, and on what canvas.
pub struct Subject<'t> {
    pub nodes: &'t [Node],
    pub place: Place,
    pub size: Size,
    pub background: Color,
}

pub fn scene(tree: &Tree, subject: &Subject<'_>, budget: &Budget) -> Loaded<Scene> {
    let scene = Scene::new(whole_pixels(subject.size.width), whole_pixels(subject.size.height));
    let mut lowering =
        Lowering { tree, budget, scene, stored: FxHashMap::default(), tiles: FxHashMap::default() };
    stack::run(lowering.nodes(subject.nodes, Setting { place: subject.place, ..Setting::default() }))?;
    lowering.scene.set_background(subject.background);
    Ok(lowering.scene)
}

struct Lowering<'t> {
    tree: &'t Tree,
    budget: &'t Budget,
    scene: Scene,
    /// The outlines that the scene holds, by their addresses.
    stored: FxHashMap<*const Outline, PathId>,
    /// By a pattern's content and the bits of its transform.
    tiles: FxHashMap<(GroupId, [u32; 6]), Arc<Scene>>,
}

/// What the groups around a node make of it.
#[derive(Clone, Copy, Default)]
struct Setting {
    /// Inside an effect, its exact transform leads only as far as the effect's coordinates.
    place: Place,
    /// From those to the file's.
    effect_space: Affine,
    /// The nearest `<use>` or group of markers, with its transform to the page.
    context: Option<(GroupId, Transform)>,
    /// The box of the text that it is part of.
    text_cells: Option<Rect>,
}

/// A shape's fill and stroke, fitted to its box. One that needs a box is gone if the shape has none.
struct Paints {
    fill: Option<Paint>,
    stroke: Option<Paint>,
}

impl Lowering<'_> {
    async fn nodes(&mut self, nodes: &[Node], setting: Setting) -> Loaded {
        for node in nodes {
            match node {
                Node::Group(id) => {
                    let (group, setting) = (&self.tree[*id], self.inside(*id, &setting));
                    match (&group.layer, &group.children[..]) {
                        // A chart has thousands of these, which need no step down.
                        (None, [Node::Shape(shape)]) => self.draw(shape, &setting).await?,
                        _ => deeper(|| self.content(group, setting)).await?,
                    }
                }
                Node::Shape(shape) => self.draw(shape, &setting).await?,
                Node::Text(text) => {
                    deeper(|| self.group(text.content, Setting { text_cells: Some(text.cells), ..setting }))
                        .await?
                }
                Node::Image(image) if image.is_visible => deeper(|| self.image(image, setting)).await?,
                Node::Image(_) => {}
            }
        }
        Ok(())
    }

    async fn group(&mut self, id: GroupId, outer: Setting) -> Loaded {
        self.content(&self.tree[id], self.inside(id, &outer)).await
    }

    fn inside(&self, id: GroupId, outer: &Setting) -> Setting {
        let (group, place) = (&self.tree[id], outer.place.inside(self.tree[id].transform));
        let is_context = matches!(group.role, Role::Use | Role::Markers(_));
        Setting {
            place,
            context: if is_context { Some((id, place.single)) } else { outer.context },
            ..*outer
        }
    }

    async fn content(&mut self, group: &Group, setting: Setting) -> Loaded {
        match &group.layer {
            None => self.nodes(&group.children, setting).await,
            Some(layer) => self.layer(layer, &group.children, setting).await,
        }
    }

    async fn draw(&mut self, shape: &Shape, setting: &Setting) -> Loaded {
        let paints = self.paints(shape, setting).await?;
        self.shape(shape, paints, setting, 1.0);
        Ok(())
    }

    /// Some nodes as a scene of their own, which knows nothing of an effect that is open here.
    async fn inner_scene(&mut self, nodes: &[Node], place: Place) -> Loaded<Arc<Scene>> {
        let (outer, stored) = (std::mem::take(&mut self.scene), std::mem::take(&mut self.stored));
        deeper(|| self.nodes(nodes, Setting { place, ..Setting::default() })).await?;
        self.stored = stored;
        Ok(Arc::new(std::mem::replace(&mut self.scene, outer)))
    }

    fn shape(
        &mut self,
        shape: &Shape,
        Paints { mut fill, mut stroke }: Paints,
        setting: &Setting,
        opacity: f64,
    ) {
        let finish = |draw: Draw<'_>, ink: &Ink, transform: Affine| {
            draw.opacity(opacity * Ink::decimal(ink.opacity))
                .transform(transform)
                .hard_edged(shape.is_hard_edged);
        };
        for is_stroke in [shape.is_stroked_first, !shape.is_stroked_first] {
            if !is_stroke && let (Some(own), Some(paint)) = (&shape.fill, fill.take()) {
                let path = self.store(&shape.outline);
                finish(
                    self.scene.add_draw(Figure::Fill(path), paint).rule(own.rule),
                    &own.ink,
                    setting.place.exact,
                );
            } else if is_stroke
                && let (Some(own), Some(paint)) = (&shape.stroke, stroke.take())
                && let Some((path, transform)) = self.centre_line(&shape.outline, own, setting)
            {
                finish(
                    self.scene.stroke_path(path, own.pen.clone().stay_visible(true), paint),
                    &own.ink,
                    transform,
                );
            }
        }
    }

    /// The path of a stroke, and the transform of its pen. For a pen that does not scale, the path is
    /// transformed beforehand.
    fn centre_line(
        &mut self,
        outline: &Rc<Outline>,
        stroke: &Stroke,
        setting: &Setting,
    ) -> Option<(PathId, Affine)> {
        if !stroke.is_non_scaling {
            return Some((self.store(outline), setting.place.exact));
        }
        let (to_file, back) = (setting.effect_space * setting.place.exact, setting.effect_space.inverse());
        back.is_finite()
            .then(|| (self.scene.paths.add(outline.elements().map(|element| to_file * element)), back))
    }

    /// A scene holds an outline once, however often it is drawn.
    fn store(&mut self, outline: &Rc<Outline>) -> PathId {
        self.stored
            .entry(Rc::as_ptr(outline))
            .or_insert_with(|| match &outline.exact {
                Some(exact) => self.scene.paths.add(exact.iter()),
                None => self.scene.paths.add(outline.elements()),
            })
            .clone()
    }

    async fn image(&mut self, image: &Image, setting: Setting) -> Loaded {
        let frame = kurbo::Rect::new(0.0, 0.0, image.size.width().into(), image.size.height().into());
        match &image.content {
            Picture::Raster(pixmap) => {
                let paint = ImagePaint::new(Arc::clone(pixmap)).smooth(!image.is_pixelated);
                self.scene.fill(&frame, paint).transform(setting.place.exact);
            }
            Picture::Svg(root) => {
                self.scene.push_clip(&frame).transform(setting.place.exact);
                let place = Place { single: Transform::identity(), ..setting.place };
                self.group(*root, Setting { place, context: None, text_cells: None, ..setting }).await?;
                self.scene.pop();
            }
        }
        Ok(())
    }
}
