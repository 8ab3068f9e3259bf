//! The parametric forms of the open conics, stepped by difference equations. No step is longer than a pixel.

use crate::classic::curve::{Seek, Walk};
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

/// The parabola (w·t, h·t²), as t goes from 0 to 1 in n = max(w, 2h) steps.
///
/// With ε = 1/n: x += εw; y += Δy; Δy += 2ε²h, from Δy = ε²h. The sums are exact fractions.
#[derive(Clone, Copy)]
pub(crate) struct ParabolaDda {
    extent: [i128; 2],
    steps: i128,
    step: i128,
    /// Times n.
    x: i128,
    /// This and its next increment are times n².
    y: i128,
    rise: i128,
}

impl ParabolaDda {
    pub(super) fn at(extent: WidePixel, step: i64) -> Self {
        let (extent @ [w, h], step) = (extent.map(i128::from), i128::from(step));
        let steps = w.max(2 * h).max(1);
        Self { extent, steps, step, x: w * step, y: h * step * step, rise: h * (2 * step + 1) }
    }

    fn rounded(&self) -> WidePixel {
        [(self.x, self.steps), (self.y, self.steps * self.steps)]
            .map(|(sum, one)| ((sum + one / 2) / one) as i64)
    }
}

impl Walk for ParabolaDda {
    fn pixel(&self) -> Option<WidePixel> {
        (self.step <= self.steps).then(|| self.rounded())
    }

    fn advance(&mut self) {
        self.x += self.extent[0];
        self.y += self.rise;
        self.rise += 2 * self.extent[1];
        self.step += 1;
    }

    fn variables(&self) -> Vec<Variable> {
        let n = self.steps as f64;
        let values =
            [("t", self.step as f64 / n), ("wt", self.x as f64 / n), ("ht²", self.y as f64 / (n * n))];
        values.map(|(name, value)| Variable::real(name, value)).into()
    }
}

impl Seek for ParabolaDda {
    fn step_count(&self) -> i64 {
        self.steps as i64 + 1
    }

    fn pixel_at(&self, step: i64) -> WidePixel {
        Self::at(self.extent.map(|side| side as i64), step).rounded()
    }
}

/// 1, in fixed point with 48 fractional bits.
const ONE: i128 = 1 << 48;

/// The hyperbola (b sinh θ, a cosh θ).
///
/// Each of sinh and cosh gains ε times the mean of the other's old and new value. That keeps
/// cosh² − sinh² at 1 for any ε. The curve speeds up, so ε is halved whenever a step would be too long.
pub(crate) struct HyperbolaDda {
    /// b and a.
    radii: [i128; 2],
    /// The greatest x and y that are drawn.
    limit: WidePixel,
    /// sinh θ and cosh θ.
    functions: [i128; 2],
    /// 1/ε.
    steps_a_unit: i64,
}

impl HyperbolaDda {
    pub(super) fn new(radii: WidePixel, reach: i64) -> Self {
        let limit = [reach, radii[1] + reach];
        Self { radii: radii.map(i128::from), limit, functions: [0, ONE], steps_a_unit: 1 }
    }

    /// The two equations of a step, solved for the new values.
    fn next(&self) -> [i128; 2] {
        let ([sinh, cosh], m) = (self.functions, 2 * i128::from(self.steps_a_unit));
        [(sinh, cosh), (cosh, sinh)].map(|(own, other)| own + 2 * (own + m * other) / (m * m - 1))
    }

    fn position(&self) -> [i128; 2] {
        [0, 1].map(|axis| self.radii[axis] * self.functions[axis])
    }
}

impl Walk for HyperbolaDda {
    fn pixel(&self) -> Option<WidePixel> {
        let [x, y] = self.position().map(|fixed| ((fixed + ONE / 2) / ONE) as i64);
        (x <= self.limit[0] && y <= self.limit[1]).then_some([x, y])
    }

    fn advance(&mut self) {
        let mut next = self.next();
        while (0..2).any(|axis| self.radii[axis] * (next[axis] - self.functions[axis]) > ONE) {
            self.steps_a_unit *= 2;
            next = self.next();
        }
        self.functions = next;
    }

    fn variables(&self) -> Vec<Variable> {
        let [x, y] = self.position().map(|fixed| fixed as f64 / ONE as f64);
        vec![
            Variable::fraction("ε", 1, self.steps_a_unit),
            Variable::real("b sinh", x),
            Variable::real("a cosh", y),
        ]
    }
}
