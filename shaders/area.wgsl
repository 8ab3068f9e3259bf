// One invocation for a row of eight pixels of a job: sums the area that lies right of each edge,
// and gives each pixel's coverage as a byte. "Fine" lengths and all areas are in 1/WHOLE pixel.

const WHOLE = 1i << AREA_BITS;
const SUBPIXELS = i32(PIXEL);
const FINE_PER_SUBPIXEL = WHOLE / SUBPIXELS;
// Past this many subpixels from the tile's corner, only the side that a position is on matters.
const FAR = 2 * i32(TILE_BLOCKS) * SUBPIXELS;

// The part of an edge within the row. The edge is in subpixels, and the rest is fine; all count
// from the row's corner.
struct Piece {
    edge: Edge,
    top: i32,
    bottom: i32,
    left: i32,
    right: i32,
}

// Where an edge is on one axis, finely, once it has gone `gone` of its `length` on the other.
fn across(start: i32, extent: i32, gone: vec4<i32>, length: i32) -> vec4<i32> {
    let whole = u32(max(length, 1));
    let coarse = advance(vec4<u32>(clamp(gone, vec4(0), vec4(length))), u32(abs(extent)), whole);
    let estimate = to_float(coarse.remainder) * f32(FINE_PER_SUBPIXEL);
    let fine = divide_short(estimate, coarse.remainder * u32(FINE_PER_SUBPIXEL), whole);
    let near = clamp(start + sign(extent) * vec4<i32>(coarse.quotient), vec4(-FAR), vec4(FAR));
    return near * FINE_PER_SUBPIXEL + sign(extent) * vec4<i32>(fine.quotient);
}

fn piece_of(edge: Edge) -> Piece {
    let extent = edge.bottom - edge.top;
    let ends = clamp(vec2(edge.top.y, edge.bottom.y), vec2(0), vec2(SUBPIXELS));
    let x = across(edge.top.x, extent.x, ends.xyxy - edge.top.y, extent.y);
    return Piece(edge, ends.x * FINE_PER_SUBPIXEL, ends.y * FINE_PER_SUBPIXEL, min(x.x, x.y), max(x.x, x.y));
}

// The height of the piece that lies left of each column, or on its border.
fn heights_left_of(piece: Piece, columns: vec4<i32>) -> vec4<i32> {
    let extent = piece.edge.bottom - piece.edge.top;
    let met = across(piece.edge.top.y, extent.y, abs(columns * SUBPIXELS - piece.edge.top.x), abs(extent.x));
    let y = clamp(met, vec4(piece.top), vec4(piece.bottom));
    let partly = select(piece.bottom - y, y - piece.top, extent.x > 0);
    let some = select(partly, vec4(0), columns * WHOLE <= vec4(piece.left));
    return select(some, vec4(piece.bottom - piece.top), columns * WHOLE >= vec4(piece.right));
}

fn areas_in(piece: Piece, columns: vec4<i32>, before: vec4<i32>, through: vec4<i32>) -> vec4<i32> {
    let left = clamp(piece.left - columns * WHOLE, vec4(0), vec4(WHOLE));
    let right = clamp(piece.right - columns * WHOLE, vec4(0), vec4(WHOLE));
    return before + (((through - before) * (2 * WHOLE - left - right) + WHOLE) >> vec4(AREA_BITS + 1u));
}

// How much of the row the ray down from an edge's end passes, if it starts below the tile's top.
fn ray(end: vec2<i32>, tile_top: i32) -> i32 {
    return select(0, clamp(SUBPIXELS - end.y, 0, SUBPIXELS) * FINE_PER_SUBPIXEL, end.x < 0 && end.y > tile_top);
}

// Adds the areas of the earlier parts, which are kept as pairs of whole pixels and the rest, as
// their sum can pass 32 bits. Gives a smaller number with the same coverage.
fn with_earlier_parts(areas: vec4<i32>, index: u32) -> vec4<i32> {
    let sum = areas + earlier_sum(index);
    let pairs = earlier_sum(index + TILE_BLOCKS) + (sum >> vec4(AREA_BITS + 1u));
    let rest = sum & vec4(2 * WHOLE - 1);
    sums[index] = rest;
    sums[index + TILE_BLOCKS] = pairs;
    return clamp(pairs, vec4(-2), vec4(1)) * 2 * WHOLE + rest;
}

fn coverage_bytes(signed_areas: vec4<i32>, even_odd: bool) -> u32 {
    let folded = WHOLE - abs(WHOLE - (signed_areas & vec4(2 * WHOLE - 1)));
    let areas = select(min(abs(signed_areas), vec4(WHOLE)), folded, even_odd);
    return pack(vec4<u32>((areas * 255 + WHOLE / 2) >> vec4(AREA_BITS)));
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    let task = task_of(id.x);
    if !task.is_needed || (task.op_flags & OP_BY_AREA) == 0u {
        return;
    }
    let tile_top = -i32(task.block_row) * SUBPIXELS;
    let corner = task.corner - vec2(0, tile_top);
    let columns = vec4(0, 1, 2, 3);
    var first_four = vec4(task.winding * WHOLE);
    var last_four = first_four;
    var link = task.head;
    if link != 0u {
        loop {
            let node = nodes[link - 1u];
            let placed = edge_from(node.edge >> 1u);
            let edge = Edge(placed.top - corner, placed.bottom - corner, placed.direction);
            let piece = piece_of(edge);
            let first = heights_left_of(piece, columns);
            let last = heights_left_of(piece, columns + 4);
            let end = heights_left_of(piece, columns + 8).x;
            let side = ray(edge.bottom, tile_top) - ray(edge.top, tile_top) - i32(node.edge & 1u) * WHOLE;
            first_four += edge.direction * (side + areas_in(piece, columns, first, vec4(first.yzw, last.x)));
            last_four += edge.direction * (side + areas_in(piece, columns + 4, last, vec4(last.yzw, end)));
            link = node.next;
            continuing { break if link == 0u; }
        }
    }
    if IN_PARTS {
        first_four = with_earlier_parts(first_four, task.first_sum);
        last_four = with_earlier_parts(last_four, task.first_sum + 2u * TILE_BLOCKS);
    }
    let even_odd = (task.op_flags & OP_EVEN_ODD) != 0u;
    // Each word gets the bytes of two pixels.
    let bytes = vec2(coverage_bytes(first_four, even_odd), coverage_bytes(last_four, even_odd));
    coverage[id.x] = (bytes.xxyy >> vec4(0u, 16u, 0u, 16u)) & vec4(0xffffu);
}
