//! JSON, with errors that quote the place.

mod cursor;
mod print;

use serde::Deserialize;

use crate::{Error, Result};
#[doc(hidden)]
pub use cursor::{Cursor, Object};
#[doc(hidden)]
pub use print::Print;

/// Parses `part`, which is all of `text` or a slice of it such as a `RawValue`.
pub fn parse<'a, T: Deserialize<'a>>(text: &str, part: &'a str) -> Result<T> {
    serde_json::from_str(part).map_err(|error| {
        let message = error.to_string();
        let message = message.rsplit_once(" at line ").map_or(message.as_str(), |(message, _)| message);
        let message = match message {
            "recursion limit exceeded" => "the nesting passes the limit of 128 levels".to_owned(),
            "expected value" => "this is not a JSON value".to_owned(),
            "number out of range" => "the number is too large to be finite".to_owned(),
            _ if error.is_eof() => "the JSON is cut short: it ends where more was expected".to_owned(),
            _ => message
                .replacen(" field `", " key `", 1)
                .replace("f64", "a number")
                .replace("usize", "a whole number"),
        };
        let end = message.floor_char_boundary(600);
        let message = if end < message.len() { format!("{}…", &message[..end]) } else { message };
        let line_start: usize =
            part.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let end = part.ceil_char_boundary(line_start + error.column());
        Error::invalid(message).at(text, &part[token_start(&part[..end])..end])
    })
}

/// serde stops just after what it does not like.
fn token_start(before: &str) -> usize {
    let word = before.trim_end_matches(|c: char| c.is_alphanumeric() || "+-.".contains(c)).len();
    match before.strip_suffix('"') {
        Some(open) => open.rfind('"').unwrap_or(open.len()),
        None if word < before.len() => word,
        None => before.floor_char_boundary(before.len().saturating_sub(1)),
    }
}

/// Whether `bytes` start like a JSON object or array.
pub fn is_json(bytes: &[u8]) -> bool {
    matches!(bytes.trim_ascii_start().first(), Some(b'{' | b'['))
}

/// Whether `bytes` are JSON in which some object has this key. Nothing is parsed.
pub fn has_key(bytes: &[u8], key: &str) -> bool {
    let quoted = format!("\"{key}\"");
    let is_key = |at: usize| {
        bytes[at + quoted.len()..].trim_ascii_start().starts_with(b":") && !bytes[..at].ends_with(b"\\")
    };
    is_json(bytes) && memchr::memmem::find_iter(bytes, &quoted).any(is_key)
}

/// The error for a `version`, which is a slice of `text`, that is not from 1 to the latest `known` one of this `format`.
pub fn wrong_version(text: &str, version: &str, known: u64, format: &str) -> Option<Error> {
    let help = match version.parse::<u64>() {
        Ok(version) if (1..=known).contains(&version) => return None,
        Ok(version) if version > known => "a later version needs a later release of splinecast",
        _ => "a version is a whole number from 1, with no point or quotes",
    };
    let versions = if known == 1 { "version 1".to_owned() } else { format!("versions 1 to {known}") };
    Some(
        Error::invalid(format!("this release reads {versions} of {format}"))
            .at(text, version)
            .with_help(help),
    )
}
