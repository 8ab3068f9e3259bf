//! Two ways to draw an ellipse whose axes are the canvas's.

mod dda;
mod midpoint;

use super::curve::{Curve, Ruler, Seek, Symmetry, check_dda_radius, curve_is_an_outline, one_of_steppers};
use super::grid::WidePixel;
use super::{Error, Filled, Pixel, Shape};
use dda::Dda;
use midpoint::{ClosedForm, Midpoint};

crate::support::named::named_enum! {
    /// A method of drawing ellipses.
    #[non_exhaustive]
    pub enum EllipseAlgorithm {
        /// Test the point half-way between the two candidates, in a flat region and then a steep one.
        #[default]
        Midpoint = "midpoint",
        /// Step the angle of the parametric form, in fixed point. The radii are at most 65,536.
        Dda = "dda",
    }
}

impl EllipseAlgorithm {
    /// The method in a few lines of plain text, to show beside its steps.
    pub const fn recurrence(self) -> &'static str {
        match self {
            Self::Midpoint => {
                "F(x, y) = b²x² + a²y² - a²b²\nRegion 1: d = F(x + 1, y - ½); x += 1; d >= 0: y -= 1\n\
                 Region 2: d = F(x + ½, y - 1); y -= 1; d < 0: x += 1\nMirror 4 ways"
            }
            Self::Dda => {
                "ε = 1/max(a, b)\ncos -= ε sin/2; sin += ε cos; cos -= ε sin/2\nPlot (a sin, b cos); mirror 4 ways"
            }
        }
    }
}

/// The outline of an ellipse, one pixel thin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ellipse {
    center: Pixel,
    radii: [u32; 2],
    algorithm: EllipseAlgorithm,
}

impl Ellipse {
    /// The ellipse about a pixel, with a horizontal and a vertical radius. If one is 0 it is a line.
    pub fn new(center: Pixel, radii: [u32; 2]) -> Self {
        Self { center, radii, algorithm: EllipseAlgorithm::default() }
    }

    /// Chooses the algorithm.
    ///
    /// # Errors
    /// If it is `dda` and a radius is above [`MAX_DDA_RADIUS`](super::MAX_DDA_RADIUS).
    pub fn algorithm(self, algorithm: EllipseAlgorithm) -> Result<Self, Error> {
        if algorithm == EllipseAlgorithm::Dda {
            self.radii.into_iter().try_for_each(check_dda_radius)?;
        }
        Ok(Self { algorithm, ..self })
    }

    /// The outline and everything inside it.
    pub fn filled(self) -> Filled<Self> {
        Filled(self)
    }
}

impl Curve for Ellipse {
    type Stepper = EllipseStepper;

    fn symmetry(&self) -> Symmetry {
        Symmetry::fourfold(self.center.map(i64::from))
    }

    fn reach(&self) -> i64 {
        self.radii[0].max(self.radii[1]).into()
    }

    fn ruler(&self) -> Ruler {
        Ruler::of_ellipse(self.radii)
    }

    fn seek(&self) -> Option<impl Seek> {
        (self.algorithm == EllipseAlgorithm::Midpoint).then(|| ClosedForm::new(self.radii))
    }

    fn stepper_at(&self, step: i64) -> EllipseStepper {
        let pixel =
            if step == 0 { [0, self.radii[1].into()] } else { ClosedForm::new(self.radii).pixel_at(step) };
        match self.algorithm {
            EllipseAlgorithm::Midpoint => EllipseStepper::Midpoint(Midpoint::at(self.radii, pixel)),
            EllipseAlgorithm::Dda => EllipseStepper::Dda(Dda::new(self.radii)),
        }
    }

    fn anchor(&self) -> WidePixel {
        [0, 1].map(|axis| i64::from(self.center[axis]) - i64::from(self.radii[axis]))
    }
}

curve_is_an_outline!(Ellipse);

impl Shape for Filled<Ellipse> {}

one_of_steppers! {
    EllipseStepper: Midpoint, Dda
}
