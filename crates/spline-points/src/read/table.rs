//! Reads the rows of a text table.

mod rows;

use spline_core::Document;
use spline_io::text::quoted;
use spline_io::{Error, Flag, Result, WarningKind, Warnings, message};

use super::cells::{Rows, comment, is_blank};
use super::header::Heading;
use super::list::{List, Parting, parted_by_empty_rows};
use super::row::Row;
use super::start::Start;
use super::{airfoil, no_rows};
use crate::{BlankLines, ReadOptions};
use rows::{Line, RowReader};

pub(super) fn read(text: &str, options: &ReadOptions, warnings: &mut Warnings) -> Result<Document> {
    let Some(mut start) = Start::find(text, options.columns.as_ref()) else {
        return no_rows::explain(text, options, warnings).map(|()| Document::default());
    };
    if airfoil::starts_with_domain(&start) && !start.has_header() {
        start.skip_first_row();
        warnings.add(
            WarningKind::Assumed,
            "the row under the title is taken for the flow domain of an MSES airfoil",
        );
    }
    let Heading { columns, header, count } = start.heading(text, options.columns.as_ref(), warnings)?;
    if header.is_none() && count.is_none() && start.has_numbered_columns() {
        let message =
            format!("the first row, {}, is taken for a header, as pandas writes it", start.first.join(" "));
        warnings.add(WarningKind::Assumed, message);
        start.skip_first_row();
    }
    let list = List::new(text, columns, Parting::EmptyRows, options, warnings)
        .map_err(|error| error.at(text, header.unwrap_or_default()))?;
    let reader = RowReader::new(text, &start, &list.meaning, options)?;
    let by_default =
        if header.is_some() || list.is_grouped() { BlankLines::Ignore } else { BlankLines::Split };
    let splits = options.blank_lines.unwrap_or(by_default) == BlankLines::Split;
    let mut table = Table { text, start, header, list, reader, splits, gaps: 0 };
    table.read_rows(options, warnings)?;

    if let Some(count) = count.filter(|count| count.trim().parse() != Ok(table.list.len())) {
        let error = Error::invalid("this is neither a point nor the number of points").at(text, count);
        return Err(error.with_help("if this line is a title, put a # before it"));
    }
    if table.reader.values.numbers.met_groups && options.decimal.is_none() {
        let message = "the file has both points and commas in its numbers; one is taken to group thousands";
        warnings.add(WarningKind::Assumed, message);
    }
    table.settle_layout(options, warnings);
    table.list.into_document(&table.reader.values, &options.curve, warnings)
}

struct Table<'a> {
    text: &'a str,
    start: Start<'a>,
    header: Option<&'a str>,
    list: List<'a>,
    reader: RowReader,
    /// Whether empty rows part curves.
    splits: bool,
    /// How often empty rows stand between two others.
    gaps: usize,
}

impl<'a> Table<'a> {
    fn read_rows(&mut self, options: &ReadOptions, warnings: &mut Warnings) -> Result<()> {
        let separator = self.start.separator;
        let first_title = self.start.above.iter().find_map(|line| airfoil::section_title(line, separator));
        let has_sections = first_title.is_some();
        self.list.start_section(first_title);

        let mut rows = Rows::new(self.start.body, separator);
        let usual_gap =
            if options.blank_lines.is_none() { self.reader.clone().least_gap(rows.clone()) } else { 0 };
        let (mut gap, mut row) = (0, Row::default());
        while let Some((line, class)) = self.reader.next(&mut rows, &mut row) {
            match class {
                Line::Row => {
                    if std::mem::take(&mut gap) > usual_gap {
                        self.gaps += 1;
                        if self.splits {
                            self.list.start_section(None);
                        }
                    }
                    self.list.push(&row, line)?;
                }
                Line::Blank => gap += 1,
                Line::Comment => {}
                Line::RowBehindMark => {
                    warnings.add(WarningKind::LeftOut, "a row that starts with a comment mark is skipped");
                }
                Line::Other(_) if has_sections && airfoil::section_title(line, separator).is_some() => {
                    self.list.start_section(airfoil::section_title(line, separator));
                }
                Line::Other(_)
                    if self.header.is_some_and(|header| separator.split(header) == separator.split(line)) =>
                {
                    gap = 0;
                    if !has_sections {
                        self.repeat_header(line, options, warnings)?;
                    }
                }
                Line::Other(fault) => {
                    let notes = [line]
                        .into_iter()
                        .chain(rows)
                        .filter(|line| !is_blank(line) && comment(line).is_none());
                    return match self.skip_notes(&notes.collect::<Vec<_>>(), warnings) {
                        true => Ok(()),
                        false => Err(self.reader.error(self.text, line, fault)),
                    };
                }
            }
        }
        Ok(())
    }

    /// Files that were strung together may hold one curve or several, so the user must say, or a column.
    fn repeat_header(&mut self, line: &str, options: &ReadOptions, warnings: &mut Warnings) -> Result<()> {
        if options.blank_lines.is_none() && !self.list.is_grouped() {
            let [split, ignore] = ["split", "ignore"].map(|rule| Flag("blank-lines").with(rule));
            let help = message![split, " starts a new curve here, and ", ignore, " goes on with the same"];
            return Err(Error::invalid("the header comes again").at(self.text, line).with_help(help));
        }
        if self.splits {
            self.list.start_section(None);
        }
        warnings.add(WarningKind::Assumed, "a header that comes again is skipped");
        Ok(())
    }

    /// Whether the last `lines` are only notes, of which none was meant as a row.
    fn skip_notes(&self, lines: &[&'a str], warnings: &mut Warnings) -> bool {
        let (mut reader, mut row) = (self.reader.clone(), Row::default());
        if lines.iter().any(|line| reader.read(line, &mut row).is_ok() || self.start.is_damaged_row(line)) {
            return false;
        }
        let message = format!("text after the last row is skipped, from {}", quoted(lines[0].trim()));
        warnings.add_count(WarningKind::LeftOut, message, lines.len());
        true
    }

    /// Sees to the layouts of airfoils, and says what empty rows were taken to mean.
    fn settle_layout(&mut self, options: &ReadOptions, warnings: &mut Warnings) {
        let has_title = self.start.body.len() < self.text.trim_start().len();
        if self.header.is_none() && airfoil::join_lednicer(&mut self.list, has_title) {
            let message =
                "this is read as a Lednicer airfoil: a row of counts, then both surfaces from the nose";
            return warnings.add(WarningKind::Assumed, message);
        }
        airfoil::part_elements(&mut self.list, warnings);
        if self.gaps > 0 && options.blank_lines.is_none() && !self.list.is_grouped() {
            let ignored = message![
                "empty rows under a header are ignored; ",
                Flag("blank-lines").with("split"),
                " parts curves there"
            ];
            warnings.add(WarningKind::Assumed, if self.splits { parted_by_empty_rows() } else { ignored });
        }
    }
}
