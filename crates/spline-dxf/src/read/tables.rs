//! What the header and the tables say: the unit, the layers and the linetypes.

use std::collections::HashMap;

use spline_core::{Color, Unit};
use spline_io::Result;

use super::code_page::Decoder;
use super::groups::Group;
use super::item::Look;
use super::record::Record;
use crate::name::{APPLICATION, NAME, NO_LAYER, UNIT, WRITTEN_AS, folded};
use crate::{color, unit};

/// The number of the layer named 0, which in a block stands for the layer of the INSERT.
pub(super) const LAYER_ZERO: usize = 0;

/// Gives each name a number, whatever its case, and decodes each spelling only once.
#[derive(Default)]
pub(super) struct Names<'a> {
    /// As each was first spelt.
    pub(super) list: Vec<String>,
    by_spelling: HashMap<&'a [u8], usize>,
    by_folded: HashMap<String, usize>,
    last: Option<(&'a [u8], usize)>,
}

impl<'a> Names<'a> {
    pub(super) fn number(&mut self, spelling: &'a [u8], text: &Decoder) -> usize {
        if let Some((_, number)) = self.last.filter(|(last, _)| *last == spelling) {
            return number;
        }
        let number = *self.by_spelling.entry(spelling).or_insert_with(|| {
            let name = text.decode(spelling);
            *self.by_folded.entry(folded(&name)).or_insert_with(|| {
                self.list.push(name);
                self.list.len() - 1
            })
        });
        self.last = Some((spelling, number));
        number
    }
}

#[derive(Default)]
pub(super) struct Layer {
    pub(super) name: Option<String>,
    /// Nothing for the colour that is white on a screen and black on paper.
    pub(super) color: Option<Color>,
    pub(super) linetype: Option<usize>,
    pub(super) is_off: bool,
    pub(super) is_frozen: bool,
}

pub(super) struct Tables<'a> {
    pub(super) text: Decoder<'a>,
    /// The unit, and how many of it one of the file's numbers is.
    pub(super) unit: Option<(Unit, f64)>,
    pub(super) layers: Vec<Layer>,
    /// In bytes. Each shape holds a copy of its layer's name.
    pub(super) longest_layer_name: usize,
    /// Whether this crate wrote the file.
    pub(super) is_own: bool,
    layer_names: Names<'a>,
    linetype_names: Names<'a>,
    dashed: Vec<bool>,
}

impl<'a> Tables<'a> {
    pub(super) fn new(file: &'a [u8]) -> Self {
        let mut tables = Self {
            text: Decoder::new(file),
            unit: None,
            layers: Vec::new(),
            longest_layer_name: 0,
            is_own: false,
            layer_names: Names::default(),
            linetype_names: Names::default(),
            dashed: Vec::new(),
        };
        tables.layer(b"0");
        tables
    }

    /// The number of a layer, which need not be in the table.
    pub(super) fn layer(&mut self, name: &'a [u8]) -> usize {
        let number = self.layer_names.number(if name.is_empty() { b"0" } else { name }, &self.text);
        if number == self.layers.len() {
            self.longest_layer_name = self.longest_layer_name.max(name.len());
            self.layers.push(Layer { name: Some(self.layer_names.list[number].clone()), ..Layer::default() });
        }
        number
    }

    pub(super) fn linetype(&mut self, name: &'a [u8]) -> usize {
        let number = self.linetype_names.number(name, &self.text);
        self.dashed.resize(self.linetype_names.list.len(), false);
        number
    }

    /// Whether an entity that lies in this many blocks is hidden with all that it holds.
    pub(super) fn is_frozen(&self, look: &Look, depth: usize) -> bool {
        look.is_invisible || (self.layers[look.layer].is_frozen && (look.layer != LAYER_ZERO || depth == 0))
    }

    pub(super) fn is_dashed(&self, linetype: usize) -> bool {
        self.dashed[linetype]
    }

    pub(super) fn read_header(&mut self, header: Record<'a, '_>) {
        let variable =
            |name: &[u8]| header.parts(9).find(|part| part.kind() == name)?.groups.first().copied();
        self.text
            .declare(variable(b"$ACADVER").map(Group::bytes), variable(b"$DWGCODEPAGE").map(Group::bytes));
        self.unit = variable(b"$INSUNITS").and_then(|code| unit::from_code(code.number()? as i64));
    }

    pub(super) fn read_layer(&mut self, record: Record<'a, '_>) -> Result<()> {
        let Some(name) = record.find(2) else { return Ok(()) };
        let (number, linetype) =
            (self.layer(name.bytes()), record.find(6).map(|name| self.linetype(name.bytes())));
        let name = match self.extended(record, NAME) {
            _ if number == LAYER_ZERO && record.extended(NO_LAYER).next().is_some() => None,
            Some(old) if self.extended(record, WRITTEN_AS) == self.layers[number].name => Some(old),
            _ => self.layers[number].name.take(),
        };
        self.unit = self.unit.or_else(|| Some((self.extended(record, UNIT)?.parse().ok()?, 1.0)));
        let color_number = record.integer_or(62, color::FOREGROUND.into())?;
        let numbered = u8::try_from(color_number.unsigned_abs()).ok().filter(|&n| n != color::FOREGROUND);
        let color = true_color(record)?.or(numbered.map(color::numbered));
        let is_frozen = record.integer_or(70, 0)? & 1 != 0;
        self.longest_layer_name = self.longest_layer_name.max(name.as_ref().map_or(0, String::len));
        self.layers[number] = Layer { name, color, linetype, is_off: color_number < 0, is_frozen };
        Ok(())
    }

    pub(super) fn read_linetype(&mut self, record: Record<'a, '_>) {
        if let Some(name) = record.find(2) {
            let number = self.linetype(name.bytes());
            self.dashed[number] = record.all(49).filter_map(Group::number).any(|length| length < 0.0);
        }
    }

    pub(super) fn read_application(&mut self, record: Record) {
        self.is_own |= record.find(2).is_some_and(|name| name.bytes() == APPLICATION.as_bytes());
    }

    /// The text that this crate left under `key` in a record's extended data.
    pub(super) fn extended(&self, record: Record, key: &'static str) -> Option<String> {
        record.extended(key).map(|part| self.text.decode(part)).reduce(|text, part| text + &part)
    }
}

/// The 24-bit colour, which wins over the numbered one.
pub(super) fn true_color(record: Record) -> Result<Option<Color>> {
    let Some(group) = record.find(420) else { return Ok(None) };
    let [.., red, green, blue] = (record.value(group)? as i64).to_be_bytes();
    Ok(Some(Color([red, green, blue])))
}
