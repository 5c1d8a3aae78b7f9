//! Where evenly spaced parallel lines cross a closed contour.

use spline_core::{Contour, Point, Span};

/// A boundary that runs along a line must fall on one side of it, whatever its rounding.
const NUDGE: f64 = 1e-9;
/// After this many halvings, a span is a line to within rounding.
const MAX_DEPTH: u32 = 28;

/// Parallel lines in XY, numbered from the one through `base`.
#[derive(Clone, Copy)]
pub(super) struct Lines {
    pub(super) base: Point,
    /// Their direction, of length 1.
    pub(super) along: Point,
    /// From the base point of one line to that of the next.
    pub(super) step: Point,
}

/// A line's number, and a distance from its base point.
pub(super) type Crossing = (i64, f64);

impl Lines {
    /// The point at this `distance` from the base point of a `line`.
    pub(super) fn point(&self, line: i64, distance: f64) -> Point {
        self.base + self.step * line as f64 + self.along * distance
    }

    /// The number of the line through `point`, with a fraction between lines.
    fn level(&self, point: Point) -> f64 {
        self.along.cross(point - self.base).z / self.along.cross(self.step).z + NUDGE
    }

    /// No line crosses a curve more often than it does the control polygon. Infinite if the lines lie too close
    /// to be told apart.
    pub(super) fn most_crossings(&self, boundary: &Contour) -> f64 {
        let (mut count, mut last) = (0.0, self.level(boundary.start()).floor());
        for span in boundary.spans() {
            for control in span.controls() {
                let level = self.level(control.point).floor();
                count += if level.abs() < 1e14 { (level - last).abs() } else { f64::INFINITY };
                last = level;
            }
        }
        if count.is_nan() { f64::INFINITY } else { count }
    }

    /// Adds each crossing of `boundary`. Each line gets an even number of them.
    pub(super) fn cross(&self, boundary: &Contour, crossings: &mut Vec<Crossing>) {
        let first = self.level(boundary.start()).floor() as i64;
        let mut walk = Walk { lines: self, band: first, crossings };
        boundary.spans().for_each(|span| walk.follow(&span, 0));
        walk.enter(first, |_| boundary.start());
    }
}

/// A walk round a boundary. It counts the lines that it passes, so a corner on a line is never counted twice.
struct Walk<'a> {
    lines: &'a Lines,
    /// It is between the line of this number and the next.
    band: i64,
    crossings: &'a mut Vec<Crossing>,
}

impl Walk<'_> {
    /// Halves `span` until each part passes no line, or passes each at most once.
    fn follow(&mut self, span: &Span, depth: u32) {
        let lines = self.lines;
        let levels = || span.controls().iter().map(|control| lines.level(control.point));
        if levels().all(|level| level.floor() as i64 == self.band) {
            return;
        }
        if depth == MAX_DEPTH || levels().is_sorted() || levels().rev().is_sorted() {
            let band = lines.level(span.end()).floor() as i64;
            return self.enter(band, |line| meet(span, |point| lines.level(point) - line as f64));
        }
        let (before, after) = span.split_at(0.5);
        self.follow(&before, depth + 1);
        self.follow(&after, depth + 1);
    }

    fn enter(&mut self, band: i64, point_on: impl Fn(i64) -> Point) {
        for line in self.band.min(band) + 1..=self.band.max(band) {
            let distance = (point_on(line) - self.lines.point(line, 0.0)).dot(self.lines.along);
            self.crossings.push((line, distance));
        }
        self.band = band;
    }
}

/// The point of `span` whose `height` is only the nudge, by the Illinois variant of regula falsi (Dowell and
/// Jarratt). The height must rise or fall all along the span.
fn meet(span: &Span, height: impl Fn(Point) -> f64) -> Point {
    let height = |point| height(point) - NUDGE;
    let (mut kept, mut last) = ((0.0, height(span.start())), (1.0, height(span.end())));
    if (kept.1 < 0.0) == (last.1 < 0.0) {
        return if kept.1.abs() < last.1.abs() { span.start() } else { span.end() };
    }
    if span.degree() == 1 && !span.is_weighted() {
        return span.start().lerp(span.end(), kept.1 / (kept.1 - last.1));
    }
    let mut point = span.end();
    for _ in 0..64 {
        if last.1 == 0.0 {
            break;
        }
        let t = last.0 + (kept.0 - last.0) * last.1 / (last.1 - kept.1);
        point = span.point_at(t);
        let next = (t, height(point));
        if (t - last.0).abs() < 1e-15 {
            break;
        }
        kept = if (next.1 < 0.0) == (last.1 < 0.0) { (kept.0, kept.1 / 2.0) } else { last };
        last = next;
    }
    point
}
