//! All of a file but its entities: the header, the tables, the two spaces and the dictionaries.

use spline_core::{Bounds, Color, Unit};
use spline_io::{Output, Warnings};

use super::entity::point;
use super::layers::{Layer, Layers};
use super::linetypes::Linetypes;
use super::properties::{Palette, push_extended, push_group};
use crate::name::{APPLICATION, NAME, NO_LAYER, UNIT, WRITTEN_AS};

/// The handles below this are those of the dictionaries and the spaces, which are spelt out here.
const FIRST_FREE_HANDLE: u64 = 0x20;
/// The name, the handle of the record, and those of the block's start and end. The entities name the
/// first record as their owner.
const SPACES: [[&str; 4]; 2] = [["*Model_Space", "10", "11", "12"], ["*Paper_Space", "13", "14", "15"]];

const OBJECTS: &str = "0 SECTION 2 OBJECTS
    0 DICTIONARY 5 C 330 0 100 AcDbDictionary 281 1 3 ACAD_GROUP 350 D 3 ACAD_PLOTSTYLENAME 350 E
    0 DICTIONARY 5 D 330 C 100 AcDbDictionary 281 1
    0 ACDBDICTIONARYWDFLT 5 E 330 C 100 AcDbDictionary 281 1 3 Normal 350 F
        100 AcDbDictionaryWithDefault 340 F
    0 ACDBPLACEHOLDER 5 F 330 E
    0 ENDSEC";

pub(super) struct Frame<'a> {
    pub(super) r12: bool,
    pub(super) unit: Option<Unit>,
    /// The unit, if the header can state it.
    pub(super) unit_code: Option<i64>,
    pub(super) bounds: Bounds,
    pub(super) layers: &'a Layers<'a>,
    pub(super) linetypes: &'a Linetypes,
}

impl Frame<'_> {
    /// Writes what comes before the first entity, and returns the first handle that is left.
    pub(super) fn open(&self, out: &mut Output, warnings: &mut Warnings) -> u64 {
        self.header(out);
        let mut tables = Tables { out, r12: self.r12, next_handle: FIRST_FREE_HANDLE, name: "", handle: 0 };
        self.tables(&mut tables, warnings);
        let next_handle = tables.next_handle;
        words(out, "0 SECTION 2 BLOCKS");
        for [name, owner, start, end] in SPACES.into_iter().filter(|_| !self.r12) {
            let common = format!("330 {owner} 100 AcDbEntity 8 0");
            words(out, &format!("0 BLOCK 5 {start} {common} 100 AcDbBlockBegin 2 {name} 70 0"));
            words(out, &format!("10 0 20 0 30 0 3 {name} 0 ENDBLK 5 {end} {common} 100 AcDbBlockEnd"));
        }
        words(out, "0 ENDSEC 0 SECTION 2 ENTITIES");
        next_handle
    }

    /// Writes what comes after the last entity.
    pub(super) fn close(&self, out: &mut Output) {
        words(out, "0 ENDSEC");
        words(out, if self.r12 { "" } else { OBJECTS });
        words(out, "0 EOF");
    }

    fn header(&self, out: &mut Output) {
        let version = if self.r12 { "AC1009" } else { "AC1021" };
        words(out, &format!("0 SECTION 2 HEADER 9 $ACADVER 1 {version} 9 $DWGCODEPAGE 3 ANSI_1252"));
        point(words(out, "9 $EXTMIN"), self.bounds.min);
        point(words(out, "9 $EXTMAX"), self.bounds.max);
        words(out, if self.linetypes.list.is_empty() { "" } else { "9 $LTSCALE 40 1" });
        // These two date from R2000, but FreeCAD and KiCad take the unit of an R12 file from them too.
        if !self.r12 || self.unit_code.is_some() {
            let is_imperial = matches!(self.unit_code, Some(1..=3 | 9 | 10 | 21));
            words(out, &format!("9 $INSUNITS 70 {}", self.unit_code.unwrap_or(0)));
            words(out, &format!("9 $MEASUREMENT 70 {}", u8::from(!is_imperial)));
        }
        if !self.r12 {
            // The header is written before the entities are counted, so it leaves room for a billion.
            words(out, "9 $HANDSEED 5 40000000 0 ENDSEC 0 SECTION 2 CLASSES");
        }
        words(out, "0 ENDSEC");
    }

    fn tables(&self, tables: &mut Tables, warnings: &mut Warnings) {
        words(tables.out, "0 SECTION 2 TABLES");
        tables.open("VPORT", 1);
        self.view(tables.record("Viewport", "*ACTIVE"));

        let linetypes = &["ByBlock", "ByLayer", "CONTINUOUS"][if self.r12 { 2 } else { 0 }..];
        tables.open("LTYPE", linetypes.len() + self.linetypes.list.len());
        for name in linetypes {
            words(tables.record("Linetype", name), "3 Solid 72 65 73 0 40 0");
        }
        for (place, lengths) in self.linetypes.list.iter().enumerate() {
            let out = tables.record("Linetype", &Linetypes::name(place));
            words(out, &format!("3 Dashed 72 65 73 {}", lengths.len()));
            out.text(" 40\n").number(lengths.iter().map(|length| length.abs()).sum()).text("\n");
            for &length in lengths {
                out.text(" 49\n").number(length).text(if self.r12 { "\n" } else { "\n 74\n0\n" });
            }
        }

        tables.open("LAYER", self.layers.list.len());
        let mut palette = Palette::default();
        for layer in &self.layers.list {
            let mut groups = String::new();
            palette.push(&mut groups, layer.color.unwrap_or(Color::BLACK), self.r12);
            let out = tables.record("Layer", &layer.legal).text(&groups);
            words(out, if self.r12 { "6 CONTINUOUS" } else { "6 CONTINUOUS 370 -3 390 F" });
            out.text(&self.extended_data(layer, warnings));
        }

        tables.open("STYLE", 1);
        words(tables.record("TextStyle", "STANDARD"), "40 0 41 1 50 0 71 0 42 2.5 3 txt");
        tables.open("VIEW", 0);
        tables.open("UCS", 0);
        tables.open("APPID", 2);
        tables.record("RegApp", "ACAD");
        tables.record("RegApp", APPLICATION);
        if !self.r12 {
            tables.open("DIMSTYLE", 1);
            words(tables.out, "100 AcDbDimStyleTable");
            tables.record("DimStyle", "STANDARD");
            tables.open("BLOCK_RECORD", SPACES.len());
            for [name, handle, ..] in SPACES {
                let classes = "100 AcDbSymbolTableRecord 100 AcDbBlockTableRecord";
                let owner = tables.handle;
                words(tables.out, &format!("0 BLOCK_RECORD 5 {handle} 330 {owner:X} {classes} 2 {name}"));
            }
        }
        words(tables.out, "0 ENDTAB 0 ENDSEC");
    }

    /// The view that a CAD program opens with shows the whole drawing.
    fn view(&self, out: &mut Output) {
        let (center, diagonal) = (self.bounds.center(), self.bounds.diagonal());
        words(out, "10 0 20 0 11 1 21 1");
        out.text(" 12\n").coordinate(center.x).text("\n 22\n").coordinate(center.y).text("\n");
        words(out, "16 0 26 0 36 1 17 0 27 0 37 0");
        let height = if diagonal > 0.0 { (diagonal.log2() + 0.1).ceil().exp2() } else { 1.0 };
        out.text(" 40\n").number(height).text("\n");
        words(out, "41 1.5 42 50");
    }

    fn extended_data(&self, layer: &Layer, warnings: &mut Warnings) -> String {
        let mut groups = String::new();
        match layer.name {
            None => push_group(&mut groups, "1000", NO_LAYER),
            Some(name) if name == layer.legal => {}
            Some(name) => {
                push_extended(&mut groups, NAME, name, self.r12, warnings);
                push_extended(&mut groups, WRITTEN_AS, &layer.legal, self.r12, warnings);
            }
        }
        if let (Some(unit), None, "0") = (self.unit, self.unit_code, layer.legal.as_str()) {
            push_extended(&mut groups, UNIT, unit.name(), self.r12, warnings);
        }
        if groups.is_empty() { groups } else { format!("1001\n{APPLICATION}\n{groups}") }
    }
}

/// Writes tables one after the other. R12 has neither handles nor subclass markers.
struct Tables<'a, 'b> {
    out: &'a mut Output<'b>,
    r12: bool,
    next_handle: u64,
    /// The name of the table that is open.
    name: &'static str,
    /// Its handle.
    handle: u64,
}

impl<'b> Tables<'_, 'b> {
    fn open(&mut self, name: &'static str, records: usize) {
        words(self.out, if self.name.is_empty() { "" } else { "0 ENDTAB" });
        (self.name, self.handle) = (name, self.take_handle());
        words(self.out, &format!("0 TABLE 2 {name}"));
        if !self.r12 {
            words(self.out, &format!("5 {:X} 330 0 100 AcDbSymbolTable", self.handle));
        }
        words(self.out, &format!("70 {}", records.min(i16::MAX as usize)));
    }

    fn record(&mut self, class: &str, name: &str) -> &mut Output<'b> {
        self.out.text("  0\n").text(self.name).text("\n");
        if !self.r12 {
            let (code, handle) = (if self.name == "DIMSTYLE" { 105 } else { 5 }, self.take_handle());
            words(self.out, &format!("{code} {handle:X} 330 {:X}", self.handle));
            words(self.out, &format!("100 AcDbSymbolTableRecord 100 AcDb{class}TableRecord"));
        }
        self.out.text("  2\n").text(name).text("\n 70\n0\n")
    }

    fn take_handle(&mut self) -> u64 {
        self.next_handle += 1;
        self.next_handle - 1
    }
}

/// Writes groups that are given as words: a code, its value, the next code, and so on.
fn words<'a, 'b>(out: &'a mut Output<'b>, groups: &str) -> &'a mut Output<'b> {
    let mut words = groups.split_ascii_whitespace();
    while let (Some(code), Some(value)) = (words.next(), words.next()) {
        out.display(format_args!("{code:>3}\n{value}\n"));
    }
    out
}
