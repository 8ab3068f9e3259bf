// What the stages that find a bin's coverage have in common. Each of a job's eight invocations
// takes one row of blocks, and leaves four words in `coverage`: one for each pair of blocks.

@group(0) @binding(BATCH) var<uniform> batch: Batch;
@group(0) @binding(TILES) var<storage, read_write> tiles: array<atomic<u32>>;
@group(0) @binding(NODES) var<storage, read_write> nodes: array<Node>;
@group(0) @binding(JOBS) var<storage, read_write> jobs: array<Job>;
@group(0) @binding(COVERAGE) var<storage, read_write> coverage: array<vec4<u32>>;

struct Task {
    is_needed: bool,
    op_flags: u32,
    head: u32,
    winding: i32,
    // The tile's corner, in subpixels.
    corner: vec2<i32>,
    block_row: u32,
    // This invocation's first entry in `sums`. The others follow at steps of TILE_BLOCKS.
    first_sum: u32,
}

fn task_of(invocation: u32) -> Task {
    let index = invocation / TILE_BLOCKS;
    let exists = index < atomicLoad(&tiles[JOB_COUNT]);
    var job = Job();
    if exists {
        job = jobs[index];
    }
    let place = vec2(job.tile & 0xffffu, job.tile >> 16u);
    let tile = place.y * batch.tile_columns + place.x;
    let first_op = atomicLoad(&tiles[COUNTER_WORDS + tile * batch.tile_words + TILE_FIRST_OP]);
    let is_hidden = (job.op_and_flags >> 16u) < first_op;
    let block_row = invocation % TILE_BLOCKS;
    let first_sum = (batch.sum_slot * batch.tile_columns * batch.tile_rows + tile) * TILE_VECTORS + block_row;
    let corner = vec2(tile_start(i32(place.x)), tile_start(i32(place.y)));
    return Task(exists && !is_hidden, job.op_and_flags & 0xffffu, job.head, job.winding, corner, block_row, first_sum);
}
