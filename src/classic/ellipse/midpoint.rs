//! The midpoint ellipse: is the point half-way between the two candidates inside the ellipse?
//!
//! F(x, y) = b²x² + a²y² − a²b² is negative inside.
//!
//! ```
//! # use isopix::classic::{Clip, Ellipse, EllipseAlgorithm, Pixel, Shape};
//! /// The quadrant from (0, b) to (a, 0). The other three are its mirror images.
//! fn midpoint(a: f64, b: f64) -> Vec<Pixel> {
//!     let f = |x: f64, y: f64| b * b * x * x + a * a * y * y - a * a * b * b;
//!     let (mut x, mut y) = (0.0, b);
//!     let mut pixels = vec![[0, b as i32]];
//!
//!     // Region 1: the curve is flat, so every step goes right.
//!     let mut d = f(x + 1.0, y - 0.5);
//!     while b * b * (x + 1.0) < a * a * (y - 0.5) {
//!         if d >= 0.0 {
//!             d -= a * a * (2.0 * y - 2.0);
//!             y -= 1.0;
//!         }
//!         d += b * b * (2.0 * x + 3.0);
//!         x += 1.0;
//!         pixels.push([x as i32, y as i32]);
//!     }
//!
//!     // Region 2: the curve is steep, so every step lowers y.
//!     d = f(x + 0.5, y - 1.0);
//!     while y > 0.0 {
//!         if d < 0.0 {
//!             d += b * b * (2.0 * x + 2.0);
//!             x += 1.0;
//!         }
//!         d -= a * a * (2.0 * y - 3.0);
//!         y -= 1.0;
//!         pixels.push([x as i32, y as i32]);
//!     }
//!
//!     // A very flat ellipse reaches y = 0 before x = a. Most textbooks leave out its tip.
//!     pixels.extend((x as i32 + 1..=a as i32).map(|x| [x, 0]));
//!     pixels
//! }
//!
//! for a in 1..30 {
//!     for b in 1..30 {
//!         let real = Ellipse::new([0, 0], [a, b]).algorithm(EllipseAlgorithm::Midpoint).unwrap();
//!         let quadrant = real.pixels(Clip::new(0..=30, 0..=30));
//!         assert_eq!(midpoint(a.into(), b.into()), Vec::from_iter(quadrant));
//!     }
//! }
//! ```
//!
//! The code below keeps 4d, which is a whole number, and can start at any pixel of the arc.

use crate::classic::curve::{ArcStepper, Seek};
use crate::classic::grid::{WidePixel, first_passing};
use crate::classic::trace::Variable;

pub(crate) struct Midpoint {
    a: i64,
    a_squared: i128,
    b_squared: i128,
    x: i64,
    y: i64,
    flat: bool,
    /// 4d, which is a whole number.
    decision: i128,
}

impl Midpoint {
    pub fn at(radii: [u32; 2], [x, y]: WidePixel) -> Self {
        let [a_squared, b_squared] = radii.map(|radius| i128::from(radius).pow(2));
        let mut stepper = Self { a: radii[0].into(), a_squared, b_squared, x, y, flat: true, decision: 0 };
        stepper.enter_region();
        stepper
    }

    fn is_flat(&self) -> bool {
        self.b_squared * i128::from(2 * self.x + 2) < self.a_squared * i128::from(2 * self.y - 1)
    }

    fn enter_region(&mut self) {
        self.flat = self.is_flat();
        let doubled =
            if self.flat { [2 * self.x + 2, 2 * self.y - 1] } else { [2 * self.x + 1, 2 * self.y - 2] };
        let [x_squared, y_squared] = doubled.map(|coordinate| i128::from(coordinate).pow(2));
        // The terms may pass 2¹²⁷, but near the curve they all but cancel.
        let across = self.b_squared.wrapping_mul(x_squared - 4 * self.a_squared);
        self.decision = across.wrapping_add(self.a_squared.wrapping_mul(y_squared));
    }
}

impl ArcStepper for Midpoint {
    fn pixel(&self) -> Option<WidePixel> {
        (self.x <= self.a).then_some([self.x, self.y])
    }

    fn advance(&mut self) {
        let (x, y, inside) = (i128::from(self.x), i128::from(self.y), self.decision < 0);
        if self.flat {
            if !inside {
                self.decision -= 4 * self.a_squared * (2 * y - 2);
                self.y -= 1;
            }
            self.decision += 4 * self.b_squared * (2 * x + 3);
            self.x += 1;
            if !self.is_flat() {
                self.enter_region();
            }
        } else if self.y > 0 {
            if inside {
                self.decision += 4 * self.b_squared * (2 * x + 2);
                self.x += 1;
            }
            self.decision -= 4 * self.a_squared * (2 * y - 3);
            self.y -= 1;
        } else {
            self.decision += 4 * self.b_squared * (2 * x + 2);
            self.x += 1;
        }
    }

    fn variables(&self) -> Vec<Variable> {
        vec![
            Variable::whole("region", if self.flat { 1 } else { 2 }),
            Variable::fraction("d", self.decision, 4),
        ]
    }
}

/// round(height·√(1 − (offset/width)²)), for an offset that is less than the width.
fn rounded_height(width: u32, height: u32, offset: i64) -> i64 {
    let [width_squared, height_squared] = [width, height].map(|radius| u128::from(radius).pow(2));
    let product = height_squared * width_squared.saturating_sub((offset as u128).pow(2));
    let divisor = width_squared.max(1);
    // With s the square of the height, round(√s) = ⌈⌊√(4s)⌋ / 2⌉. Dividing first keeps 4s within 128 bits.
    let four_squares = 4 * (product / divisor) + 4 * (product % divisor) / divisor;
    four_squares.isqrt().div_ceil(2) as i64
}

/// Where [`Midpoint`] is after any number of steps: on the nearest pixel, unless that is out of reach.
pub(super) struct ClosedForm {
    radii: [u32; 2],
    /// The first pixel of region 2.
    turn: WidePixel,
}

impl ClosedForm {
    pub fn new(radii @ [a, b]: [u32; 2]) -> Self {
        let height = |x| if x == 0 { b.into() } else { rounded_height(a, b, x) };
        let x = first_passing(0, a.into(), |x| !Midpoint::at(radii, [x, height(x)]).flat);
        let y = if x == 0 { height(0) } else { height(x).max(height(x - 1) - 1) };
        Self { radii, turn: [x, y] }
    }

    fn column(&self, y: i64) -> i64 {
        let ([a, b], [turn_x, turn_y]) = (self.radii, self.turn);
        rounded_height(b, a, y).clamp(turn_x, turn_x + turn_y - y)
    }
}

impl Seek for ClosedForm {
    fn step_count(&self) -> i64 {
        self.turn[0] + self.turn[1] + i64::from(self.radii[0]) - self.column(0) + 1
    }

    fn pixel_at(&self, step: i64) -> WidePixel {
        match self.turn[0] + self.turn[1] - step {
            _ if step < self.turn[0] => [step, rounded_height(self.radii[0], self.radii[1], step)],
            y @ 0.. => [self.column(y), y],
            past_the_axis => [self.column(0) - past_the_axis, 0],
        }
    }
}
