//! Names, levels and colours.

use std::collections::HashMap;
use std::rc::Rc;

use spline_cad::{Appearance, Fault, Layer};
use spline_core::Color;

use super::file::{Entity, File};
use super::parameters::{Parameters, decode};
use crate::COLORS;

const PROPERTY: i64 = 406;
const LEVEL_FUNCTION: i64 = 3;
const NAME: i64 = 15;
const COLOR_DEFINITION: i64 = 314;

pub(super) struct Appearances<'a> {
    file: &'a File<'a>,
    layers: HashMap<usize, Rc<Layer>>,
}

impl<'a> Appearances<'a> {
    pub(super) fn new(file: &'a File<'a>) -> Self {
        let named = |property: &Entity| {
            let mut own = file.parameters(property).ok()?;
            Some((own.skip(1).whole().ok()?, Layer::new(own.text()?)))
        };
        let properties =
            file.entities.iter().filter(|entity| (entity.kind, entity.form) == (PROPERTY, LEVEL_FUNCTION));
        Self { file, layers: properties.filter_map(named).collect() }
    }

    /// What the directory says. A pointer that leads nowhere costs the colour or the level, and not the curve.
    pub(super) fn of(&mut self, entity: &Entity) -> Appearance {
        Appearance {
            name: (!entity.label.is_empty()).then(|| decode(entity.label).into()),
            layer: self.layer(entity.level),
            color: self.color(entity.color),
            defers_color: false,
            is_dashed: !matches!(entity.font, 0 | 1),
            is_hidden: entity.is_blanked,
        }
    }

    /// The name among the properties that follow the parameters that have been read.
    pub(super) fn name(&self, own: &Parameters) -> Option<Rc<str>> {
        let mut properties =
            own.properties().into_iter().filter_map(|pointer| self.file.entity(pointer).ok());
        let property = properties.find(|entity| (entity.kind, entity.form) == (PROPERTY, NAME))?;
        self.file.parameters(property).ok()?.skip(1).text().map(Rc::from)
    }

    fn pointed_at(&self, negated: i64, kind: i64) -> Result<Parameters, Fault> {
        let entity = self.file.entity(negated.unsigned_abs() as usize)?;
        if entity.kind == kind { self.file.parameters(entity) } else { Err("it is of another type".into()) }
    }

    fn layer(&mut self, level: i64) -> Option<Rc<Layer>> {
        // An entity on several levels takes the first.
        let level =
            usize::try_from(level).or_else(|_| self.pointed_at(level, PROPERTY)?.skip(1).whole()).ok()?;
        if level > 0 {
            self.layers.entry(level).or_insert_with(|| Layer::new(&level.to_string()));
        }
        self.layers.get(&level).cloned()
    }

    fn color(&self, number: i64) -> Option<Color> {
        if let Ok(number) = usize::try_from(number) {
            return COLORS.get(number.checked_sub(1)?).copied().map(Color);
        }
        let percents = self.pointed_at(number, COLOR_DEFINITION).and_then(|mut own| own.array::<3>()).ok()?;
        Some(Color(percents.map(|percent| (percent * 2.55).round() as u8)))
    }
}
