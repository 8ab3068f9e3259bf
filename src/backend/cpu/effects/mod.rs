//! The operations of effects, sixteen pixels of one channel at a time. Threads share an image's rows.

mod blend;
mod color;
mod composite;
mod lanes;
mod lighting;
mod neighbours;
mod noise;
mod pyramid;
mod rows;

use fearless_simd::{Level, Simd, dispatch};

use super::out_of_line;
use crate::backend::memory::Readable;
use crate::display_list::effects::{Image, Operation, Reading};
use crate::support::workers::Workers;
pub(super) use rows::Spare;
use rows::{Row, Source};

/// In the units of [`Operation::work`]. Less is done before another thread has woken.
const WORK_WORTH_A_THREAD: u64 = 1 << 17;

/// One operation, on a rectangle.
pub(super) struct Computation<'a> {
    operation: &'a Operation,
    inputs: [Source<'a>; 2],
    output: Image,
}

impl<'a> Computation<'a> {
    pub fn new(
        operation: &'a Operation,
        inputs: &[Reading; 2],
        memory: Readable<'a>,
        output: &Image,
    ) -> Self {
        let inputs = inputs.map(|reading| Source::new(reading, memory.words(&reading.image)));
        Self { operation, inputs, output: *output }
    }

    /// Fills `words`, which are the output's.
    pub fn run(&self, words: &mut [u32], spares: &mut Vec<Spare>, workers: &Workers, level: Level) {
        let (rect, words_per_row) = (self.output.rect, rows::words_per_row(&self.output));
        let height = WORK_WORTH_A_THREAD.div_ceil(self.operation.work() * rect.width() as u64) as usize;
        let strips = words[..words_per_row * rect.height()].chunks_mut(words_per_row * height);
        spares.resize_with(workers.count(), Spare::default);
        workers.for_each(
            spares,
            strips.zip((rect.top..rect.bottom).step_by(height)),
            |spare, (words, top)| {
                for (words, y) in words.chunks_mut(words_per_row).zip(top..) {
                    let mut row = Row::new(&self.output, y, words);
                    dispatch!(level, simd => self.fill_row(simd, spare, &mut row));
                }
            },
        );
    }

    #[inline(always)]
    fn fill_row<S: Simd>(&self, simd: S, spare: &mut Spare, row: &mut Row) {
        let (inputs, first) = (&self.inputs, &self.inputs[0]);
        match self.operation {
            Operation::Widen => out_of_line!(simd, color::widen(simd, first, row)),
            Operation::Narrow => out_of_line!(simd, color::narrow(simd, first, spare, row)),
            Operation::Flood(color) => color::flood(color, row),
            Operation::Straighten => out_of_line!(simd, color::straighten(simd, first, spare, row)),
            Operation::Matrix(sums) => out_of_line!(simd, color::matrix(simd, sums, first, spare, row)),
            Operation::Transfer(tables) => {
                out_of_line!(simd, color::transfer(simd, tables, first, spare, row))
            }
            Operation::PorterDuff(factors) => {
                out_of_line!(simd, composite::porter_duff(simd, *factors, inputs, spare, row));
            }
            Operation::Arithmetic(sum) => {
                out_of_line!(simd, composite::arithmetic(simd, sum, inputs, spare, row))
            }
            Operation::Blend(mode) => out_of_line!(simd, blend::blend(simd, *mode, inputs, spare, row)),
            Operation::Halve(axis) => out_of_line!(simd, pyramid::halve(simd, *axis, first, spare, row)),
            Operation::Double(axis) => out_of_line!(simd, pyramid::double(simd, *axis, first, spare, row)),
            Operation::Convolve(convolution) => {
                out_of_line!(simd, neighbours::convolve(simd, convolution, first, spare, row));
            }
            Operation::Extreme { axis, distance, is_greater } => {
                let step = axis.vector(*distance);
                out_of_line!(simd, neighbours::extreme(simd, step, *is_greater, first, spare, row));
            }
            Operation::Extend { rect, modes } => neighbours::extend(*rect, *modes, first, spare, row),
            Operation::Displace { scale, channels } => {
                out_of_line!(simd, neighbours::displace(simd, *scale, *channels, inputs, spare, row));
            }
            Operation::Noise(octaves) => out_of_line!(simd, noise::noise(simd, octaves, row)),
            Operation::Light(lighting) => {
                out_of_line!(simd, lighting::light(simd, lighting, first, spare, row))
            }
        }
    }
}
