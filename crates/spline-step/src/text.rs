//! The escapes of strings.

use std::fmt::Write;

/// Whether `text` is one of the strings that programs write for no name.
pub(crate) fn is_no_name(text: &str) -> bool {
    matches!(text.trim_matches(' '), "" | "NONE")
}

/// What is between the quotes of a string, as text. An escape that is malformed stands for itself.
pub(crate) fn decode(raw: &str) -> String {
    let joined = raw.replace(['\r', '\n'], "");
    let (mut text, mut rest) = (String::with_capacity(raw.len()), joined.as_str());
    while let Some(at) = rest.find(['\\', '\'']) {
        text.push_str(&rest[..at]);
        rest = &rest[at..];
        rest = unescape(rest, &mut text).unwrap_or_else(|| {
            text.push_str(&rest[..1]);
            &rest[1..]
        });
    }
    text + rest
}

/// Decodes the escape that `source` starts with, and returns what follows it.
fn unescape<'a>(source: &'a str, text: &mut String) -> Option<&'a str> {
    if source.starts_with("''") || source.starts_with(r"\\") {
        text.push_str(&source[..1]);
        Some(&source[2..])
    } else if let Some(rest) = source.strip_prefix(r"\X\") {
        text.push(u8::from_str_radix(rest.get(..2)?, 16).ok()?.into());
        Some(&rest[2..])
    } else if let Some(rest) = source.strip_prefix(r"\S\") {
        let low = rest.bytes().next().filter(u8::is_ascii)?;
        text.push((low + 128).into());
        Some(rest.strip_prefix("''").unwrap_or(&rest[1..]))
    } else if let Some(rest) = source.strip_prefix(r"\X2\") {
        let (codes, rest) = codes(rest, 4)?;
        text.push_str(&String::from_utf16_lossy(
            &codes.into_iter().map(|code| code as u16).collect::<Vec<_>>(),
        ));
        Some(rest)
    } else if let Some(rest) = source.strip_prefix(r"\X4\") {
        let (codes, rest) = codes(rest, 8)?;
        text.extend(
            codes.into_iter().map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)),
        );
        Some(rest)
    } else {
        // This chooses Latin-1 for `\S\`, which is the default.
        source.strip_prefix(r"\PA\")
    }
}

fn codes(source: &str, width: usize) -> Option<(Vec<u32>, &str)> {
    let (digits, rest) = source.split_at(source.find(|c: char| !c.is_ascii_hexdigit())?);
    let code = |at: usize| u32::from_str_radix(digits.get(at..at + width)?, 16).ok();
    Some(((0..digits.len()).step_by(width).map(code).collect::<Option<_>>()?, rest.strip_prefix(r"\X0\")?))
}

/// `text` as a string in ASCII, with its quotes.
pub(crate) fn encode(text: &str) -> String {
    let mut string = String::from('\'');
    for c in text.chars() {
        // Writing to a string cannot fail.
        let _ = match c {
            '\'' | '\\' => write!(string, "{c}{c}"),
            ' '..='~' => write!(string, "{c}"),
            ..='\u{FFFF}' => write!(string, r"\X2\{:04X}\X0\", u32::from(c)),
            _ => write!(string, r"\X4\{:08X}\X0\", u32::from(c)),
        };
    }
    string + "'"
}
