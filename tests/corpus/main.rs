//! The command on other people's files. `ISOPIX_SHARED` names the folder that holds `corpus`:
//!
//!     ISOPIX_SHARED=../shared cargo test --release --test corpus -- --ignored

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod maths;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const ISOPIX: &str = env!("CARGO_BIN_EXE_isopix");

fn corpus(name: &str) -> PathBuf {
    let shared =
        std::env::var_os("ISOPIX_SHARED").expect("set ISOPIX_SHARED to the folder that holds corpus/");
    Path::new(&shared).join("corpus").join(name)
}

fn svgs_under(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(svgs_under(&path));
        } else if path.extension().is_some_and(|extension| extension == "svg") {
            found.push(path);
        }
    }
    found.sort();
    found
}

fn verify(files: &[PathBuf], flags: &str) -> Output {
    let mut command = Command::new(ISOPIX);
    command.arg("verify").args(files).args(flags.split_whitespace());
    command.args(["--diff-dir", env!("CARGO_TARGET_TMPDIR"), "--no-system-fonts", "--fonts-dir"]);
    command.arg(corpus("svg-suite/fonts")).output().unwrap()
}

#[track_caller]
fn stdout_of(output: Output) -> Vec<u8> {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

#[test]
#[ignore = "needs the corpus"]
fn the_scenes_are_the_same_on_every_back_end() {
    stdout_of(verify(&svgs_under(&corpus("scenes")), ""));
}

#[test]
#[ignore = "needs the corpus"]
fn regions_of_the_scenes_are_the_same_in_every_mode_and_filter() {
    stdout_of(verify(&svgs_under(&corpus("scenes")), "-w 1024 --region 501,309,21,19 --every-mode"));
}

#[test]
#[ignore = "needs the corpus"]
fn the_artwork_is_the_same_on_every_back_end() {
    stdout_of(verify(&svgs_under(&corpus("artwork")), "-w 128"));
}

#[test]
#[ignore = "needs the corpus"]
fn the_exports_are_the_same_on_every_back_end() {
    let fonts = corpus("svg-exports/fonts");
    let mut command = Command::new(ISOPIX);
    command.arg("verify").args(svgs_under(&corpus("svg-exports/tests"))).args([
        "-w",
        "64",
        "--no-system-fonts",
    ]);
    stdout_of(
        command.args(["--diff-dir", env!("CARGO_TARGET_TMPDIR"), "--fonts-dir"]).arg(fonts).output().unwrap(),
    );
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_of_the_suite_that_parses_is_the_same_on_every_back_end() {
    let files = svgs_under(&corpus("svg-suite/tests"));
    let Output { stdout, stderr, .. } = verify(&files, "-w 150");
    let said = String::from_utf8_lossy(&stderr);
    let refusals: Vec<&str> =
        said.lines().filter(|line| line.starts_with("error") && line.contains(".svg")).collect();
    let is_unparsed = |line: &&str| line.contains("XML") || line.contains("<svg>");
    assert!(refusals.iter().all(is_unparsed), "{refusals:#?}");
    let verified = String::from_utf8_lossy(&stdout).matches("  gpu  ").count();
    assert_eq!(verified + refusals.len(), files.len(), "{said}");
}

#[test]
#[ignore = "needs the corpus"]
fn black_counties_show_no_borders() {
    let render = |mode: &str| {
        let mut command = Command::new(ISOPIX);
        command
            .arg("render")
            .arg(corpus("scenes/counties-black.svg"))
            .args(["-b", "white", "-o", "-", "--aa", mode]);
        let image = image::load_from_memory(&stdout_of(command.output().unwrap())).unwrap().into_luma8();
        // The Great Plains, far from any shore.
        let (width, height) = image.dimensions();
        let inland = image::imageops::crop_imm(&image, width * 2 / 5, height / 4, width / 10, height / 4);
        inland.to_image().iter().filter(|&&grey| grey > 0).count()
    };
    assert_eq!(render("ssaa4"), 0);
    assert!(render("area") > 1000, "the seams that area mode is known for are not in the part looked at");
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs the corpus"]
fn the_tiger_at_32768_fits_in_256_mebibytes() {
    let line = r#"ulimit -d 262144; exec "$0" render "$1" -w 32768 --height 32768 --threads 4 -o -"#;
    let run = Command::new("sh").args(["-c", line, ISOPIX]).arg(corpus("scenes/tiger.svg")).output();
    let mut png = png::Decoder::new(std::io::Cursor::new(stdout_of(run.unwrap()))).read_info().unwrap();
    assert_eq!(png.info().size(), (32768, 32768));
    let rows = std::iter::from_fn(|| png.next_row().unwrap().map(drop));
    assert_eq!(rows.count(), 32768);
}
