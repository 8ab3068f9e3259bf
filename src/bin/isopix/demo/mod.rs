//! `isopix demo`: the options, the window and the disk for the library's demo.

mod disk;
#[cfg(test)]
mod tests;
mod tour;
mod window;

use std::path::PathBuf;

use clap::value_parser;
use isopix::demo::lab::Lab;
use isopix::demo::scenes::Animation;
use isopix::demo::state::{Demo, Tab};
use isopix::demo::viewer::content::Content;
use isopix::demo::viewer::{Settings, Viewer};
use isopix::{Antialias, Backend, Color, Filter, RenderOptions, Scene};

use crate::messages::Failure;
use crate::options::{EngineArgs, LoadArgs, one_of};
use disk::Folder;

const EXAMPLES: &str = "\
Examples:
  isopix demo                       Open on a built-in animated scene
  isopix demo map.svg               View a file, and reload it when it changes
  isopix demo --view lab            Step through the classic algorithms
  isopix demo map.svg --frames 200  Time a fixed pan and zoom";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// An SVG, SVGZ or scene file, or - for standard input
    input: Option<PathBuf>,

    /// The built-in scene to open on
    #[arg(long, value_enum, default_value = "bloom", conflicts_with = "input")]
    scene: Animation,

    /// The view to open on
    #[arg(long, value_enum, default_value = "viewer")]
    view: Tab,

    /// Open with the animation paused
    #[arg(long)]
    paused: bool,

    /// Play a fixed pan and zoom from 1× to 10,000× in N frames, print their times and exit
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..), conflicts_with = "view")]
    frames: Option<u32>,

    /// Print the window's state after each frame, as a line of JSON
    #[arg(long)]
    log_frames: bool,

    /// The window's width
    #[arg(short, long, value_name = "PIXELS", default_value_t = 1280, value_parser = value_parser!(u32).range(1..=8192))]
    width: u32,

    /// The window's height [default: 800, or 720 with --frames]
    #[arg(long, value_name = "PIXELS", value_parser = value_parser!(u32).range(1..=8192))]
    height: Option<u32>,

    /// The back end to open on; auto is cpu here
    #[arg(long, default_value_t, ignore_case = true, value_parser = one_of(Backend::ALL, Backend::name))]
    backend: Backend,

    /// The antialiasing mode
    #[arg(long, value_name = "MODE", default_value_t, ignore_case = true)]
    #[arg(value_parser = one_of(Antialias::ALL, Antialias::name))]
    aa: Antialias,

    /// How samples are weighted to make a pixel
    #[arg(long, default_value_t, ignore_case = true, value_parser = one_of(Filter::ALL, Filter::name))]
    filter: Filter,

    /// Any CSS colour
    #[arg(short, long, value_name = "COLOR", default_value = "white")]
    background: Color,

    #[command(flatten)]
    engine: EngineArgs,

    #[command(flatten)]
    load: LoadArgs,
}

impl Args {
    fn size(&self) -> [u32; 2] {
        [self.width, self.height.unwrap_or(if self.frames.is_some() { 720 } else { 800 })]
    }

    /// The state that the window opens on.
    fn demo(&self) -> Result<Demo, Failure> {
        let sampling = RenderOptions::new().antialias(self.aa).filter(self.filter);
        sampling.output_size(&Scene::new(1, 1)).map_err(|error| Failure::Usage(error.to_string()))?;
        let backend = if self.backend == Backend::Auto { Backend::Cpu } else { self.backend };
        let settings = Settings { backend, antialias: self.aa, filter: self.filter };
        let mut viewer = Viewer::new(
            Content::new(Box::new(self.load.clone())),
            settings,
            self.background,
            self.load.limits(),
        );
        match &self.input {
            Some(input) => viewer.open(input),
            None => viewer.animate(self.scene),
        }
        // A broken file may be mended while the window is open, but only if it is there to be watched.
        if let Some(file) =
            viewer.content.file.as_ref().filter(|it| self.frames.is_some() || !it.path.is_file())
            && let Some(error) = &file.error
        {
            return Err(Failure::Failed(error.clone()));
        }
        if self.frames.is_some() {
            viewer.settings[0] = settings;
        }
        viewer.content.playing = !self.paused;
        let lab = Lab::new().map_err(|error| Failure::Failed(error.to_string()))?;
        Ok(Demo::new(viewer, lab, self.view, Box::new(Folder(std::env::current_dir().unwrap_or_default()))))
    }
}

pub fn run(args: Args) -> Result<(), Failure> {
    window::run(&args, args.demo()?)
}
