//! Points in JSON: arrays or objects, in a list or a list of lists, bare or under `points`.

use serde_json::value::RawValue;
use spline_core::Document;
use spline_io::json::{Cursor, has_key, parse};
use spline_io::text::quoted;
use spline_io::{Error, Flag, Result, WarningKind, Warnings, message};

use super::cells::Separator;
use super::list::{List, Parting};
use super::number::Numbers;
use super::row::{Row, Values};
use crate::columns::{Column, Role, Sense, by_position, has_axes};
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

/// Whether the start of a JSON text has arrays alone, or the keys of a list of points.
pub(super) fn has_points(head: &str) -> bool {
    let first_object = head.split('}').next().unwrap_or_default();
    let keys = first_object.split("\":").filter_map(|before| Some(before.rsplit_once('"')?.1));
    ["points", "x", "X"].into_iter().any(|key| has_key(head.as_bytes(), key))
        || !head.contains('{')
        || (head.trim_start().starts_with('[') && has_axes(&Column::all_named(keys)))
}

pub(super) fn read(text: &str, options: &ReadOptions, warnings: &mut Warnings) -> Result<Document> {
    let mut reader = Reader { text, options, warnings, list: None, keys: Vec::new(), roles: Vec::new() };
    reader.curves(text.trim(), 0)?;
    if options.blank_lines.is_some() {
        reader
            .warnings
            .add(WarningKind::UnusedOption, message![Flag("blank-lines"), " has no effect on JSON"]);
    }
    let Some((list, values)) = reader.list else {
        warnings.add(WarningKind::Advice, "the list is empty: it has no points");
        return Ok(Document::default());
    };
    list.into_document(&values, &options.curve, warnings)
}

struct Reader<'a, 'b> {
    text: &'a str,
    options: &'b ReadOptions,
    warnings: &'b mut Warnings,
    /// The first point starts the list, and sets the keys and roles for all.
    list: Option<(List<'a>, Values)>,
    keys: Vec<String>,
    roles: Vec<Role>,
}

impl<'a> Reader<'a, '_> {
    /// The deepest that a list of points lies: `{"points": [{"points": […]}]}`.
    const MAX_DEPTH: usize = 3;

    fn curves(&mut self, value: &'a str, depth: usize) -> Result<()> {
        if depth > Self::MAX_DEPTH {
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
        self.list.iter_mut().for_each(|(list, _)| list.start_section(None));
        Ok(())
    }

    /// The keys of an object in their order, repeats included, each with the text of its value.
    fn members(&self, object: &'a str) -> Result<Vec<(String, &'a str)>> {
        let object = Cursor::new(self.text, object).object()?;
        Ok(object.members().iter().map(|(key, value)| (key.clone(), value.source())).collect())
    }

    fn is_point(&self, value: &'a str) -> Result<bool> {
        Ok(match value.strip_prefix('[') {
            Some(inner) => !inner.trim_start().starts_with(['[', '{', ']']),
            None if value.starts_with('{') => self.members(value)?.iter().all(|(key, _)| key != "points"),
            None => true,
        })
    }

    fn wrapper(&mut self, value: &'a str, depth: usize) -> Result<()> {
        let entries = self.members(value)?;
        let mut lists = entries.iter().filter(|(key, _)| key == "points");
        let (Some((_, points)), None) = (lists.next(), lists.next()) else {
            return Err(Error::invalid("this object needs the key \"points\", once").at(self.text, value));
        };
        let before = self.list.as_ref().map_or(0, |(list, _)| list.sections.len());
        self.curves(points, depth + 1)?;
        for (key, value) in entries.iter().filter(|(key, _)| key != "points") {
            match (key.as_str(), serde_json::from_str::<String>(value), &mut self.list) {
                ("name", Ok(name), Some((list, _))) => {
                    list.sections[before..]
                        .iter_mut()
                        .for_each(|section| _ = section.name.get_or_insert_with(|| name.clone()));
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
        self.list.iter_mut().try_for_each(|(list, _)| list.push(&row, value))
    }

    fn array(&mut self, value: &'a str, row: &mut Row<'a>) -> Result<()> {
        let cells = || Separator::Comma.cells(&value[1..value.len() - 1]);
        let width = cells().count();
        if self.list.is_none() {
            let given = self.options.columns.clone();
            self.start(given.map_or_else(|| by_position(width), |Columns(columns)| Ok(columns))?)?;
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
        let entries = self.members(value)?;
        if self.list.is_none() {
            let columns = Column::all_named(entries.iter().map(|(key, _)| key));
            if !has_axes(&columns) {
                return Err(Error::invalid("a point needs the keys \"x\" and \"y\""));
            }
            if self.options.columns.is_some() {
                self.warnings.add(
                    WarningKind::UnusedOption,
                    message![Flag("columns"), " has no effect on points with keys"],
                );
            }
            self.keys = entries.iter().map(|(key, _)| key.clone()).collect();
            self.start(columns)?;
        }
        let mut found = [false; Role::COUNT];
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
        let missing = self.roles.iter().find(|&&role| role.is_required() && !found[role as usize]);
        missing.map_or(Ok(()), |role| Err(Error::invalid(format!("this point has no {}", role.name()))))
    }

    /// The role of a key that is not where the first point has it.
    fn role_of(&mut self, key: &str) -> Result<Role> {
        if let Some(place) = self.keys.iter().position(|known| known.eq_ignore_ascii_case(key)) {
            return Ok(self.roles[place]);
        }
        let column = Column::named(key);
        match column.role {
            role if role.is_axis() && column.sense != Sense::Plain => self.ignore(key),
            role if role != Role::Skip && self.roles.contains(&role) => Ok(role),
            role if role.is_axis() => {
                Err(Error::invalid(format!("the key {} is not in the first point", quoted(key))))
            }
            _ => self.ignore(key),
        }
    }

    fn ignore(&mut self, key: &str) -> Result<Role> {
        self.warnings.add(WarningKind::Advice, format!("the key {} is ignored", quoted(key)));
        Ok(Role::Skip)
    }

    fn start(&mut self, columns: Vec<Column>) -> Result<()> {
        let list = List::new(self.text, columns, Parting::JsonLists, self.options, self.warnings)?;
        let numbers = Numbers::new(self.options.decimal.unwrap_or(Decimal::Point), Separator::Comma);
        let values = Values::new(numbers, &list.meaning);
        (self.roles, self.list) = (list.meaning.roles(), Some((list, values)));
        Ok(())
    }

    fn set(&mut self, row: &mut Row<'a>, role: Role, cell: &'a str) -> Result<()> {
        let Some((_, values)) = &mut self.list else { return Ok(()) };
        row.set(role, cell, values).ok_or_else(|| values.error(self.text, cell))
    }
}
