//! The commands that go from file to file.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use splinecast::{Comparison, Failure, Format, Input, Options, Outcome, Source, Target};

use crate::error::{as_keyword, report};
use crate::host::{in_pool, try_in_pool};

/// Options by their names on the command line, each with the text of its value.
pub(crate) type Pairs = Vec<(String, String)>;

/// A file's name, and its bytes unless those are to be read from it.
#[derive(FromPyObject)]
pub(crate) struct File(PathBuf, Option<PyBackedBytes>);

impl From<File> for Source {
    fn from(File(name, bytes): File) -> Self {
        match bytes {
            Some(bytes) => Self::new(name, &*bytes),
            None => Self::file(name),
        }
    }
}

pub(crate) fn options_of(pairs: &Pairs) -> Result<Options, Failure> {
    let mut options = Options::default();
    pairs.iter().try_for_each(|(name, text)| options.set(name, text))?;
    options.check()?;
    Ok(options)
}

pub(crate) fn output(path: &Path, options: &Options) -> Result<(Target, Format), Failure> {
    let target = Target::new(path);
    let format = Format::for_output(path, options.to).map_err(|error| Failure::about(&target, error))?;
    Ok((target, format))
}

fn converted(files: Vec<File>, target: &Path, pairs: &Pairs) -> Result<Outcome, Failure> {
    let options = options_of(pairs)?;
    let output = output(target, &options)?;
    output.0.require_other_than(files.iter().filter(|file| file.1.is_none()).map(|file| file.0.as_path()))?;
    Ok(splinecast::convert(files.into_iter().map(Source::from).collect(), &[output], &options))
}

#[pyfunction]
pub(crate) fn convert(py: Python<'_>, files: Vec<File>, target: PathBuf, options: Pairs) -> PyResult<String> {
    in_pool(py, || report(converted(files, &target, &options)?))
}

/// The report that the command line would write, failures included. The Blender add-on takes either.
#[pyfunction]
pub(crate) fn convert_to_json(py: Python<'_>, source: PathBuf, target: PathBuf, options: Pairs) -> String {
    let mut failed = Outcome::new(source.display().to_string());
    let outcome = try_in_pool(py, || converted(vec![File(source, None)], &target, &options));
    Outcome::to_json(&[outcome.unwrap_or_else(|failure| {
        failed.failure = Some(failure);
        failed
    })])
}

#[pyfunction]
pub(crate) fn diff(py: Python<'_>, first: File, second: File, options: Pairs) -> PyResult<String> {
    in_pool(py, || {
        let mut options = options_of(&options)?;
        let tolerance = options.write.tolerance.take();
        let mut inputs = Input::read_pair([first.into(), second.into()], &options)?;
        for input in &mut inputs {
            input.reading.warnings = input.reading.warnings.respelled(as_keyword);
        }
        let mut comparison =
            Comparison::new(&inputs, tolerance).map_err(|error| Failure::about(&inputs[0].name, error))?;
        comparison.notes.iter_mut().for_each(|note| *note = note.respelled(as_keyword));
        Ok(comparison.to_json())
    })
}

/// The command line.
#[pyfunction]
pub(crate) fn run(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
    in_pool(py, || Ok(splinecast::cli::run(arguments)))
}
