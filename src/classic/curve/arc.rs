//! What a curve and its algorithms must provide.

use super::ruler::Ruler;
use super::symmetry::Symmetry;
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

/// An algorithm on its way along an arc.
pub(crate) trait ArcStepper: Sized {
    /// The current pixel, or `None` past the arc's end. Several steps in a row may give the same one.
    fn pixel(&self) -> Option<WidePixel>;
    fn advance(&mut self);
    fn variables(&self) -> Vec<Variable>;

    /// Shows the pixel of every step to the arc's end.
    #[inline(always)]
    fn finish(mut self, mut visit: impl FnMut(WidePixel)) {
        while let Some(pixel) = self.pixel() {
            visit(pixel);
            self.advance();
        }
    }
}

/// The closed form of an [`ArcStepper`].
pub(crate) trait Seek {
    /// The number of steps that have a pixel.
    fn step_count(&self) -> i64;
    fn pixel_at(&self, step: i64) -> WidePixel;
}

/// A curve that is made of the mirror images of one arc.
pub(crate) trait Curve: Copy + Send + Sync + 'static {
    type Stepper: ArcStepper;

    fn symmetry(&self) -> Symmetry;
    /// No pixel is further than this from the centre, on either axis.
    fn reach(&self) -> i64;
    fn ruler(&self) -> Ruler;
    /// `None` if the algorithm cannot skip ahead.
    fn seek(&self) -> Option<impl Seek>;
    /// The step must be 0 if the algorithm cannot skip ahead.
    fn stepper_at(&self, step: i64) -> Self::Stepper;
    fn anchor(&self) -> WidePixel;
}
