// An effect's images, and the arithmetic of their channels.

// Red, green, blue and alpha, from 0 to ONE, or to 255 in an image of bytes.
alias Pixel = vec4<i32>;

const ONE = 1i << CHANNEL_BITS;

// The first word of a pixel. The sums wrap.
fn word_of(surface: Surface, at: vec2<i32>) -> u32 {
    let pixel = bitcast<u32>(at.y) * surface.width + bitcast<u32>(at.x);
    return surface.origin + (pixel << u32(surface.format == FORMAT_COLOR));
}

fn load(surface: Surface, at: vec2<i32>) -> Pixel {
    var pixel = vec4(0u);
    if all(at >= surface.visible.xy) && all(at < surface.visible.zw) {
        let index = word_of(surface, at);
        let word = texels[index];
        if surface.format == FORMAT_COLOR {
            pixel = (vec2(word, texels[index + 1u]).xxyy >> vec4(0u, 16u, 0u, 16u)) & vec4(0xffffu);
        } else if surface.format == FORMAT_ALPHA {
            pixel.a = word;
        } else {
            pixel = (vec4(word) >> vec4(0u, 8u, 16u, 24u)) & vec4(255u);
        }
    }
    return Pixel(select(pixel, vec4(0u, 0u, 0u, pixel.a), surface.is_black != 0u));
}

fn store(surface: Surface, at: vec2<i32>, pixel: Pixel) {
    let index = word_of(surface, at);
    let channels = vec4<u32>(pixel);
    if surface.format == FORMAT_COLOR {
        texels[index] = channels.r | (channels.g << 16u);
        texels[index + 1u] = channels.b | (channels.a << 16u);
    } else if surface.format == FORMAT_ALPHA {
        texels[index] = channels.a;
    } else {
        texels[index] = channels.r | (channels.g << 8u) | (channels.b << 16u) | (channels.a << 24u);
    }
}

// An entry of the table that starts at a word.
fn entry(table: i32, index: i32) -> i32 {
    return bitcast<i32>(texels[table + index]);
}

fn mul(a: Pixel, b: Pixel) -> Pixel {
    return (a * b + (ONE >> 1u)) >> vec4(CHANNEL_BITS);
}

fn clamped(pixel: Pixel) -> Pixel {
    return clamp(pixel, Pixel(0), Pixel(ONE));
}

// `part / whole` as a fraction of ONE, rounded, and no more than that. A whole below 1 counts as 1.
// The estimate is right or one too few, and the remainder tells which.
fn ratio(part: Pixel, whole: Pixel) -> Pixel {
    let divisor = max(whole, Pixel(1));
    let scaled = min(part, divisor) * ONE + (divisor >> vec4(1u));
    let guess = Pixel(vec4<f32>(scaled) / vec4<f32>(divisor) * UNDERESTIMATE);
    return guess + Pixel(scaled - guess * divisor >= divisor);
}

// The whole part of the root of a number below 2³⁰.
fn whole_root(square: Pixel) -> Pixel {
    let guess = Pixel(sqrt(vec4<f32>(square) + 0.25) * UNDERESTIMATE - 0.25);
    return guess + Pixel((guess + 1) * (guess + 1) <= square);
}

fn straight(pixel: Pixel) -> Pixel {
    return Pixel(ratio(pixel, pixel.aaaa).rgb, pixel.a);
}

fn premultiplied(color: Pixel) -> Pixel {
    return Pixel(mul(color, color.aaaa).rgb, color.a);
}

// Ends a weighted sum in each channel, given its products added up.
fn finish(products: Pixel, bias: Pixel, fraction_bits: Pixel) -> Pixel {
    return clamped((products + bias) >> (vec4<u32>(fraction_bits) & vec4(31u)));
}

// The 64 bits of a linear function at a place, low word first. `line` is its origin and its step.
fn line_at(line: vec4<i32>, place: i32) -> vec2<u32> {
    let words = bitcast<vec4<u32>>(line);
    let low = bitcast<u32>(place);
    let product = wide_product(words.zzzz, vec4(low));
    let high = product.high.x + words.w * low + words.z * bitcast<u32>(place >> 31u);
    let sum = wide_sum(Wide(product.low, vec4(high)), Wide(words.xxxx, words.yyyy));
    return vec2(sum.low.x, sum.high.x);
}
