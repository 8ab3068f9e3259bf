//! The `isopix` command. Each subcommand has its own module, with its `Args` and its `run`.

mod adapters;
mod bench;
#[cfg(feature = "demo")]
mod demo;
mod draft;
mod drivers;
mod fonts;
mod interrupt;
mod messages;
mod options;
mod output;
mod render;
mod resvg;
mod trace;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use messages::Failure;

const EXAMPLES: &str = "\
Examples:
  isopix render map.svg                     Write map.png
  isopix render map.svg -w 4000 -o big.png  Choose the size and the name
  isopix render icons/*.svg -o out/         Render many files at once
  isopix verify map.svg                     Check that every back end gives the same bytes
  isopix bench                              Measure this machine's CPU and GPU
  isopix -w 512 map.svg map.png             With no command, take the flags of resvg
  isopix map.svg --help                     List those flags

Exit status: 0 done, 1 failed, 2 wrong usage.";

/// A 2D rasteriser that gives the same pixels everywhere
#[derive(Parser)]
#[command(name = "isopix", version, after_help = EXAMPLES, max_term_width = 110)]
#[command(override_usage = "isopix <COMMAND>\n       isopix [OPTIONS] <INPUT> <OUTPUT>")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
#[allow(clippy::large_enum_variant, reason = "there is only ever one")]
enum Command {
    /// Render SVG, SVGZ or scene files to PNG, JPEG or WebP
    Render(render::Args),
    /// Render on the reference, the CPU path and the GPU, and compare every byte
    Verify(verify::Args),
    /// Time the back ends, on files or on a built-in set of fills
    Bench(bench::Args),
    /// Print the steps of a scene file's classic algorithms
    Trace(trace::Args),
    /// List the fonts that are found, or the face that each family in a file gets and why
    Fonts(fonts::Args),
    /// Open a window with a viewer, a pixel microscope and a lab for the classic algorithms
    #[cfg(feature = "demo")]
    Demo(demo::Args),
    /// List the GPUs, and check that each gives the reference's bytes
    #[command(after_help = adapters::HELP)]
    Adapters(adapters::Args),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(isopix completions bash)")]
    Completions {
        /// The shell to print it for
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    // SAFETY: no thread has been started yet.
    #[expect(unsafe_code)]
    unsafe {
        drivers::hush();
    }
    interrupt::watch();
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    let is_subcommand = |word: &str| word == "help" || Command::has_subcommand(word);
    let outcome = if resvg::is_meant(&words, is_subcommand) {
        resvg::run(resvg::Args::parse())
    } else {
        run(Cli::parse().command)
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Render(args) => render::run(args),
        Command::Verify(args) => verify::run(args),
        Command::Bench(args) => bench::run(args),
        Command::Trace(args) => trace::run(args),
        Command::Fonts(args) => fonts::run(args),
        #[cfg(feature = "demo")]
        Command::Demo(args) => demo::run(args),
        Command::Adapters(args) => adapters::run(args),
        Command::Completions { shell } => completions(shell),
    }
}

fn completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "isopix", &mut script);
    output::print(String::from_utf8_lossy(&script))
}
