// Premultiplied colours, packed with red in the low byte.

const EVEN_BYTES = 0x00ff00ffu;

fn mul(a: vec3<i32>, b: vec3<i32>) -> vec3<i32> {
    let product = a * b + 128;
    return (product + (product >> vec3(8u))) >> vec3(8u);
}

// Multiplies each colour by its factor, two channels at a time.
fn scale(colors: vec4<u32>, factors: vec4<u32>) -> vec4<u32> {
    let mask = vec4(EVEN_BYTES);
    let byte = vec4(8u);
    let even = (colors & mask) * factors + 0x00800080u;
    let odd = ((colors >> byte) & mask) * factors + 0x00800080u;
    return (((even + ((even >> byte) & mask)) >> byte) & mask) | ((odd + ((odd >> byte) & mask)) & ~mask);
}

fn scale_one(color: u32, factor: u32) -> u32 {
    return scale(vec4(color), vec4(factor)).x;
}

fn unpack(color: u32) -> vec4<u32> {
    return (vec4(color) >> vec4(0u, 8u, 16u, 24u)) & vec4(255u);
}

fn pack(channels: vec4<u32>) -> u32 {
    return channels.x | (channels.y << 8u) | (channels.z << 16u) | (channels.w << 24u);
}

// For numbers from 0 to 2²⁴ whose quotient is below 2¹⁷. A divisor below 1 counts as 1.
fn quotients(numbers: vec3<i32>, divisor: i32) -> vec3<i32> {
    let wide = vec4<u32>(vec4(max(numbers, vec3(0)), 0));
    return vec3<i32>(divide_short(to_float(wide), wide, u32(max(divisor, 1))).quotient.xyz);
}

fn straight(color: vec4<u32>) -> vec3<i32> {
    let alpha = i32(color.a);
    return select(quotients(vec3<i32>(color.rgb) * 255 + (alpha >> 1u), alpha), vec3(0), alpha == 0);
}
