//! `isopix render` on one file.

use std::fs::File;

use image::imageops::crop_imm;
use isopix::format::{Document, LoadOptions};
use isopix::{Antialias, Renderer};

use crate::sandbox::{HARBOUR, NO_GPU, RED, Ran, Sandbox, svg};

#[test]
fn the_output_is_named_after_the_input_or_as_asked() {
    let sandbox = Sandbox::new();
    for (words, name) in [("", "a.png"), ("-o b.png", "b.png"), ("-o out/", "out/a.png")] {
        let ran = sandbox.run(&format!("render a.svg {words}")).succeeds();
        assert_eq!(ran.said() + &ran.printed(), "");
        let image = sandbox.image(name);
        assert_eq!((image.dimensions(), image[(9, 0)].0, image[(10, 0)].0), ((20, 10), RED, [0; 4]));
    }
}

#[test]
fn standard_input_goes_to_standard_output() {
    let sandbox = Sandbox::new();
    sandbox.write("scene", r#"{"width": 3, "height": 2, "background": "red", "draw": []}"#);
    for name in ["a.svg", "scene"] {
        let ran = Ran::of(sandbox.command("render -").stdin(File::open(sandbox.path(name)).unwrap()));
        assert_eq!(ran.succeeds().image()[(0, 0)].0, RED);
    }
}

#[test]
fn one_side_keeps_the_aspect_ratio_and_two_stretch() {
    let sandbox = Sandbox::new();
    for (words, size) in [
        ("-w 50", (50, 25)),
        ("--height 7", (14, 7)),
        ("-z 0.3", (6, 3)),
        ("-w 30 --height 40", (30, 40)),
        ("-w 30 --height 40 -a", (30, 15)),
    ] {
        let image = sandbox.render(&format!("a.svg {words} --background #00f"));
        let (middle, bottom) = (size.0 / 2, size.1 - 1);
        assert_eq!(image.dimensions(), size, "{words}");
        assert_eq!([image[(middle - 1, bottom)].0, image[(middle, bottom)].0], [RED, [0, 0, 255, 255]]);
    }
}

#[test]
fn half_a_pixel_has_straight_alpha_and_is_brighter_in_linear_light() {
    let sandbox = Sandbox::new();
    sandbox.write("half.svg", svg(r#"<rect width="0.5" height="1" fill="red"/>"#));
    assert_eq!(sandbox.render("half.svg")[(0, 0)].0, [255, 0, 0, 128]);
    assert_eq!(sandbox.render("half.svg -b black")[(0, 0)].0, [128, 0, 0, 255]);
    assert_eq!(sandbox.render("half.svg -b black --linear-light")[(0, 0)].0, [188, 0, 0, 255]);
}

#[test]
fn a_region_is_a_crop_of_the_whole() {
    let sandbox = Sandbox::new();
    for mode in ["--aa none", "--aa area", "--aa ssaa8", "--filter gaussian --linear-light"] {
        let whole = sandbox.render(&format!("harbour.svg -w 150 {mode}"));
        let part = sandbox.render(&format!("harbour.svg -w 150 {mode} --region 57,21,93,40"));
        assert!(part == crop_imm(&whole, 57, 21, 93, 40).to_image(), "{mode}");
    }
    sandbox.run("render a.svg --region 15,0,6,1").exits(1, &["a.svg", "leaves the 20×10 image"]);
}

#[test]
fn a_file_of_weights_is_a_filter() {
    let sandbox = Sandbox::new();
    sandbox.write("flat", "# ssaa2's samples and a ring\n1,1,1,1\n1 1 1 1\n1;1;1;1\n[1, 1, 1, 1]");
    let render = |filter| sandbox.render(&format!("harbour.svg -w 80 --aa ssaa2 {filter}"));
    assert!(render("--filter-weights flat") == render("--filter overlap"));
    assert!(render("--filter-weights flat") != render("--filter box"));
}

#[test]
fn the_hash_and_the_file_are_the_librarys_on_every_engine() {
    let sandbox = Sandbox::new();
    let document = Document::from_bytes(HARBOUR.as_bytes(), &LoadOptions::new()).unwrap();
    let options = document.scaled(0.2, 0.2).antialias(Antialias::Ssaa2);
    let expected = Renderer::reference().render(document.scene(), &options).unwrap();
    for engine in ["cpu --threads 3", "cpu --simd baseline", "gpu", "reference --fill-algorithm fence"] {
        let ran = sandbox.run(&format!("render harbour.svg -z 0.2 --aa ssaa2 --hash --backend {engine}"));
        assert_eq!(ran.succeeds().printed(), format!("{}  harbour.svg\n", expected.pixel_hash()));
        assert!(sandbox.read("harbour.png") == expected.encode_png().unwrap(), "{engine}");
    }
}

#[test]
fn a_bad_file_is_named_with_the_place_and_leaves_no_output() {
    let sandbox = Sandbox::new();
    sandbox.run("render absent.svg").exits(1, &["absent.svg", "(os error 2)"]);
    for (content, cause) in [
        ("", "empty"),
        ("GIF89a", "neither an SVG"),
        ("<svg>\n<g></a></svg>", "2:4"),
        ("<svg>\n<g>", "cut short at line 2"),
        ("<html/>", "<html>"),
        ("<svg width='0' height='5'/>", "width"),
    ] {
        sandbox.write("bad.svg", content);
        sandbox.run("render bad.svg").exits(1, &["bad.svg", cause]);
    }
    assert_eq!(sandbox.outputs(), [""; 0]);
}

#[test]
fn a_warning_is_an_error_under_strict() {
    let sandbox = Sandbox::new();
    sandbox.write("f.svg", svg(r#"<video/><rect width="9" height="9" fill="red"/>"#));
    sandbox.run("render f.svg --strict").exits(1, &["error: f.svg", "<video>"]);
    assert_eq!(sandbox.outputs(), [""; 0]);
    sandbox.run("render f.svg").exits(0, &["warning: f.svg", "<video>"]);
    assert_eq!(sandbox.image("f.png")[(8, 8)].0, RED);
}

#[test]
fn wrong_usage_exits_with_2() {
    let sandbox = Sandbox::new();
    for (words, phrase) in [
        ("--aa area --filter cone", "ssaa"),
        ("--aa none --linear-light", "ssaa"),
        ("--aa ssaa3", "ssaa16"),
        ("-w 0", "--width"),
        ("-z nan", "--zoom"),
        ("-z 2 -w 9", "--width"),
        ("--region 1,2,3", "four whole numbers"),
        ("--background blurple", "CSS colour"),
        ("--threads 0", "--threads"),
        ("--fonts-dir absent", "absent"),
        ("--max-pixels many", "whole number"),
        ("-o a.svg", "overwritten"),
    ] {
        sandbox.run(&format!("render a.svg {words}")).exits(2, &[phrase]);
    }
    assert_eq!(sandbox.outputs(), [""; 0]);
}

#[test]
fn without_an_adapter_gpu_fails_and_auto_works() {
    let sandbox = Sandbox::new();
    Ran::of(sandbox.command("render a.svg --backend gpu").envs([NO_GPU])).exits(1, &["install"]);
    assert_eq!(sandbox.outputs(), [""; 0]);
    Ran::of(sandbox.command("render a.svg").envs([NO_GPU])).succeeds();
}

#[test]
fn help_has_examples_and_completions_have_flags() {
    let sandbox = Sandbox::new();
    for command in ["", "render", "verify", "bench", "trace", "adapters", "completions"] {
        assert!(
            sandbox.run(&format!("{command} --help")).succeeds().printed().contains("Example"),
            "{command}"
        );
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(sandbox.run(&format!("completions {shell}")).succeeds().printed().contains("linear-light"));
    }
}

#[test]
fn looking_for_a_gpu_prints_no_drivers_error() {
    let sandbox = Sandbox::new();
    // It seems slow enough to be worth a GPU, and is quick, as the last draw hides the rest.
    let veils = r#"<rect width="20" height="10" opacity=".1"/>"#.repeat(4000);
    sandbox.write("b.svg", svg(&format!(r#"{veils}<rect width="20" height="10" fill="red"/>"#)));
    // Mesa complains if it lacks this variable.
    let said = |words| Ran::of(sandbox.command(words).env_remove("XDG_RUNTIME_DIR")).said();
    assert_eq!(said("render b.svg -w 3000 --threads 1"), "");
    assert_eq!(sandbox.image("b.png")[(0, 0)].0, RED);
    for words in ["render a.svg --backend gpu", "adapters"] {
        assert!(!said(words).contains("XDG_RUNTIME_DIR"), "{words}");
    }
}
