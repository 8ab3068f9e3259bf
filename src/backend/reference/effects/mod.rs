//! The operations of effects, a pixel at a time, as `docs/pixels.md` gives them.

mod blend;
mod color;
mod composite;
mod lighting;
mod neighbours;
mod noise;
mod pyramid;

use crate::backend::memory::Readable;
use crate::display_list::effects::{Format, Image, ONE, Operation, Reading, WeightedSum};

/// Red, green, blue and alpha, from 0 to [`ONE`], or to 255 in an image of bytes.
type Pixel = [i32; 4];

/// An input of an operation.
struct Source<'a> {
    reading: Reading,
    words: &'a [u32],
}

/// Fills `words`, which are the output's.
pub(super) fn compute(
    operation: &Operation,
    inputs: &[Reading; 2],
    memory: Readable,
    output: &Image,
    words: &mut [u32],
) {
    let [first, second] = inputs.map(|reading| Source { reading, words: memory.words(&reading.image) });
    for y in output.rect.top..output.rect.bottom {
        for x in output.rect.left..output.rect.right {
            let [r, g, b, a] = pixel(operation, &first, &second, x, y).map(|channel| channel as u32);
            let index = index_in(output, x, y);
            match output.format {
                Format::Bytes => words[index] = u32::from_ne_bytes([r, g, b, a].map(|channel| channel as u8)),
                Format::Alpha => words[index] = a,
                Format::Color => words[2 * index..][..2].copy_from_slice(&[r | g << 16, b | a << 16]),
            }
        }
    }
}

fn pixel(operation: &Operation, first: &Source, second: &Source, x: i32, y: i32) -> Pixel {
    match operation {
        Operation::Widen => color::widen(first.at(x, y)),
        Operation::Narrow => color::narrow(first.at(x, y)),
        Operation::Flood(color) => *color,
        Operation::Straighten => straight(first.at(x, y)),
        Operation::Matrix(rows) => color::matrix(rows, first.at(x, y)),
        Operation::Transfer(tables) => color::transfer(tables, first.at(x, y)),
        Operation::PorterDuff(factors) => composite::porter_duff(*factors, first.at(x, y), second.at(x, y)),
        Operation::Arithmetic(sum) => composite::arithmetic(sum, first.at(x, y), second.at(x, y)),
        Operation::Blend(mode) => blend::blend(*mode, first.at(x, y), second.at(x, y)),
        Operation::Halve(axis) => pyramid::halve(first, *axis, x, y),
        Operation::Double(axis) => pyramid::double(first, *axis, x, y),
        Operation::Convolve(convolution) => neighbours::convolve(convolution, first, x, y),
        Operation::Extreme { axis, distance, is_greater } => {
            neighbours::extreme(first, axis.vector(*distance), *is_greater, x, y)
        }
        Operation::Extend { rect, modes } => neighbours::extend(first, *rect, *modes, x, y),
        Operation::Displace { scale, channels } => {
            neighbours::displace(first, second.at(x, y), *scale, *channels, x, y)
        }
        Operation::Noise(octaves) => noise::noise(octaves, x, y),
        Operation::Light(lighting) => lighting::light(lighting, first, x, y),
    }
}

fn index_in(image: &Image, x: i32, y: i32) -> usize {
    (y - image.rect.top) as usize * image.rect.width() + (x - image.rect.left) as usize
}

impl Source<'_> {
    fn at(&self, x: i32, y: i32) -> Pixel {
        let Reading { image, visible, is_black } = &self.reading;
        if !visible.contains(x, y) {
            return [0; 4];
        }
        let index = index_in(image, x, y);
        let [r, g, b, a] = match image.format {
            Format::Bytes => self.words[index].to_ne_bytes().map(u32::from),
            Format::Alpha => [0, 0, 0, self.words[index]],
            Format::Color => {
                let (low, high) = (self.words[2 * index], self.words[2 * index + 1]);
                [low & 0xffff, low >> 16, high & 0xffff, high >> 16]
            }
        };
        if *is_black { [0, 0, 0, a as i32] } else { [r as i32, g as i32, b as i32, a as i32] }
    }
}

/// The product of two fractions of [`ONE`]. Halves round up.
fn mul(a: i32, b: i32) -> i32 {
    (a * b + ONE / 2).div_euclid(ONE)
}

/// `part / whole` as a fraction of [`ONE`], and no more than that.
fn ratio(part: i32, whole: i32) -> i32 {
    if part >= whole { ONE } else { (part * ONE + whole / 2) / whole }
}

fn straight([r, g, b, a]: Pixel) -> Pixel {
    [ratio(r, a.max(1)), ratio(g, a.max(1)), ratio(b, a.max(1)), a]
}

fn premultiplied([r, g, b, a]: Pixel) -> Pixel {
    [mul(r, a), mul(g, a), mul(b, a), a]
}

/// No channel of a premultiplied colour may be above its alpha.
fn within_alpha(pixel: Pixel) -> Pixel {
    pixel.map(|channel| channel.min(pixel[3]))
}

fn weigh(sum: &WeightedSum, values: impl IntoIterator<Item = i32>) -> i32 {
    let total: i32 = sum.weights.iter().zip(values).map(|(weight, value)| weight * value).sum();
    ((total + sum.bias) >> sum.fraction_bits).clamp(0, ONE)
}
