//! How a path is stroked.

crate::support::named::named_enum! {
    /// The shape of the end of a stroke or dash.
    #[non_exhaustive]
    pub enum Cap {
        /// Ends at the end point.
        #[default]
        Butt = "butt",
        /// Runs on for half the width.
        Square = "square",
        /// A half circle.
        Round = "round",
    }
}

crate::support::named::named_enum! {
    /// The shape of a stroke's outer corner.
    #[non_exhaustive]
    pub enum Join {
        /// A point, or a bevel if the point would pass the miter limit.
        #[default]
        Miter = "miter",
        /// A point, cut off at the miter limit.
        MiterClip = "miter-clip",
        /// An arc.
        Round = "round",
        /// A straight cut.
        Bevel = "bevel",
    }
}

/// The width, caps, joins and dashes of a stroke, with SVG's meanings and defaults. Lengths are in
/// the path's units, so a transform applies to them too.
///
/// ```
/// use isopix::{Cap, Stroke};
///
/// let dotted = Stroke::new(3.0).cap(Cap::Round).dashes([0.0, 6.0], 0.0);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Stroke {
    pub(crate) width: f64,
    pub(crate) start_cap: Cap,
    pub(crate) end_cap: Cap,
    pub(crate) join: Join,
    pub(crate) miter_limit: f64,
    pub(crate) dashes: Vec<f64>,
    pub(crate) dash_offset: f64,
    pub(crate) stays_visible: bool,
}

impl Stroke {
    /// A solid stroke with butt caps, miter joins and a miter limit of 4.
    pub fn new(width: f64) -> Self {
        Self {
            width,
            start_cap: Cap::Butt,
            end_cap: Cap::Butt,
            join: Join::Miter,
            miter_limit: 4.0,
            dashes: Vec::new(),
            dash_offset: 0.0,
            stays_visible: false,
        }
    }

    /// Sets the cap of both ends.
    #[must_use]
    pub fn cap(self, cap: Cap) -> Self {
        Self { start_cap: cap, end_cap: cap, ..self }
    }

    /// Sets the join.
    #[must_use]
    pub fn join(self, join: Join) -> Self {
        Self { join, ..self }
    }

    /// Sets the longest miter, in widths. Values below 1 count as 1.
    #[must_use]
    pub fn miter_limit(self, limit: f64) -> Self {
        Self { miter_limit: if limit < 1.0 { 1.0 } else { limit }, ..self }
    }

    /// Sets the lengths of dashes and gaps in turn, and how far into them each contour starts.
    /// An odd list is repeated to make it even; one that sums to zero gives a solid stroke.
    #[must_use]
    pub fn dashes(self, lengths: impl IntoIterator<Item = f64>, offset: f64) -> Self {
        Self { dashes: lengths.into_iter().collect(), dash_offset: offset, ..self }
    }

    /// Sets whether a stroke that is thinner than the spacing of the samples is drawn at that spacing, and
    /// fainter in proportion, so that it cannot fall between them. It acts in the `ssaa` modes, and is off at first.
    ///
    /// ```
    /// use isopix::{Color, Scene, Stroke, kurbo::Line};
    ///
    /// let mut scene = Scene::new(4, 4);
    /// scene.stroke(&Line::new((0.0, 1.5), (4.0, 1.5)), Stroke::new(0.1).stay_visible(true), Color::BLACK);
    /// assert_eq!(scene.render()?.pixel(1, 1), [0, 0, 0, 26]);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    #[must_use]
    pub fn stay_visible(self, stays_visible: bool) -> Self {
        Self { stays_visible, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), &'static str> {
        if !(self.width >= 0.0 && self.width.is_finite()) {
            Err("the stroke width is negative or not finite")
        } else if self.miter_limit.is_nan() {
            Err("the miter limit is not a number")
        } else if self.dashes.iter().any(|&length| length < 0.0) {
            Err("a dash length is negative")
        } else if !(self.dashes.iter().sum::<f64>() * 2.0 + self.dash_offset).is_finite() {
            Err("a dash length or the dash offset is not finite")
        } else {
            Ok(())
        }
    }
}

impl From<f64> for Stroke {
    /// A solid stroke of that width.
    fn from(width: f64) -> Self {
        Self::new(width)
    }
}

impl From<&Stroke> for Stroke {
    fn from(stroke: &Stroke) -> Self {
        stroke.clone()
    }
}

impl From<&kurbo::Stroke> for Stroke {
    fn from(stroke: &kurbo::Stroke) -> Self {
        let cap = |cap: kurbo::Cap| match cap {
            kurbo::Cap::Butt => Cap::Butt,
            kurbo::Cap::Square => Cap::Square,
            kurbo::Cap::Round => Cap::Round,
        };
        let join = match stroke.join {
            kurbo::Join::Bevel => Join::Bevel,
            kurbo::Join::Miter => Join::Miter,
            kurbo::Join::Round => Join::Round,
        };
        Self { start_cap: cap(stroke.start_cap), end_cap: cap(stroke.end_cap), ..Self::new(stroke.width) }
            .join(join)
            .miter_limit(stroke.miter_limit)
            .dashes(stroke.dash_pattern.iter().copied(), stroke.dash_offset)
    }
}
