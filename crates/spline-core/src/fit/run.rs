use crate::corners::CORNER;
use crate::{Point, Span};

/// Spans that follow each other, with one parameter that counts them.
#[derive(Clone, Copy)]
pub(super) struct Run<'a>(pub(super) &'a [Span]);

impl<'a> Run<'a> {
    /// The spans that are more than a point, and so have a direction; at least one.
    pub(super) fn collect(spans: impl Iterator<Item = Span>) -> Vec<Span> {
        let mut spans: Vec<Span> = spans.collect();
        let moves = |span: &Span| span.hull().diagonal() > 4.0 * f64::EPSILON * span.start().magnitude();
        if spans.iter().any(moves) {
            spans.retain(moves);
        } else {
            spans.truncate(1);
        }
        spans
    }

    /// The stretches between corners.
    pub(super) fn smooth(spans: &'a [Span]) -> impl Iterator<Item = Self> {
        spans.chunk_by(|before, after| before.arriving().distance(after.leaving()) <= CORNER).map(Self)
    }

    pub(super) fn end(self) -> f64 {
        self.0.len() as f64
    }

    pub(super) fn point_at(self, parameter: f64) -> Point {
        let index = (parameter as usize).min(self.0.len() - 1);
        self.0[index].point_at(parameter - index as f64)
    }

    /// The direction in which the run goes on from `parameter`.
    pub(super) fn leaving(self, parameter: f64) -> Point {
        let index = (parameter as usize).min(self.0.len() - 1);
        let (span, t) = (&self.0[index], parameter - index as f64);
        tangent(span, t).unwrap_or_else(|| span.between(t, 1.0).leaving())
    }

    /// The direction in which the run arrives at `parameter`.
    pub(super) fn arriving(self, parameter: f64) -> Point {
        let index = (parameter.ceil() as usize).saturating_sub(1);
        let (span, t) = (&self.0[index], parameter - index as f64);
        tangent(span, t).unwrap_or_else(|| span.between(0.0, t).arriving())
    }

    pub(super) fn between(self, from: f64, to: f64) -> impl Iterator<Item = Span> {
        (from as usize..to.ceil() as usize)
            .map(move |i| self.0[i].between((from - i as f64).max(0.0), (to - i as f64).min(1.0)))
    }

    /// Points strictly between two parameters: at least `fewest`, and some on every span.
    pub(super) fn samples(self, from: f64, to: f64, fewest: usize) -> impl Iterator<Item = Point> {
        let count = fewest.max((4.0 * (to - from)) as usize);
        (1..=count).map(move |i| self.point_at(from + (to - from) * i as f64 / (count + 1) as f64))
    }

    /// A parameter at which the run is as far from its point at `from` as from its point at `to`.
    pub(super) fn halfway(self, from: f64, to: f64, halvings: u32) -> f64 {
        let (start, end) = (self.point_at(from), self.point_at(to));
        let (mut low, mut high) = (from, to);
        for _ in 0..halvings {
            let middle = low.midpoint(high);
            let point = self.point_at(middle);
            match point.distance(start).total_cmp(&point.distance(end)) {
                std::cmp::Ordering::Less => low = middle,
                std::cmp::Ordering::Greater => high = middle,
                std::cmp::Ordering::Equal => break,
            }
        }
        low.midpoint(high)
    }

    /// About how many chords each span needs to stay within `distance`, to refuse a hopeless request early.
    pub(super) fn chords_needed(self, distance: f64) -> impl Iterator<Item = f64> {
        self.0.iter().map(move |span| {
            let points: [Point; 5] = std::array::from_fn(|i| span.point_at(i as f64 / 4.0));
            let sag = |three: &[Point]| three[1].distance_to_segment(three[0], three[2]);
            points.windows(3).map(|three| (sag(three) / distance).sqrt() / 2.0).sum()
        })
    }
}

/// The direction inside a span, unless it all but stops there.
fn tangent(span: &Span, t: f64) -> Option<Point> {
    let velocity = span.motion_at(t).1;
    (t > 0.0 && t < 1.0 && velocity.length() > span.hull().slack()).then(|| velocity / velocity.length())
}
