//! Names, levels and colours.

use std::collections::{HashMap, HashSet};

use spline_core::{Color, Document, Shape};
use spline_io::{UniqueNames, WarningKind, Warnings};

use super::sections::{Entry, Paint, Sections, Status};
use crate::COLORS;

pub(super) struct Labels {
    levels: HashMap<String, usize>,
    /// The levels that are kept for layers whose name is their number.
    reserved: HashSet<usize>,
    last_level: usize,
    level_names: UniqueNames,
    paints: HashMap<Color, Paint>,
}

/// Many programs show only the number of a level, so a layer that is named by one keeps it.
fn own_number(layer: &str) -> Option<usize> {
    layer.parse().ok().filter(|number: &usize| (1..100_000).contains(number) && number.to_string() == layer)
}

fn in_ascii(name: &str, warnings: &mut Warnings) -> String {
    let plain = name.replace(|c| !matches!(c, ' '..='~'), "_");
    if plain != name {
        warnings.add(WarningKind::NotKept, "IGES holds only ASCII, so other characters in names became _");
    }
    plain
}

impl Labels {
    pub(super) fn new(document: &Document) -> Self {
        Self {
            levels: HashMap::new(),
            reserved: document
                .shapes
                .iter()
                .filter_map(|shape| own_number(shape.layer.as_deref()?))
                .collect(),
            last_level: 0,
            level_names: UniqueNames::new(' '),
            paints: HashMap::new(),
        }
    }

    /// The entry for one contour of `shape`. Whatever that points to is written first.
    pub(super) fn entry(&mut self, sections: &mut Sections, shape: &Shape, warnings: &mut Warnings) -> Entry {
        let level = shape.layer.as_deref().map_or(0, |layer| self.level(sections, layer, warnings));
        let paint = shape
            .style
            .stroke
            .map(|color| *self.paints.entry(color).or_insert_with(|| paint(sections, color)));
        let name = shape.name.as_deref().filter(|name| !name.is_empty()).map(|name| {
            let entry = Entry { form: 15, status: Status::Dependent, ..Entry::default() };
            sections.add(406, entry, |own| own.integers([1]).text(&in_ascii(name, warnings)))
        });
        Entry { level, paint, name, ..Entry::default() }
    }

    fn level(&mut self, sections: &mut Sections, layer: &str, warnings: &mut Warnings) -> usize {
        if let Some(&level) = self.levels.get(layer) {
            return level;
        }
        let level = own_number(layer).unwrap_or_else(|| {
            self.last_level += 1;
            while self.reserved.contains(&self.last_level) {
                self.last_level += 1;
            }
            self.last_level
        });
        let name = self.level_names.unique(&in_ascii(layer, warnings));
        sections.add(406, Entry { form: 3, level, ..Entry::default() }, |own| {
            own.integers([2, level]).text(&name)
        });
        self.levels.insert(layer.to_owned(), level);
        level
    }
}

fn paint(sections: &mut Sections, color: Color) -> Paint {
    if let Some(place) = COLORS.iter().position(|&rgb| rgb == color.0) {
        return Paint::Number(place + 1);
    }
    let percents = color.0.map(|channel| f64::from(channel) * 100.0 / 255.0);
    let entry = Entry { status: Status::Definition, ..Entry::default() };
    Paint::Definition(sections.add(314, entry, |own| own.reals(percents)))
}
