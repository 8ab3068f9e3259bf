//! `isopix fonts`.

use crate::sandbox::{Sandbox, svg};

fn printed(sandbox: &Sandbox, words: &str) -> String {
    sandbox.write("narrow.ttf", include_bytes!("../svg/fonts/narrow-700.ttf"));
    sandbox.write("emoji.ttf", include_bytes!("../svg/fonts/emoji.ttf"));
    sandbox.shell(&format!("exec $0 fonts {words} --no-system-fonts --fonts-dir . > printed")).succeeds();
    String::from_utf8(sandbox.read("printed")).unwrap()
}

#[test]
fn alone_it_lists_the_faces() {
    let expected = "Arimo, weight 700 (./narrow.ttf)\nEmoji Blocks, weight 400 (./emoji.ttf)\n";
    assert_eq!(printed(&Sandbox::new(), ""), expected);
}

#[test]
fn with_a_file_it_gives_each_face_and_the_reason() {
    let sandbox = Sandbox::new();
    sandbox.write("text.svg", svg(r#"<text font-family="Absent, Arial">A❤</text>"#));
    let expected = r#""Absent", "Arial", weight 400
  face: Arimo, weight 700 (./narrow.ttf)
  why:  "Absent" not found, and "Arial" has the same metrics
the character ❤
  face: Emoji Blocks, weight 400 (./emoji.ttf)
  why:  the fonts before it lack that
"#;
    assert_eq!(printed(&sandbox, "text.svg"), expected);
}

#[test]
fn an_svg_glyph_reads_no_file() {
    let sandbox = Sandbox::new();
    sandbox.run("render a.svg -o outside.png").succeeds();
    sandbox.write("glyph.svg", include_bytes!("../svg/fonts/outside-glyph.svg"));
    for flag in ["", "--no-referenced-files"] {
        let ran = sandbox.run(&format!("render glyph.svg -o - {flag}"));
        let ran = ran.exits(0, &["\"outside.png\" was not read"]);
        assert!(ran.image().pixels().all(|pixel| pixel[3] == 0));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_generic_family_is_the_first_installed_one_that_fontconfig_prefers() {
    let sandbox = Sandbox::new();
    sandbox.write("fonts/narrow.ttf", include_bytes!("../svg/fonts/narrow-400.ttf"));
    sandbox.write("fonts/blocks.ttf", include_bytes!("../svg/fonts/blocks.ttf"));
    let alias = |how: &str, families: &str| {
        format!("<alias><family>sans-serif</family><{how}>{families}</{how}></alias>")
    };
    let [absent, arimo, blocks] =
        ["Absent", "Arimo", "Blocks"].map(|name| format!("<family>{name}</family>"));
    let edit = r#"<match><test name="family"><string>sans-serif</string></test>
        <edit name="family" mode="prepend" binding="strong"><string>Blocks</string></edit></match>"#;
    for rules in [
        alias("prefer", &(absent + &blocks)),
        alias("prefer", &blocks) + &alias("prefer", &arimo),
        alias("accept", &arimo) + &alias("prefer", &blocks),
        alias("prefer", &arimo) + edit,
    ] {
        let folder = sandbox.path("fonts");
        sandbox
            .write("fonts.conf", format!("<fontconfig><dir>{}</dir>{rules}</fontconfig>", folder.display()));
        for generic in ["sans-serif", "cursive"] {
            sandbox.write("text.svg", svg(&format!(r#"<text font-family="{generic}">A</text>"#)));
            let printed =
                sandbox.shell("FONTCONFIG_FILE=fonts.conf exec $0 fonts text.svg").succeeds().printed();
            assert!(printed.contains("face: Blocks"), "{rules}: {printed}");
        }
    }
}
