//! Finds where the rows of a table start, and what parts their cells.

use super::cells::{Rows, Separator, before_comment, comment, is_blank};
use super::number::{is_number, is_placeholder};
use super::row::{is_coordinate, is_length};
use crate::Columns;
use crate::columns::{Column, Role, Sense, has_axes, is_measure};

/// The first row of points, and the lines above it.
pub(super) struct Start<'a> {
    /// The text from the first row on.
    pub(super) body: &'a str,
    pub(super) separator: Separator,
    pub(super) first: Vec<&'a str>,
    pub(super) above: Vec<&'a str>,
    /// Whether the rows start with names for which the header has none, as R's `write.table` writes them.
    pub(super) has_row_names: bool,
}

impl<'a> Start<'a> {
    /// The first row is all numbers, or has numbers where the `given` columns or a header have axes.
    pub(super) fn find(text: &'a str, given: Option<&Columns>) -> Option<Self> {
        let mut separators = Separator::ALL.to_vec();
        let mut headers: Vec<(Separator, Vec<usize>)> = Vec::new();
        if let Some(Columns(given)) = given {
            headers.extend(separators.iter().map(|&separator| (separator, axis_places(given))));
        }
        let mut above: Vec<&str> = Vec::new();
        for line in text.lines().filter(|line| !is_blank(line)) {
            if let Some(declared) = declared_separator(line) {
                separators.sort_by_key(|&separator| separator != declared);
                continue;
            }
            let body = &text[line.as_ptr().addr() - text.as_ptr().addr()..];
            if let Some(separator) = above.last().and_then(|header| separator_after_row_name(header, line)) {
                return Some(Self {
                    body,
                    separator,
                    first: separator.split(line),
                    above,
                    has_row_names: true,
                });
            }
            if comment(line).is_none()
                && !(headers.is_empty() == given.is_none() && is_over_an_index(line))
                && let Some((separator, first)) = as_first_row(line, body, &separators, &headers)
            {
                return Some(Self { body, separator, first, above, has_row_names: false });
            }
            if given.is_none() && could_be_header(line) {
                let named = separators.iter().map(|&separator| (separator, names(line, separator)));
                let named: Vec<_> = named.filter(|(_, columns)| has_axes(columns)).collect();
                if !named.is_empty() {
                    headers =
                        named.iter().map(|(separator, columns)| (*separator, axis_places(columns))).collect();
                }
            }
            above.push(line);
        }
        None
    }

    /// The rows after the first, but for comments and empty ones.
    pub(super) fn later_rows(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        Rows::new(self.body, self.separator).skip(1).filter(|row| !is_blank(row) && comment(row).is_none())
    }

    /// Whether spaces part the cells, and the last of these `roles` skips words, as in a survey list.
    pub(super) fn is_described(&self, roles: &[Role]) -> bool {
        self.separator == Separator::Space
            && roles.last() == Some(&Role::Skip)
            && self.first.get(roles.len() - 1).is_some_and(|cell| !is_number(cell, self.separator))
    }

    /// Starts at the second row, since the first is no point.
    pub(super) fn skip_first_row(&mut self) {
        if let Some(row) = self.later_rows().next() {
            self.body = &self.body[row.as_ptr().addr() - self.body.as_ptr().addr()..];
            self.first = self.separator.split(before_comment(row).unwrap_or(row));
        }
    }

    /// Whether the first row is the header `0,1,2` of pandas, which writes every float with a mark or an exponent.
    pub(super) fn has_numbered_columns(&self) -> bool {
        let numbers = || {
            let cells = self.later_rows().flat_map(|row| self.separator.cells(row));
            cells.filter(|cell| is_number(cell, self.separator))
        };
        counts_from_zero(&self.first)
            && numbers().next().is_some()
            && numbers().all(|number| number.contains(['.', ',', 'e', 'E']))
    }
}

/// This spares a long file with no header the work of reading every row as one.
fn could_be_header(line: &str) -> bool {
    let count = |is: fn(&u8) -> bool| line.bytes().filter(is).count();
    2 * count(u8::is_ascii_alphabetic) > count(u8::is_ascii_digit) || is_over_an_index(line)
}

fn counts_from_zero(cells: &[&str]) -> bool {
    cells.len() >= 2 && cells.iter().enumerate().all(|(place, cell)| *cell == place.to_string())
}

/// Whether it is the header `,0,1` of pandas.
fn is_over_an_index(line: &str) -> bool {
    Separator::ALL.into_iter().any(|separator| {
        separator.cells(line).next() == Some("")
            && counts_from_zero(separator.split(line).get(1..).unwrap_or_default())
    })
}

/// The separator, if `row` has a quoted name and then one value for each quoted word of the `header`.
fn separator_after_row_name(header: &str, row: &str) -> Option<Separator> {
    let quoted_cells = |line: &str| line.matches('"').count() / 2;
    let fits = |&separator: &Separator| {
        let (names, cells) = (separator.split(header), separator.split(row));
        cells.len() == names.len() + 1
            && quoted_cells(header) == names.len()
            && quoted_cells(row) + 2 <= cells.len()
            && cells[1..].iter().filter(|cell| is_number(cell, separator)).count() >= 2
    };
    Separator::ALL.into_iter().filter(|_| header.starts_with('"') && row.starts_with('"')).find(fits)
}

fn as_first_row<'a>(
    line: &'a str,
    body: &'a str,
    separators: &[Separator],
    headers: &[(Separator, Vec<usize>)],
) -> Option<(Separator, Vec<&'a str>)> {
    let fits = |separator: Separator, cells: &[&str]| {
        let holds_number =
            |&place: &usize| cells.get(place).is_some_and(|cell| is_coordinate(cell, separator));
        match headers.iter().find(|(own, _)| *own == separator) {
            Some((_, axes)) if axes.iter().all(holds_number) => true,
            // With no header to count them by, tabs may only align the columns.
            _ => {
                separator != Separator::Tab
                    && cells.len() >= 2
                    && cells.iter().all(|cell| is_length(cell, separator))
            }
        }
    };
    separators.iter().find_map(|&separator| {
        let row = if line.contains('"') { Rows::new(body, separator).next()? } else { line };
        let readings = [Some(row), before_comment(row)].into_iter().flatten().map(|row| separator.split(row));
        Some((separator, readings.rev().find(|cells| fits(separator, cells))?))
    })
}

/// The separator in Excel's line `sep=;`.
fn declared_separator(line: &str) -> Option<Separator> {
    let (_, rest) = line
        .trim_start_matches('"')
        .split_at_checked(4)
        .filter(|(key, _)| key.eq_ignore_ascii_case("sep="))?;
    Separator::ALL.into_iter().find(|&separator| rest.starts_with(char::from(separator as u8)))
}

/// The columns that `line` would name as a header.
pub(super) fn names(line: &str, separator: Separator) -> Vec<Column> {
    let mut names: Vec<String> = Vec::new();
    let line = line.replace('\u{A0}', " ");
    for cell in separator.split(comment(&line).unwrap_or(&line)) {
        match names.last_mut() {
            Some(name) if separator == Separator::Space && cell.starts_with(['(', '[']) => {
                name.push_str(cell);
            }
            _ => names.push(cell.to_owned()),
        }
    }
    after_an_index(Column::all_named(names), separator)
}

/// Where the first column is the index of a data frame and no name is that of an axis, the others are the axes.
pub(super) fn after_an_index(mut columns: Vec<Column>, separator: Separator) -> Vec<Column> {
    let Some((index, rest)) = columns.split_first_mut() else { return columns };
    let is_word = |name: &&str| {
        !(is_number(name, separator) || is_placeholder(name) || is_measure(&name.to_lowercase()))
    };
    let names: Vec<&str> = rest.iter().map(|column| column.name.as_str()).collect();
    if matches!(index.name.as_str(), "" | "Unnamed: 0")
        && matches!(rest.len(), 2 | 3)
        && (counts_from_zero(&names) || names.iter().all(is_word))
        && rest.iter().zip(Role::AXES).all(|(column, axis)| column.role == Role::Skip || column.role == axis)
        && !has_axes(rest)
    {
        rest.iter_mut()
            .zip(Role::AXES)
            .for_each(|(column, axis)| (column.role, column.sense) = (axis, Sense::Guess));
    }
    columns
}

fn axis_places(columns: &[Column]) -> Vec<usize> {
    (0..columns.len()).filter(|&place| columns[place].role.is_axis()).collect()
}
