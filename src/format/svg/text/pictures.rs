//! Glyphs that have colours of their own. Each is built once, and its uses share the nodes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::colr;
use crate::format::svg::Loaded;
use crate::format::svg::budget::Cost;
use crate::format::svg::build::{self, Builder};
use crate::format::svg::fonts::Instance;
use crate::format::svg::markup::{self, Element, Markup};
use crate::format::svg::tree::{Group, Image, Node, Nodes, Picture, Size, Transform};
use crate::format::svg::warnings::Finding;
use crate::format::{LoadError, WarningKind, read_text};
use crate::text::{Bitmap, SvgGlyph};

/// By the address of an instance, which lives as long as its chooser, and by glyph. Each has the cost of a use.
pub type Pictures = FxHashMap<(*const Instance, u32), Option<(GlyphPicture, Cost)>>;

#[derive(Clone)]
pub struct GlyphPicture {
    nodes: Nodes,
    /// Their product takes the nodes to the font's units, with y downwards.
    steps: Rc<[Transform]>,
    /// Whether the plain glyphs before it in its run are drawn over it.
    pub lies_under_letters: bool,
}

impl GlyphPicture {
    /// `place` is from the font's units to user units.
    pub fn placed(self, place: Transform) -> Group {
        Group::of(self.nodes)
            .transformed(self.steps.iter().fold(place, |outer, step| outer.pre_concat(*step)))
    }
}

impl<'a> Builder<'a> {
    /// `None` for a glyph that is only an outline. `element` is for warnings.
    pub(super) fn glyph_picture(
        &mut self,
        element: Element<'a>,
        instance: &Rc<Instance>,
        glyph: u32,
    ) -> Loaded<Option<GlyphPicture>> {
        let key = (Rc::as_ptr(instance), glyph);
        if !instance.has_color {
            return Ok(None);
        } else if let Some(known) = self.typesetter.pictures.get(&key) {
            let Some((picture, cost)) = known else { return Ok(None) };
            self.budget().spend(*cost)?;
            return Ok(Some(picture.clone()));
        }
        let before = self.budget().spent();
        let picture = self.read_glyph(element, instance, glyph)?;
        let cost = self.budget().spent().since(before);
        self.typesetter.pictures.insert(key, picture.clone().map(|picture| (picture, cost)));
        Ok(picture)
    }

    /// From the first of the font's tables that has it: `COLR`, `SVG `, or one of bitmaps.
    fn read_glyph(
        &mut self,
        element: Element<'a>,
        instance: &Instance,
        glyph: u32,
    ) -> Loaded<Option<GlyphPicture>> {
        if let Some(steps) = instance.face.color_steps(glyph) {
            let nodes = colr::nodes(&steps, instance, self.tree, &self.resources.budget)?;
            let steps = [Transform::from_scale(1.0, -1.0)].into();
            return Ok(Some(GlyphPicture { nodes, steps, lies_under_letters: true }));
        }
        let svg = instance.face.svg_glyph(glyph).map(|svg| self.svg_glyph(element, &svg));
        if let Some(nodes) = self.or_warn(element, svg, WarningKind::Font)? {
            return Ok(Some(GlyphPicture { nodes, steps: [].into(), lies_under_letters: false }));
        }
        let bitmap = instance.face.bitmap(glyph).map(|bitmap| self.bitmap_glyph(&bitmap));
        self.or_warn(element, bitmap, WarningKind::Image)
    }

    fn or_warn<T>(
        &mut self,
        element: Element<'a>,
        read: Option<Loaded<T>>,
        kind: WarningKind,
    ) -> Loaded<Option<T>> {
        match read.transpose() {
            Err(error) if !matches!(error, LoadError::Limit(_)) => {
                let message = format!("a font's glyph is drawn without its colours: {error}");
                self.warn(element, Finding { location: element.location(), kind, message });
                Ok(None)
            }
            read => read,
        }
    }

    fn svg_glyph(&mut self, element: Element<'a>, glyph: &SvgGlyph<'_>) -> Loaded<Nodes> {
        let (nesting, limits) = (self.nesting.of_glyph()?, &self.resources.options.limits);
        let (mut text, mut mended) = (read_text(glyph.document, limits)?, String::new());
        self.budget().spend_bytes(text.len())?;
        let xml = markup::read(&mut text, &mut mended, limits)?;
        let markup = Markup::new(&xml)?;
        let (nodes, warnings) = match &glyph.element {
            Some(id) => build::part(&markup, self.resources, self.tree, nesting, id)?,
            None => build::drawing(&markup, self.resources, self.tree, nesting)
                .map(|it| (it.nodes, it.warnings))?,
        };
        // Whatever else is odd in a font, its user cannot mend.
        for warning in warnings.into_iter().filter(|warning| warning.kind == WarningKind::Image) {
            let message = format!("in a font's glyph: {}", warning.message);
            self.warn(element, Finding { location: element.location(), kind: WarningKind::Font, message });
        }
        Ok(nodes)
    }

    fn bitmap_glyph(
        &mut self,
        &Bitmap { png, size, origin, corner, units_per_pixel }: &Bitmap<'_>,
    ) -> Loaded<GlyphPicture> {
        let size =
            Size::from_wh(size[0], size[1]).ok_or_else(|| LoadError::Resource("it has no pixels".into()))?;
        let content = Picture::Raster(self.resources.rasters.borrow_mut().add_plain(png)?);
        let image = Node::Image(Image { size, content, is_visible: true, is_pixelated: false }.into());
        let steps = [
            Transform::from_translate(origin[0], origin[1]),
            Transform::from_scale(units_per_pixel, units_per_pixel),
            Transform::from_translate(corner[0], corner[1]),
        ];
        Ok(GlyphPicture { nodes: [image].into(), steps: steps.into(), lies_under_letters: false })
    }
}
