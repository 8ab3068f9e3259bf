// Perlin noise. A place within a square is in 1/4096.

const SQUARE = 4096;

// The products of one corner's four gradients with the way from it.
fn corner_values(lattice: i32, column: i32, row: i32, way: vec2<i32>) -> Pixel {
    let first = lattice + 256 + 8 * entry(lattice, (entry(lattice, column & 255) + (row & 255)) & 255);
    let across = Pixel(entry(first, 0), entry(first, 1), entry(first, 2), entry(first, 3));
    let down = Pixel(entry(first, 4), entry(first, 5), entry(first, 6), entry(first, 7));
    return (across * way.x + down * way.y) >> vec4(10u);
}

// From one value to another along the curve 3t² − 2t³.
fn ease(start: Pixel, end: Pixel, t: i32) -> Pixel {
    let share = (((t * t) >> 12u) * (3 * SQUARE - 2 * t)) >> 12u;
    return start + (((end - start) * share) >> vec4(12u));
}

fn noise(at: vec2<i32>) -> Pixel {
    let settings = work.numbers[3];
    let is_fractal = settings.y != 0;
    let x = line_at(work.numbers[0], at.x);
    let y = line_at(work.numbers[1], at.y);
    var low = vec2(x.x, y.x);
    var high = vec2(x.y, y.y);
    var stitch = bitcast<vec4<u32>>(work.numbers[2]);
    var sums = Pixel(0);
    for (var octave = 0u; octave < u32(settings.x); octave++) {
        // The lines of the lattice before the pixel, and those after it.
        let unstitched = vec4(high, high + 1u);
        let is_past_the_seam = bitcast<vec4<i32>>(unstitched - stitch.xyxy) >= vec4(0);
        let lines = bitcast<vec4<i32>>(select(unstitched, unstitched - stitch.zwzw, is_past_the_seam));
        let way = vec2<i32>(low >> vec2(20u));
        let top = ease(
            corner_values(settings.z, lines.x, lines.y, way),
            corner_values(settings.z, lines.z, lines.y, way - vec2(SQUARE, 0)),
            way.x
        );
        let bottom = ease(
            corner_values(settings.z, lines.x, lines.w, way - vec2(0, SQUARE)),
            corner_values(settings.z, lines.z, lines.w, way - SQUARE),
            way.x
        );
        let values = ease(top, bottom, way.y);
        sums += select(abs(values), values, is_fractal) >> vec4(octave & 31u);
        high = 2u * high + (low >> vec2(31u));
        low *= 2u;
        stitch *= 2u;
    }
    return premultiplied(clamped(select(sums, (sums + ONE) >> vec4(1u), is_fractal)));
}
