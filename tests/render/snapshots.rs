//! The examples' hashes are pinned in every mode, so that no change moves a pixel unnoticed.
//!
//! `ISOPIX_UPDATE=1` accepts new ones.

use std::fmt::Write;
use std::path::Path;

use isopix::format::{Document, LoadOptions};
use isopix::{Antialias, Filter, RenderOptions, Renderer};

use crate::backends::mode;

fn settings() -> Vec<(String, RenderOptions)> {
    let modes = Antialias::ALL.iter().map(|&antialias| (antialias.to_string(), mode(antialias)));
    let filters =
        Filter::ALL[1..].iter().map(|&filter| (filter.to_string(), RenderOptions::new().filter(filter)));
    let linear = ("linear-light".to_owned(), RenderOptions::new().linear_light(true));
    modes.chain(filters).chain([linear]).collect()
}

#[test]
fn the_examples_keep_their_hashes() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut files: Vec<_> =
        root.join("examples").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "svg" || extension == "json"));
    files.sort();
    let (mut renderer, mut actual) = (Renderer::cpu(), String::new());
    for file in files {
        let document = Document::open(&file, &LoadOptions::new()).unwrap();
        for (setting, options) in settings() {
            let hash = renderer.render(document.scene(), &options).unwrap().pixel_hash();
            writeln!(actual, "{hash} {} {setting}", file.file_name().unwrap().display()).unwrap();
        }
    }
    let pinned = root.join("tests/render/snapshots.txt");
    if std::env::var_os("ISOPIX_UPDATE").is_some() {
        std::fs::write(&pinned, &actual).unwrap();
    }
    let expected = std::fs::read_to_string(pinned).unwrap();
    let changed: Vec<_> = actual.lines().filter(|line| !expected.contains(line)).collect();
    assert!(changed.is_empty(), "pixels moved; if that is meant, set ISOPIX_UPDATE=1: {changed:#?}");
    assert_eq!(actual.lines().count(), expected.lines().count(), "an example is gone");
}
