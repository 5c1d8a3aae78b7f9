//! The tables of a binary file, as `crateFile.cpp` in OpenUSD defines them.

use spline_io::Error;

use super::cursor::Cursor;
use crate::read::budget::Budget;
use crate::read::fault::{Fault, Result};

pub(in crate::read) struct File<'a> {
    pub(super) start: Cursor<'a>,
    /// The middle number of the version: the first is always 0, and the last changes nothing.
    pub(super) version: u8,
    tokens: Vec<String>,
    /// The token of each string.
    strings: Vec<usize>,
    /// The token of each field's name, and its value.
    fields: Vec<(usize, u64)>,
    /// Runs of fields, each ended by −1.
    field_sets: Vec<i32>,
    /// Each before those inside it.
    pub(super) paths: Vec<Path>,
    /// Where each path is in that list, by the index that the file calls it by.
    places: Vec<Option<usize>>,
}

pub(super) struct Path {
    pub(super) parent: Option<usize>,
    /// The token of its last part.
    pub(super) name: usize,
    /// The kind of spec that is there, and where its fields start.
    pub(super) spec: Option<(i32, usize)>,
}

impl<'a> File<'a> {
    pub(in crate::read) fn open(bytes: &'a [u8], budget: &'a Budget) -> Result<Self> {
        let start = Cursor::new(bytes, budget);
        let mut header = start.at(8);
        let [major, version, patch, ..] = header.array::<8>()?;
        // Before 0.4.0, which came in 2017, the tables were not compressed.
        if major != 0 || version < 4 {
            let message = format!("version {major}.{version}.{patch} of binary USD is not read");
            let help = "`usdcat INPUT -o text.usda` saves it as text";
            return Err(Fault::damage(Error::invalid(message).with_help(help)));
        }
        let sections = start.at(header.u64()?).counted(|entry| {
            let (name, offset, _size) = (entry.array::<16>()?, entry.u64()?, entry.u64()?);
            Ok((name, offset))
        })?;
        let section = |name: &str| {
            let found =
                sections.iter().find(|(own, _)| own.split(|&byte| byte == 0).next() == Some(name.as_bytes()));
            found
                .map(|&(_, offset)| start.at(offset))
                .ok_or_else(|| start.damage(&format!("it has no {name}")))
        };
        let mut file = Self {
            start,
            version,
            tokens: tokens(section("TOKENS")?)?,
            strings: section("STRINGS")?.counted(Cursor::index)?,
            fields: fields(section("FIELDS")?)?,
            field_sets: section("FIELDSETS")
                .and_then(|mut at| at.count().and_then(|count| at.integers(count)))?,
            paths: Vec::new(),
            places: Vec::new(),
        };
        file.read_paths(section("PATHS")?)?;
        file.read_specs(section("SPECS")?)?;
        Ok(file)
    }

    /// The tree is stored depth first. A jump of −2 marks a last leaf, −1 a path with only a child, and 0 one with
    /// only a sibling. Above 0, the child is next and the sibling that far on.
    fn read_paths(&mut self, mut cursor: Cursor) -> Result<()> {
        let (indices, count) = (cursor.count()?, cursor.count()?);
        let [own, names, jumps] = [cursor.integers(count)?, cursor.integers(count)?, cursor.integers(count)?];
        let broken = || cursor.damage("its paths make no tree");
        // The empty path has an index, and is not in the tree.
        if indices > count.saturating_add(1) {
            return Err(broken());
        }
        cursor.budget().spend(count.saturating_mul(size_of::<Path>()))?;
        self.places = vec![None; indices];
        let (mut parent, mut siblings) = (None, Vec::new());
        for (i, &jump) in jumps.iter().enumerate() {
            let place = self.places.get_mut(own[i] as usize).filter(|place| place.is_none());
            *place.filter(|_| parent.is_some() || i == 0).ok_or_else(broken)? = Some(i);
            self.paths.push(Path { parent, name: names[i].unsigned_abs() as usize, spec: None });
            siblings.extend((jump > 0).then(|| (i + jump as usize, parent)));
            parent = match jump {
                0 => parent,
                -1.. => Some(i),
                _ => match siblings.pop() {
                    Some((next, parent)) if next == i + 1 => parent,
                    Some(_) => return Err(broken()),
                    None => None,
                },
            };
        }
        if parent.is_none() && count > 0 { Ok(()) } else { Err(broken()) }
    }

    fn read_specs(&mut self, mut cursor: Cursor) -> Result<()> {
        let count = cursor.count()?;
        let [paths, fields, kinds] =
            [cursor.integers(count)?, cursor.integers(count)?, cursor.integers(count)?];
        for i in 0..count {
            if let Some(place) = *cursor.entry(&self.places, paths[i] as usize, "path")? {
                self.paths[place].spec = Some((kinds[i], fields[i] as usize));
            }
        }
        Ok(())
    }

    pub(super) fn token(&self, index: usize) -> Result<&str> {
        Ok(self.start.entry(&self.tokens, index, "token")?)
    }

    pub(super) fn copy_of_token(&self, index: usize) -> Result<String> {
        let token = self.token(index)?;
        self.start.budget().spend(token.len() + size_of::<String>()).map(|()| token.to_owned())
    }

    pub(super) fn string(&self, index: usize) -> Result<String> {
        self.copy_of_token(*self.start.entry(&self.strings, index, "string")?)
    }

    /// The path of a prim, as text spells it.
    pub(super) fn path(&self, index: usize) -> Result<String> {
        let (mut place, mut names) = (*self.start.entry(&self.places, index, "path")?, Vec::new());
        while let Some(path) = place.map(|place| &self.paths[place]).filter(|path| path.parent.is_some()) {
            names.push(self.copy_of_token(path.name)?);
            place = path.parent;
        }
        Ok(names.iter().rev().flat_map(|name| ["/", name]).collect())
    }

    /// The name and the value of each field in the set that starts at `first`.
    pub(super) fn fields(&self, first: usize) -> Result<Vec<(&str, u64)>> {
        let mut fields = Vec::new();
        loop {
            let index =
                *self.start.entry(&self.field_sets, first.saturating_add(fields.len()), "set of fields")?;
            if index == -1 {
                return Ok(fields);
            }
            self.start.budget().spend(8)?;
            let &(name, value) = self.start.entry(&self.fields, index as usize, "field")?;
            fields.push((self.token(name)?, value));
        }
    }
}

fn tokens(mut cursor: Cursor) -> Result<Vec<String>> {
    let (count, size) = (cursor.count()?, cursor.count()?);
    let block = cursor.block(size)?;
    if block.iter().filter(|&&byte| byte == 0).count() != count {
        return Err(cursor.damage("its tokens are not as many as it says"));
    }
    cursor.budget().spend(count.saturating_mul(size_of::<String>()))?;
    Ok(block
        .split(|&byte| byte == 0)
        .take(count)
        .map(|token| String::from_utf8_lossy(token).into())
        .collect())
}

fn fields(mut cursor: Cursor) -> Result<Vec<(usize, u64)>> {
    let count = cursor.count()?;
    let (names, values) = (cursor.integers(count)?, cursor.block(count.saturating_mul(8))?);
    let values = values.as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes));
    Ok(names.into_iter().map(|name| name as usize).zip(values).collect())
}
