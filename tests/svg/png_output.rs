//! The PNG writer, read back by another's decoder.

use std::io::Read;

use isopix::kurbo::Rect;
use isopix::{Color, ImagePaint, Pixmap, RenderOptions, Renderer, Scene};

/// Flat above and noise below, so that both row filters are used, with every alpha.
fn test_card(width: u32, height: u32) -> Pixmap {
    let mut random = fastrand::Rng::with_seed(7);
    Pixmap::from_fn(width, height, |x, y| {
        if y < height / 2 {
            Color::rgba(200, 100, 7, (x / 9 + y) as u8)
        } else {
            random.u32(..).to_le_bytes().into()
        }
    })
}

#[test]
fn every_shape_of_image_decodes_to_its_straight_pixels() {
    for (width, height) in [(1, 1), (1, 300), (17, 3), (1000, 300), (140_000, 3)] {
        let card = test_card(width, height);
        let decoded = image::load_from_memory(&card.encode_png().unwrap()).unwrap().into_rgba8();
        assert!(decoded == card.to_image(), "{width}×{height}");
    }
    assert!(Pixmap::new(0, 3).encode_png().is_err());
}

/// PNG decoders pass over a wrong Adler-32, and a missing last block; zlib's own do not.
#[test]
fn the_pieces_make_one_valid_zlib_stream() {
    let png = test_card(1000, 300).encode_png().unwrap();
    let (mut rest, mut stream) = (&png[8..], Vec::new());
    while let Some((length, chunk)) = rest.split_first_chunk() {
        let end = 4 + u32::from_be_bytes(*length) as usize;
        stream.extend(chunk[..end].strip_prefix(b"IDAT").unwrap_or_default());
        rest = &chunk[end + 4..];
    }
    assert_eq!(flate2::read::ZlibDecoder::new(&stream[..]).read_to_end(&mut Vec::new()).unwrap(), 300 * 4001);
}

#[test]
fn a_streamed_file_has_the_same_bytes_on_any_number_of_threads() {
    let mut scene = Scene::new(2100, 300);
    scene.fill(&Rect::new(0.0, 0.0, 2100.0, 300.0), ImagePaint::new(test_card(300, 300)));
    let expected = scene.render().unwrap().encode_png().unwrap();
    for threads in [1, 2, 5] {
        let mut streamed = Vec::new();
        Renderer::cpu().threads(threads).write_png(&scene, &RenderOptions::new(), &mut streamed).unwrap();
        assert!(streamed == expected, "{threads} threads");
    }
}
