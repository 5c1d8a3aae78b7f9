//! An entity as the scene needs it: how it looks, and what it draws or inserts.

use std::collections::BTreeMap;

use spline_core::{Color, Contour};
use spline_io::{Error, Limits, Result, WarningKind, Warnings, text};

use super::blocks::Insert;
use super::geometry::{self, Fault};
use super::groups::{Group, STRAY};
use super::record::{Record, Records};
use super::tables::{LAYER_ZERO, Names, Tables, true_color};
use super::{ReadOptions, hatch, polyline};
use crate::color;
use crate::name::NAME;

pub(super) struct Item {
    pub(super) look: Look,
    pub(super) body: Body,
}

pub(super) enum Body {
    Drawn(Drawn),
    Insert(Box<Insert>),
}

#[derive(Default)]
pub(super) struct Drawn {
    pub(super) contours: Vec<Contour>,
    pub(super) name: Option<String>,
    pub(super) width: Option<f64>,
    pub(super) is_filled: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Look {
    pub(super) layer: usize,
    pub(super) color: Source<Color>,
    pub(super) linetype: Source<usize>,
    pub(super) is_invisible: bool,
}

/// Where a property comes from.
#[derive(Clone, Copy)]
pub(super) enum Source<T> {
    Layer,
    Block,
    Own(T),
}

/// Whether entities of this kind can give curves.
pub(super) fn is_readable(kind: &[u8]) -> bool {
    matches!(
        kind,
        b"SPLINE"
            | b"HELIX"
            | b"LINE"
            | b"ARC"
            | b"CIRCLE"
            | b"ELLIPSE"
            | b"LWPOLYLINE"
            | b"POLYLINE"
            | b"HATCH"
            | b"INSERT"
    )
}

/// Reads entities as items, and keeps count of those that give none.
pub(super) struct Items<'a> {
    pub(super) tables: Tables<'a>,
    pub(super) block_names: Names<'a>,
    pub(super) warnings: Warnings,
    limits: Limits,
    points: usize,
    others: BTreeMap<&'a [u8], usize>,
    on_paper: usize,
    lineweights: usize,
}

impl<'a> Items<'a> {
    pub(super) fn new(file: &'a [u8], options: &ReadOptions) -> Self {
        Self {
            tables: Tables::new(file),
            block_names: Names::default(),
            warnings: Warnings::default(),
            limits: options.limits,
            points: 0,
            others: BTreeMap::new(),
            on_paper: 0,
            lineweights: 0,
        }
    }

    /// Reads entities up to the end of their section or block.
    pub(super) fn read_list(&mut self, records: &mut Records<'a>, list: &mut Vec<Item>) -> Result<()> {
        let is_end = |head: Group| {
            matches!(head.bytes(), b"ENDSEC" | b"ENDBLK" | b"BLOCK" | b"SECTION" | [b'E', b'O', b'F', ..])
        };
        while !records.peek().is_none_or(is_end) {
            let Some(mut record) = records.next() else { break };
            if record.is_last {
                return Err(record.cut_short());
            }
            if record.kind() == b"POLYLINE" {
                record = records.with_following(b"VERTEX")?;
            }
            self.check_strays(record)?;
            self.points += record.all(10).count();
            self.limits.check_points(self.points)?;
            match self.item(record) {
                Ok(item) => list.extend(item),
                Err(Fault::File(error)) => return Err(error),
                Err(Fault::Entity(reason)) => {
                    let message = format!("{} is skipped: {reason}", record.description());
                    self.warnings.add(WarningKind::Invalid, message);
                }
            }
        }
        Ok(())
    }

    /// A line that is out of step is harmless in a text, but in a curve it means that a value is missing.
    pub(super) fn check_strays(&mut self, record: Record) -> Result<()> {
        let Some(first) = record.find(STRAY) else { return Ok(()) };
        let harmful = record.all(STRAY).find(|line| is_readable(line.bytes()));
        if let Some(line) = is_readable(record.kind()).then_some(first).or(harmful) {
            let message =
                format!("{} is not a group code", text::quoted(&self.tables.text.decode(line.bytes())));
            let error =
                Error::invalid(message).with_help("a line before this one is missing, or is one too many");
            return Err(line.blame(record.file, error));
        }
        self.warnings
            .add(WarningKind::Invalid, format!("{} has a line that is not a group", record.description()));
        Ok(())
    }

    fn item(&mut self, whole: Record<'a, '_>) -> Result<Option<Item>, Fault> {
        let record = if whole.kind() == b"POLYLINE" { whole.before(|group| group.code == 0) } else { whole };
        let is_mesh = record.kind() == b"POLYLINE" && record.integer_or(70, 0)? & polyline::MESH != 0;
        let is_on_paper = || record.find(67).and_then(Group::number) == Some(1.0);
        match record.kind() {
            // These belong to the entity before them.
            b"SEQEND" | b"VERTEX" => return Ok(None),
            // Most files have one, and it draws nothing of its own.
            b"VIEWPORT" => return Ok(None),
            _ if is_on_paper() => {
                self.on_paper += 1;
                return Ok(None);
            }
            kind if is_mesh || !is_readable(kind) => {
                *self.others.entry(if is_mesh { b"POLYLINE mesh" } else { kind }).or_default() += 1;
                return Ok(None);
            }
            _ => {}
        }
        let look = self.look(record)?;
        if record.kind() == b"INSERT" {
            let name = record.find(2).ok_or("it names no block")?;
            let insert = Insert::read(record, self.block_names.number(name.bytes(), &self.tables.text))?;
            return Ok(Some(Item { look, body: Body::Insert(Box::new(insert)) }));
        }
        let warnings = &mut self.warnings;
        let mut drawn = match record.kind() {
            b"LINE" => geometry::line(record)?.into(),
            b"ARC" | b"CIRCLE" => geometry::round(record)?.into(),
            b"ELLIPSE" => geometry::ellipse(record)?.into(),
            b"LWPOLYLINE" => polyline::light(record, warnings)?,
            b"POLYLINE" => polyline::heavy(whole, warnings)?,
            b"HATCH" => hatch::read(record, warnings)?,
            _ => Drawn { contours: geometry::spline(record, warnings)?, ..Drawn::default() },
        };
        if let Some(data) = record.own_extended_data() {
            drawn.name = self.tables.extended(record, NAME);
            drawn.width =
                data.find(1041).and_then(Group::number).filter(|width| *width >= 0.0).or(drawn.width);
        }
        Ok(Some(Item { look, body: Body::Drawn(drawn) }))
    }

    fn look(&mut self, record: Record<'a, '_>) -> Result<Look> {
        let mut look =
            Look { layer: LAYER_ZERO, color: Source::Layer, linetype: Source::Layer, is_invisible: false };
        let (mut has_layer, mut has_true_color) = (false, false);
        for &group in record.groups {
            match group.code {
                6 if group.bytes().eq_ignore_ascii_case(b"ByLayer") => {}
                6 if group.bytes().eq_ignore_ascii_case(b"ByBlock") => look.linetype = Source::Block,
                6 => look.linetype = Source::Own(self.tables.linetype(group.bytes())),
                8 if !std::mem::replace(&mut has_layer, true) => {
                    look.layer = self.tables.layer(group.bytes());
                }
                39 if group.number().is_some_and(|thickness| thickness != 0.0) => {
                    self.warnings
                        .add(WarningKind::NotApplied, "a curve with a thickness is read as its base");
                }
                60 => look.is_invisible = record.value(group)? != 0.0,
                62 => {
                    look.color = match u8::try_from(record.value(group)?.abs() as i64) {
                        Ok(0) => Source::Block,
                        Ok(number) => Source::Own(color::numbered(number)),
                        Err(_) => Source::Layer,
                    }
                }
                370 => self.lineweights += usize::from(group.number().is_some_and(|weight| weight > 0.0)),
                420 => has_true_color = true,
                _ => {}
            }
        }
        if has_true_color {
            look.color = true_color(record)?.map_or(look.color, Source::Own);
        }
        Ok(look)
    }

    /// The warnings, with one for each sort of thing that was counted.
    pub(super) fn into_warnings(mut self) -> Warnings {
        const MOST_KINDS: usize = 30;
        let named = self.others.iter().take(MOST_KINDS);
        let mut kinds: Vec<String> =
            named.map(|(kind, count)| format!("{count} {}", super::record::word(kind))).collect();
        kinds.extend((self.others.len() > MOST_KINDS).then(|| "and others".to_owned()));
        let message = format!("entities that are not read as curves are left out: {}", kinds.join(", "));
        self.warnings.add_count(WarningKind::LeftOut, message, self.others.values().sum());
        self.warnings.add_count(WarningKind::LeftOut, "entities in paper space are left out", self.on_paper);
        if !self.tables.is_own {
            let message = "lineweights are widths on paper, and do not become stroke widths";
            self.warnings.add_count(WarningKind::Advice, message, self.lineweights);
        }
        if self.tables.text.has_guessed() {
            let message = "the file states no known code page, so its names were read as windows-1252";
            self.warnings.add(WarningKind::Assumed, message);
        }
        self.warnings
    }
}

impl From<Contour> for Drawn {
    fn from(contour: Contour) -> Self {
        Self { contours: vec![contour], ..Self::default() }
    }
}
