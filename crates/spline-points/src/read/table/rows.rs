//! Tells the rows of a table from its other lines, and reads them.

use spline_io::{Error, Flag, Result, message};

use crate::columns::Role;
use crate::read::cells::{Rows, Separator, before_comment, comment, is_blank};
use crate::read::meaning::Meaning;
use crate::read::number::{Numbers, decimal_mark, is_number};
use crate::read::plain;
use crate::read::row::{Row, Values};
use crate::read::start::Start;
use crate::{Decimal, ReadOptions};

pub(super) enum Line<'a> {
    Row,
    Blank,
    Comment,
    /// A row that is commented out, or whose label starts like a comment.
    RowBehindMark,
    Other(Fault<'a>),
}

/// Why a line is not a row.
#[derive(Clone, Copy)]
pub(super) enum Fault<'a> {
    NotNumber(&'a str),
    TooFew(usize),
    Surplus(&'a str),
}

#[derive(Clone)]
pub(super) struct RowReader {
    separator: Separator,
    roles: Vec<Role>,
    /// The fewest cells in a row.
    least: usize,
    /// Whether the columns were given, so that further ones are skipped.
    is_given: bool,
    /// Whether the last column is a description, which may be several words.
    is_described: bool,
    /// Whether rows may be plain: they hold no names, and no decimal commas.
    may_be_plain: bool,
    pub(super) values: Values,
}

impl RowReader {
    pub(super) fn new(text: &str, start: &Start, meaning: &Meaning, options: &ReadOptions) -> Result<Self> {
        let (separator, mut roles) = (start.separator, meaning.roles());
        let is_needed = |role: &Role| role.is_required() || (role.is_number() && options.columns.is_some());
        let mut least = roles.iter().rposition(is_needed).map_or(0, |last| last + 1);
        let is_described = start.is_described(&roles);
        if separator == Separator::Space {
            // Among spaces, a missing value moves the later ones into its place.
            let values = if is_described { &start.first[..roles.len()] } else { &start.first[..] };
            least = least
                .max(values.iter().rposition(|cell| is_number(cell, separator)).map_or(0, |last| last + 1));
            roles.resize(roles.len().max(least), Role::Skip);
        }
        let has = |byte| memchr::memchr(byte, start.body.as_bytes()).is_some();
        let is_open = match separator {
            Separator::Semicolon => true,
            Separator::Comma => has(b'"'),
            _ => has(b','),
        };
        let mark = match options.decimal {
            Some(mark) => mark,
            None if is_open => {
                let rows = Rows::new(start.body, separator).filter(|row| comment(row).is_none());
                let cells = rows.flat_map(|row| separator.cells(row).zip(&roles));
                decimal_mark(
                    text,
                    cells.filter(|(_, role)| role.is_number()).map(|(cell, _)| cell),
                    separator,
                )?
            }
            None => Decimal::Point,
        };
        let values = Values::new(Numbers::new(mark, separator), meaning);
        let may_be_plain = mark == Decimal::Point && !roles.iter().any(|role| role.is_label());
        Ok(Self {
            separator,
            roles,
            least,
            is_given: options.columns.is_some(),
            is_described,
            may_be_plain,
            values,
        })
    }

    /// The next line, and what it is. The values of a row go to `row`.
    #[inline]
    pub(super) fn next<'a>(&mut self, rows: &mut Rows<'a>, row: &mut Row<'a>) -> Option<(&'a str, Line<'a>)> {
        if self.may_be_plain
            && let Some(line) =
                rows.next_measured(|text| plain::numbers(text, self.separator, &self.roles, row))
        {
            return Some((line, Line::Row));
        }
        rows.next().map(|line| (line, self.classify(line, row)))
    }

    #[inline]
    pub(super) fn read<'a>(&mut self, line: &'a str, row: &mut Row<'a>) -> Result<(), Fault<'a>> {
        let mut cells = self.separator.cells(line);
        for (place, &role) in self.roles.iter().enumerate() {
            let cell = match cells.next() {
                Some(cell) => cell,
                None if place < self.least => return Err(Fault::TooFew(place)),
                None => "",
            };
            row.set(role, cell, &mut self.values).ok_or(Fault::NotNumber(cell))?;
        }
        cells
            .find(|cell| !cell.is_empty() && !self.is_given && !self.is_described)
            .map_or(Ok(()), |cell| Err(Fault::Surplus(cell)))
    }

    #[inline]
    fn classify<'a>(&mut self, line: &'a str, row: &mut Row<'a>) -> Line<'a> {
        match self.read(line, row) {
            Ok(()) if self.roles[0].is_required() || comment(line).is_none() => {
                self.without_comment(line, row)
            }
            Ok(()) if self.roles[0].is_number() => Line::Comment,
            Ok(()) => Line::RowBehindMark,
            Err(_) if is_blank(line) => Line::Blank,
            Err(_) if comment(line).is_some() => Line::Comment,
            Err(_) if before_comment(line).is_some_and(|line| self.read(line, row).is_ok()) => Line::Row,
            Err(fault) => Line::Other(fault),
        }
    }

    /// A last column that need not be a number reads a comment after it as part of its cell, so this reads again.
    #[inline]
    fn without_comment<'a>(&mut self, line: &'a str, row: &mut Row<'a>) -> Line<'a> {
        let is_lenient = self.roles.last().is_some_and(|last| last.is_number() && !last.is_required());
        if is_lenient && before_comment(line).is_some_and(|bare| self.read(bare, row).is_err()) {
            _ = self.read(line, row);
        }
        Line::Row
    }

    /// The fewest empty rows between two rows: more than none if the file is double spaced.
    pub(super) fn least_gap(&mut self, rows: Rows) -> usize {
        let (mut least, mut gap) = (usize::MAX, 0);
        for line in rows.skip(1) {
            match self.classify(line, &mut Row::default()) {
                Line::Row if gap == 0 => return 0,
                Line::Row => least = least.min(std::mem::take(&mut gap)),
                Line::Blank => gap += 1,
                Line::Other(_) => break,
                _ => {}
            }
        }
        least
    }

    pub(super) fn error(&self, text: &str, line: &str, fault: Fault) -> Error {
        match fault {
            Fault::NotNumber(cell) => self.values.error(text, cell),
            Fault::TooFew(found) => {
                let message = format!("a number is missing: the row has {found} of {} values", self.least);
                let error = Error::invalid(message).at(text, line);
                let help = message!["every row needs the columns that ", Flag("columns"), " names"];
                if self.is_given { error.with_help(help) } else { error }
            }
            Fault::Surplus(cell) => {
                let message = format!("this row has more than {} values", self.roles.len());
                let cause = if self.separator == Separator::Comma {
                    "decimal commas need semicolons or quotes; "
                } else {
                    ""
                };
                let help = message![cause, Flag("columns").with("x,y"), " skips further columns"];
                Error::invalid(message).at(text, cell).with_help(help)
            }
        }
    }
}
