//! How long the latest frames took to rasterise.

use std::collections::VecDeque;
use std::time::Duration;

#[derive(Clone, Debug, Default)]
pub struct FrameTimes(VecDeque<f32>);

impl FrameTimes {
    pub const KEPT: usize = 120;

    pub fn push(&mut self, time: Duration) {
        if self.0.len() == Self::KEPT {
            self.0.pop_front();
        }
        self.0.push_back(time.as_secs_f32() * 1000.0);
    }

    /// The latest first.
    pub fn milliseconds(&self) -> impl Iterator<Item = f32> {
        self.0.iter().rev().copied()
    }
}
