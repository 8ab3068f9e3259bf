//! Colour spaces, matrices, transfer functions and compositing as operations.

use std::sync::LazyLock;

use super::{Factor, ONE, Operation, Table, WeightedSum};
use crate::Color;
use crate::effect::{ColorSpace, Operator, Transfer};
use crate::sampling::{decode_srgb, encode_srgb};

/// The steps in the table of a transfer function.
const TRANSFER_STEPS: i32 = 4096;

/// The nearest channel to a value from 0 to 1.
pub(super) fn channel(value: f64) -> i32 {
    ((value * f64::from(ONE) + 0.5) as i32).clamp(0, ONE)
}

fn tabulate(steps: i32, function: impl Fn(f64) -> f64) -> Table {
    (0..=steps).map(|step| channel(function(f64::from(step) / f64::from(steps)))).collect()
}

/// Straight red, green and blue, from 0 to 1.
pub(super) fn components(color: Color, space: ColorSpace) -> [f64; 3] {
    let encoded = [color.r, color.g, color.b].map(|byte| f64::from(byte) / 255.0);
    if space == ColorSpace::LinearRgb { encoded.map(decode_srgb) } else { encoded }
}

pub(super) fn flood(color: Color, space: ColorSpace) -> Operation {
    let ([r, g, b], alpha) = (components(color, space), f64::from(color.a) / 255.0);
    Operation::Flood([r, g, b, 1.0].map(|value| channel(value * alpha)))
}

/// From the other space. These tables have an entry for every channel, so that every byte comes back.
pub(super) fn conversion(to: ColorSpace) -> Operation {
    static TO_LINEAR: LazyLock<Table> = LazyLock::new(|| tabulate(ONE, decode_srgb));
    static TO_SRGB: LazyLock<Table> = LazyLock::new(|| tabulate(ONE, encode_srgb));
    let table = || Some(Table::clone(if to == ColorSpace::LinearRgb { &TO_LINEAR } else { &TO_SRGB }));
    Operation::Transfer([table(), table(), table(), None])
}

pub(super) fn matrix(rows: &[[f64; 5]; 4]) -> Operation {
    Operation::Matrix(Box::new(rows.map(|row| WeightedSum::new(&row[..4], row[4]))))
}

pub(super) fn transfer(functions: &[Transfer; 4]) -> Operation {
    // Straight lines need no tables.
    let mut rows = [[0.0; 5]; 4];
    for (index, function) in functions.iter().enumerate() {
        (rows[index][index], rows[index][4]) = match *function {
            Transfer::Identity => (1.0, 0.0),
            Transfer::Linear { slope, intercept } => (slope, intercept),
            _ => return Operation::Transfer(functions.each_ref().map(table)),
        };
    }
    matrix(&rows)
}

fn table(function: &Transfer) -> Option<Table> {
    Some(match function {
        Transfer::Table(values) if !values.is_empty() => tabulate(TRANSFER_STEPS, |value| {
            let place = value * (values.len() - 1) as f64;
            let (from, to) = (values[place as usize], values[(place as usize + 1).min(values.len() - 1)]);
            from + (to - from) * place.fract()
        }),
        Transfer::Discrete(values) if !values.is_empty() => tabulate(TRANSFER_STEPS, |value| {
            values[((value * values.len() as f64) as usize).min(values.len() - 1)]
        }),
        Transfer::Linear { slope, intercept } => tabulate(TRANSFER_STEPS, |value| slope * value + intercept),
        Transfer::Gamma { amplitude, exponent, offset } => {
            tabulate(TRANSFER_STEPS, |value| amplitude * libm::pow(value, *exponent) + offset)
        }
        _ => return None,
    })
}

pub(super) fn composite(operator: Operator) -> Operation {
    Operation::PorterDuff(match operator {
        Operator::Over => return Operation::OVER,
        Operator::In => [Factor::INSIDE, Factor::ZERO],
        Operator::Out => [Factor::OUTSIDE, Factor::ZERO],
        Operator::Atop => [Factor::INSIDE, Factor::OUTSIDE],
        Operator::Xor => [Factor::OUTSIDE; 2],
        Operator::Lighter => [Factor::WHOLE; 2],
        Operator::Arithmetic(factors) => {
            return Operation::Arithmetic(WeightedSum::new(&factors[..3], factors[3]));
        }
    })
}
