// One invocation a tile: counts the batch as finished, and any tile that `link` or `composite` left undone.
// Some drivers abandon work without a word, and this is how the host finds out.

@group(0) @binding(BATCH) var<uniform> batch: Batch;
@group(0) @binding(TILES) var<storage, read_write> tiles: array<u32>;
@group(0) @binding(PROGRESS) var<storage, read_write> progress: Progress;

struct Progress {
    batches: atomic<u32>,
    undone_tiles: atomic<u32>,
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    if id.x == 0u {
        atomicAdd(&progress.batches, 1u);
    }
    if (batch.flags & BATCH_COMPOSITES) != 0u && id.x < batch.tile_columns * batch.tile_rows {
        if tiles[COUNTER_WORDS + id.x * batch.tile_words + TILE_DONE] == 0u {
            atomicAdd(&progress.undone_tiles, 1u);
        }
    }
}
