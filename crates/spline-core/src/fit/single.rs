//! Any path as one centripetal Catmull-Rom spline through few points.
//!
//! The points are stations on the path. A span that cannot be proved gets one more, which changes its neighbours
//! too; when all are proved, each station that is not needed is taken out again. Both steps go in rounds whose
//! parts do not depend on each other, so a long path uses all cores, and gives the same result on any number.

mod route;

use rayon::prelude::*;

use crate::curve::centripetal_span;
use crate::fit::Budget;
use crate::{
    Approximation, CatmullRom, CatmullRomOptions, Contour, Cubic, Curve, Error, Point, Result, Tolerance,
};
use route::Route;

/// A path that is not made of cubics is first fitted with them, within this share of the tolerance.
const FOR_CUBICS: f64 = 1.0 / 16.0;
/// Below this many items, a second thread costs more than it saves.
const PARALLEL: usize = 1024;
/// Whether a station can go depends on three to either side, so those that are this far apart can go together.
const STRIDE: usize = 4;

pub(crate) fn single_catmull_rom(
    contour: &Contour,
    tolerance: Tolerance,
) -> Result<Approximation<CatmullRom>> {
    let (bounds, closed) = (contour.bounds(), contour.is_closed());
    let budget = tolerance.budget(bounds)?;
    if bounds.diagonal() <= budget.distance / 4.0 {
        // A spline needs two distinct points, even to stand for a dot.
        let points = [contour.start(), contour.start() + Point::X * (budget.distance / 2.0)];
        return Ok(Approximation { value: CatmullRom::centripetal(points)?, bound: budget.distance });
    }
    let cubics = cubics_of(contour, budget)?;
    let route = Route::new(&cubics.value, closed, budget.distance - cubics.bound);
    budget.allow(route.points_needed() as usize)?;

    let mut spline = Spline::new(&route, closed);
    spline.refine(budget)?;
    for round in 0..2 * STRIDE {
        spline.thin(round % STRIDE);
    }
    let bound = spline.stations.iter().filter_map(|station| station.bound).fold(0.0, f64::max);
    let points = spline.stations.iter().map(|station| station.point);
    let value = CatmullRom::new(points, CatmullRomOptions { closed, ..CatmullRomOptions::default() })?;
    Ok(Approximation { value, bound: bound + cubics.bound + budget.rounding })
}

fn cubics_of(contour: &Contour, budget: Budget) -> Result<Approximation<Vec<Cubic>>> {
    if contour.curves().iter().all(Curve::is_cubic) {
        return Ok(Approximation::exact(contour.spans().filter_map(|span| span.as_cubic()).collect()));
    }
    let asked = budget.distance + budget.rounding;
    let fitted =
        contour.to_cubics(Tolerance::absolute(asked * FOR_CUBICS)?).map_err(|error| match error {
            Error::ToleranceTooFine { least, .. } => {
                Error::ToleranceTooFine { tolerance: asked, least: least / FOR_CUBICS }
            }
            Error::Unprovable { .. } => Error::Unprovable { tolerance: asked },
            other => other,
        })?;
    Ok(fitted.map(|cubics| cubics.spans().filter_map(|span| span.as_cubic()).collect()))
}

#[derive(Clone, Copy)]
struct Station {
    parameter: f64,
    point: Point,
    /// The bound of the span that starts here, once it is proved.
    bound: Option<f64>,
}

struct Spline<'a> {
    route: &'a Route,
    closed: bool,
    stations: Vec<Station>,
}

impl<'a> Spline<'a> {
    fn new(route: &'a Route, closed: bool) -> Self {
        let ends = [0.0, route.end()].map(|parameter| Station {
            parameter,
            point: route.point_at(parameter),
            bound: None,
        });
        Self { route, closed, stations: ends[..2 - usize::from(closed)].to_vec() }
    }

    /// The index that is `offset` stations from `index`, unless that is past the end of an open spline.
    #[inline]
    fn neighbour(&self, index: usize, offset: isize) -> Option<usize> {
        let (other, count) = (index as isize + offset, self.stations.len() as isize);
        if (0..count).contains(&other) {
            Some(other as usize)
        } else {
            self.closed.then(|| other.rem_euclid(count) as usize)
        }
    }

    /// The parameters of the route from one station to a later one.
    fn stretch(&self, from: usize, to: usize) -> (f64, f64) {
        (self.stations[from].parameter, if to == 0 { self.route.end() } else { self.stations[to].parameter })
    }

    /// The bound of the span that the stations at these offsets from `index` make, if it is within the tolerance.
    fn prove(&self, index: usize, offsets: [isize; 4]) -> Option<f64> {
        let [before, Some(start), Some(end), after] = offsets.map(|offset| self.neighbour(index, offset))
        else {
            return Some(0.0);
        };
        let point = |station: usize| self.stations[station].point;
        let cubic = centripetal_span(before.map(point), point(start), point(end), after.map(point))?;
        let (from, to) = self.stretch(start, end);
        self.route.deviation(cubic, from, to)
    }

    /// Adds stations until every span is proved.
    fn refine(&mut self, budget: Budget) -> Result<()> {
        let mut waiting: Vec<usize> = (0..self.stations.len()).collect();
        while !waiting.is_empty() {
            let outcomes = map_in_order(&waiting, |&i| {
                self.prove(i, [-1, 0, 1, 2]).ok_or_else(|| {
                    let (from, to) = self.stretch(i, (i + 1) % self.stations.len());
                    self.route.place_between(from, to)
                })
            });
            let (mut additions, mut is_stuck) = (Vec::new(), false);
            for (&i, outcome) in waiting.iter().zip(outcomes) {
                self.stations[i].bound = outcome.ok();
                match outcome {
                    Err(Some(parameter)) => additions.push((i, parameter)),
                    Err(None) => is_stuck = true,
                    Ok(_) => {}
                }
            }
            if is_stuck && additions.is_empty() {
                return Err(Error::Unprovable { tolerance: budget.distance + budget.rounding });
            }
            budget.allow(self.stations.len() + additions.len())?;
            self.insert(&additions);
            waiting.clear();
            waiting.extend((0..self.stations.len()).filter(|&i| self.stations[i].bound.is_none()));
        }
        Ok(())
    }

    /// Puts a station at each parameter, after the one with that index. The indices rise.
    fn insert(&mut self, additions: &[(usize, f64)]) {
        for &(i, _) in additions {
            for changed in [-1, 1].map(|offset| self.neighbour(i, offset)).into_iter().flatten() {
                self.stations[changed].bound = None;
            }
        }
        let mut end = self.stations.len();
        self.stations.resize(end + additions.len(), self.stations[0]);
        for (earlier, &(i, parameter)) in additions.iter().enumerate().rev() {
            self.stations.copy_within(i + 1..end, i + earlier + 2);
            self.stations[i + earlier + 1] =
                Station { parameter, point: self.route.point_at(parameter), bound: None };
            end = i + 1;
        }
    }

    /// Of every fourth station, takes out those that the three spans around them can do without.
    fn thin(&mut self, phase: usize) {
        let count = self.stations.len();
        // In a loop, the last candidate must keep its distance from the first, too.
        let end = if self.closed { (count + 2 + phase).saturating_sub(STRIDE).min(count) } else { count - 1 };
        if self.closed && count <= STRIDE {
            return;
        }
        let candidates: Vec<usize> = (1 + phase..end).step_by(STRIDE).collect();
        let outcomes = map_in_order(&candidates, |&i| {
            let merged = self.prove(i, [-2, -1, 1, 2])?;
            Some([self.prove(i, [-3, -2, -1, 1])?, merged, self.prove(i, [-1, 1, 2, 3])?])
        });
        for (i, bounds) in candidates.into_iter().zip(outcomes) {
            let Some(bounds) = bounds else { continue };
            self.stations[i].bound = None;
            for (offset, bound) in [-2, -1, 1].into_iter().zip(bounds) {
                if let Some(changed) = self.neighbour(i, offset) {
                    self.stations[changed].bound = Some(bound);
                }
            }
        }
        self.stations.retain(|station| station.bound.is_some());
    }
}

fn map_in_order<T: Send>(indices: &[usize], work: impl Fn(&usize) -> T + Sync + Send) -> Vec<T> {
    if indices.len() < PARALLEL {
        indices.iter().map(work).collect()
    } else {
        indices.par_iter().map(work).collect()
    }
}
