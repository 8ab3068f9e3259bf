// Operations that make a pixel of others: convolution, morphology, edge modes and displacement.

fn convolve(at: vec2<i32>) -> Pixel {
    let taps = work.numbers[0];
    let settings = work.numbers[1];
    var products = Pixel(0);
    var tap = taps.xy;
    // One loop, as Mesa bounds the passes of all loops together.
    for (var index = 0; tap.y < taps.w; index++) {
        products += load(work.first, at + tap) * entry(settings.z, index);
        tap = select(vec2(tap.x + 1, tap.y), vec2(taps.x, tap.y + 1), tap.x + 1 == taps.z);
    }
    let sums = finish(products, settings.xxxx, settings.yyyy);
    if settings.w != 0 {
        return premultiplied(Pixel(sums.rgb, load(work.first, at).a));
    }
    return min(sums, sums.aaaa);
}

fn extreme(at: vec2<i32>) -> Pixel {
    let own = load(work.first, at);
    let other = load(work.first, at + work.numbers[0].xy);
    return select(min(own, other), max(own, other), work.numbers[0].z != 0);
}

// Some drivers' `%` is wrong for negative numbers, so it is given none.
fn wrapped(offset: vec2<i32>, period: vec2<i32>) -> vec2<i32> {
    let is_before = offset < vec2(0);
    let rest = vec2<i32>(vec2<u32>(select(offset, -1 - offset, is_before)) % vec2<u32>(period));
    return select(rest, period - 1 - rest, is_before);
}

fn extend(at: vec2<i32>) -> Pixel {
    let corner = work.numbers[0].xy;
    let size = work.numbers[0].zw - corner;
    let modes = vec2<u32>(work.numbers[1].xy);
    let offset = at - corner;
    let there_and_back = wrapped(offset, 2 * size);
    var shown = select(offset, clamp(offset, vec2(0), size - 1), modes == vec2(EDGE_DUPLICATE));
    shown = select(shown, wrapped(offset, size), modes == vec2(EDGE_WRAP));
    shown = select(shown, min(there_and_back, 2 * size - 1 - there_and_back), modes == vec2(EDGE_MIRROR));
    return load(work.first, corner + shown);
}

fn displace(at: vec2<i32>) -> Pixel {
    let map = straight(load(work.second, at));
    let channels = vec2(map[work.numbers[0].z], map[work.numbers[0].w]);
    return load(work.first, at + (((channels - (ONE >> 1u)) * work.numbers[0].xy + (1i << 19u)) >> vec2(20u)));
}
