//! What describes a line: its ends, its algorithm and its rule for ties.

use crate::classic::pen::Distance;
use crate::classic::{Pen, Pixel};

crate::support::named::named_enum! {
    /// A method of drawing lines. All give the same pixels.
    #[non_exhaustive]
    pub enum LineAlgorithm {
        /// Add the slope at each step, and round.
        Dda = "dda",
        /// Test the point half-way between the two candidates.
        Midpoint = "midpoint",
        /// Keep the error as an integer, and step when it passes zero.
        #[default]
        Bresenham = "bresenham",
    }
}

impl LineAlgorithm {
    /// The method in a few lines of plain text, to show beside its steps. It assumes dx ≥ dy ≥ 0.
    pub const fn recurrence(self) -> &'static str {
        match self {
            Self::Dda => "x += 1; y += dy/dx\nPlot (x, round(y))",
            Self::Midpoint => {
                "D = dx - 2dy\nD < 0: step diagonally; D += 2dx - 2dy\nelse: step straight; D -= 2dy"
            }
            Self::Bresenham => "e = -dx\nEach step: e += 2dy\ne > 0: step diagonally; e -= 2dx",
        }
    }
}

crate::support::named::named_enum! {
    /// Which pixel is drawn where the true line passes half-way between two. Either way, A→B equals B→A.
    #[non_exhaustive]
    pub enum Ties {
        /// The one towards the end with the smaller x: from left to right, a tie goes straight on.
        #[default]
        Stay = "stay",
        /// The one towards the end with the larger x: from left to right, a tie steps (e ≥ 0).
        Step = "step",
    }
}

/// A line one pixel thin, with both ends drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Line {
    pub(super) from: Pixel,
    pub(super) to: Pixel,
    pub(super) algorithm: LineAlgorithm,
    pub(super) ties: Ties,
}

impl Line {
    /// The line between two pixels. Its pixels come in order, beginning at `from`.
    pub fn new(from: Pixel, to: Pixel) -> Self {
        Self { from, to, algorithm: LineAlgorithm::default(), ties: Ties::default() }
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: LineAlgorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Chooses how ties are broken.
    #[must_use]
    pub fn ties(self, ties: Ties) -> Self {
        Self { ties, ..self }
    }

    pub(super) fn last_step(&self) -> i64 {
        self.from[0].abs_diff(self.to[0]).max(self.from[1].abs_diff(self.to[1])).into()
    }

    /// The number of steps, and how far each takes a pen's style.
    pub(super) fn steps_for(&self, pen: &Pen) -> (i64, Distance) {
        let minor = self.from[0].abs_diff(self.to[0]).min(self.from[1].abs_diff(self.to[1]));
        let steps = self.last_step();
        (
            steps,
            if pen.slope_correction { Distance::of_step(steps, minor.into()) } else { Distance::ONE_PIXEL },
        )
    }
}
