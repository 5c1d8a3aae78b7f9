//! An entity as the scene needs it: how it looks, and what it draws or inserts.

use std::collections::BTreeMap;

use spline_core::{Contour, Unit};
use spline_io::{Error, Limits, Result, WarningKind, Warnings, text};

use super::appearance::{Appearance, Source};
use super::blocks::Insert;
use super::geometry::{self, Fault};
use super::groups::{Group, STRAY};
use super::order::DrawOrder;
use super::pattern::LineBudget;
use super::record::{Record, Records};
use super::tables::{Names, Tables};
use super::viewport::Viewport;
use super::{Hatches, ReadOptions, hatch, polyline, spline};
use crate::name::NAME;
use crate::unit;

pub(super) struct Item {
    /// 0 if it has none.
    pub(super) handle: u64,
    pub(super) appearance: Appearance,
    pub(super) body: Body,
}

pub(super) enum Body {
    Drawn(Drawn),
    Insert(Box<Insert>),
    Viewport(Box<Viewport>),
}

#[derive(Default)]
pub(super) struct Drawn {
    pub(super) contours: Vec<Contour>,
    pub(super) name: Option<String>,
    pub(super) width: Option<f64>,
    pub(super) paint: Paint,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Paint {
    #[default]
    Line,
    /// A polyline with a width, which has square ends and sharp corners.
    Band,
    /// The lines or the outline of a patterned hatch, which take no linetype.
    Pattern,
    Fill,
}

/// Which entities of a list to read. The ENTITIES section mixes the model with one layout.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Space {
    /// Those of the model.
    Model,
    /// Those of the layout.
    Paper,
    /// None of them.
    Neither,
    /// All, in a block that is inserted.
    Block,
    /// All, in the block of a layout.
    Sheet,
}

/// Whether a record is an entity that draws something of its own.
pub(super) fn is_content(kind: &[u8]) -> bool {
    !matches!(kind, b"SEQEND" | b"VERTEX" | b"VIEWPORT")
}

pub(super) fn is_list_end(head: Group) -> bool {
    matches!(head.bytes(), b"ENDSEC" | b"ENDBLK" | b"BLOCK" | b"SECTION" | [b'E', b'O', b'F', ..])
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
    pub(super) order: DrawOrder,
    pub(super) warnings: Warnings,
    /// Whether the layout that was open holds more than viewports.
    pub(super) is_on_paper: bool,
    pub(super) garment_unit: Option<Unit>,
    limits: Limits,
    hatches: Hatches,
    include_hidden: bool,
    budget: LineBudget,
    points: usize,
    others: BTreeMap<&'a [u8], usize>,
    has_met_viewport: bool,
}

impl<'a> Items<'a> {
    pub(super) fn new(file: &'a [u8], options: &ReadOptions) -> Self {
        Self {
            tables: Tables::new(file),
            block_names: Names::default(),
            warnings: Warnings::default(),
            order: DrawOrder::default(),
            is_on_paper: false,
            garment_unit: None,
            limits: options.limits,
            hatches: options.hatches,
            include_hidden: options.include_hidden,
            budget: LineBudget::new(&options.limits),
            points: 0,
            others: BTreeMap::new(),
            has_met_viewport: false,
        }
    }

    /// Reads entities up to the end of their section or block.
    pub(super) fn read_list(
        &mut self,
        records: &mut Records<'a>,
        space: Space,
        list: &mut Vec<Item>,
    ) -> Result<()> {
        while !records.peek().is_none_or(is_list_end) {
            let Some(mut record) = records.next() else { break };
            if record.is_last {
                return Err(record.cut_short());
            }
            if record.kind() == b"POLYLINE" {
                record = records.with_following(b"VERTEX")?;
            }
            self.check_strays(record)?;
            if !self.is_in(record, space) {
                continue;
            }
            self.points += record.all(10).count();
            self.limits.check_points(self.points)?;
            match self.item(record, space) {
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

    fn is_in(&mut self, record: Record, space: Space) -> bool {
        if matches!(space, Space::Block | Space::Sheet) {
            return true;
        }
        let is_on_paper = record.number(67) == Some(1.0);
        self.is_on_paper |= is_on_paper && is_content(record.kind());
        space == if is_on_paper { Space::Paper } else { Space::Model }
    }

    fn item(&mut self, whole: Record<'a, '_>, space: Space) -> Result<Option<Item>, Fault> {
        let kind = whole.kind();
        let record = if kind == b"POLYLINE" { whole.before(|group| group.code == 0) } else { whole };
        let is_mesh = kind == b"POLYLINE" && record.integer_or(70, 0)? & polyline::MESH != 0;
        if kind == b"VIEWPORT" && matches!(space, Space::Paper | Space::Sheet) {
            let is_first = !std::mem::replace(&mut self.has_met_viewport, true);
            let body =
                Viewport::read(record, is_first, &mut self.warnings)?.map(Box::new).map(Body::Viewport);
            return Ok(body.map(|body| Item {
                handle: record.handle(5).unwrap_or(0),
                appearance: Appearance::PLAIN,
                body,
            }));
        }
        if is_mesh || !is_readable(kind) {
            self.pass_over(record, space);
            return Ok(None);
        }
        let (handle, mut appearance) =
            (record.handle(5).unwrap_or(0), Appearance::read(record, &mut self.tables)?);
        if kind == b"INSERT" {
            let name = record.find(2).ok_or("it names no block")?;
            let insert = Insert::read(record, self.block_names.number(name.bytes(), &self.tables.text))?;
            return Ok(Some(Item { handle, appearance, body: Body::Insert(Box::new(insert)) }));
        }
        // What is wrong with an entity that does not show is of no concern.
        if !self.include_hidden && self.tables.always_hides(&appearance) {
            return Ok(Some(Item { handle, appearance, body: Body::Drawn(Drawn::default()) }));
        }
        let warnings = &mut self.warnings;
        let mut drawn = match kind {
            b"LINE" => geometry::line(record)?.into(),
            b"ARC" | b"CIRCLE" => geometry::round(record)?.into(),
            b"ELLIPSE" => geometry::ellipse(record)?.into(),
            b"LWPOLYLINE" => polyline::light(record, warnings)?,
            b"POLYLINE" => polyline::heavy(whole, warnings)?,
            b"HATCH" => {
                appearance.color = hatch::gradient_color(record).map_or(appearance.color, Source::Own);
                hatch::read(record, self.hatches, &mut self.budget, warnings)?
            }
            _ => Drawn {
                contours: spline::entity(record, self.tables.is_from_librecad, warnings)?,
                ..Drawn::default()
            },
        };
        if let Some(data) = record.own_extended_data() {
            drawn.name = self.tables.extended(record, NAME);
            drawn.width = data.number(1041).filter(|width| *width >= 0.0).or(drawn.width);
        }
        // A pattern can miss a small boundary altogether.
        Ok((!drawn.contours.is_empty()).then_some(Item { handle, appearance, body: Body::Drawn(drawn) }))
    }

    /// Takes note of an entity that gives no curve.
    fn pass_over(&mut self, record: Record<'a, '_>, space: Space) {
        let kind = record.kind();
        if kind == b"TEXT" && space == Space::Model {
            self.garment_unit =
                self.garment_unit.or_else(|| unit::from_garment_text(record.find(1)?.bytes()));
        }
        if is_content(kind) {
            *self.others.entry(if kind == b"POLYLINE" { b"POLYLINE mesh" } else { kind }).or_default() += 1;
        }
    }

    /// The warnings, with one for each sort of thing that was counted.
    pub(super) fn into_warnings(mut self) -> Warnings {
        const MAX_KINDS: usize = 30;
        let named = self.others.iter().take(MAX_KINDS);
        let mut kinds: Vec<String> =
            named.map(|(kind, count)| format!("{count} {}", super::record::word(kind))).collect();
        kinds.extend((self.others.len() > MAX_KINDS).then(|| "and others".to_owned()));
        let message = format!("entities that are not read as curves are left out: {}", kinds.join(", "));
        self.warnings.add_count(WarningKind::LeftOut, message, self.others.values().sum());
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
