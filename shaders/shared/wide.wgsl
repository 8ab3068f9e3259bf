// Exact arithmetic past 32 bits, without loops. A float only gives an estimate, which is scaled to
// lie below the answer on any GPU, and integers then correct it.

// WGSL allows a few conversions, products and a division together to be out by under 2⁻²⁰.
const UNDERESTIMATE = 1.0 - 1.0 / 262144.0;

struct Wide {
    low: vec4<u32>,
    high: vec4<u32>,
}

struct Division {
    quotient: vec4<u32>,
    remainder: vec4<u32>,
}

fn wide_product(a: vec4<u32>, b: vec4<u32>) -> Wide {
    let limb = vec4(0xffffu);
    let shift = vec4(16u);
    let first = (a >> shift) * (b & limb) + (((a & limb) * (b & limb)) >> shift);
    let second = (a & limb) * (b >> shift) + (first & limb);
    return Wide(a * b, (a >> shift) * (b >> shift) + (first >> shift) + (second >> shift));
}

fn wide_sum(a: Wide, b: Wide) -> Wide {
    let low = a.low + b.low;
    return Wide(low, a.high + b.high + vec4<u32>(low < a.low));
}

fn wide_difference(a: Wide, b: Wide) -> Wide {
    return Wide(a.low - b.low, a.high - b.high - vec4<u32>(a.low < b.low));
}

fn approximate(a: Wide) -> vec4<f32> {
    return vec4<f32>(a.high) * 4294967296.0 + vec4<f32>(a.low);
}

// Through `i32`, which some GPUs convert much faster. The value must be below 2³¹.
fn to_float(value: vec4<u32>) -> vec4<f32> {
    return vec4<f32>(vec4<i32>(value));
}

fn whole_part_or_less(estimate: vec4<f32>) -> vec4<u32> {
    return vec4<u32>(vec4<i32>(estimate * UNDERESTIMATE));
}

// Divides a number known by an estimate and its low word. The quotient must be below 2¹⁷, so that
// the first guess is at most 1 short, and the divisor 1 to 2³⁰.
fn divide_short(estimate: vec4<f32>, low: vec4<u32>, divisor: u32) -> Division {
    let guess = whole_part_or_less(estimate * (1.0 / f32(i32(divisor))));
    let rest = low - guess * divisor;
    let is_short = rest >= vec4(divisor);
    return Division(guess + vec4<u32>(is_short), select(rest, rest - divisor, is_short));
}

// `part · scale / whole`, where `part <= whole`, `whole > 0` and none is over 2³⁰.
fn scale_exactly(part: vec4<u32>, scale: u32, whole: u32) -> Division {
    let guess = whole_part_or_less(to_float(part) * (f32(i32(scale)) / f32(i32(whole))));
    let rest = wide_difference(wide_product(part, vec4(scale)), wide_product(guess, vec4(whole)));
    let correction = divide_short(approximate(rest), rest.low, whole);
    return Division(guess + correction.quotient, correction.remainder);
}

// The same for numbers below 2²⁴. The guess is then at most 81 short, so the rest fits in 31 bits, and
// the low words of the products give all of it.
fn scale_short(part: vec4<u32>, scale: u32, whole: u32) -> Division {
    let guess = whole_part_or_less(to_float(part) * (f32(i32(scale)) / f32(i32(whole))));
    let rest = part * scale - guess * whole;
    let correction = divide_short(to_float(rest), rest, whole);
    return Division(guess + correction.quotient, correction.remainder);
}

// The whole part of the root of a number below 2⁵².
fn wide_root(square: Wide) -> vec4<u32> {
    let estimate = sqrt(max(approximate(square), vec4(0.25)));
    let guess = whole_part_or_less(estimate);
    let rest = approximate(wide_difference(square, wide_product(guess, guess)));
    let root = guess + whole_part_or_less(rest / (estimate + to_float(guess)));
    return root + vec4<u32>(square.low - root * root > 2u * root);
}
