//! Numbers as people write them: either decimal mark, grouped digits, a typographic minus.

use spline_core::MAX_MAGNITUDE;
use spline_io::text::quoted;
use spline_io::{Error, Flag, Result, message};

use super::cells::{Separator, is_spreadsheet_error};
use super::row::split_unit;
use crate::Decimal;

/// Reads the numbers of one file. It only respells them: a library does all the parsing.
#[derive(Clone)]
pub(super) struct Numbers {
    mark: Decimal,
    /// Whether a plain space may group digits. Elsewhere it could as well part two numbers.
    spaces_group: bool,
    spelling: String,
    /// Whether the other mark was taken to group thousands.
    pub(super) met_groups: bool,
}

impl Numbers {
    pub(super) fn new(mark: Decimal, separator: Separator) -> Self {
        let spaces_group = separator == Separator::Semicolon;
        Self { mark, spaces_group, spelling: String::new(), met_groups: false }
    }

    /// The number in `cell`, which may be infinite or NaN.
    #[inline]
    fn parse(&mut self, cell: &str) -> Option<f64> {
        match self.mark {
            Decimal::Point => fast_float2::parse(cell).ok(),
            Decimal::Comma => with_plain_comma(cell),
        }
        .or_else(|| self.respelt(cell))
    }

    /// The number in `cell`, if it is one that a curve can hold.
    #[inline]
    pub(super) fn get(&mut self, cell: &str) -> Option<f64> {
        self.parse(cell).filter(|value| value.abs() <= MAX_MAGNITUDE)
    }

    fn respelt(&mut self, cell: &str) -> Option<f64> {
        let [mark, other] = self.mark.with_other();
        let cell = cell.trim_matches(|c: char| c.is_whitespace() || "'\u{FEFF}\u{200B}".contains(c));
        let spaces_group = self.spaces_group;
        let groups =
            |c: char| c == other || "'’\u{A0}\u{2009}\u{202F}".contains(c) || (spaces_group && c == ' ');
        let (whole, rest) = cell.split_at(cell.find([mark, 'e', 'E']).unwrap_or(cell.len()));
        if rest.contains(groups) || (whole.contains(groups) && !is_grouped(whole, groups)) {
            return None;
        }
        self.spelling.clear();
        self.spelling.extend(cell.chars().filter(|&c| !groups(c)).map(|c| match c {
            '−' | '–' | '‐' | '‑' => '-',
            // Fortran's exponent.
            'D' | 'd' => 'e',
            _ if c == mark => '.',
            _ => c,
        }));
        let value = fast_float2::parse(&self.spelling).ok()?;
        self.met_groups |= whole.contains(other);
        Some(value)
    }

    /// Why [`Numbers::get`] gave nothing for `cell`.
    pub(super) fn error(&self, text: &str, cell: &str) -> Error {
        let [mark, other] = self.mark.with_other();
        let flipped = if self.mark == Decimal::Point { Decimal::Comma } else { Decimal::Point };
        if cell.contains(other) && (Self { mark: flipped, ..self.clone() }).get(cell).is_some() {
            let message = format!(
                "{} has the decimal mark \"{other}\", but the file is read with \"{mark}\"",
                quoted(cell)
            );
            return Error::invalid(message).at(text, cell).with_help(message![
                "use one mark throughout, and name it with ",
                Flag("decimal").with("point|comma")
            ]);
        }
        let refused = spline_io::text::number(text, cell).err();
        refused.unwrap_or_else(|| Error::invalid(format!("{} is not a number", quoted(cell))).at(text, cell))
    }
}

impl Decimal {
    fn with_other(self) -> [char; 2] {
        match self {
            Self::Point => ['.', ','],
            Self::Comma => [',', '.'],
        }
    }
}

/// The number in a short cell whose only oddity is a decimal comma.
#[inline]
fn with_plain_comma(cell: &str) -> Option<f64> {
    let mut buffer = [0; 32];
    let spelling = buffer.get_mut(..cell.len())?;
    for (to, from) in spelling.iter_mut().zip(cell.bytes()) {
        *to = match from {
            b',' => b'.',
            b'.' => b',',
            other => other,
        };
    }
    fast_float2::parse(spelling).ok()
}

/// Whether `whole` is digits in threes, as in `-12,345,678`.
fn is_grouped(whole: &str, groups: impl Fn(char) -> bool) -> bool {
    let mut parts = whole.trim_start_matches(['+', '-', '−', '–']).split(groups);
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    parts
        .next()
        .is_some_and(|first| (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0'))
        && parts.all(|part| part.len() == 3 && digits(part))
}

/// Whether `cell` is a number with either mark.
pub(super) fn is_number(cell: &str, separator: Separator) -> bool {
    // "1," is a number and its separator.
    !cell.ends_with(',')
        && [Decimal::Point, Decimal::Comma]
            .into_iter()
            .any(|mark| Numbers::new(mark, separator).parse(cell).is_some())
}

/// Whether `cell` stands where a number is missing.
pub(super) fn is_placeholder(cell: &str) -> bool {
    let words = ["", "-", "--", "?", "na", "n/a", "nan", "nat", "null", "none", "nil", "missing"];
    words.iter().any(|word| cell.eq_ignore_ascii_case(word)) || is_spreadsheet_error(cell)
}

/// The one decimal mark with which all these `cells` can be read.
pub(super) fn decimal_mark<'a>(
    text: &str,
    cells: impl Iterator<Item = &'a str>,
    separator: Separator,
) -> Result<Decimal> {
    let [mut point, mut comma] = [Decimal::Point, Decimal::Comma].map(|mark| Numbers::new(mark, separator));
    let mut doubtful = None;
    for cell in cells.filter(|cell| cell.contains(['.', ','])) {
        let number = split_unit(cell).map_or(cell, |(number, _)| number);
        match (point.get(number), comma.get(number)) {
            (Some(_), None) => return Ok(Decimal::Point),
            (None, Some(_)) => return Ok(Decimal::Comma),
            // Only semicolons give reason to doubt that a point is a decimal point.
            (Some(a), Some(b)) if cell.contains(',') || separator == Separator::Semicolon => {
                doubtful.get_or_insert((cell, a, b));
            }
            _ => {}
        }
    }
    let Some((cell, a, b)) = doubtful else { return Ok(Decimal::Point) };
    let message = format!(
        "the file can be read two ways: {} is {a} with a decimal point, and {b} with a decimal comma",
        quoted(cell)
    );
    Err(Error::invalid(message)
        .at(text, cell)
        .with_help(message!["say which with ", Flag("decimal").with("point|comma")]))
}
