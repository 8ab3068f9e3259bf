// Edges, and where they lie among an op's samples and the tiles.
//
// The winding number of a sample is split three ways, so that a bin needs only the edges that
// cross it: the winding just left of the tile's first sample, which `backdrop` sums; how that
// changes down the tile's left side; and the edges between that side and the sample.
//
// To find the change down the side, each end of an edge that lies left of the tile is given a ray
// straight down, with the sign that cancels the edge itself. The rays of a closed outline cancel
// each other, and an edge that misses the tile changes nothing together with its rays.

// Whether any edge is LONG_EDGE subpixels wide or high.
override LONG_EDGES: bool = true;

@group(0) @binding(XS) var<storage> xs: array<i32>;
@group(0) @binding(YS) var<storage> ys: array<i32>;

struct Edge {
    top: vec2<i32>,
    bottom: vec2<i32>,
    direction: i32,
}

fn edge_from(vertex: u32) -> Edge {
    let corner = vec2(batch.left, batch.top) * i32(PIXEL);
    let start = vec2(xs[vertex], ys[vertex]) - corner;
    let end = vec2(xs[vertex + 1u], ys[vertex + 1u]) - corner;
    let down = start.y < end.y;
    return Edge(select(end, start, down), select(start, end, down), select(-1, 1, down));
}

// The distance between an op's samples. In area mode every subpixel's corner stands for one.
fn pitch_of(op_flags: u32) -> i32 {
    return select(1i << (batch.pitch_bits & 31u), i32(PIXEL), (op_flags & OP_HARD_EDGED) != 0u);
}

// The start of the square whose sample is the first at or after each position. A sample is in the middle
// of its square, and `& -pitch` rounds down to a multiple of the pitch.
fn next_squares(positions: vec4<i32>, pitch: i32) -> vec4<i32> {
    return (positions + ((pitch - 1) >> 1u)) & vec4(-pitch);
}

fn next_square(position: i32, pitch: i32) -> i32 {
    return next_squares(vec4(position), pitch).x;
}

fn tile_of(position: i32) -> i32 {
    return position >> (batch.tile_bits & 31u);
}

fn tile_start(tile: i32) -> i32 {
    return tile << (batch.tile_bits & 31u);
}

// How far an edge has gone on one axis, where its extent is `extent`, once it has gone `gone` of its
// `length` on the other.
fn advance(gone: vec4<u32>, extent: u32, length: u32) -> Division {
    if LONG_EDGES {
        return scale_exactly(gone, extent, length);
    }
    return scale_short(gone, extent, length);
}

// The edge's x at each height, rounded up. Past either end it is that end's.
fn crossings(edge: Edge, heights: vec4<i32>) -> vec4<i32> {
    let extent = edge.bottom - edge.top;
    let fallen = vec4<u32>(clamp(heights - edge.top.y, vec4(0), vec4(extent.y)));
    let moved = advance(fallen, u32(abs(extent.x)), u32(max(extent.y, 1)));
    let steps = vec4<i32>(moved.quotient);
    let offsets = select(steps + vec4<i32>(moved.remainder != vec4(0u)), -steps, extent.x < 0);
    return select(edge.top.x + offsets, vec4(edge.bottom.x), heights >= vec4(edge.bottom.y));
}
