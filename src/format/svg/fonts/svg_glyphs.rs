//! Keeping a font's SVG glyphs from reading files.

use std::io::Read;

use flate2::read::GzDecoder;
use skrifa::raw::TableProvider;
use skrifa::{FontRef, Tag};
use usvg::roxmltree::{Document, Node, ParsingOptions};

/// The most bytes of a font's glyph documents that are looked through, once they are decompressed.
const MOST_BYTES: u64 = 256 << 20;

/// If a glyph would read a file, hides the table of SVG glyphs and says why. The font's outlines are drawn instead.
pub fn hide_if_unsafe(bytes: &mut [u8], index: u32) -> Option<String> {
    /// The lengths of the head of the table directory, and of each of its records.
    const LENGTHS: [usize; 2] = [12, 16];
    let font = FontRef::from_index(bytes, index).ok()?;
    let fault = fault(&font)?;
    let directory = font.table_directory();
    let start = directory.offset_data().as_bytes().as_ptr().addr() - bytes.as_ptr().addr() + LENGTHS[0];
    let records = directory.table_records().iter().enumerate();
    let numbers: Vec<usize> =
        records.filter(|(_, record)| record.tag() == Tag::new(b"SVG ")).map(|(number, _)| number).collect();
    for number in numbers {
        // "SVG!" keeps the tags in order.
        bytes[start + number * LENGTHS[1] + 3] = b'!';
    }
    Some(fault)
}

fn fault(font: &FontRef<'_>) -> Option<String> {
    let list = font.svg().ok()?.svg_document_list().ok()?;
    let mut room = MOST_BYTES;
    for record in list.document_records() {
        let rest = list.offset_data().as_bytes().get(record.svg_doc_offset() as usize..);
        let Some(stored) = rest.and_then(|rest| rest.get(..record.svg_doc_length() as usize)) else {
            continue;
        };
        let mut text = Vec::new();
        if stored.starts_with(&[0x1f, 0x8b]) {
            _ = GzDecoder::new(stored).take(room + 1).read_to_end(&mut text);
        } else {
            text.extend(stored);
        }
        let Some(left) = room.checked_sub(text.len() as u64) else {
            return Some(format!("a font's SVG glyphs are not drawn: they are over {MOST_BYTES} bytes"));
        };
        room = left;
        if let Some(url) = outside_image(&String::from_utf8_lossy(&text)) {
            return Some(format!("image {url:?} was not read: a font's SVG glyph may not use files"));
        }
    }
    None
}

fn outside_image(text: &str) -> Option<String> {
    // An entity can spell the name of an element.
    if !["image", "feImage", "ENTITY"].iter().any(|word| text.contains(word)) {
        return None;
    }
    let options = ParsingOptions { allow_dtd: true, ..Default::default() };
    let xml = Document::parse_with_options(text, options).ok()?;
    let is_inside = |element: Node<'_, '_>, url: &str| {
        let is_link = element.has_tag_name("feImage") && url.starts_with('#') && !url.contains(['/', '\\']);
        is_link || data_url::DataUrl::process(url).is_ok()
    };
    xml.descendants().filter(|node| ["image", "feImage"].contains(&node.tag_name().name())).find_map(
        |image| {
            let mut urls = image.attributes().filter(|attribute| attribute.name() == "href");
            urls.find(|url| !is_inside(image, url.value())).map(|url| url.value().to_owned())
        },
    )
}
