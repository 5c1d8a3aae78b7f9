//! A JSON object whose values are parsed when they are asked for, so that errors can point at them.

use std::collections::BTreeMap;
use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use serde_json::value::RawValue;
use spline_core::{Control, Point};
use spline_io::{Error, Result, json};

pub(super) struct Object<'a> {
    /// The whole file.
    text: &'a str,
    source: &'a str,
    values: BTreeMap<String, &'a RawValue>,
}

impl<'a> Object<'a> {
    /// Parses `source`, which is a slice of `text`.
    pub(super) fn parse(text: &'a str, source: &'a str) -> Result<Self> {
        if !source.starts_with('{') {
            return Err(Error::invalid("expected an object, as toJSON() gives for a curve").at(text, source));
        }
        Ok(Self { text, source, values: json::parse(text, source)? })
    }

    /// The text of a value, unless it is missing or null.
    pub(super) fn source_of(&self, key: &str) -> Option<&'a str> {
        self.values.get(key).map(|value| value.get()).filter(|&source| source != "null")
    }

    pub(super) fn optional<T: Deserialize<'a>>(&self, key: &str) -> Result<Option<T>> {
        let value = self.source_of(key).map(|source| json::parse(self.text, source));
        value.transpose().map_err(|error| error.within(format_args!("`{key}`")))
    }

    pub(super) fn required<T: Deserialize<'a>>(&self, key: &str) -> Result<T> {
        self.optional(key)?.ok_or_else(|| self.error(key, format!("this object has no `{key}`")))
    }

    pub(super) fn child(&self, value: &'a RawValue) -> Result<Self> {
        Self::parse(self.text, value.get())
    }

    /// Points `error` at the value of `key`, or at the object if it has none.
    pub(super) fn blame(&self, key: &str, error: impl Into<Error>) -> Error {
        error.into().at(self.text, self.values.get(key).map_or(self.source, |value| value.get()))
    }

    pub(super) fn error(&self, key: &str, message: impl Into<String>) -> Error {
        self.blame(key, Error::invalid(message))
    }
}

/// What `toArray()` gives for a vector of two to `MOST` numbers. The fourth is a weight.
pub(super) struct Vector<const MOST: usize = 3>(pub(super) Control);

impl From<Vector> for Point {
    fn from(vector: Vector) -> Self {
        vector.0.point
    }
}

impl<'de, const MOST: usize> Deserialize<'de> for Vector<MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Point::ZERO.into()))
    }
}

impl<'de, const MOST: usize> Visitor<'de> for Vector<MOST> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a vector: a list of 2 to {MOST} numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self, A::Error> {
        let (mut numbers, mut count) = ([0.0, 0.0, 0.0, 1.0], 0);
        while let Some(number) = list.next_element()? {
            if count < MOST {
                numbers[count] = number;
            }
            count += 1;
        }
        if !(2..=MOST).contains(&count) {
            return Err(de::Error::invalid_length(count, &self));
        }
        let [x, y, z, weight] = numbers;
        Ok(Self(Control { point: Point::new(x, y, z), weight }))
    }
}
