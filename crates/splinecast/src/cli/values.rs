//! Parsers for the values of options.

use std::fmt::Display;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use splinecast::Length;
use splinecast::spline_core::Tcb;

/// One of these values, by its name. `--help` and the completions list them.
pub(crate) fn choice<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<(&str, T)> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(move |given| {
        choices
            .iter()
            .find(|(name, _)| *name == given)
            .map(|(_, value)| *value)
            .ok_or("not one of the choices")
    })
}

/// One of `all`, by the name that `name` gives it.
pub(crate) fn named<T: Copy + Send + Sync + 'static>(
    all: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T> {
    choice(all.iter().map(|&value| (name(value), value)).collect::<Vec<_>>())
}

fn parsed<T: std::str::FromStr<Err: Display>>(text: &str) -> Result<T, String> {
    text.trim().parse().map_err(|error: T::Err| error.to_string())
}

pub(crate) fn finite(text: &str) -> Result<f64, String> {
    Some(parsed::<f64>(text)?).filter(|value| value.is_finite()).ok_or_else(|| "it must be finite".into())
}

pub(crate) fn positive(text: &str) -> Result<f64, String> {
    Some(finite(text)?).filter(|&value| value > 0.0).ok_or_else(|| "it must be above 0".into())
}

pub(crate) fn length(text: &str) -> Result<Length, String> {
    Some(parsed::<Length>(text)?)
        .filter(|length| length.value >= 0.0)
        .ok_or_else(|| "it cannot be negative".into())
}

pub(crate) fn positive_length(text: &str) -> Result<Length, String> {
    Some(parsed::<Length>(text)?)
        .filter(|length| length.value > 0.0)
        .ok_or_else(|| "it must be above 0".into())
}

pub(crate) fn tcb(text: &str) -> Result<Tcb, String> {
    match text.split(',').map(finite).collect::<Result<Vec<_>, _>>()?[..] {
        [tension, continuity, bias] => Ok(Tcb { tension, continuity, bias }),
        _ => Err("it takes three numbers, as in 0.5,0,-0.2".into()),
    }
}

/// A number of bytes, such as `4096`, `500M` or `4GiB`.
pub(crate) fn size(text: &str) -> Result<u64, String> {
    let (number, suffix) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    let bits = match suffix.to_lowercase().trim_end_matches(['i', 'b']) {
        "" => 0,
        "k" => 10,
        "m" => 20,
        "g" => 30,
        _ => return Err("a size is a number of bytes, or one with K, M or G".into()),
    };
    Ok((positive(number)? * f64::from(1 << bits)) as u64)
}

/// A count, such as `1000` or `2e8`.
pub(crate) fn count(text: &str) -> Result<usize, String> {
    Ok(positive(text)? as usize)
}
