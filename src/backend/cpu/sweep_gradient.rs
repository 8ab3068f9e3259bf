//! The offsets of a sweep gradient.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8};

use crate::display_list::ARCTANGENT;

/// The angle of each (u, v), as a share of `full_turn`.
#[inline(always)]
pub(super) fn offsets<S: Simd>(u: i32x8<S>, v: i32x8<S>, full_turn: i32) -> i32x8<S> {
    let (near, far) = (u.abs().min(v.abs()), u.abs().max(v.abs()).max(1));
    // Rounded, the quotient in `f32` is right or one too many, and the wrapping remainder tells which.
    let guess: i32x8<S> = (near.to_float::<f32x8<S>>() * 32768.0 / far.to_float::<f32x8<S>>() + 0.5).to_int();
    let tangent = guess + (((near << 15) - guess * far) >> 31);
    let square = (tangent * tangent) >> 15;
    let mut sum = i32x8::splat(u.simd, 0);
    for coefficient in ARCTANGENT {
        sum = -((sum * square) >> 15) + coefficient;
    }
    let angle = (sum * tangent) >> 15;
    let angle = v.abs().simd_gt(u.abs()).select(-angle + (1 << 16), angle);
    let angle = u.simd_lt(0).select(-angle + (1 << 17), angle);
    let angle = (angle ^ (v >> 31)) & ((1 << 18) - 1);
    (angle * (full_turn >> 13) + ((angle * (full_turn & 8191)) >> 13)) >> 5
}
