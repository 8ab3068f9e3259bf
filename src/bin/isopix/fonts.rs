//! `isopix fonts`: the fonts that are found, or those that a file's text is set in.

use std::path::PathBuf;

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
    let (items, if_none): (Vec<String>, _) = match &args.file {
        Some(file) => {
            (args.load.load(file)?.fonts().iter().map(ToString::to_string).collect(), "the file has no text")
        }
        None => (
            args.load.options().font_faces().iter().map(ToString::to_string).collect(),
            "no fonts were found",
        ),
    };
    if items.is_empty() {
        say("note", if_none);
    }
    output::print(
        items.iter().flat_map(|item| item.lines()).map(|line| printable(line) + "\n").collect::<String>(),
    )
}
