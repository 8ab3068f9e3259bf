//! The hyperbola y²/a² − x²/b² = 1. From its vertex (0, a) it is a²x² − b²y² − 2ab²y = 0.
//!
//! Its slope is 1 at x = b²/√(a² − b²) if a > b, and stays below 1 otherwise.

use super::family::{ConicAlgorithm, ConicStepper, Opening, branch_is_a_curve};
use super::hyperbola_dda::HyperbolaDda;
use super::midpoint::{Branch, ClosedForm};
use crate::classic::curve::{MAX_DDA_RADIUS, Symmetry, check_dda_radius};
use crate::classic::{Error, Pixel};

/// Arcs of a hyperbola, one pixel thin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hyperbola {
    center: Pixel,
    radii: [u32; 2],
    reach: u32,
    opening: Opening,
    both_branches: bool,
    algorithm: ConicAlgorithm,
}

impl Hyperbola {
    /// Both branches, one opening each way, as far as `reach` columns or rows from their vertices.
    ///
    /// The asymptotes run from the centre through the corners `radii` columns and rows away, and
    /// the vertices lie on that box.
    ///
    /// # Errors
    /// If a radius or the reach is 0 or above `i32::MAX`.
    pub fn new(center: Pixel, radii: [u32; 2], reach: u32, opening: Opening) -> Result<Self, Error> {
        match [radii[0], radii[1], reach].into_iter().find(|size| !(1..=i32::MAX as u32).contains(size)) {
            Some(size) => Err(Error::HyperbolaSize(size)),
            None => Ok(Self {
                center,
                radii,
                reach,
                opening,
                both_branches: true,
                algorithm: ConicAlgorithm::default(),
            }),
        }
    }

    /// Chooses whether the branch that opens the other way is drawn too.
    #[must_use]
    pub fn both_branches(self, both_branches: bool) -> Self {
        Self { both_branches, ..self }
    }

    /// Chooses the algorithm.
    ///
    /// # Errors
    /// If it is `dda` and a radius or the reach is above [`MAX_DDA_RADIUS`].
    pub fn algorithm(self, algorithm: ConicAlgorithm) -> Result<Self, Error> {
        if algorithm == ConicAlgorithm::Dda {
            self.radii.into_iter().try_for_each(check_dda_radius)?;
            if self.reach > MAX_DDA_RADIUS {
                return Err(Error::ReachTooLargeForDda(self.reach));
            }
        }
        Ok(Self { algorithm, ..self })
    }

    fn stepper(&self, step: i64) -> ConicStepper {
        let radii = self.opening.across_and_along(self.radii);
        match self.algorithm {
            ConicAlgorithm::Midpoint => ConicStepper::Midpoint(self.branch().stepper_at(step)),
            ConicAlgorithm::Dda => ConicStepper::HyperbolaDda(HyperbolaDda::new(radii, self.reach.into())),
        }
    }

    fn closed_form(&self) -> Option<ClosedForm> {
        (self.algorithm == ConicAlgorithm::Midpoint).then(|| self.branch().closed_form())
    }

    fn mirrors(&self) -> Symmetry {
        self.opening.symmetry(self.center, self.both_branches)
    }

    fn branch(&self) -> Branch {
        let [across, along] = self.opening.across_and_along(self.radii);
        let (a, b) = (i128::from(along), i128::from(across));
        let last_flat_column = if a > b { (b.pow(4) / (a * a - b * b)).isqrt() as i64 } else { i64::MAX };
        let limit = [self.reach.into(); 2];
        Branch { coefficients: [a * a, b * b, 2 * a * b * b], last_flat_column, limit, vertex_y: along }
    }
}

branch_is_a_curve!(Hyperbola);
