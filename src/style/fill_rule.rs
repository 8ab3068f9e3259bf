//! The two rules that turn a winding number into inside or outside.

crate::support::named::named_enum! {
    /// Which points a self-crossing or nested outline encloses.
    pub enum FillRule {
        /// Inside where the outline winds round the point at all.
        #[default]
        NonZero = "nonzero",
        /// Inside where the outline winds round the point an odd number of times.
        EvenOdd = "evenodd",
    }
}

impl FillRule {
    /// Whether a point with this winding number is inside.
    pub(crate) fn is_inside(self, winding: i64) -> bool {
        match self {
            Self::NonZero => winding != 0,
            Self::EvenOdd => winding & 1 != 0,
        }
    }
}
