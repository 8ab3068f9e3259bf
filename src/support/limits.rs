//! Bounds on the work that one input can cause.

use crate::{Error, Result};

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The canvas's width or height, which is fixed at [`Limits::SIDE`].
    Side,
    /// [`Limits::pixels`].
    Pixels,
    /// [`Limits::segments`].
    Segments,
    /// [`Limits::layer_depth`].
    LayerDepth,
    /// [`Limits::image_pixels`].
    ImagePixels,
    /// [`Limits::file_bytes`].
    FileBytes,
    /// SVG elements and references inside one another, which is fixed at [`Limits::SVG_DEPTH`].
    SvgDepth,
    /// Elements in an SVG, which is fixed at [`Limits::SVG_ELEMENTS`].
    SvgElements,
    /// Characters in one SVG `<text>`, which is fixed at [`Limits::SVG_TEXT`].
    SvgText,
    /// The work of matching an SVG's CSS, which is fixed at [`Limits::SVG_SELECTOR_STEPS`].
    SvgSelectorSteps,
    /// Edges of one `nonzero` path that cross a row the same way, in `area` mode. It is fixed at 2²⁰ − 2.
    AreaWindings,
    /// The work of laying out one HTML label of an SVG, which is fixed at [`Limits::SVG_LABEL_STEPS`].
    SvgLabelSteps,
    /// [`Limits::effect_work`].
    EffectWork,
    /// The steps in the plans of a frame's effects, which is fixed at [`Limits::EFFECT_STEPS`].
    EffectSteps,
    /// The weights of one convolution, which is fixed at [`Limits::KERNEL_WEIGHTS`].
    KernelWeights,
    /// [`Limits::draw_work`].
    DrawWork,
    /// The pixels that wait on the stack of a `stack` fill, which is fixed at [`Limits::FILL_STACK`].
    FillStack,
    /// Parts in one CSS selector, which is fixed at [`Limits::SVG_SELECTOR_PARTS`].
    SvgSelectorParts,
    /// Bytes in one CSS selector, which is fixed at [`Limits::SVG_SELECTOR_BYTES`].
    SvgSelectorBytes,
}

impl Limit {
    pub(crate) fn unit(self) -> &'static str {
        match self {
            Self::Side => "pixels a side",
            Self::Pixels => "pixels",
            Self::Segments => "segments",
            Self::LayerDepth | Self::SvgDepth => "levels of nesting",
            Self::SvgElements => "elements",
            Self::SvgText => "characters",
            Self::SvgSelectorSteps | Self::SvgLabelSteps | Self::EffectSteps => "steps",
            Self::EffectWork => "reads for each pixel",
            Self::KernelWeights => "weights",
            Self::DrawWork => "steps of drawing",
            Self::FillStack => "pixels on a fill's stack",
            Self::ImagePixels => "pixels of images and pattern tiles",
            Self::FileBytes => "bytes",
            Self::SvgSelectorParts => "parts in a selector",
            Self::SvgSelectorBytes => "bytes in a selector, with each & expanded",
            Self::AreaWindings => "windings in area mode",
        }
    }

    pub(crate) fn remedy(self) -> &'static str {
        match self {
            Self::Side => "render it smaller",
            Self::Pixels => "render it smaller or by regions, or raise the limit (--max-pixels)",
            Self::Segments => "use fewer or longer dashes and curves, or raise the limit (--max-segments)",
            Self::LayerDepth => "flatten the nesting, or raise the limit (--max-layer-depth)",
            Self::ImagePixels => "use smaller ones, or raise the limit (--max-image-pixels)",
            Self::FileBytes => "split the file, or raise the limit (--max-file-bytes)",
            Self::SvgDepth => "flatten the nesting",
            Self::SvgElements => "merge shapes into paths, or split the file",
            Self::SvgText => "split it into several <text> elements",
            Self::SvgLabelSteps => "nest fewer boxes in it",
            Self::SvgSelectorSteps | Self::SvgSelectorParts | Self::SvgSelectorBytes => {
                "use shorter selectors, such as a class"
            }
            Self::AreaWindings => "split the path, or use an ssaa mode",
            Self::EffectWork => "use fewer or smaller effects, or raise the limit (--max-effect-work)",
            Self::EffectSteps => "put one effect on a group in place of one on each shape",
            Self::KernelWeights => "use a smaller kernel, or a blur",
            Self::DrawWork => {
                "use fewer or smaller shapes over one another, or raise the limit (--max-draw-work)"
            }
            Self::FillStack => "use the scanline algorithm, which fills the same pixels",
        }
    }

    /// Fails if `value` is over `allowed`. `found` describes what has that value.
    pub(crate) fn check(self, value: u64, allowed: u64, found: impl FnOnce() -> String) -> Result<()> {
        if value <= allowed {
            Ok(())
        } else {
            Err(Error::LimitExceeded { limit: self, found: found(), allowed })
        }
    }
}

/// The largest input that is accepted. The defaults are far above real use; lower them for files
/// that you do not trust.
///
/// ```
/// let mut limits = isopix::Limits::default();
/// limits.pixels = 4096 * 4096;
/// let options = isopix::RenderOptions::new().limits(limits);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Pixels in the output. The default is 2³².
    pub pixels: u64,
    /// Straight segments in a frame, after flattening, stroking and dashing. The default is 2²⁵.
    pub segments: u64,
    /// Layers and masks inside one another. The default is 4,096.
    pub layer_depth: u64,
    /// Pixels in a file's images together, and in a frame's pattern tiles together. The default is 2²⁸.
    pub image_pixels: u64,
    /// Bytes in a file, after decompression. The default is 2³⁰.
    pub file_bytes: u64,
    /// The pixels that a frame's effects read, for each pixel of the output. An output of under 2²⁰
    /// pixels counts as that many. A blur of the whole output takes about 40. The default is 2¹³.
    pub effect_work: u64,
    /// The steps that drawing is estimated to take. A step is about the work of blending one translucent
    /// pixel. An output of over 2²⁰ pixels is judged as if it were scaled down to that many. The default is 2³³.
    pub draw_work: u64,
}

impl Limits {
    /// The greatest width or height of a canvas, in pixels.
    pub const SIDE: u32 = 1 << 20;
    /// The deepest that an SVG's elements, and the references between them, may be nested.
    pub const SVG_DEPTH: u32 = 1024;
    /// The most elements in an SVG, with a copy for each `<use>`. With copies of markers, clips and
    /// masks as well, it may come to four times as many.
    pub const SVG_ELEMENTS: u32 = 1_000_000;
    /// The most characters in one `<text>` element.
    pub const SVG_TEXT: u32 = 1 << 16;
    /// The most steps, such as from an element to its parent, in matching and applying an SVG's CSS.
    pub const SVG_SELECTOR_STEPS: u32 = 1 << 27;
    /// The most parts in a CSS selector, with those of the selectors that it is nested in.
    pub const SVG_SELECTOR_PARTS: u32 = 2048;
    /// The most bytes in a CSS selector, with a copy of its parent's for each `&`.
    pub const SVG_SELECTOR_BYTES: u32 = 1 << 24;
    /// The most steps, such as placing one character, in laying out the HTML of one `<foreignObject>`.
    pub const SVG_LABEL_STEPS: u32 = 1 << 22;
    /// The most steps in the plans of a frame's effects. A drop shadow takes about 40.
    pub const EFFECT_STEPS: u32 = 1 << 21;
    /// The most weights in the kernel of a convolution.
    pub const KERNEL_WEIGHTS: u32 = 4096;
    /// The most pixels that wait on the stack of a scene's `stack` fill. Each takes eight bytes.
    pub const FILL_STACK: u32 = 1 << 26;

    /// Checks a canvas, and the part of it that is to be rendered.
    pub(crate) fn check_canvas(&self, canvas: [u32; 2], rendered: [u32; 2]) -> Result<()> {
        let describe = |[width, height]: [u32; 2]| move || format!("an image of {width}×{height} pixels");
        if canvas.contains(&0) || rendered.contains(&0) {
            return Err(Error::InvalidOptions(format!("{} is empty", describe(rendered)())));
        }
        Limit::Side.check(canvas[0].max(canvas[1]).into(), Self::SIDE.into(), describe(canvas))?;
        Limit::Pixels.check(u64::from(rendered[0]) * u64::from(rendered[1]), self.pixels, describe(rendered))
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            pixels: 1 << 32,
            segments: 1 << 25,
            layer_depth: 4096,
            image_pixels: 1 << 28,
            file_bytes: 1 << 30,
            effect_work: 1 << 13,
            draw_work: 1 << 33,
        }
    }
}
