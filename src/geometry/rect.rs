//! Rectangles of whole pixels.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    /// So far along this axis.
    pub fn vector(self, length: i32) -> [i32; 2] {
        if self == Self::X { [length, 0] } else { [0, length] }
    }
}

/// The pixels with `left <= x < right` and `top <= y < bottom`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct PixelRect {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl PixelRect {
    pub const EMPTY: Self = Self { left: 0, top: 0, right: 0, bottom: 0 };

    pub fn corners(self) -> [kurbo::Point; 4] {
        let Self { left, top, right, bottom } = self;
        [(left, top), (right, top), (right, bottom), (left, bottom)]
            .map(|(x, y)| kurbo::Point::new(x.into(), y.into()))
    }

    pub fn of_size(width: u32, height: u32) -> Self {
        Self { left: 0, top: 0, right: width as i32, bottom: height as i32 }
    }

    pub fn of_spans([columns, rows]: [Range<i32>; 2]) -> Self {
        Self { left: columns.start, top: rows.start, right: columns.end, bottom: rows.end }
    }

    /// Its columns or its rows.
    #[inline]
    pub fn span(self, axis: Axis) -> Range<i32> {
        if axis == Axis::X { self.left..self.right } else { self.top..self.bottom }
    }

    pub fn with_span(self, axis: Axis, span: Range<i32>) -> Self {
        Self::of_spans(if axis == Axis::X { [span, self.span(Axis::Y)] } else { [self.span(Axis::X), span] })
    }

    #[inline]
    pub fn contains(self, x: i32, y: i32) -> bool {
        self.span(Axis::X).contains(&x) && self.span(Axis::Y).contains(&y)
    }

    pub fn width(self) -> usize {
        (self.right - self.left).max(0) as usize
    }

    pub fn height(self) -> usize {
        (self.bottom - self.top).max(0) as usize
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    #[inline]
    pub fn intersect(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        if self.is_empty() {
            return other;
        }
        if other.is_empty() {
            return self;
        }
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub fn grown_by(self, pixels: i32) -> Self {
        self.grown_along([pixels; 2])
    }

    pub fn grown_along(self, [x, y]: [i32; 2]) -> Self {
        Self { left: self.left - x, top: self.top - y, right: self.right + x, bottom: self.bottom + y }
    }

    pub fn moved(self, [x, y]: [i32; 2]) -> Self {
        Self { left: self.left + x, top: self.top + y, right: self.right + x, bottom: self.bottom + y }
    }

    /// Every sum of one of its pixels and one of the other's.
    pub fn swept_by(self, other: Self) -> Self {
        let (right, bottom) = (self.right + other.right - 1, self.bottom + other.bottom - 1);
        Self { left: self.left + other.left, top: self.top + other.top, right, bottom }
    }

    /// By half a circle, about pixel (0, 0).
    pub fn turned(self) -> Self {
        Self { left: 1 - self.right, top: 1 - self.bottom, right: 1 - self.left, bottom: 1 - self.top }
    }

    /// The pixels of `other` that are nearest to its own. Neither may be empty.
    pub fn pressed_into(self, other: Self) -> Self {
        Self::of_spans(Axis::BOTH.map(|axis| {
            let (own, room) = (self.span(axis), other.span(axis));
            own.start.clamp(room.start, room.end - 1)..own.end.clamp(room.start + 1, room.end)
        }))
    }

    /// Strips of at most `height` rows, from the top.
    pub fn strips(self, height: usize) -> impl Iterator<Item = Self> {
        (self.top..self.bottom).step_by(height).map(move |top| Self {
            top,
            bottom: self.bottom.min(top + height as i32),
            ..self
        })
    }

    /// Columns of at most `width` pixels, from the left.
    pub fn columns(self, width: usize) -> impl Iterator<Item = Self> {
        (self.left..self.right).step_by(width).map(move |left| Self {
            left,
            right: self.right.min(left + width as i32),
            ..self
        })
    }
}
