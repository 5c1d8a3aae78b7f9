//! An order for a cutting machine: what lies inside an outline before that outline, and then short travel.

mod containment;
mod start;
mod tour;

use std::collections::HashSet;

use crate::{Contour, Document, Point, Result, Shape};
use tour::Stop;

/// How many places on a loop the tour may choose between. The start itself is chosen afterwards, among all joints.
const ENTRANCES: usize = 8;

impl Document {
    /// How far a tool moves between the contours, from the end of each to the start of the next.
    pub fn travel(&self) -> f64 {
        self.contours()
            .zip(self.contours().skip(1))
            .fold(0.0, |sum, (from, to)| sum + from.end().distance(to.start()))
    }

    /// The same curves in an order to cut them in, as seen from above: whatever lies inside a closed outline
    /// comes before it, so that nothing is cut on a part that is already loose. Beyond that, the order, the
    /// direction of open contours and the start of closed ones keep the [travel](Document::travel) short.
    ///
    /// A contour with dashes, times or tracks keeps its start and direction. A shape is split where others come
    /// between its contours. If one must come between a filled outline and its hole, the shape loses its fill.
    ///
    /// ```
    /// use spline_core::{Arc, Document, Point};
    ///
    /// let [plate, hole] = [10.0, 2.0].map(|radius| Arc::circle(Point::ZERO, radius).unwrap().into());
    /// let ordered = Document::new(vec![plate, hole], None).in_cut_order()?;
    /// assert!(ordered.shapes[0].bounds().unwrap().size().x < 5.0);
    /// # Ok::<(), spline_core::Error>(())
    /// ```
    pub fn in_cut_order(mut self) -> Result<Self> {
        let Some(bounds) = self.bounds() else { return Ok(self) };
        let mut owners = std::mem::take(&mut self.shapes);
        let mut cuts = Vec::new();
        for (owner, shape) in owners.iter_mut().enumerate() {
            let contours = std::mem::take(&mut shape.contours);
            cuts.extend(contours.into_iter().map(|contour| Cut::new(contour, owner, shape)));
        }
        let mut parents = containment::parents(&cuts.iter().map(|cut| &cut.contour).collect::<Vec<_>>())?;
        keep_holes_with_outlines(&mut cuts, &mut parents, &mut owners);

        let order = route(&cuts, &parents, bounds.min);
        let mut cuts: Vec<Option<Cut>> = cuts.into_iter().map(Some).collect();
        let (mut here, mut last_owner) = (bounds.min, None);
        for (place, visit) in order.iter().enumerate() {
            let Some(Cut { contour, owner, is_fixed, .. }) = cuts[visit.stop].take() else { continue };
            let contour = match (is_fixed, contour.is_closed()) {
                (false, true) => start::between(contour, here, order.get(place + 1).map(|next| next.entry))?,
                (false, false) if visit.is_reversed => contour.reversed(),
                _ => contour,
            };
            here = contour.end();
            match self.shapes.last_mut().filter(|_| last_owner == Some(owner)) {
                Some(shape) => shape.contours.push(contour),
                None => self.shapes.push(owners[owner].with_contours(vec![contour])),
            }
            last_owner = Some(owner);
        }
        Ok(self)
    }
}

struct Cut {
    contour: Contour,
    /// The place of its shape.
    owner: usize,
    /// Whether another start or direction would change more than the travel.
    is_fixed: bool,
    /// Whether it is a hole in a filled outline, which it must stay next to.
    is_hole: bool,
}

impl Cut {
    fn new(contour: Contour, owner: usize, shape: &Shape) -> Self {
        let is_timed = contour.curves().iter().any(|curve| curve.times().is_some());
        // Direction decides what the nonzero rule fills.
        let winds = shape.style.fill.is_some() && !contour.is_closed();
        let is_fixed = shape.dashes.is_some() || is_timed || !contour.tracks().is_empty() || winds;
        Self { contour, owner, is_fixed, is_hole: false }
    }

    fn stop(&self) -> Stop {
        match (self.contour.is_closed(), self.is_fixed) {
            (false, true) => Stop::OneWay([self.contour.start(), self.contour.end()]),
            (false, false) => Stop::TwoWay([self.contour.start(), self.contour.end()]),
            (true, true) => Stop::Loop(vec![self.contour.start()]),
            (true, false) => {
                let joints: Vec<Point> = self.contour.spans().map(|span| span.start()).collect();
                Stop::Loop(joints.iter().copied().step_by(joints.len().div_ceil(ENTRANCES)).collect())
            }
        }
    }
}

/// Marks the holes of filled shapes, and hands what lies in each to its outline, so that nothing comes between the two.
fn keep_holes_with_outlines(cuts: &mut [Cut], parents: &mut [Option<usize>], owners: &mut [Shape]) {
    enum Step {
        Enter(usize),
        Leave(usize),
    }
    let children = children(parents);
    // For each shape, its own contours around the one in hand.
    let mut around: Vec<Vec<usize>> = vec![Vec::new(); owners.len()];
    let mut parted = HashSet::new();
    let mut steps: Vec<Step> = children[cuts.len()].iter().copied().map(Step::Enter).collect();
    while let Some(step) = steps.pop() {
        match step {
            Step::Leave(owner) => _ = around[owner].pop(),
            Step::Enter(own) => {
                let owner = cuts[own].owner;
                if owners[owner].style.fill.is_some() && around[owner].len() % 2 == 1 {
                    cuts[own].is_hole = parents[own] == around[owner].last().copied();
                    parted.extend((!cuts[own].is_hole).then_some(owner));
                }
                around[owner].push(own);
                steps.push(Step::Leave(owner));
                steps.extend(children[own].iter().copied().map(Step::Enter));
            }
        }
    }
    for own in 0..cuts.len() {
        if let Some(hole) = parents[own].filter(|&parent| cuts[parent].is_hole) {
            parents[own] = parents[hole];
        }
    }
    parted.into_iter().for_each(|owner| owners[owner].style.remove_fill());
}

/// What lies directly inside each contour, and last, what lies inside none.
fn children(parents: &[Option<usize>]) -> Vec<Vec<usize>> {
    let mut children = vec![Vec::new(); parents.len() + 1];
    parents
        .iter()
        .enumerate()
        .for_each(|(child, parent)| children[parent.unwrap_or(parents.len())].push(child));
    children
}

/// Finishes each part before it goes on to the next.
fn route(cuts: &[Cut], parents: &[Option<usize>], mut here: Point) -> Vec<tour::Visit> {
    enum Step {
        /// Plan a tour of the holes of this outline, or of all else inside it.
        Plan {
            outline: usize,
            holes: bool,
        },
        Enter(tour::Visit),
        Cut(tour::Visit),
    }
    let children = children(parents);
    let (mut order, mut steps) =
        (Vec::with_capacity(cuts.len()), vec![Step::Plan { outline: cuts.len(), holes: false }]);
    while let Some(step) = steps.pop() {
        match step {
            Step::Plan { outline, holes } => {
                let inside: Vec<usize> =
                    children[outline].iter().copied().filter(|&child| cuts[child].is_hole == holes).collect();
                let stops: Vec<Stop> = inside.iter().map(|&child| cuts[child].stop()).collect();
                let visits = tour::plan(&stops, here).into_iter().rev();
                steps.extend(
                    visits.map(|visit| Step::Enter(tour::Visit { stop: inside[visit.stop], ..visit })),
                );
            }
            Step::Enter(visit) => {
                steps.push(Step::Cut(visit));
                steps.extend([true, false].map(|holes| Step::Plan { outline: visit.stop, holes }));
            }
            Step::Cut(visit) => {
                here = visit.exit;
                order.push(visit);
            }
        }
    }
    order
}
