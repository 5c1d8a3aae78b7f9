//! From text to rows, and from a row to its cells. All are slices, so that errors can point at them.

/// What stands between two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Separator {
    Semicolon = b';',
    Bar = b'|',
    Tab = b'\t',
    Comma = b',',
    /// Any run of spaces and tabs.
    Space = b' ',
}

impl Separator {
    /// Those that are least likely to stand inside a cell come first.
    pub(super) const ALL: [Self; 5] = [Self::Semicolon, Self::Bar, Self::Tab, Self::Comma, Self::Space];

    #[inline]
    pub(super) fn cells(self, row: &str) -> Cells<'_> {
        Cells { rest: Some(Self::unwrapped(row)), separator: self }
    }

    /// The cells, without the empty ones that trailing separators make.
    pub(super) fn split(self, row: &str) -> Vec<&str> {
        let mut cells: Vec<&str> = self.cells(row).collect();
        // Among spaces, a cell is empty only by its quotes.
        if self != Self::Space {
            cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        }
        cells
    }

    /// The row without brackets or quotes that go round all of it.
    #[inline]
    fn unwrapped(row: &str) -> &str {
        if row.as_bytes().first().is_none_or(|first| matches!(first, b'-'..=b'9')) {
            return row;
        }
        let whole = row.trim().trim_end_matches([',', ';', ' ']);
        if whole.starts_with(['(', '[', '{']) && whole.ends_with([')', ']', '}']) {
            let inner = whole.trim_start_matches(['(', '[', '{', ' ']).trim_end_matches([')', ']', '}', ' ']);
            return if inner.contains([')', ']', '}']) { row } else { inner };
        }
        let inner = row.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        inner.filter(|inner| !inner.contains('"')).unwrap_or(row)
    }

    #[inline]
    pub(super) fn parts(self, byte: u8) -> bool {
        byte == self as u8 || (self == Self::Space && byte == b'\t')
    }

    /// The length of the quoted cell that `text` starts with, if it does.
    fn quoted_length(self, text: &str) -> Option<usize> {
        let bytes = text.as_bytes();
        let mut end = 1;
        loop {
            end += memchr::memchr(b'"', bytes.get(end..)?)? + 1;
            if bytes.get(end) != Some(&b'"') {
                break;
            }
            end += 1;
        }
        let next = bytes[end..].iter().find(|&&byte| byte != b' ' || self == Self::Space);
        next.is_none_or(|&byte| self.parts(byte) || b"\r\n)]".contains(&byte)).then_some(end)
    }
}

/// The cells of a row, trimmed, and without their quotes.
pub(super) struct Cells<'a> {
    rest: Option<&'a str>,
    separator: Separator,
}

impl<'a> Iterator for Cells<'a> {
    type Item = &'a str;

    #[inline(always)]
    fn next(&mut self) -> Option<&'a str> {
        let (separator, mut rest) = (self.separator, self.rest?);
        if separator == Separator::Space {
            rest = Some(rest.trim_ascii_start()).filter(|rest| !rest.is_empty())?;
        } else if rest.starts_with(' ') {
            rest = rest.trim_start_matches(' ');
        }
        let quoted = if rest.starts_with('"') { separator.quoted_length(rest) } else { None };
        let from = quoted.unwrap_or(0);
        let end = rest.as_bytes()[from..].iter().position(|&byte| separator.parts(byte)).map(|at| from + at);
        self.rest = end.map(|end| &rest[end + 1..]);
        Some(match quoted {
            Some(length) => &rest[1..length - 1],
            None => rest[..end.unwrap_or(rest.len())].trim_ascii(),
        })
    }
}

/// The lines of a text, except that a quoted cell may go on over several.
#[derive(Clone)]
pub(super) struct Rows<'a> {
    rest: &'a str,
    /// Nothing if the text has no quotes.
    quoting: Option<Separator>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, separator: Separator) -> Self {
        Self { rest: text, quoting: memchr::memchr(b'"', text.as_bytes()).map(|_| separator) }
    }

    /// The next row, if it is just as long as `measure` finds the start of the unread text to be.
    #[inline]
    pub(super) fn next_measured(&mut self, measure: impl FnOnce(&[u8]) -> Option<usize>) -> Option<&'a str> {
        let (row, after) = self.rest.split_at_checked(measure(self.rest.as_bytes())?)?;
        self.rest = after.strip_prefix('\n').or_else(|| after.strip_prefix("\r\n"))?;
        Some(row)
    }

    fn quoted_row_end(&self, separator: Separator) -> usize {
        let (bytes, mut at, mut starts_cell) = (self.rest.as_bytes(), 0, true);
        while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'\n') {
            let quoted =
                if byte == b'"' && starts_cell { separator.quoted_length(&self.rest[at..]) } else { None };
            starts_cell = separator.parts(byte) || (starts_cell && byte == b' ');
            at += quoted.unwrap_or(1);
        }
        at
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() {
            return None;
        }
        let end = match self.quoting {
            Some(separator) if comment(self.rest).is_none() => self.quoted_row_end(separator),
            _ => memchr::memchr(b'\n', self.rest.as_bytes()).unwrap_or(self.rest.len()),
        };
        let row = &self.rest[..end];
        self.rest = self.rest.get(end + 1..).unwrap_or_default();
        Some(row.strip_suffix('\r').unwrap_or(row))
    }
}

/// Whether a row holds nothing but separators.
pub(super) fn is_blank(row: &str) -> bool {
    row.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c))
}

/// What follows the mark, if the row is a comment.
pub(super) fn comment(row: &str) -> Option<&str> {
    let row = row.trim_start_matches([' ', '\t']);
    let text = ["#", "//", "%", "!"].iter().find_map(|mark| row.strip_prefix(mark))?;
    (!is_spreadsheet_error(row)).then(|| text.trim_start_matches(['#', ' ', '\t']))
}

/// Whether a text starts with what a spreadsheet shows for a failed formula, such as `#DIV/0!`.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return false };
    let (code, after) =
        rest.split_at(rest.find(|c| !matches!(c, 'A'..='Z' | '/' | '0')).unwrap_or(rest.len()));
    matches!(code, "N/A" | "NV" | "N/D") || (!code.is_empty() && after.starts_with(['!', '?']))
}

/// The row up to a comment at its end, if it has one.
pub(super) fn before_comment(row: &str) -> Option<&str> {
    let mut is_quoted = false;
    let at = row.find(|c| {
        is_quoted ^= c == '"';
        !is_quoted && matches!(c, '#' | '!')
    })?;
    (!is_spreadsheet_error(&row[at..])).then(|| &row[..at])
}

/// The text of a cell that holds a name.
pub(super) fn unescaped(cell: &str) -> String {
    let cell = cell.strip_prefix('\'').filter(|rest| crate::starts_like_formula(rest)).unwrap_or(cell);
    cell.replace("\"\"", "\"")
}
