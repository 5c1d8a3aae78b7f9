//! Where two spans cross, touch, or start and stop running together. Each runs within about 45° of its chord.

use smallvec::SmallVec;

use super::boxes::{grown, meet};
use super::{Work, left_of, turn};
use crate::{Bounds, Point, Result, Span};

/// The parameter on each of the two spans.
pub(super) type Contact = [f64; 2];

/// The ends of either span that are within `reach` of the other, and the crossings outside any shared stretch.
pub(super) fn contacts(a: &Span, b: &Span, reach: f64, work: &mut Work) -> Result<SmallVec<[Contact; 4]>> {
    work.spend(2)?;
    let mut found = SmallVec::<[Contact; 4]>::new();
    if are_apart(a, b, reach) {
        return Ok(found);
    }
    for t in [0.0, 1.0] {
        found.extend(foot(b, a.point_at(t), reach).map(|u| [t, u]));
        found.extend(foot(a, b.point_at(t), reach).map(|u| [u, t]));
    }
    let whole = |span: &Span| Span { domain: [0.0, 1.0], ..span.clone() };
    let (a, b, ends) = (whole(a), whole(b), found.len());
    let mut search = Search { flatness: reach / 32.0, found, work };
    match shared_stretch(&a, &b, &search.found, reach) {
        None => search.cross(&a, &b, 0)?,
        Some([first, last]) => {
            let (on_a, on_b) = (thirds(&a, first[0], last[0]), thirds(&b, first[1], last[1]));
            for (i, j) in (0..9).map(|pair| (pair / 3, pair % 3)).filter(|&pair| pair != (1, 1)) {
                if let (Some(a), Some(b)) = (&on_a[i], &on_b[j]) {
                    search.cross(a, b, 0)?;
                }
            }
        }
    }
    let mut found = search.found;
    found[ends..].iter_mut().for_each(|crossing| *crossing = polished(&a, &b, *crossing));
    // Chords that lie in one line cross wherever rounding says.
    found.retain(|&mut [t, u]| a.point_at(t).distance(b.point_at(u)) <= reach);
    // Every contact costs memory, and work later on.
    work.spend(20 * found.len())?;
    Ok(found)
}

/// The parameter at which `span` passes within about `reach` of `point`, if it does.
pub(super) fn foot(span: &Span, point: Point, reach: f64) -> Option<f64> {
    if !meet(grown(span.hull(), reach), Bounds::at(point)) {
        return None;
    }
    // The span advances all along its chord, so Newton's method in a bracket finds the one point abreast.
    let chord = span.end() - span.start();
    let share = (point - span.start()).dot(chord) / chord.dot(chord);
    let (mut low, mut high, mut t) = (0.0, 1.0, if share > 0.0 { share.min(1.0) } else { 0.0 });
    for _ in 0..60 {
        let (here, velocity) = span.motion_at(t);
        let ahead = (here - point).dot(chord);
        if ahead < 0.0 {
            low = t;
        } else {
            high = t;
        }
        let next = t - ahead / velocity.dot(chord);
        if (next - t).abs() <= f64::EPSILON || ahead == 0.0 || low == high {
            break;
        }
        t = if next > low && next < high { next } else { f64::midpoint(low, high) };
    }
    (span.point_at(t).distance(point) <= reach).then_some(t)
}

/// The outermost of the contacts at `ends`, if the spans run together between them.
fn shared_stretch(a: &Span, b: &Span, ends: &[Contact], reach: f64) -> Option<[Contact; 2]> {
    let along_a = |p: &&Contact, q: &&Contact| p[0].total_cmp(&q[0]);
    let (first, last) = (*ends.iter().min_by(along_a)?, *ends.iter().max_by(along_a)?);
    let samples = 2 * a.degree().max(b.degree()) + 1;
    let mut between = (1..samples).map(|i| first[0] + (last[0] - first[0]) * i as f64 / samples as f64);
    (first[0] < last[0] && between.all(|t| foot(b, a.point_at(t), reach).is_some())).then_some([first, last])
}

/// The span before, between and after two parameters.
fn thirds(span: &Span, one: f64, other: f64) -> [Option<Span>; 3] {
    let (low, high) = (one.min(other), one.max(other));
    [(0.0, low), (low, high), (high, 1.0)].map(|(from, to)| (from < to).then(|| span.between(from, to)))
}

struct Search<'a> {
    flatness: f64,
    found: SmallVec<[Contact; 4]>,
    work: &'a mut Work,
}

impl Search<'_> {
    /// Halves the more bent span until both are as good as their chords (Lane and Riesenfeld).
    fn cross(&mut self, a: &Span, b: &Span, depth: u32) -> Result<()> {
        self.work.spend(a.degree() + b.degree())?;
        if are_apart(a, b, self.flatness / 16.0) {
            return Ok(());
        }
        let [bend_a, bend_b] = [a, b].map(|span| {
            let [low, high] = offsets(span, span);
            high - low
        });
        if bend_a.max(bend_b) <= self.flatness || depth == 80 {
            self.found.extend(chords_cross(a, b));
        } else if bend_a > bend_b {
            let (before, after) = a.split_at(0.5);
            self.cross(&before, b, depth + 1)?;
            self.cross(&after, b, depth + 1)?;
        } else {
            let (before, after) = b.split_at(0.5);
            self.cross(a, &before, depth + 1)?;
            self.cross(a, &after, depth + 1)?;
        }
        Ok(())
    }
}

/// The least and the greatest distance of the control points of `span` to the left of the chord of `base`.
fn offsets(span: &Span, base: &Span) -> [f64; 2] {
    let (origin, left) = (base.start(), left_of(base.end() - base.start()));
    let offsets = span.points().map(|point| (point - origin).dot(left));
    offsets.fold([f64::MAX, f64::MIN], |[low, high], offset| [low.min(offset), high.max(offset)])
}

/// By their boxes, and by the strip along each chord (Sederberg and Nishita's fat line).
fn are_apart(a: &Span, b: &Span, margin: f64) -> bool {
    let misses_strip = |span: &Span, base: &Span| {
        let ([low, high], [own_low, own_high]) = (offsets(span, base), offsets(base, base));
        low > own_high + margin || high < own_low - margin
    };
    !meet(grown(a.hull(), margin), b.hull()) || misses_strip(a, b) || misses_strip(b, a)
}

fn chords_cross(a: &Span, b: &Span) -> Option<Contact> {
    let (along_a, along_b, between) = (a.end() - a.start(), b.end() - b.start(), b.start() - a.start());
    let [t, u] = [along_b, along_a].map(|other| turn(between, other) / turn(along_a, along_b));
    let on = |share: f64| (-1e-9..=1.0 + 1e-9).contains(&share);
    let point = a.start() + along_a * t;
    // A flat span need not be run through at an even speed.
    let parameter = |span: &Span| {
        let [from, to] = span.domain;
        Some(from + (to - from) * foot(span, point, f64::MAX)?)
    };
    if on(t) && on(u) { Some([parameter(a)?, parameter(b)?]) } else { None }
}

/// Newton's method, for as long as it brings the two points closer.
fn polished(a: &Span, b: &Span, [mut t, mut u]: Contact) -> Contact {
    // Where the spans are tangent, each step only halves the error.
    for _ in 0..40 {
        let ((p, along_a), (q, along_b)) = (a.motion_at(t), b.motion_at(u));
        let [dt, du] = [along_b, along_a].map(|other| turn(q - p, other) / turn(along_a, along_b));
        let next = [t + dt, u + du].map(|parameter| parameter.clamp(0.0, 1.0));
        if a.point_at(next[0]).distance(b.point_at(next[1])) < p.distance(q) {
            [t, u] = next;
        } else {
            break;
        }
    }
    [t, u]
}
