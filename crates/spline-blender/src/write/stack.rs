//! Fills in one plane render as black patches, so each is lifted a little above those that it covers.

mod outline;

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::HashSet;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{RTree, RTreeObject};
use spline_core::{Bounds, Shape, Transform};

use super::placement::{Facing, facing};
use outline::{Outline, Work};

/// One step up, as a share of the drawing's diagonal. A renderer cannot tell apart two faces that are closer
/// than the least, and the most is what a viewport needs.
const STEPS: [f64; 2] = [6e-6, 5e-4];
/// The height of the whole stack, as such a share, unless its steps would be too small.
const HEIGHT: f64 = 0.009;
/// Files round their numbers, so what is closer than this share is meant to coincide.
const SLACK: f64 = 1e-6;

/// How far each shape is lifted.
pub(super) struct Stack {
    /// For each shape, its number of steps. Fills of one level do not overlap.
    pub(super) levels: Vec<usize>,
    /// In the document's unit.
    pub(super) step: f64,
}

/// A shape that is parallel to two of the axes.
struct Sheet<'a> {
    shape: &'a Shape,
    facing: Facing,
    /// Its box, grown by the slack.
    reach: Rectangle<[f64; 3]>,
    slack: f64,
    outline: OnceCell<Outline>,
}

/// The flat shapes of a drawing, and where its fills are.
pub(super) struct Sheets<'a> {
    /// Boxed, since a drawing with no fills has none, however many shapes it has.
    sheets: Vec<Option<Box<Sheet<'a>>>>,
    fills: RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>,
    diagonal: f64,
}

impl<'a> Sheets<'a> {
    pub(super) fn new(shapes: &'a [Shape], bounds: &[Bounds], whole: Bounds) -> Self {
        let (diagonal, has_fills) = (whole.diagonal(), shapes.iter().any(is_filled));
        let sheet = |(shape, &own)| {
            has_fills.then(|| Sheet::new(shape, own, SLACK * diagonal)).flatten().map(Box::new)
        };
        let sheets: Vec<_> = shapes.iter().zip(bounds).map(sheet).collect();
        let fills = sheets.iter().enumerate().filter_map(|(i, sheet)| {
            sheet
                .as_ref()
                .filter(|sheet| is_filled(sheet.shape))
                .map(|sheet| GeomWithData::new(sheet.reach, i))
        });
        Self { fills: RTree::bulk_load(fills.collect()), sheets, diagonal }
    }

    /// A fill is one level above the highest that it covers. A stroke lies on that one, so that it stays in sight.
    pub(super) fn stack(&self) -> Stack {
        let (mut levels, mut work, mut top) = (vec![0; self.sheets.len()], Work::new(self.sheets.len()), 0);
        for (i, sheet) in self.each() {
            let rise = usize::from(is_filled(sheet.shape));
            levels[i] = if work.is_spent() || top + rise == 0 {
                top + rise
            } else {
                let mut below = self.fills_before(i, sheet, &mut work);
                below.retain(|&(fill, _)| levels[fill] + rise > 0);
                below.sort_unstable_by_key(|&(fill, _)| Reverse(levels[fill]));
                let covered = below.into_iter().find(|(_, fill)| sheet.covers(fill, &mut work));
                covered.map_or(0, |(fill, _)| levels[fill] + rise)
            };
            top = top.max(levels[i]);
        }
        Stack { levels, step: (HEIGHT / top as f64).clamp(STEPS[0], STEPS[1]) * self.diagonal }
    }

    /// Blender fills outlines that touch wrongly if they are in one object. This gives each shape the lowest
    /// number that no fill of its level, layer and colour which touches it has.
    pub(super) fn batches(&self, stack: &Stack) -> Vec<usize> {
        let (mut batches, mut work) = (vec![0; self.sheets.len()], Work::new(self.sheets.len()));
        let kind = |i: usize, shape: &'a Shape| (stack.levels[i], &shape.layer, shape.style.fill);
        for (i, sheet) in self.each().filter(|(_, sheet)| is_filled(sheet.shape)) {
            let mut taken = HashSet::new();
            let near = if work.is_spent() { Vec::new() } else { self.fills_before(i, sheet, &mut work) };
            for (other, fill) in near {
                let matters =
                    kind(other, fill.shape) == kind(i, sheet.shape) && !taken.contains(&batches[other]);
                if matters && sheet.outline().touches(fill.outline(), &mut work) {
                    taken.insert(batches[other]);
                }
            }
            batches[i] =
                (0..i).find(|batch| !taken.contains(batch)).filter(|_| !work.is_spent()).unwrap_or(i);
        }
        batches
    }

    fn each(&self) -> impl Iterator<Item = (usize, &Sheet<'a>)> {
        self.sheets.iter().enumerate().filter_map(|(i, sheet)| Some((i, sheet.as_deref()?)))
    }

    /// The fills in the plane of `sheet` that are painted before its `place`, and whose boxes reach it.
    fn fills_before(&self, place: usize, sheet: &Sheet, work: &mut Work) -> Vec<(usize, &Sheet<'a>)> {
        let near =
            self.fills.locate_in_envelope_intersecting(sheet.reach.envelope()).inspect(|_| work.spend(1));
        let fills = near.filter_map(|fill| Some((fill.data, self.sheets[fill.data].as_deref()?)));
        fills.filter(|&(i, fill)| i < place && fill.facing == sheet.facing).collect()
    }
}

impl Stack {
    /// The highest lift.
    pub(super) fn height(&self) -> f64 {
        self.levels.iter().max().map_or(0.0, |&top| top as f64 * self.step)
    }
}

/// Blender fills only loops.
fn is_filled(shape: &Shape) -> bool {
    shape.style.fill.is_some() && shape.contours.iter().any(|contour| contour.ends_meet())
}

impl<'a> Sheet<'a> {
    /// An object is lifted along its own Z, and only that of a fill is ever turned.
    fn new(shape: &'a Shape, bounds: Bounds, slack: f64) -> Option<Self> {
        let can_rise = |facing: &Facing| shape.style.fill.is_some() || *facing == Transform::IDENTITY.axes;
        let facing = facing(bounds).filter(|facing| can_rise(facing) && !shape.contours.is_empty())?;
        let [min, max] = [bounds.min, bounds.max].map(|corner| corner.to_array());
        let reach = Rectangle::from_corners(min.map(|value| value - slack), max.map(|value| value + slack));
        Some(Self { shape, facing, reach, slack, outline: OnceCell::new() })
    }

    fn outline(&self) -> &Outline {
        self.outline.get_or_init(|| {
            let is_filled = is_filled(self.shape);
            let drawn = self.shape.contours.iter().filter(|own| own.ends_meet() || !is_filled);
            Outline::new(drawn, self.facing, self.slack)
        })
    }

    fn covers(&self, fill: &Self, work: &mut Work) -> bool {
        match is_filled(self.shape) {
            true => self.outline().overlaps(fill.outline(), work),
            false => self.outline().runs_over(fill.outline(), work),
        }
    }
}
