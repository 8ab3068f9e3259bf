//! Where a pixel's samples lie, and how they become one colour.

mod kernel;
mod linear_light;

use crate::geometry::{SUBPIXELS_PER_PIXEL, Subpixels};
pub(crate) use kernel::Kernel;
pub(crate) use linear_light::{LinearLight, decode_srgb, encode_srgb};

crate::support::named::named_enum! {
    /// How edges are smoothed.
    #[non_exhaustive]
    pub enum Antialias {
        /// One sample, at the pixel's centre.
        None = "none",
        /// 2 × 2 samples a pixel.
        Ssaa2 = "ssaa2",
        /// 4 × 4 samples a pixel.
        #[default]
        Ssaa4 = "ssaa4",
        /// 8 × 8 samples a pixel.
        Ssaa8 = "ssaa8",
        /// 16 × 16 samples a pixel.
        Ssaa16 = "ssaa16",
        /// Each shape's covered share of the pixel. Thin shapes keep their ink, but shared edges show.
        Area = "area",
    }
}

impl Antialias {
    /// The number of samples along each side of a pixel: 1 for `none` and `area`.
    pub const fn samples_per_side(self) -> u32 {
        match self {
            Self::None | Self::Area => 1,
            Self::Ssaa2 => 2,
            Self::Ssaa4 => 4,
            Self::Ssaa8 => 8,
            Self::Ssaa16 => 16,
        }
    }
}

crate::support::named::named_enum! {
    /// How samples are weighted to make a pixel.
    #[non_exhaustive]
    pub enum Filter {
        /// The pixel's own samples, equally.
        #[default]
        Box = "box",
        /// Those and one ring of its neighbours' samples, equally.
        Overlap = "overlap",
        /// The same samples, by a tent on each axis.
        Weighted = "weighted",
        /// Falling in a straight line to nothing one pixel from the centre.
        Cone = "cone",
        /// A bell, cut off one pixel from the centre on each axis.
        Gaussian = "gaussian",
    }
}

/// In `area` mode, edges are cut at the borders of pixels to 1/4096 pixel, and areas are in 1/4096 too.
pub(crate) const AREA_BITS: u32 = 12;

/// Everything that a back end needs to know about antialiasing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sampling {
    pub antialias: Antialias,
    /// `None` for the box filter on the samples' own values.
    pub kernel: Option<Kernel>,
    /// Implies a kernel.
    pub linear_light: bool,
}

impl Sampling {
    pub fn boxed(antialias: Antialias) -> Self {
        Self { antialias, kernel: None, linear_light: false }
    }

    pub fn samples_per_side(&self) -> usize {
        self.antialias.samples_per_side() as usize
    }

    /// The distance from one sample to the next.
    pub fn pitch(&self) -> Subpixels {
        SUBPIXELS_PER_PIXEL / self.samples_per_side() as Subpixels
    }

    /// How many samples the filter reaches past each side of its pixel.
    pub fn margin_samples(&self) -> usize {
        self.kernel.as_ref().map_or(0, |kernel| (kernel.side - self.samples_per_side()) / 2)
    }

    /// How many neighbouring pixels hold those samples.
    pub fn margin_pixels(&self) -> i32 {
        self.margin_samples().div_ceil(self.samples_per_side()) as i32
    }
}
