//! Reading and writing the scenes and resources of Godot.

mod read;
mod write;

use spline_godot::{ReadOptions, Reading, Result};

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../fixtures/godot/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn parse(text: &str) -> Result<Reading> {
    spline_godot::read(text.as_bytes(), &ReadOptions::default())
}
