//! Words and points, as the file spells them.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use spline_core::{Error, Point};

/// A value that the file spells as a word.
pub(crate) struct Named<T>(pub(crate) T);

impl<'de, T: std::str::FromStr<Err = Error>> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map(Self).map_err(de::Error::custom)
    }
}

/// Two or three numbers, read with no allocation.
#[derive(Clone, Copy)]
pub(crate) struct Coordinates(pub(crate) Point);

impl From<Coordinates> for Point {
    fn from(coordinates: Coordinates) -> Self {
        coordinates.0
    }
}

impl<'de> Deserialize<'de> for Coordinates {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Point::ZERO))
    }
}

impl<'de> Visitor<'de> for Coordinates {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a point: a list of two or three numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut numbers: A) -> Result<Self, A::Error> {
        let (mut xyz, mut count) = ([0.0; 3], 0);
        while let Some(number) = numbers.next_element()? {
            *xyz.get_mut(count).ok_or_else(|| de::Error::invalid_length(count + 1, &self))? = number;
            count += 1;
        }
        if count < 2 { Err(de::Error::invalid_length(count, &self)) } else { Ok(Self(xyz.into())) }
    }
}
