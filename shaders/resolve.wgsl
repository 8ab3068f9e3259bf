// One invocation a pixel: weighs the stored samples by a filter's table.

override LINEAR_LIGHT: bool = false;

@group(0) @binding(BATCH) var<uniform> batch: Batch;
@group(0) @binding(TEXELS) var<storage> tables: array<u32>;
@group(0) @binding(SAMPLES) var<storage, read_write> samples: array<u32>;
@group(0) @binding(PIXELS) var<storage, read_write> pixels: array<u32>;

fn stored_sample(at: vec2<u32>) -> u32 {
    let tile = at / TILE_SAMPLES;
    let block = at % TILE_SAMPLES / BLOCK_SAMPLES;
    let within = at % BLOCK_SAMPLES;
    let first_row = (tile.y * batch.tile_columns + tile.x) * TILE_VECTORS + block.y * TILE_BLOCKS + block.x;
    return samples[(first_row + within.y * WORKGROUP) * BLOCK_SAMPLES + within.x];
}

fn rounded_quotient(sums: Wide, total: u32) -> vec4<u32> {
    let raised = wide_sum(sums, Wide(vec4(total / 2u), vec4(0u)));
    return divide_short(approximate(raised), raised.low, max(total, 1u)).quotient;
}

fn look_up(table: u32, indices: vec3<u32>) -> vec3<u32> {
    return vec3(tables[table + indices.r], tables[table + indices.g], tables[table + indices.b]);
}

@compute @workgroup_size(TILE_BLOCKS, TILE_BLOCKS)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    if id.x >= batch.output_width || id.y >= batch.output_height {
        return;
    }
    let per_side = i32(PIXEL >> (batch.pitch_bits & 31u));
    let stored_per_sample = 1u << ((batch.pitch_bits + TILE_SAMPLE_BITS - batch.tile_bits) & 31u);
    let side = i32(batch.kernel_side);
    let first = vec2<i32>(id.xy + vec2(batch.output_left, batch.output_top)) * per_side - ((side - per_side) >> 1u);
    // The window lacks a sample only past the canvas's edge, where the outermost is repeated.
    let last = vec2(i32(batch.width), i32(batch.height)) * per_side - 1;

    var sums = Wide();
    var tap = vec2(0);
    loop {
        let weight = tables[TABLE_WEIGHTS + u32(tap.y * side + tap.x)];
        let color = unpack(stored_sample(vec2<u32>(clamp(first + tap, vec2(0), last)) * stored_per_sample));
        if LINEAR_LIGHT {
            let light = look_up(TABLE_FROM_SRGB, min(vec3<u32>(straight(color)), vec3(255u)));
            sums = wide_sum(sums, Wide(vec4(light, 1u) * (weight * color.a), vec4(0u)));
        } else {
            sums.low += weight * color;
        }
        tap = select(vec2(tap.x + 1, tap.y), vec2(0, tap.y + 1), tap.x + 1 == side);
        continuing { break if tap.y == side; }
    }
    var mean = rounded_quotient(sums, batch.kernel_total);
    if LINEAR_LIGHT {
        let encoded = look_up(TABLE_TO_SRGB, rounded_quotient(sums, sums.low.a).rgb);
        mean = vec4(vec3<u32>(mul(vec3<i32>(encoded), vec3(i32(mean.a)))), mean.a);
    }
    pixels[id.y * batch.output_stride + id.x] = pack(mean);
}
