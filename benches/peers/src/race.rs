//! Timing contenders in turn, so that a busy moment slows none of them more than the others.

use std::time::{Duration, Instant};

use crate::contenders::Contender;

/// Pictures whose bytes differ by more than this on average are not the same picture.
const MOST_MEAN_DIFFERENCE: f64 = 12.0;

/// Each contender's best frame in milliseconds. A turn lasts `turn`, or one frame if that is longer.
pub fn race<const N: usize>(
    contenders: &mut [Box<dyn Contender + '_>; N],
    rounds: usize,
    turn: Duration,
) -> [f64; N] {
    let mut best = [Duration::MAX; N];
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
    best.map(|time| time.as_secs_f64() * 1e3)
}

/// Whether a contender drew what another did, so that a blank frame is never taken for a fast one.
pub fn drew_alike(a: &dyn Contender, b: &dyn Contender) -> bool {
    let total: u64 = a.pixels().iter().zip(b.pixels()).map(|(a, b)| u64::from(a.abs_diff(*b))).sum();
    a.pixels().len() == b.pixels().len() && total as f64 <= MOST_MEAN_DIFFERENCE * a.pixels().len() as f64
}

/// [`race`], for contenders that must all draw the first one's picture.
pub fn fair_race<const N: usize>(
    name: &str,
    mut contenders: [Box<dyn Contender + '_>; N],
    rounds: usize,
    turn: Duration,
) -> crate::Result<[f64; N]> {
    let times = race(&mut contenders, rounds, turn);
    match contenders.iter().position(|contender| !drew_alike(&*contenders[0], &**contender)) {
        Some(index) => Err(format!("{name}: contender {index} drew another picture").into()),
        None => Ok(times),
    }
}

pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value.ln(), count + 1.0));
    (sum / count).exp()
}
