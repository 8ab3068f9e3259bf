//! `isopix render`: files to PNG.

mod jobs;

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use indicatif::ProgressBar;
use isopix::{Backend, PixelHasher, Renderer};
use jobs::Job;

use crate::messages::{Failure, name_of, progress_bar, tally};
use crate::options::{EngineArgs, LoadArgs, PictureArgs, one_of};
use crate::output::{print, write_failure, write_file};

/// An image with fewer pixels is done before a progress bar could be read.
const PIXELS_WORTH_A_BAR: u64 = 1 << 24;

const EXAMPLES: &str = "\
Examples:
  isopix render map.svg                              Write map.png beside it
  isopix render map.svg -w 4000 -b white -o big.png  4,000 pixels wide, on white
  isopix render icons/*.svg -z 2 -o out/             Many files, in parallel, into a folder
  isopix render map.svg -z 8 --region 0,0,256,256    One tile of a large image
  isopix render - -o - < map.svg > map.png           In a pipeline";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// SVG, SVGZ or scene files; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,

    /// A file, a folder, or - for standard output [default: the input's name with .png]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    /// Print a hash of each image's pixels, which is the same on every machine
    #[arg(long)]
    hash: bool,

    /// What renders; auto takes whichever should finish first, and never a software adapter
    #[arg(long, default_value_t, ignore_case = true, value_parser = one_of(Backend::ALL, Backend::name))]
    backend: Backend,

    #[command(flatten)]
    picture: PictureArgs,

    #[command(flatten)]
    engine: EngineArgs,

    #[command(flatten)]
    load: LoadArgs,
}

pub fn run(args: Args) -> Result<(), Failure> {
    args.picture.check()?;
    let jobs = jobs::plan(&args.inputs, args.output.as_deref())?;
    match &jobs[..] {
        [job] => render(&args, job, &mut args.engine.renderer(args.backend)?, true),
        _ => render_all(&args, &jobs),
    }
}

/// Shares the threads among the files. One that fails does not stop the others.
fn render_all(args: &Args, jobs: &[Job]) -> Result<(), Failure> {
    let threads = args.engine.thread_count();
    // Each lane would start a GPU of its own.
    let lanes = if args.backend == Backend::Gpu { 1 } else { threads.min(jobs.len()) };
    let lane = |index| Ok(args.engine.renderer(args.backend)?.threads((threads + index) / lanes));
    let mut renderers = (0..lanes).map(lane).collect::<Result<Vec<Renderer>, Failure>>()?;
    let bar = progress_bar(jobs.len() as u64, "files");
    let (next, failures) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let work = |renderer: &mut Renderer| {
        while let Some(job) = jobs.get(next.fetch_add(1, Ordering::Relaxed)) {
            if let Err(failure) = render(args, job, renderer, false) {
                failure.report();
                failures.fetch_add(1, Ordering::Relaxed);
            }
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

fn render(args: &Args, job: &Job, renderer: &mut Renderer, is_alone: bool) -> Result<(), Failure> {
    let Job { input, output } = job;
    let document = args.load.load(input)?;
    let options = args.picture.options(&document, args.load.limits());
    let (width, height) = options.output_size(document.scene()).map_err(|error| Failure::of(input, error))?;
    let is_long = is_alone && u64::from(width) * u64::from(height) >= PIXELS_WORTH_A_BAR;
    let bar = if is_long { progress_bar(height.into(), "rows") } else { ProgressBar::hidden() };
    let mut hasher = args.hash.then(|| PixelHasher::new(width, height));
    write_file(output, |out| {
        let written = renderer.write_png_with(document.scene(), &options, out, |strip| {
            hasher.iter_mut().for_each(|hasher| hasher.update(strip));
            bar.inc(strip.height().into());
        });
        written.map_err(|error| match error {
            isopix::Error::Io(error) => write_failure(output, &error),
            error => Failure::of(input, error),
        })?;
        let fallback = renderer.stats().fallback.as_ref();
        let fallback = fallback.map(|fault| format!("redrawn on the CPU after a fault: {fault}"));
        args.load.warn(input, fallback.as_slice())
    })?;
    drop(bar);
    match hasher.map(|hasher| format!("{}  {}\n", hasher.finish(), name_of(input))) {
        // Standard output holds the image.
        Some(line) if output == "-" => {
            Ok(_ = std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes()))
        }
        Some(line) => print(line),
        None => Ok(()),
    }
}
