//! `isopix bench`: what it reports, never how fast.

use serde_json::Value;

use crate::sandbox::{NO_GPU, Ran, Sandbox};

fn objects(ran: Ran) -> Vec<Value> {
    ran.succeeds().printed().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn json_has_a_line_for_each_back_end() {
    let lines = objects(Sandbox::new().run("bench a.svg --json --aa ssaa2 --threads 3 --seconds 0.001"));
    assert_eq!(lines.len(), 3);
    for (line, (backend, threads)) in lines.iter().zip([("reference", 1), ("cpu", 3), ("gpu", 3)]) {
        assert!(line["input"] == "a.svg" && line["aa"] == "ssaa2", "{line}");
        assert!(line["backend"] == backend && line["threads"] == threads, "{line}");
        assert!(line["frame_ms"].as_f64().unwrap() > 0.0);
    }
    let gpu = &lines[2];
    assert!(gpu["host_ms"].as_f64().unwrap() <= gpu["frame_ms"].as_f64().unwrap());
    assert!(
        gpu["start_up_ms"].is_number() && gpu["upload_ms"].is_number() && gpu["read_back_ms"].is_number()
    );
    assert_eq!(gpu["software"], gpu["adapter"].as_str().unwrap().contains("software"));
}

#[test]
fn a_software_adapter_is_labelled_on_each_of_its_rows() {
    let printed = Sandbox::new().run("bench a.svg --backend gpu --seconds 0.001").succeeds().printed();
    let is_software = isopix::gpu::adapters()[0].info().is_software;
    let labels: Vec<bool> = printed
        .lines()
        .filter(|row| row.starts_with("a.svg"))
        .map(|row| row.contains("(software)"))
        .collect();
    assert_eq!(labels, [is_software; 2], "{printed}");
}

#[test]
fn the_built_in_set_takes_every_combination_of_its_lists() {
    let words = "bench --json --backend cpu --seconds 0.001 --size 16 --mode none --shape rectangle,strokes \
                 --paint opaque,pattern";
    let lines = objects(Sandbox::new().run(words));
    let names: Vec<&str> = lines.iter().map(|line| line["input"].as_str().unwrap()).collect();
    assert_eq!(
        names,
        ["rectangle/16/opaque", "strokes/16/opaque", "rectangle/16/pattern", "strokes/16/pattern"]
    );
    let rate = |name: &str| lines[0][name].as_f64().unwrap();
    assert_eq!((1e6 * rate("mpixels_per_s") / rate("shapes_per_s")).round(), 16.0 * 16.0);
}

#[test]
fn a_missing_gpu_is_a_warning_unless_it_was_asked_for() {
    let sandbox = Sandbox::new();
    let run = |words| Ran::of(sandbox.command(words).envs([NO_GPU]));
    assert_eq!(objects(run("bench a.svg --json --seconds 0.001").exits(0, &["not timed"])).len(), 2);
    run("bench a.svg --backend gpu").exits(1, &["install"]);
    run("bench a.svg --shape triangle").exits(2, &["--shape"]);
    run("bench -w 100").exits(2, &["INPUT"]);
}
