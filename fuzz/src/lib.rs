//! What the fuzz targets share.

use isopix::format::{Document, Fonts, LoadOptions};
use isopix::kurbo::Affine;
use isopix::{Limits, RenderOptions, Renderer, Scene};

/// The side of the canvas that files are drawn on.
const SIDE: u32 = 48;
const EXTREMES: &str = "0 -1 1e-44 1e-30 1e-7 0.001 1024 65536 1048576 1e9 -1e9 2147483647 -2147483648 \
                        4294967295 1e19 1e30 3e38 -3e38 1e300";

/// Low enough that whatever keeps within them is quick, so that a slow input is a finding.
pub fn limits() -> Limits {
    let mut limits = Limits::default();
    limits.pixels = 1 << 16;
    limits.segments = 1 << 16;
    limits.image_pixels = 1 << 16;
    limits.effect_work = 16;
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

/// Half the time, puts an extreme in place of one number. That keeps the file well-formed, which
/// changes to single bytes seldom do.
pub fn mutate(bytes: &mut [u8], length: usize, room: usize, seed: u32) -> usize {
    let is_in_number = |at: usize| bytes[at].is_ascii_digit() || b".-".contains(&bytes[at]);
    let starts: Vec<usize> =
        (1..length).filter(|&at| is_in_number(at) && b"\" ,([".contains(&bytes[at - 1])).collect();
    let extremes: Vec<&str> = EXTREMES.split_whitespace().collect();
    let extreme = extremes[(seed >> 1) as usize % extremes.len()].as_bytes();
    if seed.is_multiple_of(2) || starts.is_empty() || length + extreme.len() > room {
        return libfuzzer_sys::fuzzer_mutate(bytes, length, room);
    }
    let start = starts[(seed >> 12) as usize % starts.len()];
    let end = (start..length).find(|&at| !is_in_number(at) && bytes[at] != b'e').unwrap_or(length);
    bytes.copy_within(end..length, start + extreme.len());
    bytes[start..][..extreme.len()].copy_from_slice(extreme);
    start + extreme.len() + length - end
}
