//! The values of ISO 10303-21.

use std::borrow::Cow;

use spline_io::text::quoted;

use super::instance::Id;

/// No schema nests lists nearly so deep.
const MAX_DEPTH: usize = 32;

#[derive(Debug)]
pub(super) enum Value<'a> {
    Reference(Id),
    Number(f64),
    /// With its escapes still in it.
    Text(&'a str),
    /// An enumeration with its dots, `$` or `*`.
    Word(Cow<'a, str>),
    List(Vec<Self>),
    /// A value with its type, such as `LENGTH_MEASURE(2.)`.
    Typed(Box<Self>),
}

/// `text` from its first character that is neither white space nor in a comment.
pub(super) fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        match text.strip_prefix("/*") {
            Some(comment) => text = comment.split_once("*/").map_or(&text[text.len()..], |(_, rest)| rest),
            None => return text,
        }
    }
}

pub(super) struct Scanner<'a> {
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    /// Passes `mark`, if it is next.
    pub(super) fn take(&mut self, mark: char) -> bool {
        self.rest = skip_blanks(self.rest);
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    /// The keyword, number or reference that is next, in capitals. A line may end in the middle of one.
    pub(super) fn word(&mut self) -> Cow<'a, str> {
        let text = skip_blanks(self.rest);
        let (mut length, mut is_plain) = (0, true);
        for byte in text.bytes() {
            match byte {
                b'(' | b')' | b',' | b'\'' | b'/' | b'=' | b' ' | b'\t' => break,
                b'\r' | b'\n' | b'a'..=b'z' => is_plain = false,
                _ => {}
            }
            length += 1;
        }
        let (word, rest) = text.split_at(length);
        self.rest = rest;
        if is_plain { word.into() } else { word.replace(['\r', '\n'], "").to_ascii_uppercase().into() }
    }

    pub(super) fn first_keyword(mut self) -> Cow<'a, str> {
        self.take('(');
        self.word()
    }

    /// The number of an instance, and the text after its `=`.
    pub(super) fn numbered(mut self) -> Option<(Id, &'a str)> {
        let id = Id(self.word().strip_prefix('#')?.parse().ok()?);
        self.take('=').then_some((id, self.rest))
    }

    /// A keyword and its attributes.
    pub(super) fn record(&mut self) -> Result<(Cow<'a, str>, Vec<Value<'a>>), String> {
        let keyword = self.word();
        if keyword.is_empty() || !self.take('(') {
            return Err(self.expected("a keyword and ("));
        }
        Ok((keyword, self.list(0)?))
    }

    pub(super) fn finish(self) -> Result<(), String> {
        if skip_blanks(self.rest).is_empty() { Ok(()) } else { Err(self.expected("a semicolon")) }
    }

    /// The values up to the closing bracket.
    fn list(&mut self, depth: usize) -> Result<Vec<Value<'a>>, String> {
        let mut values = Vec::new();
        if depth > MAX_DEPTH {
            return Err("its lists are nested too deeply".to_owned());
        }
        while !self.take(')') {
            if !values.is_empty() && !self.take(',') {
                return Err(self.expected("a comma or )"));
            }
            values.push(self.value(depth)?);
        }
        Ok(values)
    }

    fn value(&mut self, depth: usize) -> Result<Value<'a>, String> {
        if self.take('(') {
            return Ok(Value::List(self.list(depth + 1)?));
        }
        if self.take('\'') {
            return self.string();
        }
        let word = self.word();
        let malformed = |kind: &str| format!("{} is not a {kind}", quoted(&word));
        match word.as_bytes() {
            [b'#', ..] => {
                word[1..].parse().map(|id| Value::Reference(Id(id))).map_err(|_| malformed("reference"))
            }
            [b'0'..=b'9' | b'-' | b'+', ..] | [b'.', b'0'..=b'9', ..] => {
                let number = word.parse().ok().filter(|number: &f64| number.is_finite());
                number.map(Value::Number).ok_or_else(|| malformed("finite number"))
            }
            _ if self.take('(') => {
                let inner = self.list(depth + 1)?.into_iter().next();
                Ok(Value::Typed(Box::new(inner.unwrap_or(Value::List(Vec::new())))))
            }
            _ => Ok(Value::Word(word)),
        }
    }

    /// The rest of a string, in which a quote stands twice.
    fn string(&mut self) -> Result<Value<'a>, String> {
        let (text, mut end) = (self.rest, 0);
        loop {
            end += text[end..].find('\'').ok_or("a string is not closed")?;
            match text[end + 1..].trim_start_matches(['\r', '\n']).strip_prefix('\'') {
                Some(rest) => end = text.len() - rest.len(),
                None => break,
            }
        }
        self.rest = &text[end + 1..];
        Ok(Value::Text(&text[..end]))
    }

    fn expected(&self, what: &str) -> String {
        format!("{what} must come before {}", quoted(skip_blanks(self.rest)))
    }
}
