//! Which neighbours a seed fill pushes, and in what order. The order never changes the region.

use std::fmt;

use crate::classic::{Error, Pixel};

/// Which pixels are a pixel's neighbours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Connectivity {
    /// Those that share a side. A thin line or curve holds such a fill in.
    #[default]
    Four,
    /// Those that share a side or a corner. Such a fill leaks through a diagonal step.
    Eight,
}

crate::support::named::named_enum! {
    /// A side or a corner of a pixel. Up is towards smaller y.
    pub enum Direction {
        /// Above.
        #[default]
        Up = "up",
        /// Above and to the right.
        UpRight = "up-right",
        /// To the right.
        Right = "right",
        /// Below and to the right.
        DownRight = "down-right",
        /// Below.
        Down = "down",
        /// Below and to the left.
        DownLeft = "down-left",
        /// To the left.
        Left = "left",
        /// Above and to the left.
        UpLeft = "up-left",
    }
}

impl Direction {
    /// The columns and rows to the neighbour on this side.
    pub const fn offset(self) -> Pixel {
        [[0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1]][self as usize]
    }
}

/// The order in which a seed fill pushes a pixel's neighbours. The default is clockwise from above.
///
/// A stack gives back the last one first. The `scanline` fill takes from it only whether the row
/// above comes before the row below.
///
/// ```
/// use isopix::classic::Direction::{Down, Left, Right, Up};
/// use isopix::classic::{PushOrder, RegionAlgorithm, SeedFill};
///
/// let order = PushOrder::new([Left, Up, Right, Down])?;
/// let fill = SeedFill::flood([1, 1]).algorithm(RegionAlgorithm::Stack).order(order);
/// let steps = fill.steps(&isopix::image::GrayImage::new(3, 3));
/// assert_eq!(steps[1].painted, [[1, 2].into()]);
/// # Ok::<(), isopix::classic::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PushOrder([Direction; 8]);

impl Default for PushOrder {
    fn default() -> Self {
        Self(std::array::from_fn(|index| Direction::ALL[index]))
    }
}

impl PushOrder {
    /// These directions in turn, and then any others, clockwise from above.
    ///
    /// # Errors
    /// If a direction is given twice.
    pub fn new(first: impl IntoIterator<Item = Direction>) -> Result<Self, Error> {
        let mut order = Self::default();
        for (place, direction) in first.into_iter().enumerate() {
            let rest = &mut order.0[place..];
            let found = rest.iter().position(|&other| other == direction);
            rest[..=found.ok_or(Error::RepeatedDirection(direction))?].rotate_right(1);
        }
        Ok(order)
    }

    /// The directions that lead to neighbours, in order.
    pub fn directions(self, connectivity: Connectivity) -> impl Iterator<Item = Direction> {
        self.0
            .into_iter()
            .filter(move |side| connectivity == Connectivity::Eight || side.offset().contains(&0))
    }

    /// The offsets of the rows above and below, in order.
    #[inline]
    pub(super) fn rows(self) -> [i32; 2] {
        let first = self.0.into_iter().find(|side| matches!(side, Direction::Up | Direction::Down));
        if first == Some(Direction::Up) { [-1, 1] } else { [1, -1] }
    }
}

crate::support::named::named_enum! {
    /// Which pixel of an unpainted run the `scanline` fill pushes as its seed.
    pub enum SpanEnd {
        /// The leftmost.
        Left = "left",
        /// The rightmost.
        #[default]
        Right = "right",
    }
}

/// A seed fill's choices, in words.
pub(super) struct Choices {
    pub order: PushOrder,
    pub connectivity: Connectivity,
    /// `None` for the fills that go a pixel at a time.
    pub span_end: Option<SpanEnd>,
}

impl fmt::Display for Choices {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(end) = self.span_end {
            let rows = if self.order.rows()[0] < 0 { "up, down" } else { "down, up" };
            return write!(formatter, "Order: {rows}. Seeds: each run's {end} end");
        }
        let names: Vec<_> = self.order.directions(self.connectivity).map(Direction::name).collect();
        write!(formatter, "Order: {}", names.join(", "))
    }
}
