//! The outermost `<svg>`: the size of the image, and its background.

use std::cell::Cell;

use kurbo::{Rect, Size};
use usvg::roxmltree::Node;

use crate::Color;
use crate::format::FontChoice;
use crate::format::WarningKind::Unsupported;
use crate::format::svg::ColorScheme;
use crate::format::svg::css::{self, Computed, Entry, Length, Screen, Style, Value};
use crate::format::svg::markup::{SVG_NAMESPACE, view_box};
use crate::format::svg::warnings::{Location, Warnings};
use crate::format::svg::writer::{Frame, Job, Outcome, Purpose, Writer};

/// What `usvg` takes percentages of, until the content has given the image a size.
const UNKNOWN_SIDE: f64 = 100.0;
/// In pixels, unless the root states a size.
const REM: f64 = 16.0;
/// An image's background is a rectangle this many times the size of its `viewBox`, to fill a frame of any shape.
const BACKGROUND_REACH: f64 = 1024.0;

/// How the size of the image comes about.
struct Sides {
    /// What viewport units and media queries were computed against.
    assumed: Size,
    /// Without a `viewBox`, the sides that are stated. The others reach as far as the content.
    stated: [Option<f64>; 2],
}

pub struct Written {
    pub text: String,
    pub background: Color,
    pub fonts: Vec<FontChoice>,
    pub warnings: Warnings,
    sides: Sides,
}

impl Job<'_, '_> {
    /// `size` is that of the image, if an earlier try has found it.
    pub fn write(&self, size: Option<Size>) -> Outcome<Written> {
        let screen = screen(self, size);
        let mut writer = Writer::new(self, &screen)?;
        let (background, sides) = writer.root(size)?;
        let warnings = writer.audit.finish(self.markup);
        Ok(Written { text: writer.out.into_text(), background, fonts: writer.fonts.choices, warnings, sides })
    }
}

impl Written {
    /// The size of the image, given that of its tree.
    pub fn size(&self, tree: Size) -> Size {
        Size::new(self.sides.stated[0].unwrap_or(tree.width), self.sides.stated[1].unwrap_or(tree.height))
    }

    pub fn is_outdated_by(&self, size: Size) -> bool {
        let is_partly_stated = self.sides.stated[0].is_some() != self.sides.stated[1].is_some();
        is_partly_stated || (size - self.sides.assumed).to_vec2().hypot2() > 1e-4
    }
}

/// Unless it is known, the size is taken from the root's attributes.
fn screen(job: &Job<'_, '_>, size: Option<Size>) -> Screen {
    let (root, settings) = (job.markup.xml.root_element(), &job.options.svg);
    let natural = view_box(root).map_or(Size::new(UNKNOWN_SIDE, UNKNOWN_SIDE), |view_box| view_box.size());
    let screen = Screen {
        size: natural,
        dpi: settings.parser.dpi.into(),
        prefers_dark: settings.color_scheme == ColorScheme::Dark,
        font_size: settings.parser.font_size.into(),
        root_font_size: Cell::new(REM),
        read_inherited: Cell::new(false),
    };
    let context = Style::initial(&screen).context(&screen, natural);
    let side = |name| context.length(Value::parse_list(root.attribute(name)?).ok()?.first()?, None).ok();
    let stated = Size::new(side("width").unwrap_or(natural.width), side("height").unwrap_or(natural.height));
    Screen { size: size.unwrap_or(stated), ..screen }
}

impl Writer<'_, '_> {
    /// Writes the whole document.
    fn root(&mut self, size: Option<Size>) -> Outcome<(Color, Sides)> {
        let node = self.job.markup.xml.root_element();
        let style = Style::initial(self.screen);
        let viewport = view_box(node).map_or(self.screen.size, |view_box| view_box.size());
        let outer =
            Frame { style, viewport, purpose: Purpose::Original, is_drawn: true, instance: 0, depth: 0 };
        let frame = self.enter(node, "", &outer)?;
        self.audit_root(node, &frame);

        let placement = self.placement(node, &Frame { viewport: self.screen.size, ..frame.clone() })?;
        self.out.open("svg");
        self.out.attribute("xmlns", SVG_NAMESPACE);
        self.own_id(node, &frame).into_iter().for_each(|id| self.out.attribute("id", id));
        let mut stated = [None; 2];
        for (at, name) in ["width", "height"].into_iter().enumerate() {
            let mut length = self.side(node, &frame, name);
            if view_box(node).is_none() {
                length = length.filter(|length| length.percentage().is_none());
                stated[at] = length.as_ref().map(|length| length.pixels);
                length = length.or(size.map(|size| [size.width, size.height][at].into()));
            }
            length.into_iter().for_each(|length| self.out.attribute(name, length));
        }
        self.out.append(&placement);
        self.attributes(node, &frame, |_| true);
        self.properties(node, &frame, "");
        self.out.begin_content();
        let background = frame
            .style
            .own_color("background-color")
            .filter(|_| frame.is_drawn)
            .unwrap_or(Color::TRANSPARENT);
        if self.job.is_image && background.a > 0 {
            let reach = viewport.max_side() * BACKGROUND_REACH;
            let Rect { x0, y0, x1, y1 } = view_box(node).unwrap_or(viewport.to_rect()).inflate(reach, reach);
            let (data, fill) = (format!("M{x0} {y0}H{x1}V{y1}H{x0}Z"), css::hex(background));
            self.out
                .start("path", &[("d", &data), ("fill", &fill), ("fill-opacity", &1), ("stroke", &"none")]);
            self.out.close("path");
        }
        self.children(node, &frame)?;
        self.out.append(&self.copies.written);
        self.out.close("svg");
        Ok((background, Sides { assumed: self.screen.size, stated }))
    }

    /// CSS comes before the attribute, unless it only says how the image fits into a page.
    fn side(&mut self, node: Node<'_, '_>, frame: &Frame, name: &str) -> Option<Length> {
        match frame.style.own(name) {
            Some(Computed::Length(length)) if length.percentage().is_none() => Some(length.clone()),
            _ => self.lengths(node, frame, &node.attribute_node(name)?)?.into_iter().next(),
        }
    }

    fn audit_root(&mut self, node: Node<'_, '_>, frame: &Frame) {
        let instructions = self.job.markup.xml.root().children();
        for sheet in instructions.filter(|node| node.pi().is_some_and(|pi| pi.target == "xml-stylesheet")) {
            self.warn(
                node,
                frame,
                Location::of(sheet),
                Unsupported,
                "the style sheet of <?xml-stylesheet?> is not read".into(),
            );
        }
        for (location, rule) in std::mem::take(&mut self.cascade.sheets.ignored) {
            // A style sheet of fonts matters only to text.
            if !rule.contains("font") || self.job.markup.has_text(node) {
                self.warn(
                    node,
                    frame,
                    location,
                    Unsupported,
                    format!("CSS {rule} is not supported, and is ignored"),
                );
            }
        }
        for Entry { property, value, location } in &frame.style.entries {
            let name = match (property.name, value) {
                ("border-radius", Computed::Length(radius)) if radius.pixels > 0.0 => "border-radius",
                (name, Computed::Length(width)) if name.starts_with("padding") && width.pixels > 0.0 => {
                    "padding"
                }
                (name, Computed::Keyword("solid")) if name.starts_with("border") => "border",
                _ => continue,
            };
            self.warn(
                node,
                frame,
                *location,
                Unsupported,
                format!("{name} on the root is not supported, and is ignored"),
            );
        }
    }
}
