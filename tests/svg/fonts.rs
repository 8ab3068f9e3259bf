//! Text, and the fonts that it asks for.

use epaint_default_fonts::{HACK_REGULAR, UBUNTU_LIGHT};
use isopix::format::{Document, Fonts, GenericFamily, LoadOptions, WarningKind};
use tempfile::TempDir;

use crate::{BLUE, FONTS, RED, assert_warning, load, load_with, render, with_fonts};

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
    assert_warning(document, WarningKind::Font, phrase);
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

const ALL: [&str; 4] = ["blocks.ttf", "narrow-400.ttf", "narrow-700.ttf", "emoji.ttf"];

/// A line of blocks in ems of 5 pixels: for each column a letter for its colour, and in a capital if it is over 2 high.
#[track_caller]
fn skyline(document: &Document) -> String {
    let image = render(document);
    let column = |x: u32| {
        let letter = [(RED, 'r'), (BLUE, 'b'), ([0, 0, 0, 255], 'k')]
            .iter()
            .find(|(color, _)| image.pixel(x, 4) == *color)
            .map(|found| found.1);
        letter
            .map_or('.', |letter| if image.pixel(x, 2)[3] > 0 { letter.to_ascii_uppercase() } else { letter })
    };
    (0..20).map(column).collect::<String>().trim_end_matches('.').into()
}

fn line(attributes: &str, words: &str) -> String {
    format!(r#"<text y="5" font-size="5" {attributes}>{words}</text>"#)
}

#[track_caller]
fn set(attributes: &str, words: &str) -> String {
    let document = load_with(&line(attributes, words), &with_fonts(&ALL));
    assert_eq!(document.warnings(), []);
    skyline(&document)
}

#[test]
fn names_ignore_case_and_find_their_metric_twins_in_the_order_of_the_list() {
    assert_eq!(set("font-family='bLOCKS, Arimo'", "AA"), "KKKKKKKKKK");
    for family in ["Absent, helvetica, Blocks", "ARIAL", "system-ui", "ui-sans-serif"] {
        assert_eq!(set(&format!("font-family='{family}'"), "AA"), "kkkkk", "{family}");
    }
}

#[test]
fn only_the_missing_cluster_falls_back_and_it_keeps_its_weight() {
    assert_eq!(set("font-family='Blocks'", "AΩΩa"), "KKKKKkkkkkkkkkk");
    assert_eq!(set("font-family='Blocks' font-weight='600'", "aΩΩa"), "kkkkkKKKKKkkkkk");
}

#[test]
fn emoji_are_whole_and_in_colour() {
    for sequence in ["😀🏽", "🇫🇮", "😀\u{200d}❤\u{fe0f}"] {
        assert_eq!(set("font-family='Blocks'", &format!("a{sequence}a")), "kkkkkBBBBBkkkkk");
        assert_eq!(
            set("font-family='Blocks'", &format!("a<tspan font-family='Emoji Blocks'>{sequence}</tspan>")),
            "kkkkkBBBBB"
        );
    }
    assert_eq!(set("font-family='sans-serif'", "😀"), "RRRRR");
    assert_eq!(set("font-family='Arimo'", "😀\u{fe0f}"), "RRRRR");
    assert_eq!(set("font-family='Blocks'", "😀\u{fe0e}😀\u{fe0e}"), "kkkkk");
}

#[test]
fn the_names_of_the_files_in_a_folder_decide_nothing() {
    let pictures = [["a", "b"], ["b", "a"]].map(|names| {
        let folder = tempfile::tempdir().unwrap();
        for (name, bytes) in names.into_iter().zip([HACK_REGULAR, UBUNTU_LIGHT]) {
            std::fs::write(folder.path().join(name).with_extension("ttf"), bytes).unwrap();
        }
        let fonts = fonts_in(&folder).path(format!("{FONTS}/blocks.ttf"));
        render(&text("Blocks", "é", &LoadOptions::new().fonts(fonts)))
    });
    assert!(pictures[0] == pictures[1] && pictures[0].pixels().iter().any(|pixel| pixel[3] > 0));
}

fn with_face(source: &str) -> String {
    format!(
        "<style>\n@font-face {{ font-family: Own; src: {source} }}</style>{}",
        line("font-family='Own, Arimo'", "AA")
    )
}

#[test]
fn a_font_face_may_name_a_file_or_an_installed_face() {
    let options = with_fonts(&ALL).base_dir(FONTS);
    for source in [
        "url(blocks.woff2)",
        "url(absent.ttf), url('blocks.woff') format('woff')",
        "local(Absent), local(Blocks-400)",
    ] {
        let document = load_with(&with_face(source), &options.clone().referenced_files(true));
        assert_eq!((document.warnings(), &*skyline(&document)), (&[][..], "KKKKKKKKKK"), "{source}");
    }
    assert_font_warning(&load_with(&with_face("url(blocks.ttf)"), &options), "turned off");
}

#[test]
fn a_font_that_cannot_be_used_is_named_and_the_next_family_is_taken() {
    let embedded = |bytes: &[u8]| {
        format!("url(data:,{})", bytes.iter().map(|byte| format!("%{byte:02x}")).collect::<String>())
    };
    let [woff, woff2] =
        ["woff", "woff2"].map(|kind| std::fs::read(format!("{FONTS}/blocks.{kind}")).unwrap());
    let mut vast = woff.clone();
    vast[56] = 0xff;
    for (source, why) in [
        (embedded(b"plain text"), "not TTF"),
        (embedded(&woff[..woff.len() / 2]), "WOFF data is damaged"),
        (embedded(&woff2[..woff2.len() / 2]), "WOFF2 data is damaged"),
        (embedded(&vast), "over the limit"),
        ("url(https://fonts.invalid/a.woff2)".into(), "network"),
    ] {
        let document = load_with(&with_face(&source), &with_fonts(&ALL));
        assert_font_warning(&document, "line 2: font \"Own\"");
        assert_font_warning(&document, why);
        assert_eq!(skyline(&document), "kkkkk");
    }
}

#[test]
fn an_underline_leaves_a_gap_where_a_letter_crosses_it() {
    let content = r#"<text x="-20" y="6" font-size="20" font-family="Blocks" fill="red" text-decoration="underline">pa</text>"#;
    let image = render(&load_with(content, &with_fonts(&ALL)));
    assert_eq!([1, 2, 19].map(|x| image.pixel(x, 8) == RED), [false, true, true]);
}

#[test]
fn a_font_given_as_bytes_draws_as_its_file_does() {
    let expected = render(&text("serif", "H", &with_fonts(&["blocks.ttf"])));
    assert!(expected.pixels().contains(&RED));
    for format in ["ttf", "woff", "woff2"] {
        let bytes = std::fs::read(format!("{FONTS}/blocks.{format}")).unwrap();
        let options = LoadOptions::new().fonts(Fonts::new().system(false).bytes(bytes));
        let document = text("serif", "H", &options);
        assert_eq!((document.warnings(), render(&document)), (&[][..], expected.clone()), "{format}");
        assert!(options.font_faces()[0].to_string().ends_with("(given as bytes)"));
    }
}

#[test]
fn bytes_that_are_no_font_are_named() {
    let fonts = Fonts::new().system(false).bytes(HACK_REGULAR).bytes("not a font");
    let document = text("Hack", "H", &LoadOptions::new().fonts(fonts));
    assert_font_warning(&document, "font 2 of those given is not used: it is damaged");
    assert!(render(&document).pixels().contains(&RED));
}

#[test]
fn a_font_face_rule_finds_a_file_that_was_given() {
    let content = r#"<style>@font-face { font-family: Given; src: url(fonts/a.ttf) }</style>
        <text y="9" font-size="24" fill="red" font-family="Given">H</text>"#;
    let document = load_with(content, &with_fonts(&[]).file("fonts/a.ttf", HACK_REGULAR));
    assert_eq!(document.warnings(), []);
    assert!(render(&document).pixels().contains(&RED));
}

#[test]
fn a_font_with_a_box_for_everything_lends_nothing() {
    let options = with_fonts(&["last-resort.bin", "blocks.ttf", "narrow-400.ttf"]);
    let document = load_with(&line("font-family='Blocks'", "ΩΩ"), &options);
    assert_eq!((document.warnings(), &*skyline(&document)), (&[][..], "kkkkk"));
    assert_font_warning(
        &load_with(&line("font-family='Blocks'", "語"), &options),
        "no font has the character 語",
    );
    assert_eq!(skyline(&load_with(&line("", "AA"), &options)), "kkkkk");
    assert_eq!(skyline(&load_with(&line("font-family='\".LastResort\"'", "A"), &options)), "KKKKK");
}

#[test]
fn woff_files_are_used_alone_or_in_a_folder() {
    for name in ["blocks.woff", "blocks.woff2"] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::copy(format!("{FONTS}/{name}"), folder.path().join(name)).unwrap();
        for options in [with_fonts(&[name]), LoadOptions::new().fonts(fonts_in(&folder))] {
            let document = load_with(&line("font-family='Blocks'", "A"), &options);
            assert_eq!((document.warnings(), &*skyline(&document)), (&[][..], "KKKKK"), "{name}");
            assert!(options.font_faces()[0].path().unwrap().ends_with(name));
        }
    }
}

#[test]
fn a_given_file_that_is_no_font_is_named() {
    for name in ["outside-glyph.svg", "absent.ttf"] {
        let document = load_with(&line("font-family='Blocks'", "A"), &with_fonts(&[name, "blocks.ttf"]));
        assert_font_warning(&document, &format!("{name}\" is not used"));
        assert_eq!(skyline(&document), "KKKKK");
    }
}
