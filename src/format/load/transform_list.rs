//! SVG's transform lists, evaluated with the same sine on every platform.

use kurbo::Affine;
use svgtypes::{TransformListParser, TransformListToken};

/// The product of a list. `rotation` gives the matrix for an angle in degrees.
pub(crate) fn transform_list(text: &str, rotation: fn(f64) -> Affine) -> Result<Affine, svgtypes::Error> {
    TransformListParser::from(text).try_fold(Affine::IDENTITY, |product, token| {
        let factor = match token? {
            TransformListToken::Matrix { a, b, c, d, e, f } => Affine::new([a, b, c, d, e, f]),
            TransformListToken::Translate { tx, ty } => Affine::translate((tx, ty)),
            TransformListToken::Scale { sx, sy } => Affine::scale_non_uniform(sx, sy),
            TransformListToken::Rotate { angle } => rotation(angle),
            TransformListToken::SkewX { angle } => Affine::skew(libm::tan(angle.to_radians()), 0.0),
            TransformListToken::SkewY { angle } => Affine::skew(0.0, libm::tan(angle.to_radians())),
        };
        Ok(product * factor)
    })
}
