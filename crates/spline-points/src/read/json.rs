//! Points in JSON: arrays or objects, in a list or a list of lists, bare or under `points`.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use spline_io::json::parse;
use spline_io::text::quoted;
use spline_io::{Error, Result, WarningKind, Warnings};

use super::cells::Separator;
use super::list::{List, Row};
use super::number::Numbers;
use crate::columns::{Column, Role, by_position, has_axes};
use crate::{Columns, Decimal, ReadOptions};

/// Whether `text` is meant as JSON, not as rows in brackets.
pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim();
    // NumPy prints arrays without commas.
    let is_numpy = || text.starts_with("[[") && text.ends_with("]]") && !text.contains([',', '{']);
    match text.split_at_checked(1) {
        Some(("{", rest)) => rest.trim_start().starts_with(['"', '}']),
        Some(("[", rest)) => rest.trim_start().starts_with(['[', '{', ']']) && !is_numpy(),
        _ => false,
    }
}

pub(super) fn read<'a>(
    text: &'a str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Option<List<'a>>> {
    let numbers = Numbers::new(options.decimal.unwrap_or(Decimal::Point), Separator::Comma);
    let mut reader =
        Reader { text, options, warnings, numbers, list: None, keys: Vec::new(), roles: Vec::new() };
    reader.curves(text.trim(), 0)?;
    if reader.list.is_none() {
        reader.warnings.add(WarningKind::Advice, "the list is empty: it has no points");
    }
    if options.blank_lines.is_some() {
        reader.warnings.add(WarningKind::UnusedOption, "--blank-lines has no effect on JSON");
    }
    Ok(reader.list)
}

struct Reader<'a, 'b> {
    text: &'a str,
    options: &'b ReadOptions,
    warnings: &'b mut Warnings,
    numbers: Numbers,
    /// The first point starts the list, and sets the keys and roles for all.
    list: Option<List<'a>>,
    keys: Vec<String>,
    roles: Vec<Role>,
}

impl<'a> Reader<'a, '_> {
    /// The deepest that a list of points lies: `{"points": [{"points": […]}]}`.
    const DEEPEST: usize = 3;

    fn curves(&mut self, value: &'a str, depth: usize) -> Result<()> {
        if depth > Self::DEEPEST {
            return Err(Error::invalid("the nesting is too deep for a list of points").at(self.text, value));
        }
        if value.starts_with('{') {
            return self.wrapper(value, depth);
        }
        let items: Vec<&RawValue> = parse(self.text, value)?;
        let Some(first) = items.first() else {
            self.warnings.add_count(WarningKind::Advice, "an empty list is skipped", usize::from(depth > 0));
            return Ok(());
        };
        if !self.is_point(first.get())? {
            return items.iter().try_for_each(|item| self.curves(item.get(), depth + 1));
        }
        items.iter().try_for_each(|item| self.point(item.get()))?;
        self.list.iter_mut().for_each(List::end_curve);
        Ok(())
    }

    fn is_point(&self, value: &'a str) -> Result<bool> {
        Ok(match value.strip_prefix('[') {
            Some(inner) => !inner.trim_start().starts_with(['[', '{', ']']),
            None if value.starts_with('{') => {
                parse::<Object>(self.text, value)?.0.iter().all(|(key, _)| key != "points")
            }
            None => true,
        })
    }

    fn wrapper(&mut self, value: &'a str, depth: usize) -> Result<()> {
        let Object(entries) = parse(self.text, value)?;
        let mut lists = entries.iter().filter(|(key, _)| key == "points");
        let (Some((_, points)), None) = (lists.next(), lists.next()) else {
            return Err(Error::invalid("this object needs the key \"points\", once").at(self.text, value));
        };
        let before = self.list.as_ref().map_or(0, |list| list.runs.len());
        self.curves(points, depth + 1)?;
        for (key, value) in entries.iter().filter(|(key, _)| key != "points") {
            match (key.as_str(), serde_json::from_str::<String>(value), &mut self.list) {
                ("name", Ok(name), Some(list)) => {
                    list.runs[before..]
                        .iter_mut()
                        .for_each(|run| _ = run.name.get_or_insert_with(|| name.clone()));
                }
                _ => self.warnings.add(WarningKind::LeftOut, format!("the key {} is ignored", quoted(key))),
            }
        }
        Ok(())
    }

    fn point(&mut self, value: &'a str) -> Result<()> {
        let text = self.text;
        let mut row = Row::default();
        match value.as_bytes()[0] {
            b'[' => self.array(value, &mut row),
            b'{' => self.object(value, &mut row),
            _ => Err(Error::invalid("a point is [x, y], [x, y, z] or {\"x\": …, \"y\": …}")),
        }
        .map_err(|error| if error.position().is_some() { error } else { error.at(text, value) })?;
        self.list.iter_mut().try_for_each(|list| list.push(&row, value))
    }

    fn array(&mut self, value: &'a str, row: &mut Row<'a>) -> Result<()> {
        let cells = || Separator::Comma.cells(&value[1..value.len() - 1]);
        let width = cells().count();
        if self.list.is_none() {
            let given = self.options.columns.clone();
            self.start(given.map_or_else(|| by_position(width), |Columns(columns)| Ok(columns))?, &[])?;
        }
        let needed = self.roles.len();
        if !self.keys.is_empty() {
            return Err(Error::invalid("this point is an array, but the first is an object"));
        } else if width < needed || (width > needed && self.options.columns.is_none()) {
            return Err(Error::invalid(format!("this point needs {needed} values, and has {width}")));
        }
        cells().enumerate().take(needed).try_for_each(|(place, cell)| self.set(row, self.roles[place], cell))
    }

    fn object(&mut self, value: &'a str, row: &mut Row<'a>) -> Result<()> {
        let Object(entries) = parse(self.text, value)?;
        if self.list.is_none() {
            let columns: Vec<Column> = entries.iter().map(|(key, _)| Column::named(key)).collect();
            if !has_axes(&columns) {
                return Err(Error::invalid("a point needs the keys \"x\" and \"y\""));
            }
            if self.options.columns.is_some() {
                self.warnings.add(WarningKind::UnusedOption, "--columns has no effect on points with keys");
            }
            self.keys = entries.iter().map(|(key, _)| key.clone()).collect();
            self.start(columns, &entries.iter().map(|(_, value)| *value).collect::<Vec<_>>())?;
        }
        let mut found = [false; Role::Skip as usize + 1];
        for (place, (key, cell)) in entries.iter().enumerate() {
            let role = if self.keys.get(place) == Some(key) { self.roles[place] } else { self.role_of(key)? };
            if std::mem::replace(&mut found[role as usize], true) && role != Role::Skip {
                return Err(Error::invalid(format!("this point has {} twice", role.name())));
            }
            self.set(
                row,
                role,
                cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell),
            )?;
        }
        let has = |role: &Role| self.list.as_ref().is_some_and(|list| list.has(*role));
        let numbers = [Role::AXES, Role::LEAVING, Role::ARRIVING]
            .into_iter()
            .flatten()
            .chain([Role::Time, Role::Weight]);
        let missing = numbers.filter(has).find(|&role| !found[role as usize]);
        missing.map_or(Ok(()), |role| Err(Error::invalid(format!("this point has no {}", role.name()))))
    }

    /// The role of a key that is not where the first point has it.
    fn role_of(&mut self, key: &str) -> Result<Role> {
        match Column::named(key).role {
            role if role != Role::Skip && self.list.as_ref().is_some_and(|list| list.has(role)) => Ok(role),
            role if role.is_axis() => {
                Err(Error::invalid(format!("the key {} is not in the first point", quoted(key))))
            }
            _ => {
                self.warnings.add(WarningKind::Advice, format!("the key {} is ignored", quoted(key)));
                Ok(Role::Skip)
            }
        }
    }

    fn start(&mut self, columns: Vec<Column>, first: &[&str]) -> Result<()> {
        let (mut list, roles) = List::new(self.text, columns, first, self.options, self.warnings)?;
        list.is_json = true;
        (self.list, self.roles) = (Some(list), roles);
        Ok(())
    }

    fn set(&mut self, row: &mut Row<'a>, role: Role, cell: &'a str) -> Result<()> {
        row.set(role, cell, &mut self.numbers).ok_or_else(|| self.numbers.error(self.text, cell))
    }
}

/// The keys of an object in their order, repeats included, each with the text of its value.
struct Object<'a>(Vec<(String, &'a str)>);

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = map.next_entry::<String, &RawValue>()? {
            self.0.push((key, value.get()));
        }
        Ok(self)
    }
}
