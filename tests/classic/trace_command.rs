//! `isopix trace`.

use std::process::{Command, Output};

fn trace(arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_isopix"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).arg("trace").args(arguments).output().unwrap()
}

fn printed(arguments: &[&str]) -> String {
    let output = trace(arguments);
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_table_has_variables_edge_tables_pops_and_totals() {
    let table = printed(&["examples/textbook.json"]);
    let rows: Vec<_> =
        table.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    for row in [
        "draw[0] on line 5: line, bresenham",
        "step pixel e e+2dy painted",
        "1 (1,0) 0 8 (1,0)",
        "Steps: 9. Pixels visited: 9.",
        "Steps: 12. Pixels visited: 57. Greatest depth: 4.",
        "0 y=1: (3, 7, -1/3) (3, 5, 3/4) (8, 5, -1/2) (8, 9, 1/2)",
        "8 8 2 7 7 12 (2..6,8) (7..11,8) (7/5, 12, 2/5) (7, 12, -1) (7, 9, 5) (23/2, 9, 1/2)",
        "0 (17,3) (17,3) 4 (16,3) (17,4) (18,3) (17,2)",
    ] {
        assert!(rows.iter().any(|printed| printed == row), "{row} is not in:\n{table}");
    }
}

#[test]
fn the_table_has_distances_weights_and_the_push_order() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scene.json");
    let ops = r#"{"op": "flood-fill", "seed": [1, 1], "algorithm": "stack", "order": ["left", "down"]},
        {"op": "flood-fill", "seed": [1, 1], "order": ["down"], "span-end": "left"},
        {"op": "smooth-line", "from": [0, 1], "to": [3, 1]}"#;
    std::fs::write(&path, format!(r#"{{"width": 4, "height": 3, "draw": [{ops}]}}"#)).unwrap();
    let table = printed(&[path.to_str().unwrap()]).split_whitespace().collect::<Vec<_>>().join(" ");
    for text in [
        "Order: left, down, up, right",
        "Order: down, up. Seeds: each run's left end",
        "step pixel along distance weight",
        "(1,2) 1.000 1.000 28",
    ] {
        assert!(table.contains(text), "{text} is not in:\n{table}");
    }
}

#[test]
fn json_has_one_object_for_each_chosen_operation() {
    let text = printed(&["examples/textbook.json", "--json", "--op", "1", "--op", "4"]);
    let objects: Vec<serde_json::Value> =
        text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let [circle, fill] = &objects[..] else { panic!("{text}") };
    assert_eq!(circle["steps"][0]["variables"], serde_json::json!([{"name": "d", "value": -7}]));
    assert_eq!((&fill["algorithm"], &fill["steps"][0]["kind"]), (&"stack".into(), &"pop".into()));
    assert_eq!(fill["totals"]["steps"], fill["steps"].as_array().unwrap().len());
}

#[test]
fn bad_input_fails_before_anything_is_printed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scene.json");
    for (text, cause) in [
        (
            r#"{"width": 2, "height": 2, "draw": [{"op": "point", "at": [0, 0]}, {"op": "restore"}]}"#,
            "line 1: draw[1]",
        ),
        ("<svg/>", "trace takes a JSON scene file"),
    ] {
        std::fs::write(&path, text).unwrap();
        let output = trace(&[path.to_str().unwrap()]);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(&format!("scene.json: {cause}")),
            "{output:?}"
        );
    }
}

#[test]
fn the_limits_that_errors_name_can_be_set() {
    let output = trace(&["examples/textbook.json", "--max-file-bytes", "100"]);
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("limit of 100 bytes"), "{output:?}");
}
