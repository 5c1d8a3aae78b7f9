//! Finds where the rows start, what parts their cells, and what the lines above say of the columns.

use spline_io::text::quoted;
use spline_io::{Error, Result, WarningKind, Warnings};

use super::cells::{Rows, Separator, before_comment, comment, is_blank};
use super::number::{is_number, is_placeholder};
use crate::Columns;
use crate::columns::{Column, Role, by_position, has_axes, is_measure, unnamed};

/// The first row of points, and the lines above it.
pub(super) struct Start<'a> {
    /// The text from the first row on.
    pub(super) body: &'a str,
    pub(super) separator: Separator,
    pub(super) first: Vec<&'a str>,
    above: Vec<&'a str>,
}

/// What the top of a file says.
pub(super) struct Heading<'a> {
    pub(super) columns: Vec<Column>,
    /// The line that names the columns.
    pub(super) header: Option<&'a str>,
    /// A lone number above the rows, which must be their count.
    pub(super) count: Option<&'a str>,
}

impl<'a> Start<'a> {
    /// The first row is all numbers, or has numbers where the `given` columns or a header have axes.
    pub(super) fn find(text: &'a str, given: Option<&Columns>) -> Option<Self> {
        let mut separators = Separator::ALL.to_vec();
        let mut headers: Vec<(Separator, Vec<usize>)> = Vec::new();
        if let Some(Columns(given)) = given {
            headers.extend(separators.iter().map(|&separator| (separator, axis_places(given))));
        }
        let mut above = Vec::new();
        for line in text.lines().filter(|line| !is_blank(line)) {
            if let Some(declared) = declared_separator(line) {
                separators.sort_by_key(|&separator| separator != declared);
                continue;
            }
            let body = &text[line.as_ptr().addr() - text.as_ptr().addr()..];
            if comment(line).is_none()
                && let Some((separator, first)) = as_first_row(line, body, &separators, &headers)
            {
                return Some(Self { body, separator, first, above });
            }
            if given.is_none() && line.contains(['x', 'X', 'y', 'Y']) {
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

    pub(super) fn heading(
        &self,
        text: &str,
        given: Option<&Columns>,
        warnings: &mut Warnings,
    ) -> Result<Heading<'a>> {
        let header =
            self.above.iter().enumerate().rev().find_map(|(at, line)| Some((at, self.as_header(line)?)));
        let (at, mut named) = header.or_else(|| self.unknown_header()).unzip();
        let below = self.above[at.map_or(0, |at| at + 1)..].iter().filter(|line| comment(line).is_none());
        let mut titles: Vec<&str> = below.copied().collect();
        if let Some(named) = &mut named {
            titles.retain(|line| !self.take_units(line, named) && line.contains(char::is_alphanumeric));
        }
        let header = at.map(|at| self.above[at]);
        let columns = match (given, named) {
            (Some(Columns(given)), named) => with_units(given, &named.unwrap_or_default()),
            (None, Some(named)) if has_axes(&named) => named,
            (None, Some(named)) => {
                guessed(named, warnings).map_err(|error| error.at(text, header.unwrap_or_default()))?
            }
            (None, None) => {
                self.refuse_misfit_header(text)?;
                by_position(self.first.len()).map_err(|error| error.at(text, self.body))?
            }
        };
        let count = titles.pop_if(|line| header.is_none() && line.trim().parse::<f64>().is_ok());
        let suspects = if header.is_some() { &titles[..] } else { &titles[titles.len().saturating_sub(1)..] };
        if let Some(line) = suspects.iter().find(|line| header.is_some() || self.is_damaged_row(line)) {
            let cells = self.separator.split(line);
            let faulty = columns
                .iter()
                .zip(&cells)
                .find(|(column, cell)| column.role.is_number() && !is_number(cell, self.separator));
            let refused = faulty.and_then(|(_, cell)| spline_io::text::number(text, cell).err());
            let error = refused.unwrap_or_else(|| Error::invalid("a number is missing").at(text, line));
            let is_row = header.is_some() && cells.iter().any(|cell| is_number(cell, self.separator));
            return Err(if is_row || error.help().is_some() {
                error
            } else {
                error.with_help("if this line is a title, put a # before it")
            });
        }
        for title in titles
            .iter()
            .filter(|line| self.separator.cells(line).any(|cell| is_number(cell, self.separator)))
        {
            warnings.add(WarningKind::Assumed, format!("{} is taken for a title", quoted(title.trim())));
        }
        Ok(Heading { columns, header, count })
    }

    /// Whether a line that cannot be read was meant as a row, not as a title or a note.
    pub(super) fn is_damaged_row(&self, line: &str) -> bool {
        let is_number = |cell: &&str| is_number(cell, self.separator);
        let is_slip = |cell: &&str| {
            is_placeholder(cell) || is_number(&cell.replace(['O', 'o', 'l', 'I'], "0").as_str())
        };
        let cells = self.separator.split(line);
        let numbers = cells.iter().copied().filter(is_number).count();
        let as_wide = cells.len() == self.first.len();
        let is_title = self.separator == Separator::Space && numbers == 1 && !is_number(&cells[0]);
        (as_wide && numbers > 0 && !is_title)
            || (numbers >= 2 && is_number(&cells[0]))
            || ((as_wide || numbers > 0) && cells.iter().all(is_slip))
            || (Separator::ALL.iter()).any(|&separator| are_numbers(&separator.split(line), separator))
    }

    /// The columns that `line` names, if it names the axes and fits the rows.
    fn as_header(&self, line: &str) -> Option<Vec<Column>> {
        let own = names(line, self.separator);
        // Among spaces or in a comment, a sentence about x and y looks like a header of another width.
        if has_axes(&own) && self.separator != Separator::Space && comment(line).is_none() {
            return Some(own);
        }
        let aligned = comment(line).unwrap_or(line).split("  ").flat_map(|part| part.split('\t'));
        let aligned = aligned.filter(|name| !name.trim().is_empty()).map(Column::named).collect();
        let mut readings =
            [own, aligned].into_iter().chain(Separator::ALL.map(|separator| names(line, separator)));
        readings.find(|columns| has_axes(columns) && columns.len() == self.first.len())
    }

    /// The last line above the rows, if it has a word for each column, though not the axes.
    fn unknown_header(&self) -> Option<(usize, Vec<Column>)> {
        let at = self.above.len().checked_sub(1)?;
        let columns = names(self.above[at], self.separator);
        let is_word = |column: &Column| !is_number(&column.name, self.separator);
        let is_plain = self.separator != Separator::Space && comment(self.above[at]).is_none();
        let is_header = columns.len() == self.first.len()
            && columns.iter().all(is_word)
            && !columns.iter().all(|column| is_placeholder(&column.name))
            && (is_plain || columns[0].role != Role::Skip || is_counter(&columns[0]));
        is_header.then_some((at, columns))
    }

    /// A line of column names that does not fit the rows must not pass for a title.
    fn refuse_misfit_header(&self, text: &str) -> Result<()> {
        let Some(line) = self.above.last() else { return Ok(()) };
        for columns in Separator::ALL.map(|separator| names(line, separator)) {
            let roles: Vec<Role> =
                columns.iter().map(|column| column.role).filter(|&role| role != Role::Skip).collect();
            let agrees = Role::AXES.get(..self.first.len()) == Some(&roles);
            if has_axes(&columns) && 2 * roles.len() >= columns.len() && !agrees {
                let (names, cells) = (columns.len(), self.first.len());
                return Err(unnamed(format!(
                    "the header has {names} names, but the first row has {cells} values"
                ))
                .at(text, line));
            }
        }
        Ok(())
    }

    /// Gives the columns the units in `line`, if it is a row of units.
    fn take_units(&self, line: &str, columns: &mut [Column]) -> bool {
        let cells =
            self.separator.cells(line).map(|cell| cell.trim_matches(['(', '[', ')', ']']).to_lowercase());
        let cells: Vec<String> = cells.collect();
        let mut axes = columns.iter().zip(&cells).filter(|(column, _)| column.role.is_axis()).peekable();
        let are_units = axes.peek().is_some() && axes.all(|(_, cell)| is_measure(cell));
        if are_units {
            columns.iter_mut().zip(cells).for_each(|(column, cell)| column.measure = Some(cell));
        }
        are_units
    }
}

/// In a text with a header and no row that can be read, the first cell that should be a coordinate and is not.
pub(super) fn first_bad_coordinate(text: &str) -> Option<&str> {
    let lines = text.lines().filter(|line| !is_blank(line) && comment(line).is_none());
    let mut pairs =
        lines.clone().zip(lines.skip(1)).filter(|(_, row)| row.contains(|c: char| c.is_ascii_digit()));
    pairs.find_map(|(header, row)| {
        Separator::ALL.into_iter().find_map(|separator| {
            let columns = Some(names(header, separator)).filter(|columns| has_axes(columns))?;
            let cells = columns.iter().zip(separator.cells(row)).filter(|(column, _)| column.role.is_axis());
            cells.map(|(_, cell)| cell).find(|cell| !is_number(cell, separator))
        })
    })
}

fn as_first_row<'a>(
    line: &'a str,
    body: &'a str,
    separators: &[Separator],
    headers: &[(Separator, Vec<usize>)],
) -> Option<(Separator, Vec<&'a str>)> {
    let fits = |separator: Separator, cells: &[&str]| {
        let holds_number = |&place: &usize| cells.get(place).is_some_and(|cell| is_number(cell, separator));
        match headers.iter().find(|(own, _)| *own == separator) {
            Some((_, axes)) if axes.iter().all(holds_number) => true,
            // With no header to count them by, tabs may only align the columns.
            _ => separator != Separator::Tab && are_numbers(cells, separator),
        }
    };
    separators.iter().find_map(|&separator| {
        let row = if line.contains('"') { Rows::new(body, separator).next()? } else { line };
        let readings = [Some(row), before_comment(row)].into_iter().flatten().map(|row| separator.split(row));
        Some((separator, readings.rev().find(|cells| fits(separator, cells))?))
    })
}

fn are_numbers(cells: &[&str], separator: Separator) -> bool {
    cells.len() >= 2 && cells.iter().all(|cell| is_number(cell, separator))
}

/// The separator in Excel's line `sep=;`.
fn declared_separator(line: &str) -> Option<Separator> {
    let (_, rest) = line
        .trim_start_matches('"')
        .split_at_checked(4)
        .filter(|(key, _)| key.eq_ignore_ascii_case("sep="))?;
    Separator::ALL.into_iter().find(|&separator| rest.starts_with(char::from(separator as u8)))
}

fn names(line: &str, separator: Separator) -> Vec<Column> {
    let mut names: Vec<String> = Vec::new();
    for cell in separator.split(comment(line).unwrap_or(line)) {
        match names.last_mut() {
            Some(name) if separator == Separator::Space && cell.starts_with(['(', '[']) => {
                name.push_str(cell);
            }
            _ => names.push(cell.to_owned()),
        }
    }
    names.iter().map(|name| Column::named(name)).collect()
}

fn axis_places(columns: &[Column]) -> Vec<usize> {
    (0..columns.len()).filter(|&place| columns[place].role.is_axis()).collect()
}

fn with_units(given: &[Column], named: &[Column]) -> Vec<Column> {
    let mut columns = given.to_vec();
    for (column, named) in columns.iter_mut().zip(named) {
        column.measure = column.measure.take().or_else(|| named.measure.clone());
    }
    columns
}

fn is_counter(column: &Column) -> bool {
    let name = column.name.to_lowercase();
    let last_word = name.rsplit([' ', '_']).next().unwrap_or_default().trim_end_matches('.');
    ["", "#", "i", "n", "no", "nr", "id", "idx", "index", "point", "frame", "timestamp"].contains(&last_word)
}

/// Columns whose names do not say which are the axes are taken in order, unless a name speaks against it.
fn guessed(named: Vec<Column>, warnings: &mut Warnings) -> Result<Vec<Column>> {
    let axes = by_position(named.len())?;
    let is_other = |(column, axis): (&Column, &Column)| match column.role {
        Role::Skip => named.len() == 3 && is_counter(column),
        Role::Time => named.len() == 3,
        role => role != axis.role,
    };
    if named.iter().zip(&axes).any(is_other) {
        return Err(unnamed("the header does not say which columns are x and y"));
    }
    let list = |names: Vec<String>| names.join(", ");
    let found = list(named.iter().map(|column| quoted(&column.name)).collect());
    let taken = list(axes.iter().map(|axis| axis.name.clone()).collect());
    warnings.add(
        WarningKind::Assumed,
        format!("the columns {found} are read as {taken}; --columns says otherwise"),
    );
    Ok(with_units(&axes, &named))
}
