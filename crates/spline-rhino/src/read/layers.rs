//! The table of layers.

use std::collections::HashMap;
use std::rc::Rc;

use spline_cad::{Appearance, Fault, Layer};
use spline_core::Color;
use spline_io::{Limits, Result};

use super::chunks::{Chunk, Reader};
use crate::code::Uuid;

/// The look of an object that takes everything from its layer, by the layer's index.
pub(super) struct Layers(HashMap<i32, Appearance>);

struct Record {
    index: i32,
    name: String,
    color: Color,
    is_hidden: bool,
    is_dashed: bool,
    id: Uuid,
    parent: Uuid,
}

impl Record {
    fn read(mut record: Reader) -> Result<Self, Fault> {
        const HIDDEN: i32 = 1;
        let mut data = record.object()?.1.body;
        let (minor, mode, index) = (data.minor_version(1)?, data.integer()?, data.integer()?);
        let (color, name) = (data.skip(12)?.color()?, data.skip(20)?.string()?);
        let is_hidden = (minor >= 1 && !data.truth()?) || mode == HIDDEN;
        let is_dashed = minor >= 2 && data.integer()? >= 0;
        // The colour and width for printing, and the lock, come before the ids.
        let id = if minor >= 5 { data.skip(13)?.uuid()? } else { 0 };
        let parent = if minor >= 6 { data.uuid().unwrap_or(0) } else { 0 };
        Ok(Self { index, name, color, is_hidden, is_dashed, id, parent })
    }
}

impl Layers {
    pub(super) fn read<'a>(records: impl Iterator<Item = Result<Chunk<'a>, Fault>>) -> Result<Self> {
        let read = |record: Result<Chunk, Fault>| {
            Record::read(record?.body).map_err(|fault| fault.within("a layer"))
        };
        let records = records.map(read).collect::<Result<Vec<_>, _>>()?;
        let places =
            records.iter().enumerate().filter(|(_, record)| record.id != 0).map(|(i, record)| (record.id, i));
        let mut tree =
            Tree { records: &records, places: places.collect(), appearances: vec![None; records.len()] };
        let mut appearances = HashMap::new();
        for (place, record) in records.iter().enumerate() {
            appearances.entry(record.index).or_insert(tree.appearance(place, 0)?.0);
        }
        Ok(Self(appearances))
    }

    pub(super) fn appearance(&self, index: i32) -> Appearance {
        self.0.get(&index).cloned().unwrap_or_default()
    }
}

/// A parent may come after its sublayers.
struct Tree<'a> {
    records: &'a [Record],
    places: HashMap<Uuid, usize>,
    /// Each with the number of layers around it.
    appearances: Vec<Option<(Appearance, usize)>>,
}

impl Tree<'_> {
    fn appearance(&mut self, place: usize, level: usize) -> Result<(Appearance, usize)> {
        if let Some(known) = &self.appearances[place] {
            return Ok(known.clone());
        }
        let record = &self.records[place];
        if level > self.records.len() {
            return Err(
                Fault::cycle(format_args!("the layer {}", spline_io::text::quoted(&record.name))).into()
            );
        }
        Limits::default().check_nesting(level)?;
        let parent =
            self.places.get(&record.parent).copied().map(|parent| self.appearance(parent, level + 1));
        let (outer, depth) = parent
            .transpose()?
            .map_or((Appearance::default(), 0), |(appearance, depth)| (appearance, depth + 1));
        Limits::default().check_nesting(depth)?;
        let appearance = Appearance {
            layer: Some(Rc::new(Layer { name: record.name.as_str().into(), parent: outer.layer })),
            color: Some(record.color),
            is_hidden: record.is_hidden || outer.is_hidden,
            is_dashed: record.is_dashed,
            ..Appearance::default()
        };
        Ok(self.appearances[place].insert((appearance, depth)).clone())
    }
}
