// What the host and the stages hand to each other. Names in capitals that no shader declares come
// from `layout.rs`, whose tests check these structs against its own.

// One round of all stages, over a window that is cut into tiles of 32 × 32 stored samples.
// Positions in tiles and in subpixels count from the window's corner.
struct Batch {
    // The window on the canvas, in pixels.
    left: i32,
    top: i32,
    width: u32,
    height: u32,
    tile_columns: u32,
    tile_rows: u32,
    // Log2 of a tile's side, and of the distance between samples, in subpixels.
    tile_bits: u32,
    pitch_bits: u32,
    // The length of each tile's record.
    tile_words: u32,
    op_count: u32,
    run_count: u32,
    // The tile rows of all ops together.
    row_count: u32,
    flags: u32,
    background: u32,
    // The slot of `samples` that holds the sums of a draw that comes in parts. A slot has room for
    // every sample of the window.
    sum_slot: u32,
    kernel_side: u32,
    kernel_total: u32,
    // The pixels to make, which are the window less a filter's margin.
    output_left: u32,
    output_top: u32,
    output_width: u32,
    output_height: u32,
    output_stride: u32,
    padding_0: u32,
    padding_1: u32,
}

// A fill, push or pop, with the tiles that it may change. It has a bin for each.
struct Op {
    flags: u32,
    // What it draws with: a colour, or with OP_PAINTED the index of a paint.
    ink: u32,
    // For a push or a pop, the slot of `samples` that keeps what is under the layer. For a fill, 0.
    slot: u32,
    // The index that the bin of tile (0, 0) would have.
    first_bin: i32,
    columns: i32,
    left: i32,
    top: i32,
    rows: i32,
    // The tile rows of the ops before it.
    first_row: u32,
}

// Consecutive edges of an op, and the nodes that are set aside for them.
struct Run {
    first_vertex: u32,
    // The op's index, above eight bits for the number of edges.
    op_and_edges: u32,
    first_node: u32,
    nodes_per_edge: u32,
}

// Wrapping 64-bit numbers, low word first.
struct Plane {
    per_column: vec2<u32>,
    per_row: vec2<u32>,
    origin: vec2<u32>,
}

struct Paint {
    base: Plane,
    u: Plane,
    v: Plane,
    flags: u32,
    opacity: u32,
    fraction_bits: u32,
    first_texel: u32,
    width: u32,
    height: u32,
}

// One op within one tile.
struct Bin {
    // A link to its first node; after `backdrop`, a link to its job. A link is an index plus 1.
    head: u32,
    // How the winding number at the tile's corner differs from that of the bin to the left.
    winding_step: i32,
}

// An entry in a bin's list of edges.
struct Node {
    next: u32,
    // The edge's first vertex, above one bit that says whether the corner's winding counts it.
    edge: u32,
}

// A bin that edges cross. Its coverage goes to the same place in `coverage` that it has in `jobs`.
struct Job {
    head: u32,
    winding: i32,
    // The op's index, above 16 bits of its flags.
    op_and_flags: u32,
    // The row above 16 bits of column.
    tile: u32,
}

// An entry in a tile's list of ops that show. It has the same place in `steps` as its bin in `bins`.
struct Step {
    flags: u32,
    ink: u32,
    // For a fill, a link to its job, or 0 if it covers the tile. For a push or a pop, its slot.
    job_or_slot: u32,
    next: u32,
}

// A tile that `composite` has work on.
struct BusyTile {
    // The row above 16 bits of column.
    tile: u32,
    // The colour of all its samples before the first step.
    color: u32,
    // A link to the first step.
    head: u32,
}

// An image of an effect, in `texels`.
struct Surface {
    // Left, top, right and bottom. The rest is read as transparent, and is not written.
    visible: vec4<i32>,
    // The word that pixel (0, 0) would start at.
    origin: u32,
    width: u32,
    format: u32,
    // Whether red, green and blue are read as 0.
    is_black: u32,
}

// One operation on a band of an image. It takes 256 bytes, so that a binding can start at any pass.
struct Pass {
    output: Surface,
    first: Surface,
    second: Surface,
    numbers: array<vec4<i32>, 10>,
}
