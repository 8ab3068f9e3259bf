//! A file, read and ready to render.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use kurbo::{Affine, Size, Vec2};

use super::{Fit, FontChoice, LoadError, LoadOptions, Warning, WarningKind, read_text};
use crate::{Limit, RenderOptions, Scene};

/// An SVG or a scene file as a [`Scene`]. The format is told from the content, never from the name.
///
/// ```
/// # #[cfg(feature = "svg-reader")] {
/// use isopix::format::{Document, LoadOptions};
///
/// let svg = r#"<svg viewBox="0 0 4 2"><rect width="2" height="2" fill="red"/></svg>"#;
/// let document = Document::from_bytes(svg.as_bytes(), &LoadOptions::new())?;
/// let pixmap = isopix::Renderer::cpu().render(document.scene(), &document.scaled(10.0, 10.0))?;
/// assert_eq!((pixmap.width(), pixmap.pixel(19, 0)), (40, [255, 0, 0, 255]));
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) scene: Scene,
    pub(crate) size: Size,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) notes: Vec<Warning>,
    pub(crate) fonts: Vec<FontChoice>,
    #[cfg(feature = "svg-reader")]
    pub(crate) boxes: Option<crate::format::Boxes>,
}

impl Document {
    /// Reads a file. Its references start from its own folder, unless the options name another.
    pub fn open(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self, LoadError> {
        let path = path.as_ref();
        let mut options = options.clone();
        options.base_dir = options.base_dir.or_else(|| path.parent().map(Path::to_owned));
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        Limit::FileBytes.check(length, options.limits.file_bytes, || format!("a file of {length} bytes"))?;
        Self::from_reader(file, &options)
    }

    /// Reads a file that is in memory.
    pub fn from_bytes(bytes: &[u8], options: &LoadOptions) -> Result<Self, LoadError> {
        Self::from_reader(bytes, options)
    }

    /// Reads a stream to its end.
    pub fn from_reader(reader: impl Read, options: &LoadOptions) -> Result<Self, LoadError> {
        let text = read_text(reader, &options.limits)?;
        let document = match text.trim_start().chars().next() {
            None => Err(LoadError::Empty),
            #[cfg(feature = "svg-reader")]
            Some('<') => crate::format::svg::load(text, options),
            #[cfg(not(feature = "svg-reader"))]
            Some('<') => Err(LoadError::MissingFeature("svg")),
            #[cfg(feature = "scene-file")]
            Some('{') => Self::from_scene_file(&text, options),
            #[cfg(not(feature = "scene-file"))]
            Some('{') => Err(LoadError::MissingFeature("scene-file")),
            Some(_) => Err(LoadError::UnknownFormat),
        };
        document.map(Self::noting_if_blank)
    }

    fn noting_if_blank(mut self) -> Self {
        // A warning already says what is missing.
        if self.warnings.is_empty() && self.scene.is_blank() {
            let message = "the file draws nothing, so the image is blank";
            self.notes.push(Warning { kind: WarningKind::Blank, message: message.into(), line: None });
        }
        self
    }

    #[cfg(feature = "scene-file")]
    fn from_scene_file(text: &str, options: &LoadOptions) -> Result<Self, LoadError> {
        #[cfg(feature = "svg-reader")]
        options.svg.parts.refuse_export()?;
        let (scene, notes) =
            crate::format::scene_file::SceneFile::parse(text)?.to_scene_with_notes(options)?;
        let size = Size::new(scene.width().into(), scene.height().into());
        Ok(Self {
            scene,
            size,
            warnings: Vec::new(),
            notes,
            fonts: Vec::new(),
            #[cfg(feature = "svg-reader")]
            boxes: None,
        })
    }

    /// The picture. Its size is [`size`](Self::size), rounded up.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// The picture, without the rest.
    pub fn into_scene(self) -> Scene {
        self.scene
    }

    /// The size that the file declares, in pixels. An SVG's need not be whole.
    pub fn size(&self) -> Size {
        self.size
    }

    /// What the file has that is not drawn, or not as it asks.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Advice on a file that is drawn rightly, but perhaps not as its author expects.
    pub fn notes(&self) -> &[Warning] {
        &self.notes
    }

    /// The faces that its text is set in, and why.
    pub fn fonts(&self) -> &[FontChoice] {
        &self.fonts
    }

    /// Options that scale the picture to a size, onto a canvas that just holds it.
    pub fn fitted(&self, fit: Fit) -> RenderOptions {
        let [x, y] = fit.scale(self.size);
        self.scaled(x, y)
    }

    /// Options that scale the picture by a factor on each axis, onto a canvas that just holds it.
    pub fn scaled(&self, x: f64, y: f64) -> RenderOptions {
        let Vec2 { x: width, y: height } = self.size.to_vec2();
        RenderOptions::new()
            .size(whole_pixels(width * x), whole_pixels(height * y))
            .transform(Affine::scale_non_uniform(x, y))
    }
}

/// Rounds a length up, but not for the last bit of an `f32`, which is what SVG sizes are held in.
pub(crate) fn whole_pixels(length: f64) -> u32 {
    let slack = (length * 2.0 * f64::from(f32::EPSILON)).min(0.5);
    (length - slack).ceil() as u32
}
