//! The datasets of WebPlotDigitizer, side by side: a row of names, then `X,Y,X,Y`.

use spline_core::Document;
use spline_io::text::quoted;
use spline_io::{Error, Result, WarningKind, Warnings};

use super::cells::{Rows, Separator, comment, is_blank, unescaped};
use super::list::{List, Parting};
use super::number::{Numbers, decimal_mark, is_number};
use super::row::{Row, Values};
use crate::ReadOptions;
use crate::columns::{Role, by_position};

pub(super) struct Datasets<'a> {
    names: Vec<&'a str>,
    separator: Separator,
    /// The text after the header.
    body: &'a str,
}

impl<'a> Datasets<'a> {
    /// So many lines may stand above the header.
    const MAX_TITLES: usize = 20;

    pub(super) fn find(text: &'a str) -> Option<Self> {
        // Only quotes make the separator matter here, and WebPlotDigitizer's own is the comma.
        let head = Rows::new(&text[..text.floor_char_boundary(1 << 16)], Separator::Comma);
        let lines = || head.clone().filter(|line| !is_blank(line)).take(Self::MAX_TITLES);
        let is_pair = |pair: &[&str]| pair.concat().eq_ignore_ascii_case("xy") && !pair.contains(&"");
        let pairs = lines().zip(lines().skip(1)).filter(|(_, header)| header.contains(['X', 'x']));
        pairs.flat_map(|pair| Separator::ALL.map(|separator| (pair, separator))).find_map(
            |((above, header), separator)| {
                let axes = separator.split(header);
                let is_header =
                    axes.len() >= 4 && axes.chunks(2).all(is_pair) && separator != Separator::Space;
                let names =
                    separator.cells(above).chain(std::iter::repeat("")).step_by(2).take(axes.len() / 2);
                let body = &text[header.as_ptr().addr() - text.as_ptr().addr() + header.len()..];
                is_header.then(|| Self { names: names.collect(), separator, body })
            },
        )
    }

    pub(super) fn read(
        &self,
        text: &'a str,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<Document> {
        super::warn_of_table_options(options, "datasets side by side", warnings);
        let datasets = self.cells(text, warnings)?;
        let cells = datasets.iter().flatten().flatten().copied();
        let mark = options.decimal.map_or_else(|| decimal_mark(text, cells, self.separator), Ok)?;
        let mut list = List::new(text, by_position(2)?, Parting::Keywords, options, warnings)?;
        let mut values = Values::new(Numbers::new(mark, self.separator), &list.meaning);
        for (name, pairs) in self.names.iter().zip(datasets) {
            list.start_section((!name.is_empty()).then(|| unescaped(name)));
            warnings.add_count(
                WarningKind::Advice,
                "an empty dataset is skipped",
                usize::from(pairs.is_empty()),
            );
            for pair in pairs {
                let mut row = Row::default();
                for (axis, cell) in Role::AXES.into_iter().zip(pair) {
                    row.set(axis, cell, &mut values).ok_or_else(|| values.error(text, cell))?;
                }
                list.push(&row, pair[0])?;
            }
        }
        list.into_document(&values, &options.curve, warnings)
    }

    /// The pairs of cells of each dataset, without the empty ones that end it.
    fn cells(&self, text: &str, warnings: &mut Warnings) -> Result<Vec<Vec<[&'a str; 2]>>> {
        let rows =
            Rows::new(self.body, self.separator).filter(|row| !is_blank(row) && comment(row).is_none());
        let mut rows: Vec<&str> = rows.collect();
        let is_note = |row: &mut &str| !self.separator.cells(row).any(|cell| is_number(cell, self.separator));
        while let Some(note) = rows.pop_if(is_note) {
            warnings.add(
                WarningKind::LeftOut,
                format!("text after the last row is skipped: {}", quoted(note.trim())),
            );
        }
        let mut datasets = vec![Vec::new(); self.names.len()];
        for (index, row) in rows.into_iter().enumerate() {
            let cells = self.separator.split(row);
            if let Some(surplus) = cells.get(2 * datasets.len()) {
                return Err(
                    Error::invalid("this row has more values than the header has names").at(text, surplus)
                );
            }
            for (dataset, pair) in
                datasets.iter_mut().zip(cells.chunks(2)).filter(|(_, pair)| *pair != ["", ""])
            {
                if dataset.len() < index {
                    return Err(Error::invalid("a point is missing above this one").at(text, pair[0]));
                }
                dataset.push([pair[0], pair.get(1).unwrap_or(&&row[row.len()..])]);
            }
        }
        Ok(datasets)
    }
}
