//! What the fuzz targets share.

use isopix::format::{Document, Fonts, LoadOptions};
use isopix::kurbo::Affine;
use isopix::{Limits, RenderOptions, Renderer, Scene};

/// The side of the canvas that files are drawn on.
const SIDE: u32 = 48;

/// Low enough that whatever keeps within them is quick, so that a slow input is a finding.
pub fn limits() -> Limits {
    let mut limits = Limits::default();
    limits.pixels = 1 << 16;
    limits.segments = 1 << 16;
    limits.image_pixels = 1 << 16;
    limits.file_bytes = 1 << 20;
    limits
}

/// Any file must be refused or drawn, and drawn alike by both back ends.
pub fn load_and_draw(bytes: &[u8]) {
    thread_local! {
        static OPTIONS: LoadOptions = LoadOptions::new().limits(limits()).fonts(Fonts::new());
    }
    let Ok(document) = OPTIONS.with(|options| Document::from_bytes(bytes, options)) else { return };
    let scale = (f64::from(SIDE) / document.size().max_side()).min(1.0);
    assert_parity(document.scene(), RenderOptions::new().size(SIDE, SIDE).transform(Affine::scale(scale)));
}

/// The CPU path gives the reference's bytes, or its error.
pub fn assert_parity(scene: &Scene, options: RenderOptions) {
    let options = options.limits(limits());
    let [expected, actual] = [Renderer::reference(), Renderer::cpu().threads(1)]
        .map(|mut renderer| renderer.render(scene, &options).map_err(|error| error.to_string()));
    assert_eq!(expected, actual, "the back ends differ under {options:?}");
}
