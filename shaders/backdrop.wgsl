// One invocation for each tile row of each op: sums the winding steps along it, makes a job of each
// bin that edges cross, and enters the op in the tiles that it changes.

@group(0) @binding(BATCH) var<uniform> batch: Batch;
@group(0) @binding(OPS) var<storage> ops: array<Op>;
@group(0) @binding(TILES) var<storage, read_write> tiles: array<atomic<u32>>;
@group(0) @binding(BINS) var<storage, read_write> bins: array<Bin>;
@group(0) @binding(JOBS) var<storage, read_write> jobs: array<Job>;
@group(0) @binding(WORKGROUPS) var<storage, read_write> workgroups: array<atomic<u32>>;

fn op_with_row(row: u32) -> u32 {
    var found = 0u;
    for (var step = 1u << (firstLeadingBit(batch.op_count) & 31u); step > 0u; step >>= 1u) {
        let probe = min(found + step, batch.op_count - 1u);
        found = select(found, probe, ops[probe].first_row <= row);
    }
    return found;
}

// Adds an op to a tile's set, which `link.wgsl` describes. Only the first bit in a word has to tell the
// level above.
fn enter(record: u32, op: u32) {
    let bits = vec3(1u) << ((vec3(op) >> vec3(0u, 5u, 10u)) & vec3(31u));
    if atomicOr(&tiles[record + TILE_LEAVES + (op >> 5u)], bits.x) == 0u {
        if atomicOr(&tiles[record + TILE_BRANCHES + (op >> 10u)], bits.y) == 0u {
            atomicOr(&tiles[record + TILE_ROOT], bits.z);
        }
    }
}

fn add_job(job: Job) -> u32 {
    let index = atomicAdd(&tiles[JOB_COUNT], 1u);
    if index % (WORKGROUP / TILE_BLOCKS) == 0u {
        atomicAdd(&workgroups[JOB_WORKGROUPS], 1u);
    }
    jobs[index] = job;
    return index + 1u;
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    if id.x >= batch.row_count {
        return;
    }
    let index = op_with_row(id.x);
    let op = ops[index];
    let row = op.top + i32(id.x - op.first_row);
    let is_fill = (op.flags & (OP_PUSH | OP_POP)) == 0u;
    let inside_bits = select(-1, 1, (op.flags & OP_EVEN_ODD) != 0u);
    // A draw's first part starts the sums of every bin, and its last part reads them all.
    let needs_every_bin = (batch.flags & (BATCH_FIRST_PART | BATCH_LAST_PART)) != 0u;
    let is_part = (batch.flags & BATCH_PART) != 0u;
    var winding = 0;
    var column = op.left;
    loop {
        let bin_index = op.first_bin + row * op.columns + column;
        let bin = bins[bin_index];
        winding += bin.winding_step;
        let record = COUNTER_WORDS + (u32(row) * batch.tile_columns + u32(column)) * batch.tile_words;
        let is_job = bin.head != 0u || needs_every_bin || (is_part && winding != 0);
        let is_inside = (winding & inside_bits) != 0;
        if is_job {
            let tile = (u32(row) << 16u) | u32(column);
            bins[bin_index].head = add_job(Job(bin.head, winding, (index << 16u) | op.flags, tile));
        } else if is_inside && (op.flags & OP_HIDES) != 0u {
            atomicMax(&tiles[record + TILE_FIRST_OP], index);
        }
        if is_job || is_inside || !is_fill {
            enter(record, index);
        }
        column++;
        continuing { break if column >= op.left + op.columns; }
    }
}
