//! No hash depends on the C library's mathematics.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{ISOPIX, corpus, stdout_of, svgs_under};

fn skewed_library() -> PathBuf {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/corpus/skewed_maths.c");
    let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join("skewed_maths.so");
    let flags = ["-shared", "-fPIC", "-fno-builtin", source, "-ldl", "-o"];
    stdout_of(Command::new("cc").args(flags).arg(&library).output().unwrap());
    library
}

/// The hash, or nothing for a file that is refused.
fn hash(file: &Path, preloaded: &Path) -> String {
    let mut command = Command::new(ISOPIX);
    command.arg("render").arg(file).env("LD_PRELOAD", preloaded);
    command.args("--hash -o /dev/null --format png -w 256 --backend cpu --no-system-fonts".split(' '));
    for set in ["svg-suite", "svg-exports", "svg-wild"] {
        command.arg("--fonts-dir").arg(corpus(set).join("fonts"));
    }
    String::from_utf8(command.output().unwrap().stdout).unwrap()
}

#[test]
#[ignore = "needs the corpus"]
fn no_hash_moves_when_the_c_librarys_functions_are_skewed() {
    let library = skewed_library();
    let sine = Command::new("awk").arg("BEGIN { print sin(0) }").env("LD_PRELOAD", &library).output();
    assert_eq!(stdout_of(sine.unwrap()), b"0.001\n", "the library has no effect");

    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/svg");
    let files = [corpus(""), corpus("../cases/svg"), corpus("../cases/svg-browser"), own]
        .map(|it| svgs_under(&it))
        .concat();
    let (mut drawn, mut moved) = (0, Vec::new());
    for file in &files {
        let usual = hash(file, Path::new(""));
        drawn += usize::from(!usual.is_empty());
        moved.extend((hash(file, &library) != usual).then_some(file));
    }
    assert_eq!(moved, [] as [&PathBuf; 0]);
    assert!(drawn * 100 > files.len() * 98, "only {drawn} of {} files were drawn", files.len());
}
