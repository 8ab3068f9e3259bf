//! From text to a `usvg` tree, with the images that it refers to.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use image::ImageFormat;
use usvg::{ImageHrefResolver, ImageKind, Tree, roxmltree};

use super::fonts::FontSelector;
use super::{Warnings, audit, entities, parser_log, weight};
use crate::format::{LoadError, LoadOptions, WarningKind, read_text};
use crate::{Limit, Limits};

/// How many SVG images may lie inside one another.
const DEEPEST_IMAGE: usize = 4;

/// Parses one file and the SVG images in it. `usvg` wants its callbacks to be `Sync`, hence the locks.
pub(super) struct Parser<'a> {
    options: &'a LoadOptions,
    warnings: Mutex<Warnings>,
    /// The limit that an image broke, which a callback has no way to return.
    refusal: Mutex<Option<LoadError>>,
    files: Mutex<HashMap<String, Arc<Vec<u8>>>>,
    /// The bytes and the elements of the file and its images so far.
    bytes: AtomicU64,
    elements: AtomicU64,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Parser<'a> {
    pub fn new(options: &'a LoadOptions) -> Self {
        let (warnings, refusal, files, bytes, elements) = Default::default();
        Self { options, warnings, refusal, files, bytes, elements }
    }

    pub fn take_warnings(&self) -> Warnings {
        std::mem::take(&mut lock(&self.warnings))
    }

    pub fn read_xml<'t>(&self, text: &'t mut String) -> Result<roxmltree::Document<'t>, LoadError> {
        blank_declaration(text);
        let length = entities::expanded_length(text);
        Limit::FileBytes.check(length, self.options.limits.file_bytes, || {
            format!("a file whose XML entities expand to {length} bytes")
        })?;
        // White space between elements makes nodes too.
        let nodes_limit = 4 * Limits::SVG_ELEMENTS;
        let options = roxmltree::ParsingOptions { allow_dtd: true, nodes_limit, ..Default::default() };
        roxmltree::Document::parse_with_options(text, options).map_err(|error| xml_error(&error, text))
    }

    /// Refuses a file that is too deep or too heavy, and warns of what `usvg` drops in silence.
    /// Returns whether any thread's stack is enough to parse it.
    pub fn check(&self, xml: &roxmltree::Document<'_>) -> Result<bool, LoadError> {
        let root = xml.root_element().tag_name();
        if root.name() != "svg" || !audit::is_svg(xml.root_element()) {
            let namespace = root.namespace().map(|uri| format!(" in {uri}")).unwrap_or_default();
            return Err(LoadError::Svg(format!(
                "the root element is <{}>{namespace}, not SVG's <svg>",
                root.name()
            )));
        }
        let ids = audit::elements_by_id(xml);
        let weight = weight::weigh(xml, &ids, self.options.svg.parser.style_sheet.as_deref())?;
        self.count(weight.bytes, weight.elements)?;
        let found =
            || format!("a file whose arcs are so large that they count for {} segments", weight.arc_curves);
        Limit::Segments.check(weight.arc_curves, self.options.limits.segments, found)?;
        audit::audit(xml, &ids, &mut lock(&self.warnings));
        Ok(weight.is_shallow)
    }

    /// `nesting` is the number of SVG images that the file lies in.
    pub fn build_tree(&self, xml: &roxmltree::Document<'_>, nesting: usize) -> Result<Tree, LoadError> {
        let warn = |message: String| lock(&self.warnings).add(WarningKind::Font, message);
        let font = FontSelector { library: &self.options.svg.fonts, warn: &warn };
        let image_href = ImageHrefResolver {
            resolve_data: Box::new(|mime, bytes, _, _| {
                self.report(self.image(&format!("embedded {mime}"), bytes, nesting))
            }),
            resolve_string: Box::new(|href, _, _| self.report(self.referenced_image(href, nesting))),
        };
        let resolvers = usvg::Resolvers { image_href, font: &font };
        let (tree, logged) =
            parser_log::catching(|| Tree::from_xmltree(xml, &self.options.svg.parser, &resolvers));
        logged.into_vec().into_iter().for_each(|found| lock(&self.warnings).add(found.kind, found.message));
        if let Some(refusal) = lock(&self.refusal).take() {
            return Err(refusal);
        }
        let gave_up =
            || LoadError::Svg("the SVG parser gave up; look for a size or a transform near 1e38".into());
        tree.ok_or_else(gave_up)?.map_err(|error| match error {
            usvg::Error::ParsingFailed(error) => xml_error(&error, xml.input_text()),
            usvg::Error::InvalidSize => {
                LoadError::Svg("the <svg> element's width, height or viewBox is not a size over zero".into())
            }
            other => LoadError::Svg(other.to_string()),
        })
    }

    fn count(&self, bytes: u64, elements: u64) -> Result<(), LoadError> {
        let add = |total: &AtomicU64, more| total.fetch_add(more, Ordering::Relaxed).saturating_add(more);
        let (bytes, elements) = (add(&self.bytes, bytes), add(&self.elements, elements));
        let found = |amount: u64, unit: &'static str| {
            move || format!("a file that comes to {amount} {unit} with all that it refers to")
        };
        Limit::SvgElements.check(elements, weight::MOST_COPIES, found(elements, "elements"))?;
        Ok(Limit::FileBytes.check(bytes, self.options.limits.file_bytes, found(bytes, "bytes"))?)
    }

    fn report(&self, image: Result<ImageKind, LoadError>) -> Option<ImageKind> {
        match image {
            Ok(image) => return Some(image),
            Err(error @ LoadError::Limit(_)) => _ = lock(&self.refusal).get_or_insert(error),
            Err(error) => lock(&self.warnings).add(WarningKind::Image, format!("image {error}")),
        }
        None
    }

    fn referenced_image(&self, href: &str, nesting: usize) -> Result<ImageKind, LoadError> {
        if nesting > 0 {
            // As in browsers. It also keeps a file from including itself.
            return Err(LoadError::Resource(format!(
                "{href:?} was not read: an SVG image may not use files"
            )));
        }
        let known = lock(&self.files).get(href).cloned();
        let bytes = match known {
            Some(bytes) => bytes,
            None => {
                self.count(0, 0)?;
                let bytes = Arc::new(self.options.read_reference(href)?);
                self.count(bytes.len() as u64, 0)?;
                lock(&self.files).insert(href.to_owned(), Arc::clone(&bytes));
                bytes
            }
        };
        self.image(&format!("{href:?}"), bytes, nesting)
    }

    /// The content tells the format: media types and extensions are often wrong.
    fn image(&self, name: &str, bytes: Arc<Vec<u8>>, nesting: usize) -> Result<ImageKind, LoadError> {
        let unusable =
            |why: &dyn std::fmt::Display| LoadError::Resource(format!("{name} is not drawn: {why}"));
        match image::guess_format(&bytes) {
            Ok(ImageFormat::Png) => Ok(ImageKind::PNG(bytes)),
            Ok(ImageFormat::Jpeg) => Ok(ImageKind::JPEG(bytes)),
            Ok(ImageFormat::Gif) => Ok(ImageKind::GIF(bytes)),
            Ok(ImageFormat::WebP) => Ok(ImageKind::WEBP(bytes)),
            _ if nesting == DEEPEST_IMAGE => Err(unusable(&format!("it is inside {nesting} SVG images"))),
            _ => self.nested_tree(&bytes, nesting + 1).map(ImageKind::SVG).map_err(|error| match error {
                LoadError::Limit(_) => error,
                LoadError::UnknownFormat => unusable(&"it is not PNG, JPEG, GIF, WebP or SVG"),
                _ => unusable(&error),
            }),
        }
    }

    fn nested_tree(&self, bytes: &[u8], nesting: usize) -> Result<Tree, LoadError> {
        // Once a limit is broken, the images that are left cost nothing.
        self.count(0, 0)?;
        let mut text = read_text(bytes, &self.options.limits)?;
        self.count(text.len() as u64, 0)?;
        if !text.trim_start().starts_with('<') {
            return Err(LoadError::UnknownFormat);
        }
        let xml = self.read_xml(&mut text)?;
        self.check(&xml)?;
        self.build_tree(&xml, nesting)
    }
}

/// XML allows nothing before the declaration, but templates leave blank lines there. It has served
/// its purpose, and spaces in its place keep the lines and columns of errors true.
fn blank_declaration(text: &mut String) {
    let rest = text.trim_start();
    let is_declaration = rest.strip_prefix("<?xml").is_some_and(|rest| rest.starts_with(char::is_whitespace));
    if is_declaration && let Some(end) = text.find("?>") {
        let blank: String =
            text[..end + 2].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
        text.replace_range(..end + 2, &blank);
    }
}

fn xml_error(error: &roxmltree::Error, text: &str) -> LoadError {
    match error {
        roxmltree::Error::NodesLimitReached => LoadError::Limit(crate::Error::LimitExceeded {
            limit: Limit::SvgElements,
            found: "the file, with a copy for each <use>,".into(),
            allowed: Limits::SVG_ELEMENTS.into(),
        }),
        roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
            LoadError::Svg(format!("the XML is cut short at line {}: {error}", text.lines().count()))
        }
        _ => LoadError::Svg(format!("the XML is malformed: {error}")),
    }
}
