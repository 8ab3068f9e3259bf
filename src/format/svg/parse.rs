//! From text to a `usvg` tree, with the images that it refers to.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use image::ImageFormat;
use kurbo::Size;
use usvg::roxmltree::{Document, NodeId};
use usvg::{ImageHrefResolver, ImageKind, Tree};

use super::fonts::Faces;
use super::images::Rasters;
use super::lock::lock;
use super::markup::weight::{self, FileWeight};
use super::markup::{self, Markup, href, xml_error};
use super::stack::with_stack;
use super::warnings::{Location, Warnings};
use super::writer::Job;
use super::{parser_log, plain};
use crate::format::load::Images;
use crate::format::{FontChoice, LoadError, LoadOptions, WarningKind, read_text};
use crate::{Color, Limit};

/// How many SVG images may lie inside one another.
const DEEPEST_IMAGE: usize = 4;

type Loaded<T> = Result<T, LoadError>;

pub(super) struct Picture {
    pub tree: Tree,
    /// Under the whole image.
    pub background: Color,
    pub fonts: Vec<FontChoice>,
    pub warnings: Warnings,
}

/// Parses one file and the SVG images in it. `usvg` wants its callbacks to be `Sync`, hence the locks.
pub(super) struct Parser<'a> {
    options: &'a LoadOptions,
    rasters: Mutex<Rasters>,
    /// The limit that an image broke, which a callback has no way to return.
    refusal: Mutex<Option<LoadError>>,
    files: Mutex<HashMap<String, Arc<Vec<u8>>>>,
    /// The bytes and the elements of the file and its images so far.
    bytes: AtomicU64,
    elements: AtomicU64,
}

impl<'a> Parser<'a> {
    pub fn new(options: &'a LoadOptions) -> Self {
        let (refusal, files, bytes, elements) = Default::default();
        Self { options, rasters: Mutex::new(Rasters::new(&options.limits)), refusal, files, bytes, elements }
    }

    pub fn take_images(&self) -> Images {
        std::mem::replace(&mut lock(&self.rasters).decoded, Images::new(&self.options.limits))
    }

    /// `nesting` is the number of SVG images that the file lies in. `finish` runs on a stack that suits the tree.
    pub fn read<T: Send>(
        &self,
        mut text: String,
        nesting: usize,
        finish: impl FnOnce(Picture) -> Loaded<T> + Send,
    ) -> Loaded<T> {
        let mut mended = String::new();
        let xml = markup::read(&mut text, &mut mended, &self.options.limits)?;
        let markup = Markup::new(&xml)?;
        let weight = self.weigh(&markup, None)?;
        let file = File {
            parser: self,
            markup: &markup,
            weight,
            nesting,
            faces: Faces::default(),
            warnings: Mutex::default(),
        };
        let is_plain = self.options.svg.user_css().is_empty() && plain::is_plain(&markup);
        with_stack(is_plain && weight.is_shallow, || {
            // What `usvg` cannot read, a browser often can.
            let direct =
                is_plain.then(|| file.convert(&xml)).transpose()?.filter(|(_, logged)| logged.is_empty());
            let (tree, background, fonts) = match direct {
                Some((tree, _)) => (tree, Color::TRANSPARENT, Vec::new()),
                None => with_stack(!is_plain, || file.rewrite_and_convert())?,
            };
            finish(Picture { tree, background, fonts, warnings: std::mem::take(&mut lock(&file.warnings)) })
        })
    }

    /// Refuses a file that is too deep or too heavy. One that is rewritten counts for what it adds to its `original`.
    fn weigh(&self, markup: &Markup<'_, '_>, original: Option<FileWeight>) -> Loaded<FileWeight> {
        let (weight, counted) = (weight::weigh(markup, original.is_none())?, original.unwrap_or_default());
        self.count(
            weight.bytes.saturating_sub(counted.bytes),
            weight.elements.saturating_sub(counted.elements),
        )?;
        let found =
            || format!("a file whose arcs are so large that they count for {} segments", weight.arc_curves);
        Limit::Segments.check(weight.arc_curves, self.options.limits.segments, found)?;
        Ok(weight)
    }

    fn count(&self, bytes: u64, elements: u64) -> Loaded<()> {
        let add = |total: &AtomicU64, more| total.fetch_add(more, Ordering::Relaxed).saturating_add(more);
        let (bytes, elements) = (add(&self.bytes, bytes), add(&self.elements, elements));
        let found = |amount: u64, unit: &'static str| {
            move || format!("a file that comes to {amount} {unit} with all that it refers to")
        };
        Limit::SvgElements.check(elements, weight::MOST_COPIES, found(elements, "elements"))?;
        Ok(Limit::FileBytes.check(bytes, self.options.limits.file_bytes, found(bytes, "bytes"))?)
    }

    /// The bytes of a `data:` URL or of a file.
    fn fetch(&self, url: &str, nesting: usize) -> Loaded<Arc<Vec<u8>>> {
        // Once a limit is broken, whatever is left costs nothing.
        self.count(0, 0)?;
        if let Ok(data) = data_url::DataUrl::process(url) {
            let damaged = |_| LoadError::Resource(format!("{} is not valid base64", name_of(url)));
            return Ok(Arc::new(data.decode_to_vec().map_err(damaged)?.0));
        } else if nesting > 0 {
            // As in browsers. It also keeps a file from including itself.
            return Err(LoadError::Resource(format!("{url:?} was not read: an SVG image may not use files")));
        } else if let Some(known) = lock(&self.files).get(url) {
            return Ok(Arc::clone(known));
        }
        let bytes = self.options.read_reference(url)?;
        self.count(bytes.len() as u64, 0)?;
        lock(&self.files).insert(url.to_owned(), Arc::clone(&bytes));
        Ok(bytes)
    }
}

fn name_of(url: &str) -> String {
    data_url::DataUrl::process(url)
        .map_or_else(|_| format!("{url:?}"), |data| format!("embedded {}", data.mime_type()))
}

/// One SVG: the user's, or an image in it.
struct File<'a, 'input> {
    parser: &'a Parser<'a>,
    markup: &'a Markup<'a, 'input>,
    weight: FileWeight,
    nesting: usize,
    faces: Faces,
    warnings: Mutex<Warnings>,
}

impl File<'_, '_> {
    fn rewrite_and_convert(&self) -> Loaded<(Tree, Color, Vec<FontChoice>)> {
        let convert = |text: &str| {
            let xml = markup::parse(text).map_err(|error| xml_error(&error, text))?;
            self.parser.weigh(&Markup::new(&xml)?, Some(self.weight))?;
            self.convert(&xml)
        };
        let measure = |text: &str| convert(text).map(|(tree, _)| tree);
        let job = Job {
            markup: self.markup,
            options: self.parser.options,
            is_image: self.nesting > 0,
            measure: &measure,
            fetch: &|url| self.parser.fetch(url, self.nesting),
            faces: &self.faces,
        };
        let mut size = None;
        loop {
            let written = job.write(size)?;
            let (tree, logged) = convert(&written.text)?;
            // A size that comes from the CSS or from the content is known only now, and they may depend on it.
            let found = written.size(Size::new(tree.size().width().into(), tree.size().height().into()));
            if size.is_none() && written.is_outdated_by(found) {
                size = Some(found);
                continue;
            }
            let mut warnings = lock(&self.warnings);
            written
                .warnings
                .into_vec()
                .into_iter()
                .for_each(|found| warnings.add_at(|| found.line, found.kind, found.message));
            logged.iter().for_each(|message| parser_log::explain(message, self.markup, &mut warnings));
            return Ok((tree, written.background, written.fonts));
        }
    }

    /// Also gives what `usvg` logged.
    fn convert(&self, xml: &Document<'_>) -> Loaded<(Tree, Vec<String>)> {
        let settings = &self.parser.options.svg;
        // Plain SVG names an image by the number of its element in the user's file.
        let image_href = ImageHrefResolver {
            resolve_data: Box::new(|_, _, _, _| None),
            resolve_string: Box::new(|number, _, _| self.image(NodeId::new(number.parse().ok()?))),
        };
        let resolvers = usvg::Resolvers { image_href, font: &self.faces };
        let (tree, logged) = parser_log::catching(|| Tree::from_xmltree(xml, &settings.parser, &resolvers));
        if let Some(refusal) = lock(&self.parser.refusal).take() {
            return Err(refusal);
        }
        let tree = tree
            .map_err(|panic| LoadError::Svg(format!("the SVG library usvg failed on this file: {panic}")))?;
        let tree = tree.map_err(|error| match error {
            usvg::Error::ParsingFailed(error) => xml_error(&error, xml.input_text()),
            usvg::Error::InvalidSize => {
                LoadError::Svg("the <svg> element's width, height or viewBox is not a size over zero".into())
            }
            other => LoadError::Svg(other.to_string()),
        })?;
        Ok((tree, logged))
    }

    fn image(&self, element: NodeId) -> Option<ImageKind> {
        let element = self.markup.xml.get_node(element)?;
        let warn = |kind, message| {
            lock(&self.warnings).add_at(|| Location::of(element).line(self.markup.xml), kind, message)
        };
        match self.read_image(href(element)?, &warn) {
            Ok(image) => return Some(image),
            Err(error @ LoadError::Limit(_)) => _ = lock(&self.parser.refusal).get_or_insert(error),
            Err(error) => warn(WarningKind::Image, format!("image {error}")),
        }
        None
    }

    /// The content tells the format: media types and extensions are often wrong.
    fn read_image(&self, url: &str, warn: &dyn Fn(WarningKind, String)) -> Loaded<ImageKind> {
        let (bytes, name, nesting) = (self.parser.fetch(url, self.nesting)?, name_of(url), self.nesting);
        let image = match image::guess_format(&bytes) {
            Ok(ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::Gif | ImageFormat::WebP) => {
                lock(&self.parser.rasters).add(&bytes).map(|raster| {
                    if let Some(why) = raster.profile_fault {
                        warn(
                            WarningKind::Image,
                            format!("the colour profile of image {name} is not applied: {why}"),
                        );
                    }
                    ImageKind::PNG(raster.ticket)
                })
            }
            _ if nesting == DEEPEST_IMAGE => {
                Err(LoadError::Resource(format!("it is inside {nesting} SVG images")))
            }
            _ => self.read_svg_image(&bytes).map(|Picture { tree, warnings, .. }| {
                warnings
                    .into_vec()
                    .into_iter()
                    .for_each(|found| warn(found.kind, format!("in image {name}: {}", found.message)));
                ImageKind::SVG(tree)
            }),
        };
        image.map_err(|error| match error {
            LoadError::Limit(_) => error,
            LoadError::UnknownFormat => {
                LoadError::Resource(format!("{name} is not drawn: it is not PNG, JPEG, GIF, WebP or SVG"))
            }
            _ => LoadError::Resource(format!("{name} is not drawn: {error}")),
        })
    }

    fn read_svg_image(&self, bytes: &[u8]) -> Loaded<Picture> {
        let text = read_text(bytes, &self.parser.options.limits)?;
        self.parser.count(text.len() as u64, 0)?;
        if !text.trim_start().starts_with('<') {
            return Err(LoadError::UnknownFormat);
        }
        self.parser.read(text, self.nesting + 1, Ok)
    }
}
