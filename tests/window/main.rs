//! The real window of `isopix demo`, under Xvfb and driven by xdotool.
//!
//!     cargo test --test window -- --include-ignored

#![cfg(all(feature = "demo", target_os = "linux"))]

mod desktop;

use std::process::Command;
use std::time::Duration;
use std::{fs, thread};

use desktop::{Desktop, Window, pair, wait_for};
use image::buffer::ConvertBuffer;
use image::{Rgb, RgbImage};
use isopix::format::{Document, LoadOptions};
use isopix::kurbo::{Affine, Point, Vec2};
use isopix::{Color, RenderOptions, Renderer};
use serde_json::Value;

/// The gradient holds every level, so any change of bytes on the way to the screen shows.
const PICTURE: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 80">
  <linearGradient id="g"><stop stop-color="#00f"/><stop offset="1" stop-color="#ff0"/></linearGradient>
  <rect x="5" y="5" width="90" height="30" fill="url(#g)"/>
  <circle cx="40" cy="45" r="24" fill="#e04" fill-opacity=".6"/>
  <path d="M8 72C30 10 60 100 92 28" fill="none" stroke="#073" stroke-width="3" stroke-dasharray="7 2"/>
</svg>"##;

fn desktop_with_picture() -> Desktop {
    let desktop = Desktop::start();
    fs::write(desktop.folder.path().join("picture.svg"), PICTURE).unwrap();
    desktop
}

fn transform(frame: &Value) -> Affine {
    Affine::new(serde_json::from_value(frame["transform"].clone()).unwrap())
}

/// Waits until the canvas holds, byte for byte, the headless render of the view that the window reports.
#[track_caller]
fn expect_exactly(window: &mut Window, svg: &str, what: &str, test: impl Fn(&Value) -> bool) -> Value {
    let document = Document::from_bytes(svg.as_bytes(), &LoadOptions::new()).unwrap();
    wait_for(what, || {
        let frame = window.at_rest(what, &test);
        let [width, height] = pair(&frame["size"]);
        let options =
            RenderOptions::new().size(width, height).transform(transform(&frame)).background(Color::WHITE);
        let options = options.antialias(frame["aa"].as_str().unwrap().parse().unwrap());
        let headless: RgbImage =
            Renderer::cpu().render(document.scene(), &options).unwrap().to_image().convert();
        match window
            .canvas(&frame)
            .pixels()
            .zip(headless.pixels())
            .filter(|(shown, due)| shown != due)
            .count()
        {
            0 => Ok(frame),
            count => Err(format!("{count} pixels differ in {frame}")),
        }
    })
}

#[test]
#[ignore = "needs Xvfb, xdotool, ImageMagick and a graphics adapter"]
fn the_viewer_shows_the_headless_render_whatever_is_done_to_it() {
    let desktop = desktop_with_picture();
    let mut window = desktop.open(desktop.demo("picture.svg"));
    let first = expect_exactly(&mut window, PICTURE, "the whole picture", |_| true);

    // Each part of a drag is awaited, as a slow machine would otherwise see them all in one frame.
    let frames = window.frame_count();
    window.xdotool("mousemove 700 400");
    wait_for("the pointer", || (window.frame_count() > frames).then_some(()).ok_or(frames));
    let frames = (window.at_rest("rest", |_| true), window.frame_count()).1;
    window.xdotool("mousedown 1");
    wait_for("the press", || (window.frame_count() > frames).then_some(()).ok_or(frames));
    window.xdotool("mousemove 760 370");
    let moved_by = |frame: &Value| transform(frame).translation() - transform(&first).translation();
    window.until("the pan", |frame| (moved_by(frame) - Vec2::new(60.0, -30.0)).hypot() < 0.01);
    window.xdotool("mouseup 1");
    let panned = expect_exactly(&mut window, PICTURE, "the panned picture", |_| true);

    window.xdotool("click --repeat 3 4");
    let zoomed = expect_exactly(&mut window, PICTURE, "the zoom", |frame| frame["zoom"].as_f64() > Some(2.0));
    let [left, top] = pair(&first["origin"]).map(f64::from);
    let cursor = Point::new(760.0 - left, 370.0 - top);
    assert!((transform(&zoomed) * transform(&panned).inverse() * cursor).distance(cursor) < 0.01);

    window.xdotool("key b");
    expect_exactly(&mut window, PICTURE, "the GPU's picture", |frame| frame["backend"] == "gpu");
    window.xdotool("windowsize WINDOW 1001 611");
    let is_narrower = |frame: &Value| pair(&frame["origin"])[0] + pair(&frame["size"])[0] == 1001;
    expect_exactly(&mut window, PICTURE, "the resized picture", is_narrower);
    window.xdotool("key c c");
    window.at_rest("no difference", |frame| frame["compare"] == "difference" && frame["differing"] == 0);
    window.xdotool("key c b a");
    expect_exactly(&mut window, PICTURE, "the reference's picture", |frame| {
        frame["backend"] == "reference" && frame["aa"] == "ssaa8"
    });
    window.xdotool("windowunmap --sync WINDOW windowmap --sync WINDOW windowfocus --sync WINDOW");
    expect_exactly(&mut window, PICTURE, "the picture after it was hidden", |_| true);

    wait_for("a second without a frame", || {
        let frames = window.frame_count();
        thread::sleep(Duration::from_secs(1));
        (window.frame_count() == frames).then_some(()).ok_or(frames)
    });
    window.quit();
}

#[test]
#[ignore = "needs Xvfb, xdotool, ImageMagick and an OpenGL adapter"]
fn a_changed_file_is_shown_exactly_on_opengl_at_a_fractional_display_scale() {
    let desktop = desktop_with_picture();
    let mut demo = desktop.demo("picture.svg --width 1000 --height 600");
    demo.env("WINIT_X11_SCALE_FACTOR", "1.5").env("WGPU_BACKEND", "gl");
    let mut window = desktop.open(demo);
    let frame = expect_exactly(&mut window, PICTURE, "the picture", |_| true);
    assert_eq!(pair(&frame["origin"])[0] + pair(&frame["size"])[0], 1500);

    let (path, before) = (desktop.folder.path().join("picture.svg"), window.canvas(&frame));
    fs::write(&path, &PICTURE[..200]).unwrap();
    let frame = window
        .at_rest("the error", |frame| frame["error"].as_str().is_some_and(|it| it.contains("picture.svg")));
    let after =
        wait_for("the error's card", || Some(window.canvas(&frame)).filter(|it| *it != before).ok_or(()));
    assert!(after.rows().zip(before.rows()).take(500).all(|(after, before)| after.eq(before)));

    let mended = PICTURE.replace("#e04", "teal");
    fs::write(&path, &mended).unwrap();
    expect_exactly(&mut window, &mended, "the mended picture", |frame| frame["error"].is_null());
    window.quit();
}

#[test]
#[ignore = "needs Xvfb, xdotool, ImageMagick and a graphics adapter"]
fn the_demo_opens_on_an_animation_and_steps_through_a_line() {
    const INK: Rgb<u8> = Rgb([74, 108, 247]);
    let desktop = Desktop::start();
    let mut window = desktop.open(desktop.demo(""));
    let frame = window.until("a frame", |frame| frame["resting"] == false);
    let is_drawn = |canvas: &RgbImage| canvas.pixels().any(|pixel| pixel[0] > 200);
    let first = wait_for("a picture", || Some(window.canvas(&frame)).filter(is_drawn).ok_or(()));
    wait_for("movement", || (window.canvas(&frame) != first).then_some(()).ok_or(()));

    // The line runs from (3, 8) to (28, 19).
    let line = [[3, 8], [4, 8], [5, 9], [6, 9], [7, 10]];
    for (keys, steps) in [("3 Home Right Right Right Right Right", 5), ("Left Left", 3)] {
        window.xdotool(&format!("key {keys}"));
        let frame = window.at_rest("the steps", |frame| frame["view"] == "lab" && frame["step"] == steps);
        let cell = frame["pixel_size"].as_u64().unwrap() as u32;
        wait_for("the line's first pixels", || {
            let canvas = window.canvas(&frame);
            let mut inked: Vec<_> = (canvas.enumerate_pixels().filter(|(.., pixel)| **pixel == INK))
                .map(|(x, y, _)| [x / cell, y / cell])
                .collect();
            inked.sort_unstable();
            inked.dedup();
            if inked == line[..steps] { Ok(()) } else { Err(inked) }
        });
    }
    window.xdotool("key space");
    window.at_rest("the end of the line", |frame| frame["step"] == 26);
    window.xdotool("key s");
    let saved = desktop.folder.path().join("isopix-1.json");
    let drawing = wait_for("the scene file", || Document::open(&saved, &LoadOptions::new()));
    assert_eq!(drawing.scene().render().unwrap().pixel(28, 19)[..3], INK.0);
    window.quit();
}

#[test]
#[ignore = "needs Xvfb and a graphics adapter"]
fn frames_prints_a_time_for_each_and_exits() {
    let desktop = desktop_with_picture();
    let output = desktop.demo("picture.svg --frames 5").output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let text = String::from_utf8(output.stdout).unwrap();
    let lines: Vec<_> = text.lines().collect();
    assert!(lines.len() == 7 && lines[5].contains("10000.00"), "{text}");
    assert!(lines[6].starts_with("median") && lines[6].contains("1280×720, ssaa4 · cpu"), "{text}");
}

fn assert_fails_with(demo: &mut Command, advice: &str) {
    let output = demo.output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && message.contains(advice), "{}: {message}", output.status);
}

#[test]
#[ignore = "needs Xvfb"]
fn without_an_adapter_it_says_what_to_install() {
    let desktop = Desktop::start();
    assert_fails_with(desktop.demo("").env("WGPU_ADAPTER_NAME", "no such adapter"), "mesa-vulkan-drivers");
    assert_fails_with(desktop.demo("").env("WGPU_BACKEND", "metal"), "mesa-vulkan-drivers");
}

#[test]
fn without_a_display_it_says_what_to_do() {
    assert_fails_with(Command::new(env!("CARGO_BIN_EXE_isopix")).arg("demo").env_clear(), "xvfb-run");
}
