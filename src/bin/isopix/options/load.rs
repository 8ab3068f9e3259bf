//! Options for reading the input.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use isopix::Limits;
use isopix::format::{ColorScheme, Document, Fonts, GenericFamily, LoadError, LoadOptions, read_text};

use super::{LimitArgs, one_of, positive};
use crate::messages::{Failure, warn};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Input")]
pub struct LoadArgs {
    /// Make every warning an error
    #[arg(long)]
    pub strict: bool,

    /// Read no file that the input refers to
    #[arg(long)]
    no_referenced_files: bool,

    /// Where relative references start [default: the input's folder]
    #[arg(long, value_name = "DIR", value_parser = existing)]
    resources_dir: Option<PathBuf>,

    /// Pixels in an inch, for SVG lengths such as 210mm
    #[arg(long, default_value_t = 96.0, value_parser = positive)]
    dpi: f64,

    /// The languages that SVG's systemLanguage is tested against
    #[arg(long, value_name = "TAGS", value_delimiter = ',', default_value = "en")]
    languages: Vec<String>,

    /// A CSS file to apply before an SVG's own styles
    #[arg(long, value_name = "FILE", value_parser = text_of)]
    stylesheet: Option<String>,

    /// What an SVG's prefers-color-scheme and light-dark() answer to
    #[arg(long, value_name = "SCHEME", default_value_t, ignore_case = true)]
    #[arg(value_parser = one_of(ColorScheme::ALL, ColorScheme::name))]
    color_scheme: ColorScheme,

    #[command(flatten)]
    fonts: FontArgs,

    #[command(flatten)]
    limits: LimitArgs,

    /// Kept, so that fonts are loaded once for all inputs.
    #[arg(skip)]
    options: OnceLock<LoadOptions>,
}

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Fonts")]
struct FontArgs {
    /// Use the fonts in this folder; may be repeated
    #[arg(long, value_name = "DIR", value_parser = existing)]
    fonts_dir: Vec<PathBuf>,

    /// Use this font; may be repeated
    #[arg(long, value_name = "FILE", value_parser = existing)]
    font_file: Vec<PathBuf>,

    /// Leave out the system's fonts
    #[arg(long)]
    no_system_fonts: bool,

    /// The size of text that states none
    #[arg(long, value_name = "PIXELS", default_value_t = 12.0, value_parser = positive)]
    font_size: f64,

    /// The family for `serif`, and for text whose family is not found
    #[arg(long, value_name = "NAME")]
    serif_family: Option<String>,

    /// The family for `sans-serif`
    #[arg(long, value_name = "NAME")]
    sans_serif_family: Option<String>,

    /// The family for `cursive`
    #[arg(long, value_name = "NAME")]
    cursive_family: Option<String>,

    /// The family for `fantasy`
    #[arg(long, value_name = "NAME")]
    fantasy_family: Option<String>,

    /// The family for `monospace`
    #[arg(long, value_name = "NAME")]
    monospace_family: Option<String>,
}

impl LoadArgs {
    pub fn limits(&self) -> Limits {
        self.limits.limits()
    }

    pub fn options(&self) -> &LoadOptions {
        self.options.get_or_init(|| {
            let options = LoadOptions::new()
                .limits(self.limits())
                .referenced_files(!self.no_referenced_files)
                .dpi(self.dpi as f32)
                .languages(&self.languages)
                .color_scheme(self.color_scheme)
                .font_size(self.fonts.font_size as f32)
                .fonts(self.fonts.fonts());
            let options = self.resources_dir.iter().fold(options, LoadOptions::base_dir);
            self.stylesheet.iter().fold(options, LoadOptions::style_sheet)
        })
    }

    /// Reads a file, or standard input for `-`, and prints its warnings.
    pub fn load(&self, input: &Path) -> Result<Document, Failure> {
        let document = if input == "-" {
            Document::from_reader(io::stdin().lock(), self.options())
        } else {
            Document::open(input, self.options())
        };
        let document = document.map_err(|error| Failure::of(input, error))?;
        self.warn(input, document.warnings())?;
        Ok(document)
    }

    /// Prints warnings, which fail the input under `--strict`.
    pub fn warn(&self, input: &Path, warnings: &[impl std::fmt::Display]) -> Result<(), Failure> {
        if self.strict && !warnings.is_empty() {
            warnings
                .iter()
                .for_each(|warning| _ = Failure::of(input, format!("{warning} (--strict)")).report());
            return Err(Failure::Silent);
        }
        warnings.iter().for_each(|warning| warn(input, warning));
        Ok(())
    }
}

impl FontArgs {
    fn fonts(&self) -> Fonts {
        let families = [
            (GenericFamily::Serif, &self.serif_family),
            (GenericFamily::SansSerif, &self.sans_serif_family),
            (GenericFamily::Cursive, &self.cursive_family),
            (GenericFamily::Fantasy, &self.fantasy_family),
            (GenericFamily::Monospace, &self.monospace_family),
        ];
        let fonts = Fonts::new().system(!self.no_system_fonts);
        let fonts = self.font_file.iter().chain(&self.fonts_dir).fold(fonts, Fonts::path);
        families.into_iter().fold(fonts, |fonts, (generic, name)| match name {
            Some(name) => fonts.family(generic, name),
            None => fonts,
        })
    }
}

fn existing(path: &str) -> io::Result<PathBuf> {
    Path::new(path).metadata().map(|_| path.into())
}

pub(super) fn text_of(path: &str) -> Result<String, LoadError> {
    read_text(File::open(path)?, &Limits::default())
}
