//! Antialiased lines, whose pixels each take a weight.

mod area;
mod filter;
mod gupta_sproull;
mod track;
mod wu;

use std::ops::DerefMut;

use image::ImageBuffer;

use super::raster::Raster;
use super::trace::{Number, Observer, State, Step, Unobserved, Variable};
use super::{Clip, Error, Pixel, channels};
pub use filter::LineFilter;
use filter::Profile;
use track::{Track, Weights};

crate::support::named::named_enum! {
    /// A method of weighing the pixels of a [`SmoothLine`].
    #[non_exhaustive]
    pub enum SmoothAlgorithm {
        /// Integrate the filter over the line's rectangle, ends included.
        #[default]
        Area = "area",
        /// Follow the midpoint line, and look each pixel's weight up by its distance.
        GuptaSproull = "gupta-sproull",
        /// Share each column between the two pixels that the line runs between. It has no width or filter.
        Wu = "wu",
    }
}

impl SmoothAlgorithm {
    /// The method in a few lines of plain text, to show beside its steps. It assumes dx ≥ dy ≥ 0.
    pub const fn recurrence(self) -> &'static str {
        match self {
            Self::Area => {
                "Stand the filter on each pixel\nweight = its volume over the line\nThe whole volume is 255"
            }
            Self::GuptaSproull => {
                "d = 2dy - dx; L = √(dx² + dy²)\nd < 0: 2vdx = d + dx; d += 2dy\n\
                 else: y += 1; 2vdx = d - dx; d += 2dy - 2dx\nRow y + i: D = |2vdx - 2i dx| / 2L\nweight = table[D]"
            }
            Self::Wu => "e += dy/dx; e >= 1: y += 1; e -= 1\nRow y weighs 255(1 - e)\nRow y + 1 weighs 255e",
        }
    }
}

/// An antialiased line of true width: a rectangle from one pixel's centre to another's.
///
/// Each pixel has a weight from 1 to 255, which multiplies the colour's alpha.
///
/// ```
/// use isopix::classic::{Clip, LineFilter, SmoothLine};
///
/// let line = SmoothLine::new([0, 1], [9, 1]).width(1.5)?.filter(LineFilter::Box);
/// let column = line.pixels(Clip::new(4..=4, 0..=9));
/// assert_eq!(column, [([4, 0], 64), ([4, 1], 255), ([4, 2], 64)]);
/// # Ok::<(), isopix::classic::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SmoothLine {
    from: Pixel,
    to: Pixel,
    width: f64,
    filter: LineFilter,
    algorithm: SmoothAlgorithm,
}

impl SmoothLine {
    /// The greatest width, in pixels.
    pub const MAX_WIDTH: f64 = 1024.0;

    /// A line one pixel wide, weighed by area under the cone.
    pub fn new(from: Pixel, to: Pixel) -> Self {
        Self { from, to, width: 1.0, filter: LineFilter::default(), algorithm: SmoothAlgorithm::default() }
    }

    /// Sets the width, measured across the line in pixels.
    ///
    /// # Errors
    /// Unless it is above 0 and at most [`MAX_WIDTH`](Self::MAX_WIDTH).
    pub fn width(self, width: f64) -> Result<Self, Error> {
        let is_valid = width > 0.0 && width <= Self::MAX_WIDTH;
        if is_valid { Ok(Self { width, ..self }) } else { Err(Error::SmoothWidth(format!("{width:?}"))) }
    }

    /// Chooses the filter.
    #[must_use]
    pub fn filter(self, filter: LineFilter) -> Self {
        Self { filter, ..self }
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: SmoothAlgorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The pixels within the clip and their weights, from the line's start to its end. Each comes once.
    pub fn pixels(&self, clip: Clip) -> Vec<(Pixel, u8)> {
        let mut pixels = Vec::new();
        self.for_each_pixel(clip, |pixel, weight| pixels.push((pixel, weight)));
        pixels
    }

    /// Hands over each pixel within the clip, with its weight, as soon as it is known.
    pub fn for_each_pixel(&self, clip: Clip, pixel: impl FnMut(Pixel, u8)) {
        self.scan(clip, pixel, &mut Unobserved);
    }

    /// Lays a colour over each pixel by its weight. If the pixel type has alpha it is taken as straight.
    pub fn draw<P, C>(&self, image: &mut ImageBuffer<P, C>, color: P)
    where
        P: image::Pixel,
        C: DerefMut<Target = [P::Subpixel]>,
    {
        let mut raster = Raster::new(image);
        self.for_each_pixel(raster.clip, |pixel, weight| {
            let opacity = f64::from(weight) / 255.0;
            raster.pixels(pixel.into()).for_each(|under| channels::blend(under, color, opacity));
        });
    }

    /// Runs the algorithm and hands over a step for each pixel within the clip.
    pub fn trace(&self, clip: Clip, mut step: impl FnMut(Step)) {
        self.scan(clip, |_, _| {}, &mut step);
    }

    /// All the steps that [`trace`](Self::trace) reports.
    pub fn steps(&self, clip: Clip) -> Vec<Step> {
        let mut steps = Vec::new();
        self.trace(clip, |step| steps.push(step));
        steps
    }

    /// Holds every pixel that has a weight.
    pub(crate) fn bounds(&self) -> Clip {
        Clip::around([&self.from, &self.to]).grown(self.reach().ceil() as i64 * 2)
    }

    /// No pixel with a weight is further than this from the line's axis.
    pub(crate) fn reach(&self) -> f64 {
        self.profile().reach()
    }

    /// About how many pixels within the clip have a weight.
    pub(crate) fn pixels_to_weigh(&self, clip: Clip) -> f64 {
        let track = Track::new(self.from, self.to, clip);
        let rows = track.rows_within(self.reach());
        let columns = track.columns(rows, rows);
        let [width, height] = clip.intersect(self.bounds()).size().map(|side| side as f64);
        (((columns.end() - columns.start() + 1).max(0) as f64) * (2 * rows + 1) as f64).min(width * height)
    }

    fn profile(&self) -> Profile {
        Profile { width: self.width, filter: self.filter }
    }

    fn scan(&self, clip: Clip, pixel: impl FnMut(Pixel, u8), observer: &mut impl Observer) {
        let track = Track::new(self.from, self.to, clip);
        let mut sink = Sink { track: &track, pixel, observer };
        match self.algorithm {
            SmoothAlgorithm::Area => area::weigh(self.profile(), &track, &mut sink),
            SmoothAlgorithm::GuptaSproull => gupta_sproull::weigh(self.profile(), &track, &mut sink),
            SmoothAlgorithm::Wu => wu::weigh(&track, &mut sink),
        }
    }
}

struct Sink<'a, F, O> {
    track: &'a Track,
    pixel: F,
    observer: &'a mut O,
}

impl<F: FnMut(Pixel, u8), O: Observer> Weights for Sink<'_, F, O> {
    #[inline]
    fn put(&mut self, at: [i64; 2], weight: u8, state: impl FnOnce() -> (Number, Vec<Variable>)) {
        if let Some(pixel) = self.track.visible_pixel(at).filter(|_| weight > 0) {
            (self.pixel)(pixel, weight);
            self.observer.observe(|| {
                let (distance, variables) = state();
                Step::new(State::Weigh { pixel, distance, weight, variables }, vec![pixel.into()])
            });
        }
    }
}
