//! Judges what `scripts/test-site` captured in a browser, by the native build's pixels.

use std::fs;
use std::path::{Path, PathBuf};

use epaint_default_fonts::{HACK_REGULAR, UBUNTU_LIGHT};
use isopix::demo::easel::Slot;
use isopix::diagnostics::gpu_report::{SCENES, heading};
use isopix::image::{self, GenericImageView, RgbaImage};
use isopix::kurbo::Affine;
use isopix::{Color, RenderOptions, Renderer};
use serde::Deserialize;
use tempfile::TempDir;

use super::harness::{Harness, arguments};

/// The page's state when a screenshot was taken.
#[derive(Deserialize)]
struct Capture {
    name: String,
    file: String,
    view: String,
    origin: [u32; 2],
    size: [u32; 2],
    transform: [f64; 6],
    aa: String,
    step: usize,
}

fn folder() -> PathBuf {
    std::env::var_os("ISOPIX_SITE_CAPTURES").expect("run scripts/test-site").into()
}

/// The command line that gives the window the page's fonts.
fn font_options(folder: &Path) -> Vec<String> {
    fs::write(folder.join("sans.ttf"), UBUNTU_LIGHT).unwrap();
    fs::write(folder.join("mono.ttf"), HACK_REGULAR).unwrap();
    let families =
        ["serif", "sans-serif", "cursive", "fantasy"].map(|kind| format!("--{kind}-family=Ubuntu"));
    [format!("--fonts-dir={}", folder.display()), "--monospace-family=Hack".into()]
        .into_iter()
        .chain(families)
        .collect()
}

/// What the native build shows in that state, and the places in the screenshot where it may be.
fn native(capture: &Capture, screen: &RgbaImage) -> (RgbaImage, Vec<[u32; 2]>) {
    let fonts = TempDir::new().unwrap();
    let mut words = font_options(fonts.path());
    words.extend([folder().join(&capture.file).display().to_string(), format!("--view={}", capture.view)]);
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    if capture.view == "viewer" {
        let options = RenderOptions::new().size(capture.size[0], capture.size[1]).background(Color::WHITE);
        let options =
            options.transform(Affine::new(capture.transform)).antialias(capture.aa.parse().unwrap());
        let scene = arguments(&words).demo().unwrap().viewer.content.scene;
        return (Renderer::cpu().render(&scene, &options).unwrap().to_image(), vec![capture.origin]);
    }
    let mut harness = Harness::new(&words);
    harness.screen = egui::vec2(screen.width() as f32, screen.height() as f32);
    harness.demo.lab.playback.seek(capture.step);
    harness.settle();
    if capture.view == "lab" {
        return (harness.picture(Slot::Lab).to_image(), vec![capture.origin]);
    }
    // The microscope is somewhere in the panel to the right of the canvas.
    let picture = harness.picture(Slot::Microscope).to_image();
    let columns = capture.origin[0] + capture.size[0]..=screen.width() - picture.width();
    let places = columns.flat_map(|x| (0..screen.height() - picture.height()).map(move |y| [x, y])).collect();
    (picture, places)
}

#[test]
#[ignore = "needs the captures of scripts/test-site"]
fn the_page_shows_the_native_pixels() {
    let captures: Vec<Capture> =
        serde_json::from_slice(&fs::read(folder().join("captures.json")).unwrap()).unwrap();
    let (mut pixels, mut wrong) = (0, Vec::new());
    for capture in &captures {
        let screen = image::open(folder().join(format!("{}.png", capture.name))).unwrap().to_rgba8();
        let (expected, places) = native(capture, &screen);
        assert!(
            expected.pixels().any(|pixel| pixel != expected.get_pixel(0, 0)),
            "{} is blank",
            capture.name
        );
        let is_at = |&[x, y]: &[u32; 2]| {
            let shown = screen.view(x, y, expected.width(), expected.height());
            shown.pixels().map(|(.., pixel)| pixel).eq(expected.pixels().copied())
        };
        if !places.iter().any(is_at) {
            expected.save(folder().join(format!("{}.expected.png", capture.name))).unwrap();
            wrong.push(&capture.name);
        }
        pixels += expected.pixels().len();
    }
    assert!(!captures.is_empty() && wrong.is_empty(), "{wrong:?} differ; the pictures are in {:?}", folder());
    println!("site: compared {pixels} pixels of {} pictures, and all are the native ones", captures.len());
}

#[test]
#[ignore = "needs the captures of scripts/test-site"]
fn the_pages_report_has_the_native_hashes() {
    let report = fs::read_to_string(folder().join("report.txt")).unwrap();
    assert_eq!(report.lines().next(), Some(&*heading("")[0]));
    for (name, build) in SCENES {
        let hash = build().unwrap().render().unwrap().pixel_hash().to_string();
        assert!(report.lines().any(|line| line.contains(name) && line.ends_with(&hash)), "{name}: {report}");
    }
    println!("site: compared {} hashes of the report, and all are the native ones", SCENES.len());
}
