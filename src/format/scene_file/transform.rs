//! SVG's transform lists, as a scene file holds them.

use std::fmt;

use kurbo::Affine;

use super::error::quoted;
use super::values::{Spelled, Spelling, schema};
use crate::format::load::transform_list;

pub(super) type Transform = Spelled<TransformList>;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct TransformList {
    text: String,
    pub matrix: Affine,
}

/// Exact for quarter turns, so that they move no edge off the grid.
pub(super) fn rotation(degrees: f64) -> Affine {
    let (sine, cosine) = libm::sincos((degrees % 360.0).to_radians());
    let [sine, cosine] =
        [sine, cosine].map(|value| if degrees % 90.0 == 0.0 { value.round() } else { value });
    Affine::new([cosine, sine, -sine, cosine, 0.0, 0.0])
}

impl Spelling for TransformList {
    fn read(text: &str) -> Result<Self, String> {
        let matrix = transform_list(text, rotation).map_err(|error| {
            format!("{} is not a transform such as \"translate(8 8) rotate(30)\": {error}", quoted(text))
        })?;
        if matrix.is_finite() {
            Ok(Self { text: text.to_owned(), matrix })
        } else {
            Err("the transform is not finite".into())
        }
    }
}

impl fmt::Display for TransformList {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

schema!(Transform, "Transform", {"description": "An SVG transform list, such as translate(8 8) rotate(30).", "type": "string"});
