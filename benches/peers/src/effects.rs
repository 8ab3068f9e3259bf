//! SVG files with filters against resvg, and the cost of a blur by its size.

use std::borrow::Cow;
use std::path::Path;
use std::time::Duration;

use isopix::format::{Document, LoadOptions};
use isopix::kurbo::Circle;
use isopix::{Color, Effect, Pixmap, RenderOptions, Renderer, Scene, SimdLevel};

use crate::contenders::Contender;
use crate::race::{drew_alike, geometric_mean, race};
use crate::report::{Report, number, ratio, row};
use crate::{Result, svg};

const WIDTH: u32 = 1024;

/// Makes its scene anew for each frame.
struct Ours<F> {
    make: F,
    renderer: Renderer,
    pixmap: Pixmap,
}

impl<F: FnMut() -> (Scene, f64)> Ours<F> {
    /// `make` gives the scene and its zoom.
    fn new(level: SimdLevel, make: F) -> Self {
        Self { make, renderer: Renderer::cpu().simd_level(level).threads(1), pixmap: Pixmap::default() }
    }
}

impl<F: FnMut() -> (Scene, f64)> Contender for Ours<F> {
    fn frame(&mut self) {
        let (scene, zoom) = (self.make)();
        self.renderer
            .render_to(&scene, &RenderOptions::new().zoom(zoom), &mut self.pixmap)
            .expect("isopix draws");
    }

    fn pixels(&self) -> Cow<'_, [u8]> {
        self.pixmap.as_bytes().into()
    }
}

struct Resvg<'a> {
    tree: &'a usvg::Tree,
    zoom: f32,
    pixmap: tiny_skia::Pixmap,
}

impl Contender for Resvg<'_> {
    fn frame(&mut self) {
        self.pixmap.data_mut().fill(0);
        resvg::render(
            self.tree,
            tiny_skia::Transform::from_scale(self.zoom, self.zoom),
            &mut self.pixmap.as_mut(),
        );
    }

    fn pixels(&self) -> Cow<'_, [u8]> {
        self.pixmap.data().into()
    }
}

pub fn run(corpus: &Path, name_part: &str, level: SimdLevel, rounds: usize, report: &Report) -> Result<()> {
    let mut rows = Vec::new();
    for set in ["fluent", "oxygen"] {
        let folder = corpus.join("svg-exports/tests").join(set);
        if !folder.exists() {
            eprintln!("NOT RUN: the {set} files, because there is no {}", folder.display());
            continue;
        }
        let (files, mut times) = (svg::files_in(&folder, name_part)?, Vec::new());
        for file in &files {
            times.extend(race_file(&svg::parse(file)?, level, rounds.div_ceil(3))?);
        }
        let [ours, theirs] = [0, 1].map(|side| geometric_mean(times.iter().map(|pair| pair[side])));
        let worst = times.iter().map(|[ours, theirs]| theirs / ours).fold(f64::NAN, f64::min);
        let count = format!("{} of {}", times.len(), files.len());
        rows.push(row(set, [count, number(ours), number(theirs), ratio(theirs / ours), ratio(worst)]));
    }
    let caption =
        format!("Best frame in ms at {WIDTH} pixels on one thread, as a geometric mean over the files:");
    let head = ["Set", "Files", "isopix", "resvg", "Speed", "Speed, worst file"];
    report.table("performance.md", "effects", &caption, &head, &rows)?;
    blurs(level, rounds, report)
}

/// Both start from the same parsed tree. `None` if they draw other pictures.
fn race_file(tree: &usvg::Tree, level: SimdLevel, rounds: usize) -> Result<Option<[f64; 2]>> {
    let zoom = f64::from(WIDTH) / f64::from(tree.size().width().ceil());
    let import =
        || Document::from_usvg(tree, &LoadOptions::new()).expect("isopix takes the tree").into_scene();
    let mut ours = Ours::new(level, || (import(), zoom));
    ours.frame();
    let pixmap =
        tiny_skia::Pixmap::new(ours.pixmap.width(), ours.pixmap.height()).ok_or("the image is empty")?;
    let mut theirs = Resvg { tree, zoom: zoom as f32, pixmap };
    let times = race(&mut [&mut ours, &mut theirs], rounds, Duration::ZERO);
    Ok(drew_alike(&ours, &theirs, ours.pixmap.width()).then_some([times[0], times[1]]))
}

fn blurs(level: SimdLevel, rounds: usize, report: &Report) -> Result<()> {
    let sigmas = [1.0, 3.0, 5.0, 20.0, 100.0, 1000.0];
    let mut all = sigmas.map(|sigma| {
        Ours::new(level, move || {
            let mut scene = Scene::new(WIDTH, WIDTH);
            scene.push_effect(Effect::blur(sigma));
            scene.fill(&Circle::new((512.0, 512.0), 480.0), Color::rgb(230, 60, 40));
            scene.pop();
            (scene, 1.0)
        })
    });
    let times = race(&mut all.each_mut().map(|ours| ours as _), rounds, Duration::from_millis(30));
    let head = sigmas.map(|sigma| format!("σ = {sigma}"));
    let head: Vec<&str> = [""].into_iter().chain(head.iter().map(String::as_str)).collect();
    let caption = format!("A blur of a disc that fills {WIDTH} × {WIDTH} pixels, on one thread:");
    report.table(
        "performance.md",
        "blurs",
        &caption,
        &head,
        &[row("Best frame, ms", times.into_iter().map(number))],
    )
}
