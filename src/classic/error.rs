//! What can be wrong with the description of a shape.

/// A shape, a mask or a template that cannot be drawn.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Error {
    #[error("the dda algorithm takes radii up to {max}, not {0}; midpoint takes any", max = super::MAX_DDA_RADIUS)]
    RadiusTooLargeForDda(u32),
    #[error("a hyperbola's radii and reach must be from 1 to {max}, not {0}", max = i32::MAX)]
    HyperbolaSize(u32),
    #[error("{0:?} is not a bit; write 1 or # for a set bit, and 0 or . for a clear one")]
    NotABit(char),
    #[error("there are no bits; write rows such as 01110 / 11111 / 01110")]
    NoBits,
    #[error("row {row} has {length} bits, but the first row has {expected}")]
    UnevenRows { row: usize, length: usize, expected: usize },
    #[error("unknown style {0:?}; expected solid, dashed, dotted, dash-dot or a mask such as 11100")]
    UnknownStyle(String),
    #[error("a style's mask has from 1 to 128 bits, not {0}")]
    MaskLength(usize),
    #[error("unknown brush {0:?}; expected line, square or a template such as 010 / 111 / 010")]
    UnknownBrush(String),
    #[error("there is nothing to restore: no attributes have been saved")]
    NothingSaved,
    #[error("reducing needs a factor of 1 or more, and a rectangular template with a weight above 0")]
    InvalidReduction,
    #[error("a dda hyperbola's reach is at most {max}, not {0}; midpoint takes any", max = super::MAX_DDA_RADIUS)]
    ReachTooLargeForDda(u32),
    #[error("a smooth line's width must be above 0 and at most {max}, not {0}", max = super::SmoothLine::MAX_WIDTH)]
    SmoothWidth(String),
    #[error("the order has \"{0}\" twice")]
    RepeatedDirection(super::Direction),
}
