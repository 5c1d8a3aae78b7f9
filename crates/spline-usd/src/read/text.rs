//! The grammar of USD text.

mod scanner;
mod value;

use spline_io::Limits;

use super::budget::Budget;
use super::fault::{Fault, Result};
use super::layer::{Layer, Link, LinkKind, Retiming, Specifier};
use scanner::Scanner;
pub(super) use value::Value;
use value::unquoted;

/// The words that can come before a key or the type of a property.
const QUALIFIERS: [&str; 9] =
    ["add", "append", "delete", "prepend", "reorder", "custom", "uniform", "varying", "config"];

pub(super) fn parse<'a>(text: &'a str, budget: &'a Budget) -> Result<Layer<'a>> {
    let mut parser = Parser { scanner: Scanner::of_file(text), layer: Layer::default(), budget };
    let root = parser.layer.add(None);
    parser.metadata(root)?;
    while !parser.scanner.is_done() {
        let before = parser.scanner;
        let word = parser.scanner.word("a prim")?;
        match specifier(word) {
            Some(specifier) => parser.prim(root, specifier, 1)?,
            None if word == "reorder" => parser.property(root, word)?,
            None => return Err(before.unexpected("`def`, `over` or `class`")),
        }
        parser.scanner.eat(';');
    }
    Ok(parser.layer.finished())
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    layer: Layer<'a>,
    budget: &'a Budget,
}

/// One line of metadata, such as `prepend references = </hook> (offset = 10)`.
struct Entry<'a> {
    /// The key, or the word before it.
    first_word: &'a str,
    key: &'a str,
    /// The value, with any metadata of its own.
    source: &'a str,
}

impl<'a> Parser<'a> {
    fn prim(&mut self, parent: usize, specifier: Specifier, depth: usize) -> Result<()> {
        let scanner = &mut self.scanner;
        let type_name = (!scanner.is_at_string()).then(|| scanner.word("the type of a prim")).transpose()?;
        let name = scanner.string("the name of a prim, in quotes")?;
        let id = self.layer.add(Some(parent));
        self.layer.specs[parent].children.push(id);
        let spec = &mut self.layer.specs[id];
        (spec.specifier, spec.type_name, spec.name) = (specifier, type_name, unquoted(name));
        self.body(id, name, depth)
    }

    /// All that follows the `name` of a prim or a variant.
    fn body(&mut self, id: usize, name: &str, depth: usize) -> Result<()> {
        Limits::default().check_nesting(depth).map_err(|error| Fault::from(error).at(name))?;
        self.metadata(id)?;
        self.scanner.expect('{')?;
        while !self.scanner.eat('}') {
            let word = self.scanner.word("a property, a prim or `}`")?;
            match specifier(word) {
                Some(specifier) => self.prim(id, specifier, depth + 1)?,
                None if word == "variantSet" => self.variant_set(id, depth + 1)?,
                None => self.property(id, word)?,
            }
            self.scanner.eat(';');
        }
        Ok(())
    }

    fn variant_set(&mut self, owner: usize, depth: usize) -> Result<()> {
        let set = unquoted(self.scanner.string("the name of a variant set")?).into_owned();
        self.scanner.expect('=')?;
        self.scanner.expect('{')?;
        let mut variants = Vec::new();
        while !self.scanner.eat('}') {
            let name = self.scanner.string("the name of a variant, or `}`")?;
            let id = self.layer.add(Some(owner));
            variants.push((unquoted(name).into_owned(), id));
            self.body(id, name, depth)?;
        }
        self.layer.specs[owner].variants.entry(set).or_default().extend(variants);
        Ok(())
    }

    fn property(&mut self, owner: usize, first_word: &'a str) -> Result<()> {
        let scanner = &mut self.scanner;
        let type_name = unqualified(scanner, first_word)?;
        if scanner.eat('[') {
            scanner.expect(']')?;
        }
        // `reorder nameChildren = […]` has no type.
        let is_order = first_word == "reorder" && scanner.is_at('=');
        let name = if is_order { type_name } else { scanner.word("the name of a property")? };
        let source = scanner.eat('=').then(|| scanner.value()).transpose()?;
        let interpolation = entries(scanner)?.into_iter().find(|entry| entry.key == "interpolation");

        let value = source.map(|source| self.value(source));
        let interpolation = interpolation.map(|entry| self.value(entry.source));
        let (name, field) = name.split_once('.').unwrap_or((name, ""));
        let attribute = self.layer.specs[owner].attributes.entry(name).or_default();
        attribute.interpolation = interpolation.or(attribute.interpolation);
        match field {
            "" => attribute.default = value.or(attribute.default),
            "timeSamples" => attribute.samples = value,
            "spline" => attribute.spline = value,
            _ => {}
        }
        Ok(())
    }

    fn metadata(&mut self, id: usize) -> Result<()> {
        for entry in entries(&mut self.scanner)? {
            let (value, scanner) = (self.value(entry.source), &mut Scanner::new(entry.source));
            let spec = &mut self.layer.specs[id];
            let mut links = |kind| entry.edit(&mut spec.links, |scanner| link(scanner, kind));
            match entry.key {
                "inherits" => links(LinkKind::Inherit)?,
                "references" => links(LinkKind::Reference)?,
                "payload" => links(LinkKind::Payload)?,
                "specializes" => links(LinkKind::Specialize)?,
                "variantSets" => entry.edit(&mut spec.variant_sets, value::string)?,
                "variants" => spec.selections.extend(selections(scanner)?),
                key => drop(spec.metadata.insert(key, value)),
            }
        }
        Ok(())
    }

    fn value(&self, source: &'a str) -> super::value::Value<'a> {
        super::value::Value::Text(Value::new(source, self.budget))
    }
}

impl<'a> Entry<'a> {
    /// Adds its items to `list`. Deleting and reordering act on weaker files, of which there are none.
    fn edit<T>(&self, list: &mut Vec<T>, item: impl FnMut(&mut Scanner<'a>) -> Result<T>) -> Result<()> {
        if !matches!(self.first_word, "delete" | "reorder") && self.source != "None" {
            let place = if self.first_word == "prepend" { 0 } else { list.len() };
            list.splice(place..place, Scanner::new(self.source).items(item)?);
        }
        Ok(())
    }
}

fn specifier(word: &str) -> Option<Specifier> {
    match word {
        "def" => Some(Specifier::Def),
        "over" => Some(Specifier::Over),
        "class" => Some(Specifier::Class),
        _ => None,
    }
}

/// The metadata in round brackets, if those come next.
fn entries<'a>(scanner: &mut Scanner<'a>) -> Result<Vec<Entry<'a>>> {
    let mut entries = Vec::new();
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
            let start = *scanner;
            let mut last = scanner.value()?;
            if scanner.is_at('(') {
                last = scanner.value()?;
            }
            entries.push(Entry { first_word, key, source: start.through(last) });
        }
        scanner.eat(';');
    }
    Ok(entries)
}

/// `@file@</prim> (offset = 10)`, of which the file or the prim may be missing.
fn link(scanner: &mut Scanner, kind: LinkKind) -> Result<Link> {
    if !scanner.is_at('@') && !scanner.is_at('<') {
        return Err(scanner.unexpected("a file or the path of a prim"));
    }
    let target = scanner.value()?;
    let path = target.trim_start_matches('@').trim_start();
    let is_here = target.starts_with('<') || (target.starts_with("@@") && path.starts_with('<'));
    let mut retiming = Retiming::NONE;
    for entry in entries(scanner)? {
        match entry.key {
            "offset" => retiming.offset = value::number(&mut Scanner::new(entry.source))?,
            "scale" => retiming.scale = value::number(&mut Scanner::new(entry.source))?,
            _ => {}
        }
    }
    Ok(Link { kind, path: is_here.then(|| path.trim_matches(['<', '>']).to_owned()), retiming })
}

/// `{ string size = "wide" }`
fn selections(scanner: &mut Scanner) -> Result<Vec<(String, String)>> {
    let mut selections = Vec::new();
    scanner.expect('{')?;
    while !scanner.eat('}') {
        scanner.word("`string`")?;
        let set = match scanner.is_at_string() {
            true => value::string(scanner)?,
            false => scanner.word("the name of a variant set")?.to_owned(),
        };
        scanner.expect('=')?;
        selections.push((set, value::string(scanner)?));
        scanner.eat(';');
    }
    Ok(selections)
}

/// The first word, from `word` on, that is not a qualifier.
fn unqualified<'a>(scanner: &mut Scanner<'a>, mut word: &'a str) -> Result<&'a str> {
    while QUALIFIERS.contains(&word) && !scanner.is_at('=') {
        word = scanner.word("a type or a key")?;
    }
    Ok(word)
}
