//! What the header and the tables say: the unit, the layers, the linetypes and the names of blocks.

use std::collections::HashMap;

use spline_core::{Color, Dashes, Unit};
use spline_io::Result;

use super::appearance::Appearance;
use super::code_page::Decoder;
use super::groups::{COMMENT, Group, Groups};
use super::record::Record;
use crate::name::{APPLICATION, NAME, NO_LAYER, UNIT, WRITTEN_AS, folded};
use crate::{color, linetype, transparency, unit};

/// The number of the layer named 0, which in a block stands for the layer of the INSERT.
pub(super) const LAYER_ZERO: usize = 0;
/// AutoCAD allows a linetype 12 elements. This bounds the memory of one that is used at many scales.
const MAX_ELEMENTS: usize = 256;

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
    pub(super) handle: Option<u64>,
    pub(super) name: Option<String>,
    /// Nothing for the colour that is white on a screen and black on paper.
    pub(super) color: Option<Color>,
    pub(super) linetype: Option<usize>,
    pub(super) alpha: Option<u8>,
    pub(super) is_off: bool,
    pub(super) is_frozen: bool,
}

#[derive(Clone, Default)]
pub(super) struct Linetype {
    /// Before any scale. Nothing for an unbroken line.
    pub(super) dashes: Option<Dashes>,
    /// Whether it also has letters or shapes.
    pub(super) has_symbols: bool,
    /// Whether it has no definition, or none that can be used.
    pub(super) is_missing: bool,
}

pub(super) struct Tables<'a> {
    pub(super) text: Decoder<'a>,
    /// The unit, and how many of it one of the file's numbers is.
    pub(super) unit: Option<(Unit, f64)>,
    /// Whether the header prefers imperial patterns, which only hints at the unit.
    pub(super) is_imperial: bool,
    pub(super) linetype_scale: f64,
    /// Whether dashes take the scale of a viewport, and not that of the paper.
    pub(super) viewports_scale_dashes: bool,
    pub(super) layers: Vec<Layer>,
    pub(super) linetypes: Vec<Linetype>,
    /// In bytes. Each shape holds a copy of its layer's name.
    pub(super) longest_layer_name: usize,
    /// Whether this crate wrote the file.
    pub(super) is_own: bool,
    pub(super) is_from_librecad: bool,
    layer_names: Names<'a>,
    linetype_names: Names<'a>,
    /// The name of each `BLOCK_RECORD`, by its handle.
    block_records: HashMap<u64, String>,
    /// From the name of a dynamic block's anonymous copy to the handle of the original's record.
    originals: HashMap<String, u64>,
}

impl<'a> Tables<'a> {
    pub(super) fn new(file: &'a [u8]) -> Self {
        let first = Groups::new(file).next();
        let mut tables = Self {
            text: Decoder::new(file),
            unit: None,
            is_imperial: false,
            linetype_scale: 1.0,
            viewports_scale_dashes: false,
            layers: Vec::new(),
            linetypes: Vec::new(),
            longest_layer_name: 0,
            is_own: false,
            is_from_librecad: first
                .is_some_and(|first| first.code == COMMENT && first.bytes().starts_with(b"dxfrw")),
            layer_names: Names::default(),
            linetype_names: Names::default(),
            block_records: HashMap::new(),
            originals: HashMap::new(),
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
        if number == self.linetypes.len() {
            let unbroken = ["", "0", "continuous", "solid", "bylayer", "byblock"];
            let is_missing = !unbroken.iter().any(|known| name.eq_ignore_ascii_case(known.as_bytes()));
            self.linetypes.push(Linetype { is_missing, ..Linetype::default() });
        }
        number
    }

    /// Whether an entity that lies in this many blocks is hidden with all that it holds.
    pub(super) fn is_frozen(&self, appearance: &Appearance, depth: usize) -> bool {
        appearance.is_invisible
            || (self.layers[appearance.layer].is_frozen && (appearance.layer != LAYER_ZERO || depth == 0))
    }

    /// Whether an entity that is no INSERT is hidden wherever it stands.
    pub(super) fn always_hides(&self, appearance: &Appearance) -> bool {
        self.is_frozen(appearance, 1)
            || (self.layers[appearance.layer].is_off && appearance.layer != LAYER_ZERO)
    }

    pub(super) fn block_record_name(&self, handle: u64) -> Option<&str> {
        self.block_records.get(&handle).map(String::as_str)
    }

    /// The name that a CAD program shows for a block: for a copy of a dynamic block, that of the original.
    pub(super) fn shown_name<'n>(&'n self, block: &'n str) -> &'n str {
        self.originals.get(block).and_then(|&handle| self.block_record_name(handle)).unwrap_or(block)
    }

    pub(super) fn read_header(&mut self, header: Record<'a, '_>) {
        let variable =
            |name: &[u8]| header.parts(9).find(|part| part.kind() == name)?.groups.first().copied();
        self.text
            .declare(variable(b"$ACADVER").map(Group::bytes), variable(b"$DWGCODEPAGE").map(Group::bytes));
        self.unit = variable(b"$INSUNITS").and_then(|code| unit::from_code(code.number()? as i64));
        self.viewports_scale_dashes = variable(b"$PSLTSCALE").and_then(Group::number) == Some(0.0);
        self.is_imperial = variable(b"$MEASUREMENT").and_then(Group::number) == Some(0.0);
        self.linetype_scale =
            variable(b"$LTSCALE").and_then(Group::number).filter(|&scale| scale > 0.0).unwrap_or(1.0);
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
        let alpha = record
            .extended_data("AcCmTransparency")
            .and_then(|data| transparency::alpha(data.number(1071)? as u32));
        self.layers[number] = Layer {
            handle: record.handle(5),
            name,
            color,
            linetype,
            alpha,
            is_off: color_number < 0,
            is_frozen,
        };
        Ok(())
    }

    pub(super) fn read_linetype(&mut self, record: Record<'a, '_>) {
        if let Some(name) = record.find(2) {
            let number = self.linetype(name.bytes());
            let is_usable = record.all(49).count() <= MAX_ELEMENTS;
            self.linetypes[number] = Linetype {
                dashes: linetype::dashes(record.all(49).filter_map(Group::number)).filter(|_| is_usable),
                has_symbols: record.all(74).filter_map(Group::number).any(|kind| kind != 0.0),
                is_missing: !is_usable,
            };
        }
    }

    pub(super) fn read_block_record(&mut self, record: Record) {
        let (Some(handle), Some(name)) = (record.handle(5), record.find(2)) else { return };
        let name = self.text.decode(name.bytes());
        if let Some(original) = record.extended_data("AcDbBlockRepBTag").and_then(|data| data.handle(1005)) {
            self.originals.insert(name.clone(), original);
        }
        self.block_records.insert(handle, name);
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
    record.find(420).map(|group| record.value(group).map(color::packed)).transpose()
}
