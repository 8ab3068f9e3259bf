//! SVG's transform lists, evaluated with the same sine on every platform.

use std::fmt;

use kurbo::Affine;
use svgtypes::{TransformListParser, TransformListToken};

use super::error::quoted;
use super::values::{Spelled, Spelling, schema};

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
        let mut matrix = Affine::IDENTITY;
        for token in TransformListParser::from(text) {
            let example = "translate(8 8) rotate(30)";
            matrix *= match token.map_err(|error| {
                format!("{} is not a transform such as {example:?}: {error}", quoted(text))
            })? {
                TransformListToken::Matrix { a, b, c, d, e, f } => Affine::new([a, b, c, d, e, f]),
                TransformListToken::Translate { tx, ty } => Affine::translate((tx, ty)),
                TransformListToken::Scale { sx, sy } => Affine::scale_non_uniform(sx, sy),
                TransformListToken::Rotate { angle } => rotation(angle),
                TransformListToken::SkewX { angle } => Affine::skew(libm::tan(angle.to_radians()), 0.0),
                TransformListToken::SkewY { angle } => Affine::skew(0.0, libm::tan(angle.to_radians())),
            };
        }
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
