// The colour of a gradient, an image or a pattern at one pixel.

@group(0) @binding(PAINTS) var<storage> paints: array<Paint>;
@group(0) @binding(TEXELS) var<storage> texels: array<u32>;

fn plane_at(plane: Plane, pixel: vec2<u32>) -> i32 {
    let terms = wide_product(vec4(plane.per_column.x, plane.per_row.x, 0u, 0u), pixel.xyxy);
    let high = terms.high.xy + vec2(plane.per_column.y, plane.per_row.y) * pixel;
    let moved = wide_sum(Wide(terms.low.xxxx, high.xxxx), Wide(terms.low.yyyy, high.yyyy));
    return bitcast<i32>(wide_sum(moved, Wide(plane.origin.xxxx, plane.origin.yyyy)).high.x);
}

fn has(paint: Paint, flag: u32) -> bool {
    return (paint.flags & flag) != 0u;
}

fn radial_root(paint: Paint, place: vec2<i32>) -> i32 {
    let u = vec4(u32(abs(place.x)));
    let v = vec4(u32(abs(place.y)));
    var square = wide_sum(wide_product(u, u), wide_product(v, v));
    if has(paint, PAINT_CONE) {
        square = wide_difference(wide_product(u, u), wide_product(v, v));
    }
    let root = i32(wide_root(square).x);
    return select(root, -root, has(paint, PAINT_SUBTRACTS_ROOT));
}

fn gradient_color(paint: Paint, base: i32, place: vec2<i32>) -> u32 {
    if has(paint, PAINT_CONE) && place.x < abs(place.y) {
        return 0u;
    }
    let offset = base + select(0, radial_root(paint, place), has(paint, PAINT_RADIAL));
    let bits = paint.fraction_bits & 31u;
    let laps = offset >> bits;
    let steps = paint.width - 2u;
    let step = ((bitcast<u32>(offset) & ((1u << bits) - 1u)) * steps) >> bits;
    var texel = select(step + 1u, steps - step, has(paint, PAINT_REFLECTS) && (laps & 1) != 0);
    if !has(paint, PAINT_REPEATS | PAINT_REFLECTS) && laps != 0 {
        texel = select(steps + 1u, 0u, laps < 0);
    }
    return texels[paint.first_texel + texel];
}

// The texel at a place on one axis, and the next.
fn texel_pair(place: i32, size: u32, repeats: bool) -> vec2<u32> {
    let wrapped = (bitcast<u32>(place) >> 8u) % max(size, 1u);
    let clamped = clamp((place >> 8u) + vec2(0, 1), vec2(0), vec2(i32(size) - 1));
    return select(vec2<u32>(clamped), vec2(wrapped, select(wrapped + 1u, 0u, wrapped + 1u == size)), repeats);
}

fn interpolate(start: u32, end: u32, weight: u32) -> u32 {
    let shifts = vec2(0u, 8u);
    let mask = vec2(EVEN_BYTES);
    let sums = ((vec2(start) >> shifts) & mask) * (256u - weight) + ((vec2(end) >> shifts) & mask) * weight;
    let rounded = sums + 0x00800080u;
    return ((rounded.x >> 8u) & EVEN_BYTES) | (rounded.y & ~EVEN_BYTES);
}

fn image_color(paint: Paint, place: vec2<i32>) -> u32 {
    let columns = texel_pair(place.x, paint.width, has(paint, PAINT_REPEATS));
    let rows = paint.first_texel + texel_pair(place.y, paint.height, has(paint, PAINT_REPEATS)) * paint.width;
    let nearest = texels[rows.x + columns.x];
    if !has(paint, PAINT_SMOOTH) {
        return nearest;
    }
    let weights = vec2<u32>(place & vec2(255));
    let upper = interpolate(nearest, texels[rows.x + columns.y], weights.x);
    let lower = interpolate(texels[rows.y + columns.x], texels[rows.y + columns.y], weights.x);
    return interpolate(upper, lower, weights.y);
}

fn paint_color(index: u32, pixel: vec2<u32>) -> u32 {
    let paint = paints[index];
    let place = vec2(plane_at(paint.u, pixel), plane_at(paint.v, pixel));
    var color: u32;
    if has(paint, PAINT_IMAGE) {
        color = image_color(paint, place);
    } else {
        color = gradient_color(paint, plane_at(paint.base, pixel), place);
    }
    return scale_one(color, paint.opacity);
}
