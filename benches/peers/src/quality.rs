//! How far each mode is from a rendering with 32 × 32 samples a pixel.

use std::path::Path;
use std::time::Duration;

use isopix::{Antialias, Color, Filter, Pixmap, RenderOptions, Renderer, SimdLevel};

use crate::contenders::isopix::{Isopix, scene};
use crate::contenders::{cairo, tiny_skia::TinySkia, vello_cpu::VelloCpu};
use crate::drawing::Drawing;
use crate::race::{Entry, geometric_mean, race};
use crate::report::{Report, ratio, row};
use crate::{Result, svg};

/// With `ssaa4` this gives 32 samples a side, and curves within 0.007 of the true pixel.
const ZOOM: usize = 8;

pub fn run(
    corpus: &Path,
    scenes: &[Drawing],
    charts: &[Drawing],
    level: SimdLevel,
    report: &Report,
) -> Result<()> {
    let (text, charts): (Vec<_>, Vec<_>) =
        charts.iter().map(Drawing::without_clips).partition(|chart| chart.name.contains("text"));
    let icons = svg::files_in(&corpus.join("artwork/outline-icons"), "")?;
    let icons =
        icons.iter().filter_map(|file| svg::load(file, Some(20)).transpose()).collect::<Result<Vec<_>>>()?;
    let mut sets: Vec<(&str, &[Drawing])> =
        vec![("small text", &text), ("icons at 20", &icons), ("charts", &charts)];
    sets.extend(scenes.iter().take(3).map(|scene| (scene.name.as_str(), std::slice::from_ref(scene))));
    let truths_of = |(_, set): &(&str, &[Drawing])| set.iter().map(truth).collect::<Result<Vec<_>>>();
    let truths = sets.iter().map(truths_of).collect::<Result<Vec<_>>>()?;
    let mut rows = Vec::new();
    let mut measure = |name: &str, make: &dyn for<'a> Fn(&'a Drawing) -> Entry<'a>| {
        let (mut errors, mut times) = (Vec::new(), Vec::new());
        for ((_, set), truths) in sets.iter().zip(&truths) {
            let (mut squares, mut slowdowns) = (Vec::new(), Vec::new());
            for (drawing, truth) in set.iter().zip(truths) {
                let (Some(mut contender), Some(mut usual)) =
                    (make(drawing), Isopix::on_cpu(drawing, level, Antialias::Ssaa4, 1))
                else {
                    continue;
                };
                let pair = race(&mut [&mut *contender, &mut *usual], 3, Duration::from_millis(1));
                slowdowns.push(pair[0] / pair[1]);
                squares.push(error(&contender.pixels(), truth).powi(2));
            }
            errors.push((squares.iter().sum::<f64>() / squares.len() as f64).sqrt());
            times.push(geometric_mean(slowdowns));
        }
        if errors.iter().any(|error| error.is_finite()) {
            let errors = errors.iter().map(|error| format!("{error:.2}"));
            rows.push(row(name, errors.chain([ratio(geometric_mean(times))])));
        }
    };
    let modes =
        Antialias::ALL.iter().map(|&mode| (format!("`{mode}`"), RenderOptions::new().antialias(mode)));
    let filters = Filter::ALL[1..]
        .iter()
        .map(|&filter| (format!("`ssaa4`, `{filter}`"), RenderOptions::new().filter(filter)));
    let linear = ("`ssaa4`, linear light".to_owned(), RenderOptions::new().linear_light(true));
    for (name, options) in modes.chain(filters).chain([linear]) {
        measure(&name, &|drawing| {
            Some(Box::new(Isopix::new(
                drawing,
                Renderer::cpu().simd_level(level).threads(1),
                options.clone(),
            )))
        });
    }
    measure("vello_cpu", &|drawing| VelloCpu::entry(drawing, level, 0));
    measure("tiny-skia", &|drawing| TinySkia::entry(drawing));
    measure("cairo", &|drawing| cairo(drawing));
    let names = sets.iter().map(|(name, _)| *name);
    let head: Vec<&str> = ["Mode"].into_iter().chain(names).chain(["Time, over `ssaa4`'s"]).collect();
    report.table("antialiasing.md", "quality", "Error in levels of 255, and cost:", &head, &rows)
}

/// Each pixel's red, green and blue on white, unrounded.
fn truth(drawing: &Drawing) -> Result<Vec<[f32; 3]>> {
    let options = RenderOptions::new().zoom(ZOOM as f64).background(Color::WHITE);
    let width = drawing.size[0] as usize;
    let mut means = vec![[0.0; 3]; width * drawing.size[1] as usize];
    let mut rows = (0_usize..).map(|row| row / ZOOM * width);
    Renderer::cpu().render_strips(&scene(drawing), &options, 256, |strip: &Pixmap| -> Result<()> {
        for (pixels, start) in strip.pixels().chunks(width * ZOOM).zip(&mut rows) {
            for (x, pixel) in pixels.iter().enumerate() {
                let mean = &mut means[start + x / ZOOM];
                *mean = std::array::from_fn(|c| mean[c] + f32::from(pixel[c]) / (ZOOM * ZOOM) as f32);
            }
        }
        Ok(())
    })?;
    Ok(means)
}

/// The root mean square, over pixels, of the largest difference in a channel on white.
fn error(premultiplied: &[u8], truth: &[[f32; 3]]) -> f64 {
    let square = |(pixel, truth): (&[u8], &[f32; 3])| {
        let difference = |c: usize| (f32::from(pixel[c]) + f32::from(255 - pixel[3]) - truth[c]).abs();
        f64::from(difference(0).max(difference(1)).max(difference(2))).powi(2)
    };
    (premultiplied.chunks(4).zip(truth).map(square).sum::<f64>() / truth.len() as f64).sqrt()
}
