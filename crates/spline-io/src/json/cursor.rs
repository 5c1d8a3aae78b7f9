//! JSON values that are parsed when they are asked for, so that an error can point at any of them.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::parse;
use crate::{Error, Message, Result};

/// One value within a JSON text.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    text: &'a str,
    source: &'a str,
}

impl<'a> Cursor<'a> {
    /// The value `source`, which is all of `text` or a slice of it.
    pub fn new(text: &'a str, source: &'a str) -> Self {
        Self { text, source }
    }

    /// A value that was parsed from this one.
    pub fn part(self, value: &'a RawValue) -> Self {
        Self { source: value.get(), ..self }
    }

    /// Its text.
    pub fn source(self) -> &'a str {
        self.source
    }

    /// Parses it.
    pub fn parse<T: Deserialize<'a>>(self) -> Result<T> {
        parse(self.text, self.source)
    }

    /// The items of an array.
    pub fn items(self) -> Result<Vec<Self>> {
        Ok(self.parse::<Vec<&RawValue>>()?.into_iter().map(|item| self.part(item)).collect())
    }

    /// The members of an object.
    pub fn object(self) -> Result<Object<'a>> {
        let Members(members) = self.parse()?;
        Ok(Object {
            whole: self,
            members: members.into_iter().map(|(key, value)| (key, self.part(value))).collect(),
        })
    }

    /// The value of `key`, if this is an object that has one. It parses the object again, which suits an error.
    pub fn find(self, key: &str) -> Option<Self> {
        self.object().ok()?.member(key)
    }

    /// Points `error` here.
    pub fn blame(self, error: impl Into<Error>) -> Error {
        error.into().at(self.text, self.source)
    }

    /// An error at the value of `key`, or here if there is none.
    pub fn error(self, key: &str, message: impl Into<Message>) -> Error {
        self.find(key).unwrap_or(self).blame(Error::invalid(message))
    }
}

/// A JSON object whose keys are parsed, and whose values are not yet.
#[derive(Clone, Debug)]
pub struct Object<'a> {
    whole: Cursor<'a>,
    members: Vec<(String, Cursor<'a>)>,
}

impl<'a> Object<'a> {
    /// The keys in their order, repeats included, each with its value.
    pub fn members(&self) -> &[(String, Cursor<'a>)] {
        &self.members
    }

    /// The value of `key`, unless it is missing or null.
    pub fn get(&self, key: &str) -> Option<Cursor<'a>> {
        self.member(key).filter(|value| value.source != "null")
    }

    /// The parsed value of `key`, unless it is missing or null.
    pub fn optional<T: Deserialize<'a>>(&self, key: &str) -> Result<Option<T>> {
        self.get(key).map(Cursor::parse).transpose().map_err(|error| error.within(format_args!("`{key}`")))
    }

    /// The parsed value of `key`.
    pub fn required<T: Deserialize<'a>>(&self, key: &str) -> Result<T> {
        self.optional(key)?.ok_or_else(|| self.error(key, format!("this object has no `{key}`")))
    }

    /// A value that was parsed from this object.
    pub fn part(&self, value: &'a RawValue) -> Cursor<'a> {
        self.whole.part(value)
    }

    /// Points `error` at the value of `key`, or at the object if it has none.
    pub fn blame(&self, key: &str, error: impl Into<Error>) -> Error {
        self.member(key).unwrap_or(self.whole).blame(error)
    }

    /// An error at the value of `key`, or at the object if it has none.
    pub fn error(&self, key: &str, message: impl Into<Message>) -> Error {
        self.blame(key, Error::invalid(message))
    }

    /// Of a repeated key the last counts, as in JavaScript.
    fn member(&self, key: &str) -> Option<Cursor<'a>> {
        self.members.iter().rfind(|(own, _)| own == key).map(|(_, value)| *value)
    }
}

struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
