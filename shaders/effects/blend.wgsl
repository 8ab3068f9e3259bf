// The blend modes of `feBlend`. `s` is the source and `d` the backdrop. Between them the colours are
// straight, and the fourth channel means nothing.

fn screen(s: Pixel, d: Pixel) -> Pixel {
    return s + d - mul(s, d);
}

fn hard_light(s: Pixel, d: Pixel) -> Pixel {
    return select(screen(2 * s - ONE, d), mul(2 * s, d), 2 * s <= Pixel(ONE));
}

fn soft_light(s: Pixel, d: Pixel) -> Pixel {
    let cubic = mul(mul(16 * d - 12 * ONE, d) + 4 * ONE, d);
    let lifted = select(whole_root(d * ONE), cubic, 4 * d <= Pixel(ONE));
    return select(d + mul(2 * s - ONE, lifted - d), d - mul(mul(ONE - 2 * s, d), ONE - d), 2 * s <= Pixel(ONE));
}

fn luminosity(color: Pixel) -> i32 {
    return (4915 * color.r + 9667 * color.g + 1802 * color.b + (ONE >> 1u)) >> CHANNEL_BITS;
}

// The least and the greatest channel.
fn extremes(color: Pixel) -> vec2<i32> {
    return vec2(min(min(color.r, color.g), color.b), max(max(color.r, color.g), color.b));
}

fn with_saturation_of(color: Pixel, model: Pixel) -> Pixel {
    let own = extremes(color);
    let wanted = extremes(model);
    return mul(ratio(color.rgbb - own.x, Pixel(own.y - own.x)), Pixel(wanted.y - wanted.x));
}

// Channels that would leave their range are drawn in towards the grey.
fn with_luminosity_of(color: Pixel, model: Pixel) -> Pixel {
    let wanted = luminosity(model);
    let offsets = color - luminosity(color);
    let room = vec2(wanted, ONE - wanted).xyxy;
    let reach = (extremes(offsets) * vec2(-1, 1)).xyxy;
    let shares = select(ratio(room, reach), Pixel(ONE), room >= reach);
    return wanted + mul(offsets, Pixel(min(shares.x, shares.y)));
}

fn mix_colors(s: Pixel, d: Pixel) -> Pixel {
    switch u32(work.numbers[0].x) {
        case BLEND_MULTIPLY: { return mul(s, d); }
        case BLEND_SCREEN: { return screen(s, d); }
        case BLEND_OVERLAY: { return hard_light(d, s); }
        case BLEND_DARKEN: { return min(s, d); }
        case BLEND_LIGHTEN: { return max(s, d); }
        case BLEND_COLOR_DODGE: { return ratio(d, ONE - s); }
        case BLEND_COLOR_BURN: { return ONE - ratio(ONE - d, s); }
        case BLEND_HARD_LIGHT: { return hard_light(s, d); }
        case BLEND_SOFT_LIGHT: { return soft_light(s, d); }
        case BLEND_DIFFERENCE: { return abs(s - d); }
        case BLEND_EXCLUSION: { return s + d - 2 * mul(s, d); }
        case BLEND_HUE: { return with_luminosity_of(with_saturation_of(s, d), d); }
        case BLEND_SATURATION: { return with_luminosity_of(with_saturation_of(d, s), d); }
        case BLEND_COLOR: { return with_luminosity_of(s, d); }
        case BLEND_LUMINOSITY: { return with_luminosity_of(d, s); }
        default: { return s; }
    }
}

fn blend(s: Pixel, d: Pixel) -> Pixel {
    let both = mul(s.aaaa, d.aaaa);
    let alpha = s.a + d.a - both.a;
    let color = mul(s, ONE - d.aaaa) + mul(d, ONE - s.aaaa) + mul(both, clamped(mix_colors(straight(s), straight(d))));
    return Pixel(min(color.rgb, vec3(alpha)), alpha);
}
