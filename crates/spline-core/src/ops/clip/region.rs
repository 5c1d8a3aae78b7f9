//! Filled outlines, and which points they hold.

use smallvec::SmallVec;

use super::boxes::{Boxes, grown, meet};
use super::{Work, contact, turn};
use crate::{Bounds, Contour, FillRule, Point, Result, Span};

/// A stretch of a contour, seen from above, that runs within about 45° of its chord. So it cannot cross itself.
#[derive(Clone, Debug)]
pub(super) struct Part {
    /// Its domain is its places on the contour.
    pub(super) span: Span,
    pub(super) hull: Bounds,
    pub(super) contour: usize,
}

impl Part {
    /// Adds the parts of `contour`, which has this `index`.
    pub(super) fn split(contour: &Contour, index: usize, parts: &mut Vec<Self>) {
        let mut spans: Vec<Span> = contour.counted_spans().collect();
        let mut next = contour.is_closed().then(|| contour.start());
        for span in spans.iter_mut().rev() {
            // A ray must not slip through a joint that rounding has left open.
            let last = span.degree();
            span.controls[last].point = next.unwrap_or(span.end());
            next = Some(span.start());
            span.controls.iter_mut().for_each(|control| control.point.z = 0.0);
        }
        spans.into_iter().for_each(|span| Self::halve(span, index, 12, parts));
    }

    fn halve(span: Span, contour: usize, depth: u32, parts: &mut Vec<Self>) {
        let (chord, hull) = (span.end() - span.start(), span.hull());
        let mut legs = span.controls.windows(2).map(|pair| pair[1].point - pair[0].point);
        let follows_chord =
            chord != Point::ZERO && legs.all(|leg| 1.1 * leg.dot(chord) >= turn(leg, chord).abs());
        if depth == 0 || follows_chord || hull.diagonal() <= hull.slack() {
            return parts.push(Self { span, hull, contour });
        }
        let (before, after) = span.split_at(0.5);
        Self::halve(before, contour, depth - 1, parts);
        Self::halve(after, contour, depth - 1, parts);
    }

    /// The place on the contour of the parameter `t`.
    pub(super) fn place(&self, t: f64) -> f64 {
        let [from, to] = self.span.domain;
        from + (to - from) * t
    }
}

/// The union of some filled shapes.
#[derive(Clone, Debug)]
pub(super) struct Region {
    /// All closed.
    pub(super) contours: Vec<Contour>,
    /// The shape that each contour belongs to, and its rule.
    owners: Vec<(usize, FillRule)>,
    /// In the order of the contours.
    pub(super) parts: Vec<Part>,
    pub(super) boxes: Boxes,
}

impl Region {
    pub(super) fn new<'a>(shapes: impl IntoIterator<Item = (&'a [Contour], FillRule)>) -> Self {
        let (mut contours, mut owners, mut parts) = (Vec::new(), Vec::new(), Vec::new());
        for (shape, (outlines, rule)) in shapes.into_iter().enumerate() {
            for contour in outlines.iter().cloned().map(Contour::closed) {
                Part::split(&contour, contours.len(), &mut parts);
                contours.push(contour);
                owners.push((shape, rule));
            }
        }
        let boxes = Boxes::new(parts.iter().map(|part| part.hull));
        Self { contours, owners, parts, boxes }
    }

    pub(super) fn bounds(&self) -> Option<Bounds> {
        self.boxes.bounds()
    }

    /// Whether `point` is inside, by the winding number of each shape.
    pub(super) fn contains(&self, point: Point, work: &mut Work) -> Result<bool> {
        let ray = Bounds { min: point, max: Point { x: f64::MAX, ..point } };
        let mut crossings = SmallVec::<[((usize, FillRule), i32); 8]>::new();
        for part in self.boxes.near(ray).map(|index| &self.parts[index]) {
            crossings.push((self.owners[part.contour], winding(&part.span, point, 60, work)?));
        }
        crossings.sort_unstable_by_key(|&((shape, _), _)| shape);
        Ok(crossings.chunk_by(|a, b| a.0 == b.0).any(|of_shape| {
            let winding: i32 = of_shape.iter().map(|crossing| crossing.1).sum();
            if of_shape[0].0.1 == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 }
        }))
    }

    /// Whether an outline passes within about `reach` of `point`.
    pub(super) fn is_near_edge(&self, point: Point, reach: f64, work: &mut Work) -> Result<bool> {
        for index in self.boxes.near(grown(Bounds::at(point), reach)) {
            work.spend(4)?;
            if contact::foot(&self.parts[index].span, point, reach).is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether all of `area` is inside or all is outside; nothing if an outline may enter it.
    pub(super) fn is_all(&self, area: Bounds) -> Option<bool> {
        if self.boxes.near(area).any(|index| may_enter(&self.parts[index].span, area, 5)) {
            return None;
        }
        self.contains(area.center(), &mut Work::for_size(self.parts.len())).ok()
    }
}

/// How often `span` crosses the ray from `point` towards +X upwards, less how often downwards.
fn winding(span: &Span, point: Point, depth: u32, work: &mut Work) -> Result<i32> {
    work.spend(1)?;
    let (hull, start, end) = (span.hull(), span.start(), span.end());
    let rise = i32::from(end.y > point.y) - i32::from(start.y > point.y);
    if hull.min.y > point.y || hull.max.y <= point.y || hull.max.x < point.x {
        Ok(0)
    } else if hull.min.x > point.x {
        Ok(rise)
    } else if span.degree() == 1 || depth == 0 {
        Ok(if turn(end - start, point - start) * f64::from(rise) > 0.0 { rise } else { 0 })
    } else {
        let (before, after) = span.split_at(0.5);
        Ok(winding(&before, point, depth - 1, work)? + winding(&after, point, depth - 1, work)?)
    }
}

fn may_enter(span: &Span, area: Bounds, depth: u32) -> bool {
    meet(span.hull(), area)
        && (depth == 0 || {
            let (before, after) = span.split_at(0.5);
            may_enter(&before, area, depth - 1) || may_enter(&after, area, depth - 1)
        })
}
