//! Files that reach for other files, the network or the terminal.

use std::net::TcpListener;

use crate::sandbox::{RED, Sandbox, svg};

fn showing(reference: &str) -> String {
    svg(&format!(r#"<image width="20" height="10" href="{reference}"/>"#))
}

#[test]
fn references_start_from_the_inputs_folder_and_can_be_forbidden() {
    let sandbox = Sandbox::new();
    sandbox.write("inner/b.svg", showing("../a.svg"));
    assert_eq!(sandbox.render("inner/b.svg")[(0, 0)].0, RED);
    let ran =
        sandbox.run("render inner/b.svg --no-referenced-files -o -").exits(0, &["../a.svg", "turned off"]);
    assert_eq!(ran.image()[(0, 0)].0, [0; 4]);
}

#[test]
fn only_regular_files_are_read() {
    let sandbox = Sandbox::new();
    sandbox.shell("mkfifo pipe").succeeds();
    for reference in ["pipe", ".", "/dev/zero"] {
        sandbox.write("b.svg", showing(reference));
        sandbox.run("render b.svg").exits(0, &["not a regular file"]);
    }
}

#[test]
fn nothing_is_fetched() {
    let (sandbox, server) = (Sandbox::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    let url = format!("http://{}/a", server.local_addr().unwrap());
    let content = showing(&url).replace("<image", &format!("<style>@import url({url});</style><image"));
    sandbox.write("b.svg", format!(r#"<!DOCTYPE svg SYSTEM "{url}">{content}"#));
    sandbox.run("render b.svg").exits(0, &["never uses the network", "@import"]);
    server.set_nonblocking(true).unwrap();
    assert_eq!(server.accept().unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let sandbox = Sandbox::new();
    sandbox.write("\x1b[2J.svg", svg("<rect width='1' height='1' fill='\u{9b}2J&#13;\u{202e}'/>"));
    sandbox.write("raw.svg", "<svg><\x1b]0;title\x07/></svg>");
    sandbox.write("scene.svg", r#"{"width": 1, "height": 1, "draw": [{"op": "\u001b[2J"}]}"#);
    for command in ["render --hash", "verify --backend cpu", "bench --backend cpu --seconds 0.001"] {
        let ran = sandbox.run(&format!("{command} \x1b[2J.svg raw.svg scene.svg")).exits(1, &["2 of 3"]);
        let shown = ran.said() + &ran.printed();
        assert!(!shown.contains(|c: char| c == '\u{202e}' || c.is_control() && c != '\n'), "{shown:?}");
    }
}
