//! The parabola y = h·(x/w)² for |x| ≤ w, as hx² − w²y = 0. Its slope is 1 at x = w²/2h.

use super::family::{ConicAlgorithm, ConicStepper, Opening, branch_is_a_curve};
use super::midpoint::{self, Branch};
use super::parabola_dda::ParabolaDda;
use crate::classic::Pixel;
use crate::classic::curve::{Seek, Symmetry};
use crate::classic::grid::WidePixel;

/// An arc of a parabola, one pixel thin and symmetric about its axis.
///
/// ```
/// use isopix::classic::{Clip, ConicAlgorithm, Opening, Parabola, Shape};
///
/// let arch = Parabola::new([0, 0], [4, 2], Opening::Down).algorithm(ConicAlgorithm::Dda);
/// let right_half: Vec<_> = arch.pixels(Clip::new(0..=9, 0..=9)).collect();
/// assert_eq!(right_half, [[0, 0], [1, 0], [2, 1], [3, 1], [4, 2]]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parabola {
    vertex: Pixel,
    extent: [u32; 2],
    opening: Opening,
    algorithm: ConicAlgorithm,
}

impl Parabola {
    /// The arc whose two ends lie `extent` columns and rows from its vertex.
    pub fn new(vertex: Pixel, extent: [u32; 2], opening: Opening) -> Self {
        Self { vertex, extent, opening, algorithm: ConicAlgorithm::default() }
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: ConicAlgorithm) -> Self {
        Self { algorithm, ..self }
    }

    fn stepper(&self, step: i64) -> ConicStepper {
        match self.algorithm {
            ConicAlgorithm::Midpoint => ConicStepper::Midpoint(self.branch().stepper_at(step)),
            ConicAlgorithm::Dda => ConicStepper::ParabolaDda(ParabolaDda::at(self.branch().limit, step)),
        }
    }

    fn closed_form(&self) -> Option<ClosedForm> {
        Some(match self.algorithm {
            ConicAlgorithm::Midpoint => ClosedForm::Midpoint(self.branch().closed_form()),
            ConicAlgorithm::Dda => ClosedForm::Dda(ParabolaDda::at(self.branch().limit, 0)),
        })
    }

    fn mirrors(&self) -> Symmetry {
        self.opening.symmetry(self.vertex, false)
    }

    fn branch(&self) -> Branch {
        let limit = self.opening.across_and_along(self.extent);
        let [width, height] = limit.map(i128::from);
        let last_flat_column =
            (width * width).checked_div(2 * height).map_or(i64::MAX, |column| column as i64);
        Branch { coefficients: [height, 0, width * width], last_flat_column, limit, vertex_y: 0 }
    }
}

enum ClosedForm {
    Midpoint(midpoint::ClosedForm),
    Dda(ParabolaDda),
}

impl Seek for ClosedForm {
    fn step_count(&self) -> i64 {
        match self {
            Self::Midpoint(arc) => arc.step_count(),
            Self::Dda(arc) => arc.step_count(),
        }
    }

    fn pixel_at(&self, step: i64) -> WidePixel {
        match self {
            Self::Midpoint(arc) => arc.pixel_at(step),
            Self::Dda(arc) => arc.pixel_at(step),
        }
    }
}

branch_is_a_curve!(Parabola);
