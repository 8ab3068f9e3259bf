//! An edge, and exactly where it crosses a row of samples.

use std::ops::Range;

use crate::classic::trace::{EdgeRecord, Number};

/// The index of the first sample at or after a coordinate.
fn first_sample_from(coordinate: i64, pitch: i64) -> i64 {
    // Sample i lies at i·pitch + pitch/2. Division rounds down, so it rounds up between two negations.
    if pitch == 1 { coordinate } else { -(pitch / 2 - coordinate).div_euclid(pitch) }
}

/// An edge that is not horizontal.
pub(super) struct Edge {
    /// The upper end, then the lower.
    pub ends: [[i64; 2]; 2],
    /// +1 if the outline runs downwards, −1 if upwards.
    pub direction: i32,
    /// The rows of the window that it crosses: the upper end's is in, the lower end's is out.
    pub rows: Range<i64>,
    pitch: i64,
}

/// Where an edge crosses a row. Samples from `column` on have `direction` added to their winding number.
#[derive(Clone, Copy)]
pub(super) struct Crossing {
    pub column: i64,
    pub direction: i32,
}

impl Edge {
    /// `None` if the edge crosses none of `window_rows`.
    pub fn new([from, to]: [[i64; 2]; 2], pitch: i64, window_rows: &Range<i64>) -> Option<Self> {
        let (ends, direction) = if from[1] < to[1] { ([from, to], 1) } else { ([to, from], -1) };
        let [top, bottom] = ends.map(|[_, y]| first_sample_from(y, pitch));
        let rows = top.max(window_rows.start)..bottom.min(window_rows.end);
        (!rows.is_empty()).then_some(Self { ends, direction, rows, pitch })
    }

    /// The first column at or right of each end.
    pub fn end_columns(&self) -> [i64; 2] {
        self.ends.map(|[x, _]| first_sample_from(x, self.pitch))
    }

    fn extent(&self) -> [i64; 2] {
        [0, 1].map(|axis| self.ends[1][axis] - self.ends[0][axis])
    }

    /// The crossing, in columns, is this over pitch·dy.
    fn numerator(&self, row: i64) -> i128 {
        let ([x0, y0], [dx, dy], half) = (self.ends[0], self.extent(), self.pitch / 2);
        i128::from(x0 - half) * i128::from(dy) + i128::from(row * self.pitch + half - y0) * i128::from(dx)
    }

    /// The crossing rounded up, and by how much, in units of 1/(pitch·dy).
    fn rounded_up(&self, row: i64) -> (i64, i64) {
        let (negated, denominator) = (-self.numerator(row), self.pitch * self.extent()[1]);
        // A 128-bit division is several times slower, and only far-off vertices need it.
        match i64::try_from(negated) {
            Ok(negated) => (-negated.div_euclid(denominator), negated.rem_euclid(denominator)),
            Err(_) => (
                -negated.div_euclid(denominator.into()) as i64,
                negated.rem_euclid(denominator.into()) as i64,
            ),
        }
    }

    /// Intersects the edge with a row afresh.
    pub fn crossing(&self, row: i64) -> Crossing {
        Crossing { column: self.rounded_up(row).0, direction: self.direction }
    }

    /// Starts to follow the edge down from a row.
    pub fn stepper_at(&self, row: i64) -> EdgeStepper {
        let ((column, excess), [dx, dy]) = (self.rounded_up(row), self.extent());
        EdgeStepper {
            crossing: Crossing { column, direction: self.direction },
            excess,
            whole_step: dx.div_euclid(dy),
            fraction_step: dx.rem_euclid(dy) * self.pitch,
            denominator: dy * self.pitch,
        }
    }

    /// The column of the crossing of each of `rows` that the edge reaches, as `[column, row]`.
    pub fn crossings(&self, rows: &Range<i64>) -> impl Iterator<Item = [i64; 2]> + use<> {
        let rows = self.rows.start.max(rows.start)..self.rows.end.min(rows.end);
        let mut stepper = (!rows.is_empty()).then(|| self.stepper_at(rows.start));
        rows.map_while(move |row| {
            let stepper = stepper.as_mut()?;
            let column = stepper.crossing.column;
            stepper.step();
            Some([column, row])
        })
    }

    /// The textbook's entry for this edge on a row.
    pub fn record(&self, row: i64) -> EdgeRecord {
        let [dx, dy] = self.extent();
        EdgeRecord {
            y: row,
            x: Number::fraction(self.numerator(row), (self.pitch * dy).into()),
            y_max: first_sample_from(self.ends[1][1], self.pitch),
            inverse_slope: Number::fraction(dx.into(), dy.into()),
            direction: self.direction,
        }
    }
}

/// The textbook's x += 1/k, as a quotient and a remainder so that no error accumulates.
pub(super) struct EdgeStepper {
    pub crossing: Crossing,
    /// The exact crossing is `column − excess / denominator`.
    excess: i64,
    whole_step: i64,
    fraction_step: i64,
    denominator: i64,
}

impl EdgeStepper {
    /// Moves down one row.
    #[inline]
    pub fn step(&mut self) {
        self.excess -= self.fraction_step;
        let carry = self.excess < 0;
        self.excess += if carry { self.denominator } else { 0 };
        self.crossing.column += self.whole_step + i64::from(carry);
    }
}
