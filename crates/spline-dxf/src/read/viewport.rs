//! The windows through which a layout shows the model.

use std::collections::{HashMap, HashSet};

use spline_core::{Bounds, Clip, Point, Shape, Transform};
use spline_io::{WarningKind, Warnings};

use super::geometry::Fault;
use super::item::{Body, Item};
use super::record::Record;
use crate::ocs;

const IN_PERSPECTIVE: i32 = 1;
const HAS_OUTLINE: i32 = 0x1_0000;
const IS_OFF: i32 = 0x2_0000;

pub(super) struct Viewport {
    /// From the model to the paper.
    pub(super) transform: Transform,
    pub(super) scale: f64,
    pub(super) window: Clip,
    /// The handles of the layers that are frozen only here.
    pub(super) frozen: HashSet<u64>,
    /// The handle of the entity that the window follows in place of its rectangle.
    outline: Option<u64>,
}

impl Viewport {
    /// Nothing if it is off, or stands for the sheet itself. That one has the number 1, or comes first in a
    /// layout whose viewports are not numbered.
    pub(super) fn read(
        record: Record,
        is_first: bool,
        warnings: &mut Warnings,
    ) -> Result<Option<Self>, Fault> {
        let (number, flags) = (record.integer_or(69, 0)?, record.integer_or(90, 0)?);
        let is_off = flags & IS_OFF != 0 || (number > 0 && record.integer_or(68, 1)? == 0);
        if is_off || number == 1 || (number <= 0 && is_first) {
            return Ok(None);
        }
        let (center, size) =
            (record.point(10)?, Point::xy(record.number_or(40, 0.0)?, record.number_or(41, 0.0)?));
        let scale = size.y / record.number_or(45, 0.0)?;
        // R12 keeps the view in extended data.
        if flags & IN_PERSPECTIVE != 0 || !(scale.is_finite() && scale > 0.0 && size.x > 0.0) {
            let message = "a viewport that is in perspective, or does not state its view, is left out";
            warnings.add(WarningKind::LeftOut, message);
            return Ok(None);
        }
        let facing = ocs::to_world(record.point(16)?).inverse().ok_or("it has no direction")?;
        let transform = Transform::translation(-record.point(17)?)
            .then(&facing)
            .then(&Transform::rotation(Point::Z, record.number_or(51, 0.0)?))
            .then(&Transform::translation(-record.point(12)?))
            .then(&Transform::scaling(scale, scale, 0.0))
            .then(&Transform::translation(center));
        Ok(Some(Self {
            transform,
            scale,
            window: Clip::rectangle(Bounds { min: center - size / 2.0, max: center + size / 2.0 }),
            frozen: record.all(331).chain(record.all(341)).filter_map(|layer| layer.handle()).collect(),
            outline: record.handle(340).filter(|_| flags & HAS_OUTLINE != 0),
        }))
    }
}

/// Gives each viewport of a layout that follows an outline the shape of that entity.
pub(super) fn shape_windows(layout: &mut [Item], warnings: &mut Warnings) {
    let mut places: HashMap<u64, usize> = layout.iter().map(|item| item.handle).zip(0..).collect();
    for place in 0..layout.len() {
        let Body::Viewport(viewport) = &layout[place].body else { continue };
        let Some(handle) = viewport.outline else { continue };
        let window = match places.remove(&handle).map(|place| &layout[place].body) {
            Some(Body::Drawn(drawn)) if !drawn.contours.is_empty() => {
                Clip::new(&[Shape::new(drawn.contours.clone())])
            }
            _ => {
                let message = "a viewport whose outline is hidden or missing is read as a rectangle";
                warnings.add(WarningKind::NotApplied, message);
                continue;
            }
        };
        if let Body::Viewport(viewport) = &mut layout[place].body {
            viewport.window = window;
        }
    }
}
