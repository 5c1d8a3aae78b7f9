//! The declarations as data, for the front ends that are not written in Rust.

use serde_json::{Value as Json, json};
use spline_core::Unit;

use super::{Options, Section, Setting, Value};
use crate::Format;

impl Options {
    /// Every format and every [`Setting`], as one JSON object. The common settings are listed in `common`, in the
    /// order in which to offer them.
    pub fn settings_to_json() -> String {
        let formats = Format::ALL.iter().map(|format| {
            json!({"name": format.name(), "description": format.description(), "extensions": format.extensions()})
        });
        let declarations = json!({
            "formats": formats.collect::<Json>(),
            "common": super::COMMON.iter().map(|flag| flag.0).collect::<Json>(),
            "settings": Self::settings().map(setting).collect::<Json>(),
        });
        format!("{declarations:#}\n")
    }
}

fn setting(setting: &Setting) -> Json {
    let (value, choices) = match &setting.value {
        Value::Switch => ("switch", None),
        Value::Choice(choices) => ("choice", Some(choices.clone())),
        Value::Unit => ("unit", Some(Unit::ALL.iter().map(|unit| unit.name()).collect())),
        Value::Integer => ("integer", None),
        Value::Number => ("number", None),
        Value::Length => ("length", None),
        Value::Numbers => ("numbers", None),
        Value::Text => ("text", None),
    };
    let section = match setting.section {
        Section::Writing => "writing",
        Section::Editing => "editing",
        Section::Reading => "reading",
        Section::PointLists => "point-lists",
        Section::Limits => "limits",
    };
    let formats = setting.formats();
    json!({
        "name": setting.flag.0,
        "help": setting.help,
        "section": section,
        "value": value,
        "choices": choices,
        "placeholder": setting.placeholder,
        "repeats": setting.repeats,
        // Null stands for all.
        "formats": (formats.len() < Format::ALL.len()).then(|| formats.iter().map(|format| format.name()).collect::<Json>()),
    })
}
