// One invocation an edge: adds it to the list of every bin that it crosses, and to the winding
// step of each bin whose corner is the first that it passes on the left.

@group(0) @binding(BATCH) var<uniform> batch: Batch;
@group(0) @binding(OPS) var<storage> ops: array<Op>;
@group(0) @binding(RUNS) var<storage> runs: array<Run>;
@group(0) @binding(BINS) var<storage, read_write> bins: array<SharedBin>;
@group(0) @binding(NODES) var<storage, read_write> nodes: array<Node>;

struct SharedBin {
    head: atomic<u32>,
    winding_step: atomic<i32>,
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    if id.x / RUN_EDGES >= batch.run_count {
        return;
    }
    let run = runs[id.x / RUN_EDGES];
    let place_in_run = id.x % RUN_EDGES;
    if place_in_run >= (run.op_and_edges & 255u) {
        return;
    }
    let op = ops[run.op_and_edges >> 8u];
    let pitch = pitch_of(op.flags);
    let vertex = run.first_vertex + place_in_run;
    let edge = edge_from(vertex);
    let ends = next_squares(vec4(edge.top, edge.bottom), pitch);
    let last_row = min(tile_of(ends.w - pitch), op.top + op.rows - 1);
    var row = max(tile_of(ends.y), op.top);
    let passes_no_sample = ends.y == ends.w && tile_of(ends.x) == tile_of(ends.z);
    if row > last_row || passes_no_sample {
        return;
    }

    // Crossings are rounded up, but in area mode an edge inks the pixel that it is really in.
    let slack = i32((op.flags & OP_BY_AREA) != 0u);
    let last_column = op.left + op.columns - 1;
    // The host has set aside enough nodes for each edge, so no counter is shared.
    var node = run.first_node + place_in_run * run.nodes_per_edge;
    loop {
        let heights = vec2(tile_start(row), tile_start(row + 1)) + (pitch >> 1u);
        let across = next_squares(crossings(edge, heights.xyxy), pitch).xy;
        // The edge counts for the corners right of it, if it is there at the first row of samples.
        let row_bins = op.first_bin + row * op.columns;
        var first_counting = last_column + 1;
        if edge.top.y <= heights.x {
            first_counting = max(tile_of(across.x) + 1, op.left);
        }
        if first_counting <= last_column {
            atomicAdd(&bins[row_bins + first_counting].winding_step, edge.direction);
        }
        var column = max(tile_of(min(across.x, across.y) - slack), op.left);
        let end = min(tile_of(max(across.x, across.y)), last_column);
        if column <= end {
            loop {
                let next = atomicExchange(&bins[row_bins + column].head, node + 1u);
                nodes[node] = Node(next, (vertex << 1u) | u32(column >= first_counting));
                node++;
                column++;
                continuing { break if column > end; }
            }
        }
        row++;
        continuing { break if row > last_row; }
    }
}
