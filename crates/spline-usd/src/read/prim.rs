//! The file as a tree of prims, with no meaning given to them yet.

use std::collections::BTreeMap;

use spline_io::{Error, Limits, Result};

use super::scanner::Scanner;
use super::value::{Parse, Value};

/// The words that can come before a key or the type of a property.
const QUALIFIERS: [&str; 9] =
    ["add", "append", "delete", "prepend", "reorder", "custom", "uniform", "varying", "config"];

#[derive(Default)]
pub(super) struct Prim<'a> {
    /// `def`, `over` or `class`; nothing for the file as a whole.
    pub(super) specifier: &'a str,
    pub(super) type_name: Option<&'a str>,
    /// With its quotes.
    pub(super) name: &'a str,
    pub(super) metadata: BTreeMap<&'a str, Value<'a>>,
    pub(super) attributes: BTreeMap<&'a str, Attribute<'a>>,
    pub(super) has_variants: bool,
    pub(super) children: Vec<Self>,
}

#[derive(Default)]
pub(super) struct Attribute<'a> {
    default: Option<Value<'a>>,
    earliest_sample: Option<Value<'a>>,
    pub(super) is_animated: bool,
}

impl<'a> Attribute<'a> {
    /// Its value at the earliest time.
    pub(super) fn value(&self) -> Option<Value<'a>> {
        self.earliest_sample.or(self.default).filter(|value| value.source != "None")
    }
}

impl<'a> Prim<'a> {
    /// The whole file, as a prim whose children are the root prims.
    pub(super) fn parse_layer(text: &'a str) -> Result<Self> {
        let mut scanner = Scanner::new(text, text);
        let mut layer = Self { metadata: metadata(&mut scanner)?, ..Self::default() };
        while !scanner.is_done() {
            let before = scanner;
            match scanner.word("a prim")? {
                specifier @ ("def" | "over" | "class") => layer.add_child(&mut scanner, specifier, 1)?,
                "reorder" => layer.add_property(&mut scanner, "reorder")?,
                _ => return Err(before.unexpected("`def`, `over` or `class`")),
            }
            scanner.eat(';');
        }
        Ok(layer)
    }

    pub(super) fn value(&self, attribute: &str) -> Option<Value<'a>> {
        self.attributes.get(attribute)?.value()
    }

    fn add_child(&mut self, scanner: &mut Scanner<'a>, specifier: &'a str, depth: usize) -> Result<()> {
        Limits::default().check_nesting(depth).map_err(|error| error.at(scanner.text(), specifier))?;
        let type_name = (!scanner.is_at_string()).then(|| scanner.word("the type of a prim")).transpose()?;
        let name = scanner.string("the name of a prim, in quotes")?;
        let mut prim = Self { specifier, type_name, name, metadata: metadata(scanner)?, ..Self::default() };
        scanner.expect('{')?;
        while !scanner.eat('}') {
            match scanner.word("a property, a prim or `}`")? {
                specifier @ ("def" | "over" | "class") => prim.add_child(scanner, specifier, depth + 1)?,
                "variantSet" => {
                    scanner.string("the name of a variant set")?;
                    scanner.expect('=')?;
                    scanner.value()?;
                    prim.has_variants = true;
                }
                first_word => prim.add_property(scanner, first_word)?,
            }
            scanner.eat(';');
        }
        self.children.push(prim);
        Ok(())
    }

    fn add_property(&mut self, scanner: &mut Scanner<'a>, first_word: &'a str) -> Result<()> {
        let type_name = unqualified(scanner, first_word)?;
        if scanner.eat('[') {
            scanner.expect(']')?;
        }
        // `reorder nameChildren = […]` has no type.
        let is_order = first_word == "reorder" && scanner.is_at('=');
        let name = if is_order { type_name } else { scanner.word("the name of a property")? };
        let value = scanner.eat('=').then(|| Value::parse(scanner)).transpose()?;
        metadata(scanner)?;

        let (name, field) = name.split_once('.').unwrap_or((name, ""));
        let attribute = self.attributes.entry(name).or_default();
        match (field, value) {
            ("", Some(_)) => attribute.default = value,
            ("timeSamples", Some(samples)) => {
                let (earliest, count) = samples.earliest_sample()?;
                attribute.earliest_sample = earliest;
                attribute.is_animated |= count > 1;
            }
            ("spline", _) => attribute.is_animated = true,
            _ => {}
        }
        Ok(())
    }

    /// Points at the prim's name.
    pub(super) fn error(&self, text: &str, message: impl Into<String>) -> Error {
        Error::invalid(message).at(text, self.name)
    }
}

/// The keys and values in round brackets, if those come next.
fn metadata<'a>(scanner: &mut Scanner<'a>) -> Result<BTreeMap<&'a str, Value<'a>>> {
    let mut entries = BTreeMap::new();
    if !scanner.eat('(') {
        return Ok(entries);
    }
    while !scanner.eat(')') {
        if scanner.is_at_string() {
            scanner.string("a comment")?;
        } else {
            let first_word = scanner.word("a key or `)`")?;
            let key = unqualified(scanner, first_word)?;
            scanner.expect('=')?;
            entries.insert(key, Value::parse(scanner)?);
            // A reference can have metadata of its own.
            if scanner.is_at('(') {
                scanner.value()?;
            }
        }
        scanner.eat(';');
    }
    Ok(entries)
}

/// The first word, from `word` on, that is not a qualifier.
fn unqualified<'a>(scanner: &mut Scanner<'a>, mut word: &'a str) -> Result<&'a str> {
    while QUALIFIERS.contains(&word) && !scanner.is_at('=') {
        word = scanner.word("a type or a key")?;
    }
    Ok(word)
}
