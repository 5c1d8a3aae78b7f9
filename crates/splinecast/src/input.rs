//! A file to read, and that file once it is read.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use spline_io::{Error, Limits, Message, Reading, Result, Warnings, message};

use crate::options::FROM;
use crate::{Failure, Format, Options, ReadOptions, unread};

/// A file that is not read yet.
#[derive(Clone, Debug)]
pub struct Source {
    path: PathBuf,
    bytes: Option<Vec<u8>>,
}

impl Source {
    /// These `bytes`. Their `name` appears in messages, and its extension tells their format.
    pub fn new(name: impl Into<PathBuf>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { path: name.into(), bytes: Some(bytes.into()) }
    }

    /// The file at `path`, or standard input for `-`.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), bytes: None }
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        if self.is_standard_input() { "standard input".to_owned() } else { self.path.display().to_string() }
    }

    /// Its name with no folder or extension.
    pub(crate) fn stem(&self) -> String {
        let stem = Path::new(
            self.path.file_stem().filter(|_| !self.is_standard_input()).unwrap_or("input".as_ref()),
        );
        let has_two_parts =
            Format::from_path(&self.path).is_some_and(|format| format.extensions()[0].contains('.'));
        stem.file_stem().filter(|_| has_two_parts).unwrap_or(stem.as_os_str()).to_string_lossy().into_owned()
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn is_standard_input(&self) -> bool {
        self.bytes.is_none() && self.path == Path::new("-")
    }

    fn take_bytes(&mut self, limits: &Limits) -> Result<Vec<u8>> {
        let (mut bytes, most) = (Vec::new(), limits.input_bytes.saturating_add(1));
        if self.is_standard_input() {
            std::io::stdin().take(most).read_to_end(&mut bytes)?;
        } else if let Some(given) = self.bytes.take() {
            bytes = given;
        } else {
            let file = File::open(&self.path)?;
            let size = file.metadata()?.len();
            limits.check_input(size)?;
            bytes.try_reserve_exact(size as usize + 1).map_err(std::io::Error::from)?;
            file.take(most).read_to_end(&mut bytes)?;
        }
        limits.check_input(bytes.len() as u64)?;
        Ok(bytes)
    }
}

/// A file that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// What messages call it.
    pub name: String,
    /// The format that it was read as.
    pub format: Format,
    /// What it holds.
    pub reading: Reading,
}

impl Input {
    /// An input that is at hand already, such as one that a program has built.
    pub fn new(name: impl Into<String>, format: Format, reading: Reading) -> Self {
        Self { name: name.into(), format, reading }
    }

    /// Reads `source`, in the format that the options name or else the one that it shows, and [edits](crate::edit) it.
    pub fn read(source: Source, options: &Options) -> Result<Self, Failure> {
        Self::read_unedited(source, options)?.edited(options)
    }

    pub(crate) fn read_unedited(mut source: Source, options: &Options) -> Result<Self, Failure> {
        let name = source.name();
        let read = source
            .take_bytes(&options.read.limits)
            .and_then(|bytes| read_bytes(&source.path, &bytes, options));
        match read {
            Ok((format, reading)) => Ok(Self { name, format, reading }),
            Err(error) => Err(Failure::about(name, error)),
        }
    }

    pub(crate) fn edited(mut self, options: &Options) -> Result<Self, Failure> {
        crate::edit(&mut self.reading, options).map_err(|error| Failure::about(&self.name, error))?;
        Ok(self)
    }

    /// Fails if there is nothing to work on, and says what the input held.
    pub fn require_curves(&self) -> Result<(), Failure> {
        if self.reading.document.curves().next().is_some() {
            return Ok(());
        }
        let held = losses(&self.reading.warnings);
        let help = if held.is_empty() { "it is empty".into() } else { Message::joined(held, "; ") };
        Err(Failure::about(&self.name, Error::invalid("the input holds no curves").with_help(help)))
    }
}

fn read_bytes(path: &Path, bytes: &[u8], options: &Options) -> Result<(Format, Reading)> {
    let is_named = options.from.or(Format::from_path(path)).is_some();
    if let Some(error) = unread::by_signature(bytes).filter(|_| !is_named) {
        return Err(error);
    }
    let explained =
        |error| unread::by_likeness(path, bytes).filter(|_| options.from.is_none()).unwrap_or(error);
    let format = options
        .from
        .or_else(|| Format::detect(Some(path), bytes))
        .ok_or_else(|| explained(unknown_format(bytes)))?;
    // Joining is among the edits, which wait until every input is read.
    let unjoined = ReadOptions { join: None, ..options.read.clone() };
    // A reader knows more about a file that has its own extension, unless that is only JSON.
    let is_foreign = !is_named || format == Format::Json;
    crate::read(bytes, format, &unjoined)
        .map(|reading| (format, reading))
        .map_err(|error| if is_foreign { explained(error) } else { error })
}

fn unknown_format(bytes: &[u8]) -> Error {
    let message = if bytes.is_empty() {
        "the input is empty"
    } else {
        "neither its name nor its content shows its format"
    };
    let listing = if cfg!(feature = "cli") { "; `splinecast formats` lists them" } else { "" };
    Error::invalid(message).with_help(message![FROM, " names the format", listing])
}

/// The warnings that are more than notes, each with its count.
pub(crate) fn losses(warnings: &Warnings) -> Vec<Message> {
    let losses = warnings.iter().filter(|warning| !warning.kind.is_note());
    losses
        .map(|loss| {
            loss.wording().and(if loss.count > 1 { format!(" ({})", loss.count) } else { String::new() })
        })
        .collect()
}
