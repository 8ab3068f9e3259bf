//! How far each mode is from a rendering with 32 × 32 samples a pixel.

use std::time::Duration;

use isopix::{Antialias, Color, Filter, Pixmap, RenderOptions, Renderer, SimdLevel};

use crate::Result;
use crate::contenders::isopix::{Isopix, scene};
use crate::contenders::{Contender, tiny_skia::TinySkia, vello_cpu::VelloCpu};
use crate::drawing::Drawing;
use crate::race::race;
use crate::report::{Report, number, row};

/// With `ssaa4` this gives 32 samples a side, and curves within 0.007 of the true pixel.
const ZOOM: usize = 8;

pub fn run(scenes: &[Drawing], level: SimdLevel, report: &Report) -> Result<()> {
    let scenes = &scenes[..scenes.len().min(3)];
    let truths = scenes.iter().map(truth).collect::<Result<Vec<_>>>()?;
    let mut rows = Vec::new();
    let mut measure = |name: &str, make: &dyn for<'a> Fn(&'a Drawing) -> Box<dyn Contender + 'a>| {
        let (mut errors, mut times) = (Vec::new(), Vec::new());
        for (drawing, truth) in scenes.iter().zip(&truths) {
            let mut contender = [make(drawing)];
            times.push(number(race(&mut contender, 3, Duration::from_millis(40))[0]));
            errors.push(format!("{:.2}", error(contender[0].pixels(), truth)));
        }
        rows.push(row(name, errors.into_iter().chain([times.join(" / ")])));
    };
    let modes =
        Antialias::ALL.iter().map(|&mode| (format!("`{mode}`"), RenderOptions::new().antialias(mode)));
    let filters = Filter::ALL[1..]
        .iter()
        .map(|&filter| (format!("`ssaa4`, `{filter}`"), RenderOptions::new().filter(filter)));
    let linear = ("`ssaa4`, linear light".to_owned(), RenderOptions::new().linear_light(true));
    for (name, options) in modes.chain(filters).chain([linear]) {
        measure(&name, &|drawing| {
            Isopix::new(drawing, Renderer::cpu().simd_level(level).threads(1), options.clone())
        });
    }
    measure("vello_cpu", &|drawing| VelloCpu::new(drawing, level, 0));
    measure("tiny-skia", &|drawing| TinySkia::new(drawing));
    let names = scenes.iter().map(|scene| scene.name.as_str());
    let head: Vec<&str> = ["Mode"].into_iter().chain(names).chain(["ms a frame, one thread"]).collect();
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
