//! A Gaussian blur whose cost does not grow with σ: halve the image a few times, weigh it with a short
//! kernel, and double it back.

use super::builder::Builder;
use super::{Convolution, Operation, View, WeightedSum};
use crate::geometry::{Axis, PixelRect};

/// The image is halved for as long as σ stays at least this many of its pixels.
const LEAST_HALVED_SIGMA: f64 = 1.75;
/// The kernel is cut off here, where it has lost 0.3% of its weight.
const SIGMAS_KEPT: f64 = 3.0;
/// Below this σ, a neighbour's weight rounds to nothing.
const LEAST_SIGMA: f64 = 0.2;

/// The blur along one axis.
struct Pyramid {
    levels: u32,
    /// Of the kernel, in pixels of the smallest image.
    sigma: f64,
}

impl Pyramid {
    fn new(sigma: f64) -> Self {
        let levels =
            (1..).take_while(|&level| sigma / f64::from(1 << level) >= LEAST_HALVED_SIGMA).count() as u32;
        // Variances add up. Halving and doubling back each add ¾ of a fine pixel squared, which over all
        // levels comes to (side² − 1) / 2. The kernel adds the rest.
        let side = f64::from(1 << levels);
        Self { levels, sigma: (sigma * sigma - (side * side - 1.0) / 2.0).sqrt() / side }
    }

    fn radius(&self) -> i32 {
        if self.sigma < LEAST_SIGMA { 0 } else { (self.sigma * SIGMAS_KEPT).ceil() as i32 }
    }

    fn kernel(&self, axis: Axis) -> Operation {
        let radius = self.radius();
        let bell = |tap: i32| libm::exp(-f64::from(tap * tap) / (2.0 * self.sigma * self.sigma));
        let total: f64 = (-radius..=radius).map(bell).sum();
        let weights: Vec<f64> = (-radius..=radius).map(|tap| bell(tap) / total).collect();
        let taps = PixelRect::of_size(1, 1).grown_along(axis.vector(radius));
        Operation::Convolve(Convolution {
            taps,
            sum: WeightedSum::new(&weights, 0.0),
            preserves_alpha: false,
        })
    }
}

/// No pixel that is further away counts.
pub(super) fn reach(sigma: f64) -> i32 {
    let pyramid = Pyramid::new(sigma);
    // Doubling reads up to a coarse pixel and a half away, and halving as far again.
    (pyramid.radius() + 3) << pyramid.levels
}

/// The axis of each halving, from the largest image down. Rows go first, as they are the cheaper to add.
pub(super) fn halvings(levels: [u32; 2]) -> impl DoubleEndedIterator<Item = Axis> {
    let at_level =
        move |level: u32| [Axis::Y, Axis::X].into_iter().filter(move |&axis| level < levels[axis as usize]);
    (0..levels[0].max(levels[1])).flat_map(at_level)
}

/// `sigma` is in pixels.
pub(super) fn blur(builder: &mut Builder, mut view: View, sigma: [f64; 2]) -> View {
    let pyramids = sigma.map(Pyramid::new);
    let levels = pyramids.each_ref().map(|pyramid| pyramid.levels);
    for axis in halvings(levels) {
        view = builder.apply(Operation::Halve(axis), view);
    }
    for (axis, pyramid) in Axis::BOTH.into_iter().zip(&pyramids).filter(|(_, pyramid)| pyramid.radius() > 0) {
        view = builder.apply(pyramid.kernel(axis), view);
    }
    halvings(levels).rev().fold(view, |view, axis| builder.apply(Operation::Double(axis), view))
}
