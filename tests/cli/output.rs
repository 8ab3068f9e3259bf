//! Output is never half-written.

use std::fs::DirEntry;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::sandbox::Sandbox;

fn with_an_earlier_file() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("out.png", "earlier");
    sandbox
}

#[track_caller]
fn assert_untouched(sandbox: &Sandbox) {
    assert_eq!((sandbox.read("out.png"), sandbox.outputs()), (b"earlier".into(), vec!["out.png".into()]));
}

#[test]
fn a_refused_scene_writes_nothing() {
    let sandbox = with_an_earlier_file();
    let words = "render harbour.svg -w 9000 --max-segments 2000 -o";
    sandbox.run(&format!("{words} out.png")).exits(1, &["segments"]);
    assert_untouched(&sandbox);
    assert_eq!(sandbox.run(&format!("{words} -")).exits(1, &["segments"]).printed(), "");
}

#[test]
fn a_disk_that_fills_leaves_the_earlier_file() {
    let sandbox = with_an_earlier_file();
    sandbox
        .shell("trap '' XFSZ; ulimit -f 8; $0 render harbour.svg -o out.png")
        .exits(1, &["cannot write out.png"]);
    assert_untouched(&sandbox);
    sandbox.run("render a.svg -o /dev/full").exits(1, &["/dev/full", "No space left"]);
    sandbox.shell("$0 render harbour.svg -o - >/dev/full").exits(1, &["standard output", "No space left"]);
    sandbox.run("render a.svg -o absent/a.png").exits(1, &["cannot write absent/a.png"]);
}

#[test]
fn an_interrupt_leaves_the_earlier_file_and_no_other() {
    let sandbox = with_an_earlier_file();
    let mut child = sandbox.command("render harbour.svg -w 60000 -o out.png --threads 1").spawn().unwrap();
    let open_files = || Path::new(&format!("/proc/{}/fd", child.id())).read_dir().unwrap().flatten();
    let is_draft = |file: DirEntry| {
        let is_here = file.path().read_link().is_ok_and(|path| path.starts_with(sandbox.path("")));
        is_here && file.path().metadata().is_ok_and(|file| file.len() > 50_000)
    };
    let has_begun = (0..6000).any(|_| {
        std::thread::sleep(Duration::from_millis(5));
        open_files().any(is_draft)
    });
    Command::new("sh").args(["-c", "kill $0", &child.id().to_string()]).status().unwrap();
    assert!(!child.wait().unwrap().success() && has_begun);
    assert_untouched(&sandbox);
}

/// Starts a long batch after some shell commands, and sends it a signal once it has finished some files.
fn interrupt_batch(sandbox: &Sandbox, first: &str, signal: &str, files: usize) -> std::process::ExitStatus {
    let line = format!("{first} exec $0 render in/*.svg --hash --threads 4 -o out/");
    let mut command = Command::new("sh");
    command.args(["-c", &line, crate::sandbox::ISOPIX]).current_dir(sandbox.path(""));
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    // Its hashes overfill the pipe, so it cannot end before they are read.
    let mut hashes = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(hashes.by_ref().take(files).count(), files);
    Command::new("sh").args(["-c", "kill -s $0 $1", signal, &child.id().to_string()]).status().unwrap();
    if !first.is_empty() {
        hashes.by_ref().for_each(drop);
    }
    child.wait().unwrap()
}

#[test]
fn a_signal_during_a_batch_leaves_no_temporary_file() {
    let sandbox = Sandbox::new();
    for index in 0..600 {
        sandbox.write(&format!("in/{index:0200}.svg"), sandbox.read("a.svg"));
    }
    // Later rounds replace the files of earlier ones, and make new ones too.
    for round in 0..40 {
        let status = interrupt_batch(&sandbox, "", "TERM", 1 + round);
        assert_eq!(status.signal(), Some(15));
    }
    let names = sandbox.path("out").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let strays: Vec<_> = names.filter(|name| name.extension().is_none_or(|end| end != "png")).collect();
    assert!(strays.is_empty(), "{strays:?}");
    assert!(interrupt_batch(&sandbox, "trap '' HUP;", "HUP", 1).success(), "an ignored signal stays ignored");
}

#[test]
fn a_closed_pipe_ends_the_render_without_a_word() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("render harbour.svg -w 8000 -o -");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), &*String::from_utf8_lossy(&ended.stderr)), (Some(1), ""));
}

#[test]
fn replacing_a_file_keeps_its_links_and_permissions() {
    let sandbox = with_an_earlier_file();
    std::fs::set_permissions(sandbox.path("out.png"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("out.png", sandbox.path("link.png")).unwrap();
    sandbox.run("render a.svg -o link.png").succeeds();
    assert!(sandbox.path("link.png").is_symlink());
    assert_eq!(sandbox.image("out.png").width(), 20);
    assert_eq!(sandbox.path("out.png").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
