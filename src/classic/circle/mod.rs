//! Five ways to draw a circle.

mod bresenham;
mod dda;
mod equation;
mod midpoint;
mod polar;

use super::curve::{
    ArcStepper, Curve, Ruler, Seek, Symmetry, check_dda_radius, curve_is_an_outline, one_of_steppers,
};
use super::grid::{WidePixel, first_passing};
use super::{Error, Filled, Pixel, Shape};
use bresenham::Bresenham;
use dda::Dda;
use equation::{Equation, height, last_column};
use midpoint::Midpoint;
use polar::Polar;

crate::support::named::named_enum! {
    /// A method of drawing circles. `equation`, `midpoint` and `bresenham` give the same pixels.
    #[non_exhaustive]
    pub enum CircleAlgorithm {
        /// Take a square root for each column of an octant.
        Equation = "equation",
        /// Take a sine and a cosine for each step of 1/R.
        Polar = "polar",
        /// Turn the point by 1/R at each step, in fixed point. The radius is at most 65,536.
        Dda = "dda",
        /// Test the point half-way between the two candidates.
        #[default]
        Midpoint = "midpoint",
        /// Choose among three neighbours, over a whole quadrant.
        Bresenham = "bresenham",
    }
}

impl CircleAlgorithm {
    /// The method in a few lines of plain text, to show beside its steps.
    pub const fn recurrence(self) -> &'static str {
        match self {
            Self::Equation => "x += 1; y = round(sqrt(R² - x²))\nMirror 8 ways",
            Self::Polar => "θ += 1/R; x = round(R sin θ); y = round(R cos θ)\nMirror 8 ways",
            Self::Dda => "u = R; v = 0\nu -= v/R; then v += u/R\nPlot (round(v), round(u)); mirror 8 ways",
            Self::Midpoint => {
                "d = 1 - R\nd < 0: d += 2x + 3\nelse: d += 2(x - y) + 5; y -= 1\nx += 1; mirror 8 ways"
            }
            Self::Bresenham => {
                "Δ = 2(1 - R)\nΔ < 0: δ = 2(Δ + y) - 1; right if δ <= 0, else diagonal\n\
                 Δ > 0: δ = 2(Δ - x) - 1; diagonal if δ <= 0, else down\nΔ = 0: diagonal\nMirror 4 ways"
            }
        }
    }
}

/// The outline of a circle, one pixel thin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Circle {
    center: Pixel,
    radius: u32,
    algorithm: CircleAlgorithm,
}

impl Circle {
    /// The circle about a pixel. With radius 0 it is that pixel.
    pub fn new(center: Pixel, radius: u32) -> Self {
        Self { center, radius, algorithm: CircleAlgorithm::default() }
    }

    /// Chooses the algorithm.
    ///
    /// # Errors
    /// If it is `dda` and the radius is above [`MAX_DDA_RADIUS`](super::MAX_DDA_RADIUS).
    pub fn algorithm(self, algorithm: CircleAlgorithm) -> Result<Self, Error> {
        if algorithm == CircleAlgorithm::Dda {
            check_dda_radius(self.radius)?;
        }
        Ok(Self { algorithm, ..self })
    }

    /// The outline and everything inside it.
    pub fn filled(self) -> Filled<Self> {
        Filled(self)
    }
}

impl Seek for Circle {
    fn step_count(&self) -> i64 {
        let radius = i64::from(self.radius);
        match self.algorithm {
            CircleAlgorithm::Polar => {
                first_passing(0, radius + 1, |step| Polar::at(radius, step).pixel().is_none())
            }
            CircleAlgorithm::Bresenham => {
                let last = last_column(radius);
                last + height(radius, last) + 1
            }
            _ => last_column(radius) + 1,
        }
    }

    fn pixel_at(&self, step: i64) -> WidePixel {
        let radius = i64::from(self.radius);
        match self.algorithm {
            CircleAlgorithm::Polar => Polar::at(radius, step).rounded(),
            CircleAlgorithm::Bresenham if step > last_column(radius) => {
                let y = self.step_count() - 1 - step;
                [height(radius, y), y]
            }
            _ => [step, height(radius, step)],
        }
    }
}

impl Curve for Circle {
    type Stepper = CircleStepper;

    #[inline]
    fn symmetry(&self) -> Symmetry {
        match self.algorithm {
            CircleAlgorithm::Bresenham => Symmetry::fourfold(self.center.map(i64::from)),
            _ => Symmetry::eightfold(self.center.map(i64::from)),
        }
    }

    fn reach(&self) -> i64 {
        self.radius.into()
    }

    fn ruler(&self) -> Ruler {
        Ruler::of_ellipse([self.radius; 2])
    }

    fn seek(&self) -> Option<impl Seek> {
        (self.algorithm != CircleAlgorithm::Dda).then_some(*self)
    }

    #[inline(always)]
    fn stepper_at(&self, step: i64) -> CircleStepper {
        let radius = i64::from(self.radius);
        let pixel = || if step == 0 { [0, radius] } else { self.pixel_at(step) };
        match self.algorithm {
            CircleAlgorithm::Equation => CircleStepper::Equation(Equation::at(radius, step)),
            CircleAlgorithm::Polar => CircleStepper::Polar(Polar::at(radius, step)),
            CircleAlgorithm::Dda => CircleStepper::Dda(Dda::new(radius)),
            CircleAlgorithm::Midpoint => CircleStepper::Midpoint(Midpoint::at(radius, pixel())),
            CircleAlgorithm::Bresenham => CircleStepper::Bresenham(Bresenham::at(radius, pixel())),
        }
    }

    fn anchor(&self) -> WidePixel {
        self.center.map(|coordinate| i64::from(coordinate) - self.reach())
    }
}

curve_is_an_outline!(Circle);

impl Shape for Filled<Circle> {}

one_of_steppers! {
    CircleStepper: Equation, Polar, Dda, Midpoint, Bresenham
}
