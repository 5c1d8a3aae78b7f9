//! What the lines above the rows say of the columns.

use spline_io::text::quoted;
use spline_io::{Error, Result, WarningKind, Warnings};

use super::cells::{Separator, comment};
use super::no_rows::advised;
use super::number::{is_number, is_placeholder};
use super::start::{Start, after_an_index, names};
use crate::Columns;
use crate::columns::{Column, Role, Sense, by_position, has_axes, is_measure, unnamed};

/// What the top of a file says.
pub(super) struct Heading<'a> {
    pub(super) columns: Vec<Column>,
    /// The line that names the columns.
    pub(super) header: Option<&'a str>,
    /// A lone number above the rows, which must be their count.
    pub(super) count: Option<&'a str>,
}

impl<'a> Start<'a> {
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
                guessed(named).map_err(|error| error.at(text, header.unwrap_or_default()))?
            }
            (None, None) => {
                self.refuse_misfit_header(text)?;
                by_position(self.first.len())
                    .map_err(|error| advised(error, &self.first, self.separator).at(text, self.body))?
            }
        };
        let count = titles.pop_if(|line| header.is_none() && line.trim().parse::<f64>().is_ok());
        let suspects = if header.is_some() { &titles[..] } else { &titles[titles.len().saturating_sub(1)..] };
        if let Some(line) = suspects.iter().find(|line| header.is_some() || self.is_damaged_row(line)) {
            let cells = self.separator.split(line);
            let faulty = columns
                .iter()
                .zip(&cells)
                .find(|(column, cell)| column.role.is_required() && !is_number(cell, self.separator));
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

    pub(super) fn has_header(&self) -> bool {
        self.above.iter().any(|line| self.as_header(line).is_some())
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
        if self.has_row_names && self.above.last() == Some(&line) {
            let names = [""].into_iter().chain(self.separator.split(line));
            return Some(after_an_index(Column::all_named(names), self.separator));
        }
        let own = names(line, self.separator);
        // Among spaces or in a comment, a sentence about x and y looks like a header of another width.
        if has_axes(&own) && self.separator != Separator::Space && comment(line).is_none() {
            return Some(own);
        }
        let aligned = comment(line).unwrap_or(line).split("  ").flat_map(|part| part.split('\t'));
        let aligned = Column::all_named(aligned.filter(|name| !name.trim().is_empty()));
        let mut readings =
            [own, aligned].into_iter().chain(Separator::ALL.map(|separator| names(line, separator)));
        let roles = |columns: &[Column]| columns.iter().map(|column| column.role).collect::<Vec<_>>();
        let fits =
            |columns: &[Column]| columns.len() == self.first.len() || self.is_described(&roles(columns));
        readings.find(|columns| has_axes(columns) && fits(columns))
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
            && (is_plain || columns[0].role <= Role::Time || is_counter(&columns[0]));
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
            let stated = columns.iter_mut().zip(cells).filter(|(_, cell)| !is_placeholder(cell));
            stated.for_each(|(column, cell)| column.measure = Some(cell));
        }
        are_units
    }
}

fn are_numbers(cells: &[&str], separator: Separator) -> bool {
    cells.len() >= 2 && cells.iter().all(|cell| is_number(cell, separator))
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
fn guessed(named: Vec<Column>) -> Result<Vec<Column>> {
    let axes = by_position(named.len())?;
    let is_other = |(column, axis): (&Column, &Column)| match column.role {
        Role::Skip | Role::Width | Role::Tilt => named.len() == 3 && is_counter(column),
        Role::Time | Role::Id => named.len() == 3,
        role => role != axis.role,
    };
    if named.iter().zip(&axes).any(is_other) {
        return Err(unnamed("the header does not say which columns are x and y"));
    }
    let guess = |(named, axis): (Column, Column)| Column { role: axis.role, sense: Sense::Guess, ..named };
    Ok(named.into_iter().zip(axes).map(guess).collect())
}
