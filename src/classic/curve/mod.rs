//! What circles, ellipses, parabolas and hyperbolas share.
//!
//! An algorithm walks one arc, along which x never falls and y runs one way. The rest of the curve
//! is mirror images. To clip, a closed form of the walk is searched for the steps that can be seen,
//! and the algorithm starts there with the state that it would have reached.

mod arc;
mod fill;
mod ruler;
mod symmetry;
mod visible;

use super::grid::{WidePixel, narrow};
use super::pen::{Stamper, Stroke};
use super::raster::Raster;
use super::shape::Scan;
use super::trace::{Observer, Step};
use super::{Clip, Error, Pen, Span};
pub(crate) use arc::{ArcStepper, Curve, Seek};
pub use fill::Filled;
pub(crate) use ruler::Ruler;
pub(crate) use symmetry::Symmetry;
use visible::{SHORT_REACH, VisibleArc};

/// The largest radius of a `dda` circle, ellipse or hyperbola, and the hyperbola's largest reach.
/// These cannot skip ahead to their visible part.
pub const MAX_DDA_RADIUS: u32 = 1 << 16;

pub(super) fn check_dda_radius(radius: u32) -> Result<(), Error> {
    if radius > MAX_DDA_RADIUS { Err(Error::RadiusTooLargeForDda(radius)) } else { Ok(()) }
}

/// The curve's spans, found one by one.
pub(super) fn spans<C: Curve>(curve: &C, clip: Clip) -> impl Iterator<Item = Span> + use<C> {
    let symmetry = curve.symmetry();
    VisibleArc::new(*curve, clip).flat_map(move |pixel| visible_images(symmetry, pixel, clip))
}

#[inline(always)]
fn visible_images(symmetry: Symmetry, pixel: WidePixel, clip: Clip) -> impl Iterator<Item = Span> {
    symmetry.images(pixel).filter(move |&image| clip.holds(image)).map(|image| narrow(image).into())
}

#[inline(always)]
fn plot_images<P: image::Pixel>(symmetry: Symmetry, pixel: WidePixel, raster: &mut Raster<P>, color: P) {
    let [column, row] = symmetry.center;
    symmetry.for_each_offset(pixel, |[x, y]| raster.plot([column + x, row + y], color));
}

impl<C: Curve> Scan for C {
    #[inline]
    fn scan(&self, clip: Clip, mut span: impl FnMut(Span), observer: &mut impl Observer) {
        let symmetry = self.symmetry();
        VisibleArc::new(*self, clip).visit(|pixel, stepper| {
            visible_images(symmetry, pixel, clip).for_each(&mut span);
            observer.observe(|| {
                Step::plot(pixel, stepper.variables(), visible_images(symmetry, pixel, clip).collect())
            });
        });
    }

    #[inline]
    fn paint<P: image::Pixel>(&self, mut raster: Raster<P>, color: P) {
        let (symmetry, reach) = (self.symmetry(), self.reach());
        if raster.clip.grown(-reach).holds(symmetry.center) {
            let center = raster.offset(symmetry.center);
            self.stepper_at(0).finish(
                #[inline(always)]
                |pixel| {
                    symmetry.for_each_offset(pixel, |offset| {
                        raster.set_at(center + raster.offset(offset), color)
                    });
                },
            );
        } else if reach <= SHORT_REACH && raster.clip.grown(reach).holds(symmetry.center) {
            self.stepper_at(0).finish(
                #[inline(always)]
                |pixel| plot_images(symmetry, pixel, &mut raster, color),
            );
        } else {
            VisibleArc::new(*self, raster.clip)
                .visit(|pixel, _| plot_images(symmetry, pixel, &mut raster, color));
        }
    }

    fn anchor(&self) -> WidePixel {
        Curve::anchor(self)
    }

    fn bounds(&self) -> Clip {
        let center = self.symmetry().center;
        Clip { min: center, max: center }.grown(self.reach())
    }
}

impl<C: Curve> Stroke for C {
    fn stroke(&self, stamper: &mut Stamper, observer: &mut impl Observer) {
        let (symmetry, ruler) = (self.symmetry(), self.ruler());
        VisibleArc::new(*self, stamper.reach()).visit(|pixel, stepper| {
            let images = || symmetry.images(pixel).map(|image| ruler.locate(symmetry, image));
            images().for_each(|image| stamper.put(image));
            observer.observe(|| Step::plot(pixel, stepper.variables(), stamper.spans_of(images())));
        });
    }

    fn stroke_steps(&self, pen: &Pen, clip: Clip) -> f64 {
        // A conic crosses each column and each row at most twice.
        let [columns, rows] = self.bounds().intersect(clip.grown(pen.reach())).size().map(|side| side as f64);
        let stamp = |steep| pen.stamp_steps(steep, clip.size()[1]);
        if columns * rows == 0.0 { 0.0 } else { 2.0 * (columns * stamp(false) + rows * stamp(true)) }
    }
}

/// Makes a [`Curve`] a public shape.
macro_rules! curve_is_an_outline {
    ($curve:ty) => {
        impl $crate::classic::Shape for $curve {
            fn spans(
                &self,
                clip: $crate::classic::Clip,
            ) -> impl Iterator<Item = $crate::classic::Span> + use<> {
                $crate::classic::curve::spans(self, clip)
            }
        }

        impl $crate::classic::Outline for $curve {}
    };
}

/// Declares an enum that is any one of a family's [`ArcStepper`]s.
macro_rules! one_of_steppers {
    ($name:ident: $($stepper:ident),+) => {
        pub(crate) enum $name {
            $($stepper($stepper),)+
        }

        impl $crate::classic::curve::ArcStepper for $name {
            #[inline(always)]
            fn pixel(&self) -> Option<[i64; 2]> {
                match self { $(Self::$stepper(stepper) => stepper.pixel(),)+ }
            }

            #[inline(always)]
            fn advance(&mut self) {
                match self { $(Self::$stepper(stepper) => stepper.advance(),)+ }
            }

            #[inline(always)]
            fn finish(self, visit: impl FnMut([i64; 2])) {
                match self { $(Self::$stepper(stepper) => stepper.finish(visit),)+ }
            }

            fn variables(&self) -> Vec<$crate::classic::trace::Variable> {
                match self { $(Self::$stepper(stepper) => stepper.variables(),)+ }
            }
        }
    };
}

pub(super) use {curve_is_an_outline, one_of_steppers};
