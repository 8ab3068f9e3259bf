//! The flags of resvg 0.51.

use std::path::PathBuf;

use clap::{ArgAction, value_parser};
use isopix::Color;

use crate::options::{ExportArgs, FamilyArgs, LimitArgs, positive, text_of};

const EXAMPLES: &str = "\
Examples:
  isopix in.svg out.png                       At its own size
  isopix -w 512 -h 512 in.svg out.png         As large as fits inside 512 by 512 pixels
  isopix --export-id logo in.svg logo.png     One element alone
  isopix - -c < in.svg > out.png              In a pipeline

`isopix render` has more options, and `isopix --help` lists the other commands.";

/// Render one file, with the flags of resvg
#[derive(clap::Parser)]
#[command(name = "isopix", version, after_help = EXAMPLES, max_term_width = 110)]
#[command(disable_help_flag = true, args_override_self = true)]
#[command(override_usage = "isopix [OPTIONS] <INPUT> <OUTPUT>\n       isopix [OPTIONS] <INPUT> -c")]
pub struct Args {
    /// An SVG, SVGZ or scene file; - is standard input
    #[arg(required_unless_present = "list_fonts")]
    pub input: Option<PathBuf>,

    /// The image to write: PNG, or JPEG or WebP if its name says so
    #[arg(required_unless_present_any = ["to_standard_output", "list_fonts", "query_all", "query_bbox"])]
    pub output: Option<PathBuf>,

    /// Write a PNG to standard output
    #[arg(short = 'c', conflicts_with = "output")]
    pub to_standard_output: bool,

    /// The output's width; with --height, the picture fits inside both
    #[arg(short, long, value_name = "PIXELS", value_parser = value_parser!(u32).range(1..))]
    pub width: Option<u32>,

    /// The output's height
    #[arg(short, long, value_name = "PIXELS", value_parser = value_parser!(u32).range(1..))]
    pub height: Option<u32>,

    /// Scale the picture by this factor, unless a width or a height is given
    #[arg(short, long, value_name = "FACTOR", value_parser = positive)]
    pub zoom: Option<f64>,

    /// Pixels in an inch, for lengths such as 210mm; if given, the file records it [default: 96]
    #[arg(long, value_parser = positive)]
    pub dpi: Option<f64>,

    /// Any CSS colour [default: transparent]
    #[arg(long, value_name = "COLOR")]
    pub background: Option<Color>,

    /// A CSS file to apply before the SVG's own styles
    #[arg(long, value_name = "FILE", value_parser = text_of)]
    pub stylesheet: Option<String>,

    /// The languages that systemLanguage is tested against
    #[arg(long, value_name = "TAGS", value_delimiter = ',', default_value = "en")]
    pub languages: Vec<String>,

    /// The shape-rendering of shapes that state none
    #[arg(long, value_name = "HINT")]
    #[arg(value_parser = ["optimizeSpeed", "crispEdges", "geometricPrecision"])]
    pub shape_rendering: Option<String>,

    /// The text-rendering of text that does not set its own
    #[arg(long, value_name = "HINT")]
    #[arg(value_parser = ["optimizeSpeed", "optimizeLegibility", "geometricPrecision"])]
    pub text_rendering: Option<String>,

    /// The image-rendering of images that state none
    #[arg(long, value_name = "HINT")]
    #[arg(value_parser = ["optimizeQuality", "optimizeSpeed", "smooth", "high-quality", "crisp-edges", "pixelated"])]
    pub image_rendering: Option<String>,

    /// Where relative references start [default: the input's folder]
    #[arg(long, value_name = "DIR")]
    pub resources_dir: Option<PathBuf>,

    /// Print how long parsing and rendering took
    #[arg(long)]
    pub perf: bool,

    /// Print no warnings
    #[arg(long)]
    pub quiet: bool,

    /// Print help
    #[arg(long, action = ArgAction::Help)]
    help: Option<bool>,

    #[command(flatten)]
    pub fonts: FontArgs,

    #[command(flatten)]
    pub export: ExportArgs,

    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Fonts")]
pub struct FontArgs {
    /// Use this font; may be repeated
    #[arg(long, value_name = "FILE")]
    pub use_font_file: Vec<PathBuf>,

    /// Use the fonts in this folder; may be repeated
    #[arg(long, value_name = "DIR")]
    pub use_fonts_dir: Vec<PathBuf>,

    /// Leave out the system's fonts
    #[arg(long)]
    pub skip_system_fonts: bool,

    /// Write no image, but list the fonts that are found
    #[arg(long)]
    pub list_fonts: bool,

    /// The family of text that does not set its own [default: serif]
    #[arg(long, value_name = "NAME")]
    pub font_family: Option<String>,

    /// The size of text that does not set its own
    #[arg(long, value_name = "PIXELS", default_value_t = 12.0, value_parser = positive)]
    pub font_size: f64,

    #[command(flatten)]
    pub families: FamilyArgs,
}
