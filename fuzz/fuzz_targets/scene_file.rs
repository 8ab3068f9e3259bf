//! No scene file makes the parser, the classic algorithms or the renderers panic, hang or disagree.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.trim_ascii_start().starts_with(b"{") {
        isopix_fuzz::load_and_draw(bytes);
    }
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], length: usize, room: usize, seed: u32| {
    isopix_fuzz::mutate(bytes, length, room, seed)
});
