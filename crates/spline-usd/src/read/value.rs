//! Values, which are decoded only if they are needed, and then as the type that is needed.

use spline_io::text::quoted;
use spline_io::{Error, Message};

use super::fault::{Fault, Result};
use super::{binary, text};

/// Two values are equal if they are spelt or stored alike.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Value<'a> {
    Text(text::Value<'a>),
    Binary(binary::Value<'a>),
}

/// Evaluates `$body` with `$own` bound to whichever kind of value `$value` is.
macro_rules! on_either {
    ($value:expr, $own:ident => $body:expr) => {
        match $value {
            Value::Text($own) => $body,
            Value::Binary($own) => $body,
        }
    };
}

impl Value<'_> {
    /// Whether it says that there is no value, as `None` does.
    pub(super) fn is_blocked(self) -> bool {
        on_either!(self, own => own.is_blocked())
    }

    /// Whether it is a list or a dictionary with nothing in it.
    pub(super) fn is_empty(self) -> bool {
        on_either!(self, own => own.is_empty())
    }

    pub(super) fn is_true(self) -> bool {
        on_either!(self, own => own.is_true())
    }

    pub(super) fn number(self) -> Result<f64> {
        self.tuple().map(|[number]| number)
    }

    /// A vector, a quaternion with its real part first, or a matrix row by row.
    pub(super) fn tuple<const N: usize>(self) -> Result<[f64; N]> {
        self.list()?.first().copied().ok_or_else(|| self.error("a list stands where one value is needed"))
    }

    /// One item counts as a list of one.
    pub(super) fn list<const N: usize>(self) -> Result<Vec<[f64; N]>> {
        on_either!(self, own => own.list())
    }

    pub(super) fn counts(self) -> Result<Vec<usize>> {
        let count = |[number]: [f64; 1]| match number >= 0.0 && number.fract() == 0.0 {
            true => Ok(number as usize),
            false => Err(self.error(format!("{number} is not a count"))),
        };
        self.list()?.into_iter().map(count).collect()
    }

    /// A string or a token.
    pub(super) fn string(self) -> Result<String> {
        let first = self.strings()?.into_iter().next();
        first.ok_or_else(|| self.error("a list stands where one string is needed"))
    }

    pub(super) fn strings(self) -> Result<Vec<String>> {
        on_either!(self, own => own.strings())
    }

    /// The one of `choices` that this string names. The error calls it `what`.
    pub(super) fn choice<T: Copy>(self, what: &str, choices: &[(&str, T)]) -> Result<T> {
        let name = self.string()?;
        choices.iter().find(|(known, _)| *known == name).map(|&(_, choice)| choice).ok_or_else(|| {
            let known: Vec<&str> = choices.iter().map(|&(known, _)| known).collect();
            let error = Error::invalid(format!("unknown {what} {}", quoted(&name)));
            self.blame(error.with_help(format!("the choices are {}", known.join(", "))))
        })
    }

    /// Each time code with its value, in the order of the file.
    pub(super) fn samples(self) -> Result<Vec<(f64, Self)>> {
        Ok(match self {
            Self::Text(own) => own.samples()?.into_iter().map(|(at, own)| (at, Self::Text(own))).collect(),
            Self::Binary(own) => {
                own.samples()?.into_iter().map(|(at, own)| (at, Self::Binary(own))).collect()
            }
        })
    }

    /// The value of an animation spline at its first knot, and how many knots it has.
    pub(super) fn first_knot(self) -> Result<Option<(f64, usize)>> {
        on_either!(self, own => own.first_knot())
    }

    pub(super) fn blame(self, fault: impl Into<Fault>) -> Fault {
        match self {
            Self::Text(own) => fault.into().at(own.source),
            Self::Binary(_) => fault.into(),
        }
    }

    pub(super) fn error(self, message: impl Into<Message>) -> Fault {
        self.blame(Fault::invalid(message))
    }
}
