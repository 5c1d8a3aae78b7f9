//! Godot's text as tokens, each a slice of the file.

use spline_io::text::{self, quoted};
use spline_io::{Error, Limits, Message, Result};

/// A place in the file, or in one value of it. Values are parsed only if they are needed.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    /// The whole file.
    text: &'a str,
    /// What is still to come. It never starts with space or a comment.
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub(super) fn of_file(text: &'a str) -> Self {
        Self { text, rest: after_space(text) }
    }

    pub(super) fn source(&self) -> &'a str {
        self.rest
    }

    pub(super) fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub(super) fn is_at(&self, sign: char) -> bool {
        self.rest.starts_with(sign)
    }

    /// Passes `sign` if it comes next.
    pub(super) fn eat(&mut self, sign: char) -> bool {
        self.rest.strip_prefix(sign).map(|after| self.rest = after_space(after)).is_some()
    }

    pub(super) fn expect(&mut self, sign: char) -> Result<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.unexpected(&format!("`{sign}`"))) }
    }

    /// A name or a number. The error says that `what` was expected.
    pub(super) fn word(&mut self, what: &str) -> Result<&'a str> {
        match word_length(self.rest) {
            0 => Err(self.unexpected(what)),
            length => Ok(self.take(length)),
        }
    }

    /// The name of a property, which is all that stands before the `=` of its line.
    pub(super) fn key(&mut self) -> Result<&'a str> {
        if self.is_at('"') {
            return Ok(self.token()?.trim_matches('"'));
        }
        Ok(self.take(self.rest.find(['=', '\n']).unwrap_or(self.rest.len())).trim_ascii_end())
    }

    /// One value of any type: a token, or all within brackets, with the type that comes before them.
    pub(super) fn value(&mut self) -> Result<Self> {
        let (start, mut closers) = (self.rest, Vec::new());
        // `Array[int]([1])` has two pairs of brackets. After any other word, a `[` starts the next section.
        let mut is_typed = false;
        loop {
            let before = *self;
            let token = self.token()?;
            match token {
                "(" => closers.push(")"),
                "[" => closers.push("]"),
                "{" => closers.push("}"),
                ")" | "]" | "}" if closers.last() == Some(&token) => drop(closers.pop()),
                ")" | "]" | "}" => {
                    return Err(before.unexpected(
                        &closers.pop().map_or("a value".into(), |closer| format!("`{closer}`")),
                    ));
                }
                _ if !closers.is_empty() => {}
                "," | ":" | "=" => return Err(before.unexpected("a value")),
                // These make a name or a path of the string after them.
                "&" | "^" | "@" => continue,
                "Array" | "Dictionary" if self.is_at('[') => {
                    is_typed = true;
                    continue;
                }
                _ if self.is_at('(') => continue,
                _ => {}
            }
            Limits::default().check_nesting(closers.len()).map_err(|error| error.at(self.text, token))?;
            if closers.is_empty() && !(std::mem::take(&mut is_typed) && self.is_at('(')) {
                return Ok(Self { rest: &start[..start.len() - before.rest.len() + token.len()], ..*self });
            }
        }
    }

    /// The text of this value if it is a string, and otherwise its spelling, as the ids of Godot 3 are numbers.
    pub(super) fn text(self) -> String {
        let inside = self.rest.trim_start_matches(['&', '^', '@']).strip_prefix('"');
        inside.and_then(|inside| inside.strip_suffix('"')).map_or_else(|| self.rest.to_owned(), unescaped)
    }

    /// The type of this value and its first argument, if it is one such as `SubResource("Curve3D_1")`.
    pub(super) fn call(mut self) -> Option<(&'a str, Self)> {
        let name = self.word("a type").ok()?;
        self.eat('(').then(|| Some((name, self.value().ok()?)))?
    }

    /// The numbers of this value, such as `0.5` or `Vector2(3, 4)`.
    pub(super) fn numbers(mut self) -> Result<Vec<f64>> {
        let first = self.word("a number")?;
        if !self.eat('(') {
            return Ok(vec![text::number(self.text, first)?]);
        }
        let mut numbers = Vec::new();
        while !self.eat(')') {
            numbers.push(text::number(self.text, self.word("a number")?)?);
            if !self.is_at(')') {
                self.expect(',')?;
            }
        }
        Ok(numbers)
    }

    /// The value of this dictionary for `key`.
    pub(super) fn entry(mut self, key: &str) -> Result<Option<Self>> {
        self.expect('{')?;
        while !self.eat('}') {
            let own = self.value()?;
            self.expect(':')?;
            let value = self.value()?;
            if own.text() == key {
                return Ok(Some(value));
            }
            self.eat(',');
        }
        Ok(None)
    }

    pub(super) fn blame(&self, error: Error) -> Error {
        error.at(self.text, self.rest)
    }

    pub(super) fn error(&self, message: impl Into<Message>) -> Error {
        self.blame(Error::invalid(message))
    }

    fn token(&mut self) -> Result<&'a str> {
        let length = match self.rest.as_bytes() {
            [b'"', ..] => self.string_length()?,
            [b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b':' | b'=' | b'&' | b'^' | b'@', ..] => 1,
            _ => return self.word("a value"),
        };
        Ok(self.take(length))
    }

    /// A string may run over many lines.
    fn string_length(&self) -> Result<usize> {
        let (bytes, mut at) = (self.rest.as_bytes(), 1);
        while let Some(&byte) = bytes.get(at) {
            at += if byte == b'\\' { 2 } else { 1 };
            if byte == b'"' {
                return Ok(at);
            }
        }
        Err(self.error("this string has no closing \", so the file may be cut short"))
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (token, after) = self.rest.split_at(length);
        self.rest = after_space(after);
        token
    }

    #[cold]
    fn unexpected(&self, what: &str) -> Error {
        let found = &self.rest[..word_length(self.rest).max(self.rest.ceil_char_boundary(1))];
        let message = match found {
            "" if std::ptr::eq(found, &self.text[self.text.len()..]) => {
                format!("the file is cut short: it ends where {what} was expected")
            }
            "" => format!("expected {what}"),
            _ => format!("expected {what}, but found {}", quoted(found)),
        };
        Error::invalid(message).at(self.text, found)
    }
}

fn word_length(text: &str) -> usize {
    let belongs =
        |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'-' | b'+' | b'_' | b'#' | 0x80..);
    text.bytes().position(|byte| !belongs(byte)).unwrap_or(text.len())
}

fn after_space(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        // Godot has no comments after `#`, but scenes that were written by hand have.
        if ![";", "# ", "##"].iter().any(|mark| text.starts_with(mark)) {
            return text;
        }
        text = &text[text.find('\n').unwrap_or(text.len())..];
    }
}

/// The escapes are those of JSON, and `\U` with six digits.
fn unescaped(mut rest: &str) -> String {
    let mut units: Vec<u16> = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let mut letters = escape.chars();
        let letter = letters.next().unwrap_or('\\');
        rest = letters.as_str();
        let digits =
            rest.split_at_checked(if letter == 'U' { 6 } else { 4 }).filter(|_| matches!(letter, 'u' | 'U'));
        let code =
            match digits.and_then(|(digits, after)| Some((u32::from_str_radix(digits, 16).ok()?, after))) {
                Some((code, after)) => {
                    rest = after;
                    code
                }
                None => "btn\0fr".find(letter).map_or(letter.into(), |i| 8 + i as u32),
            };
        match char::from_u32(code) {
            Some(letter) => units.extend(&*letter.encode_utf16(&mut [0; 2])),
            // Half of a surrogate pair.
            None => units.push(code as u16),
        }
    }
    units.extend(rest.encode_utf16());
    String::from_utf16_lossy(&units)
}
