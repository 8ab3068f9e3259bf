//! Counting the work of drawing against its limit.

use crate::{Limit, Limits, Result};

/// A larger picture is judged as if it were scaled down to this, since the limit on pixels bounds its size.
const JUDGED_PIXELS: f64 = (1 << 20) as f64;

/// Estimated work. A step takes about as long as blending one translucent pixel.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Steps {
    /// Those that grow with a picture's area.
    pub by_area: f64,
    /// Those that grow with its sides, such as the steps along an edge.
    pub by_length: f64,
}

impl Steps {
    pub fn by_area(steps: f64) -> Self {
        Self { by_area: steps, by_length: 0.0 }
    }

    pub fn by_length(steps: f64) -> Self {
        Self { by_area: 0.0, by_length: steps }
    }
}

/// The work that has been counted so far.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DrawWork {
    allowed: u64,
    steps: f64,
}

impl DrawWork {
    pub fn new(limits: &Limits) -> Self {
        Self { allowed: limits.draw_work, steps: 0.0 }
    }

    /// Counts work on a picture of this size, and fails if the total is over the limit.
    pub fn add(&mut self, steps: Steps, [width, height]: [u32; 2]) -> Result<()> {
        let shrinking = (f64::from(width) * f64::from(height) / JUDGED_PIXELS).max(1.0);
        self.steps += steps.by_area / shrinking + steps.by_length / shrinking.sqrt();
        let total = self.steps as u64;
        Limit::DrawWork
            .check(total, self.allowed, || format!("a scene that takes {total} steps or more to draw"))
    }
}
