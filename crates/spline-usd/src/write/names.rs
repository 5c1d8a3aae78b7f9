//! Names as USD takes them: identifiers for prims, and strings for all else.

use std::fmt::{self, Write};

/// Only ASCII is used, since USD before 24.03 refuses anything else.
pub(super) fn identifier_for(name: &str) -> String {
    let mut identifier = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if !identifier.starts_with(|c: char| !c.is_ascii_digit()) {
        identifier.insert(0, '_');
    }
    identifier
}

/// Prints as a string in quotes.
pub(super) struct Quoted<'a>(pub(super) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                _ if c.is_ascii_control() => write!(f, "\\{:03o}", u32::from(c))?,
                _ => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}
