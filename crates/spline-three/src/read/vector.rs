use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use spline_core::{Control, Point};

/// What `toArray()` gives for a vector of two to `MAX` numbers. The fourth is a weight.
pub(super) struct Vector<const MAX: usize = 3>(pub(super) Control);

impl From<Vector> for Point {
    fn from(vector: Vector) -> Self {
        vector.0.point
    }
}

impl<'de, const MAX: usize> Deserialize<'de> for Vector<MAX> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Point::ZERO.into()))
    }
}

impl<'de, const MAX: usize> Visitor<'de> for Vector<MAX> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a vector: a list of 2 to {MAX} numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self, A::Error> {
        let (mut numbers, mut count) = ([0.0, 0.0, 0.0, 1.0], 0);
        while let Some(number) = list.next_element()? {
            if count < MAX {
                numbers[count] = number;
            }
            count += 1;
        }
        if !(2..=MAX).contains(&count) {
            return Err(de::Error::invalid_length(count, &self));
        }
        let [x, y, z, weight] = numbers;
        Ok(Self(Control { point: Point::new(x, y, z), weight }))
    }
}
