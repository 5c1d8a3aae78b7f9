//! A file as its groups: each a code and a value. Nothing is copied, and no number is parsed before it is needed.

use spline_core::MAX_MAGNITUDE;
use spline_io::{Error, text};

pub(super) const COMMENT: u16 = 999;
/// The code given to a line that stands where a code should, and is not one.
pub(super) const STRAY: u16 = u16::MAX;

const BINARY_MARK: &[u8] = b"AutoCAD Binary DXF";

pub(super) fn is_binary(file: &[u8]) -> bool {
    file.starts_with(BINARY_MARK)
}

#[derive(Clone, Copy)]
pub(super) struct Group<'a> {
    pub(super) code: u16,
    /// Whether the value is the bits of a number, not text.
    is_packed: bool,
    value: &'a [u8],
}

impl<'a> Group<'a> {
    #[inline]
    pub(super) fn bytes(self) -> &'a [u8] {
        if self.is_packed { self.value } else { self.value.trim_ascii() }
    }

    /// The value, if it is a finite number.
    #[inline]
    pub(super) fn number(self) -> Option<f64> {
        let number = match *self.value {
            _ if !self.is_packed => {
                fast_float2::parse(self.bytes()).ok().or_else(|| with_comma(self.bytes()))?
            }
            [a] => a.into(),
            [a, b] => i16::from_le_bytes([a, b]).into(),
            [a, b, c, d] => i32::from_le_bytes([a, b, c, d]).into(),
            _ => f64::from_le_bytes(self.value.try_into().ok()?),
        };
        (number.abs() <= MAX_MAGNITUDE).then_some(number)
    }

    /// The value, if it is a handle.
    #[inline]
    pub(super) fn handle(self) -> Option<u64> {
        let digits = Some(self.bytes()).filter(|digits| (1..=16).contains(&digits.len()))?;
        digits
            .iter()
            .try_fold(0, |handle, &digit| Some(handle << 4 | u64::from(char::from(digit).to_digit(16)?)))
    }

    /// Why it has no [`Group::number`].
    #[cold]
    pub(super) fn not_a_number(self, file: &[u8]) -> Error {
        let word = String::from_utf8_lossy(self.bytes());
        let reason = text::number("", &word).err().filter(|_| !self.is_packed);
        let reason =
            reason.unwrap_or_else(|| Error::invalid("the value is not a finite number within ±1e50"));
        self.blame(file, reason)
    }

    /// Points `error` at the value.
    #[cold]
    pub(super) fn blame(self, file: &[u8], error: Error) -> Error {
        let start = self.bytes().as_ptr().addr().saturating_sub(file.as_ptr().addr()).min(file.len());
        if is_binary(file) {
            return error.within(format_args!("at byte {start}"));
        }
        let end = (start + self.bytes().len()).min(file.len());
        let [before, value] = [&file[..start], &file[start..end]].map(String::from_utf8_lossy);
        error.at_bytes(&format!("{before}{value}"), before.len()..before.len() + value.len())
    }
}

/// Some programs print numbers with the decimal comma of their user's language.
#[cold]
fn with_comma(number: &[u8]) -> Option<f64> {
    let mut with_point = number.to_vec();
    with_point[memchr::memchr(b',', number)?] = b'.';
    fast_float2::parse(with_point).ok()
}

#[derive(Clone, Copy, PartialEq)]
enum Syntax {
    Text,
    /// Binary up to R12.
    ByteCodes,
    WordCodes,
}

/// The groups from some place in a file on. It ends early where the file is cut short.
#[derive(Clone)]
pub(super) struct Groups<'a> {
    rest: &'a [u8],
    syntax: Syntax,
}

impl<'a> Groups<'a> {
    pub(super) fn new(file: &'a [u8]) -> Self {
        let Some(rest) = file.strip_prefix(BINARY_MARK) else {
            return Self { rest: file, syntax: Syntax::Text };
        };
        let rest = rest.trim_ascii_start();
        let rest = rest.strip_prefix(b"\x1A\0").unwrap_or(rest);
        // The first group has the code 0, and a text that is not empty.
        Self { rest, syntax: if rest.starts_with(&[0, 0]) { Syntax::WordCodes } else { Syntax::ByteCodes } }
    }

    #[inline]
    fn line(&mut self) -> Option<&'a [u8]> {
        let (line, rest) = match line_end(self.rest) {
            Some(end) => (&self.rest[..end], &self.rest[end + 1..]),
            None if self.rest.is_empty() => return None,
            None => self.rest.split_at(self.rest.len()),
        };
        self.rest = rest;
        Some(line)
    }

    #[inline]
    fn next_in_text(&mut self) -> Option<Group<'a>> {
        // Nearly every code is three columns wide.
        let code = match self.rest {
            [a @ (b' ' | b'0'..=b'9'), b @ b'0'..=b'9', c @ b'0'..=b'9', b'\n', rest @ ..]
            | [a @ (b' ' | b'0'..=b'9'), b @ b'0'..=b'9', c @ b'0'..=b'9', b'\r', b'\n', rest @ ..] => {
                self.rest = rest;
                [a, b, c].into_iter().fold(0, |code, digit| 10 * code + u16::from(digit & 0xF))
            }
            [b' ', b' ', digit @ b'0'..=b'9', b'\n', rest @ ..]
            | [b' ', b' ', digit @ b'0'..=b'9', b'\r', b'\n', rest @ ..] => {
                self.rest = rest;
                u16::from(digit - b'0')
            }
            _ => {
                let line = std::iter::from_fn(|| self.line())
                    .map(<[u8]>::trim_ascii)
                    .find(|line| !line.is_empty())?;
                if line.len() > 4 || !line.iter().all(u8::is_ascii_digit) {
                    return Some(Group { code: STRAY, is_packed: false, value: line });
                }
                line.iter().fold(0, |code, digit| 10 * code + u16::from(digit - b'0'))
            }
        };
        Some(Group { code, is_packed: false, value: self.line()? })
    }

    fn next_in_binary(&mut self) -> Option<Group<'a>> {
        let (code, rest) = match (self.syntax, self.rest) {
            (Syntax::WordCodes, [low, high, rest @ ..])
            | (Syntax::ByteCodes, [255, low, high, rest @ ..]) => (u16::from_le_bytes([*low, *high]), rest),
            (Syntax::ByteCodes, [code, rest @ ..]) => (u16::from(*code), rest),
            _ => return None,
        };
        let (length, is_packed) = match code {
            290..300 => (1, true),
            60..80 | 170..180 | 270..290 | 370..390 | 400..410 | 1060..1071 => (2, true),
            90..100 | 420..430 | 440..460 | 1071 => (4, true),
            10..60 | 110..150 | 160..170 | 210..240 | 460..470 | 1010..1060 => (8, true),
            310..320 | 1004 => (1 + usize::from(*rest.first()?), true),
            _ => (memchr::memchr(0, rest)?, false),
        };
        self.rest = rest.get(length + usize::from(!is_packed)..)?;
        Some(Group { code, is_packed, value: &rest[..length] })
    }
}

impl<'a> Iterator for Groups<'a> {
    type Item = Group<'a>;

    #[inline]
    fn next(&mut self) -> Option<Group<'a>> {
        if self.syntax == Syntax::Text { self.next_in_text() } else { self.next_in_binary() }
    }
}

/// Lines are so short that eight bytes at a time, inline, beat a call to `memchr`.
#[inline]
fn line_end(bytes: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::MAX / 255;
    let (words, tail) = bytes.as_chunks::<8>();
    for (i, word) in words.iter().enumerate() {
        let word = u64::from_le_bytes(*word) ^ (ONES * u64::from(b'\n'));
        let zero_bytes = word.wrapping_sub(ONES) & !word & (ONES << 7);
        if zero_bytes != 0 {
            return Some(8 * i + zero_bytes.trailing_zeros() as usize / 8);
        }
    }
    tail.iter().position(|&byte| byte == b'\n').map(|place| 8 * words.len() + place)
}
