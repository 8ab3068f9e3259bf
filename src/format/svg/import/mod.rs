//! From a `usvg` tree to a scene.

mod convert;
mod effects;
mod importer;
mod paint;
mod underline;

use std::collections::HashMap;
use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect, Size};
use usvg::{ClipPath, Group, ImageKind, ImageRendering, Node, PaintOrder};

use super::tags::{NON_SCALING_TAG, is_non_scaling};
use super::warnings::Warnings;
use crate::format::load::{Images, whole_pixels};
use crate::format::{Document, LoadError, WarningKind};
use crate::scene::Figure;
use crate::{BlendMode, Color, Draw, ImagePaint, Limits, MaskKind, Scene};
pub(super) use convert::affine;
use convert::{blend_mode, decimal, elements, fill_rule, rect, stroke_style};
use importer::{Imported, Importer};

/// What is drawn of a tree, and on what canvas.
pub(super) struct Subject<'a> {
    pub nodes: &'a [Node],
    pub transform: Affine,
    pub size: Size,
    pub background: Color,
}

impl<'a> Subject<'a> {
    /// The root of a tree is a bare group, with no transform or effect of its own.
    pub fn whole(tree: &'a usvg::Tree) -> Self {
        let size = Size::new(tree.size().width().into(), tree.size().height().into());
        Self {
            nodes: tree.root().children(),
            transform: Affine::IDENTITY,
            size,
            background: Color::TRANSPARENT,
        }
    }
}

pub(super) fn document(
    &Subject { nodes, transform, size, background }: &Subject<'_>,
    limits: &Limits,
    images: Images,
    warnings: Warnings,
) -> Imported<Document> {
    let mut importer = Importer {
        scene: Scene::new(whole_pixels(size.width), whole_pixels(size.height)),
        patterns: HashMap::new(),
        effect_space: Affine::IDENTITY,
        images,
        warnings,
        segments: 0,
        allowed_segments: limits.segments,
    };
    nodes.iter().try_for_each(|node| importer.node(node, transform))?;
    importer.scene.set_background(background);
    Ok(Document {
        scene: importer.scene,
        size,
        warnings: importer.warnings.into_vec(),
        notes: Vec::new(),
        fonts: Vec::new(),
        boxes: None,
    })
}

impl Importer {
    /// A group's children as a scene of their own, which knows nothing of an effect that is open here.
    pub fn inner_scene(&mut self, group: &Group, transform: Affine) -> Imported<Arc<Scene>> {
        let outer_space = std::mem::replace(&mut self.effect_space, Affine::IDENTITY);
        let outer = std::mem::take(&mut self.scene);
        self.children(group, transform)?;
        self.effect_space = outer_space;
        Ok(Arc::new(std::mem::replace(&mut self.scene, outer)))
    }

    pub fn children(&mut self, group: &Group, transform: Affine) -> Imported {
        group.children().iter().try_for_each(|node| self.node(node, transform))
    }

    fn node(&mut self, node: &Node, transform: Affine) -> Imported {
        match node {
            Node::Group(group) => self.group(group, transform),
            Node::Path(path) => self.path(path, transform, 1.0),
            Node::Image(image) => self.image(image, transform),
            Node::Text(text) => self.text(text, transform),
        }
    }

    fn group(&mut self, group: &Group, outer: Affine) -> Imported {
        let transform = outer * affine(group.transform());
        if !group.should_isolate() {
            return self.children(group, transform);
        }
        let (opacity, mode) = (decimal(group.opacity().get()), blend_mode(group.blend_mode()));
        let is_plain = mode == BlendMode::Normal && group.mask().is_none();
        if is_plain && group.clip_path().is_none() && !group.filters().is_empty() {
            return self.filtered(group, transform, opacity);
        }
        // A single draw never overlaps itself, so it fades without a layer.
        if let ([Node::Path(path)], None, true) = (group.children(), group.clip_path(), is_plain)
            && (path.fill().is_none() || path.stroke().is_none())
        {
            return self.path(path, transform, opacity);
        }
        if let Some((path, own)) =
            group.clip_path().filter(|_| is_plain && opacity == 1.0).and_then(lone_path)
        {
            self.count(path.data().len())?;
            let rule = path.fill().map(|fill| fill_rule(fill.rule())).unwrap_or_default();
            let shape: BezPath = elements(path.data()).collect();
            place(self.scene.push_clip(&shape).rule(rule), path, transform * own);
            self.content(group, transform)?;
        } else {
            self.scene.push_layer(opacity, mode);
            self.content(group, transform)?;
            self.clip(group.clip_path(), transform)?;
            self.mask(group.mask(), transform)?;
        }
        self.scene.pop();
        Ok(())
    }

    /// What a group's clips, masks and opacity act on.
    fn content(&mut self, group: &Group, transform: Affine) -> Imported {
        if group.filters().is_empty() {
            self.children(group, transform)
        } else {
            self.filtered(group, transform, 1.0)
        }
    }

    /// Cuts the open layer to a clip, and to the clips of that clip.
    fn clip(&mut self, first: Option<&ClipPath>, transform: Affine) -> Imported {
        for clip in std::iter::successors(first, |clip| clip.clip_path()) {
            self.count(1)?;
            self.scene.push_mask(MaskKind::Alpha);
            self.children(clip.root(), transform * affine(clip.transform()))?;
            self.scene.pop();
        }
        Ok(())
    }

    fn mask(&mut self, first: Option<&usvg::Mask>, transform: Affine) -> Imported {
        for mask in std::iter::successors(first, |mask| mask.mask()) {
            self.count(4)?;
            let is_alpha = mask.kind() == usvg::MaskType::Alpha;
            if !is_alpha && mask.color_interpolation() == usvg::ColorInterpolation::LinearRGB {
                self.scene.push_mask(MaskKind::Alpha);
                self.linear_luminance(mask.root(), transform)?;
            } else {
                self.scene.push_mask(if is_alpha { MaskKind::Alpha } else { MaskKind::Luminance });
                self.children(mask.root(), transform)?;
            }
            self.scene.push_mask(MaskKind::Alpha);
            self.scene.fill(&rect(mask.rect()), Color::WHITE).transform(transform);
            self.scene.pop();
            self.scene.pop();
        }
        Ok(())
    }

    fn path(&mut self, path: &usvg::Path, transform: Affine, opacity: f64) -> Imported {
        if !path.is_visible() {
            return Ok(());
        }
        self.count(path.data().len())?;
        let stored = self.scene.paths.add(elements(path.data()));
        let stroke_first = path.paint_order() == PaintOrder::StrokeAndFill;
        for is_stroke in [stroke_first, !stroke_first] {
            let (draw, own_opacity) = match (is_stroke, path.fill(), path.stroke()) {
                (false, Some(fill), _) => {
                    let paint = self.paint(fill.paint(), Affine::IDENTITY)?;
                    let draw = self.scene.add_draw(Figure::Fill(stored.clone()), paint);
                    (draw.rule(fill_rule(fill.rule())), fill.opacity())
                }
                (true, _, Some(stroke)) if is_non_scaling(stroke) => {
                    self.non_scaling_stroke(path, stroke, transform, opacity)?;
                    continue;
                }
                (true, _, Some(stroke)) => {
                    let paint = self.paint(stroke.paint(), Affine::IDENTITY)?;
                    (self.scene.stroke_path(stored.clone(), stroke_style(stroke), paint), stroke.opacity())
                }
                _ => continue,
            };
            place(draw.opacity(opacity * decimal(own_opacity.get())), path, transform);
        }
        Ok(())
    }

    /// The path and its paint are transformed, and the pen is not.
    fn non_scaling_stroke(
        &mut self,
        path: &usvg::Path,
        stroke: &usvg::Stroke,
        transform: Affine,
        opacity: f64,
    ) -> Imported {
        let (transform, back) = (self.effect_space * transform, self.effect_space.inverse());
        if !back.is_finite() {
            return Ok(());
        }
        let stored = self.scene.paths.add(elements(path.data()).map(|element| transform * element));
        let pen = stroke_style(stroke).miter_limit(f64::from(stroke.miterlimit().get()) / NON_SCALING_TAG);
        let paint = self.paint(stroke.paint(), transform)?;
        let draw =
            self.scene.stroke_path(stored, pen, paint).opacity(opacity * decimal(stroke.opacity().get()));
        place(draw, path, back);
        Ok(())
    }

    fn image(&mut self, image: &usvg::Image, transform: Affine) -> Imported {
        if !image.is_visible() {
            return Ok(());
        }
        self.count(4)?;
        let frame = Rect::new(0.0, 0.0, image.size().width().into(), image.size().height().into());
        let bytes = match image.kind() {
            ImageKind::PNG(bytes)
            | ImageKind::JPEG(bytes)
            | ImageKind::GIF(bytes)
            | ImageKind::WEBP(bytes) => bytes,
            ImageKind::SVG(tree) => {
                self.scene.push_clip(&frame).transform(transform);
                self.group(tree.root(), transform)?;
                self.scene.pop();
                return Ok(());
            }
        };
        match self.images.decode(bytes) {
            Ok(pixmap) => {
                use ImageRendering::{CrispEdges, OptimizeSpeed, Pixelated};
                let is_blocky = matches!(image.rendering_mode(), OptimizeSpeed | CrispEdges | Pixelated);
                self.scene.fill(&frame, ImagePaint::new(pixmap).smooth(!is_blocky)).transform(transform);
            }
            Err(error @ LoadError::Limit(_)) => return Err(error),
            Err(error) => self.warnings.add(WarningKind::Image, error.to_string()),
        }
        Ok(())
    }
}

/// The path of a clip that is nothing else, and its transform.
fn lone_path(clip: &ClipPath) -> Option<(&usvg::Path, Affine)> {
    match (clip.root().children(), clip.clip_path()) {
        ([Node::Path(path)], None) if path.is_visible() && path.fill().is_some() => {
            Some((path, affine(clip.transform())))
        }
        _ => None,
    }
}

fn place(draw: Draw<'_>, path: &usvg::Path, transform: Affine) {
    draw.transform(transform).hard_edged(!path.rendering_mode().use_shape_antialiasing());
}
