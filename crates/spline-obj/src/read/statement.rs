//! The text as statements: a keyword and its words, on one line or continued with backslashes.

use spline_io::{Error, Result, text};

#[derive(Clone, Copy)]
pub(super) struct Statement<'a> {
    /// The whole file.
    text: &'a str,
    pub(super) keyword: &'a str,
    /// What follows the keyword, with any continued lines.
    rest: &'a str,
}

/// The statements of `text`, without its comments and empty lines.
pub(super) fn statements(text: &str) -> impl Iterator<Item = Statement<'_>> {
    let mut unread = text;
    std::iter::from_fn(move || {
        unread = unread.trim_ascii_start();
        while unread.starts_with('#') {
            unread = unread.split_once('\n')?.1.trim_ascii_start();
        }
        let mut length = 0;
        for line in unread.split_inclusive('\n') {
            length += line.len();
            if !line.trim_ascii_end().ends_with('\\') {
                break;
            }
        }
        let source;
        (source, unread) = unread.split_at(length);
        let keyword = source.split(is_separator).next().filter(|_| length > 0)?;
        Some(Statement { text, keyword, rest: &source[keyword.len()..] })
    })
}

fn is_separator(c: char) -> bool {
    c.is_ascii_whitespace() || c == '\\'
}

impl<'a> Statement<'a> {
    /// The words after the keyword, up to any comment.
    pub(super) fn words(self) -> impl Iterator<Item = &'a str> + Clone {
        let before_comment = self.rest.split_once('#').map_or(self.rest, |(before, _)| before);
        before_comment.split(is_separator).filter(|word| !word.is_empty())
    }

    /// All that follows the keyword, as one name: programs write spaces and `#` in names.
    pub(super) fn name(self) -> Option<String> {
        let lines = self.rest.lines().map(|line| line.trim_ascii().trim_end_matches('\\').trim_ascii());
        let parts: Vec<&str> = lines.filter(|part| !part.is_empty()).collect();
        (!parts.is_empty()).then(|| parts.join(" "))
    }

    pub(super) fn number(self, word: &str) -> Result<f64> {
        text::number(self.text, word)
    }

    /// Points `error` at the whole statement.
    pub(super) fn blame(self, error: impl Into<Error>) -> Error {
        let start = self.keyword.as_ptr().addr() - self.text.as_ptr().addr();
        error.into().at_bytes(self.text, start..start + self.keyword.len() + self.rest.len())
    }

    pub(super) fn error(self, message: impl Into<String>) -> Error {
        self.blame(Error::invalid(message))
    }

    pub(super) fn error_at(self, word: &str, message: impl Into<String>) -> Error {
        Error::invalid(message).at(self.text, word)
    }
}
