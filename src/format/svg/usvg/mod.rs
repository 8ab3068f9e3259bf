//! For programs that parse their files with `usvg` themselves: its tree as ours.

mod parser_log;
mod primitives;

use std::collections::HashMap;
use std::rc::Rc;

use usvg::{ImageKind, ImageRendering};

use super::Loaded;
use super::budget::{Budget, Cost};
use super::lower::{self, Subject};
use super::tree::*;
use crate::format::load::Images;
use crate::format::{Document, LoadError, LoadOptions, Warning, WarningKind};
use crate::{Cap, Color, FillRule, Join, MaskKind, Spread};
pub use parser_log::ParserLog;

impl Document {
    /// Converts a tree that you parsed yourself. Of the options, only the limits apply.
    ///
    /// `usvg` computes with the platform's trigonometry, so such a picture may differ between platforms.
    pub fn from_usvg(tree: &usvg::Tree, options: &LoadOptions) -> Result<Self, LoadError> {
        let (budget, images) = (Budget::new(&options.limits), Images::new(&options.limits));
        let mut importer =
            Importer { tree: Tree::default(), budget, images, tiles: HashMap::new(), warnings: Vec::new() };
        let nodes = importer.nodes(tree.root())?;
        let size = kurbo::Size::new(tree.size().width().into(), tree.size().height().into());
        let subject =
            Subject { nodes: &nodes, place: Place::default(), size, background: Color::TRANSPARENT };
        let scene = lower::scene(&importer.tree, &subject, &importer.budget)?;
        Ok(Self {
            scene,
            size,
            warnings: importer.warnings,
            notes: Vec::new(),
            fonts: Vec::new(),
            boxes: None,
        })
    }
}

struct Importer {
    tree: Tree,
    budget: Budget,
    images: Images,
    /// By the address of their content.
    tiles: HashMap<*const usvg::Group, GroupId>,
    warnings: Vec<Warning>,
}

impl Importer {
    fn nodes(&mut self, group: &usvg::Group) -> Loaded<Nodes> {
        let mut nodes = Vec::new();
        for node in group.children() {
            nodes.push(match node {
                usvg::Node::Group(group) => Node::Group(self.group(group)?),
                usvg::Node::Text(text) => Node::Group(self.group(text.flattened())?),
                usvg::Node::Path(path) => Node::Shape(self.shape(path)?.into()),
                usvg::Node::Image(image) => match self.image(image)? {
                    Some(image) => Node::Image(image.into()),
                    None => self.tree.node(Group::of([])),
                },
            });
        }
        Ok(nodes.into())
    }

    fn group(&mut self, group: &usvg::Group) -> Loaded<GroupId> {
        let layer = group.should_isolate().then(|| self.layer(group)).transpose()?.map(Box::new);
        let group = Group { layer, ..Group::of(self.nodes(group)?).transformed(group.transform()) };
        Ok(self.tree.add(group))
    }

    fn layer(&mut self, group: &usvg::Group) -> Loaded<Layer> {
        // Both print the names of CSS.
        let blend_mode = group.blend_mode().to_string().parse().unwrap_or_default();
        let mut layer = Layer { opacity: group.opacity().get(), blend_mode, ..Layer::PLAIN };
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            self.budget.spend(Cost::segments(1))?;
            layer.clips.push(Clip { transform: clip.transform(), content: self.nodes(clip.root())? });
        }
        for mask in std::iter::successors(group.mask(), |mask| mask.mask()) {
            self.budget.spend(Cost::segments(4))?;
            layer.masks.push(Mask {
                region: mask.rect(),
                kind: if mask.kind() == usvg::MaskType::Alpha {
                    MaskKind::Alpha
                } else {
                    MaskKind::Luminance
                },
                is_linear: mask.color_interpolation() == usvg::ColorInterpolation::LinearRGB,
                transform: Transform::identity(),
                content: self.nodes(mask.root())?,
            });
        }
        for source in group.filters() {
            let filter = layer.filter.get_or_insert_with(|| Filter::new().into());
            let weight = filter.weight;
            primitives::add(filter, source, |content| self.nodes(content))?;
            self.budget.spend(Cost::segments(filter.weight - weight))?;
        }
        Ok(layer)
    }

    fn shape(&mut self, path: &usvg::Path) -> Loaded<Shape> {
        self.budget.spend(Cost::segments(path.data().len()))?;
        let fill = path.fill().map(|fill| -> Loaded<Fill> {
            let rule =
                if fill.rule() == usvg::FillRule::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero };
            Ok(Fill { ink: Ink::new(self.paint(fill.paint())?, fill.opacity().get()), rule })
        });
        let stroke = path.stroke().map(|stroke| -> Loaded<Stroke> {
            let ink = Ink::new(self.paint(stroke.paint())?, stroke.opacity().get());
            Ok(Stroke { ink, pen: pen(stroke), is_non_scaling: false })
        });
        Ok(Shape {
            id: None,
            outline: Outline::new(path.data().clone()),
            fill: fill.transpose()?,
            stroke: stroke.transpose()?,
            is_visible: path.is_visible(),
            is_stroked_first: path.paint_order() == usvg::PaintOrder::StrokeAndFill,
            is_hard_edged: !path.rendering_mode().use_shape_antialiasing(),
        })
    }

    fn paint(&mut self, paint: &usvg::Paint) -> Loaded<Paint> {
        Ok(match paint {
            usvg::Paint::Color(color) => Paint::Color(opaque(*color)),
            usvg::Paint::LinearGradient(it) => {
                gradient(it, |_| Gradient::linear([it.x1(), it.y1(), it.x2(), it.y2()]))
            }
            usvg::Paint::RadialGradient(it) => gradient(it, |spread| {
                Gradient::radial([it.fx(), it.fy(), it.fr().get()], [it.cx(), it.cy(), it.r().get()], spread)
            }),
            usvg::Paint::Pattern(pattern) => {
                let address = std::ptr::from_ref(pattern.root());
                let content =
                    self.tiles.get(&address).copied().map_or_else(|| self.group(pattern.root()), Ok)?;
                self.tiles.insert(address, content);
                let (tile, transform) = (pattern.rect(), pattern.transform());
                let (is_tile_in_box, is_content_in_box, view_box) = (false, false, None);
                Paint::Pattern(Rc::new(Pattern {
                    tile,
                    is_tile_in_box,
                    is_content_in_box,
                    view_box,
                    transform,
                    content,
                }))
            }
        })
    }

    fn image(&mut self, image: &usvg::Image) -> Loaded<Option<Image>> {
        use ImageKind::{GIF, JPEG, PNG, SVG, WEBP};
        use ImageRendering::{CrispEdges, OptimizeSpeed, Pixelated};
        self.budget.spend(Cost::segments(4))?;
        let content = match image.kind() {
            _ if !image.is_visible() => return Ok(None),
            SVG(tree) => Picture::Svg(self.group(tree.root())?),
            PNG(bytes) | JPEG(bytes) | GIF(bytes) | WEBP(bytes) => match self.images.decode(bytes) {
                Ok(pixmap) => Picture::Raster(pixmap),
                Err(error @ LoadError::Limit(_)) => return Err(error),
                Err(error) => {
                    let warning =
                        Warning { kind: WarningKind::Image, message: error.to_string(), line: None };
                    self.warnings.extend((!self.warnings.contains(&warning)).then_some(warning));
                    return Ok(None);
                }
            },
        };
        let is_pixelated = matches!(image.rendering_mode(), OptimizeSpeed | CrispEdges | Pixelated);
        Ok(Some(Image { size: image.size(), content, is_visible: true, is_pixelated }))
    }
}

fn opaque(color: usvg::Color) -> Color {
    Color::rgb(color.red, color.green, color.blue)
}

fn gradient(source: &usvg::BaseGradient, shape: impl FnOnce(Spread) -> crate::Gradient) -> Paint {
    let spread = match source.spread_method() {
        usvg::SpreadMethod::Pad => Spread::Pad,
        usvg::SpreadMethod::Reflect => Spread::Reflect,
        usvg::SpreadMethod::Repeat => Spread::Repeat,
    };
    let stop = |it: &usvg::Stop| Stop {
        offset: it.offset().get(),
        color: opaque(it.color()),
        opacity: it.opacity().get(),
    };
    let stops: Vec<Stop> = source.stops().iter().map(stop).collect();
    let mixes_light = source.color_interpolation() == usvg::ColorInterpolation::LinearRGB;
    let colors = Gradient::with_stops(shape(spread), &stops, mixes_light).spread(spread);
    Paint::Gradient(Rc::new(Gradient { colors, transform: source.transform(), is_in_box: false }))
}

fn pen(stroke: &usvg::Stroke) -> crate::Stroke {
    let cap = match stroke.linecap() {
        usvg::LineCap::Butt => Cap::Butt,
        usvg::LineCap::Round => Cap::Round,
        usvg::LineCap::Square => Cap::Square,
    };
    let join = match stroke.linejoin() {
        usvg::LineJoin::Miter => Join::Miter,
        usvg::LineJoin::MiterClip => Join::MiterClip,
        usvg::LineJoin::Round => Join::Round,
        usvg::LineJoin::Bevel => Join::Bevel,
    };
    let dashes = stroke.dasharray().unwrap_or_default().iter().copied().map(f64::from);
    let pen = crate::Stroke::new(stroke.width().get().into()).cap(cap).join(join);
    pen.miter_limit(stroke.miterlimit().get().into()).dashes(dashes, stroke.dashoffset().into())
}
