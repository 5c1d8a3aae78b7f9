//! One instance, and its attributes by their types.

use std::borrow::Cow;
use std::fmt;

use spline_cad::Fault;

use super::syntax::{Scanner, Value};
use crate::text;

/// The number of an instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Id(pub(super) u64);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

type Record<'a> = (Cow<'a, str>, Vec<Value<'a>>);

/// A simple instance is one record, with the attributes of its supertypes first. A complex one has a record for
/// each supertype.
pub(super) struct Instance<'a> {
    pub(super) id: Id,
    first: Record<'a>,
    others: Vec<Record<'a>>,
}

impl<'a> Instance<'a> {
    pub(super) fn parse(id: Id, text: &'a str) -> Result<Self, Fault> {
        let parse = || {
            let mut scanner = Scanner::new(text);
            let is_complex = scanner.take('(');
            let (first, mut others) = (scanner.record()?, Vec::new());
            while is_complex && !scanner.take(')') {
                others.push(scanner.record()?);
            }
            scanner.finish().map(|()| Self { id, first, others })
        };
        parse().map_err(|why| Fault::from(why).within(id))
    }

    fn records(&self) -> impl Iterator<Item = &Record<'a>> {
        std::iter::once(&self.first).chain(&self.others)
    }

    pub(super) fn keywords(&self) -> impl Iterator<Item = &str> {
        self.records().map(|(keyword, _)| &**keyword)
    }

    pub(super) fn is(&self, keyword: &str) -> bool {
        self.keywords().any(|own| own == keyword)
    }

    /// All the attributes of a simple instance.
    pub(super) fn attributes(&self) -> Attributes<'_> {
        Attributes { owner: self.id, values: &self.first.1 }
    }

    /// The attributes that the type `keyword` declares, after the `inherited` ones of a simple instance.
    pub(super) fn of(&self, keyword: &str, inherited: usize) -> Attributes<'_> {
        let values = match self.others.is_empty() {
            true => self.first.1.get(inherited..),
            false => self.records().find(|(own, _)| own == keyword).map(|(_, values)| &values[..]),
        };
        Attributes { owner: self.id, values: values.unwrap_or_default() }
    }

    /// The name of a representation item.
    pub(super) fn name(&self) -> Option<String> {
        self.of("REPRESENTATION_ITEM", 0).name(0)
    }

    /// Every instance that it refers to.
    pub(super) fn references(&self) -> Vec<Id> {
        let mut found = Vec::new();
        self.records().for_each(|(_, values)| add_references(values, &mut found));
        found
    }

    /// The fault of being something else than the `kind` that its place asks for.
    pub(super) fn is_no(&self, kind: &str) -> Fault {
        format!("{} is a {}, which is no {kind} that is read", self.id, self.shown_keyword()).into()
    }

    /// Its keyword, short enough for a message.
    pub(super) fn shown_keyword(&self) -> String {
        self.first.0.chars().take(80).flat_map(char::escape_debug).collect()
    }
}

fn add_references(values: &[Value], found: &mut Vec<Id>) {
    for value in values {
        match value {
            Value::Reference(id) => found.push(*id),
            Value::List(inner) => add_references(inner, found),
            Value::Typed(inner) => add_references(std::slice::from_ref(inner), found),
            Value::Number(_) | Value::Text(_) | Value::Word(_) => {}
        }
    }
}

/// Attributes, or the members of a list, by their places from 0.
#[derive(Clone, Copy)]
pub(super) struct Attributes<'a> {
    owner: Id,
    values: &'a [Value<'a>],
}

impl<'a> Attributes<'a> {
    pub(super) fn len(self) -> usize {
        self.values.len()
    }

    fn get(self, place: usize) -> Option<&'a Value<'a>> {
        self.values.get(place).map(|value| if let Value::Typed(inner) = value { inner } else { value })
    }

    fn lacks(self, what: &str) -> Fault {
        format!("{} lacks {what}", self.owner).into()
    }

    pub(super) fn optional_reference(self, place: usize) -> Option<Id> {
        if let Value::Reference(id) = self.get(place)? { Some(*id) } else { None }
    }

    pub(super) fn reference(self, place: usize) -> Result<Id, Fault> {
        self.optional_reference(place).ok_or_else(|| self.lacks("a reference"))
    }

    pub(super) fn optional_number(self, place: usize) -> Option<f64> {
        if let Value::Number(number) = self.get(place)? { Some(*number) } else { None }
    }

    pub(super) fn number(self, place: usize) -> Result<f64, Fault> {
        self.optional_number(place).ok_or_else(|| self.lacks("a number"))
    }

    pub(super) fn positive(self, place: usize) -> Result<f64, Fault> {
        self.optional_number(place)
            .filter(|&number| number > 0.0)
            .ok_or_else(|| self.lacks("a positive number"))
    }

    pub(super) fn count(self, place: usize) -> Result<usize, Fault> {
        let whole = self.optional_number(place).filter(|number| *number >= 0.0 && number.fract() == 0.0);
        whole.map(|number| number as usize).ok_or_else(|| self.lacks("a whole number"))
    }

    pub(super) fn word(self, place: usize) -> &'a str {
        if let Some(Value::Word(word)) = self.get(place) { word } else { "" }
    }

    pub(super) fn truth(self, place: usize) -> Result<bool, Fault> {
        match self.word(place) {
            ".T." | ".TRUE." | ".U." => Ok(true),
            ".F." | ".FALSE." => Ok(false),
            _ => Err(self.lacks(".T. or .F.")),
        }
    }

    /// A string, unless it stands for no name.
    pub(super) fn name(self, place: usize) -> Option<String> {
        let Value::Text(raw) = self.get(place)? else { return None };
        (!text::is_no_name(raw)).then(|| text::decode(raw))
    }

    pub(super) fn list(self, place: usize) -> Result<Self, Fault> {
        match self.get(place) {
            Some(Value::List(values)) => Ok(Self { values, ..self }),
            _ => Err(self.lacks("a list")),
        }
    }

    /// Each member, as `read` gives it.
    pub(super) fn all<T>(
        self,
        mut read: impl FnMut(Self, usize) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let mut members = Vec::with_capacity(self.len());
        for place in 0..self.len() {
            members.push(read(self, place)?);
        }
        Ok(members)
    }

    /// The references in a list, which may be unset or hold other values too.
    pub(super) fn references(self, place: usize) -> Vec<Id> {
        let mut found = Vec::new();
        add_references(self.values.get(place..=place).unwrap_or_default(), &mut found);
        found
    }
}
