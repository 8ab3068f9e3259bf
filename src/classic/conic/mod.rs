//! Arcs of the open conics.

mod hyperbola;
mod midpoint;
mod parabola;

use super::Pixel;
use super::curve::Symmetry;
pub use hyperbola::Hyperbola;
pub use parabola::Parabola;

crate::named::named_enum! {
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

impl Opening {
    fn is_sideways(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }

    /// Turns a horizontal and a vertical size into one across the axis and one along it.
    fn across_and_along(self, [horizontal, vertical]: [u32; 2]) -> [i64; 2] {
        if self.is_sideways() { [vertical, horizontal] } else { [horizontal, vertical] }.map(i64::from)
    }

    fn symmetry(self, center: Pixel, both_ways: bool) -> Symmetry {
        let positive = matches!(self, Self::Down | Self::Right);
        Symmetry::bilateral(
            center.map(i64::from),
            positive || both_ways,
            !positive || both_ways,
            self.is_sideways(),
        )
    }
}

/// Makes a type with `branch` and `mirrors` methods a curve.
macro_rules! branch_is_a_curve {
    ($conic:ty) => {
        impl $crate::classic::curve::Curve for $conic {
            type Walk = $crate::classic::conic::midpoint::Midpoint;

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
                Some(self.branch().closed_form())
            }

            fn walk_from(&self, step: i64) -> Self::Walk {
                self.branch().walk_from(step)
            }

            fn anchor(&self) -> [i64; 2] {
                self.mirrors().center
            }
        }

        $crate::classic::curve::curve_is_an_outline!($conic);
    };
}

use branch_is_a_curve;
