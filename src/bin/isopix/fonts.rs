//! `isopix fonts`: the fonts that are found, or those that a file's text is set in.

use std::path::PathBuf;

use isopix::format::LoadOptions;

use crate::messages::{Failure, printable, say};
use crate::options::LoadArgs;
use crate::output;

const EXAMPLES: &str = "\
Examples:
  isopix fonts                                     List the system's fonts
  isopix fonts chart.svg                           Show the face that each family gets, and why
  isopix fonts --no-system-fonts --fonts-dir mine  List the fonts in a folder";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// An SVG file, or - for standard input
    file: Option<PathBuf>,

    #[command(flatten)]
    load: LoadArgs,
}

pub fn run(args: Args) -> Result<(), Failure> {
    match &args.file {
        Some(file) => print_all(args.load.load(file)?.fonts(), "the file has no text"),
        None => list(args.load.options()),
    }
}

pub fn list(options: &LoadOptions) -> Result<(), Failure> {
    print_all(&options.font_faces(), "no fonts were found")
}

fn print_all(items: &[impl ToString], if_none: &str) -> Result<(), Failure> {
    let items: Vec<String> = items.iter().map(ToString::to_string).collect();
    if items.is_empty() {
        say("note", if_none);
    }
    output::print(
        items.iter().flat_map(|item| item.lines()).map(|line| printable(line) + "\n").collect::<String>(),
    )
}
