//! The outermost `<svg>`: the size of the image, and its background.

use std::cell::Cell;

use kurbo::Affine;

use super::frame::Purpose;
use super::{Builder, Frame, Wrap};
use crate::Color;
use crate::format::svg::css::{
    Clipping, Context, Corners, Length, Masking, Paint, Screen, Style, Value, Viewport,
};
use crate::format::svg::markup::{Attr, Element, Markup};
use crate::format::svg::resources::{Nesting, Resources};
use crate::format::svg::tree::{
    BoxKind, Clip, Group, Ink, Node, Nodes, Outline, Rect, Shape, Size, Transform, Tree, ViewBox, rect,
};
use crate::format::svg::{ColorScheme, Loaded, Settings, stack};
use crate::format::{FontChoice, LoadError, Warning};

/// What percentages are of, until the content has given the image a size.
const UNKNOWN_SIDE: f64 = 100.0;
/// In pixels, unless the root states a size.
const REM: f64 = 16.0;
/// An image's background is a rectangle this many times the size of its `viewBox`, to fill a frame of any shape.
const BACKGROUND_REACH: f64 = 1024.0;

/// A whole file, built.
pub struct Drawing {
    pub nodes: Nodes,
    /// In pixels.
    pub size: Size,
    /// Under the whole page. That of an embedded file is among its nodes.
    pub background: Color,
    pub fonts: Vec<FontChoice>,
    pub warnings: Vec<Warning>,
}

/// A size that comes from the CSS or from the content is known only afterwards, and both may depend on
/// it. A first attempt then ends with that size, for the second to start from.
enum Attempt {
    Done(Drawing),
    Outdated(kurbo::Size),
}

pub fn drawing(
    markup: &Markup<'_>,
    resources: &Resources<'_>,
    tree: &mut Tree,
    nesting: Nesting,
) -> Loaded<Drawing> {
    let (spent, mut known_size) = (resources.budget.spent(), None);
    loop {
        let screen = screen(markup, &resources.options.svg, known_size);
        match Builder::new(markup, resources, tree, nesting, screen)?.attempt(known_size)? {
            Attempt::Done(drawing) => return Ok(drawing),
            Attempt::Outdated(size) => known_size = Some(size),
        }
        resources.budget.rewind(spent);
    }
}

/// One element of a file that holds several glyphs, without the transforms of those round it.
pub fn part(
    markup: &Markup<'_>,
    resources: &Resources<'_>,
    tree: &mut Tree,
    nesting: Nesting,
    id: &str,
) -> Loaded<(Nodes, Vec<Warning>)> {
    let element =
        markup.with_id(id).ok_or_else(|| LoadError::Svg(format!("no element has the id {id:?}")))?;
    let (screen, mut nodes) = (screen(markup, &resources.options.svg, None), Vec::new());
    let viewport = Viewport::new(screen.size);
    let mut builder = Builder::new(markup, resources, tree, nesting, screen)?;
    let outer = builder.frame_around(element, &builder.outermost_frame(viewport))?;
    stack::run(builder.element(element, &outer, &mut nodes))?;
    Ok((nodes.into(), builder.warnings.into_vec()))
}

/// Unless it is known, the size is taken from the root's attributes.
fn screen(markup: &Markup<'_>, settings: &Settings, known_size: Option<kurbo::Size>) -> Screen {
    let root = markup.root();
    let view_box = root.attribute(Attr::ViewBox).and_then(|text| text.parse::<svgtypes::ViewBox>().ok());
    let size = view_box.map_or((UNKNOWN_SIDE, UNKNOWN_SIDE), |view_box| (view_box.w, view_box.h)).into();
    let (dpi, font_size, prefers_dark) =
        (settings.dpi, settings.font_size, settings.color_scheme == ColorScheme::Dark);
    let screen = Screen { size, dpi, prefers_dark, font_size, root_font_size: Cell::new(REM) };
    let style = &Style::initial(Length::of_pixels(font_size.into()));
    let context =
        Context { screen: &screen, markup, viewport: size, style, allows_unitless: true, is_html: false };
    let side = |name| context.length(Value::parse_list(root.attribute(name)?).ok()?.first()?, None).ok();
    let stated =
        kurbo::Size::new(side(Attr::Width).unwrap_or(size.width), side(Attr::Height).unwrap_or(size.height));
    Screen { size: known_size.unwrap_or(stated), ..screen }
}

impl<'a> Builder<'a> {
    fn attempt(mut self, known_size: Option<kurbo::Size>) -> Loaded<Attempt> {
        let (root, assumed) = (self.markup.root(), self.cascade.screen.size);
        let view_box = self.view_box(root);
        let outer = self.outermost_frame(view_box.map_or(Viewport::new(assumed), |(_, viewport)| viewport));
        let mut frame = self.enter(root, "", &outer)?;
        // Without a `viewBox`, a percentage is of nothing, and the side reaches as far as the content.
        let stated = self
            .sides(root, &frame)
            .map(|side| side.filter(|it| view_box.is_some() || it.percentage().is_none()));
        let fallback = known_size.unwrap_or((UNKNOWN_SIDE, UNKNOWN_SIDE).into());
        let mut size = size_of(stated, view_box.map(|(view_box, _)| view_box), fallback)?;
        let is_open = view_box.is_none() && known_size.is_none() && stated.contains(&None);
        let is_outdated =
            |found: kurbo::Size| known_size.is_none() && (found - assumed).to_vec2().hypot2() > 1e-4;
        let found = |size: Size| {
            let side = |at: usize, own: f32| {
                stated[at].filter(|_| view_box.is_none()).map_or(own.into(), |it| it.pixels)
            };
            kurbo::Size::new(side(0, size.width()), side(1, size.height()))
        };
        if !is_open && is_outdated(found(size)) {
            return Ok(Attempt::Outdated(found(size)));
        }

        if view_box.is_none() {
            frame.viewport.single = [size.width(), size.height()];
        }
        let background = frame.style.background.or_current(frame.style.color);
        let background = if frame.style.is_displayed() { background } else { Color::TRANSPARENT };
        let mut content = Vec::new();
        // The colour of such a file has to lie under its images, and outside its corners.
        let is_decorated = frame.style.background_images.is_some() || frame.style.corners() != Corners::SHARP;
        if self.nesting.is_embedded() && background.a > 0 && !is_open && !is_decorated {
            content.extend(backdrop(view_box.map(|(view_box, _)| view_box), &frame, background));
        }
        let fit = view_box.map(|(view_box, _)| view_box.fit(size)).unwrap_or_default();
        self.magnify(&mut frame, fit);
        let nodes = stack::run(self.root(&frame, fit, content))?;
        if is_open {
            let reach = stack::run(self.tree.page_box(&nodes, Transform::identity(), BoxKind::Object));
            size = reach.and_then(|reach| Size::from_wh(reach.right(), reach.bottom())).unwrap_or(size);
            if stated != [None; 2] || is_outdated(found(size)) || background.a > 0 {
                return Ok(Attempt::Outdated(found(size)));
            }
        }
        let nodes = if is_decorated && frame.style.is_displayed() {
            self.decorated(&frame.style, size, background, nodes)?
        } else {
            nodes
        };
        let (fonts, warnings) = (self.typesetter.into_choices(), self.warnings.into_vec());
        Ok(Attempt::Done(Drawing { nodes, size, background, fonts, warnings }))
    }

    /// Rounds the corners of the content, and lays it over the background, which fills the page all the same.
    fn decorated(&mut self, style: &Style, size: Size, color: Color, content: Nodes) -> Loaded<Nodes> {
        let area = size.to_non_zero_rect(0.0, 0.0);
        let (page, mut nodes) = (rect(area), Vec::new());
        if self.nesting.is_embedded() && color.a > 0 {
            nodes.push(Node::Shape(
                Shape::filled(Outline::of_rect(area.to_rect()), Ink::of_color(color)).into(),
            ));
        }
        nodes.extend(self.background_images(self.markup.root(), style, |_| page)?);
        let is_rounded = style.corners() != Corners::SHARP;
        match self.rounded(page, style.corners().radii(page.size(), page.size()))?.filter(|_| is_rounded) {
            Some(outline) => nodes.push(self.tree.node(Group::of(content).clipped(Clip::to(outline)))),
            None => nodes.extend_from_slice(&content),
        }
        Ok(nodes.into())
    }

    /// What the root inherits.
    fn outermost_frame(&self, viewport: Viewport) -> Frame {
        Frame {
            style: self.cascade.initial_style(),
            viewport,
            context: [Paint::None; 2],
            purpose: if self.nesting.is_embedded() { Purpose::Resource } else { Purpose::Original },
            is_in_clip: false,
            depth: 0,
            listed_transform: Affine::IDENTITY,
            magnification: Transform::identity(),
        }
    }

    /// CSS comes before the attributes, unless it only says how the image fits into a page.
    fn sides(&mut self, root: Element<'a>, frame: &Frame) -> [Option<Length>; 2] {
        [(frame.style.width, Attr::Width), (frame.style.height, Attr::Height)].map(|(css, name)| {
            css.filter(|length| length.percentage().is_none())
                .or_else(|| self.lengths(root, frame, name).first().copied())
        })
    }

    /// `fit` is from the root's `viewBox` to pixels.
    async fn root(&mut self, frame: &Frame, fit: Transform, mut content: Vec<Node>) -> Loaded<Nodes> {
        let (root, mut nodes) = (self.markup.root(), Vec::new());
        self.audit_file();
        if !frame.style.is_displayed() || !self.passes_conditions(root) {
            return Ok(nodes.into());
        }
        self.audit_root(root, frame);
        let page = Frame { viewport: Viewport::new(self.cascade.screen.size), ..frame.clone() };
        let Some(own) = self.transform(root, &page, None) else { return Ok(nodes.into()) };
        self.children(root, frame, &mut content).await?;
        // Shapes and images are laid on the page, and not in the `viewBox`.
        let is_boxed = matches!(frame.style.clip_path, Some(Clipping::Shape(..)))
            || matches!(frame.style.mask, Some(Masking::Images(_)));
        let group = if is_boxed {
            Group::of([self.tree.node(Group::of(content).transformed(fit))]).transformed(own)
        } else {
            Group::of(content).transformed(own.pre_concat(fit))
        };
        self.add_group(root, frame, group, Wrap::IfNeeded, &mut nodes).await?;
        Ok(nodes.into())
    }
}

/// With a `viewBox`, a side that is not stated follows from the other. Without one it is the fallback's.
fn size_of(stated: [Option<Length>; 2], view_box: Option<ViewBox>, fallback: kurbo::Size) -> Loaded<Size> {
    let natural = view_box
        .map_or([fallback.width as f32, fallback.height as f32], |it| [it.rect.width(), it.rect.height()]);
    let [width, height] = [0, 1].map(|at| {
        stated[at].map(|side| side.percentage().map_or(side.single(), |share| natural[at] * (share / 100.0)))
    });
    let (width, height) = match (width, height, view_box) {
        (Some(width), None, Some(_)) => (width, natural[1] * width / natural[0]),
        (None, Some(height), Some(_)) => (natural[0] * height / natural[1], height),
        _ => (width.unwrap_or(natural[0]), height.unwrap_or(natural[1])),
    };
    Size::from_wh(width, height).ok_or_else(|| {
        LoadError::Svg("the <svg> element's width, height or viewBox is not a size over zero".into())
    })
}

fn backdrop(view_box: Option<ViewBox>, frame: &Frame, color: Color) -> Option<Node> {
    let corner = view_box.map_or((0.0, 0.0), |it| (f64::from(it.rect.x()), f64::from(it.rect.y())));
    let reach = frame.viewport.exact.max_side() * BACKGROUND_REACH;
    let area = kurbo::Rect::from_origin_size(corner, frame.viewport.exact).inflate(reach, reach);
    let outline =
        Outline::of_rect(Rect::from_ltrb(area.x0 as f32, area.y0 as f32, area.x1 as f32, area.y1 as f32)?);
    Some(Node::Shape(Shape::filled(outline, Ink::of_color(color)).into()))
}
