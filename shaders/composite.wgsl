// One workgroup a tile, and one invocation for each block of 4 × 4 samples: applies the tile's ops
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
@group(0) @binding(OPS) var<storage> ops: array<Op>;
@group(0) @binding(TILES) var<storage, read_write> tiles: array<u32>;
@group(0) @binding(CELLS) var<storage, read_write> cells: array<Cell>;
@group(0) @binding(COVERAGE) var<storage, read_write> coverage: array<vec4<u32>>;
@group(0) @binding(SAMPLES) var<storage, read_write> samples: array<vec4<u32>>;
@group(0) @binding(PIXELS) var<storage, read_write> pixels: array<u32>;

var<workgroup> block_sums: array<vec2<u32>, WORKGROUP>;

const NO_OP = 0xffffffffu;

// Rows of samples, from the top.
struct Block {
    a: vec4<u32>,
    b: vec4<u32>,
    c: vec4<u32>,
    d: vec4<u32>,
}

// Where an invocation works.
struct Place {
    tile: vec2<i32>,
    block: vec2<u32>,
    // In the window.
    pixel: vec2<u32>,
    // The block's first row in plane 0 of `samples`.
    first_row: u32,
}

// What is left of a tile's set of ops, at each of its three levels.
struct Cursor {
    record: u32,
    root: u32,
    branch: u32,
    leaf: u32,
    leaf_index: u32,
}

// Starts at the last op that hides all before it.
fn start_of(record: u32) -> Cursor {
    let op = tiles[record + TILE_FIRST_OP];
    let later = vec3(0xffffffffu, 0xfffffffeu, 0xfffffffeu) << ((vec3(op) >> vec3(0u, 5u, 10u)) & vec3(31u));
    let branch = tiles[record + TILE_BRANCHES + (op >> 10u)] & later.y;
    let leaf = tiles[record + TILE_LEAVES + (op >> 5u)] & later.x;
    return Cursor(record, tiles[record + TILE_ROOT] & later.z, branch, leaf, op >> 5u);
}

// Through the exponent of an exact power of two, as some drivers count bits one lane at a time.
fn lowest_bit(bits: u32) -> u32 {
    return ((bitcast<u32>(f32(bitcast<i32>(bits & (0u - bits)))) >> 23u) - 127u) & 31u;
}

fn next_op(cursor: ptr<function, Cursor>) -> u32 {
    var at = *cursor;
    if at.leaf == 0u && at.branch == 0u && at.root != 0u {
        at.leaf_index = lowest_bit(at.root) << 5u;
        at.branch = tiles[at.record + TILE_BRANCHES + lowest_bit(at.root)];
        at.root &= at.root - 1u;
    }
    if at.leaf == 0u && at.branch != 0u {
        at.leaf_index = (at.leaf_index & ~31u) | lowest_bit(at.branch);
        at.leaf = tiles[at.record + TILE_LEAVES + at.leaf_index];
        at.branch &= at.branch - 1u;
    }
    let op = select((at.leaf_index << 5u) | lowest_bit(at.leaf), NO_OP, at.leaf == 0u);
    at.leaf &= at.leaf - 1u;
    *cursor = at;
    return op;
}

fn flat_block(color: u32) -> Block {
    return Block(vec4(color), vec4(color), vec4(color), vec4(color));
}

fn first_row_in(plane: u32, place: Place) -> u32 {
    return plane * batch.tile_columns * batch.tile_rows * TILE_VECTORS + place.first_row;
}

fn load(plane: u32, place: Place) -> Block {
    let row = first_row_in(plane, place);
    if ONE_SAMPLE {
        return flat_block(samples[row].x);
    }
    return Block(samples[row], samples[row + WORKGROUP], samples[row + 2u * WORKGROUP], samples[row + 3u * WORKGROUP]);
}

fn store(plane: u32, place: Place, block: Block) {
    let row = first_row_in(plane, place);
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

fn fill(block: Block, op: Op, color: u32, place: Place) -> Block {
    let job = cells[op.place + place.tile.y * op.columns + place.tile.x].head;
    var found = vec4(0xffffffffu);
    if job != 0u {
        found = coverage[(job - 1u) * TILE_BLOCKS + place.block.y];
    }
    let rows = found >> vec4((place.block.x * BLOCK_SAMPLES) & 31u);
    if ONE_SAMPLE {
        let byte = (select(found.x, found.y, place.block.x >= 4u) >> ((place.block.x * 8u) & 31u)) & 255u;
        let source = scale_one(color, select(byte, (rows.x & 1u) * 255u, (op.flags & OP_HARD_EDGED) != 0u));
        return flat_block(source + scale_one(block.a.x, 255u - (source >> 24u)));
    }
    return Block(
        paint_row(block.a, color, rows.x),
        paint_row(block.b, color, rows.y),
        paint_row(block.c, color, rows.z),
        paint_row(block.d, color, rows.w),
    );
}

// A mask, or a layer in the normal mode.
fn pop_row(layer: vec4<u32>, backdrop: vec4<u32>, op: Op) -> vec4<u32> {
    let byte = vec4(255u);
    let light = 54u * (layer & byte) + 183u * ((layer >> vec4(8u)) & byte) + 19u * ((layer >> vec4(16u)) & byte);
    let mask = select(layer >> vec4(24u), (light + 128u) >> vec4(8u), (op.flags & OP_LUMINANCE) != 0u);
    let source = scale(layer, vec4(op.ink & 255u));
    return source + scale(backdrop, select(255u - (source >> vec4(24u)), mask, (op.flags & OP_MASK) != 0u));
}

fn shifted(block: Block, last: u32) -> Block {
    return Block(
        vec4(block.a.yzw, block.b.x),
        vec4(block.b.yzw, block.c.x),
        vec4(block.c.yzw, block.d.x),
        vec4(block.d.yzw, last),
    );
}

fn blend_sample(layer: u32, backdrop: u32, op: Op, color: u32) -> u32 {
    let mode = op.flags >> OP_MODE_SHIFT;
    let is_stencil = NEEDS >= NEEDS_OPERATORS && (op.flags & OP_STENCIL) != 0u;
    let source = select(scale_one(layer, op.ink & 255u), color, is_stencil);
    var blended = blend(mode, source, backdrop);
    if NEEDS >= NEEDS_OPERATORS {
        blended = select(blended, operate(mode, source, backdrop), mode >= BLEND_CLEAR);
        let share = select(255u, layer >> 24u, is_stencil);
        blended = scale_one(blended, share) + scale_one(backdrop, 255u - share);
    }
    return blended;
}

// The samples file past one copy of the blend modes' long code.
fn pop_blended(layer: Block, backdrop: Block, op: Op, color: u32) -> Block {
    var above = layer;
    var below = backdrop;
    var remaining = select(BLOCK_SAMPLES * BLOCK_SAMPLES, 1u, ONE_SAMPLE);
    loop {
        below = shifted(below, blend_sample(above.a.x, below.a.x, op, color));
        above = shifted(above, 0u);
        remaining--;
        continuing { break if remaining == 0u; }
    }
    if ONE_SAMPLE {
        return flat_block(below.d.w);
    }
    return below;
}

fn pop(layer: Block, op: Op, color: u32, place: Place) -> Block {
    let below = load(u32(op.place), place);
    if NEEDS >= NEEDS_BLEND_MODES {
        if (op.flags >> OP_MODE_SHIFT) != BLEND_NORMAL {
            return pop_blended(layer, below, op, color);
        }
    }
    return Block(
        pop_row(layer.a, below.a, op),
        pop_row(layer.b, below.b, op),
        pop_row(layer.c, below.c, op),
        pop_row(layer.d, below.d, op),
    );
}

fn apply(block: Block, op: Op, place: Place) -> Block {
    var color = op.ink;
    if NEEDS >= NEEDS_PAINTS {
        if (op.flags & OP_PAINTED) != 0u {
            color = paint_color(op.ink, vec2(u32(batch.left), u32(batch.top)) + place.pixel);
        }
    }
    if NEEDS >= NEEDS_LAYERS {
        if (op.flags & OP_PUSH) != 0u {
            store(u32(op.place), place, block);
            return flat_block(0u);
        }
        if (op.flags & OP_POP) != 0u {
            return pop(block, op, color, place);
        }
    }
    return fill(block, op, color, place);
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
    let tile = group.y * batch.tile_columns + group.x;
    let within = vec2(lane % TILE_BLOCKS, lane / TILE_BLOCKS);
    let side_bits = select(0u, LARGEST_TILE_BITS - batch.tile_bits, SHARED_PIXELS) & 31u;
    let pixel = (group.xy * TILE_BLOCKS + within) >> vec2(side_bits);
    let place = Place(vec2<i32>(group.xy), within, pixel, tile * TILE_VECTORS + lane);
    let record = COUNTER_WORDS + tile * batch.tile_words;
    let makes_pixels = (batch.flags & BATCH_AVERAGES) != 0u;
    let resumes = (batch.flags & BATCH_RESUMES) != 0u;

    var cursor = start_of(record);
    var op = next_op(&cursor);
    let is_touched = op != NO_OP;
    var block = flat_block(batch.background);
    if CARRIES {
        if resumes && (is_touched || makes_pixels) {
            block = load(0u, place);
        }
    }
    if is_touched {
        loop {
            block = apply(block, ops[op], place);
            op = next_op(&cursor);
            continuing { break if op == NO_OP; }
        }
    }
    if CARRIES {
        if !makes_pixels && (is_touched || !resumes) {
            store(0u, place, block);
        }
    }
    let is_corner = all((within & vec2((1u << side_bits) - 1u)) == vec2(0u));
    let color = mean(block, lane, side_bits, is_corner);
    if makes_pixels && is_corner && pixel.x < batch.output_width && pixel.y < batch.output_height {
        pixels[pixel.y * batch.output_stride + pixel.x] = color;
    }
    if lane == 0u && op == NO_OP {
        tiles[record + TILE_DONE] = 1u;
    }
}
