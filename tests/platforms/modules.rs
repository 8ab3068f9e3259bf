// Included by both roots. The random scenes are those of the parity tests, which expect these paths.

mod cases;
#[path = "../render/random.rs"]
mod random;

#[path = "../render/effects"]
mod effects {
    pub mod random;
}

mod text {
    use std::sync::LazyLock;

    use isopix::text::Font;

    pub static FONT: LazyLock<Font> = LazyLock::new(|| Font::from_bytes(epaint_default_fonts::UBUNTU_LIGHT).unwrap());
}
