//! USD text as tokens, each a slice of the file.

use spline_io::text::quoted;
use spline_io::{Error, Limits};

use crate::read::fault::{Fault, Result};

/// A place in the file, or in one value of it.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    /// What is still to come. It never starts with space or a comment.
    rest: &'a str,
    /// Whether the file ends where that does.
    ends_file: bool,
}

impl<'a> Scanner<'a> {
    pub(super) fn of_file(text: &'a str) -> Self {
        Self { ends_file: true, ..Self::new(text) }
    }

    /// Scans one value.
    pub(super) fn new(source: &'a str) -> Self {
        Self { rest: after_space(source), ends_file: false }
    }

    /// All from here to the end of a later `token`.
    pub(super) fn through(&self, token: &str) -> &'a str {
        &self.rest[..token.as_ptr().addr() - self.rest.as_ptr().addr() + token.len()]
    }

    pub(super) fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub(super) fn is_at(&self, sign: char) -> bool {
        self.rest.starts_with(sign)
    }

    pub(super) fn is_at_string(&self) -> bool {
        self.rest.starts_with(['"', '\''])
    }

    /// Passes `sign` if it comes next.
    #[inline]
    pub(super) fn eat(&mut self, sign: char) -> bool {
        self.rest.strip_prefix(sign).map(|after| self.rest = after_space(after)).is_some()
    }

    #[inline]
    pub(super) fn expect(&mut self, sign: char) -> Result<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.unexpected(&format!("`{sign}`"))) }
    }

    /// A name, a keyword or a number. The error says that `what` was expected.
    #[inline]
    pub(super) fn word(&mut self, what: &str) -> Result<&'a str> {
        match word_length(self.rest) {
            0 => Err(self.unexpected(what)),
            length => Ok(self.take(length)),
        }
    }

    /// A string, with its quotes and escapes.
    pub(super) fn string(&mut self, what: &str) -> Result<&'a str> {
        if self.is_at_string() { self.token() } else { Err(self.unexpected(what)) }
    }

    /// The items in square brackets, or one that stands alone.
    #[inline]
    pub(super) fn items<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        if !self.eat('[') {
            return Ok(vec![item(self)?]);
        }
        let mut items = Vec::new();
        while !self.eat(']') {
            items.push(item(self)?);
            if !self.is_at(']') {
                self.expect(',')?;
            }
        }
        Ok(items)
    }

    /// One value of any type, unparsed: a token, or all within a pair of brackets.
    pub(super) fn value(&mut self) -> Result<&'a str> {
        let (start, mut closers) = (*self, Vec::new());
        loop {
            let before = *self;
            let token = self.token()?;
            match token.as_bytes()[0] {
                b'(' => closers.push(")"),
                b'[' => closers.push("]"),
                b'{' => closers.push("}"),
                b')' | b']' | b'}' => match closers.pop() {
                    Some(closer) if closer == token => {}
                    Some(closer) => return Err(before.unexpected(&format!("`{closer}`"))),
                    None => return Err(before.unexpected("a value")),
                },
                b',' | b';' | b'=' | b':' if closers.is_empty() => return Err(before.unexpected("a value")),
                // A reference is a file, and then perhaps a prim in it.
                b'@' if self.is_at('<') => continue,
                // `edit […]` changes a list from a weaker file.
                b'e' if token == "edit" && self.is_at('[') => continue,
                _ => {}
            }
            if closers.is_empty() {
                return Ok(start.through(token));
            }
            Limits::default().check_nesting(closers.len()).map_err(|error| Fault::from(error).at(token))?;
        }
    }

    #[inline]
    fn token(&mut self) -> Result<&'a str> {
        let length = match self.rest.as_bytes() {
            [] => return Err(self.unexpected("more")),
            [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] | [b'@', b'@', b'@', ..] => {
                self.enclosed_length(&self.rest[..3])?
            }
            [b'"' | b'\'' | b'@', ..] => self.enclosed_length(&self.rest[..1])?,
            [b'<', ..] => self.enclosed_length(">")?,
            [b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b'=' | b':' | b'&', ..] => 1,
            _ => return self.word("a value"),
        };
        Ok(self.take(length))
    }

    /// The length of a string or a path, whose opening is as long as its `closing`.
    fn enclosed_length(&self, closing: &str) -> Result<usize> {
        let (bytes, mut at) = (self.rest.as_bytes(), closing.len());
        while at < bytes.len() && (bytes[at] != b'\n' || closing.len() == 3) {
            if bytes[at..].starts_with(closing.as_bytes()) {
                return Ok(at + closing.len());
            }
            // In the path of a file, a backslash is a backslash.
            at += if bytes[at] == b'\\' && closing != "@" { 2 } else { 1 };
        }
        Err(Fault::damage(Error::invalid(format!("this has no closing {closing}"))).at(self.rest))
    }

    #[inline]
    fn take(&mut self, length: usize) -> &'a str {
        let (token, after) = self.rest.split_at(length);
        self.rest = after_space(after);
        token
    }

    #[cold]
    pub(super) fn unexpected(&self, what: &str) -> Fault {
        let found = &self.rest[..word_length(self.rest).max(self.rest.ceil_char_boundary(1))];
        let message = match found {
            "" if !self.ends_file => format!("expected {what}"),
            "" => format!("the file is cut short: it ends where {what} was expected"),
            _ => format!("expected {what}, but found {}", quoted(found)),
        };
        Fault::damage(Error::invalid(message)).at(found)
    }
}

/// A colon is part of a name such as `xformOp:scale`, but follows the time of a sample.
#[inline]
fn word_length(text: &str) -> usize {
    let is_name = !text.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '+' | '.'));
    let belongs = |byte: u8| match byte {
        b':' => is_name,
        _ => byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'-' | b'+' | b'_' | 0x80..),
    };
    text.bytes().position(|byte| !belongs(byte)).unwrap_or(text.len())
}

#[inline]
fn after_space(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        let closing = match text.as_bytes() {
            [b'#', ..] | [b'/', b'/', ..] => "\n",
            [b'/', b'*', ..] => "*/",
            _ => return text,
        };
        text = match text.split_once(closing) {
            Some((_, after)) => after,
            None if closing == "\n" => &text[text.len()..],
            // The parser will stumble on the comment that never ends.
            None => return text,
        };
    }
}
