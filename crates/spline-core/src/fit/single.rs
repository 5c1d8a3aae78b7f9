//! Any path as one centripetal Catmull-Rom spline through few points.
//!
//! The points are stations on the path. A span that cannot be proved gets one more, which changes its
//! neighbours too; when all are proved, each station that is not needed is taken out again.

use std::collections::VecDeque;

use super::lines::Chord;
use super::proof::prove;
use super::run::Run;
use super::search::Piece;
use crate::curve::centripetal_span;
use crate::tolerance::Budget;
use crate::{Approximation, CatmullRom, CatmullRomOptions, Contour, Error, Point, Result, Span, Tolerance};

/// A joint that turns the unit direction by more than this is worth a station of its own.
const SHARP: f64 = 0.1;
/// The spline rounds a right angle by 0.074 of the distance to the stations beside it, so those stand this
/// many tolerances away.
const GUARD: f64 = 8.0;

pub(crate) fn single_catmull_rom(
    contour: &Contour,
    tolerance: Tolerance,
) -> Result<Approximation<CatmullRom>> {
    let (budget, spans) = (tolerance.budget(contour.bounds())?, Run::collect(contour.spans()));
    // A spline gains one order on chords.
    let expected: f64 =
        Run(&spans).chords_needed(budget.distance).map(|chords| chords.powf(2.0 / 3.0) / 2.0).sum();
    budget.allow(expected as usize)?;
    let mut track = Track::new(&spans, contour.is_closed(), budget);
    if contour.bounds().diagonal() <= budget.distance / 4.0 {
        // A spline needs two distinct points, even to stand for a dot.
        let points = [contour.start(), contour.start() + Point::X * (budget.distance / 2.0)];
        return Ok(Approximation { value: CatmullRom::centripetal(points)?, bound: budget.distance });
    }
    track.refine()?;
    for _ in 0..3 {
        track.thin();
    }
    let options = CatmullRomOptions { closed: contour.is_closed(), ..CatmullRomOptions::default() };
    let bound = track.order().filter_map(|i| track.stations[i].bound).fold(0.0, f64::max) + budget.rounding;
    Ok(Approximation {
        value: CatmullRom::new(track.order().map(|i| track.stations[i].point), options)?,
        bound,
    })
}

#[derive(Clone, Copy)]
struct Station {
    parameter: f64,
    point: Point,
    before: Option<usize>,
    after: Option<usize>,
    /// The bound of the span that starts here, once it is proved.
    bound: Option<f64>,
}

/// The stations as a linked list that starts at the first, and in a loop returns to it.
struct Track<'a> {
    run: Run<'a>,
    /// The parameters of the sharp joints, rising.
    corners: Vec<f64>,
    stations: Vec<Station>,
    budget: Budget,
}

impl<'a> Track<'a> {
    fn new(spans: &'a [Span], closed: bool, budget: Budget) -> Self {
        let (run, count) = (Run(spans), spans.len());
        let is_sharp = |&joint: &usize| {
            spans[(joint + count - 1) % count].arriving().distance(spans[joint % count].leaving()) > SHARP
        };
        let joints = if closed { 0..count + 1 } else { 1..count };
        let corners = joints.filter(is_sharp).map(|joint| joint as f64).collect();
        let station = |parameter, before, after| Station {
            parameter,
            point: run.point_at(parameter),
            before,
            after,
            bound: None,
        };
        let stations = match closed {
            true => vec![station(0.0, Some(0), Some(0))],
            false => vec![station(0.0, None, Some(1)), station(run.end(), Some(0), None)],
        };
        Self { run, corners, stations, budget }
    }

    fn order(&self) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(0), |&i| self.stations[i].after.filter(|&next| next != 0))
    }

    /// The parameters of the stretch of path from station `i` to station `next`.
    fn stretch(&self, i: usize, next: usize) -> (f64, f64) {
        (self.stations[i].parameter, if next == 0 { self.run.end() } else { self.stations[next].parameter })
    }

    /// The bound of the span that starts at station `i`, if it is within the tolerance.
    fn prove(&self, i: usize) -> Option<f64> {
        let here = self.stations[i];
        let Some(next) = here.after else { return Some(0.0) };
        let point = |station: Option<usize>| station.map(|station| self.stations[station].point);
        let cubic = centripetal_span(
            point(here.before),
            here.point,
            self.stations[next].point,
            point(self.stations[next].after),
        )?;
        let (from, to) = self.stretch(i, next);
        let (candidate, limit) = (Span::cubic(cubic, [from, to]), self.budget.distance);
        // Beside a guard a straight span all but stops, which no cubic map follows. But what is near one
        // chord is near each other.
        let chord = Chord(cubic.0[0], cubic.0[3]);
        let by_chord = chord.prove(Run(std::slice::from_ref(&candidate)), 0.0, 1.0, limit);
        let by_chord = by_chord.and_then(|own| Some(own + chord.prove(self.run, from, to, limit - own)?));
        by_chord.or_else(|| prove(self.run.between(from, to), &candidate, limit))
    }

    fn link(&mut self, before: usize, after: usize) {
        self.stations[before].after = Some(after);
        self.stations[after].before = Some(before);
    }

    fn refine(&mut self) -> Result<()> {
        let mut waiting = VecDeque::from([0]);
        while let Some(i) = waiting.pop_front() {
            self.stations[i].bound = self.stations[i].bound.or_else(|| self.prove(i));
            let Station { bound: None, after: Some(next), before, .. } = self.stations[i] else { continue };
            let (from, to) = self.stretch(i, next);
            let parameter = self.place_between(from, to);
            if parameter <= from || parameter >= to {
                return Err(Error::Unprovable { tolerance: self.budget.distance + self.budget.rounding });
            }
            let new = self.stations.len();
            self.budget.allow(new + 1)?;
            self.stations.push(Station {
                parameter,
                point: self.run.point_at(parameter),
                ..self.stations[i]
            });
            self.link(i, new);
            self.link(new, next);
            // A span that is not proved yet is waiting already.
            let neighbours = before.into_iter().chain([next]);
            waiting.extend(neighbours.filter(|&neighbour| self.stations[neighbour].bound.take().is_some()));
            waiting.extend([i, new]);
        }
        Ok(())
    }

    /// Where a stretch needs a station: at a corner, then just beside one, and otherwise halfway.
    fn place_between(&self, from: f64, to: f64) -> f64 {
        let (first, last) =
            (self.corners.partition_point(|&at| at <= from), self.corners.partition_point(|&at| at < to));
        if first < last {
            return self.corners[first.midpoint(last)];
        }
        let guard = GUARD * self.budget.distance;
        if self.run.point_at(from).distance(self.run.point_at(to)) > 3.0 * guard {
            if self.corners[..first].last() == Some(&from) {
                return self.at_distance(from, to, guard);
            } else if self.corners.get(last) == Some(&to) {
                return self.at_distance(to, from, guard);
            }
        }
        self.run.halfway(from, to, 12)
    }

    /// A parameter, between `corner` and `far`, whose point is about `distance` from the corner.
    fn at_distance(&self, corner: f64, mut far: f64, distance: f64) -> f64 {
        let (origin, mut near) = (self.run.point_at(corner), corner);
        for _ in 0..64 {
            let middle = near.midpoint(far);
            match self.run.point_at(middle).distance(origin) / distance {
                share if share < 0.9 => near = middle,
                share if share > 1.0 => far = middle,
                _ => return middle,
            }
        }
        far
    }

    /// Takes out the stations that their three spans can do without; no two neighbours in one pass, which
    /// keeps the pass linear.
    fn thin(&mut self) {
        let mut spare_next = false;
        for i in self.order().skip(1).collect::<Vec<_>>() {
            let Station { before: Some(before), after: Some(after), .. } = self.stations[i] else { continue };
            if std::mem::take(&mut spare_next) || before == after {
                continue;
            }
            self.link(before, after);
            let changed = [before, after].into_iter().chain(self.stations[before].before);
            match changed.map(|span| Some((span, self.prove(span)?))).collect::<Option<Vec<_>>>() {
                Some(bounds) => {
                    bounds.into_iter().for_each(|(span, bound)| self.stations[span].bound = Some(bound));
                    spare_next = true;
                }
                None => {
                    self.link(before, i);
                    self.link(i, after);
                }
            }
        }
    }
}
