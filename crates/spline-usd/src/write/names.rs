//! Names as USD takes them: identifiers for prims, and strings for all else.

use std::collections::{HashMap, HashSet};
use std::fmt::{self, Write};

/// Makes identifiers that differ from each other.
#[derive(Default)]
pub(super) struct Identifiers {
    taken: HashSet<String>,
    /// The last number that was put after each stem.
    numbers: HashMap<String, usize>,
}

impl Identifiers {
    /// Only ASCII is used, since USD before 24.03 refuses anything else.
    pub(super) fn for_name(&mut self, name: &str) -> String {
        let mut stem = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if !stem.starts_with(|c: char| !c.is_ascii_digit()) {
            stem.insert(0, '_');
        }
        let mut identifier = stem.clone();
        while !self.taken.insert(identifier.clone()) {
            let number = self.numbers.entry(stem.clone()).or_insert(1);
            *number += 1;
            identifier = format!("{stem}_{number}");
        }
        identifier
    }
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
