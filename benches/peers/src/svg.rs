//! Drawings from SVG files of solid colours.

use std::path::{Path, PathBuf};

use isopix::Color;
use isopix::kurbo::{Affine, BezPath, Cap, Join, Point, Stroke};
use usvg::tiny_skia_path::{self, PathSegment};

use crate::Result;
use crate::drawing::{Brush, Drawing, Item, Outline};

const SCENES: [(&str, Option<u32>); 6] = [
    ("tiger", Some(1600)),
    ("counties", None),
    ("world", None),
    ("small-triangles", None),
    ("opaque-polygons", None),
    ("translucent-polygons", None),
];

pub fn benchmark_scenes(corpus: &Path, name_part: &str) -> Result<Vec<Drawing>> {
    let load_scene = |&(name, width): &(&str, Option<u32>)| {
        let drawing = load(&corpus.join(format!("scenes/{name}.svg")), width)?;
        Ok(drawing.ok_or(format!("{name} needs more than solid colours"))?)
    };
    SCENES.iter().filter(|(name, _)| name.contains(name_part)).map(load_scene).collect()
}

pub fn charts(corpus: &Path, name_part: &str) -> Result<Vec<Drawing>> {
    let load_chart = |file: &PathBuf| {
        Ok(load(file, Some(1600))?.ok_or(format!("{} needs more than solid colours", file.display()))?)
    };
    files_in(&corpus.join("charts"), name_part)?.iter().map(load_chart).collect()
}

/// The SVG files of a folder whose paths hold `part`, in order.
pub fn files_in(folder: &Path, part: &str) -> Result<Vec<PathBuf>> {
    let entries = std::fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut files = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension() == Some("svg".as_ref()) && file.to_string_lossy().contains(part));
    files.sort();
    Ok(files)
}

pub fn parse(file: &Path) -> Result<usvg::Tree> {
    let bytes = std::fs::read(file).map_err(|error| format!("{}: {error}", file.display()))?;
    Ok(usvg::Tree::from_data(&bytes, &usvg::Options::default(), &usvg::Resolvers::default())?)
}

/// `None` if the file needs anything but solid colours, group opacity and clips of one path.
pub fn load(file: &Path, width: Option<u32>) -> Result<Option<Drawing>> {
    let tree = parse(file)?;
    let sides = [tree.size().width(), tree.size().height()].map(f64::from);
    let scale = width.map_or(1.0, |width| f64::from(width) / sides[0]);
    let name = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let mut drawing =
        Drawing { name, size: sides.map(|side| (side * scale).round() as u32), items: Vec::new() };
    Ok(add_group(tree.root(), Affine::scale(scale), &mut drawing.items).map(|()| drawing))
}

fn add_group(group: &usvg::Group, outer: Affine, items: &mut Vec<Item>) -> Option<()> {
    let is_plain =
        group.mask().is_none() && group.filters().is_empty() && group.blend_mode() == usvg::BlendMode::Normal;
    is_plain.then_some(())?;
    let transform = outer * affine(group.transform());
    // A single draw never overlaps itself, so it fades without a layer.
    let is_single = matches!(group.children(), [usvg::Node::Path(path)] if path.fill().is_none() || path.stroke().is_none());
    let has_layer = group.opacity().get() < 1.0 && !is_single;
    let fading = if has_layer { usvg::Opacity::ONE } else { group.opacity() };
    items.extend(has_layer.then(|| Item::PushOpacity(group.opacity().get())));
    if let Some(clip) = group.clip_path() {
        let ([usvg::Node::Path(path)], None) = (clip.root().children(), clip.clip_path()) else {
            return None;
        };
        items.push(Item::PushClip(outline(path, transform * affine(clip.transform()))));
    }
    for node in group.children() {
        match node {
            usvg::Node::Group(group) => add_group(group, transform, items)?,
            usvg::Node::Path(path) => add_path(path, transform, fading, items)?,
            _ => return None,
        }
    }
    items.extend(group.clip_path().map(|_| Item::PopClip));
    items.extend(has_layer.then_some(Item::PopOpacity));
    Some(())
}

fn add_path(
    path: &usvg::Path,
    transform: Affine,
    fading: usvg::Opacity,
    items: &mut Vec<Item>,
) -> Option<()> {
    if let Some(fill) = path.fill() {
        items.push(Item::Fill(outline(path, transform), brush(fill.paint(), fill.opacity() * fading)?));
    }
    if let Some(stroke) = path.stroke() {
        items.push(Item::Stroke(
            outline(path, transform),
            style(stroke),
            brush(stroke.paint(), stroke.opacity() * fading)?,
        ));
    }
    Some(())
}

fn brush(paint: &usvg::Paint, opacity: usvg::Opacity) -> Option<Brush> {
    let usvg::Paint::Color(color) = paint else { return None };
    Some(Brush::Solid(Color::rgba(color.red, color.green, color.blue, opacity.to_u8())))
}

fn style(stroke: &usvg::Stroke) -> Stroke {
    let cap = match stroke.linecap() {
        usvg::LineCap::Butt => Cap::Butt,
        usvg::LineCap::Round => Cap::Round,
        usvg::LineCap::Square => Cap::Square,
    };
    let join = match stroke.linejoin() {
        usvg::LineJoin::Miter | usvg::LineJoin::MiterClip => Join::Miter,
        usvg::LineJoin::Round => Join::Round,
        usvg::LineJoin::Bevel => Join::Bevel,
    };
    let dashes = stroke.dasharray().unwrap_or_default().iter().map(|&length| f64::from(length));
    Stroke::new(stroke.width().get().into())
        .with_caps(cap)
        .with_join(join)
        .with_miter_limit(stroke.miterlimit().get().into())
        .with_dashes(stroke.dashoffset().into(), dashes)
}

fn outline(source: &usvg::Path, transform: Affine) -> Outline {
    let point = |p: tiny_skia_path::Point| Point::new(p.x.into(), p.y.into());
    let mut path = BezPath::new();
    for segment in source.data().segments() {
        match segment {
            PathSegment::MoveTo(to) => path.move_to(point(to)),
            PathSegment::LineTo(to) => path.line_to(point(to)),
            PathSegment::QuadTo(a, to) => path.quad_to(point(a), point(to)),
            PathSegment::CubicTo(a, b, to) => path.curve_to(point(a), point(b), point(to)),
            PathSegment::Close => path.close_path(),
        }
    }
    Outline {
        path,
        transform,
        even_odd: source.fill().is_some_and(|fill| fill.rule() == usvg::FillRule::EvenOdd),
    }
}

fn affine(t: usvg::Transform) -> Affine {
    Affine::new([t.sx, t.ky, t.kx, t.sy, t.tx, t.ty].map(f64::from))
}
