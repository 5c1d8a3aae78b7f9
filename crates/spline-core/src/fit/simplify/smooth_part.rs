//! The pieces for one smooth stretch of a trace.

use std::f64::consts::PI;

use super::Primitive;
use super::follow::{EvenArcs, follow};
use super::trace::{Trace, farthest_from_chord};
use crate::fit::Budget;
use crate::fit::biarc::Biarc;
use crate::fit::chord::Hodograph;
use crate::fit::circular_arc::{CircularArc, left_of};
use crate::fit::handles::{Guess, fit_cubic};
use crate::fit::run::Station;
use crate::fit::search::{Fitter, cover};
use crate::{Arc, Cubic, Point};

/// A long stretch is cut after this many chords of the skeleton, so that it is fitted on all cores.
const MAX_CHORDS: usize = 1024;

pub(super) enum Piece {
    Line(Point, Point),
    Arc(CircularArc),
    Circle(Arc),
    Cubic(Cubic),
}

/// A stretch of a trace with no corner in it.
pub(super) struct SmoothPart<'a> {
    trace: &'a Trace,
    /// Its first and last point.
    range: [usize; 2],
    /// At a corner, there is no direction to keep.
    ends: [Station; 2],
    budget: Budget,
}

impl<'a> SmoothPart<'a> {
    pub(super) fn all_of(trace: &'a Trace, budget: Budget) -> Vec<Self> {
        let [first, last] = trace.own;
        let mut cuts = trace.corners.clone();
        cuts.extend(trace.skeleton.iter().step_by(MAX_CHORDS));
        cuts.retain(|&cut| first < cut && cut < last);
        cuts.extend(trace.own);
        cuts.sort_unstable();
        cuts.dedup();
        let is_corner = |index| trace.corners.binary_search(&index).is_ok();
        let station = |index: usize| {
            // Both ends of a loop take one direction.
            let twins = if trace.own.contains(&index) { trace.own } else { [index; 2] };
            let is_smooth = !twins.into_iter().any(is_corner);
            let direction =
                if is_smooth { trace.station(trace.walked[twins[0]]).direction } else { Point::ZERO };
            Station { point: trace.points[index], direction }
        };
        let ranges = cuts.windows(2).map(|pair| [pair[0], pair[1]]);
        ranges.map(|range| Self { trace, range, ends: range.map(station), budget }).collect()
    }

    /// The pieces and their bound. Where curves would be more than the polyline's own sides, they are lines.
    pub(super) fn fit(&self, primitive: Primitive) -> (Vec<Piece>, f64) {
        let curves = match primitive {
            _ if farthest_from_chord(self.points()).1 <= self.budget.distance => None,
            Primitive::Lines => None,
            Primitive::Arcs => self.one_arc().or_else(|| {
                self.cover(&Biarcs(self), |(Biarc(first, second), _)| {
                    [first].into_iter().chain(second).map(Piece::Arc)
                })
            }),
            Primitive::Cubics => self.cover(&Cubics(self), |(cubic, _)| [Piece::Cubic(cubic)]),
        };
        curves.filter(|(pieces, _)| pieces.len() < self.points().len()).unwrap_or_else(|| self.lines())
    }

    fn points(&self) -> &[Point] {
        &self.trace.points[self.range[0]..=self.range[1]]
    }

    fn domain(&self) -> [f64; 2] {
        self.range.map(|index| self.trace.walked[index])
    }

    /// Each line reaches as far as doubling and then halving its count of points finds.
    fn lines(&self) -> (Vec<Piece>, f64) {
        let (mut rest, mut pieces, mut bound) = (self.points(), Vec::new(), 0.0_f64);
        if let (_, whole) = farthest_from_chord(rest)
            && whole <= self.budget.distance
        {
            return (vec![Piece::Line(rest[0], rest[rest.len() - 1])], whole);
        }
        while rest.len() > 1 {
            let (mut good, mut bad) = (1, rest.len());
            while bad - good > 1 {
                let last = if bad == rest.len() { (2 * good).min(bad - 1) } else { good.midpoint(bad) };
                match farthest_from_chord(&rest[..=last]).1 {
                    reached if reached <= self.budget.distance => (good, bound) = (last, bound.max(reached)),
                    _ => bad = last,
                }
            }
            pieces.push(Piece::Line(rest[0], rest[good]));
            rest = &rest[good..];
        }
        (pieces, bound)
    }

    /// The arc or circle through its ends whose centre fits the points best (Kåsa), if that holds all of them.
    fn one_arc(&self) -> Option<(Vec<Piece>, f64)> {
        let ([start, end], [from, to]) = (self.ends.map(|end| end.point), self.domain());
        let offsets = || self.trace.samples(from, to, 63).map(|point| point - start);
        let (chord, is_loop) = (end - start, start.distance(end) <= self.budget.distance * 1e-6);
        let is_whole = self.range == self.trace.own;
        if !is_whole && self.ends.iter().any(|end| end.direction != Point::ZERO) {
            return None;
        }
        if !(is_loop && is_whole) {
            let left = left_of(chord);
            let moments = offsets().map(|q| (q.dot(left), q.dot(q - chord)));
            let [side, pull, square] =
                moments.fold([0.0; 3], |[a, b, c], (y, power)| [a - y, b + y * power, c + y * y]);
            let sweep = 2.0 * side.signum() * square.atan2(pull * side.signum());
            let arc = Biarc(CircularArc::new(start, end, sweep), None);
            let bound = self.arcs_bound(&arc, from, to);
            return (bound <= self.budget.distance).then(|| (vec![Piece::Arc(arc.0)], bound));
        }
        let [xs, ys, pull] = offsets()
            .fold([Point::ZERO; 3], |[xs, ys, pull], q| [xs + q * q.x, ys + q * q.y, pull + q * q.dot(q)]);
        let radius_vector = Point::xy(pull.cross(ys).z, xs.cross(pull).z) / (2.0 * xs.cross(ys).z);
        let turn = PI.copysign(offsets().zip(offsets().skip(1)).map(|(a, b)| a.cross(b).z).sum());
        let opposite = start + radius_vector * 2.0;
        let halves =
            Biarc(CircularArc::new(start, opposite, turn), Some(CircularArc::new(opposite, start, turn)));
        let bound =
            Some(self.arcs_bound(&halves, from, to)).filter(|&bound| bound <= self.budget.distance)?;
        let degrees = (-radius_vector.y).atan2(-radius_vector.x).to_degrees();
        let circle =
            Arc::circular(start + radius_vector, radius_vector.length(), degrees, 360.0_f64.copysign(turn))
                .ok()?;
        Some((vec![Piece::Circle(circle)], bound))
    }

    fn cover<F: Fitter, I: IntoIterator<Item = Piece>>(
        &self,
        fitter: &F,
        pieces_of: impl Fn(F::Piece) -> I,
    ) -> Option<(Vec<Piece>, f64)> {
        let ([from, to], mut pieces) = (self.domain(), Vec::new());
        let chords = self.range.map(|index| self.trace.skeleton.partition_point(|&kept| kept < index));
        let guess = (to - from) * (8.0 / (chords[1] - chords[0]) as f64).min(1.0);
        let budget = self.budget.with_max_points(self.points().len());
        let bound = cover(fitter, [from, to], guess, budget, |piece| {
            pieces.extend(pieces_of(piece));
            budget.allow(pieces.len())
        });
        Some((pieces, bound.ok()? - budget.rounding))
    }

    fn stations(&self, from: f64, to: f64) -> [Station; 2] {
        let [start, end] = self.domain();
        [
            if from == start { self.ends[0] } else { self.trace.station(from) },
            if to == end { self.ends[1] } else { self.trace.station(to) },
        ]
    }

    fn cubic(&self, stations: [Station; 2], from: f64, to: f64) -> (Cubic, f64) {
        fit_cubic(stations, self.trace.samples(from, to, 24), &mut Guess::default(), self.budget.distance)
    }

    /// The polyline between two distances: its ends, and the points between them.
    fn part(&self, from: f64, to: f64) -> ([Point; 2], &[Point]) {
        (
            [from, to].map(|distance| self.trace.point_at(distance)),
            &self.trace.points[self.trace.inside(from, to)],
        )
    }

    fn arcs_bound(&self, arcs: &Biarc, from: f64, to: f64) -> f64 {
        let (ends, inner) = self.part(from, to);
        let rounding: f64 = arcs.arcs().map(CircularArc::rounding).sum();
        follow(&EvenArcs::new(arcs), ends, inner, self.budget.distance) + rounding
    }
}

/// Noise adds an error that does not grow with a piece, so a piece that holds is always tried much longer.
fn eager_growth(growth: f64) -> f64 {
    if growth >= 1.0 { growth.max(1.2) } else { growth }
}

struct Cubics<'a>(&'a SmoothPart<'a>);

impl Fitter for Cubics<'_> {
    /// With its bound: here, only the proof sees every point, so it guides the search too.
    type Piece = (Cubic, f64);

    const CLOSE: f64 = 1.04;

    fn growth(ratio: f64) -> f64 {
        eager_growth(ratio.powf(0.2))
    }

    fn propose(&self, from: f64, to: f64) -> (Self::Piece, f64) {
        let (smooth_part, limit) = (self.0, self.0.budget.distance);
        let (cubic, sampled) = smooth_part.cubic(smooth_part.stations(from, to), from, to);
        if sampled > limit {
            return ((cubic, f64::INFINITY), sampled);
        }
        let (ends, inner) = smooth_part.part(from, to);
        let bound = follow(&(cubic, Hodograph::of(&cubic)), ends, inner, limit);
        ((cubic, bound), bound)
    }

    fn prove(&self, &(_, bound): &Self::Piece, _: f64, _: f64) -> Option<f64> {
        (bound <= self.0.budget.distance).then_some(bound)
    }
}

struct Biarcs<'a>(&'a SmoothPart<'a>);

impl Fitter for Biarcs<'_> {
    type Piece = (Biarc, f64);

    const CLOSE: f64 = 1.04;

    fn growth(ratio: f64) -> f64 {
        eager_growth(ratio.cbrt())
    }

    fn propose(&self, from: f64, to: f64) -> (Self::Piece, f64) {
        let smooth_part = self.0;
        let mut stations = smooth_part.stations(from, to);
        if stations.iter().any(|station| station.direction == Point::ZERO) {
            // At a corner, the best cubic shows the way.
            let Cubic([start, first, second, end]) = smooth_part.cubic(stations, from, to).0;
            for (station, handle) in stations.iter_mut().zip([first - start, end - second]) {
                station.direction = station.direction.direction().or(handle.direction()).unwrap_or_default();
            }
        }
        let [start, end] = stations;
        match Biarc::between(start, end) {
            Some(arcs) => {
                let bound = smooth_part.arcs_bound(&arcs, from, to);
                ((arcs, bound), bound)
            }
            None => (
                (Biarc(CircularArc::new(start.point, end.point, 0.0), None), f64::INFINITY),
                8.0 * smooth_part.budget.distance,
            ),
        }
    }

    fn prove(&self, &(_, bound): &Self::Piece, _: f64, _: f64) -> Option<f64> {
        (bound <= self.0.budget.distance).then_some(bound)
    }
}
