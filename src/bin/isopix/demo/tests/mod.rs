//! The demo as its user meets it, but without a window.

mod harness;
mod site;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use egui::{Event, Key, Modifiers, MouseWheelUnit, PointerButton, TouchPhase, vec2};
use isopix::demo::easel::Slot;
use isopix::demo::lab::figure::{INKS, Kind};
use isopix::demo::viewer::Layout;
use isopix::kurbo::{Point, Vec2};
use isopix::{Antialias, Backend, Filter};
use tempfile::TempDir;

use super::disk::Folder;
use super::tour::Tour;
use crate::messages::Failure;
use harness::{Harness, arguments};

fn square_of(color: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><path d="M2 2H8V8L2 7Z" fill="{color}"/></svg>"#
    )
}

fn file_of(text: &str) -> (TempDir, String) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("picture.svg");
    fs::write(&path, text).unwrap();
    (folder, path.to_str().unwrap().into())
}

fn viewing_a_square() -> (Harness, (TempDir, String)) {
    let file = file_of(&square_of("red"));
    (Harness::new(&[&file.1]), file)
}

fn middle_pixel(harness: &Harness) -> [u8; 4] {
    let picture = harness.picture(Slot::First);
    picture.pixel(picture.width() / 2, picture.height() / 2)
}

#[test]
fn with_no_file_an_animation_plays_until_it_is_paused() {
    let mut harness = Harness::new(&[]);
    let first = harness.picture(Slot::First).pixel_hash();
    harness.demo.advance(1.0);
    harness.click("Pause");
    assert!(!harness.demo.is_moving());
    assert_ne!(harness.picture(Slot::First).pixel_hash(), first);

    let uploads = harness.easel.textures.uploads;
    harness.demo.advance(1.0);
    harness.frame([Event::PointerMoved(harness.at([50, 50]))]);
    assert_eq!(harness.easel.textures.uploads, uploads, "an unchanged picture is not rendered again");
}

#[test]
fn a_drag_pans_and_a_scroll_zooms_about_the_cursor() {
    let (mut harness, _file) = viewing_a_square();
    let transform = |harness: &Harness| harness.demo.viewer.camera.transform(harness.demo.viewer.framing());
    let before = transform(&harness);
    harness.drag(harness.at([100, 100]), harness.at([164, 68]));
    assert!(
        (transform(&harness).translation() - before.translation() - Vec2::new(64.0, -32.0)).hypot() < 1e-3
    );

    let cursor = Point::new(164.5, 68.5);
    let held = transform(&harness).inverse() * cursor;
    let (unit, phase, modifiers) = (MouseWheelUnit::Point, TouchPhase::Move, Modifiers::NONE);
    let source = egui::MouseWheelSource::Trackpad;
    for _ in 0..20 {
        harness.frame([Event::MouseWheel { unit, delta: vec2(0.0, 5.0), phase, modifiers, source }]);
    }
    assert!((harness.demo.viewer.camera.zoom - 2.0).abs() < 0.01);
    assert!((transform(&harness) * held).distance(cursor) < 1e-3);
    harness.click("Fit");
    assert_eq!(transform(&harness), before);
}

#[test]
fn a_changed_file_is_reloaded_and_a_broken_one_keeps_the_picture() {
    let (mut harness, (_folder, path)) = viewing_a_square();
    harness.press(Key::Plus);
    assert!(!harness.demo.viewer.reload_if_changed());
    let mut rewrite = |text: Option<String>| {
        text.map_or_else(|| fs::remove_file(&path), |text| fs::write(&path, text)).unwrap();
        assert!(harness.demo.viewer.reload_if_changed());
        harness.settle();
        (middle_pixel(&harness), harness.shows("cannot be shown"), harness.demo.viewer.camera.zoom)
    };
    assert_eq!(rewrite(Some("<svg".into())), ([255, 0, 0, 255], true, 2.0));
    assert_eq!(rewrite(None), ([255, 0, 0, 255], true, 2.0));
    assert_eq!(rewrite(Some(square_of("blue"))), ([0, 0, 255, 255], false, 2.0));
}

#[test]
fn only_a_file_that_can_be_watched_may_be_broken_at_the_start() {
    let (folder, path) = file_of("<svg");
    assert!(Harness::new(&[&path]).shows("cannot be shown"));
    let missing = folder.path().join("missing.svg");
    for words in [&[missing.to_str().unwrap()][..], &[&path, "--frames", "1"]] {
        assert!(
            matches!(arguments(words).demo(), Err(Failure::Failed(message)) if message.contains(words[0]))
        );
    }
    assert!(matches!(arguments(&["--aa", "area", "--filter", "cone"]).demo(), Err(Failure::Usage(_))));
}

#[test]
fn a_dropped_file_opens_in_the_viewer() {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let (_folder, path) = file_of(&square_of("lime"));
    let mut harness = Harness::new(&["--scene", "flicker", "--view", "lab"]);
    harness.input.dropped_files.push(Arc::new(Dropped(path.into())));
    harness.settle();
    assert_eq!(middle_pixel(&harness), [0, 255, 0, 255]);
    assert_eq!((harness.demo.viewer.layout, harness.demo.viewer.pixel_size), (Layout::Single, 1));
}

#[test]
fn each_side_of_the_split_has_its_own_settings() {
    let (mut harness, _file) = viewing_a_square();
    ["split", "cone", "set right side", "area", "gpu"].into_iter().for_each(|label| harness.click(label));
    let chosen = harness.demo.viewer.settings.map(|it| (it.backend, it.antialias, it.filter_in_use()));
    assert_eq!(
        chosen,
        [(Backend::Cpu, Antialias::Ssaa4, Filter::Cone), (Backend::Gpu, Antialias::Area, Filter::Box)]
    );
    assert!(harness.shows("ssaa4 cone · cpu") && harness.shows("area · gpu"));
    assert_eq!(
        (harness.picture(Slot::Second).pixel(0, 0), harness.easel.textures.read_backs),
        ([1, 2, 3, 255], 0)
    );

    harness.drag(harness.at([harness.demo.viewer.divider_column(), 200]), harness.at([100, 200]));
    assert_eq!([98, 102].map(|column| harness.demo.viewer.side_at(column)), [0, 1]);
}

#[test]
fn the_difference_view_counts_the_pixels_that_differ() {
    let (mut harness, _file) = viewing_a_square();
    harness.click("difference");
    assert!(harness.shows("CPU and GPU differ in 1 of"));
    let is_red = |x| harness.picture(Slot::Difference).pixel(x, 0) == [255, 0, 0, 255];
    assert_eq!([0, 1].map(is_red), [true, false]);
}

#[test]
fn a_gpu_that_answers_late_skips_views_and_never_replaces_a_newer_picture() {
    let (mut harness, _file) = viewing_a_square();
    let deliver = |harness: &mut Harness| {
        harness.easel.textures.deliver();
        harness.settle();
        let picture = harness.picture(Slot::First);
        (picture.pixel(0, 0), picture.pixel(1, 1), harness.easel.textures.read_backs)
    };
    let (from_gpu, white, red) = ([1, 2, 3, 255], [255; 4], [255, 0, 0, 255]);
    harness.easel.textures.late = Some(Vec::new());
    [Key::B, Key::Plus, Key::Plus, Key::Plus].into_iter().for_each(|key| harness.press(key));
    assert_eq!(deliver(&mut harness), (from_gpu, white, 2));
    assert_eq!(deliver(&mut harness), (from_gpu, red, 2));

    harness.press(Key::S);
    assert!(!harness.shows("Saved"));
    [Key::F, Key::B].into_iter().for_each(|key| harness.press(key));
    assert_eq!(deliver(&mut harness), (white, white, 4));
    assert!(harness.shows("Saved"));
}

#[test]
fn saving_writes_the_picture_shown_and_replaces_no_file() {
    let (mut harness, _file) = viewing_a_square();
    let path = |harness: &Harness, name| harness.folder.path().join(name);
    fs::write(path(&harness, "isopix-1.png"), "mine").unwrap();
    harness.click("Save PNG");
    assert_eq!(fs::read(path(&harness, "isopix-1.png")).unwrap(), b"mine");
    let saved = isopix::image::open(path(&harness, "isopix-2.png")).unwrap().to_rgba8();
    assert!(saved == harness.picture(Slot::First).to_image() && harness.shows("Saved"));

    harness.demo.saver = Box::new(Folder(path(&harness, "missing")));
    harness.press(Key::S);
    assert!(harness.shows("Cannot save in"));
}

#[test]
fn the_probe_follows_the_cursor_until_it_is_pinned() {
    let (mut harness, _file) = viewing_a_square();
    harness.click("Microscope");
    harness.frame([Event::PointerMoved(harness.at([150, 360]))]);
    assert!(harness.shows("PIXEL 150, 360") && harness.shows(" 255    0    0  255"));
    harness.drag(harness.at([10, 20]), harness.at([10, 20]));
    harness.frame([Event::PointerMoved(harness.at([150, 360]))]);
    harness.press(Key::ArrowDown);
    assert!(harness.shows("PIXEL 10, 21") && harness.shows(" 255  255  255  255"));
}

#[test]
fn two_very_slow_frames_pause_an_animation() {
    let mut viewer = arguments(&[]).demo().unwrap().viewer;
    assert_eq!(
        [0, 9, 0, 9, 9].map(|it| viewer.record_time(0, Duration::from_secs(it))),
        [false, false, false, false, true]
    );
    assert!(!viewer.content.is_moving());
}

#[test]
fn the_lab_is_edited_by_its_handles_and_stepped_by_keys() {
    let mut harness = Harness::new(&["--view", "lab"]);
    harness.drag(harness.at([28, 19]), harness.at([11, 12]));
    assert!(harness.shows("(3, 8) to (11, 12): dx = 8, dy = 4") && harness.shows("Step 9 of 9"));
    for key in [Key::Home, Key::ArrowRight, Key::ArrowRight, Key::ArrowRight, Key::ArrowLeft] {
        harness.press(key);
    }
    assert!(harness.shows("Step 2 of 9") && harness.shows("Plot (4, 8)."));
    harness.click("step");
    assert!(harness.shows("Plot (4, 9)."));

    harness.click("Polygon fill");
    assert!(harness.shows("7 vertices") && harness.shows("EDGE TABLE"));
    harness.drag_with(PointerButton::Secondary, harness.at([15, 11]), harness.at([15, 11]));
    assert!(harness.shows("6 vertices"));
}

#[test]
fn the_lab_saves_a_scene_file_that_the_viewer_opens() {
    let mut harness = Harness::new(&["--view", "lab"]);
    for label in ["Circle", "Keep figure", "Flood fill", "Save scene file"] {
        harness.click(label);
    }
    harness.demo.open(&harness.folder.path().join("isopix-1.json"));
    harness.settle();
    assert!(harness.shows("isopix-1.json, 2 draws"));
    assert_eq!(middle_pixel(&harness), INKS[0].premultiplied());
}

#[test]
fn no_text_is_cut_off_in_the_narrowest_window() {
    let mut harness = Harness::new(&["--paused"]);
    let viewer = ["Swarm", "Flicker", "Mesh", "Microscope", "Lab"];
    for label in viewer.into_iter().chain(Kind::ALL.map(Kind::title)) {
        harness.click(label);
        assert!(harness.cut_off.is_empty(), "{label}: {:?}", harness.cut_off);
    }
}

#[test]
fn the_tour_dives_at_an_edge_and_reports_every_frame() {
    let mut harness = Harness::new(&["--view", "lab"]);
    let (_folder, path) = file_of(&square_of("red"));
    harness.demo.viewer.open(Path::new(&path));
    let mut tour = Tour::new(5, [160, 120]);
    while !tour.is_over() {
        tour.play(&mut harness.demo.viewer, &mut harness.easel).unwrap();
    }
    let report = tour.report("here");
    let zooms: Vec<_> =
        report.lines().skip(1).take(5).filter_map(|line| line.split_whitespace().nth(1)).collect();
    assert_eq!(zooms, ["1.00", "10.00", "100.00", "1000.00", "10000.00"]);
    assert!(report.lines().last().unwrap().starts_with("median"));
    let deepest = harness.picture(Slot::First).pixels();
    assert!(deepest.contains(&[255, 0, 0, 255]) && deepest.contains(&[255; 4]));
}
