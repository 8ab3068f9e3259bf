//! `isopix verify`: the same file on every back end.

mod comparison;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use comparison::{Contender, Mismatch, compare};
use isopix::gpu::Gpu;
use isopix::{Antialias, Backend, Filter, RenderOptions, Renderer};

use crate::messages::{Failure, each_input, name_of, printable};
use crate::options::{EngineArgs, LoadArgs, PictureArgs, one_of};
use crate::output::{print, save_png, write_failure};

const EXAMPLES: &str = "\
Examples:
  isopix verify map.svg                                   The reference, the CPU path and the GPU
  isopix verify icons/*.svg --backend cpu                 On a machine without a GPU
  isopix verify map.svg --region 0,0,64,64 --every-mode   One corner, in every mode and filter";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// SVG, SVGZ or scene files; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,

    /// The back ends to compare with the reference
    #[arg(long, value_delimiter = ',', default_value = "cpu,gpu", ignore_case = true)]
    #[arg(value_parser = one_of(Backend::ALL, Backend::name))]
    backend: Vec<Backend>,

    /// Compare in every antialiasing mode, and in each ssaa mode with every filter and in linear light
    #[arg(long, conflicts_with_all = ["aa", "filter", "filter_weights", "linear_light"])]
    every_mode: bool,

    /// The folder for diff images
    #[arg(short = 'o', long, value_name = "DIR", default_value = ".")]
    diff_dir: PathBuf,

    #[command(flatten)]
    picture: PictureArgs,

    #[command(flatten)]
    engine: EngineArgs,

    #[command(flatten)]
    load: LoadArgs,
}

pub fn run(args: Args) -> Result<(), Failure> {
    args.picture.check()?;
    let mut contenders = vec![Contender::new(Backend::Reference, args.engine.renderer(Backend::Reference)?)];
    for &backend in Backend::ALL.iter().filter(|&&b| b != Backend::Reference && args.backend.contains(&b)) {
        contenders.push(Contender::new(backend, start(backend, &args.engine)?));
    }
    let mut diff_files = HashSet::new();
    each_input(&args.inputs, |input| verify(&args, input, &mut contenders, &mut diff_files))
}

fn start(backend: Backend, engine: &EngineArgs) -> Result<Renderer, Failure> {
    if backend != Backend::Gpu {
        return engine.renderer(backend);
    }
    let advise = |error| Failure::Failed(format!("{error}; --backend cpu verifies without a GPU"));
    let gpu = Gpu::new().map_err(advise)?;
    print(format!("gpu: {}\n", printable(&gpu.adapter().to_string())))?;
    Ok(engine.configure(Renderer::on_gpu(gpu)))
}

fn verify(
    args: &Args,
    input: &Path,
    contenders: &mut [Contender],
    diff_files: &mut HashSet<PathBuf>,
) -> Result<(), Failure> {
    let document = args.load.load(input)?;
    let options = args.picture.options(&document, args.load.limits());
    let origin = args.picture.region.map_or([0, 0], |[x, y, ..]| [x, y]);
    let mut outcome = Ok(());
    for (mode, options) in if args.every_mode { every_mode(&options) } else { vec![(String::new(), options)] }
    {
        let found =
            compare(document.scene(), &options, origin, contenders).map_err(|e| Failure::of(input, e))?;
        for (backend, hash) in &found.hashes {
            print(format!("{hash}  {backend:<9}  {}{mode}\n", name_of(input)))?;
        }
        for Mismatch { backend, difference, top, image } in found.mismatches {
            let file = unused_name(&args.diff_dir, input, backend, diff_files);
            let saved = std::fs::create_dir_all(&args.diff_dir)
                .map_err(|error| write_failure(&args.diff_dir, &error))
                .and_then(|()| save_png(&file, &image));
            let place = match (&saved, top) {
                (Ok(()), 0) => format!("; see {}", file.display()),
                (Ok(()), _) => format!("; see {}, which starts at row {top}", file.display()),
                (Err(_), _) => String::new(),
            };
            Failure::of(input, format!("{backend} differs from the reference{mode}, {difference}{place}"))
                .report();
            _ = saved.map_err(Failure::report);
            outcome = Err(Failure::Silent);
        }
    }
    outcome
}

/// Each with the flags that ask for it.
fn every_mode(options: &RenderOptions) -> Vec<(String, RenderOptions)> {
    let mut modes = Vec::new();
    for &antialias in Antialias::ALL {
        let options = options.clone().antialias(antialias);
        let has_samples = antialias.samples_per_side() > 1;
        for &filter in if has_samples { Filter::ALL } else { &[Filter::Box] } {
            modes.push((format!(" --aa {antialias} --filter {filter}"), options.clone().filter(filter)));
        }
        if has_samples {
            modes.push((format!(" --aa {antialias} --linear-light"), options.linear_light(true)));
        }
    }
    modes
}

/// `map.gpu.diff.png`, with a number if this run has written that already.
fn unused_name(folder: &Path, input: &Path, backend: Backend, used: &mut HashSet<PathBuf>) -> PathBuf {
    let stem =
        if input == "-" { "stdin".into() } else { input.file_stem().unwrap_or_default().to_string_lossy() };
    let name = |number: u32| match number {
        1 => folder.join(format!("{stem}.{backend}.diff.png")),
        _ => folder.join(format!("{stem}.{backend}.diff-{number}.png")),
    };
    (1..u32::MAX).map(name).find(|file| used.insert(file.clone())).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use clap::Parser;
    use isopix::{Color, Scene, kurbo::Rect};

    use super::*;
    use crate::{Cli, Command};

    #[test]
    fn a_difference_fails_the_input_and_leaves_a_diff_image() {
        let folder = tempfile::tempdir().unwrap();
        let (input, diffs) = (folder.path().join("wrong-on-purpose.svg"), folder.path().join("diffs"));
        std::fs::write(&input, r#"<svg width="8" height="4"/>"#).unwrap();
        let words = ["isopix", "verify", input.to_str().unwrap(), "-o", diffs.to_str().unwrap()];
        let Command::Verify(args) = Cli::parse_from(words).command else { panic!("another command") };
        let mut stained = Scene::new(8, 4);
        stained.fill(&Rect::new(5.0, 2.0, 6.0, 3.0), Color::BLACK);
        let mut contenders =
            [Contender::new(Backend::Reference, Renderer::reference()), Contender::always_drawing(stained)];
        let mut used = HashSet::new();
        for name in ["wrong-on-purpose.gpu.diff.png", "wrong-on-purpose.gpu.diff-2.png"] {
            assert!(verify(&args, &input, &mut contenders, &mut used).is_err());
            let diff = image::open(diffs.join(name)).unwrap().into_rgba8();
            assert_eq!((diff[(5, 2)].0, diff[(4, 2)].0), ([255, 0, 0, 255], [255; 4]));
        }
    }
}
