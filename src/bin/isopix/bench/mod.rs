//! `isopix bench`: timing the back ends, and checking every image that is timed.

mod fills;
mod matrix;
mod report;
mod stopwatch;

use std::path::{Path, PathBuf};
use std::time::Duration;

use isopix::gpu::Gpu;
use isopix::{Backend, RenderOptions, Renderer};
use matrix::MatrixArgs;
use report::{Report, Subject};
use stopwatch::Stopwatch;

use crate::messages::{Failure, each_input, name_of, say};
use crate::options::{EngineArgs, LoadArgs, PictureArgs, one_of, positive};

const EXAMPLES: &str = "\
A frame runs from the parsed scene to pixels in memory. The best frame is reported, and every frame
is checked against the reference.

Examples:
  isopix bench                                     Fill throughput by shape, size, paint and mode
  isopix bench --shape triangle --size 8,64        Only these
  isopix bench --full --json > fills.jsonl         Every combination
  isopix bench map.svg --backend cpu --threads 1   One file on one back end";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// SVG, SVGZ or scene files; - is standard input [default: the built-in set]
    #[arg(value_name = "INPUT", conflicts_with = "MatrixArgs")]
    inputs: Vec<PathBuf>,

    /// Print each result as a line of JSON
    #[arg(long)]
    json: bool,

    /// The back ends to time [default: reference, cpu, and gpu if there is one]
    #[arg(long, value_delimiter = ',', ignore_case = true, value_parser = one_of(Backend::ALL, Backend::name))]
    backend: Vec<Backend>,

    /// How long each back end repeats each frame
    #[arg(long, default_value_t = 0.3, value_parser = positive)]
    seconds: f64,

    #[command(flatten)]
    matrix: MatrixArgs,

    #[command(flatten)]
    picture: PictureArgs,

    #[command(flatten)]
    engine: EngineArgs,

    #[command(flatten)]
    load: LoadArgs,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let cases = if args.inputs.is_empty() { args.matrix.cases(&args.picture)? } else { Vec::new() };
    args.picture.check()?;
    let names = args.inputs.iter().map(|input| name_of(input)).chain(cases.iter().map(fills::Case::name));
    let name_width = names.map(|name| name.chars().count()).max().unwrap_or_default();
    let mut bench = Bench {
        stopwatch: Stopwatch::new(
            renderers(&args)?,
            args.engine.renderer(Backend::Reference)?.threads(1),
            Duration::try_from_secs_f64(args.seconds).unwrap_or(Duration::MAX),
        ),
        report: Report::new(args.json, name_width, args.engine.simd()),
    };
    for case in &cases {
        let (scene, pixels) = case.build();
        let options = args.picture.sampling(RenderOptions::new()).antialias(case.antialias);
        let subject = Subject { name: case.name(), antialias: case.antialias, case: Some(*case), pixels };
        bench.time(&subject, &scene, &options)?;
    }
    let outcome = each_input(&args.inputs, |input| {
        let document = args.load.load(input)?;
        let options = args.picture.options(&document, args.load.limits());
        let (width, height) = options.output_size(document.scene()).map_err(|e| Failure::of(input, e))?;
        let (antialias, pixels) = (args.picture.aa.unwrap_or_default(), f64::from(width) * f64::from(height));
        bench.time(
            &Subject { name: name_of(input), antialias, case: None, pixels },
            document.scene(),
            &options,
        )
    });
    bench.report.finish().and(outcome)
}

struct Bench {
    stopwatch: Stopwatch,
    report: Report,
}

impl Bench {
    fn time(
        &mut self,
        subject: &Subject,
        scene: &isopix::Scene,
        options: &RenderOptions,
    ) -> Result<(), Failure> {
        let timings = self.stopwatch.time(scene, options);
        let timings = timings.map_err(|cause| Failure::of(Path::new(&subject.name), cause))?;
        timings.iter().try_for_each(|timing| self.report.add(subject, timing))
    }
}

fn renderers(args: &Args) -> Result<Vec<(Backend, Renderer)>, Failure> {
    let is_chosen = !args.backend.is_empty();
    let is_wanted =
        |backend| if is_chosen { args.backend.contains(&backend) } else { backend != Backend::Auto };
    let mut renderers = Vec::new();
    for &backend in Backend::ALL.iter().filter(|&&backend| is_wanted(backend)) {
        let renderer = match backend {
            Backend::Reference => args.engine.renderer(backend)?.threads(1),
            Backend::Gpu => match Gpu::new() {
                Ok(gpu) => args.engine.configure(Renderer::on_gpu(gpu.time_stages(true))),
                Err(error) if is_chosen || args.load.strict => return Err(error.into()),
                Err(error) => {
                    say("warning", &format!("the GPU is not timed: {error}"));
                    continue;
                }
            },
            _ => args.engine.renderer(backend)?,
        };
        renderers.push((backend, renderer));
    }
    Ok(renderers)
}
