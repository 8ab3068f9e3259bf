// One invocation for each of `fill` that was unsure: does its work again with sixteen digits.

@group(0) @binding(RECOUNTS) var<storage, read_write> recounts: array<u32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    if id.x < atomicLoad(&tiles[RECOUNT_COUNT]) {
        let invocation = recounts[id.x];
        coverage[invocation] = by_blocks(inside(count_edges(task_of(invocation), true), false, true));
    }
}
