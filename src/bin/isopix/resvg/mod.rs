//! `isopix in.svg out.png`: resvg's command line, so that a script needs only the program's name changed.

mod args;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Instant;

pub use args::Args;
use isopix::format::{Document, Fit, Fonts, LoadOptions};
use isopix::{Backend, RenderOptions, Renderer};

use crate::messages::{Failure, note, warn};
use crate::options::read;
use crate::render::{Writer, plan};

/// Whether the words after the program's name are meant as resvg's, and not for a subcommand.
pub fn is_meant(words: &[OsString], is_subcommand: impl Fn(&str) -> bool) -> bool {
    let word = |index: usize| words.get(index).map(|word| word.to_string_lossy()).unwrap_or_default();
    let first = word(0);
    if let Some(rest) = first.strip_prefix("-h") {
        // It asks for help, unless a height follows.
        let value = if rest.is_empty() { word(1) } else { rest.trim_start_matches('=').into() };
        return value.starts_with(|c: char| c.is_ascii_digit());
    } else if first.starts_with('-') {
        return !(first == "--help" || first == "--version" || first.starts_with("-V"));
    }
    // A bare word that names no file is more likely a mistyped subcommand.
    !is_subcommand(&first) && (first.contains(['.', '/', '\\']) || Path::new(&*first).is_file())
}

pub fn run(mut args: Args) -> Result<(), Failure> {
    args.quiet |= args.export.is_query();
    let options = args.load_options();
    let (Some(input), false) = (&args.input, args.fonts.list_fonts) else {
        return crate::fonts::list(&options);
    };
    if args.export.is_query() {
        return args.export.answer(input, &args.load(input, &options)?, "");
    } else if !args.quiet {
        args.export.note_idle_flags();
    }
    let output = args.output.as_deref().unwrap_or(Path::new("-"));
    let writer = Writer { dpi: args.dpi, quality: None, hashes: false, shows_progress: !args.quiet };
    for job in plan(std::slice::from_ref(input), Some(output), None)? {
        let document = args.load(input, &options)?;
        let (options, mut renderer) = (args.render_options(input, &document)?, Renderer::new(Backend::Auto)?);
        args.timed("Rendering", || {
            writer.write(&job, document.scene(), &options, &mut renderer, |trouble| {
                args.warn(input, trouble);
                Ok(())
            })
        })?;
    }
    Ok(())
}

impl Args {
    fn load_options(&self) -> LoadOptions {
        let paths = || self.fonts.use_font_file.iter().chain(&self.fonts.use_fonts_dir);
        for path in paths() {
            self.warn(path, path.metadata().err().as_slice());
        }
        let fonts = self.fonts.families.fonts().system(!self.fonts.skip_system_fonts);
        let options = LoadOptions::new()
            .limits(self.limits.limits())
            .referenced_files(true)
            .languages(self.languages.iter().map(|tag| tag.trim()))
            .style_sheet(self.defaults_as_css() + self.stylesheet.as_deref().unwrap_or_default())
            .font_size(self.fonts.font_size as f32)
            .fonts(paths().fold(fonts, Fonts::path));
        let options = self.dpi.into_iter().fold(options, |options, dpi| options.dpi(dpi as f32));
        self.export.configure(self.resources_dir().into_iter().fold(options, LoadOptions::base_dir))
    }

    /// For an input that is a link, references start where the link leads.
    fn resources_dir(&self) -> Option<PathBuf> {
        let of_input = || Some(self.input.as_ref()?.canonicalize().ok()?.parent()?.to_owned());
        self.resources_dir.clone().or_else(of_input)
    }

    /// All four properties are inherited, so a value on the root that yields to any other is a default.
    fn defaults_as_css(&self) -> String {
        let escaped =
            |name: &String| name.chars().map(|c| format!("\\{:06x}", u32::from(c))).collect::<String>();
        let family = self.fonts.font_family.as_ref().map(|name| format!("\"{}\"", escaped(name)));
        let defaults = [
            ("shape-rendering", &self.shape_rendering),
            ("text-rendering", &self.text_rendering),
            ("image-rendering", &self.image_rendering),
            ("font-family", &family),
        ];
        let rule = |name, value| format!(":where(:root:not([{name}])) {{ {name}: {value} }} ");
        defaults.into_iter().filter_map(|(name, value)| Some(rule(name, value.as_ref()?))).collect()
    }

    fn load(&self, input: &Path, options: &LoadOptions) -> Result<Document, Failure> {
        let document = self.timed("SVG Parsing", || read(input, options))?;
        self.warn(input, document.warnings());
        if !self.quiet {
            document.notes().iter().for_each(|advice| note(input, advice));
        }
        Ok(document)
    }

    fn render_options(&self, input: &Path, document: &Document) -> Result<RenderOptions, Failure> {
        let fit = match (self.width, self.height) {
            (Some(width), Some(height)) => Fit::Inside(width, height),
            (Some(width), None) => Fit::Width(width),
            (None, Some(height)) => Fit::Height(height),
            (None, None) => Fit::Zoom(self.zoom.unwrap_or(1.0)),
        };
        let options =
            document.fitted(fit).background(self.background.unwrap_or_default()).limits(self.limits.limits());
        let options = canvas(document, fit).into_iter().fold(options, |options, (x, y)| options.size(x, y));
        self.export.crop(input, document, fit, options)
    }

    fn warn(&self, file: &Path, warnings: &[impl Display]) {
        if !self.quiet {
            warnings.iter().for_each(|warning| warn(file, warning));
        }
    }

    fn timed<T>(&self, stage: &str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        if self.perf {
            let line = format!("{stage}: {:.2}ms\n", start.elapsed().as_secs_f64() * 1000.0);
            let is_taken = self.to_standard_output || self.output.as_deref() == Some(Path::new("-"));
            let out: &mut dyn Write = if is_taken { &mut io::stderr() } else { &mut io::stdout() };
            _ = out.write_all(line.as_bytes());
        }
        result
    }
}

/// The size that resvg gives. It rounds up even the last bit of an `f32`, so a side can be a pixel longer
/// than `isopix render` makes it.
fn canvas(document: &Document, fit: Fit) -> Option<(u32, u32)> {
    let own = tiny_skia_path::Size::from_wh(document.size().width as f32, document.size().height as f32)?;
    let size = match fit {
        Fit::Zoom(zoom) => own.scale_by(zoom as f32)?,
        Fit::Width(width) => own.scale_to_width(width as f32)?,
        Fit::Height(height) => own.scale_to_height(height as f32)?,
        Fit::Inside(width, height) => {
            let (width, height) = (width as f32, height as f32);
            own.scale_to_height(height).filter(|size| size.width() < width).or(own.scale_to_width(width))?
        }
        _ => return None,
    };
    Some((size.width().ceil() as u32, size.height().ceil() as u32))
}
