//! Reading and writing IGES.

mod read;
mod write;

use spline_iges::{ReadOptions, Reading, Result};

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../fixtures/iges/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn parse(text: &str) -> Result<Reading> {
    spline_iges::read(text.as_bytes(), &ReadOptions::default())
}

/// A file in millimetres of independent entities, each given by its form and its parameters.
fn file(entities: &[(i32, &str)]) -> String {
    let (mut directory, mut parameters) = (Vec::new(), Vec::new());
    for (form, text) in entities {
        let (kind, lines) = (&text[..3], text.as_bytes().chunks(64));
        directory.push(format!("{kind:>8}{:8}{:56}", parameters.len() + 1, ""));
        directory.push(format!("{kind:>8}{:24}{form:8}", lines.len()));
        parameters.extend(
            lines.map(|line| format!("{:64}{:8}", line.escape_ascii().to_string(), directory.len() - 1)),
        );
    }
    let sections = [
        ('G', vec![",,,,,,,,,,,,,2;".to_owned()]),
        ('D', directory),
        ('P', parameters),
        ('T', vec![String::new()]),
    ];
    let numbered = |(letter, lines): (char, Vec<String>)| {
        (1..).zip(lines).map(move |(i, line)| format!("{line:72}{letter}{i:7}\n"))
    };
    sections.into_iter().flat_map(numbered).collect()
}
