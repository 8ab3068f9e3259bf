//! Options for reading the input.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use isopix::Limits;
use isopix::format::{ColorScheme, Document, LoadError, LoadOptions, read_text};

use super::fonts::FontArgs;
use super::{LimitArgs, existing, one_of, positive};
use crate::messages::{Failure, note, warn};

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

    /// Pixels in an inch, for SVG lengths such as 210mm; if given, the output records it [default: 96]
    #[arg(long, value_parser = positive)]
    pub dpi: Option<f64>,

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

impl LoadArgs {
    pub fn limits(&self) -> Limits {
        self.limits.limits()
    }

    pub fn options(&self) -> &LoadOptions {
        self.options.get_or_init(|| {
            let options = LoadOptions::new()
                .limits(self.limits())
                .referenced_files(!self.no_referenced_files)
                .languages(&self.languages)
                .color_scheme(self.color_scheme)
                .font_size(self.fonts.font_size as f32)
                .fonts(self.fonts.fonts());
            let options = self.dpi.into_iter().fold(options, |options, dpi| options.dpi(dpi as f32));
            let options = self.resources_dir.iter().fold(options, LoadOptions::base_dir);
            self.stylesheet.iter().fold(options, LoadOptions::style_sheet)
        })
    }

    /// Reads a file, or standard input for `-`, and prints its warnings and notes.
    pub fn load(&self, input: &Path) -> Result<Document, Failure> {
        self.load_with(input, self.options())
    }

    /// The same, with options that were made from [`options`](Self::options).
    pub fn load_with(&self, input: &Path, options: &LoadOptions) -> Result<Document, Failure> {
        let document = read(input, options)?;
        self.warn(input, document.warnings())?;
        document.notes().iter().for_each(|advice| note(input, advice));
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

/// Reads a file, or standard input for `-`.
pub fn read(input: &Path, options: &LoadOptions) -> Result<Document, Failure> {
    let document = if input == "-" {
        Document::from_reader(io::stdin().lock(), options)
    } else {
        Document::open(input, options)
    };
    document.map_err(|error| Failure::of(input, error))
}

pub fn text_of(path: &str) -> Result<String, LoadError> {
    read_text(File::open(path)?, &Limits::default())
}
