//! Failures and messages as Python spells them.

use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use splinecast::{Failure, Mention, Outcome};

pyo3::create_exception!(
    splinecast,
    Error,
    PyException,
    "A failure. It has the attributes kind, file, line, column and help, of which all but the first may be None."
);

/// An option as a keyword argument: `` `dxf_profile="lines"` ``.
pub(crate) fn as_keyword(mention: &Mention) -> String {
    let name = match mention.flag.0 {
        reserved @ ("from" | "as") => format!("{reserved}_"),
        name => name.replace('-', "_"),
    };
    match &mention.value {
        None => format!("`{name}`"),
        Some(number) if number.parse::<f64>().is_ok_and(f64::is_finite) => format!("`{name}={number}`"),
        Some(text) => format!("`{name}={text:?}`"),
    }
}

/// The JSON report of an outcome, unless that is a failure.
pub(crate) fn report(mut outcome: Outcome) -> Result<String, Failure> {
    outcome.failure.take().map_or_else(|| Ok(Outcome::to_json(&[outcome.respelled(as_keyword)])), Err)
}

pub(crate) fn exception(py: Python<'_>, mut failure: Failure) -> PyErr {
    failure.error = failure.error.respelled(as_keyword);
    let (error, place) = (&failure.error, failure.error.position());
    let advice = error.help().map(|help| format!("; {help}")).unwrap_or_default();
    let exception = Error::new_err(format!("{failure}{advice}"));
    let describe = |value: &Bound<'_, _>| {
        value.setattr("kind", error.kind().name())?;
        value.setattr("file", &failure.subject)?;
        value.setattr("line", place.map(|place| place.line))?;
        value.setattr("column", place.map(|place| place.column))?;
        value.setattr("help", error.help())
    };
    describe(exception.value(py).as_any()).err().unwrap_or(exception)
}
