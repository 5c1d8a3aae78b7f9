//! Blocks, and what they would expand to. That is counted before any of it is made.

use std::collections::HashMap;
use std::sync::Arc;

use spline_core::{Contour, Curve, Group, Point, Shape, Transform};
use spline_io::{Error, Flag, Limits, Result, WarningKind, message, text};

use super::geometry::object_to_world;
use super::item::{Body, Item, Items, Paint, Space};
use super::outline::Outline;
use super::record::{Record, Records};
use crate::name::folded;

/// The flag of a block that only refers to another file.
const EXTERNAL: i32 = 4;
/// The number under which the model is a block, for the viewports of a layout to show.
pub(super) const MODEL: usize = usize::MAX;

pub(super) struct Insert {
    pub(super) block: usize,
    scaling: Transform,
    /// Turns and places the first copy.
    placing: Transform,
    /// The number of columns and of rows, each with its spacing.
    grid: [(usize, f64); 2],
}

impl Insert {
    pub(super) fn read(record: Record, block: usize) -> Result<Self> {
        let scaling = Transform::scaling(
            record.number_or(41, 1.0)?,
            record.number_or(42, 1.0)?,
            record.number_or(43, 1.0)?,
        );
        let turned = Transform {
            origin: record.point(10)?,
            ..Transform::rotation(Point::Z, record.number_or(50, 0.0)?)
        };
        // Copies with no spacing would lie on each other.
        let axis = |count, spacing| -> Result<_> {
            let spacing = record.number_or(spacing, 0.0)?;
            Ok((if spacing == 0.0 { 1 } else { record.number_or(count, 1.0)?.max(1.0) as usize }, spacing))
        };
        Ok(Self {
            block,
            scaling,
            placing: turned.then(&object_to_world(record)?),
            grid: [axis(70, 44)?, axis(71, 45)?],
        })
    }

    /// From the block to where each copy lies. The spacing turns with the block, but is not scaled.
    pub(super) fn copies(&self, base: Point) -> impl Iterator<Item = Transform> {
        let [(columns, across), (rows, up)] = self.grid;
        let scaled = Transform::translation(-base).then(&self.scaling);
        let offsets = (0..rows).flat_map(move |row| {
            (0..columns).map(move |column| Point::xy(column as f64 * across, row as f64 * up))
        });
        offsets.map(move |offset| scaled.then(&Transform::translation(offset)).then(&self.placing))
    }
}

#[derive(Default)]
pub(super) struct Block {
    pub(super) name: Arc<str>,
    pub(super) base: Point,
    pub(super) items: Vec<Item>,
    cost: Cost,
}

impl Block {
    /// Whether it draws nothing, however often it is copied.
    pub(super) fn is_empty(&self) -> bool {
        self.cost.shapes == 0
    }
}

/// What one copy of some items takes.
#[derive(Clone, Copy, Default)]
struct Cost {
    points: usize,
    shapes: usize,
    /// About the memory of the shapes.
    bytes: usize,
    /// How many blocks lie within each other.
    depth: usize,
    has_patterns: bool,
}

impl Cost {
    fn add(&mut self, other: Self, copies: usize) {
        self.points = self.points.saturating_add(other.points.saturating_mul(copies));
        self.bytes = self.bytes.saturating_add(other.bytes.saturating_mul(copies));
        self.shapes = self.shapes.saturating_add(other.shapes.saturating_mul(copies));
        self.depth = self.depth.max(other.depth);
        self.has_patterns |= other.has_patterns;
    }
}

/// Reads each block that is inserted, once.
pub(super) struct Loader<'a, 'b> {
    pub(super) items: &'b mut Items<'a>,
    pub(super) outline: Outline<'a>,
    pub(super) limits: Limits,
    pub(super) include_hidden: bool,
    /// By the number of its name; nothing while it is being read.
    pub(super) blocks: HashMap<usize, Option<Block>>,
}

impl Loader<'_, '_> {
    /// The blocks that `list` needs, if what they expand to is within the limits.
    pub(super) fn load(mut self, list: &[Item]) -> Result<HashMap<usize, Option<Block>>> {
        let (own, inserted) = self.cost(list, 0)?;
        let subject = |mut error: Error| {
            if inserted.has_patterns {
                let outlines = Flag("hatches").with("outlines");
                let raise = message!["raise ", Flag("max-points"), " and ", Flag("max-inflated")];
                error = error.with_help(message![
                    "leave out the lines of patterns with ",
                    outlines,
                    ", or ",
                    raise
                ]);
            }
            if inserted.points > 0 { error.within("expanding the blocks") } else { error }
        };
        self.limits.check_points(own.points.saturating_add(inserted.points)).map_err(subject)?;
        self.limits.check_inflated(inserted.bytes as u64).map_err(subject)?;
        Ok(self.blocks)
    }

    /// The cost of what `items` draw, and that of what they insert.
    fn cost(&mut self, items: &[Item], depth: usize) -> Result<(Cost, Cost)> {
        let (mut own, mut inserted) = (Cost::default(), Cost::default());
        let longest_layer = if depth > 0 { self.items.tables.longest_layer_name } else { 0 };
        for item in items {
            match &item.body {
                Body::Drawn(drawn) => {
                    let curves = drawn.contours.iter().flat_map(Contour::curves);
                    let (count, points) = curves
                        .fold((0, 0), |(count, points), curve| (count + 1, points + curve.points().len()));
                    let names = longest_layer + drawn.name.as_ref().map_or(0, String::len);
                    let bytes = size_of::<Shape>()
                        + names
                        + drawn.contours.len() * size_of::<Contour>()
                        + count * size_of::<Curve>()
                        + points * size_of::<Point>();
                    let has_patterns = drawn.paint == Paint::Pattern;
                    own.add(Cost { points, shapes: 1, bytes, depth: 0, has_patterns }, 1);
                }
                Body::Insert(_)
                    if !self.include_hidden && self.items.tables.is_frozen(&item.appearance, depth) => {}
                Body::Viewport(_) => inserted.add(self.block_cost(MODEL, depth + 1)?, 1),
                Body::Insert(insert) => {
                    let [(columns, _), (rows, _)] = insert.grid;
                    inserted.add(self.block_cost(insert.block, depth + 1)?, columns.saturating_mul(rows));
                }
            }
        }
        Ok((own, inserted))
    }

    fn block_cost(&mut self, number: usize, depth: usize) -> Result<Cost> {
        self.limits.check_nesting(depth)?;
        let cost = match self.blocks.get(&number) {
            Some(Some(block)) => block.cost,
            Some(None) => {
                let name = text::quoted(&self.items.block_names.list[number]);
                return Err(Error::invalid(format!("the block {name} is inserted in itself")));
            }
            None => {
                self.blocks.insert(number, None);
                let mut block = if number == MODEL { self.read_model()? } else { self.read(number)? };
                let (mut cost, inserted) = self.cost(&block.items, depth)?;
                cost.add(inserted, 1);
                // Each copy also takes time for the items that draw nothing.
                let visits = if cost.shapes > 0 { block.items.len() } else { 0 };
                cost.add(
                    Cost { bytes: size_of::<usize>(), depth: inserted.depth + 1, ..Cost::default() },
                    visits,
                );
                cost.add(Cost { bytes: size_of::<Group>(), ..Cost::default() }, cost.shapes);
                block.cost = cost;
                self.blocks.insert(number, Some(block));
                cost
            }
        };
        self.limits.check_nesting(depth - 1 + cost.depth)?;
        Ok(cost)
    }

    #[inline(never)]
    fn read_model(&mut self) -> Result<Block> {
        let mut model = Block::default();
        for section in &mut self.outline.sections {
            self.items.read_list(section, Space::Model, &mut model.items)?;
        }
        self.items.order.sort(&mut model.items);
        Ok(model)
    }

    /// Apart from the recursion, to keep its frames small.
    #[inline(never)]
    fn read(&mut self, number: usize) -> Result<Block> {
        let (name, mut block) = (&self.items.block_names.list[number], Block::default());
        let mut records = self.outline.blocks.remove(&folded(name));
        let name = text::quoted(name);
        let Some(record) = records.as_mut().and_then(Records::next) else {
            self.items
                .warnings
                .add(WarningKind::Invalid, format!("the block {name} is inserted, but not defined"));
            return Ok(block);
        };
        if record.integer_or(70, 0)? & EXTERNAL != 0 {
            self.items.warnings.add(WarningKind::LeftOut, format!("the block {name} is in another file"));
        }
        block.base = record.point(10)?;
        let own_name =
            record.find(2).or(record.find(3)).map(|name| self.items.tables.text.decode(name.bytes()));
        block.name = self.items.tables.shown_name(&own_name.unwrap_or_default()).into();
        records
            .iter_mut()
            .try_for_each(|records| self.items.read_list(records, Space::Block, &mut block.items))?;
        self.items.order.sort(&mut block.items);
        Ok(block)
    }
}
