//! Text, and the fonts that it asks for.

use epaint_default_fonts::{HACK_REGULAR, UBUNTU_LIGHT};
use isopix::format::{Document, Fonts, GenericFamily, LoadOptions, WarningKind};
use tempfile::TempDir;

use crate::{RED, load, load_with, render};

fn fill_with_fonts(folder: &TempDir) {
    std::fs::create_dir(folder.path().join("inner")).unwrap();
    std::fs::write(folder.path().join("inner/hack.TTF"), HACK_REGULAR).unwrap();
    std::fs::write(folder.path().join("ubuntu.ttf"), UBUNTU_LIGHT).unwrap();
}

fn fonts_in(folder: &TempDir) -> Fonts {
    Fonts::new().system(false).path(folder.path())
}

fn text(family: &str, words: &str, options: &LoadOptions) -> Document {
    load_with(
        &format!(
            r#"<text y="9" font-size="24" letter-spacing="normal" fill="red" font-family="{family}">{words}</text>"#
        ),
        options,
    )
}

#[track_caller]
fn assert_font_warning(document: &Document, phrase: &str) {
    let [warning] = document.warnings() else { panic!("{:?}", document.warnings()) };
    assert!(warning.kind() == WarningKind::Font && warning.to_string().contains(phrase), "{warning}");
}

#[test]
fn a_generic_family_is_the_one_chosen_and_stands_in_for_a_missing_one() {
    let folder = tempfile::tempdir().unwrap();
    fill_with_fonts(&folder);
    let fonts =
        fonts_in(&folder).family(GenericFamily::Serif, "Hack").family(GenericFamily::Cursive, "Ubuntu");
    let options = LoadOptions::new().fonts(fonts);
    let [hack, ubuntu, serif, cursive, second] = ["Hack", "Ubuntu", "serif", "cursive", "Absent, Ubuntu"]
        .map(|family| {
            let document = text(family, "H", &options);
            assert_eq!(document.warnings(), [], "{family}");
            render(&document)
        });
    assert!(hack.pixels().contains(&RED) && hack != ubuntu);
    assert_eq!([serif, cursive, second], [hack.clone(), ubuntu.clone(), ubuntu]);

    let missing = text("Absent Sans", "H", &options);
    assert_font_warning(&missing, "\"Absent Sans\" was not found; \"Hack\" is used");
    assert_eq!(render(&missing), hack);
    assert_font_warning(&text("Hack", "語", &options), "語");
}

#[test]
fn with_no_font_at_all_the_warning_says_that_text_is_missing() {
    let document = load(r#"<text y="9" font-family="Absent">H</text>"#);
    assert_font_warning(&document, "\"Absent\" was not found, nor any other; its text is not drawn");
}

#[test]
fn fonts_are_not_looked_for_until_a_file_has_text() {
    let folder = tempfile::tempdir().unwrap();
    let options = LoadOptions::new().fonts(fonts_in(&folder));
    load_with(r#"<rect width="1" height="1" font-family="Hack"/>"#, &options);
    fill_with_fonts(&folder);
    assert_eq!(text("Hack", "H", &options).warnings(), []);
}
