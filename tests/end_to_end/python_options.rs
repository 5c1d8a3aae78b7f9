//! The keyword arguments of the Python package are made from the declaration of the options.

use std::fmt::Write;
use std::fs;

use splinecast::spline_core::Unit;
use splinecast::{Options, Section, Setting, Value};

use crate::sandbox::root;

const HEAD: &str = r#""""The options, as types. `UPDATE_SCHEMAS=1 cargo test schema` writes this file from their declaration."""

# ruff: noqa: E501
# fmt: off

from collections.abc import Sequence
from typing import Literal, TypedDict
"#;

/// The options for reading that a drawing in memory has a use for when it is written.
const ALSO_FOR_WRITING: [&str; 4] = ["unit", "join", "animate", "max-points"];

fn keyword(setting: &Setting) -> String {
    match setting.flag.0 {
        reserved @ ("from" | "as") => format!("{reserved}_"),
        name => name.replace('-', "_"),
    }
}

fn annotation(setting: &Setting) -> String {
    let one = match &setting.value {
        Value::Switch => "bool".to_owned(),
        Value::Choice(names) => format!("Literal{names:?}"),
        Value::Unit => format!("Literal{:?}", Unit::ALL.iter().map(|unit| unit.name()).collect::<Vec<_>>()),
        Value::Integer => "int".to_owned(),
        Value::Number => "float".to_owned(),
        Value::Length => "float | str".to_owned(),
        Value::Numbers => "float | str | Sequence[float | str]".to_owned(),
        _ if setting.placeholder.starts_with("N|") || setting.section == Section::Limits => {
            "int | str".to_owned()
        }
        _ => "str".to_owned(),
    };
    if setting.repeats { format!("{one} | Sequence[{one}] | None") } else { format!("{one} | None") }
}

fn class(name: &str, bases: &str, about: &str, holds: impl Fn(&Setting) -> bool) -> String {
    let mut text = format!("\n\nclass {name}({bases}, total=False):\n    \"\"\"{about}\"\"\"\n\n");
    for setting in Options::settings().filter(|setting| holds(setting)) {
        writeln!(text, "    {}: {}\n    \"\"\"{}\"\"\"", keyword(setting), annotation(setting), setting.help)
            .unwrap();
    }
    text.trim_end().to_owned() + "\n"
}

#[test]
fn the_schema_of_the_python_options_is_current() {
    let is_shared =
        |setting: &Setting| setting.section == Section::Editing || ALSO_FOR_WRITING.contains(&setting.flag.0);
    let repeating: Vec<String> = Options::settings().filter(|setting| setting.repeats).map(keyword).collect();
    let current = [
        format!("{HEAD}\nREPEATING = {repeating:?}\n"),
        class("EditOptions", "TypedDict", "The options that both `read` and `write` take.", is_shared),
        class("ReadOptions", "EditOptions", "The options of `read` and `diff`.", |setting| {
            setting.section != Section::Writing && !is_shared(setting)
        }),
        class("WriteOptions", "EditOptions", "The options of `write`.", |setting| {
            setting.section == Section::Writing
        }),
        class("ConvertOptions", "ReadOptions, WriteOptions", "The options of `convert`.", |_| false),
    ]
    .concat();
    let path = root().join("python/splinecast/_options.py");
    if std::env::var_os("UPDATE_SCHEMAS").is_some() {
        fs::write(&path, &current).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == current, "set UPDATE_SCHEMAS=1");
}
