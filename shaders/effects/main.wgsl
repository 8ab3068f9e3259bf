// One invocation a pixel: carries out one operation of an effect. `docs/pixels.md` gives the formulas,
// and `plan/effects.rs` says what an operation's numbers are.

// One of the `OPERATION_` constants. Each is compiled by itself, with none of the others' code.
override OPERATION: u32 = 0u;

@group(0) @binding(PASSES) var<uniform> work: Pass;
@group(0) @binding(TEXELS) var<storage, read_write> texels: array<u32>;

fn result_at(at: vec2<i32>) -> Pixel {
    switch OPERATION {
        case OPERATION_WIDEN: { return widen(load(work.first, at)); }
        case OPERATION_NARROW: { return narrow(load(work.first, at)); }
        case OPERATION_FLOOD: { return work.numbers[0]; }
        case OPERATION_STRAIGHTEN: { return straight(load(work.first, at)); }
        case OPERATION_MATRIX: { return matrix(load(work.first, at)); }
        case OPERATION_TRANSFER: { return transfer(load(work.first, at)); }
        case OPERATION_PORTER_DUFF: { return porter_duff(load(work.first, at), load(work.second, at)); }
        case OPERATION_ARITHMETIC: { return arithmetic(load(work.first, at), load(work.second, at)); }
        case OPERATION_BLEND: { return blend(load(work.first, at), load(work.second, at)); }
        case OPERATION_HALVE: { return halve(at); }
        case OPERATION_DOUBLE: { return twice(at); }
        case OPERATION_CONVOLVE: { return convolve(at); }
        case OPERATION_EXTREME: { return extreme(at); }
        case OPERATION_EXTEND: { return extend(at); }
        case OPERATION_DISPLACE: { return displace(at); }
        case OPERATION_NOISE: { return noise(at); }
        default: { return light(at); }
    }
}

@compute @workgroup_size(TILE_BLOCKS, TILE_BLOCKS)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    let at = work.output.visible.xy + vec2<i32>(id.xy);
    if all(at < work.output.visible.zw) {
        store(work.output, at, result_at(at));
    }
}
