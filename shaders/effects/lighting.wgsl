// Diffuse and specular lighting.

// The vector of length ONE that points the same way.
fn unit(direction: vec3<i32>) -> vec3<i32> {
    let sizes = bitcast<vec3<u32>>(abs(direction));
    // The largest part gets 14 bits, so that the squares fit.
    let spare_bits = 31u - firstLeadingBit(sizes.x | sizes.y | sizes.z | 1u);
    let parts = vec3<i32>((sizes << vec3(spare_bits & 31u)) >> vec3(18u));
    let shares = ratio(parts.xyzz, whole_root(Pixel(squared_length(parts)))).xyz;
    return select(shares, -shares, direction < vec3(0));
}

fn squared_length(parts: vec3<i32>) -> i32 {
    return parts.x * parts.x + parts.y * parts.y + parts.z * parts.z;
}

fn by_cosine(table: i32, a: vec3<i32>, b: vec3<i32>) -> i32 {
    let cosine = max((1i << 20u) - (squared_length(a - b) >> 9u), 0);
    let start = entry(table, cosine >> 8u);
    return start + (((entry(table, (cosine >> 8u) + 1) - start) * (cosine & 255) + 128) >> 8u);
}

fn heights_along_row(at: vec2<i32>) -> vec3<i32> {
    return vec3(load(work.first, at - vec2(1, 0)).a, load(work.first, at).a, load(work.first, at + vec2(1, 0)).a);
}

fn light(at: vec2<i32>) -> Pixel {
    let is_specular = work.numbers[2].w != 0;
    let settings = work.numbers[3];
    let beam = work.numbers[4];
    let above = heights_along_row(at - vec2(0, 1));
    let level = heights_along_row(at);
    let below = heights_along_row(at + vec2(0, 1));
    // Sobel's operator.
    let columns = above + 2 * level + below;
    let drops = above - below;
    let normal = unit(vec3(columns.x - columns.z, drops.x + 2 * drops.y + drops.z, 1) * work.numbers[2].xyz);
    let to_light = unit(vec3(
        bitcast<i32>(line_at(work.numbers[0], at.x).y),
        bitcast<i32>(line_at(work.numbers[1], at.y).y),
        settings.x - mul(level.yyyy, settings.yyyy).x
    ));
    var share = Pixel(by_cosine(settings.z, normal, select(to_light, unit(to_light + vec3(0, 0, ONE)), is_specular)));
    if beam.w != 0 {
        share = mul(share, Pixel(by_cosine(settings.w, to_light, beam.xyz)));
    }
    let color = finish(share * work.numbers[5], work.numbers[6], work.numbers[7]);
    return Pixel(color.rgb, select(ONE, max(max(color.r, color.g), color.b), is_specular));
}
