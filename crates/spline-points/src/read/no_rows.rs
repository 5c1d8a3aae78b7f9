//! Why a text has no row of points, in the user's terms.

use spline_io::{Error, Flag, Result, WarningKind, Warnings, message};

use super::cells::{Separator, comment, is_blank};
use super::number::is_number;
use super::row::is_coordinate;
use super::start::names;
use crate::ReadOptions;
use crate::columns::{Column, has_axes, unnamed};

fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().filter(|line| !is_blank(line) && comment(line).is_none())
}

/// Refuses a text that looks like a table. Any other is only empty, and the warnings say what it holds.
pub(super) fn explain(text: &str, options: &ReadOptions, warnings: &mut Warnings) -> Result<()> {
    if let Some(line) = first_of_axes_across(text) {
        return Err(Error::invalid("the points run across, but each needs a row of its own")
            .at(text, line)
            .with_help("transpose the table"));
    }
    if options.columns.is_none()
        && let Some(cell) = first_bad_coordinate(text)
    {
        spline_io::text::number(text, cell)?;
    }
    let has_numbers = |line: &'_ str, separator: Separator| {
        separator.cells(line).filter(|cell| is_coordinate(cell, separator)).count() >= 2
    };
    let row = lines(text)
        .find_map(|line| Some((line, Separator::ALL.into_iter().find(|&own| has_numbers(line, own))?)));
    if let Some((line, separator)) = row {
        let error = match options.columns {
            Some(_) => {
                unnamed(message!["no row has numbers in all the columns that ", Flag("columns"), " names"])
            }
            None => advised(
                unnamed("no row is all numbers, and no header says which columns are x and y"),
                &separator.split(line),
                separator,
            ),
        };
        return Err(error.at(text, line));
    }
    let mut lone =
        lines(text).filter(|line| is_number(line.trim().trim_matches([',', ';', '"']), Separator::Comma));
    if let (Some(line), Some(_)) = (lone.next(), lone.next()) {
        let error = Error::invalid("there is only one column of numbers, and a point needs two or three");
        return Err(error.at(text, line));
    }
    let is_header = |line| Separator::ALL.into_iter().any(|separator| has_axes(&names(line, separator)));
    match lines(text).count() {
        _ if text.lines().rfind(|line| !is_blank(line)).is_some_and(is_header) => {
            warnings.add(WarningKind::LeftOut, "there is a header with no rows, so no points");
        }
        0 => warnings.add(WarningKind::Advice, "the file is empty: it has no points"),
        count => {
            warnings.add_count(
                WarningKind::LeftOut,
                "no points in a line: a point is two or three numbers",
                count,
            );
        }
    }
    Ok(())
}

/// The `error` about a first row with no header, with better help if its `cells` are of a known kind.
pub(super) fn advised(error: Error, cells: &[&str], separator: Separator) -> Error {
    let is_number = |cell: &&str| is_number(cell, separator);
    let has_long_coordinates =
        || cells[1..3].iter().all(|cell| cell.bytes().take_while(u8::is_ascii_digit).count() >= 3);
    let is_survey = cells.len() >= 4
        && cells[1..4].iter().all(is_number)
        && cells[0].chars().all(char::is_alphanumeric)
        && cells.get(4).map_or_else(has_long_coordinates, |description| !is_number(description));
    let columns = |names| Flag("columns").with(names);
    if is_survey {
        error.with_help(message![
            "a survey list does not tell its order: give ",
            columns("_,y,x,z"),
            " if the northing comes first (PNEZD), or ",
            columns("_,x,y,z"),
            " (PENZD)"
        ])
    } else if cells.iter().any(|cell| cell.contains('°')) {
        error.with_help(message!["degrees are read as in ", columns("lat,lon")])
    } else if cells.len() > 12 && cells.iter().all(is_number) {
        error.with_help(message![
            "name them as in ",
            columns("t,x,y,z"),
            ", or if the points run across, transpose the table"
        ])
    } else if cells.len() == 8 && cells.iter().all(is_number) {
        let trajectory = columns("timestamp,x,y,z,qx,qy,qz,qw");
        error.with_help(message![
            "name them as in ",
            columns("t,x,y,z"),
            "; a TUM trajectory has ",
            trajectory
        ])
    } else {
        error
    }
}

/// The first of the rows that start with the names of the axes and go on with numbers.
fn first_of_axes_across(text: &str) -> Option<&str> {
    Separator::ALL.into_iter().find_map(|separator| {
        let rows = lines(text).take(20).map(|line| (line, separator.split(line)));
        let rows: Vec<_> = rows
            .filter(|(_, cells)| cells.len() > 2 && cells[1..].iter().all(|cell| is_number(cell, separator)))
            .collect();
        has_axes(&Column::all_named(rows.iter().map(|(_, cells)| cells[0]))).then(|| rows[0].0)
    })
}

/// In a text with a header and no row that can be read, the first cell that should be a coordinate and is not.
fn first_bad_coordinate(text: &str) -> Option<&str> {
    let mut pairs =
        lines(text).zip(lines(text).skip(1)).filter(|(_, row)| row.contains(|c: char| c.is_ascii_digit()));
    pairs.find_map(|(header, row)| {
        Separator::ALL.into_iter().find_map(|separator| {
            let columns = Some(names(header, separator)).filter(|columns| has_axes(columns))?;
            let cells = columns.iter().zip(separator.cells(row)).filter(|(column, _)| column.role.is_axis());
            cells.map(|(_, cell)| cell).find(|cell| !is_number(cell, separator))
        })
    })
}
