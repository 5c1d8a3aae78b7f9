//! What a format is called, and how a file shows which it has.

use std::fmt;
use std::path::Path;

use spline_io::{Error, Flag, Result, Warnings, message, text};

use crate::Format;
use crate::formats::Clue;
use crate::options::TO;

impl Format {
    /// The name that options take, and that `parse` reads back.
    pub fn name(self) -> &'static str {
        self.codec().about().name
    }

    /// What it is, in a line.
    pub fn description(self) -> &'static str {
        self.codec().about().description
    }

    /// Its file extensions, without the dot. The first is the one to write.
    pub fn extensions(self) -> &'static [&'static str] {
        self.codec().about().extensions
    }

    /// The format that a file's name stands for, in any letter case.
    pub fn from_path(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let has = |extension: &&&str| name.strip_suffix(**extension).is_some_and(|stem| stem.ends_with('.'));
        let matches =
            Self::ALL.iter().filter_map(|&format| Some((format, format.extensions().iter().find(has)?)));
        matches.min_by_key(|(_, extension)| std::cmp::Reverse(extension.len())).map(|(format, _)| format)
    }

    /// The format of an input: by its name, if that leaves no choice, and otherwise by its content.
    pub fn detect(path: Option<&Path>, bytes: &[u8]) -> Option<Self> {
        let named = path.and_then(Self::from_path);
        if named.is_some_and(|format| format != Self::Json) {
            return named;
        }
        let decoded = text::decode(bytes, &mut Warnings::default());
        let content = decoded.as_deref().map_or(bytes, str::as_bytes);
        let mut candidates = Self::ALL.to_vec();
        candidates.sort_by_key(|format| format.codec().about().clue);
        candidates.retain(|format| {
            named.is_none() || !matches!(format.codec().about().clue, Clue::Signature | Clue::Keywords)
        });
        candidates.into_iter().find(|format| format.codec().recognizes(content)).or(named)
    }

    /// The format to write to `path`: the one that is `asked` for, or else the one that its name stands for.
    /// A name that promises a kind of file which is not written is an error.
    pub fn for_output(path: &Path, asked: Option<Self>) -> Result<Self> {
        let named = Self::from_path(path);
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if let Some(named) = named.filter(|named| named.codec().about().unwritten.contains(&&*extension)) {
            let error = Error::request(format!(".{extension} is not written"));
            return Err(error.with_help(format!("name it .{}", named.extensions()[0])));
        }
        asked.or(named).ok_or_else(|| {
            if let Some(error) = crate::unread::for_output(path) {
                return error;
            }
            Error::request("the name does not show which format to write")
                .with_help(message![TO, " names the format; `splinecast formats` lists them"])
        })
    }

    /// Whether its reader or its writer sees to this option itself.
    pub(crate) fn takes(self, flag: Flag) -> bool {
        self.codec().about().takes.contains(&flag)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let known: Vec<&str> = Self::ALL.iter().map(|format| format.name()).collect();
            Error::request(format!(
                "unknown format {}; the choices are {}",
                text::quoted(name),
                known.join(", ")
            ))
        })
    }
}
