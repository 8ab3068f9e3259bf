//! Comparing back ends strip by strip, so that an image of any size fits in memory.

use isopix::diagnostics::difference::{Difference, diff_image};
use isopix::{Backend, PixelHash, PixelHasher, Pixmap, RenderOptions, Renderer, Result, Scene};

/// Enough for most images to be one strip, and their diff image whole.
const STRIP_PIXELS: u32 = 1 << 24;

type Render = dyn FnMut(&Scene, &RenderOptions) -> Result<Pixmap>;

pub struct Contender {
    backend: Backend,
    render: Box<Render>,
}

impl Contender {
    pub fn new(backend: Backend, mut renderer: Renderer) -> Self {
        Self { backend, render: Box::new(move |scene, options| renderer.render(scene, options)) }
    }

    /// A faulty GPU.
    #[cfg(test)]
    pub fn always_drawing(scene: Scene) -> Self {
        Self {
            backend: Backend::Gpu,
            render: Box::new(move |_, options| Renderer::cpu().render(&scene, options)),
        }
    }
}

pub struct Comparison {
    pub hashes: Vec<(Backend, PixelHash)>,
    pub mismatches: Vec<Mismatch>,
}

/// The first strip in which a back end is wrong.
pub struct Mismatch {
    pub backend: Backend,
    pub difference: Difference,
    /// The row of the output at which `image` starts.
    pub top: u32,
    pub image: Pixmap,
}

/// The first contender is the judge. `origin` is the corner of the options' region.
pub fn compare(
    scene: &Scene,
    options: &RenderOptions,
    origin: [u32; 2],
    contenders: &mut [Contender],
) -> Result<Comparison> {
    let (width, height) = options.output_size(scene)?;
    let rows = STRIP_PIXELS / width;
    let mut hashers = vec![PixelHasher::new(width, height); contenders.len()];
    let mut mismatches: Vec<Mismatch> = Vec::new();
    for top in (0..height).step_by(rows as usize) {
        let strip = options.clone().region(origin[0], origin[1] + top, width, rows.min(height - top));
        let mut expected = None;
        for (Contender { backend, render }, hasher) in contenders.iter_mut().zip(&mut hashers) {
            let actual = render(scene, &strip)?;
            hasher.update(&actual);
            let Some(expected) = &expected else {
                expected = Some(actual);
                continue;
            };
            if mismatches.iter().all(|known| known.backend != *backend)
                && let Some(mut difference) = Difference::between(expected, &actual)
            {
                difference.first[1] += top;
                mismatches.push(Mismatch {
                    backend: *backend,
                    difference,
                    top,
                    image: diff_image(expected, &actual),
                });
            }
        }
    }
    let hashes = contenders.iter().zip(hashers).map(|(one, hasher)| (one.backend, hasher.finish())).collect();
    Ok(Comparison { hashes, mismatches })
}

#[cfg(test)]
mod tests {
    use isopix::{Color, kurbo::Rect};

    use super::*;

    #[test]
    fn a_difference_in_a_later_strip_is_placed_in_the_whole_image() {
        let blank = Scene::new(1 << 20, 18);
        let mut stained = blank.clone();
        stained.fill(&Rect::new(5.0, 17.0, 9.0, 18.0), Color::BLACK);
        let mut contenders =
            [Contender::new(Backend::Cpu, Renderer::cpu()), Contender::always_drawing(stained)];
        let Comparison { hashes, mismatches } =
            compare(&blank, &RenderOptions::new(), [0, 0], &mut contenders).unwrap();
        assert_eq!(hashes[0].1, Pixmap::new(1 << 20, 18).pixel_hash());
        assert_ne!(hashes[0].1, hashes[1].1);
        let message = "first at pixel (5, 17), which is [0, 0, 0, 255] and not [0, 0, 0, 0]";
        assert_eq!((mismatches[0].top, mismatches[0].difference.to_string().as_str()), (16, message));
    }
}
