//! Pixmaps from and into bytes and PNG files.

use std::io::Cursor;

use image::{ColorType, DynamicImage, ImageFormat, Rgba, RgbaImage};
use isopix::kurbo::Rect;
use isopix::{Limits, PixelFormat, Pixmap, Scene};

#[test]
fn each_format_has_its_bytes() {
    let rgba = [1, 2, 3, 4, 50, 60, 70, 255];
    let pixmap = Pixmap::from_bytes(2, 1, &rgba, PixelFormat::Rgba).unwrap();
    assert_eq!(pixmap.to_bytes(PixelFormat::Bgra), [3, 2, 1, 4, 70, 60, 50, 255]);
    assert_eq!(pixmap.to_bytes(PixelFormat::Alpha), [4, 255]);
    assert_eq!(pixmap.into_bytes(), rgba);
    assert_eq!(Pixmap::from_bytes(1, 1, &[9], PixelFormat::Alpha).unwrap().pixels(), [[0, 0, 0, 9]]);
}

#[test]
fn bytes_of_the_wrong_length_or_with_straight_alpha_are_refused() {
    let error =
        |width, bytes| Pixmap::from_bytes(width, 2, bytes, PixelFormat::Rgba).unwrap_err().to_string();
    assert_eq!(error(3, &[0; 8]), "3×2 pixels of rgba take 24 bytes, not 8");
    assert!(error(1, &[0, 0, 0, 0, 255, 0, 0, 128]).starts_with("pixel (0, 1) has a colour channel greater"));
}

#[test]
fn a_changed_pixmap_is_drawn_only_if_it_is_premultiplied() {
    let draw = |bytes: [u8; 4]| {
        let (mut pixmap, mut scene) = (Pixmap::new(1, 1), Scene::new(1, 1));
        pixmap.as_bytes_mut().copy_from_slice(&bytes);
        scene.draw_image(pixmap, Rect::new(0.0, 0.0, 1.0, 1.0));
        scene.render().map(|picture| picture.pixel(0, 0)).map_err(|error| error.to_string())
    };
    assert_eq!(draw([9, 8, 7, 9]), Ok([9, 8, 7, 9]));
    assert!(draw([10, 8, 7, 9]).unwrap_err().starts_with("draw 0: the image has a colour channel greater"));
}

#[test]
fn png_files_of_every_color_type_are_decoded() {
    let source =
        RgbaImage::from_fn(7, 5, |x, y| Rgba([x * 36, y * 60, x * y * 9, 255 - x * 40].map(|c| c as u8)));
    let source = DynamicImage::from(source);
    let types: [DynamicImage; 6] = [
        source.to_luma8().into(),
        source.to_luma_alpha8().into(),
        source.to_rgb8().into(),
        source.to_rgba16().into(),
        DynamicImage::from(source.to_luma8()).to_luma16().into(),
        source,
    ];
    for image in types {
        let mut file = Cursor::new(Vec::new());
        image.write_to(&mut file, ImageFormat::Png).unwrap();
        let color: ColorType = image.color();
        assert!(Pixmap::decode_png(file.get_ref()).unwrap() == Pixmap::from(&image.to_rgba8()), "{color:?}");
    }
}

#[test]
fn a_png_file_with_a_palette_is_loaded() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("palette.png");
    let mut encoder = png::Encoder::new(std::fs::File::create(&path).unwrap(), 2, 1);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_depth(png::BitDepth::One);
    encoder.set_palette(&[255, 0, 0, 0, 0, 255][..]);
    encoder.set_trns(&[128][..]);
    encoder.write_header().unwrap().write_image_data(&[0b0100_0000]).unwrap();
    assert_eq!(Pixmap::load_png(path).unwrap().pixels(), [[128, 0, 0, 128], [0, 0, 255, 255]]);
}

#[test]
fn a_damaged_or_oversized_png_file_is_refused() {
    let file = Pixmap::new(30, 20).encode_png().unwrap();
    for bytes in [&file[..0], &file[..20], &file[..55], b"GIF89a and so on"] {
        assert!(
            Pixmap::decode_png(bytes).unwrap_err().to_string().starts_with("the PNG file was not decoded")
        );
    }
    let mut limits = Limits::default();
    limits.image_pixels = 599;
    assert!(
        Pixmap::decode_png_within(&file, &limits).unwrap_err().to_string().contains("30×20 pixels is over")
    );
}
