//! Names from a file, made safe for XML.

use std::fmt::{self, Write};

/// XML 1.0 has no way to write the other characters, not even as references.
pub(crate) fn is_allowed(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// Prints as the value of an attribute in double quotes.
pub(crate) struct Escaped<'a>(pub(crate) &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            // A parser turns these into spaces unless they are references.
            '\t' | '\n' | '\r' => write!(f, "&#{};", u32::from(c)),
            _ => f.write_char(if is_allowed(c) { c } else { char::REPLACEMENT_CHARACTER }),
        })
    }
}

/// A valid id that is as like `name` as it can be.
pub(crate) fn id_for(name: &str) -> String {
    let lead = if name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') { "" } else { "_" };
    let plain = name.chars().map(|c| if c.is_ascii_alphanumeric() || "-.".contains(c) { c } else { '_' });
    lead.chars().chain(plain).collect()
}
