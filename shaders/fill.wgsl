// One invocation for four scanlines of a job: finds which of their samples are inside. If its four digits
// may not have been enough, it also lists itself for `recount`.

@group(0) @binding(RECOUNTS) var<storage, read_write> recounts: array<u32>;

fn value_in(digits: FourDigits, column: u32) -> vec4<i32> {
    let shift = vec4(column & 31u);
    let one = vec4(1u);
    return vec4<i32>(((digits.ones >> shift) & one) + ((digits.twos >> shift) & one) * 2u
        + ((digits.fours >> shift) & one) * 4u + ((digits.eights >> shift) & one) * 8u);
}

// Adds this part's winding numbers to those of the earlier parts, and gives the samples inside so far.
fn inside_with_earlier_parts(task: Task, counters: Counters, side: vec4<i32>, even_odd: bool) -> vec4<u32> {
    var samples = vec4(0u);
    for (var column = 0u; column < TILE_SAMPLES; column++) {
        let unsigned = value_in(counters.lowest, column) + value_in(counters.low, column) * 16
            + value_in(counters.high, column) * 256 + value_in(counters.highest, column) * 4096;
        let index = task.first_sum + column * TILE_BLOCKS;
        // The shifts copy the sixteenth digit upwards, as a sign.
        let winding = earlier_sum(index) + side + ((unsigned << vec4(16u)) >> vec4(16u));
        sums[index] = winding;
        samples |= vec4<u32>((winding & vec4(select(-1, 1, even_odd))) != vec4(0)) << vec4(column & 31u);
    }
    return samples;
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    let task = task_of(id.x);
    if !task.is_needed || (task.op_flags & OP_BY_AREA) != 0u {
        return;
    }
    // The sums of a draw in parts need every digit.
    let lines = count_edges(task, IN_PARTS);
    let even_odd = (task.op_flags & OP_EVEN_ODD) != 0u;
    if IN_PARTS {
        coverage[id.x] = by_blocks(inside_with_earlier_parts(task, lines.counters, lines.side, even_odd));
        return;
    }
    coverage[id.x] = by_blocks(inside(lines, even_odd, false));
    // Four digits would take a winding number of 16 for 0. The even-odd rule reads only the first.
    if !even_odd && any(abs(lines.side) + lines.crossed >= vec4(16)) {
        recounts[atomicAdd(&tiles[RECOUNT_COUNT], 1u)] = id.x;
    }
}
