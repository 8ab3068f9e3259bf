// The colour of a gradient, an image or a pattern at one pixel.

// Whether there are sweep gradients, or images that are bicubic or reflect. If not, their code is left out.
override RARE_PAINTS: bool = true;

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

// The angle of a place, as a share of `full_turn`.
fn sweep_offset(place: vec2<i32>, full_turn: u32) -> i32 {
    let size = vec2<u32>(abs(place));
    let near = min(size.x, size.y);
    let far = max(max(size.x, size.y), 1u);
    // Rounded, the quotient in `f32` is right or one too many, and the wrapping remainder tells which.
    let guess = u32(f32(near) * 32768.0 / f32(far) + 0.5);
    let tangent = guess - (((near << 15u) - guess * far) >> 31u);
    let square = (tangent * tangent) >> 15u;
    var sum = ARCTANGENT_1 - ((ARCTANGENT_0 * square) >> 15u);
    sum = ARCTANGENT_2 - ((sum * square) >> 15u);
    sum = ARCTANGENT_3 - ((sum * square) >> 15u);
    sum = ARCTANGENT_4 - ((sum * square) >> 15u);
    var angle = (sum * tangent) >> 15u;
    angle = select(angle, 0x10000u - angle, size.y > size.x);
    angle = select(angle, 0x20000u - angle, place.x < 0);
    angle = select(angle, 0x3ffffu - angle, place.y < 0);
    return i32((angle * (full_turn >> 13u) + ((angle * (full_turn & 8191u)) >> 13u)) >> 5u);
}

fn gradient_color(paint: Paint, base: i32, place: vec2<i32>) -> u32 {
    if has(paint, PAINT_CONE) && place.x < abs(place.y) {
        return 0u;
    }
    var offset = base;
    if has(paint, PAINT_RADIAL) {
        offset += radial_root(paint, place);
    }
    if RARE_PAINTS {
        if has(paint, PAINT_SWEEP) {
            offset = sweep_offset(place, u32(base));
        }
    }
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
fn texel_pair(paint: Paint, place: i32, size: u32) -> vec2<u32> {
    let reflects = RARE_PAINTS && has(paint, PAINT_REFLECTS);
    let period = select(size, 2u * size, reflects);
    let first = (bitcast<u32>(place) >> 8u) % max(period, 1u);
    let wrapped = vec2(first, select(first + 1u, 0u, first + 1u == period));
    if reflects {
        return min(wrapped, period - 1u - wrapped);
    }
    let clamped = clamp((place >> 8u) + vec2(0, 1), vec2(0), vec2(i32(size) - 1));
    return select(vec2<u32>(clamped), wrapped, has(paint, PAINT_REPEATS));
}

// Catmull-Rom's, in 1/1024.
fn spline_weights(place: i32) -> vec4<i32> {
    let w = place & 255;
    let products = w * vec3((256 - w) * (256 - w), 65536 + 1024 * w - 3 * w * w, w * (256 - w));
    let rounded = (products + 16384) >> vec3(15u);
    return vec4(-rounded.x, 1024 + rounded.x - rounded.y + rounded.z, rounded.y, -rounded.z);
}

fn spline_row(at: vec4<u32>, weights: vec4<i32>) -> vec4<i32> {
    return vec4<i32>(unpack(texels[at.x])) * weights.x + vec4<i32>(unpack(texels[at.y])) * weights.y
        + vec4<i32>(unpack(texels[at.z])) * weights.z + vec4<i32>(unpack(texels[at.w])) * weights.w;
}

fn bicubic_color(paint: Paint, place: vec2<i32>) -> u32 {
    let columns = vec4(texel_pair(paint, place.x, paint.width), texel_pair(paint, place.x + 512, paint.width));
    let rows = vec4(texel_pair(paint, place.y, paint.height), texel_pair(paint, place.y + 512, paint.height));
    let starts = paint.first_texel + rows * paint.width;
    let across = spline_weights(place.x);
    let down = spline_weights(place.y);
    let sums = spline_row(starts.x + columns, across) * down.x + spline_row(starts.y + columns, across) * down.y
        + spline_row(starts.z + columns, across) * down.z + spline_row(starts.w + columns, across) * down.w;
    let channels = vec4<u32>(max(sums + (1 << 19u), vec4(0))) >> vec4(20u);
    return pack(min(channels, vec4(min(channels.a, 255u))));
}

fn interpolate(start: u32, end: u32, weight: u32) -> u32 {
    let shifts = vec2(0u, 8u);
    let mask = vec2(EVEN_BYTES);
    let sums = ((vec2(start) >> shifts) & mask) * (256u - weight) + ((vec2(end) >> shifts) & mask) * weight;
    let rounded = sums + 0x00800080u;
    return ((rounded.x >> 8u) & EVEN_BYTES) | (rounded.y & ~EVEN_BYTES);
}

fn image_color(paint: Paint, place: vec2<i32>) -> u32 {
    if RARE_PAINTS {
        if has(paint, PAINT_BICUBIC) {
            return bicubic_color(paint, place);
        }
    }
    let columns = texel_pair(paint, place.x, paint.width);
    let rows = paint.first_texel + texel_pair(paint, place.y, paint.height) * paint.width;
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
