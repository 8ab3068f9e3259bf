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
