//! Reads the rows of a text table.

use spline_io::text::quoted;
use spline_io::{Error, Result, WarningKind, Warnings};

use super::cells::{Rows, Separator, before_comment, comment, is_blank};
use super::header::{Heading, Start, first_bad_coordinate};
use super::list::{List, Row};
use super::number::{Numbers, decimal_mark, is_number};
use super::{airfoil, plain};
use crate::columns::{Role, unnamed};
use crate::{BlankLines, Decimal, ReadOptions};

pub(super) fn read<'a>(
    text: &'a str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Option<List<'a>>> {
    let Some(start) = Start::find(text, options.columns.as_ref()) else {
        return no_rows(text, options, warnings);
    };
    let Heading { columns, header, count } = start.heading(text, options.columns.as_ref(), warnings)?;
    let (mut list, roles) = List::new(text, columns, &start.first, options, warnings)
        .map_err(|error| error.at(text, header.unwrap_or_default()))?;
    let mut reader = RowReader::new(text, &start, roles, options)?;

    let by_default =
        if header.is_some() || list.is_grouped() { BlankLines::Ignore } else { BlankLines::Split };
    let mut rows = Rows::new(start.body, start.separator);
    let usual_gap = if options.blank_lines.is_none() { reader.least_gap(rows.clone()) } else { 0 };
    let splits = options.blank_lines.unwrap_or(by_default) == BlankLines::Split;
    let (mut gap, mut gaps, mut row) = (0, 0, Row::default());
    while let Some((line, class)) = reader.next(&mut rows, &mut row) {
        match class {
            Line::Row => {
                if std::mem::take(&mut gap) > usual_gap {
                    gaps += 1;
                    if splits {
                        list.end_curve();
                    }
                }
                list.push(&row, line)?;
            }
            Line::Blank => gap += 1,
            Line::Comment => {}
            Line::RowBehindMark => {
                warnings.add(WarningKind::LeftOut, "a row that starts with a comment mark is skipped");
            }
            Line::Other(fault) => {
                let notes = std::iter::once(line)
                    .chain(rows)
                    .filter(|line| !is_blank(line) && comment(line).is_none());
                let notes: Vec<&str> = notes.collect();
                if notes.iter().any(|line| reader.read(line, &mut row).is_ok() || start.is_damaged_row(line))
                {
                    return Err(reader.error(text, line, fault));
                }
                let message = format!("text after the last row is skipped, from {}", quoted(line.trim()));
                warnings.add_count(WarningKind::LeftOut, message, notes.len());
                break;
            }
        }
    }

    if let Some(count) = count.filter(|count| count.trim().parse() != Ok(list.len())) {
        let error = Error::invalid("this is neither a point nor the number of points").at(text, count);
        return Err(error.with_help("if this line is a title, put a # before it"));
    }
    if reader.numbers.met_groups && options.decimal.is_none() {
        warnings.add(
            WarningKind::Assumed,
            "the file has both points and commas in its numbers; one is taken to group thousands",
        );
    }
    let has_title = start.body.len() < text.trim_start().len();
    if header.is_none() && airfoil::join_lednicer(&mut list, has_title) {
        warnings.add(
            WarningKind::Assumed,
            "this is read as a Lednicer airfoil: a row of counts, then both surfaces from the nose",
        );
    } else if gaps > 0 && options.blank_lines.is_none() && !list.is_grouped() {
        let message = if splits {
            "empty rows part the curves; --blank-lines ignore joins them"
        } else {
            "empty rows under a header are ignored; --blank-lines split parts curves there"
        };
        warnings.add(WarningKind::Assumed, message);
    }
    Ok(Some(list))
}

/// A text in which no row was found is refused if it looks like a table, and is otherwise empty.
fn no_rows<'a>(text: &str, options: &ReadOptions, warnings: &mut Warnings) -> Result<Option<List<'a>>> {
    if options.columns.is_none()
        && let Some(cell) = first_bad_coordinate(text)
    {
        spline_io::text::number(text, cell)?;
    }
    let lines = || text.lines().filter(|line| !is_blank(line) && comment(line).is_none());
    let has_numbers = |line: &&str| {
        Separator::ALL
            .iter()
            .any(|&separator| separator.cells(line).filter(|cell| is_number(cell, separator)).count() >= 2)
    };
    if let Some(line) = lines().find(has_numbers) {
        let message = match options.columns {
            Some(_) => "no row has numbers in all the columns that --columns names",
            None => "no row is all numbers, and no header says which columns are x and y",
        };
        return Err(unnamed(message).at(text, line));
    }
    match lines().count() {
        0 => warnings.add(WarningKind::Advice, "the file is empty: it has no points"),
        count => warnings.add_count(
            WarningKind::LeftOut,
            "no points in a line: a point is two or three numbers",
            count,
        ),
    }
    Ok(None)
}

enum Line<'a> {
    Row,
    Blank,
    Comment,
    /// A row that is commented out, or whose label starts like a comment.
    RowBehindMark,
    Other(Fault<'a>),
}

/// Why a line is not a row.
#[derive(Clone, Copy)]
enum Fault<'a> {
    NotNumber(&'a str),
    TooFew(usize),
    Surplus(&'a str),
}

struct RowReader {
    separator: Separator,
    roles: Vec<Role>,
    /// The fewest cells in a row.
    least: usize,
    allows_surplus: bool,
    /// Whether rows may be plain: they hold no names, and no decimal commas.
    may_be_plain: bool,
    numbers: Numbers,
}

impl RowReader {
    fn new(text: &str, start: &Start, mut roles: Vec<Role>, options: &ReadOptions) -> Result<Self> {
        let separator = start.separator;
        let mut least = roles.iter().rposition(|role| role.is_number()).map_or(0, |last| last + 1);
        if separator == Separator::Space {
            // Among spaces, a missing value moves the later ones into its place.
            least = least.max(
                start.first.iter().rposition(|cell| is_number(cell, separator)).map_or(0, |last| last + 1),
            );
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
        let numbers = Numbers::new(mark, separator);
        let may_be_plain =
            mark == Decimal::Point && !roles.iter().any(|role| matches!(role, Role::Curve | Role::Name));
        Ok(Self { separator, roles, least, allows_surplus: options.columns.is_some(), may_be_plain, numbers })
    }

    /// The next line, and what it is. The values of a row go to `row`.
    #[inline]
    fn next<'a>(&mut self, rows: &mut Rows<'a>, row: &mut Row<'a>) -> Option<(&'a str, Line<'a>)> {
        if self.may_be_plain
            && let Some(line) =
                rows.next_measured(|text| plain::numbers(text, self.separator, &self.roles, row))
        {
            return Some((line, Line::Row));
        }
        rows.next().map(|line| (line, self.classify(line, row)))
    }

    #[inline]
    fn read<'a>(&mut self, line: &'a str, row: &mut Row<'a>) -> Result<(), Fault<'a>> {
        let mut cells = self.separator.cells(line);
        for (place, &role) in self.roles.iter().enumerate() {
            let cell = match cells.next() {
                Some(cell) => cell,
                None if place < self.least => return Err(Fault::TooFew(place)),
                None => "",
            };
            row.set(role, cell, &mut self.numbers).ok_or(Fault::NotNumber(cell))?;
        }
        cells
            .find(|cell| !cell.is_empty() && !self.allows_surplus)
            .map_or(Ok(()), |cell| Err(Fault::Surplus(cell)))
    }

    #[inline]
    fn classify<'a>(&mut self, line: &'a str, row: &mut Row<'a>) -> Line<'a> {
        match self.read(line, row) {
            Ok(()) if self.roles[0].is_number() || comment(line).is_none() => Line::Row,
            Ok(()) => Line::RowBehindMark,
            Err(_) if is_blank(line) => Line::Blank,
            Err(_) if comment(line).is_some() => Line::Comment,
            Err(_) if before_comment(line).is_some_and(|line| self.read(line, row).is_ok()) => Line::Row,
            Err(fault) => Line::Other(fault),
        }
    }

    /// The fewest empty rows between two rows: more than none if the file is double spaced.
    fn least_gap(&mut self, rows: Rows) -> usize {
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

    fn error(&self, text: &str, line: &str, fault: Fault) -> Error {
        match fault {
            Fault::NotNumber(cell) => self.numbers.error(text, cell),
            Fault::TooFew(found) => {
                let message = format!("a number is missing: the row has {found} of {} values", self.least);
                Error::invalid(message).at(text, line)
            }
            Fault::Surplus(cell) => {
                let message = format!("this row has more than {} values", self.roles.len());
                let help = match self.separator {
                    Separator::Comma => {
                        "decimal commas need semicolons or quotes; --columns x,y skips further columns"
                    }
                    _ => "--columns x,y skips further columns",
                };
                Error::invalid(message).at(text, cell).with_help(help)
            }
        }
    }
}
