//! The structs and constants that the host shares with the shaders. `shaders/shared/layout.wgsl`
//! explains the fields.

use bytemuck::{Pod, Zeroable};

use crate::BlendMode;
use crate::display_list::{ARCTANGENT, effects};
use crate::effect::EdgeMode;
use crate::geometry::{self, SUBPIXEL_BITS};
use crate::sampling;

/// Declares constants for both sides.
macro_rules! shared_constants {
    ($($(#[$attribute:meta])* $name:ident = $value:expr;)+) => {
        $($(#[$attribute])* pub(super) const $name: u32 = $value;)+
        const CONSTANTS: &[(&str, u32)] = &[$((stringify!($name), $name)),+];
    };
}

shared_constants! {
    PIXEL = 1 << SUBPIXEL_BITS;
    AREA_BITS = sampling::AREA_BITS;
    RUN_EDGES = geometry::RUN_EDGES as u32;

    /// A tile is as wide as a word has bits, so that a word holds a scanline's coverage.
    TILE_SAMPLE_BITS = 5;
    TILE_SAMPLES = 1 << TILE_SAMPLE_BITS;
    /// The side of the block that one invocation composites. A pixel is stored as one block or more.
    BLOCK_SAMPLES = 4;
    TILE_BLOCKS = TILE_SAMPLES / BLOCK_SAMPLES;
    /// Log2 of a tile's side in subpixels, when each block is a pixel.
    LARGEST_TILE_BITS = SUBPIXEL_BITS + TILE_BLOCKS.ilog2();
    /// A tile's samples, in vectors of four.
    TILE_VECTORS = TILE_SAMPLES * TILE_SAMPLES / 4;
    WORKGROUP = TILE_BLOCKS * TILE_BLOCKS;

    /// `composite` is dispatched in rows of this many tiles, as one dimension cannot count them all.
    BUSY_TILES_IN_ROW = 32;

    /// `workgroups` holds three words for each dispatch whose size the GPU finds, from these words on.
    JOB_WORKGROUPS = 0;
    RECOUNT_WORKGROUPS = 3;
    BUSY_TILE_WORKGROUPS = 6;

    /// `tiles` starts with these counters.
    JOB_COUNT = 0;
    RECOUNT_COUNT = 1;
    BUSY_TILE_COUNT = 2;
    COUNTER_WORDS = 3;
    /// Then comes a record for each tile: these words, and the three levels of its set of ops.
    TILE_FIRST_OP = 0;
    TILE_DONE = 1;
    TILE_ROOT = 2;
    TILE_BRANCHES = 3;
    TILE_LEAVES = TILE_BRANCHES + MOST_OPS / (32 * 32);

    /// With a filter, `texels` starts with these tables.
    TABLE_FROM_SRGB = 0;
    TABLE_TO_SRGB = 256;
    TABLE_WEIGHTS = TABLE_TO_SRGB + 4096;

    BATCH_COMPOSITES = 1;
    /// The samples start from those that the batch before left.
    BATCH_RESUMES = 1 << 1;
    /// `composite` makes the pixels itself, by the box filter.
    BATCH_AVERAGES = 1 << 2;
    /// The only op is some of the edges of a draw that no batch could hold.
    BATCH_PART = 1 << 3;
    BATCH_FIRST_PART = 1 << 4;
    BATCH_LAST_PART = 1 << 5;

    OP_PUSH = 1;
    OP_POP = 1 << 1;
    OP_MASK = 1 << 2;
    OP_LUMINANCE = 1 << 3;
    OP_EVEN_ODD = 1 << 4;
    OP_HARD_EDGED = 1 << 5;
    OP_PAINTED = 1 << 6;
    /// Nothing drawn earlier shows in a tile that this op covers.
    OP_HIDES = 1 << 7;
    /// A pop that blends its own ink, as far as the layer's alpha lets it through.
    OP_STENCIL = 1 << 8;
    /// A fill whose coverage comes from `area`, not from `fill`.
    OP_BY_AREA = 1 << 9;
    /// A pop's flags also hold its opacity and its blend mode, a byte each, from these bits up.
    OP_OPACITY_SHIFT = 16;
    OP_MODE_SHIFT = 24;

    PAINT_IMAGE = 1;
    PAINT_SMOOTH = 1 << 1;
    PAINT_REPEATS = 1 << 2;
    PAINT_REFLECTS = 1 << 3;
    PAINT_RADIAL = 1 << 4;
    PAINT_CONE = 1 << 5;
    PAINT_SUBTRACTS_ROOT = 1 << 6;
    PAINT_SWEEP = 1 << 7;
    PAINT_BICUBIC = 1 << 8;

    /// What compositing must be able to do, beyond opaque colours. Each includes those before it.
    NEEDS_ALPHA = 1;
    NEEDS_PAINTS = 2;
    NEEDS_LAYERS = 3;
    NEEDS_BLEND_MODES = 4;
    /// Porter and Duff's operators, and stencils.
    NEEDS_OPERATORS = 5;

    CHANNEL_BITS = effects::CHANNEL_BITS;
    FORMAT_BYTES = 0;
    FORMAT_ALPHA = 1;
    FORMAT_COLOR = 2;
    OPERATION_WIDEN = 0;
    OPERATION_NARROW = 1;
    OPERATION_FLOOD = 2;
    OPERATION_STRAIGHTEN = 3;
    OPERATION_MATRIX = 4;
    OPERATION_TRANSFER = 5;
    OPERATION_PORTER_DUFF = 6;
    OPERATION_ARITHMETIC = 7;
    OPERATION_BLEND = 8;
    OPERATION_HALVE = 9;
    OPERATION_DOUBLE = 10;
    OPERATION_CONVOLVE = 11;
    OPERATION_EXTREME = 12;
    OPERATION_EXTEND = 13;
    OPERATION_DISPLACE = 14;
    OPERATION_NOISE = 15;
    OPERATION_LIGHT = 16;
}

/// An edge that is this many subpixels wide or high needs products of 64 bits.
pub(super) const LONG_EDGE: geometry::Subpixels = 1 << 24;

/// The most ops in a batch.
pub(super) const MOST_OPS: u32 = 8192;

/// A buffer, or a part of one, that stages can bind. Shaders know each by its name in capitals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binding {
    Batch,
    Ops,
    Runs,
    Paints,
    /// Each dispatch is shown one of them.
    Passes,
    Xs,
    Ys,
    Tiles,
    Bins,
    Nodes,
    Jobs,
    Coverage,
    Recounts,
    Steps,
    Busy,
    Samples,
    Pixels,
    Texels,
    Progress,
    /// The sizes of the dispatches that only the GPU knows.
    Workgroups,
}

impl Binding {
    /// The parts of the buffer that the host fills for each batch, in order.
    pub const INPUT: [Self; 7] =
        [Self::Batch, Self::Ops, Self::Runs, Self::Paints, Self::Passes, Self::Xs, Self::Ys];
    /// The parts of the buffer that lives for one batch. Those before `Nodes` must start as zeros.
    pub const SCRATCH: [Self; 8] = [
        Self::Tiles,
        Self::Bins,
        Self::Nodes,
        Self::Jobs,
        Self::Coverage,
        Self::Recounts,
        Self::Steps,
        Self::Busy,
    ];
    const WHOLE_BUFFERS: [Self; 5] =
        [Self::Samples, Self::Pixels, Self::Texels, Self::Progress, Self::Workgroups];
}

/// The shared constants, the bindings, the blend modes and the edge modes, in WGSL.
pub(super) fn declarations() -> String {
    let constants = CONSTANTS.iter().map(|&(name, value)| (name.to_owned(), value));
    let bindings = Binding::INPUT.into_iter().chain(Binding::SCRATCH).chain(Binding::WHOLE_BUFFERS);
    let bindings = bindings.map(|binding| (format!("{binding:?}"), binding as u32));
    let modes = BlendMode::ALL.iter().map(|&mode| (format!("blend-{mode}"), mode as u32));
    let edges = EdgeMode::ALL.iter().map(|&mode| (format!("edge-{mode}"), mode as u32));
    let declare = |(name, value): (String, u32)| {
        format!("const {} = {value}u;\n", name.to_ascii_uppercase().replace('-', "_"))
    };
    let terms =
        ARCTANGENT.iter().enumerate().map(|(index, &term)| (format!("arctangent-{index}"), term as u32));
    constants.chain(terms).chain(bindings).chain(modes).chain(edges).map(declare).collect()
}

/// Declares structs, and lists their layouts for the test.
macro_rules! shared_structs {
    ($($name:ident { $($field:ident: $type:ty),+ $(,)? })+) => {
        $(
            #[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
            #[repr(C)]
            pub(super) struct $name { $(pub $field: $type),+ }
        )+

        /// Each struct's name and size, and the name and offset of each field.
        #[cfg(test)]
        pub(super) const STRUCTS: &[(&str, usize, &[(&str, usize)])] = &[$((
            stringify!($name),
            size_of::<$name>(),
            &[$((stringify!($field), std::mem::offset_of!($name, $field))),+],
        )),+];
    };
}

shared_structs! {
    Batch {
        left: i32, top: i32, width: u32, height: u32,
        tile_columns: u32, tile_rows: u32, tile_bits: u32, pitch_bits: u32, tile_words: u32,
        op_count: u32, run_count: u32, row_count: u32,
        flags: u32, background: u32, sum_slot: u32, kernel_side: u32, kernel_total: u32,
        output_left: u32, output_top: u32, output_width: u32, output_height: u32, output_stride: u32,
        padding_0: u32, padding_1: u32,
    }
    Op {
        flags: u32, ink: u32, slot: u32, first_bin: i32,
        columns: i32, left: i32, top: i32, rows: i32, first_row: u32,
    }
    Run { first_vertex: u32, op_and_edges: u32, first_node: u32, nodes_per_edge: u32 }
    Plane { per_column: [u32; 2], per_row: [u32; 2], origin: [u32; 2] }
    Paint {
        base: Plane, u: Plane, v: Plane,
        flags: u32, opacity: u32, fraction_bits: u32, first_texel: u32, width: u32, height: u32,
    }
    Bin { head: u32, winding_step: i32 }
    Node { next: u32, edge: u32 }
    Job { head: u32, winding: i32, op_and_flags: u32, tile: u32 }
    Step { flags: u32, ink: u32, job_or_slot: u32, next: u32 }
    BusyTile { tile: u32, color: u32, head: u32 }
    Surface { visible: [i32; 4], origin: u32, width: u32, format: u32, is_black: u32 }
    Pass { output: Surface, first: Surface, second: Surface, numbers: [[i32; 4]; 10] }
    Progress { batches: u32, undone_tiles: u32 }
}

/// Of the shared constants whose names start so.
#[cfg(test)]
pub(super) fn largest_constant(prefix: &str) -> u32 {
    CONSTANTS.iter().filter(|(name, _)| name.starts_with(prefix)).map(|&(_, value)| value).max().unwrap()
}

/// The flag if it is wanted, or else none.
pub(super) fn flag_if(is_wanted: bool, flag: u32) -> u32 {
    if is_wanted { flag } else { 0 }
}
