//! `isopix render`: files to images.

mod in_order;
mod jobs;
mod write;

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use clap::value_parser;
use in_order::InOrder;
use isopix::format::{LoadOptions, OutputFormat};
use isopix::{Backend, PixelHash, Renderer};
use jobs::Job;
pub use jobs::plan;
pub use write::Writer;

use crate::messages::{Failure, each_input, holding_back, name_of, progress_bar, say, show, tally};
use crate::options::{EngineArgs, ExportArgs, LoadArgs, PictureArgs, one_of};
use crate::output::print;

const EXAMPLES: &str = "\
Examples:
  isopix render map.svg                              Write map.png beside it
  isopix render map.svg -w 4000 -b white -o big.png  4,000 pixels wide, on white
  isopix render icons/*.svg -z 2 -o out/             Many files, in parallel, into a folder
  isopix render map.svg -z 8 --region 0,0,256,256    One tile of a large image
  isopix render map.svg --export-id key -o key.jpg   One element, as a JPEG
  isopix render - -o - < map.svg > map.png           In a pipeline";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group(clap::ArgGroup::new("crop").args(["region", "export_area_drawing"])))]
pub struct Args {
    /// SVG, SVGZ or scene files; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,

    /// A file, a folder, or - for standard output [default: the input's name with .png]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    /// The output's format [default: the one that its name ends in, or png]
    #[arg(long, ignore_case = true, value_parser = one_of(OutputFormat::ALL, OutputFormat::name))]
    format: Option<OutputFormat>,

    /// The quality of a JPEG, from 1 to 100 [default: 90]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(1..=100))]
    quality: Option<u8>,

    /// Print a hash of each image's pixels, which is the same on every machine
    #[arg(long)]
    hash: bool,

    /// What renders; auto takes whichever should finish first, and never a software adapter
    #[arg(long, default_value_t, ignore_case = true, value_parser = one_of(Backend::ALL, Backend::name))]
    backend: Backend,

    #[command(flatten)]
    picture: PictureArgs,

    #[command(flatten)]
    export: ExportArgs,

    #[command(flatten)]
    engine: EngineArgs,

    #[command(flatten)]
    load: LoadArgs,
}

pub fn run(args: Args) -> Result<(), Failure> {
    args.picture.check()?;
    let load = args.export.configure(args.load.options().clone());
    if args.export.is_query() {
        return each_input(&args.inputs, |input| {
            let prefix = if args.inputs.len() > 1 { format!("{}: ", name_of(input)) } else { String::new() };
            args.export.answer(input, &args.load.load_with(input, &load)?, &prefix)
        });
    }
    args.export.note_idle_flags();
    let jobs = plan(&args.inputs, args.output.as_deref(), args.format)?;
    if args.quality.is_some() && jobs.iter().all(|job| job.format != OutputFormat::Jpeg) {
        say(
            "note",
            "--quality has no effect here: it is for JPEG, and PNG and WebP are written without loss",
        );
    }
    match &jobs[..] {
        [job] => print_hash(job, render(&args, &load, job, &mut args.engine.renderer(args.backend)?, true)?),
        _ => render_all(&args, &load, &jobs),
    }
}

/// Shares the threads among the files. One that fails does not stop the others. What is printed comes in the
/// order of the files.
fn render_all(args: &Args, load: &LoadOptions, jobs: &[Job]) -> Result<(), Failure> {
    let threads = args.engine.thread_count();
    // Each lane would start a GPU of its own.
    let lanes = if args.backend == Backend::Gpu { 1 } else { threads.min(jobs.len()) };
    let lane = |index| Ok(args.engine.renderer(args.backend)?.threads((threads + index) / lanes));
    let mut renderers = (0..lanes).map(lane).collect::<Result<Vec<Renderer>, Failure>>()?;
    let bar = progress_bar(jobs.len() as u64, "files");
    let (next, failures) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let reports = Mutex::new(InOrder::new());
    let report = |(job, (outcome, messages)): (&Job, (Result<_, Failure>, String))| {
        show(&messages);
        if let Err(failure) = outcome.and_then(|hash| print_hash(job, hash)) {
            failure.report();
            failures.fetch_add(1, Ordering::Relaxed);
        }
    };
    let work = |renderer: &mut Renderer| {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for (index, job) in indices.map_while(|index| Some((index, jobs.get(index)?))) {
            let done = holding_back(|| render(args, load, job, renderer, false));
            reports.lock().unwrap_or_else(PoisonError::into_inner).add(index, (job, done), report);
            bar.inc(1);
        }
    };
    std::thread::scope(|scope| {
        let Some((own, others)) = renderers.split_first_mut() else { return };
        for renderer in others {
            // If the system refuses a thread, the rest take its files.
            _ = std::thread::Builder::new().spawn_scoped(scope, || work(renderer));
        }
        work(own);
    });
    tally(failures.into_inner(), jobs.len())
}

fn render(
    args: &Args,
    load: &LoadOptions,
    job: &Job,
    renderer: &mut Renderer,
    is_alone: bool,
) -> Result<Option<PixelHash>, Failure> {
    let input = &job.input;
    let document = args.load.load_with(input, load)?;
    let options = args.picture.options(&document, args.load.limits());
    let options = args.export.crop(input, &document, args.picture.fit(), options)?;
    let writer =
        Writer { dpi: args.load.dpi, quality: args.quality, hashes: args.hash, shows_progress: is_alone };
    writer.write(job, document.scene(), &options, renderer, |trouble| args.load.warn(input, trouble))
}

fn print_hash(Job { input, output, .. }: &Job, hash: Option<PixelHash>) -> Result<(), Failure> {
    match hash.map(|hash| format!("{hash}  {}\n", name_of(input))) {
        // Standard output holds the image.
        Some(line) if output == "-" => {
            show(&line);
            Ok(())
        }
        Some(line) => print(line),
        None => Ok(()),
    }
}
