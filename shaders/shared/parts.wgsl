// The sums of a draw that has too many edges for one batch.

// Whether the op is a part of a draw whose sums are carried from batch to batch.
override IN_PARTS: bool = false;

@group(0) @binding(SAMPLES) var<storage, read_write> sums: array<vec4<i32>>;

fn earlier_sum(index: u32) -> vec4<i32> {
    return select(sums[index], vec4(0), (batch.flags & BATCH_FIRST_PART) != 0u);
}
