mod airfoil;
mod cells;
mod header;
mod json;
mod list;
mod number;
mod plain;
mod table;

use spline_core::Document;
use spline_io::{Reading, Result, Warnings, text};

use crate::ReadOptions;

/// Whether `bytes` start like a list of points. Other JSON formats have `points` too, so ask them first.
pub fn recognizes(bytes: &[u8]) -> bool {
    let Ok(head) = text::decode(&bytes[..bytes.len().min(1 << 14)], &mut Warnings::default()) else {
        return false;
    };
    if json::is_json(&head) {
        let has_key = |key| spline_io::json::has_key(head.as_bytes(), key);
        return has_key("points") || has_key("x") || has_key("X") || !head.contains('{');
    }
    !head.trim_start().starts_with('<') && header::Start::find(&head, None).is_some()
}

/// Reads a point list: a text table, an airfoil file or JSON.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    let mut warnings = Warnings::default();
    options.curve.check(&mut warnings);
    let text = text::decode(bytes, &mut warnings)?;
    let read = if json::is_json(&text) { json::read } else { table::read };
    let document = match read(&text, options, &mut warnings)? {
        Some(list) => list.into_document(&options.curve, &mut warnings)?,
        None => Document::default(),
    };
    Ok(Reading::new(document, warnings))
}
