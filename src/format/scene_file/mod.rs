//! The JSON scene file: pixel primitives, region fills and antialiased paths, drawn in order.
//!
//! [`Document`](super::Document) reads one from a path or from bytes, as it reads SVG. This module
//! is for text that is in memory, for writing scene files, and for tracing them.
//!
//! ```
//! use isopix::format::{LoadOptions, scene_file::SceneFile};
//!
//! let text = r#"{"width": 9, "height": 5, "draw": [{"op": "line", "from": [0, 0], "to": [8, 4]}]}"#;
//! let scene = SceneFile::parse(text)?.to_scene(&LoadOptions::new())?;
//! assert_eq!(scene.render()?.pixel(8, 4), [0, 0, 0, 255]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod build;
mod error;
mod json;
mod model;
mod operation;
mod path_data;
mod transform;
mod values;

use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use serde::{Deserialize, Serialize};

use super::load::{Images, has_orientation};
use super::{LoadError, LoadOptions, Warning, WarningKind};
use crate::scene::{Command, Figure, PixelFigure};
use crate::support::draw_work::DrawWork;
use crate::{Antialias, Color, ImagePaint, Limit, RenderOptions, Scene};
use build::{Builder, Tracer};
pub use error::Error;
use json::{Node, Value};
use model::{Root, VERSION};
use operation::Method;
pub use operation::Operation;

/// A scene file whose syntax, names and values have been checked.
#[derive(Clone, Debug)]
pub struct SceneFile {
    root: Root,
    image_line: usize,
    /// The line that each operation starts on.
    op_lines: Vec<usize>,
}

impl SceneFile {
    /// Reads a scene file's text. It opens no file.
    ///
    /// # Errors
    /// The first mistake, with its line. For an unknown name it gives the nearest valid one.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let tree = Node::parse(text)?;
        // Asked first, because a later version's fields would otherwise be reported as misspelt.
        if let Some(&Node { line, value: Value::Number(version) }) = tree.get("version")
            && version > VERSION.into()
        {
            let message = format!(
                "the file is version {version}, but this isopix reads version {VERSION}; upgrade isopix"
            );
            return Err(Error::new(message).on_line(line));
        }
        let root = Root::deserialize(&tree)?;
        for (name, side) in [("width", root.width), ("height", root.height)] {
            if side.is_none() && root.image.is_none() {
                return Err(Error::new(format!(
                    "the field {name:?} is missing, and there is no \"image\" to take it from"
                )));
            }
        }
        let op_lines = match tree.get("draw").map(|draw| &draw.value) {
            Some(Value::List(ops)) => ops.iter().map(|op| op.line).collect(),
            _ => Vec::new(),
        };
        Ok(Self { root, image_line: tree.get("image").map_or(1, |image| image.line), op_lines })
    }

    /// The JSON Schema of scene files.
    pub fn schema() -> String {
        let settings =
            SchemaSettings::draft2020_12().with_transform(RecursiveTransform(values::add_integer_range));
        format!("{:#}\n", settings.into_generator().into_root_schema_for::<Root>().as_value())
    }

    /// The file as text, with one operation a line.
    pub fn to_json(&self) -> String {
        let json = serde_json::to_value(self).expect("every key is a string");
        let fields = json.as_object().into_iter().flatten().map(|(key, value)| match value.as_array() {
            Some(ops) if !ops.is_empty() => {
                let lines: Vec<_> = ops.iter().map(|op| format!("    {op}")).collect();
                format!("  \"{key}\": [\n{}\n  ]", lines.join(",\n"))
            }
            _ => format!("  \"{key}\": {value}"),
        });
        format!("{{\n{}\n}}\n", fields.collect::<Vec<_>>().join(",\n"))
    }

    /// Reads the image, if there is one and the options allow it, and draws the operations.
    ///
    /// # Errors
    /// If the image cannot be read, an operation cannot be carried out, or a limit is passed.
    pub fn to_scene(&self, options: &LoadOptions) -> Result<Scene, LoadError> {
        Ok(self.to_scene_with_notes(options)?.0)
    }

    pub(crate) fn to_scene_with_notes(
        &self,
        options: &LoadOptions,
    ) -> Result<(Scene, Vec<Warning>), LoadError> {
        self.build(options, |_, _, _| Ok(()))
    }

    /// Shows each pixel primitive in turn, so that it can be traced. Region fills see the earlier
    /// operations as rendered with `antialias`.
    ///
    /// # Errors
    /// As [`to_scene`](Self::to_scene), or the first error from `visit`.
    pub fn trace<E: From<LoadError>>(
        &self,
        options: &LoadOptions,
        antialias: Antialias,
        mut visit: impl FnMut(&Operation) -> Result<(), E>,
    ) -> Result<(), E> {
        let render = RenderOptions::new().antialias(antialias).limits(options.limits);
        let show = |index: usize, method, tracer: Tracer| {
            let (line, name) = (self.op_lines[index], self.root.draw[index].name());
            visit(&Operation { index, line, name, method, tracer: &|step| tracer(&render, step) })
        };
        self.build(options, show).map(drop)
    }

    fn build<E: From<LoadError>>(
        &self,
        options: &LoadOptions,
        mut watch: impl FnMut(usize, Method, Tracer) -> Result<(), E>,
    ) -> Result<(Scene, Vec<Warning>), E> {
        let mut notes = Vec::new();
        let mut builder = Builder::new(self.canvas(options, &mut notes)?);
        let size = [builder.scene.width(), builder.scene.height()];
        DrawWork::new(&options.limits)
            .add(Builder::brush_steps(&self.root.draw, size), size)
            .map_err(LoadError::from)?;
        let mut spans = 0;
        for (index, (op, &line)) in self.root.draw.iter().zip(&self.op_lines).enumerate() {
            let (mut watched, earlier) = (Ok(()), builder.scene.commands.len());
            let added = builder.add(op, &mut |method, tracer| watched = watch(index, method, tracer));
            watched?;
            added.map_err(|error| LoadError::from(error.in_item(index).in_field("draw").on_line(line)))?;
            // A short file can ask for very many spans, and the scene holds them all.
            spans += builder.scene.commands[earlier..].iter().map(span_count).sum::<u64>();
            let found = || format!("line {line}: a drawing of {spans} spans");
            Limit::Segments.check(spans, options.limits.segments, found).map_err(LoadError::from)?;
            let bits = builder.pattern_bits;
            let found = || format!("line {line}: a drawing with {bits} pixels of patterns");
            Limit::ImagePixels.check(bits, options.limits.image_pixels, found).map_err(LoadError::from)?;
        }
        Ok((builder.scene, notes))
    }

    /// The scene before the first operation.
    fn canvas(&self, options: &LoadOptions, notes: &mut Vec<Warning>) -> Result<Scene, LoadError> {
        let read = |name: &String| {
            if name.starts_with("data:") {
                return Err(LoadError::Resource("expected a file's name, found a data: URL".into()));
            }
            let bytes = options.read_reference(name)?;
            if has_orientation(&bytes) {
                let message = format!(
                    "the Exif orientation of {name:?} is not applied: a scene file draws on the pixels as they are stored"
                );
                notes.push(Warning {
                    kind: WarningKind::Image,
                    message,
                    line: self.image_line.try_into().ok(),
                });
            }
            Images::new(&options.limits).decode(&bytes)
        };
        let image = self.root.image.as_ref().map(read).transpose().map_err(|error| match error {
            LoadError::Limit(_) => error,
            _ => Error::new(error).in_field("image").on_line(self.image_line).into(),
        })?;
        let (width, height) = image.as_ref().map_or((0, 0), |image| (image.width(), image.height()));
        let mut scene = Scene::new(
            self.root.width.map_or(width, |side| side.0),
            self.root.height.map_or(height, |side| side.0),
        );
        scene.set_background(self.root.background.map_or(Color::TRANSPARENT, |color| color.0));
        if let Some(image) = image {
            let place = kurbo::Rect::new(0.0, 0.0, width.into(), height.into());
            scene.fill(&place, ImagePaint::new(image).smooth(false));
        }
        Ok(scene)
    }
}

fn span_count(command: &Command) -> u64 {
    let Command::Draw(draw) = command else { return 0 };
    match &draw.figure {
        Figure::Pixels(PixelFigure::Spans(spans)) => spans.len() as u64,
        Figure::Pixels(PixelFigure::Polygon(polygon)) => polygon.rings.len() as u64,
        _ => 0,
    }
}

impl Serialize for SceneFile {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.root.serialize(serializer)
    }
}

impl From<Error> for LoadError {
    fn from(error: Error) -> Self {
        Self::SceneFile(Box::new(error))
    }
}
