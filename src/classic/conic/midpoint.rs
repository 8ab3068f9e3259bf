//! The midpoint method for half a branch of a parabola or a hyperbola.
//!
//! With the vertex at the origin, both are F(x, y) = Ax² − By² − Cy = 0.
//!
//! ```
//! # use isopix::classic::{Clip, Hyperbola, Opening, Parabola, Pixel, Shape};
//! /// The arc from the vertex, as far as column `w` or row `h`. Its slope reaches 1 at x = `turn`.
//! fn midpoint([a, b, c]: [f64; 3], turn: f64, w: f64, h: f64) -> Vec<Pixel> {
//!     let f = |x: f64, y: f64| a * x * x - b * y * y - c * y;
//!     let mut pixels = Vec::new();
//!     let (mut x, mut y) = (0.0, 0.0);
//!
//!     // Region 1: the curve is flat, so every step goes right.
//!     let mut d = f(x + 1.0, y + 0.5);
//!     while x + 1.0 <= turn && x <= w && y <= h {
//!         pixels.push([x as i32, y as i32]);
//!         if d > 0.0 {
//!             d -= b * (2.0 * y + 2.0) + c;
//!             y += 1.0;
//!         }
//!         d += a * (2.0 * x + 3.0);
//!         x += 1.0;
//!     }
//!
//!     // Region 2: the curve is steep, so every step goes to the next row.
//!     d = f(x + 0.5, y + 1.0);
//!     while x <= w && y <= h {
//!         pixels.push([x as i32, y as i32]);
//!         if d <= 0.0 {
//!             d += a * (2.0 * x + 2.0);
//!             x += 1.0;
//!         }
//!         d -= b * (2.0 * y + 3.0) + c;
//!         y += 1.0;
//!     }
//!     pixels
//! }
//!
//! let right_half = Clip::new(0..=99, 0..=99);
//! for size in (1..20).flat_map(|across| (1..20).map(move |along| [across, along])) {
//!     let [w, h] = size.map(f64::from);
//!     let parabola = Parabola::new([0, 0], size, Opening::Down);
//!     let arc = midpoint([h, 0.0, w * w], w * w / (2.0 * h), w, h);
//!     assert_eq!(arc, Vec::from_iter(parabola.pixels(right_half)));
//!
//!     let [b, a] = size.map(f64::from);
//!     let hyperbola = Hyperbola::new([0, -a as i32], size, 30, Opening::Down).unwrap();
//!     let turn = if a > b { b * b / (a * a - b * b).sqrt() } else { f64::INFINITY };
//!     let arc = midpoint([a * a, b * b, 2.0 * a * b * b], turn, 30.0, 30.0);
//!     assert_eq!(arc, Vec::from_iter(hyperbola.pixels(right_half)));
//! }
//! ```
//!
//! The code below keeps 4d, which is a whole number, and can start at any pixel of the arc.

use crate::classic::curve::{ArcStepper, Ruler, Seek};
use crate::classic::grid::{WidePixel, first_passing};
use crate::classic::trace::Variable;

/// The half of a branch that has x ≥ 0.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    /// A, B and C.
    pub coefficients: [i128; 3],
    /// The last column whose slope is at most 1.
    pub last_flat_column: i64,
    /// The greatest x and y that are drawn.
    pub limit: WidePixel,
    /// Added to y in the pixels reported: the vertex's distance from the centre of symmetry.
    pub vertex_y: i64,
}

impl Branch {
    /// 4F(x/2, y/2).
    fn at_halves(&self, x: i64, y: i64) -> i128 {
        let ([a, b, c], x, y) = (self.coefficients, i128::from(x), i128::from(y));
        // The second term may pass 2¹²⁷ far from the curve, where only the sign matters.
        a * x * x - (b * y + 2 * c).saturating_mul(y)
    }

    /// The row nearest the curve in a column, or the first one past the limit.
    fn row(&self, x: i64) -> i64 {
        first_passing(0, self.limit[1] + 1, |y| self.at_halves(2 * x, 2 * y + 1) <= 0)
    }

    /// The column nearest the curve in a row, or the first one past the limit.
    fn column(&self, y: i64) -> i64 {
        first_passing(0, self.limit[0] + 1, |x| self.at_halves(2 * x + 1, 2 * y) > 0)
    }

    fn turn(&self) -> WidePixel {
        let x = self.last_flat_column.min(self.limit[0] + 1);
        [x, self.row(x)]
    }

    fn holds(&self, [x, y]: WidePixel) -> bool {
        x <= self.limit[0] && y <= self.limit[1]
    }

    pub fn ruler(&self) -> Ruler {
        Ruler::of_branch(self.vertex_y, self.turn())
    }

    pub fn closed_form(self) -> ClosedForm {
        ClosedForm { branch: self, turn: self.turn() }
    }

    pub fn stepper_at(self, step: i64) -> Midpoint {
        let [x, y] = if step == 0 { [0, 0] } else { self.closed_form().offset_at(step) };
        let mut stepper = Midpoint { branch: self, x, y, decision: 0 };
        stepper.enter_region();
        stepper
    }
}

pub(crate) struct Midpoint {
    branch: Branch,
    x: i64,
    y: i64,
    /// 4d, which is a whole number.
    decision: i128,
}

impl Midpoint {
    fn is_flat(&self) -> bool {
        self.x < self.branch.last_flat_column
    }

    fn enter_region(&mut self) {
        let [ahead_x, ahead_y] = if self.is_flat() { [2, 1] } else { [1, 2] };
        self.decision = self.branch.at_halves(2 * self.x + ahead_x, 2 * self.y + ahead_y);
    }
}

impl ArcStepper for Midpoint {
    fn pixel(&self) -> Option<WidePixel> {
        self.branch.holds([self.x, self.y]).then_some([self.x, self.y + self.branch.vertex_y])
    }

    fn advance(&mut self) {
        let ([a, b, c], x, y) = (self.branch.coefficients, i128::from(self.x), i128::from(self.y));
        if self.is_flat() {
            if self.decision > 0 {
                self.decision -= 4 * (b * (2 * y + 2) + c);
                self.y += 1;
            }
            self.decision += 4 * a * (2 * x + 3);
            self.x += 1;
            if !self.is_flat() {
                self.enter_region();
            }
        } else {
            if self.decision <= 0 {
                self.decision += 4 * a * (2 * x + 2);
                self.x += 1;
            }
            self.decision -= 4 * (b * (2 * y + 3) + c);
            self.y += 1;
        }
    }

    fn variables(&self) -> Vec<Variable> {
        let region = if self.is_flat() { 1 } else { 2 };
        vec![Variable::whole("region", region), Variable::fraction("d", self.decision, 4)]
    }
}

/// Where [`Midpoint`] is after any number of steps: on the nearest pixel, unless that is out of reach.
pub(super) struct ClosedForm {
    branch: Branch,
    /// The first pixel of region 2.
    turn: WidePixel,
}

impl ClosedForm {
    fn offset_at(&self, step: i64) -> WidePixel {
        let [turn_x, turn_y] = self.turn;
        if step <= turn_x {
            return [step, self.branch.row(step)];
        }
        let y = (turn_y + step - turn_x).min(self.branch.limit[1] + 1);
        // Just after the turn the slope may still be below 1, and the walk gains a column a row at most.
        let after_turn = self.branch.column(turn_y + 1).clamp(turn_x, turn_x + 1);
        [self.branch.column(y).min(after_turn + (step - turn_x - 1)).max(turn_x), y]
    }
}

impl Seek for ClosedForm {
    fn step_count(&self) -> i64 {
        let [width, height] = self.branch.limit;
        first_passing(0, width + height + 1, |step| !self.branch.holds(self.offset_at(step)))
    }

    fn pixel_at(&self, step: i64) -> WidePixel {
        let [x, y] = self.offset_at(step);
        [x, y + self.branch.vertex_y]
    }
}
