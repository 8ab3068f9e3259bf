//! What parabolas and hyperbolas share: a direction, a choice of algorithm, and their way of being a curve.

use super::hyperbola_dda::HyperbolaDda;
use super::midpoint::Midpoint;
use super::parabola_dda::ParabolaDda;
use crate::classic::Pixel;
use crate::classic::curve::{Symmetry, one_of_steppers};

crate::support::named::named_enum! {
    /// The side of the canvas that a parabola, or a hyperbola's branch, opens towards.
    pub enum Opening {
        /// Towards smaller y, like a cup.
        #[default]
        Up = "up",
        /// Towards larger y, like an arch.
        Down = "down",
        /// Towards smaller x.
        Left = "left",
        /// Towards larger x.
        Right = "right",
    }
}

crate::support::named::named_enum! {
    /// A method of drawing parabolas and hyperbolas.
    #[non_exhaustive]
    pub enum ConicAlgorithm {
        /// Test the point half-way between the two candidates, in a flat region and then a steep one.
        #[default]
        Midpoint = "midpoint",
        /// Step the parametric form by differences. A hyperbola's radii and reach are at most 65,536.
        Dda = "dda",
    }
}

const MIDPOINT_RECURRENCE: &str = "F(x, y) = Ax² - By² - Cy, from the vertex\n\
    Region 1: d = F(x + 1, y + ½); x += 1; d > 0: y += 1\nRegion 2: d = F(x + ½, y + 1); y += 1; d <= 0: x += 1";

impl ConicAlgorithm {
    /// The method for a parabola in a few lines of plain text, to show beside its steps.
    pub const fn parabola_recurrence(self) -> &'static str {
        match self {
            Self::Midpoint => MIDPOINT_RECURRENCE,
            Self::Dda => {
                "ε = 1/max(w, 2h); Δy = ε²h\nx += εw; y += Δy; Δy += 2ε²h\nPlot (x, y) = (wt, ht²); mirror"
            }
        }
    }

    /// The same for a hyperbola.
    pub const fn hyperbola_recurrence(self) -> &'static str {
        match self {
            Self::Midpoint => MIDPOINT_RECURRENCE,
            Self::Dda => {
                "sinh' = sinh + ε(cosh + cosh')/2\ncosh' = cosh + ε(sinh + sinh')/2\n\
                 Halve ε if a step is over a pixel\nPlot (b sinh, a cosh); mirror"
            }
        }
    }
}

one_of_steppers! {
    ConicStepper: Midpoint, ParabolaDda, HyperbolaDda
}

impl Opening {
    fn is_sideways(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }

    /// Turns a horizontal and a vertical size into one across the axis and one along it.
    pub(super) fn across_and_along(self, [horizontal, vertical]: [u32; 2]) -> [i64; 2] {
        if self.is_sideways() { [vertical, horizontal] } else { [horizontal, vertical] }.map(i64::from)
    }

    pub(super) fn symmetry(self, center: Pixel, both_ways: bool) -> Symmetry {
        let positive = matches!(self, Self::Down | Self::Right);
        Symmetry::bilateral(
            center.map(i64::from),
            positive || both_ways,
            !positive || both_ways,
            self.is_sideways(),
        )
    }
}

/// Makes a type with `branch`, `mirrors`, `closed_form` and `stepper` methods a curve.
macro_rules! branch_is_a_curve {
    ($conic:ty) => {
        impl $crate::classic::curve::Curve for $conic {
            type Stepper = $crate::classic::conic::family::ConicStepper;

            fn symmetry(&self) -> $crate::classic::curve::Symmetry {
                self.mirrors()
            }

            fn reach(&self) -> i64 {
                let branch = self.branch();
                branch.limit[0].max(branch.limit[1] + branch.vertex_y)
            }

            fn ruler(&self) -> $crate::classic::curve::Ruler {
                self.branch().ruler()
            }

            fn seek(&self) -> Option<impl $crate::classic::curve::Seek> {
                self.closed_form()
            }

            fn stepper_at(&self, step: i64) -> Self::Stepper {
                self.stepper(step)
            }

            fn anchor(&self) -> [i64; 2] {
                self.mirrors().center
            }
        }

        $crate::classic::curve::curve_is_an_outline!($conic);
    };
}

pub(super) use branch_is_a_curve;
