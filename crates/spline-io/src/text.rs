//! From bytes to text, and from text to numbers.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use spline_core::MAX_MAGNITUDE;

use crate::{Error, Result, WarningKind, Warnings};

/// The text of a file in UTF-8 or UTF-16, with or without a mark, or in a legacy code page, which is
/// guessed, with a note.
///
/// Its lines end in `\n` or `\r\n`, as [`str::lines`] expects, whatever they ended in before.
pub fn decode<'a>(bytes: &'a [u8], warnings: &mut Warnings) -> Result<Cow<'a, str>> {
    decode_declared(bytes, None, warnings)
}

/// [`decode`], for a file that names its encoding with a `label` such as `windows-1251`. A mark wins
/// over the label, and so does being valid UTF-8, since editors convert files and leave the label.
pub fn decode_declared<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
    warnings: &mut Warnings,
) -> Result<Cow<'a, str>> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Error::invalid("the file is in UTF-32").with_help("save it as UTF-8"));
    }
    let marked = Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0)));
    let (encoding, bytes) = marked.map_or((UTF_8, bytes), |(encoding, mark)| (encoding, &bytes[mark..]));
    let text = match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => text,
        None if encoding != UTF_8 => {
            return Err(Error::invalid("the file is UTF-16 that is damaged or cut short"));
        }
        None => legacy(bytes, label, warnings),
    };
    if let Some(at) = memchr::memchr(0, text.as_bytes()) {
        return Err(Error::invalid(format!("the file is not text: byte {at} is zero")));
    }
    Ok(with_plain_line_ends(text))
}

/// The formats here start with ASCII, which in UTF-16 leaves every other byte zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(256)];
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > head.len() / 4 && even <= odd / 8 => Some(UTF_16LE),
        (even, odd) if even > head.len() / 4 && odd <= even / 8 => Some(UTF_16BE),
        _ => None,
    }
}

fn legacy<'a>(bytes: &'a [u8], label: Option<&str>, warnings: &mut Warnings) -> Cow<'a, str> {
    let declared = label.and_then(|label| Encoding::for_label(label.as_bytes()));
    let encoding = declared.filter(|encoding| encoding.output_encoding() != UTF_8).unwrap_or_else(|| {
        let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
        let mut detector = chardetng::EncodingDetector::new();
        detector.feed(&bytes[start..bytes.len().min(start + (1 << 16))], false);
        let guess = detector.guess(None, false);
        warnings
            .add(WarningKind::Assumed, format!("the text is not UTF-8, and was read as {}", guess.name()));
        guess
    });
    encoding.decode_without_bom_handling(bytes).0
}

fn with_plain_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    // DOS ended a file with Ctrl-Z.
    let text =
        if text.ends_with('\x1A') { Cow::Owned(text.trim_end_matches('\x1A').to_owned()) } else { text };
    let bytes = text.as_bytes();
    if memchr::memchr_iter(b'\r', bytes).all(|at| bytes.get(at + 1) == Some(&b'\n')) {
        return text;
    }
    // Python on Windows writes \r\r\n where it was asked for \r\n.
    Cow::Owned(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
}

/// The finite number that `word` spells. The error points at `word`, which is a slice of `text`.
#[inline]
pub fn number(text: &str, word: &str) -> Result<f64> {
    match word.parse::<f64>() {
        Ok(value) if value.abs() <= MAX_MAGNITUDE => Ok(value),
        parsed => Err(not_a_number(word, parsed.ok()).at(text, word)),
    }
}

#[cold]
fn not_a_number(word: &str, parsed: Option<f64>) -> Error {
    match parsed {
        Some(value) if value.is_finite() => {
            Error::invalid(format!("{} is beyond the limit of ±1e50", quoted(word)))
        }
        Some(_) => Error::invalid(format!("{} is not a finite number", quoted(word))),
        None if word.is_empty() => Error::invalid("a number is missing"),
        None => {
            let error = Error::invalid(format!("{} is not a number", quoted(word)));
            let slips = [
                (['O', 'o'], "0", "a letter O, where a zero may be meant"),
                (['l', 'I'], "1", "a letter, where a one may be meant"),
            ];
            let slip =
                slips.iter().find(|(letters, digit, _)| word.replace(letters, digit).parse::<f64>().is_ok());
            slip.into_iter().fold(error, |error, (_, _, help)| error.with_help(*help))
        }
    }
}

/// Text from a file, fit for a message: in quotes, cut short if it is long, with control characters escaped.
pub fn quoted(text: &str) -> String {
    let end = text.floor_char_boundary(60);
    format!("{:?}{}", &text[..end], if end < text.len() { "…" } else { "" })
}
