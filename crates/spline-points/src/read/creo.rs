//! Creo's `.ibl` files: keywords, then sections of curves, whose rows may be numbered.

use spline_core::Document;
use spline_io::{Error, Result, Warnings};

use super::cells::{Separator, before_comment, comment, is_blank};
use super::list::{List, Parting};
use super::number::Numbers;
use super::row::{Row, Values};
use crate::columns::{Role, by_position};
use crate::{Decimal, ReadOptions};

/// `closed` tells how Creo blends a surface through the sections. It closes no curve.
const KEYWORDS: [&str; 5] = ["open", "closed", "index", "arclength", "pointwise"];

fn statements(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().filter(|line| comment(line).is_none());
    lines.map(|line| before_comment(line).unwrap_or(line)).filter(|line| !is_blank(line))
}

fn is_keywords(line: &str) -> bool {
    line.split_whitespace().all(|word| KEYWORDS.iter().any(|keyword| word.eq_ignore_ascii_case(keyword)))
}

/// Whether it is `begin section` or `begin curve`.
fn begins(line: &str) -> bool {
    let mut words = line.split_whitespace().map(str::to_lowercase);
    line.trim_start().starts_with(['b', 'B'])
        && words.next().is_some_and(|word| word == "begin")
        && words.next().is_some_and(|word| word == "section" || word == "curve")
}

pub(super) fn is_ibl(text: &str) -> bool {
    statements(text).find(|line| !is_keywords(line)).is_some_and(begins)
}

pub(super) fn read(text: &str, options: &ReadOptions, warnings: &mut Warnings) -> Result<Document> {
    super::warn_of_table_options(options, "a Creo curve file", warnings);
    let mut list = List::new(text, by_position(3)?, Parting::Keywords, options, warnings)?;
    let numbers = Numbers::new(options.decimal.unwrap_or(Decimal::Point), Separator::Space);
    let (mut values, mut width) = (Values::new(numbers, &list.meaning), None);
    for line in statements(text).filter(|line| !is_keywords(line)) {
        if begins(line) {
            list.start_section(None);
            width = None;
            continue;
        }
        // A numbered row that has lost a coordinate must not pass for one with no number.
        let cells = Separator::Space.split(line);
        let is_numbered = cells.len() == 4 && cells[0].parse::<u64>().is_ok();
        if !(is_numbered || cells.len() == 3) || *width.get_or_insert(cells.len()) != cells.len() {
            let error = Error::invalid(
                "a row is x, y and z, after a point number in all of a curve's rows or in none",
            );
            return Err(error.at(text, line.trim()));
        }
        let mut row = Row::default();
        for (axis, cell) in Role::AXES.into_iter().zip(&cells[cells.len() - 3..]) {
            row.set(axis, cell, &mut values).ok_or_else(|| values.error(text, cell))?;
        }
        list.push(&row, line)?;
    }
    list.into_document(&values, &options.curve, warnings)
}
