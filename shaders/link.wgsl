// One invocation a tile: links the ops that show in it into a list of steps, for `composite`. Colours that
// cover the tile are blended here, once, for as long as all its samples are alike. A tile that needs no
// more than that gets its pixels here too.
//
// `backdrop` has left the tile's ops as a set of bits, which keeps them in order without a sort. Two
// levels of bits above it say which words are not 0, so that empty words are never read:
//
//     root      one word           bit r:  branch r is not 0
//     branches  up to 8 words      bit b of branch r:  leaf 32·r + b is not 0
//     leaves    up to 256 words    bit i of leaf l:  op 32·l + i is in the set

@group(0) @binding(BATCH) var<uniform> batch: Batch;
@group(0) @binding(OPS) var<storage> ops: array<Op>;
@group(0) @binding(TILES) var<storage, read_write> tiles: array<atomic<u32>>;
@group(0) @binding(BINS) var<storage, read_write> bins: array<Bin>;
@group(0) @binding(STEPS) var<storage, read_write> steps: array<Step>;
@group(0) @binding(BUSY) var<storage, read_write> busy_tiles: array<BusyTile>;
@group(0) @binding(PIXELS) var<storage, read_write> pixels: array<u32>;
@group(0) @binding(WORKGROUPS) var<storage, read_write> workgroups: array<atomic<u32>>;

const NO_OP = 0xffffffffu;

fn tile_word(index: u32) -> u32 {
    return atomicLoad(&tiles[index]);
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
    let op = tile_word(record + TILE_FIRST_OP);
    // The leaf keeps the op's own bit. The levels above drop theirs, as the cursor holds those words already.
    let later = vec3(0xffffffffu, 0xfffffffeu, 0xfffffffeu) << ((vec3(op) >> vec3(0u, 5u, 10u)) & vec3(31u));
    let branch = tile_word(record + TILE_BRANCHES + (op >> 10u)) & later.y;
    let leaf = tile_word(record + TILE_LEAVES + (op >> 5u)) & later.x;
    return Cursor(record, tile_word(record + TILE_ROOT) & later.z, branch, leaf, op >> 5u);
}

// Through the exponent of an exact power of two, as some drivers count bits one lane at a time.
fn lowest_bit(bits: u32) -> u32 {
    return ((bitcast<u32>(f32(bitcast<i32>(bits & (0u - bits)))) >> 23u) - 127u) & 31u;
}

fn next_op(cursor: ptr<function, Cursor>) -> u32 {
    var at = *cursor;
    if at.leaf == 0u && at.branch == 0u && at.root != 0u {
        at.leaf_index = lowest_bit(at.root) << 5u;
        at.branch = tile_word(at.record + TILE_BRANCHES + lowest_bit(at.root));
        at.root &= at.root - 1u;
    }
    if at.leaf == 0u && at.branch != 0u {
        at.leaf_index = (at.leaf_index & ~31u) | lowest_bit(at.branch);
        at.leaf = tile_word(at.record + TILE_LEAVES + at.leaf_index);
        at.branch &= at.branch - 1u;
    }
    let op = select((at.leaf_index << 5u) | lowest_bit(at.leaf), NO_OP, at.leaf == 0u);
    at.leaf &= at.leaf - 1u;
    *cursor = at;
    return op;
}

fn add_busy_tile(tile: BusyTile) {
    let index = atomicAdd(&tiles[BUSY_TILE_COUNT], 1u);
    if index % BUSY_TILES_IN_ROW == 0u {
        atomicAdd(&workgroups[BUSY_TILE_WORKGROUPS + 1u], 1u);
    }
    busy_tiles[index] = tile;
}

fn write_flat_pixels(tile: vec2<u32>, color: u32) {
    let side = (1u << (batch.tile_bits & 31u)) / PIXEL;
    let first = tile * side;
    let end = min(first + side, vec2(batch.output_width, batch.output_height));
    var pixel = first;
    loop {
        pixels[pixel.y * batch.output_stride + pixel.x] = color;
        pixel = select(vec2(pixel.x + 1u, pixel.y), vec2(first.x, pixel.y + 1u), pixel.x + 1u == end.x);
        continuing { break if pixel.y == end.y; }
    }
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    // `fill` cannot size the next dispatch itself, as its own size is read from the same buffer.
    if id.x == 0u {
        atomicStore(&workgroups[RECOUNT_WORKGROUPS], (tile_word(RECOUNT_COUNT) + WORKGROUP - 1u) / WORKGROUP);
    }
    if id.x >= batch.tile_columns * batch.tile_rows {
        return;
    }
    let tile = vec2(id.x % batch.tile_columns, id.x / batch.tile_columns);
    let record = COUNTER_WORDS + id.x * batch.tile_words;
    let makes_pixels = (batch.flags & BATCH_AVERAGES) != 0u;
    let resumes = (batch.flags & BATCH_RESUMES) != 0u;

    var color = batch.background;
    var head = 0u;
    var tail = 0u;
    var cursor = start_of(record);
    var index = next_op(&cursor);
    if index != NO_OP {
        loop {
            let op = ops[index];
            let bin = u32(op.first_bin + i32(tile.y) * op.columns + i32(tile.x));
            let job = bins[bin].head;
            if head == 0u && !resumes && job == 0u && (op.flags & (OP_PUSH | OP_POP | OP_PAINTED)) == 0u {
                color = op.ink + scale_one(color, 255u - (op.ink >> 24u));
            } else {
                steps[bin] = Step(op.flags, op.ink, job + op.slot, 0u);
                if tail != 0u {
                    steps[tail - 1u].next = bin + 1u;
                }
                tail = bin + 1u;
                head = select(head, tail, head == 0u);
            }
            index = next_op(&cursor);
            continuing { break if index == NO_OP; }
        }
    }
    // A driver cut the loop short. Without its mark, the tile is reported as undone.
    if index != NO_OP {
        return;
    }
    // Without steps, a tile is busy only if its samples must be stored for the first time, or be averaged.
    if head != 0u || resumes == makes_pixels {
        add_busy_tile(BusyTile((tile.y << 16u) | tile.x, color, head));
        return;
    }
    if makes_pixels {
        write_flat_pixels(tile, color);
    }
    atomicStore(&tiles[record + TILE_DONE], 1u);
}
