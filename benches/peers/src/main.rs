//! Compares isopix with other rasterisers, on the same drawings in the same run.

mod artwork;
mod chart;
mod charts;
mod contenders;
mod drawing;
mod effects;
mod gpu;
mod paints;
mod quality;
mod race;
mod report;
mod speed;
mod svg;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Suite {
    /// The CPU paths on the six scenes.
    Cpu,
    /// The CPU paths on charts.
    Charts,
    /// The GPU path and vello_gpu on the six scenes.
    Gpu,
    /// The GPU path and vello's compute shaders, which take minutes on a software adapter.
    Vello,
    /// SVG files with filters, against resvg.
    Effects,
    /// Icons, emoji and flags at 64 and 1024 pixels.
    Artwork,
    /// Gradient and image fills.
    Paints,
    /// Each mode's error.
    Quality,
}

/// Compares isopix with other rasterisers, and prints tables in Markdown.
#[derive(Parser)]
struct Args {
    /// The folder that holds `scenes`, `charts`, `artwork` and `svg-exports`.
    corpus: PathBuf,
    /// The suites to run; all but `vello` by default.
    suites: Vec<Suite>,
    /// Also writes the tables and the chart into the manual in this folder.
    #[arg(long)]
    docs: Option<PathBuf>,
    /// How many times the contenders take turns.
    #[arg(long, default_value_t = 7)]
    rounds: usize,
    /// Only the scenes whose names hold this.
    #[arg(long, default_value = "", conflicts_with = "docs")]
    scene: String,
    /// The vector level of isopix and vello_cpu, such as avx2; the machine's best by default.
    #[arg(long)]
    simd: Option<String>,
}

fn main() -> Result<()> {
    let args = Args::parse();
    let levels = isopix::SimdLevel::available();
    let level = levels.into_iter().find(|level| args.simd.as_deref().is_none_or(|name| name == level.name()));
    let level = level.ok_or("this machine lacks that vector level")?;
    let report = report::Report::new(args.docs);
    let scenes = || svg::benchmark_scenes(&args.corpus, &args.scene);
    let charts = || svg::charts(&args.corpus, &args.scene);
    let usual: Vec<Suite> =
        Suite::value_variants().iter().copied().filter(|&suite| suite != Suite::Vello).collect();
    for suite in if args.suites.is_empty() { &usual } else { &args.suites } {
        match suite {
            Suite::Cpu => speed::cpu(&scenes()?, level, args.rounds, &report)?,
            Suite::Charts => charts::run(&charts()?, level, args.rounds, &report)?,
            Suite::Gpu => gpu::against_vello_gpu(&scenes()?, level, args.rounds, &report)?,
            Suite::Vello => gpu::against_vello(&scenes()?)?,
            Suite::Effects => effects::run(&args.corpus, &args.scene, level, args.rounds, &report)?,
            Suite::Artwork => artwork::run(&args.corpus, &args.scene, level, args.rounds, &report)?,
            Suite::Paints => paints::run(level, args.rounds, &report)?,
            Suite::Quality => quality::run(&args.corpus, &scenes()?, &charts()?, level, &report)?,
        }
    }
    Ok(())
}
