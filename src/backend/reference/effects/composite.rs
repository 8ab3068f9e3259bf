//! The operators of `feComposite`.

use super::{Pixel, mul, weigh, within_alpha};
use crate::display_list::effects::{Factor, ONE, WeightedSum};

pub(super) fn porter_duff(factors: [Factor; 2], source: Pixel, backdrop: Pixel) -> Pixel {
    let of_source = factors[0].base + factors[0].per_alpha * backdrop[3];
    let of_backdrop = factors[1].base + factors[1].per_alpha * source[3];
    std::array::from_fn(|c| (mul(source[c], of_source) + mul(backdrop[c], of_backdrop)).min(ONE))
}

pub(super) fn arithmetic(sum: &WeightedSum, source: Pixel, backdrop: Pixel) -> Pixel {
    within_alpha(std::array::from_fn(|c| weigh(sum, [mul(source[c], backdrop[c]), source[c], backdrop[c]])))
}
