//! What can be tested without Blender. `tests/applications` holds the results to Blender itself.

mod addon;
mod read;
mod round_trip;
mod scene;
mod tracks;
mod write;

use std::path::{Path, PathBuf};

use serde_json::Value;
use spline_blender::{ReadOptions, Reading, Report, WriteOptions};
use spline_core::Document;

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn written(document: &Document, options: &WriteOptions) -> (String, Report) {
    let mut bytes = Vec::new();
    let report = spline_blender::write(document, &mut bytes, options).unwrap();
    (String::from_utf8(bytes).unwrap(), report)
}

fn data(document: &Document) -> (Value, Report) {
    data_with(document, &WriteOptions::default())
}

fn data_with(document: &Document, options: &WriteOptions) -> (Value, Report) {
    let (text, report) = written(document, options);
    (serde_json::from_str(&text).unwrap(), report)
}

fn reading(text: &str) -> Reading {
    spline_blender::read(text.as_bytes(), &ReadOptions::default()).unwrap()
}

fn messages(warnings: &spline_io::Warnings) -> String {
    warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

#[cfg(feature = "schema")]
#[test]
fn the_committed_schema_is_current() {
    let (path, schema) = (repository("docs/schemas/blender.schema.json"), spline_blender::schema());
    if std::env::var_os("UPDATE_SCHEMAS").is_some() {
        std::fs::write(&path, &schema).unwrap();
    }
    // Compared as values, since a feature of serde_json that another crate may turn on reorders keys.
    let [committed, current] = [std::fs::read_to_string(path).unwrap(), schema]
        .map(|text| serde_json::from_str::<Value>(&text).unwrap());
    assert!(committed == current, "set UPDATE_SCHEMAS=1");
}
