//! Lines and sections. Columns count bytes, so the file is not decoded as a whole.

use std::iter;

use spline_io::{Error, Result};

use crate::{PARAMETER_COLUMNS, TEXT_COLUMNS};

const COLUMNS: usize = 80;

/// The lines of each section, without their letters and numbers.
#[derive(Default)]
pub(super) struct Sections<'a> {
    pub(super) global: Vec<&'a [u8]>,
    pub(super) directory: Vec<&'a [u8]>,
    /// Also without their pointers back to the directory.
    pub(super) parameters: Vec<&'a [u8]>,
}

/// The lines that are not blank. A file from a mainframe has records of 80 bytes, and no line ends.
pub(super) fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut rest = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let next = move || {
        let head = rest.get(..rest.len().min(2 * COLUMNS)).filter(|head| !head.is_empty())?;
        let end = memchr::memchr2(b'\n', b'\r', head).filter(|&end| end < 2 * COLUMNS);
        let (line, after) = rest.split_at(end.unwrap_or(head.len().min(COLUMNS)));
        rest = &after[usize::from(end.is_some())..];
        Some(line.trim_ascii_end())
    };
    iter::from_fn(next).filter(|line| !line.is_empty())
}

/// The text of a line, the letter of its section, and its number. They are found from the right, since an editor
/// that converts a name to UTF-8 makes its line longer.
pub(super) fn parts(line: &[u8]) -> Option<(&[u8], u8, usize)> {
    let at = line.iter().rposition(|byte| !matches!(byte, b'0'..=b'9' | b' '))?;
    let number = usize::try_from(integer(&line[at + 1..])?).ok()?;
    (at + 8 >= TEXT_COLUMNS).then_some((&line[..at], line[at], number))
}

/// The whole number in a field of fixed width. A blank one is 0.
pub(super) fn integer(field: &[u8]) -> Option<i64> {
    let (sign, digits) = match field.trim_ascii() {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    let add =
        |sum: i64, digit: &u8| sum.checked_mul(10)?.checked_add(char::from(*digit).to_digit(10)?.into());
    digits.iter().try_fold(0, add).map(|value| sign * value)
}

impl<'a> Sections<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Result<Self> {
        let (mut sections, mut lines) = (Self::default(), lines(bytes).peekable());
        while let Some(line) = lines.next() {
            let is_first = sections.global.is_empty();
            match parts(line) {
                Some((_, b'S', _)) => {}
                Some((text, b'G', _)) => sections.global.push(text),
                Some((text, b'D', _)) => sections.directory.push(text),
                Some((text, b'P', _)) => {
                    sections.parameters.push(&text[..text.len() - (TEXT_COLUMNS - PARAMETER_COLUMNS)]);
                }
                Some((_, b'T', _)) if !is_first => return Ok(sections),
                Some((_, b'B' | b'C', _)) if is_first => {
                    let error = Error::invalid(
                        "the file is in the compressed or binary form of IGES, which is not read",
                    );
                    return Err(error.with_help("export it in the fixed ASCII form"));
                }
                // The start section is for people, and editors mangle it.
                _ if is_first => {}
                _ if lines.peek().is_none() => break,
                _ => return Err(at(bytes, line, "column 73 must name the section: S, G, D, P or T")),
            }
        }
        if sections.global.is_empty() && !super::recognizes(bytes) {
            return Err(Error::invalid("this is no IGES file: column 73 names no section"));
        }
        let error = Error::invalid("the file is cut short: it ends before its T line");
        Err(error.with_help("copy or export it again"))
    }
}

/// An error that points at `line`, which is a slice of `bytes`.
pub(super) fn at(bytes: &[u8], line: &[u8], message: &str) -> Error {
    let start = line.as_ptr().addr() - bytes.as_ptr().addr();
    let mut text = String::from_utf8_lossy(&bytes[..start]).into_owned();
    let start = text.len();
    text += &String::from_utf8_lossy(line);
    Error::invalid(message).at_bytes(&text, start..text.len())
}
