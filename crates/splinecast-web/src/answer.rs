//! What goes back to JavaScript.

use serde_json::{Value, json};
use splinecast::{Error, Report};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::wasm_bindgen;

use crate::request::Request;

/// JSON, and beside it whatever would be slow to send as JSON.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen(getter_with_clone))]
#[derive(Debug, Default)]
pub struct Answer {
    /// All that is not in another field.
    pub json: String,
    /// The output.
    pub bytes: Vec<u8>,
    /// For each path in the JSON its start, and then three points to a cubic, each as x, y and z.
    pub points: Vec<f64>,
    /// The points where the file's own pieces meet, each as x, y and z.
    pub nodes: Vec<f64>,
}

impl Answer {
    pub(crate) fn saying(self, json: &Value) -> Self {
        Self { json: json.to_string(), ..self }
    }
}

pub(crate) fn parsed(json: &str) -> Value {
    serde_json::from_str(json).expect("the library writes JSON")
}

pub(crate) fn report(report: &Report, request: &Request) -> Value {
    let warnings = report.warnings.respelled(request.spelling());
    let warnings = warnings.iter().map(|warning| {
        json!({"kind": warning.kind.name(), "note": warning.kind.is_note(), "message": warning.message, "count": warning.count})
    });
    json!({
        "bound": report.bound,
        "unit": report.unit.map(|unit| unit.name()),
        "size": report.bounds.map(|bounds| bounds.size().to_array()),
        "summary": report.to_string(),
        "warnings": warnings.collect::<Value>(),
    })
}

pub(crate) fn error(error: &Error) -> String {
    let position = error.position();
    let excerpt = position.and_then(|position| {
        let (text, marked) = (&position.excerpt, &position.marked);
        Some([text.get(..marked.start)?, text.get(marked.clone())?, text.get(marked.end..)?])
    });
    let error = json!({
        "kind": error.kind().name(),
        "cause": error.message(),
        "help": error.help(),
        "line": position.map(|position| position.line),
        "column": position.map(|position| position.column),
        "excerpt": excerpt,
    });
    error.to_string()
}
