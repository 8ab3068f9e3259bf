//! How the line brush ends a line, and how it turns a corner.

crate::support::named::named_enum! {
    /// The shape that the line brush gives each end of a line, a polyline or a dash.
    #[non_exhaustive]
    pub enum LineCap {
        /// The brush's last run, which is upright or level whatever the slope.
        #[default]
        None = "none",
        /// Cut at right angles to the line, just past the end pixel's centre.
        Butt = "butt",
        /// Cut at right angles, half the line's thickness further on.
        #[cfg_attr(feature = "scene-file", serde(alias = "square"))]
        Projecting = "projecting",
        /// A half disc as thick as the line.
        Round = "round",
    }
}

crate::support::named::named_enum! {
    /// The shape that the line brush gives the outside of a polyline's corner.
    #[non_exhaustive]
    pub enum LineJoin {
        /// The two lines as the brush leaves them, with a notch between.
        #[default]
        None = "none",
        /// A point, or a bevel if the lines meet at less than 29°.
        Miter = "miter",
        /// An arc.
        Round = "round",
        /// A straight cut.
        Bevel = "bevel",
    }
}
