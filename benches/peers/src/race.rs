//! Timing contenders in turn, so that a busy moment slows none of them more than the others.

use std::time::{Duration, Instant};

use isopix::{Antialias, RenderOptions, Renderer};

use crate::contenders::{Contender, isopix::Isopix};
use crate::drawing::Drawing;

/// Pictures are compared by their means over squares of this side, in which antialiasing mostly cancels.
const SQUARE_SIDE: usize = 4;
/// Two pictures may differ by this share of the first one's contrast. A blank one differs by all of it or more.
const MOST_DIFFERENCE: f64 = 0.2;

/// Each contender's best frame in milliseconds. A turn lasts `turn`, or one frame if that is longer.
pub fn race(contenders: &mut [&mut dyn Contender], rounds: usize, turn: Duration) -> Vec<f64> {
    let mut best = vec![Duration::MAX; contenders.len()];
    for _ in 0..rounds {
        for (contender, best) in contenders.iter_mut().zip(&mut best) {
            let turn_start = Instant::now();
            loop {
                let start = Instant::now();
                contender.frame();
                *best = start.elapsed().min(*best);
                if turn_start.elapsed() >= turn {
                    break;
                }
            }
        }
    }
    best.iter().map(|time| time.as_secs_f64() * 1e3).collect()
}

/// Whether a contender drew what another did, so that a blank frame is never taken for a fast one.
pub fn drew_alike(a: &dyn Contender, b: &dyn Contender, width: u32) -> bool {
    let [a, b] = [a, b].map(|contender| square_means(&contender.pixels(), width as usize));
    // No flat colour is nearer to a picture than its median.
    let median: [f64; 4] = std::array::from_fn(|channel| {
        let mut values: Vec<f64> = a.iter().map(|mean| mean[channel]).collect();
        *values.select_nth_unstable_by(a.len() / 2, f64::total_cmp).1
    });
    let distance =
        |a: &[f64; 4], b: &[f64; 4]| (0..4).map(|channel| (a[channel] - b[channel]).abs()).sum::<f64>();
    let contrast: f64 = a.iter().map(|mean| distance(mean, &median)).sum();
    let difference: f64 = a.iter().zip(&b).map(|(a, b)| distance(a, b)).sum();
    a.len() == b.len() && difference <= MOST_DIFFERENCE * contrast
}

fn square_means(pixels: &[u8], width: usize) -> Vec<[f64; 4]> {
    let columns = width.div_ceil(SQUARE_SIDE);
    let mut means = vec![[0.0; 4]; columns * (pixels.len() / 4 / width).div_ceil(SQUARE_SIDE)];
    for (index, &byte) in pixels.iter().enumerate() {
        let (x, y) = (index / 4 % width, index / 4 / width);
        means[y / SQUARE_SIDE * columns + x / SQUARE_SIDE][index % 4] +=
            f64::from(byte) / (SQUARE_SIDE * SQUARE_SIDE) as f64;
    }
    means
}

/// A contender, if it can draw the picture at all.
pub type Entry<'a> = Option<Box<dyn Contender + 'a>>;

/// [`race`], for contenders that must draw the picture that isopix draws of their drawing. The time of an
/// absent one is not a number.
pub fn fair_race<const N: usize>(
    mut entries: [(&Drawing, Entry); N],
    rounds: usize,
    turn: Duration,
) -> crate::Result<[f64; N]> {
    let mut present: Vec<&mut dyn Contender> = Vec::new();
    entries
        .iter_mut()
        .filter_map(|(_, entry)| entry.as_mut())
        .for_each(|contender| present.push(&mut **contender));
    let mut times = race(&mut present, rounds, turn).into_iter();
    for (index, (drawing, entry)) in entries.iter().enumerate() {
        let mut judge =
            Isopix::new(drawing, Renderer::cpu(), RenderOptions::new().antialias(Antialias::Ssaa8));
        judge.frame();
        if entry.as_ref().is_some_and(|contender| !drew_alike(&judge, &**contender, drawing.size[0])) {
            return Err(format!("{}: contender {index} drew another picture", drawing.name).into());
        }
    }
    Ok(entries.map(|(_, entry)| entry.and_then(|_| times.next()).unwrap_or(f64::NAN)))
}

pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value.ln(), count + 1.0));
    (sum / count).exp()
}
