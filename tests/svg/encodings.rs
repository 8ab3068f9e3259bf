//! Files as people save them.

use std::io::Write;

use isopix::format::{Document, LoadError, LoadOptions};

use crate::{draw, render, svg};

/// It is red only if the `ü`, which is spelt in two ways, is decoded rightly.
const CONTENT: &str = "<style>.gr&#252;n { fill: red }</style>\n<circle class='grün' cx='9' cy='5' r='4'/>\n";

fn read(bytes: &[u8]) -> Result<Document, LoadError> {
    Document::from_bytes(bytes, &LoadOptions::new())
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

fn declared(encoding: &str) -> String {
    format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?>\n{}", svg(CONTENT))
}

/// The forms that need no XML declaration.
fn saved_forms(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{clean}");
    vec![
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(clean, u16::to_le_bytes)),
        ("UTF-32", marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect()),
        ("CRLF", clean.replace('\n', "\r\n").into()),
        ("blank lines first", format!("\n \r\n{clean}").into()),
        ("a terminator", format!("{clean}\n\0").into()),
        ("gzip", gzip(clean.as_bytes())),
        ("gzip with padding", [gzip(clean.as_bytes()), vec![0; 512]].concat()),
        ("gzip with a line's end", [gzip(clean.as_bytes()), vec![b'\n']].concat()),
        (
            "gzip in two members",
            [gzip(&clean.as_bytes()[..9]), gzip(&clean.as_bytes()[9..]), vec![0]].concat(),
        ),
        ("gzip of UTF-16", gzip(&utf16(&marked, u16::to_le_bytes))),
    ]
}

#[test]
fn every_form_of_an_svg_gives_the_clean_files_pixels() {
    let expected = draw(CONTENT);
    assert_eq!(expected.pixel(9, 5), crate::RED);
    let with_entity = format!("<!DOCTYPE svg [<!ENTITY c 'grün'>]>{}", svg(&CONTENT.replace("grün", "&c;")));
    let more = [
        ("Latin-1", latin1(&declared("ISO-8859-1"))),
        ("a Windows code page", latin1(&declared("Windows-1252"))),
        ("UTF-8 that claims to be UTF-16", declared("utf-16").into()),
        ("an entity", with_entity.into()),
        ("gzip of 17 MiB", gzip(format!("{}<!--{}-->", svg(CONTENT), " ".repeat(17 << 20)).as_bytes())),
    ];
    for (name, bytes) in saved_forms(&declared("UTF-8")).into_iter().chain(more) {
        assert_eq!(
            render(&read(&bytes).unwrap_or_else(|error| panic!("{name}: {error}"))),
            expected,
            "{name}"
        );
    }
}

#[test]
#[cfg(feature = "scene-file")]
fn every_form_of_a_scene_file_gives_the_clean_files_pixels() {
    let clean =
        "{\"width\": 9, \"height\": 9,\n\"draw\": [{\"op\": \"circle\", \"center\": [4, 4], \"radius\": 3}]}";
    let expected = render(&read(clean.as_bytes()).unwrap());
    for (name, bytes) in saved_forms(clean) {
        assert_eq!(
            render(&read(&bytes).unwrap_or_else(|error| panic!("{name}: {error}"))),
            expected,
            "{name}"
        );
    }
}

#[test]
fn the_name_of_a_file_does_not_matter() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["A.SVG", "a", "a.svg", "a.json"] {
        std::fs::write(folder.path().join(name), gzip(svg(CONTENT).as_bytes())).unwrap();
        assert_eq!(
            render(&Document::open(folder.path().join(name), &LoadOptions::new()).unwrap()),
            draw(CONTENT)
        );
    }
}

#[test]
fn what_cannot_be_decoded_is_refused_and_not_guessed() {
    let whole = gzip(svg(CONTENT).as_bytes());
    for (bytes, cause) in [
        (latin1(&svg(CONTENT)), "line 2 is not valid UTF-8"),
        (declared("klingon").into(), "\"klingon\" is unknown"),
        (whole[..whole.len() - 9].to_vec(), "gzip"),
    ] {
        let message = read(&bytes).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
