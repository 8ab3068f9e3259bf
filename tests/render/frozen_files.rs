//! Scene files that every later release must open, and draw with the same pixels.
//!
//! Never edit a file in `frozen/`. When the format gains a field or a name, add a file that uses it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use isopix::RenderOptions;
use isopix::format::scene_file::SceneFile;
use isopix::format::{Document, LoadOptions};
use serde_json::Value;

use crate::backends::render_everywhere;

const FROZEN: [(&str, &str); 2] = [
    ("version-1.json", "f84077561745f3af5d16f0c6f5337795"),
    ("smooth-lines-and-caps.json", "efd31797e19f8cdc71e1d02136eade7a"),
];

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/render/frozen").join(name)
}

#[test]
fn frozen_files_keep_their_pixels() {
    for (name, hash) in FROZEN {
        let document = Document::open(path(name), &LoadOptions::new().referenced_files(true)).unwrap();
        let pixmap = render_everywhere(name, document.scene(), &RenderOptions::new());
        assert_eq!(pixmap.pixel_hash().to_string(), hash, "{name}");
    }
}

/// Every object within a value, with the value itself.
fn objects(value: &Value) -> Vec<&serde_json::Map<String, Value>> {
    match value {
        Value::Object(members) => members.values().flat_map(objects).chain([members]).collect(),
        Value::Array(items) => items.iter().flat_map(objects).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn frozen_files_use_every_field_and_every_name() {
    let field = |op: Option<&Value>, key: &str| format!("{} {key}", op.unwrap_or(&Value::Null));
    let mut used = BTreeSet::new();
    for (name, _) in FROZEN {
        let file: Value = serde_json::from_slice(&std::fs::read(path(name)).unwrap()).unwrap();
        for object in objects(&file) {
            used.extend(
                object.iter().flat_map(|(key, value)| [field(object.get("op"), key), value.to_string()]),
            );
            used.extend(object.values().filter_map(Value::as_array).flatten().map(Value::to_string));
        }
    }

    let schema: Value = serde_json::from_str(&SceneFile::schema()).unwrap();
    let mut known = BTreeSet::new();
    for object in objects(&schema) {
        if let Some(Value::Object(fields)) = object.get("properties") {
            known.extend(fields.keys().map(|key| field(fields.get("op").map(|op| &op["const"]), key)));
        }
        let names = object.get("enum").and_then(Value::as_array).into_iter().flatten();
        known.extend(names.chain(object.get("const")).map(Value::to_string));
    }
    assert!(known.contains(r#""line" ties"#) && known.contains(r#""fence""#), "{known:?}");
    assert_eq!(Vec::from_iter(known.difference(&used)), Vec::<&String>::new());
}
