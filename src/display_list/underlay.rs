//! Putting pixels that the caller already has under a list.

use fearless_simd::Level;
use kurbo::Affine;

use super::shader::Slope;
use super::{Chunk, DisplayList, Fill, ImageLookup, Ink, Lookup, Op, OpKind, Shader, Texture};
use crate::geometry::{OutlineWriter, PixelRect, SegmentBudget};
use crate::{FillRule, ImageQuality, Spread};

impl DisplayList {
    /// Makes the samples of a rectangle start as a texture's pixels, with the background over them.
    /// It becomes the list's last texture.
    pub fn lay_over(&mut self, texture: Texture, rect: PixelRect, level: Level) {
        let (mut chunk, budget) = (Chunk::default(), SegmentBudget::new(u64::MAX));
        let mut scratch = Default::default();
        let mut writer = OutlineWriter::new(&mut chunk.outlines, &mut scratch, self.canvas, &budget, level);
        let added = writer.add_polygon(&rect.corners(), Affine::IDENTITY);
        assert!(added.is_ok(), "a rectangle of the canvas is finite and within the budget");
        let (runs, _) = writer.finish_shape();

        let to_texels = Affine::translate((-f64::from(rect.left), -f64::from(rect.top))).then_scale(256.0);
        let [u, v] = Slope::axes(to_texels, rect).map(Slope::to_plane);
        let lookup = Lookup::Image(ImageLookup { u, v, quality: ImageQuality::Nearest, spread: Spread::Pad });
        let (underlay, background) =
            (Ink::Shader(self.shaders.len() as u32), std::mem::take(&mut self.background));
        let inks = [(underlay, false), (Ink::Solid(background), background[3] == 255)];
        let fills = inks.into_iter().take(1 + usize::from(background[3] > 0)).map(|(ink, opaque)| {
            let (chunk, runs) = (self.chunks.len() as u32, runs.clone());
            let fill = Fill { chunk, runs, rule: FillRule::NonZero, hard_edged: true, opaque, ink };
            Op { bounds: rect, kind: OpKind::Fill(fill) }
        });
        self.ops.splice(..0, fills);
        self.shaders.push(Shader { texture: self.textures.len() as u32, opacity: 255, lookup });
        self.textures.push(texture);
        self.chunks.push(chunk);
    }
}
