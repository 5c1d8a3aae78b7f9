//! Drawing blocks where they are placed.

use std::sync::Arc;
use std::{iter, mem};

use spline_core::{Contour, Document, Group, Shape, Transform, Unit};
use spline_io::{Flag, Reading, Result, WarningKind, Warnings, message};

use super::{Appearance, Content, Fault, Item, Layer};
use crate::ReadOptions;

/// Names of up to this many bytes count for nothing against the limits.
const LONGEST_NAME: usize = 512;

/// A part, a subfigure or a block.
#[derive(Debug, Default)]
pub struct Block {
    /// The name of the group that it makes, if it makes one.
    pub name: Option<Arc<str>>,
    /// What an error calls it.
    pub subject: String,
    /// What it holds.
    pub items: Vec<Item>,
}

/// All that a file holds.
#[derive(Debug)]
pub struct Scene {
    /// The blocks, which instances refer to by number. The first is the model itself.
    pub blocks: Vec<Block>,
    /// The length of one unit of the file's numbers, in millimetres, if it says.
    pub millimeters: Option<f64>,
    /// What the reader has found to say already.
    pub warnings: Warnings,
}

impl Default for Scene {
    fn default() -> Self {
        Self { blocks: vec![Block::default()], millimeters: None, warnings: Warnings::default() }
    }
}

impl Scene {
    /// Draws the model, and in it each block wherever it is placed.
    pub fn draw(mut self, options: &ReadOptions) -> Result<Reading> {
        let mut census =
            Census { blocks: &self.blocks, options, sizes: vec![Size::Unknown; self.blocks.len()] };
        options.limits.check_points(census.size(0, 0)?.points)?;
        // Parts that only contain each other are placed nowhere, and must not vanish in silence.
        (1..self.blocks.len()).try_for_each(|block| census.size(block, 0).map(drop))?;

        let mut placements = vec![0; self.blocks.len()];
        for item in self.blocks.iter().flat_map(|block| &block.items) {
            if let Content::Instance(block, _) = item.content {
                placements[block] += 1;
            }
        }
        let (unit, scale) = self.unit(options);
        let shapes = Vec::with_capacity(self.blocks[0].items.len());
        let mut drawing =
            Drawing { scene: self, options, placements, groups: Vec::new(), instances: 0, shapes };
        drawing.block(0, &Transform::scaling(scale, scale, scale), &Appearance::default(), true)?;
        Ok(Reading::new(Document::new(drawing.shapes, Some(unit)), drawing.scene.warnings))
    }

    /// The unit of the document, and the factor for the numbers. A unit with no name becomes millimetres.
    fn unit(&mut self, options: &ReadOptions) -> (Unit, f64) {
        match (options.unit, self.millimeters) {
            (Some(unit), _) => (unit, 1.0),
            (None, Some(size)) => {
                let is_it = |unit: &&Unit| (unit.in_units_of(Unit::Millimeter) / size - 1.0).abs() < 1e-9;
                Unit::ALL.iter().find(is_it).map_or((Unit::Millimeter, size), |&unit| (unit, 1.0))
            }
            (None, None) => {
                let message =
                    message!["the file states no unit, and was read in mm; give another with ", Flag("unit")];
                self.warnings.add(WarningKind::Assumed, message);
                (Unit::Millimeter, 1.0)
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Size {
    Unknown,
    BeingCounted,
    Known(Extent),
}

#[derive(Clone, Copy)]
struct Extent {
    points: usize,
    depth: usize,
}

/// Works out what each block expands to, without expanding it.
struct Census<'a> {
    blocks: &'a [Block],
    options: &'a ReadOptions,
    sizes: Vec<Size>,
}

impl Census<'_> {
    fn size(&mut self, block: usize, level: usize) -> Result<Extent> {
        match self.sizes[block] {
            Size::Known(extent) => return Ok(extent),
            Size::BeingCounted => return Err(Fault::cycle(&self.blocks[block].subject).into()),
            Size::Unknown => self.sizes[block] = Size::BeingCounted,
        }
        self.options.limits.check_nesting(level)?;
        let mut extent = Extent { points: 0, depth: 0 };
        for item in &self.blocks[block].items {
            let points = match &item.content {
                _ if item.appearance.is_hidden && !self.options.include_hidden => 0,
                Content::Contours(contours) => {
                    contours.iter().flat_map(Contour::curves).map(|curve| curve.points().len()).sum()
                }
                Content::Instance(inner, _) => {
                    let inner = self.size(*inner, level + 1)?;
                    extent.depth = extent.depth.max(inner.depth + 1);
                    inner.points
                }
                Content::LeftOut(..) | Content::Faulty(_) => 0,
            };
            // Even an item that draws nothing takes time, and each shape has its own copy of a huge name.
            let cost = points.max(1).saturating_mul(1 + item.appearance.text_length() / LONGEST_NAME);
            extent.points = extent.points.saturating_add(cost);
        }
        self.options.limits.check_nesting(extent.depth)?;
        self.sizes[block] = Size::Known(extent);
        Ok(extent)
    }
}

struct Drawing<'a> {
    scene: Scene,
    options: &'a ReadOptions,
    /// How many instances refer to each block.
    placements: Vec<usize>,
    /// Those around the block that is being drawn.
    groups: Vec<Group>,
    instances: usize,
    shapes: Vec<Shape>,
}

impl Drawing<'_> {
    /// A block that `is_drawn_once` gives its curves away, so that they are not held twice.
    fn block(
        &mut self,
        block: usize,
        transform: &Transform,
        outer: &Appearance,
        is_drawn_once: bool,
    ) -> Result<()> {
        let (mut items, level) = (mem::take(&mut self.scene.blocks[block].items), self.groups.len());
        if let Some(name) = &self.scene.blocks[block].name {
            self.groups.push(Group::new(Arc::clone(name)).with_instance(self.instances));
            self.instances += 1;
        }
        for item in &mut items {
            let (appearance, warnings) = (item.appearance.within(outer), &mut self.scene.warnings);
            match &mut item.content {
                _ if appearance.is_hidden && !self.options.include_hidden => warnings.add(
                    WarningKind::LeftOut,
                    message!["hidden objects were left out; ", Flag("include-hidden"), " reads them"],
                ),
                Content::Contours(contours) => {
                    let contours = if is_drawn_once { mem::take(contours) } else { contours.clone() };
                    match Content::placed(contours, transform) {
                        Ok(Content::Contours(contours)) => self.shape(contours, &appearance),
                        _ => warnings
                            .add(WarningKind::Invalid, "a curve that is placed beyond ±1e50 was skipped"),
                    }
                }
                Content::Instance(inner, placement) => {
                    let is_drawn_once = is_drawn_once && self.placements[*inner] == 1;
                    self.block(*inner, &placement.then(transform), &appearance, is_drawn_once)?;
                }
                Content::LeftOut(omission, count) => {
                    warnings.add_count(WarningKind::LeftOut, omission.message(), *count);
                }
                Content::Faulty(message) => warnings.add(WarningKind::Invalid, message.as_str()),
            }
        }
        self.groups.truncate(level);
        if !is_drawn_once {
            self.scene.blocks[block].items = items;
        }
        Ok(())
    }

    fn shape(&mut self, contours: Vec<Contour>, appearance: &Appearance) {
        if contours.is_empty() {
            return;
        }
        if appearance.is_dashed {
            self.scene.warnings.add(WarningKind::NotApplied, "dashed lines were read as solid");
        }
        let mut shape = Shape::new(contours);
        shape.name = appearance.name.as_deref().map(str::to_owned);
        shape.layer = appearance.layer.as_ref().map(|layer| layer.name.to_string());
        shape.style.stroke = appearance.color;
        let sublayer = appearance.layer.as_deref().filter(|layer| layer.parent.is_some());
        let layers = iter::successors(sublayer, |layer: &&Layer| layer.parent.as_deref());
        shape.groups = layers.map(|layer| Group::layer(Arc::clone(&layer.name))).collect();
        shape.groups.reverse();
        shape.groups.extend_from_slice(&self.groups);
        self.shapes.push(shape);
    }
}
