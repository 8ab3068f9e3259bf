//! Arcs of the open conics: parabolas and hyperbolas.

mod family;
mod hyperbola;
mod hyperbola_dda;
mod midpoint;
mod parabola;
mod parabola_dda;

pub use family::{ConicAlgorithm, Opening};
pub use hyperbola::Hyperbola;
pub use parabola::Parabola;
