// One workgroup a busy tile, and one invocation for each block of 4 × 4 samples: applies the tile's steps
// in order, then averages the samples or stores them for the next batch or for `resolve`.

// The last of the NEEDS_ steps that any op calls for. Code for later steps is left out.
override NEEDS: u32 = NEEDS_OPERATORS;
// Whether a block is a pixel of one colour, kept in its first sample.
override ONE_SAMPLE: bool = false;
// Whether a pixel is several blocks.
override SHARED_PIXELS: bool = false;
// Whether samples are read from the batch before or left for a later one.
override CARRIES: bool = true;

@group(0) @binding(BATCH) var<uniform> batch: Batch;
@group(0) @binding(TILES) var<storage, read_write> tiles: array<u32>;
@group(0) @binding(COVERAGE) var<storage, read_write> coverage: array<u32>;
@group(0) @binding(STEPS) var<storage, read_write> steps: array<Step>;
@group(0) @binding(BUSY) var<storage, read_write> busy_tiles: array<BusyTile>;
@group(0) @binding(SAMPLES) var<storage, read_write> samples: array<vec4<u32>>;
@group(0) @binding(PIXELS) var<storage, read_write> pixels: array<u32>;

var<workgroup> block_sums: array<vec2<u32>, WORKGROUP>;

// Rows of samples, from the top.
struct Block {
    a: vec4<u32>,
    b: vec4<u32>,
    c: vec4<u32>,
    d: vec4<u32>,
}

// Where an invocation works.
struct Invocation {
    block: vec2<u32>,
    // In the window.
    pixel: vec2<u32>,
    // The block's first row in slot 0 of `samples`.
    first_row: u32,
}

fn flat_block(color: u32) -> Block {
    return Block(vec4(color), vec4(color), vec4(color), vec4(color));
}

fn first_row_in(slot: u32, here: Invocation) -> u32 {
    return slot * batch.tile_columns * batch.tile_rows * TILE_VECTORS + here.first_row;
}

fn load(slot: u32, here: Invocation) -> Block {
    let row = first_row_in(slot, here);
    if ONE_SAMPLE {
        return flat_block(samples[row].x);
    }
    return Block(samples[row], samples[row + WORKGROUP], samples[row + 2u * WORKGROUP], samples[row + 3u * WORKGROUP]);
}

fn store(slot: u32, here: Invocation, block: Block) {
    let row = first_row_in(slot, here);
    if ONE_SAMPLE {
        samples[row].x = block.a.x;
    } else {
        samples[row] = block.a;
        samples[row + WORKGROUP] = block.b;
        samples[row + 2u * WORKGROUP] = block.c;
        samples[row + 3u * WORKGROUP] = block.d;
    }
}

fn paint_row(row: vec4<u32>, color: u32, covered: u32) -> vec4<u32> {
    var painted = vec4(color);
    if NEEDS >= NEEDS_ALPHA {
        painted += scale(row, vec4(255u - (color >> 24u)));
    }
    return select(painted, row, (vec4(covered) & vec4(1u, 2u, 4u, 8u)) == vec4(0u));
}

fn fill(block: Block, step: Step, color: u32, here: Invocation) -> Block {
    // The word is shared with the block beside this one. Each of its bytes is a row of samples, of which
    // the left block has the low four bits. In area mode its first two bytes are the two coverages.
    var pair = 0xffffffffu;
    if step.job_or_slot != 0u {
        pair = coverage[((step.job_or_slot - 1u) * TILE_BLOCKS + here.block.y) * 4u + here.block.x / 2u];
    }
    let is_right = here.block.x & 1u;
    let rows = vec4(pair >> (is_right * BLOCK_SAMPLES)) >> vec4(0u, 8u, 16u, 24u);
    if ONE_SAMPLE {
        let byte = (pair >> (is_right * 8u)) & 255u;
        let source = scale_one(color, select(byte, (rows.x & 1u) * 255u, (step.flags & OP_HARD_EDGED) != 0u));
        return flat_block(source + scale_one(block.a.x, 255u - (source >> 24u)));
    }
    return Block(
        paint_row(block.a, color, rows.x),
        paint_row(block.b, color, rows.y),
        paint_row(block.c, color, rows.z),
        paint_row(block.d, color, rows.w),
    );
}

fn opacity_of(step: Step) -> u32 {
    return (step.flags >> OP_OPACITY_SHIFT) & 255u;
}

// A mask, or a layer in the normal mode.
fn pop_row(layer: vec4<u32>, backdrop: vec4<u32>, step: Step) -> vec4<u32> {
    let byte = vec4(255u);
    let light = 54u * (layer & byte) + 183u * ((layer >> vec4(8u)) & byte) + 19u * ((layer >> vec4(16u)) & byte);
    let mask = select(layer >> vec4(24u), (light + 128u) >> vec4(8u), (step.flags & OP_LUMINANCE) != 0u);
    let source = scale(layer, vec4(opacity_of(step)));
    return source + scale(backdrop, select(255u - (source >> vec4(24u)), mask, (step.flags & OP_MASK) != 0u));
}

fn shifted(block: Block, last: u32) -> Block {
    return Block(
        vec4(block.a.yzw, block.b.x),
        vec4(block.b.yzw, block.c.x),
        vec4(block.c.yzw, block.d.x),
        vec4(block.d.yzw, last),
    );
}

fn blend_sample(layer: u32, backdrop: u32, step: Step, color: u32) -> u32 {
    let mode = step.flags >> OP_MODE_SHIFT;
    let is_stencil = NEEDS >= NEEDS_OPERATORS && (step.flags & OP_STENCIL) != 0u;
    let source = select(scale_one(layer, opacity_of(step)), color, is_stencil);
    var blended = blend(mode, source, backdrop);
    if NEEDS >= NEEDS_OPERATORS {
        blended = select(blended, operate(mode, source, backdrop), mode >= BLEND_CLEAR);
        let share = select(255u, layer >> 24u, is_stencil);
        blended = scale_one(blended, share) + scale_one(backdrop, 255u - share);
    }
    return blended;
}

// The samples file past one copy of the blend modes' long code.
fn pop_blended(layer: Block, backdrop: Block, step: Step, color: u32) -> Block {
    var above = layer;
    var below = backdrop;
    var remaining = select(BLOCK_SAMPLES * BLOCK_SAMPLES, 1u, ONE_SAMPLE);
    loop {
        below = shifted(below, blend_sample(above.a.x, below.a.x, step, color));
        above = shifted(above, 0u);
        remaining--;
        continuing { break if remaining == 0u; }
    }
    if ONE_SAMPLE {
        return flat_block(below.d.w);
    }
    return below;
}

fn pop(layer: Block, step: Step, color: u32, here: Invocation) -> Block {
    let below = load(step.job_or_slot, here);
    if NEEDS >= NEEDS_BLEND_MODES {
        if (step.flags >> OP_MODE_SHIFT) != BLEND_NORMAL {
            return pop_blended(layer, below, step, color);
        }
    }
    return Block(
        pop_row(layer.a, below.a, step),
        pop_row(layer.b, below.b, step),
        pop_row(layer.c, below.c, step),
        pop_row(layer.d, below.d, step),
    );
}

fn apply(block: Block, step: Step, here: Invocation) -> Block {
    var color = step.ink;
    if NEEDS >= NEEDS_PAINTS {
        if (step.flags & OP_PAINTED) != 0u {
            color = paint_color(step.ink, vec2(u32(batch.left), u32(batch.top)) + here.pixel);
        }
    }
    if NEEDS >= NEEDS_LAYERS {
        if (step.flags & OP_PUSH) != 0u {
            store(step.job_or_slot, here, block);
            return flat_block(0u);
        }
        if (step.flags & OP_POP) != 0u {
            return pop(block, step, color, here);
        }
    }
    return fill(block, step, color, here);
}

// The sums of two channels, in the halves of a word.
fn sum_of(block: Block, shift: u32) -> u32 {
    let by = vec4(shift);
    let mask = vec4(EVEN_BYTES);
    let sums = ((block.a >> by) & mask) + ((block.b >> by) & mask) + ((block.c >> by) & mask) + ((block.d >> by) & mask);
    return sums.x + sums.y + sums.z + sums.w;
}

// The box filter, for the block at the corner of a pixel that is 2 to the `side_bits` blocks wide.
fn mean(block: Block, lane: u32, side_bits: u32, is_corner: bool) -> u32 {
    if ONE_SAMPLE {
        return block.a.x;
    }
    var sums = vec2(sum_of(block, 0u), sum_of(block, 8u));
    if SHARED_PIXELS {
        block_sums[lane] = sums;
        workgroupBarrier();
        if is_corner {
            for (var other = 1u; other < 1u << ((2u * side_bits) & 31u); other++) {
                let down = other >> (side_bits & 31u);
                sums += block_sums[lane + down * TILE_BLOCKS + other - (down << (side_bits & 31u))];
            }
        }
    }
    let count_bits = (4u + 2u * side_bits) & 31u;
    let means = ((sums + ((0x00010001u << count_bits) >> 1u)) >> vec2(count_bits)) & vec2(EVEN_BYTES);
    return means.x | (means.y << 8u);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(workgroup_id) group: vec3<u32>, @builtin(local_invocation_index) lane: u32) {
    // The last row of workgroups has some to spare. They cannot leave early, as `mean` has a barrier.
    let index = group.y * BUSY_TILES_IN_ROW + group.x;
    let exists = index < tiles[BUSY_TILE_COUNT];
    var busy = BusyTile();
    if exists {
        busy = busy_tiles[index];
    }
    let position = vec2(busy.tile & 0xffffu, busy.tile >> 16u);
    let tile = position.y * batch.tile_columns + position.x;
    let within = vec2(lane % TILE_BLOCKS, lane / TILE_BLOCKS);
    let side_bits = select(0u, LARGEST_TILE_BITS - batch.tile_bits, SHARED_PIXELS) & 31u;
    let pixel = (position * TILE_BLOCKS + within) >> vec2(side_bits);
    let here = Invocation(within, pixel, tile * TILE_VECTORS + lane);
    let makes_pixels = (batch.flags & BATCH_AVERAGES) != 0u;

    var block = flat_block(busy.color);
    if CARRIES {
        if exists && (batch.flags & BATCH_RESUMES) != 0u {
            block = load(0u, here);
        }
    }
    var link = busy.head;
    if link != 0u {
        loop {
            let step = steps[link - 1u];
            block = apply(block, step, here);
            link = step.next;
            continuing { break if link == 0u; }
        }
    }
    if CARRIES {
        if exists && !makes_pixels {
            store(0u, here, block);
        }
    }
    let is_corner = all((within & vec2((1u << side_bits) - 1u)) == vec2(0u));
    let color = mean(block, lane, side_bits, is_corner);
    if exists && makes_pixels && is_corner && pixel.x < batch.output_width && pixel.y < batch.output_height {
        pixels[pixel.y * batch.output_stride + pixel.x] = color;
    }
    if exists && lane == 0u && link == 0u {
        tiles[COUNTER_WORDS + tile * batch.tile_words + TILE_DONE] = 1u;
    }
}
