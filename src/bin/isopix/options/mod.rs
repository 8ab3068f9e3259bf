//! The groups of options that the commands share.

mod engine;
mod export;
mod fonts;
mod limits;
mod load;
mod picture;

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
pub use engine::EngineArgs;
pub use export::ExportArgs;
pub use fonts::FamilyArgs;
pub use limits::LimitArgs;
pub use load::{LoadArgs, read, text_of};
pub use picture::PictureArgs;

/// Parses one of the library's named values, and lists them for help and completion.
pub fn one_of<T>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = isopix::UnknownName> + 'static,
{
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(|text| text.parse::<T>())
}

/// Parses a whole number that may end in K, M, G or T, for powers of 1,024.
fn amount(text: &str) -> Result<u64, String> {
    let upper = text.to_ascii_uppercase();
    let scaled = upper.trim_end_matches("IB").trim_end_matches('B');
    let power = scaled.chars().last().and_then(|unit| "KMGT".find(unit)).map_or(0, |place| place + 1);
    let number = scaled[..scaled.len() - power.min(1)].trim().parse::<u64>().ok();
    let amount = number.and_then(|number| number.checked_mul(1 << (10 * power)));
    amount.ok_or_else(|| "expected a whole number, which may end in K, M, G or T".into())
}

fn existing(path: &str) -> std::io::Result<PathBuf> {
    Path::new(path).metadata().map(|_| path.into())
}

pub fn positive(text: &str) -> Result<f64, String> {
    let number = text.parse::<f64>().ok().filter(|number| *number > 0.0 && number.is_finite());
    number.ok_or_else(|| "expected a number over 0".into())
}
