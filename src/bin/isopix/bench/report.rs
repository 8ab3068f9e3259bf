//! Printing timings, as tables or as JSON.

use std::time::Duration;

use isopix::gpu::GpuStats;
use isopix::{Antialias, SimdLevel};
use serde_json::{Map, Value, json};

use super::fills::{Case, spelling};
use super::stopwatch::Timing;
use crate::messages::{Failure, printable};
use crate::output::print;

/// What was drawn.
pub struct Subject {
    pub name: String,
    pub antialias: Antialias,
    pub case: Option<Case>,
    /// Those that the shapes of a built-in case fill, or those of a file's image.
    pub pixels: f64,
}

pub struct Report {
    is_json: bool,
    name_width: usize,
    simd: SimdLevel,
    has_heading: bool,
    /// The start of each row of the GPU's own table, and its figures.
    gpu_rows: Vec<(String, GpuStats)>,
    gpu_first_frame: Option<Duration>,
}

impl Report {
    pub fn new(is_json: bool, name_width: usize, simd: SimdLevel) -> Self {
        let name_width = name_width.max("input".len());
        Self { is_json, name_width, simd, has_heading: false, gpu_rows: Vec::new(), gpu_first_frame: None }
    }

    pub fn add(&mut self, subject: &Subject, timing: &Timing) -> Result<(), Failure> {
        if self.is_json {
            return print(format!("{}\n", self.object(subject, timing)));
        }
        if !std::mem::replace(&mut self.has_heading, true) {
            let cells = ["threads", "frame ms", "Mpixel/s", "shapes/s"].map(|cell| format!("{cell:>12}"));
            let start = self.row_start("input", "aa", "backend");
            print(format!("Vector level: {}\n\n{start}{}\n", self.simd.name(), cells.concat()))?;
        }
        let is_software = timing.stats.gpu.as_ref().is_some_and(|gpu| gpu.adapter.is_software);
        let backend = format!("{}{}", timing.backend, if is_software { " (software)" } else { "" });
        let start = self.row_start(&subject.name, subject.antialias.name(), &backend);
        let (frame, (megapixels, shapes)) = (milliseconds(timing.best), rates(subject, timing));
        print(format!("{start}{:>12}{frame:>12.3}{megapixels:>12.1}{shapes:>12.0}\n", timing.threads))?;
        if let Some(gpu) = &timing.stats.gpu {
            self.gpu_rows.push((start, gpu.clone()));
            self.gpu_first_frame.get_or_insert(timing.first);
        }
        Ok(())
    }

    /// Prints where the GPU's time went.
    pub fn finish(self) -> Result<(), Failure> {
        let (Some((_, first)), Some(first_frame)) = (self.gpu_rows.first(), self.gpu_first_frame) else {
            return Ok(());
        };
        let mut text = format!(
            "\nGPU: {}\nStart-up took {:.0} ms. The first frame, which compiles shaders, took {:.0} ms.\n",
            printable(&first.adapter.to_string()),
            milliseconds(first.start_up),
            milliseconds(first_frame),
        );
        let mut stages: Vec<&str> = Vec::new();
        for (name, _) in self.gpu_rows.iter().flat_map(|(_, gpu)| stage_times(gpu)) {
            if !stages.contains(&name) {
                stages.push(name);
            }
        }
        if stages.is_empty() {
            text += "It has no timestamps, so its dispatches are not timed.\n";
        }
        let headings = ["host", "upload"].into_iter().chain(stages.iter().copied()).chain(["read-back"]);
        let headings: String = headings.map(|heading| format!("{heading:>10}")).collect();
        text += &format!(
            "The parts of each best frame, in ms:\n\n{}{headings}\n",
            self.row_start("input", "aa", "backend")
        );
        for (start, gpu) in &self.gpu_rows {
            let cell = |time: Duration| format!("{:>10.3}", milliseconds(time));
            let stage = |name: &&str| match stage_times(gpu).find(|stage| stage.0 == *name) {
                Some((_, Some(time))) => cell(time),
                Some((_, None)) => format!("{:>10}", "unknown"),
                None => format!("{:>10}", "-"),
            };
            let stages: String = stages.iter().map(stage).collect();
            text +=
                &format!("{start}{}{}{stages}{}\n", cell(gpu.host), cell(gpu.upload), cell(gpu.read_back));
        }
        print(text)
    }

    fn row_start(&self, name: &str, antialias: &str, backend: &str) -> String {
        format!("{name:<width$}  {antialias:<6}  {backend:<14}", width = self.name_width)
    }

    fn object(&self, subject: &Subject, timing: &Timing) -> Value {
        let (megapixels, shapes) = rates(subject, timing);
        let mut object = json!({
            "input": subject.name,
            "backend": timing.backend.name(),
            "aa": subject.antialias.name(),
            "threads": timing.threads,
            "simd": self.simd.name(),
            "width": timing.size[0],
            "height": timing.size[1],
            "shapes": timing.shapes,
            "frames": timing.frames,
            "frame_ms": milliseconds(timing.best),
            "first_frame_ms": milliseconds(timing.first),
            "compile_ms": milliseconds(timing.stats.compile),
            "mpixels_per_s": megapixels,
            "shapes_per_s": shapes,
        });
        if let Some(case) = subject.case {
            object["shape"] = spelling(&case.shape).into();
            object["size"] = case.size.into();
            object["paint"] = spelling(&case.paint).into();
        }
        if let Some(gpu) = &timing.stats.gpu {
            let stages =
                stage_times(gpu).map(|(name, time)| (name.to_owned(), time.map(milliseconds).into()));
            object["adapter"] = gpu.adapter.to_string().into();
            object["software"] = gpu.adapter.is_software.into();
            object["start_up_ms"] = milliseconds(gpu.start_up).into();
            object["host_ms"] = milliseconds(gpu.host).into();
            object["host_total_ms"] = milliseconds(gpu.host_total).into();
            object["upload_ms"] = milliseconds(gpu.upload).into();
            object["dispatch_ms"] = stages.collect::<Map<_, _>>().into();
            object["read_back_ms"] = milliseconds(gpu.read_back).into();
            object["batches"] = gpu.batches.into();
        }
        object
    }
}

/// Each stage that ran, with its time if the GPU's clock gave one.
fn stage_times(gpu: &GpuStats) -> impl Iterator<Item = (&'static str, Option<Duration>)> {
    let timed = gpu.stages.iter().map(|&(name, time)| (name, Some(time)));
    timed.chain(gpu.untimed_stages.iter().map(|&name| (name, None)))
}

fn milliseconds(time: Duration) -> f64 {
    time.as_nanos() as f64 / 1e6
}

/// Millions of pixels, and shapes, a second.
fn rates(subject: &Subject, timing: &Timing) -> (f64, f64) {
    let seconds = timing.best.as_secs_f64();
    (subject.pixels / 1e6 / seconds, timing.shapes as f64 / seconds)
}
