//! `<image>`, and the pictures that it and `<feImage>` refer to.

use std::rc::Rc;

use image::ImageFormat;
use svgtypes::{Align, AspectRatio};

use super::{Builder, Frame, drawing};
use crate::format::svg::Loaded;
use crate::format::svg::budget::Cost;
use crate::format::svg::markup::{self, Attr, Element, Markup, joined};
use crate::format::svg::resources::name_of;
use crate::format::svg::tree::{
    Clip, Group, Image, Node, NonZeroRect, Picture, Role, Size, Transform, ViewBox, aligned,
};
use crate::format::svg::warnings::Finding;
use crate::format::{LoadError, WarningKind, read_text};

/// A picture from outside the file's own elements.
#[derive(Clone)]
pub struct Embedded {
    content: Picture,
    /// In pixels.
    size: Size,
    /// False for an SVG that has only a shape.
    pub states_size: bool,
    /// Whether it is centred in an area of another shape, as an SVG with a `viewBox` is, and not stretched.
    keeps_shape: bool,
    cost: Cost,
}

impl Embedded {
    pub fn size(&self) -> kurbo::Size {
        kurbo::Size::new(self.size.width().into(), self.size.height().into())
    }

    /// As the tile of a background, whose corner is the origin.
    pub fn filling(self, tile: Size, is_pixelated: bool) -> Group {
        let align = if self.keeps_shape { Align::XMidYMid } else { Align::None };
        let aspect = AspectRatio { align, ..AspectRatio::default() };
        let fit = ViewBox { rect: self.size.to_non_zero_rect(0.0, 0.0), aspect }.fit(tile);
        let image = Image { size: self.size, content: self.content, is_visible: true, is_pixelated };
        Group::of([Node::Image(image.into())]).transformed(fit)
    }
}

impl<'a> Builder<'a> {
    pub(super) fn image(&mut self, element: Element<'a>, frame: &Frame, out: &mut Vec<Node>) -> Loaded {
        let [x, y, width, height] =
            [Attr::X, Attr::Y, Attr::Width, Attr::Height].map(|it| self.user_units(element, frame, it));
        let Some(picture) = self.embedded(element)? else { return Ok(()) };
        let (natural_width, natural_height) = (picture.size.width(), picture.size.height());
        let (width, height) = match (width, height) {
            (Some(width), None) => (width, natural_height * (width / natural_width)),
            (None, Some(height)) => (natural_width * (height / natural_height), height),
            _ => (width.unwrap_or(natural_width), height.unwrap_or(natural_height)),
        };
        let area = NonZeroRect::from_xywh(x.unwrap_or(0.0), y.unwrap_or(0.0), width, height);
        if let Some(group) =
            area.and_then(|area| self.fit_picture(element, frame, picture, area, frame.style.is_visible))
        {
            let id = self.id(element, frame);
            out.push(self.tree.node(Group { id, ..group }));
        }
        Ok(())
    }

    /// Places a picture in an area, by the element's `preserveAspectRatio`.
    pub(super) fn fit_picture(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        Embedded { content, size, .. }: Embedded,
        area: NonZeroRect,
        is_visible: bool,
    ) -> Option<Group> {
        let AspectRatio { align, slice, .. } =
            self.attribute(element, Attr::PreserveAspectRatio).unwrap_or_default();
        let at_full_height = area.height() * size.width() / size.height();
        let [width, height] = match align {
            Align::None => [area.width(), area.height()],
            _ if at_full_height != area.width() && (at_full_height > area.width()) == slice => {
                [at_full_height, area.height()]
            }
            _ => [area.width(), area.width() * size.height() / size.width()],
        };
        let [x, y] = aligned(align, [area.x(), area.y()], [area.width() - width, area.height() - height]);
        let shown = NonZeroRect::from_xywh(x, y, width, height)?;
        let fit =
            Transform::from_row(shown.width() / size.width(), 0.0, 0.0, shown.height() / size.height(), x, y);
        let image = Image { size, content, is_visible, is_pixelated: frame.style.is_pixelated };
        let group = Group::of([Node::Image(Rc::new(image))]).transformed(fit);
        if !slice {
            return Some(group);
        }
        let cropped = Group::of([self.tree.node(group)]).clipped(Clip::to_rect(area));
        Some(Group { role: Role::Cropped(area.to_rect()), ..cropped })
    }

    /// What an element's `href` shows. It warns if that cannot be read.
    pub(super) fn embedded(&mut self, element: Element<'a>) -> Loaded<Option<Embedded>> {
        self.spend_segments(4)?;
        if let Some(known) = self.shared.images.get(&element.id()) {
            known.iter().try_for_each(|known| self.budget().spend(known.cost))?;
            return Ok(known.clone());
        }
        let picture = element
            .href()
            .map(|url| self.picture_or_warning(element, &joined(element.markup().url, url)))
            .transpose()?
            .flatten();
        Ok(self.shared.images.entry(element.id()).or_insert(picture).clone())
    }

    /// As [`embedded`](Self::embedded), for a `url()` in an element's style.
    pub(super) fn css_image(&mut self, element: Element<'a>, url: &Rc<str>) -> Loaded<Option<Embedded>> {
        let address = self.shared.keep(url);
        if let Some(known) = self.shared.css_images.get(&address) {
            known.iter().try_for_each(|known| self.budget().spend(known.cost))?;
            return Ok(known.clone());
        }
        let picture = self.picture_or_warning(element, url)?;
        Ok(self.shared.css_images.entry(address).or_insert(picture).clone())
    }

    fn picture_or_warning(&mut self, element: Element<'a>, url: &str) -> Loaded<Option<Embedded>> {
        match self.read_picture(element, url) {
            Err(error) if !matches!(error, LoadError::Limit(_)) => {
                self.warn_of_image(element, WarningKind::Image, format!("image {error}"));
                Ok(None)
            }
            read => read.map(Some),
        }
    }

    /// The content tells the format: media types and extensions are often wrong.
    fn read_picture(&mut self, element: Element<'a>, url: &str) -> Loaded<Embedded> {
        let (bytes, name) = (self.resources.fetch(url, self.nesting)?, name_of(url));
        let picture = match image::guess_format(&bytes) {
            Ok(
                ImageFormat::Png
                | ImageFormat::Jpeg
                | ImageFormat::Gif
                | ImageFormat::WebP
                | ImageFormat::Bmp
                | ImageFormat::Ico,
            ) => self.read_raster(element, &name, &bytes),
            Ok(ImageFormat::Avif) => {
                Err(LoadError::Resource("AVIF is not supported; convert it to PNG".into()))
            }
            _ => self.read_svg(element, &name, &bytes),
        };
        picture.map_err(|error| match error {
            LoadError::Limit(_) => error,
            LoadError::UnknownFormat => LoadError::Resource(format!(
                "{name} is not drawn: it is not PNG, JPEG, GIF, WebP, BMP, ICO or SVG"
            )),
            _ => LoadError::Resource(format!("{name} is not drawn: {error}")),
        })
    }

    fn read_raster(&mut self, element: Element<'a>, name: &str, bytes: &[u8]) -> Loaded<Embedded> {
        let raster = self.resources.rasters.borrow_mut().add(bytes)?;
        if let Some(why) = raster.profile_fault {
            let message = format!("the colour profile of image {name} is not applied: {why}");
            self.warn_of_image(element, WarningKind::Image, message);
        }
        let size = Size::from_wh(raster.pixmap.width() as f32, raster.pixmap.height() as f32);
        let size = size.ok_or_else(|| LoadError::Resource("it has no pixels".into()))?;
        let content = Picture::Raster(raster.pixmap);
        Ok(Embedded { content, size, states_size: true, keeps_shape: false, cost: Cost::NOTHING })
    }

    fn read_svg(&mut self, element: Element<'a>, name: &str, bytes: &[u8]) -> Loaded<Embedded> {
        let (nesting, limits, before) =
            (self.nesting.inner()?, &self.resources.options.limits, self.budget().spent());
        let (mut text, mut mended) = (read_text(bytes, limits)?, String::new());
        self.budget().spend_bytes(text.len())?;
        if !text.trim_start().starts_with('<') {
            return Err(LoadError::UnknownFormat);
        }
        let xml = markup::read(&mut text, &mut mended, limits)?;
        let markup = Markup::new(&xml)?;
        let root = markup.root();
        let states_size = [Attr::Width, Attr::Height]
            .iter()
            .any(|&side| root.attribute(side).is_some_and(|it| !it.contains('%')));
        let keeps_shape =
            root.has(Attr::ViewBox) && root.attribute(Attr::PreserveAspectRatio) != Some("none");
        let drawing = drawing(&markup, self.resources, self.tree, nesting)?;
        for warning in drawing.warnings {
            self.warn_of_image(element, warning.kind, format!("in image {name}: {}", warning.message));
        }
        let content = Picture::Svg(self.tree.add(Group::of(drawing.nodes)));
        let cost = self.budget().spent().since(before);
        Ok(Embedded { content, size: drawing.size, states_size, keeps_shape, cost })
    }

    fn warn_of_image(&mut self, element: Element<'a>, kind: WarningKind, message: String) {
        self.warn(element, Finding { location: element.location(), kind, message });
    }
}
