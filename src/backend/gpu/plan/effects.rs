//! Turning the operations of a schedule into passes, and those into batches.

use super::batch::{BatchPlan, Emit, PassPlan};
use super::input::BatchInput;
use super::textures::Atlas;
use crate::Result;
use crate::backend::gpu::layout::*;
use crate::display_list::DisplayList;
use crate::display_list::effects::{Format, Image, Line, Operation, Reading, Table, WeightedSum};
use crate::geometry::PixelRect;

/// In the units of [`Operation::work`]. It keeps a submission short.
const MOST_WORK: u64 = 1 << 28;
/// They fit the input buffer of the smallest budget.
const MOST_PASSES: usize = 128;
/// A pass is within the workgroups of a dispatch, and one row of the largest kernel within [`MOST_WORK`].
const LONGEST_SIDE: usize = 1 << 15;

/// Gathers passes until a batch is full, or something must be drawn.
#[derive(Default)]
pub(super) struct Passes {
    plans: Vec<PassPlan>,
    passes: Vec<Pass>,
    work: u64,
}

impl Passes {
    /// The passes of one task, each with its work.
    pub fn of_step(
        atlas: &Atlas,
        operation: &Operation,
        inputs: &[Reading; 2],
        output: &Image,
    ) -> impl Iterator<Item = (PassPlan, Pass, u64)> + use<> {
        let (code, given) = numbers(operation, |table| atlas.first_word_of(table));
        let mut numbers = Pass::default().numbers;
        numbers[..given.len()].copy_from_slice(&given);
        let [first, second] = inputs.map(|reading| surface(atlas, reading));
        let (work, whole) =
            (operation.work(), surface(atlas, Reading { image: *output, ..Reading::default() }));
        let rows = (MOST_WORK / (work * output.rect.width().min(LONGEST_SIDE) as u64)) as usize;
        let bands =
            output.rect.columns(LONGEST_SIDE).flat_map(move |part| part.strips(rows.min(LONGEST_SIDE)));
        bands.map(move |band| {
            let size = [band.width() as u32, band.height() as u32];
            let pass = Pass { output: Surface { visible: sides(band), ..whole }, first, second, numbers };
            (PassPlan { operation: code, size }, pass, work * u64::from(size[0]) * u64::from(size[1]))
        })
    }

    pub fn has_room(&self, work: u64) -> bool {
        self.passes.len() < MOST_PASSES && self.work + work <= MOST_WORK
    }

    pub fn add(&mut self, plan: PassPlan, pass: Pass, work: u64) {
        self.plans.push(plan);
        self.passes.push(pass);
        self.work += work;
    }

    /// Sends those that it has, if any.
    pub fn send(&mut self, list: &DisplayList, input: &mut BatchInput, emit: Emit) -> Result<()> {
        let Self { plans, passes, .. } = std::mem::take(self);
        if plans.is_empty() {
            return Ok(());
        }
        input.clear();
        input.passes = passes;
        emit(&BatchPlan::of_passes(plans, input), input, list)
    }
}

fn sides(rect: PixelRect) -> [i32; 4] {
    [rect.left, rect.top, rect.right, rect.bottom]
}

/// Here an image's rows have nothing between them.
fn surface(atlas: &Atlas, Reading { image, visible, is_black }: Reading) -> Surface {
    let (format, words) = match image.format {
        Format::Bytes => (FORMAT_BYTES, 1),
        Format::Alpha => (FORMAT_ALPHA, 1),
        Format::Color => (FORMAT_COLOR, 2),
    };
    let width = image.rect.width() as i64;
    let corner = words * (i64::from(image.rect.top) * width + i64::from(image.rect.left));
    let origin = (atlas.place_of(&image).first_texel as i64 - corner) as u32;
    Surface { visible: sides(visible), origin, width: width as u32, format, is_black: is_black.into() }
}

/// An operation's code and numbers. A table is given by its first word.
fn numbers(operation: &Operation, word_of: impl Fn(&Table) -> i32) -> (u32, Vec<[i32; 4]>) {
    let pair = |[x, y]: [i32; 2], [z, w]: [i32; 2]| [x, y, z, w];
    let line = |Line { origin, step }: Line| [origin, origin >> 32, step, step >> 32].map(|word| word as i32);
    match operation {
        Operation::Widen => (OPERATION_WIDEN, Vec::new()),
        Operation::Narrow => (OPERATION_NARROW, Vec::new()),
        Operation::Flood(color) => (OPERATION_FLOOD, vec![*color]),
        Operation::Straighten => (OPERATION_STRAIGHTEN, Vec::new()),
        Operation::Matrix(rows) => (OPERATION_MATRIX, columns(&rows[..])),
        Operation::Transfer(tables) => {
            let words = tables.each_ref().map(|table| table.as_ref().map_or(0, &word_of));
            let steps =
                tables.each_ref().map(|table| table.as_ref().map_or(0, |table| table.len() as i32 - 1));
            (OPERATION_TRANSFER, vec![words, steps])
        }
        Operation::PorterDuff([source, backdrop]) => {
            (OPERATION_PORTER_DUFF, vec![[source.base, source.per_alpha, backdrop.base, backdrop.per_alpha]])
        }
        Operation::Arithmetic(WeightedSum { weights, bias, fraction_bits }) => (
            OPERATION_ARITHMETIC,
            vec![[weights[0], weights[1], weights[2], 0], [*bias, *fraction_bits as i32, 0, 0]],
        ),
        Operation::Blend(mode) => (OPERATION_BLEND, vec![[*mode as i32; 4]]),
        Operation::Halve(axis) => (OPERATION_HALVE, vec![pair(axis.vector(1), [0; 2])]),
        Operation::Double(axis) => (OPERATION_DOUBLE, vec![pair(axis.vector(1), [0; 2])]),
        Operation::Convolve(convolution) => {
            let WeightedSum { weights, bias, fraction_bits } = &convolution.sum;
            let settings =
                [*bias, *fraction_bits as i32, word_of(weights), convolution.preserves_alpha.into()];
            (OPERATION_CONVOLVE, vec![sides(convolution.taps), settings])
        }
        Operation::Extreme { axis, distance, is_greater } => {
            (OPERATION_EXTREME, vec![pair(axis.vector(*distance), [(*is_greater).into(), 0])])
        }
        Operation::Extend { rect, modes } => {
            (OPERATION_EXTEND, vec![sides(*rect), pair(modes.map(|mode| mode as i32), [0; 2])])
        }
        Operation::Displace { scale, channels } => {
            (OPERATION_DISPLACE, vec![pair(*scale, channels.map(|channel| channel as i32))])
        }
        Operation::Noise(octaves) => {
            let stitch = pair(octaves.stitch_end, octaves.stitch_period);
            let settings = [octaves.count as i32, octaves.is_fractal.into(), word_of(&octaves.lattice), 0];
            (OPERATION_NOISE, vec![line(octaves.place[0]), line(octaves.place[1]), stitch, settings])
        }
        Operation::Light(light) => {
            let ([x, y, z], beam) = (light.normal, light.beam.as_ref());
            let strengths = beam.map_or(0, |(_, strengths)| word_of(strengths));
            let own = [
                line(light.to_light[0]),
                line(light.to_light[1]),
                [x, y, z, light.is_specular.into()],
                [light.light_height, light.surface_height, word_of(&light.reflection), strengths],
                beam.map_or([0; 4], |&([x, y, z], _)| [x, y, z, 1]),
            ];
            (OPERATION_LIGHT, [&own[..], &columns(&light.gains)].concat())
        }
    }
}

/// A sum in each lane: a vector for each weight, then the biases and the fraction bits.
fn columns(sums: &[WeightedSum]) -> Vec<[i32; 4]> {
    let across =
        |part: &dyn Fn(&WeightedSum) -> i32| std::array::from_fn(|lane| sums.get(lane).map_or(0, part));
    let weights = (0..sums[0].weights.len()).map(|index| across(&|sum| sum.weights[index]));
    weights.chain([across(&|sum| sum.bias), across(&|sum| sum.fraction_bits as i32)]).collect()
}
