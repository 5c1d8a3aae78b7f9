//! What an option takes, and how that is read from text.

use std::fmt::Display;
use std::path::Path;
use std::str::FromStr;

use spline_core::{Tcb, Unit};
use spline_io::{Length, Up};

use crate::Format;

/// The kind of value that an option takes, for a front end to choose a control or a type by.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// On or off.
    Switch,
    /// One of these words.
    Choice(Vec<&'static str>),
    /// The name of a unit.
    Unit,
    /// A whole number.
    Integer,
    /// Any number.
    Number,
    /// A number, with a unit or without.
    Length,
    /// Numbers or lengths, with commas between them.
    Numbers,
    /// Any other text.
    Text,
}

type Parse<T> = Box<dyn Fn(&str) -> Result<T, String> + Send + Sync>;

pub(super) struct Parser<T> {
    pub(super) value: Value,
    pub(super) placeholder: &'static str,
    pub(super) parse: Parse<T>,
}

impl<T: 'static> Parser<T> {
    pub(super) fn new(
        value: Value,
        placeholder: &'static str,
        parse: impl Fn(&str) -> Result<T, String> + Send + Sync + 'static,
    ) -> Self {
        Self { value, placeholder, parse: Box::new(parse) }
    }

    /// The values between the commas of `text`.
    pub(super) fn list(&self, text: &str) -> Result<Vec<T>, String> {
        text.split(',').map(&self.parse).collect()
    }

    /// Refuses, by saying `rule`, what `holds` does not accept.
    pub(super) fn such_that(self, holds: fn(&T) -> bool, rule: &'static str) -> Self {
        let parse = self.parse;
        Self::new(self.value, self.placeholder, move |text| {
            Some(parse(text)?).filter(holds).ok_or_else(|| rule.into())
        })
    }
}

fn parsed<T: FromStr<Err: Display>>(text: &str) -> Result<T, String> {
    text.trim().parse().map_err(|error: T::Err| error.to_string())
}

fn finite(text: &str) -> Result<f64, String> {
    Some(parsed::<f64>(text)?).filter(|value| value.is_finite()).ok_or_else(|| "it must be finite".into())
}

pub(super) fn switch() -> Parser<bool> {
    Parser::new(Value::Switch, "", parsed)
}

/// One of these values, by its name.
pub(super) fn choice<T: Copy + Send + Sync + 'static>(
    placeholder: &'static str,
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> Parser<T> {
    let (names, values): (Vec<&str>, Vec<T>) = choices.into_iter().unzip();
    Parser::new(Value::Choice(names.clone()), placeholder, move |given| {
        let place = names.iter().position(|name| *name == given);
        place.map(|place| values[place]).ok_or_else(|| format!("the choices are {}", names.join(", ")))
    })
}

/// One of `all`, by the name that `name` gives it.
pub(super) fn named<T: Copy + Send + Sync + 'static>(
    placeholder: &'static str,
    all: &[T],
    name: fn(T) -> &'static str,
) -> Parser<T> {
    choice(placeholder, all.iter().map(|&value| (name(value), value)))
}

/// A format, by its name or by the extension that it writes.
pub(super) fn format() -> Parser<Format> {
    let Parser { value, placeholder, parse } = named("FORMAT", Format::ALL, Format::name);
    Parser::new(value, placeholder, move |text| {
        parse(text).or_else(|cause| match Format::from_path(Path::new(&format!("file.{text}"))) {
            Some(format) if format.extensions()[0] == text => Ok(format),
            Some(format) => Err(format!("that is an extension of the format '{format}'")),
            None => Err(cause),
        })
    })
}

pub(super) fn up_axis() -> Parser<Up> {
    choice("AXIS", [("y", Up::Y), ("z", Up::Z)])
}

pub(super) fn unit() -> Parser<Unit> {
    Parser::new(Value::Unit, "UNIT", parsed)
}

/// Text, which is taken as it is if that is what is wanted.
pub(super) fn text<T: FromStr<Err: Display> + 'static>(placeholder: &'static str) -> Parser<T> {
    Parser::new(Value::Text, placeholder, |text| text.parse().map_err(|error: T::Err| error.to_string()))
}

pub(super) fn integer<T: FromStr<Err: Display> + 'static>() -> Parser<T> {
    Parser::new(Value::Integer, "N", parsed)
}

pub(super) fn number() -> Parser<f64> {
    Parser::new(Value::Number, "N", finite)
}

pub(super) fn positive() -> Parser<f64> {
    number().such_that(|&value| value > 0.0, "it must be above 0")
}

pub(super) fn signed_length() -> Parser<Length> {
    Parser::new(Value::Length, "LENGTH", parsed)
}

pub(super) fn length() -> Parser<Length> {
    signed_length().such_that(|length| length.value >= 0.0, "it cannot be negative")
}

pub(super) fn positive_length() -> Parser<Length> {
    signed_length().such_that(|length| length.value > 0.0, "it must be above 0")
}

pub(super) fn tcb() -> Parser<Tcb> {
    Parser::new(Value::Numbers, "T,C,B", |text| match number().list(text)?[..] {
        [tension, continuity, bias] => Ok(Tcb { tension, continuity, bias }),
        _ => Err("it takes three numbers, as in 0.5,0,-0.2".into()),
    })
}

/// A number of bytes, such as `4096`, `500M` or `4GiB`.
pub(super) fn size() -> Parser<u64> {
    Parser::new(Value::Text, "SIZE", |text| {
        let (number, suffix) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
        let bits = match suffix.to_lowercase().trim_end_matches(['i', 'b']) {
            "" => 0,
            "k" => 10,
            "m" => 20,
            "g" => 30,
            _ => return Err("a size is a number of bytes, or one with K, M or G".into()),
        };
        Ok(((positive().parse)(number)? * f64::from(1 << bits)) as u64)
    })
}

/// A count, such as `1000` or `2e8`.
pub(super) fn count() -> Parser<usize> {
    Parser::new(Value::Integer, "N", |text| Ok((positive().parse)(text)? as usize))
}
