// Four scanlines of a job: where each edge crosses them, and which of their 32 samples are inside.
// A scanline's winding numbers are counted side by side, with one
// word for each binary digit, so an edge is added to all its samples at once:
//
//     sample    0 1 2 3 4 5 6 7 ...
//     winding   0 0 1 1 2 2 1 0
//     ones      0 0 1 1 0 0 1 0
//     twos      0 0 0 0 1 1 0 0
//
// Four digits nearly always tell 0 from the other winding numbers, so `fill` keeps only those, and `recount`
// has all sixteen. `all_digits` is a constant in each shader, so the unused code is compiled away.

struct FourDigits {
    ones: vec4<u32>,
    twos: vec4<u32>,
    fours: vec4<u32>,
    eights: vec4<u32>,
}

// Sixteen digits hold any sum of DEEPEST_ROW edges.
struct Counters {
    lowest: FourDigits,
    low: FourDigits,
    high: FourDigits,
    highest: FourDigits,
}

// Adds 1 wherever `carry` has a bit, or takes 1 if `down` is all ones, and leaves the carry out.
// Adding carries where a digit was 1, and subtracting borrows where it was 0: hence the `^ down`.
fn count_in(digits: FourDigits, carry: ptr<function, vec4<u32>>, down: vec4<u32>) -> FourDigits {
    let to_ones = *carry;
    let to_twos = to_ones & (digits.ones ^ down);
    let to_fours = to_twos & (digits.twos ^ down);
    let to_eights = to_fours & (digits.fours ^ down);
    *carry = to_eights & (digits.eights ^ down);
    return FourDigits(digits.ones ^ to_ones, digits.twos ^ to_twos, digits.fours ^ to_fours, digits.eights ^ to_eights);
}

fn count(counters: Counters, samples: vec4<u32>, direction: i32, all_digits: bool) -> Counters {
    let down = vec4(bitcast<u32>(direction >> 1u));
    var carry = samples;
    let lowest = count_in(counters.lowest, &carry, down);
    if !all_digits {
        return Counters(lowest, FourDigits(), FourDigits(), FourDigits());
    }
    let low = count_in(counters.low, &carry, down);
    let high = count_in(counters.high, &carry, down);
    return Counters(lowest, low, high, count_in(counters.highest, &carry, down));
}

// Copies one bit of each number to all 32.
fn spread(numbers: vec4<i32>, bit: u32) -> vec4<u32> {
    return bitcast<vec4<u32>>((numbers << vec4(31u - bit)) >> vec4(31u));
}

fn differs(digits: FourDigits, numbers: vec4<i32>) -> vec4<u32> {
    return (digits.ones ^ spread(numbers, 0u)) | (digits.twos ^ spread(numbers, 1u))
        | (digits.fours ^ spread(numbers, 2u)) | (digits.eights ^ spread(numbers, 3u));
}

// The samples that are inside, when each scanline's counters start from its `side`.
fn inside(lines: Scanlines, even_odd: bool, all_digits: bool) -> vec4<u32> {
    let counters = lines.counters;
    // A sum is zero exactly where the counter equals the negative of `side`, digit for digit.
    let cancelling = -lines.side;
    var nonzero = differs(counters.lowest, cancelling);
    if all_digits {
        nonzero |= differs(counters.low, cancelling >> vec4(4u)) | differs(counters.high, cancelling >> vec4(8u))
            | differs(counters.highest, cancelling >> vec4(12u));
    }
    return select(nonzero, counters.lowest.ones ^ spread(lines.side, 0u), even_odd);
}

// The winding number changes down the tile's left side wherever an edge crosses that side. Asking where
// exactly would take another division. So each end of an edge that lies left of the tile gets a ray
// straight down, and the scanline counts what it meets on its way to the tile:
//
//       a      | tile       Scanline 1 meets the edge and a's ray, which cancel.
//       :\     |            Scanline 2 meets only the ray, as the edge has gone into the tile. The
//     1 : \    |            next edge of the outline has the opposite ray at a. If that edge misses
//       :  \   |            the tile it is not in the list, and nor need it be: with its two rays
//       :   `--|-.          it would add up to nothing on every scanline.
//     2 :      |  b
//
// Gives 1 on the scanlines that the ray from `end` reaches. A ray that starts above the first scanline
// counts for none, as the winding number at the corner has dealt with it.
fn ray(end: vec2<i32>, task: Task, heights: vec4<i32>, pitch: i32) -> vec4<i32> {
    let counts = next_square(end.x, pitch) < task.corner.x && end.y > task.corner.y + (pitch >> 1u);
    return select(vec4(0), vec4<i32>(heights >= vec4(end.y)), counts);
}

// From a word a scanline to a word for each pair of blocks, with a byte a scanline. A block then reads one word.
fn by_blocks(rows: vec4<u32>) -> vec4<u32> {
    return unpack(rows.x) | (unpack(rows.y) << vec4(8u)) | (unpack(rows.z) << vec4(16u)) | (unpack(rows.w) << vec4(24u));
}

struct Scanlines {
    counters: Counters,
    // The winding number just left of each.
    side: vec4<i32>,
    // The edges that cross each inside the tile.
    crossed: vec4<i32>,
}

fn count_edges(task: Task, all_digits: bool) -> Scanlines {
    let pitch = pitch_of(task.op_flags);
    // Where the op has fewer samples than are stored, neighbours repeat each other.
    let stored_bits = vec4((batch.tile_bits - TILE_SAMPLE_BITS) & 31u);
    let stored_rows = i32(task.block_row * BLOCK_SAMPLES) + vec4(0, 1, 2, 3);
    let heights = task.corner.y + ((stored_rows << stored_bits) & vec4(-pitch)) + (pitch >> 1u);

    var counters = Counters();
    var side = vec4(task.winding);
    var crossed = vec4(0);
    var link = task.head;
    if link != 0u {
        loop {
            let node = nodes[link - 1u];
            let edge = edge_from(node.edge >> 1u);
            let columns = (next_squares(crossings(edge, heights), pitch) - task.corner.x) >> stored_bits;
            // Unsigned, one comparison tests both ends of a range.
            let crosses = vec4<u32>(heights - edge.top.y) < vec4(u32(edge.bottom.y - edge.top.y));
            let to_the_right = vec4(0xffffffffu) << (vec4<u32>(columns) & vec4(31u));
            let within = select(vec4(0u), to_the_right, vec4<u32>(columns) < vec4(TILE_SAMPLES));
            let counted = select(vec4(0u), within, crosses);
            counters = count(counters, counted, edge.direction, all_digits);
            // Every crossing in the tile counts for the last sample, which is the top bit.
            crossed += vec4<i32>(counted >> vec4(31u));
            let on_the_left = select(vec4(0), vec4<i32>(columns < vec4(0)), crosses);
            let rays = ray(edge.bottom, task, heights, pitch) - ray(edge.top, task, heights, pitch);
            side += edge.direction * (on_the_left + rays - i32(node.edge & 1u));
            link = node.next;
            continuing { break if link == 0u; }
        }
    }
    return Scanlines(counters, side, crossed);
}
