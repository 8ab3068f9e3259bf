// The blend modes other than normal, on one sample. `s` is the source and `d` the backdrop, in
// straight channels from 0 to 255.

alias Rgb = vec3<i32>;

fn screen(s: Rgb, d: Rgb) -> Rgb {
    return s + d - mul(s, d);
}

fn hard_light(s: Rgb, d: Rgb) -> Rgb {
    return select(screen(2 * s - 255, d), mul(2 * s, d), s <= Rgb(127));
}

fn dodge_channel(s: i32, d: i32) -> i32 {
    let room = 255 - s;
    let lifted = min(quotients(Rgb(d * 255 + (room >> 1u)), room).x, 255);
    return select(select(lifted, 255, room == 0), 0, d == 0);
}

fn dodge(s: Rgb, d: Rgb) -> Rgb {
    return Rgb(dodge_channel(s.r, d.r), dodge_channel(s.g, d.g), dodge_channel(s.b, d.b));
}

fn soft_light(s: Rgb, d: Rgb) -> Rgb {
    let dark = min(d, Rgb(63));
    let cubic = quotients(((16 * dark - 3060) * dark + 260100) * dark + 32512, 65025);
    let guess = Rgb(sqrt(vec3<f32>(255 * d + 1)) * UNDERESTIMATE - 0.25);
    let root = guess + Rgb((guess + 1) * (guess + 1) <= 255 * d);
    let lifted = select(root, cubic, d <= Rgb(63));
    return select(d + mul(2 * s - 255, lifted - d), d - mul(mul(255 - 2 * s, d), 255 - d), s <= Rgb(127));
}

fn luminosity(color: Rgb) -> i32 {
    return (77 * color.r + 151 * color.g + 28 * color.b + 128) >> 8u;
}

fn least(color: Rgb) -> i32 {
    return min(min(color.r, color.g), color.b);
}

fn most(color: Rgb) -> i32 {
    return max(max(color.r, color.g), color.b);
}

fn with_saturation_of(color: Rgb, model: Rgb) -> Rgb {
    let range = most(color) - least(color);
    return quotients((color - least(color)) * (most(model) - least(model)) + (range >> 1u), range);
}

fn with_luminosity_of(color: Rgb, model: Rgb) -> Rgb {
    let wanted = luminosity(model);
    let offsets = color - luminosity(color);
    let is_under = wanted + least(offsets) < 0;
    let is_over = wanted + most(offsets) > 255;
    let room = select(255 - wanted, wanted, is_under);
    let reach = select(most(offsets), -least(offsets), is_under);
    return wanted + select(offsets, sign(offsets) * quotients(abs(offsets) * room, reach), is_under || is_over);
}

fn mix_colors(mode: u32, s: Rgb, d: Rgb) -> Rgb {
    switch mode {
        case BLEND_MULTIPLY: { return mul(s, d); }
        case BLEND_SCREEN: { return screen(s, d); }
        case BLEND_OVERLAY: { return hard_light(d, s); }
        case BLEND_DARKEN: { return min(s, d); }
        case BLEND_LIGHTEN: { return max(s, d); }
        case BLEND_COLOR_DODGE: { return dodge(s, d); }
        case BLEND_COLOR_BURN: { return 255 - dodge(255 - s, 255 - d); }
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

fn blend(mode: u32, source: u32, backdrop: u32) -> u32 {
    let mixed = mix_colors(mode, straight(unpack(source)), straight(unpack(backdrop)));
    let s = vec4<i32>(unpack(source));
    let d = vec4<i32>(unpack(backdrop));
    let alpha = s.a + mul(d.aaa, 255 - s.aaa).x;
    let color = mul(s.rgb, 255 - d.aaa) + mul(d.rgb, 255 - s.aaa) + mul(mul(s.aaa, d.aaa), mixed);
    return pack(vec4<u32>(vec4(min(color, Rgb(alpha)), alpha)));
}

// The modes from `clear` on. Each takes a share of the source and a share of the backdrop.
fn operate(mode: u32, source: u32, backdrop: u32) -> u32 {
    let s = unpack(source);
    let d = unpack(backdrop);
    var shares = vec2(0u);
    switch mode {
        case BLEND_SOURCE: { shares = vec2(255u, 0u); }
        case BLEND_DESTINATION: { shares = vec2(0u, 255u); }
        case BLEND_DESTINATION_OVER: { shares = vec2(255u - d.a, 255u); }
        case BLEND_SOURCE_IN: { shares = vec2(d.a, 0u); }
        case BLEND_DESTINATION_IN: { shares = vec2(0u, s.a); }
        case BLEND_SOURCE_OUT: { shares = vec2(255u - d.a, 0u); }
        case BLEND_DESTINATION_OUT: { shares = vec2(0u, 255u - s.a); }
        case BLEND_SOURCE_ATOP: { shares = vec2(d.a, 255u - s.a); }
        case BLEND_DESTINATION_ATOP: { shares = vec2(255u - d.a, s.a); }
        case BLEND_XOR: { shares = vec2(255u - d.a, 255u - s.a); }
        case BLEND_PLUS: { shares = vec2(255u); }
        default: {}
    }
    // Each channel is scaled as a colour of its own.
    let sum = scale(s, select(vec4(shares.x), d, mode == BLEND_MODULATE)) + scale(d, vec4(shares.y));
    return pack(min(sum, vec4(255u)));
}
