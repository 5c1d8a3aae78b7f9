//! Builds a B-spline from Bézier spans that are smoother at their joints than full knots show.

use super::bezier::append;
use crate::form::deviation;
use crate::geom::blossom;
use crate::{BSpline, Bezier, Control, Error, Result, Span, validate};

impl BSpline {
    /// The same spline with this knot once less, clamped. It is an error if that would change it.
    pub fn without_knot(&self, knot: f64) -> Result<Self> {
        let (chain, mut repeats) = (Chain::of(self, self.degree()), self.repeats());
        let joint = chain.spans[1..]
            .iter()
            .position(|span| span.domain[0] == knot)
            .ok_or(Error::KnotNeeded { knot })?;
        repeats[joint] -= 1;
        chain.rebuild(&repeats, self.is_closed()).map_err(|_| Error::KnotNeeded { knot })
    }

    /// The same spline with a higher degree, clamped, and as smooth at each knot as it was.
    pub fn elevated(&self, degree: usize) -> Result<Self> {
        let gain = degree_gain(self.degree(), degree)?;
        let repeats = self.repeats().into_iter().map(|repeats| repeats + gain).collect();
        Ok(Chain::of(self, degree).rebuild_at_best(repeats, self.is_closed()))
    }

    /// How often each inner knot stands.
    fn repeats(&self) -> Vec<usize> {
        let [start, end] = self.domain();
        let inner: Vec<f64> =
            (0..self.count()).map(|i| self.knot(i)).filter(|&knot| start < knot && knot < end).collect();
        inner.chunk_by(|a, b| a == b).map(<[f64]>::len).collect()
    }
}

impl Bezier {
    /// The same chain with a higher degree.
    pub fn elevated(&self, degree: usize) -> Result<Self> {
        degree_gain(self.degree(), degree)?;
        Ok(Self::from_spans(self.spans(), degree, self.is_closed()))
    }
}

fn degree_gain(own: usize, degree: usize) -> Result<usize> {
    validate::degree(degree)?;
    validate::range("the new degree", degree as f64, degree >= own, "no lower than the curve's own")?;
    Ok(degree - own)
}

/// Spans of one degree whose domains follow each other, and whose weights agree at the joints.
pub(crate) struct Chain {
    pub(crate) spans: Vec<Span>,
    pub(crate) degree: usize,
    /// How far a rebuilt curve may be from the spans, and still count as the same.
    pub(crate) slack: f64,
}

impl Chain {
    pub(crate) fn new(spans: impl Iterator<Item = Span>, degree: usize) -> Self {
        let mut controls = Vec::<Control>::new();
        let linked = |span: Span| {
            let domain = span.domain;
            controls.drain(..controls.len().saturating_sub(1));
            append(&mut controls, span, degree);
            Span::new(controls.iter().copied(), domain)
        };
        let spans: Vec<Span> = spans.map(linked).collect();
        let hull = spans.iter().fold(spans[0].hull(), |hull, span| hull.union(span.hull()));
        Self { spans, degree, slack: 4.0 * hull.slack() }
    }

    fn of(spline: &BSpline, degree: usize) -> Self {
        Self::new(spline.spans(), degree)
    }

    /// The clamped spline in which each joint's knot stands as often as `repeats` says; where f64 cannot
    /// carry that, more often.
    pub(crate) fn rebuild_at_best(&self, mut repeats: Vec<usize>, closed: bool) -> BSpline {
        for _ in 0..self.degree.min(8) + 2 {
            match self.rebuild(&repeats, closed) {
                Ok(spline) => return spline,
                Err(mismatched_spans) => {
                    let mut joints: Vec<usize> =
                        mismatched_spans.into_iter().flat_map(|span| [span.wrapping_sub(1), span]).collect();
                    joints.dedup();
                    joints.into_iter().for_each(|joint| {
                        repeats.get_mut(joint).into_iter().for_each(|repeats| *repeats += 1);
                    });
                }
            }
        }
        BSpline::from_spans(self.spans.iter().cloned(), self.degree, closed)
    }

    /// The clamped spline with these `repeats`, or the spans that it would not follow.
    fn rebuild(&self, repeats: &[usize], closed: bool) -> Result<BSpline, Vec<usize>> {
        let mut knots = vec![self.spans[0].domain[0]; self.degree + 1];
        for (span, &repeats) in self.spans.iter().zip(repeats) {
            knots.resize(knots.len() + repeats.min(self.degree), span.domain[1]);
        }
        knots.resize(knots.len() + self.degree + 1, self.spans[self.spans.len() - 1].domain[1]);
        let spline = BSpline::from_controls(&self.controls_on(&knots), self.degree, knots, closed);
        let mismatched_spans: Vec<usize> = self.mismatched_spans(&spline).collect();
        if mismatched_spans.is_empty() { Ok(spline) } else { Err(mismatched_spans) }
    }

    /// The control points that the spans would have over `knots`, were they smooth enough. Any span that a
    /// control point shapes gives it as a blossom; the one that must reach least far loses least.
    pub(crate) fn controls_on(&self, knots: &[f64]) -> Vec<Control> {
        let mut first = 0;
        let control = |window: &[f64]| {
            let (low, high, inner) = (window[0], window[self.degree + 1], &window[1..=self.degree]);
            first += self.spans[first..].iter().take_while(|span| span.domain[1] <= low).count();
            let local = |span: &Span, knot: f64| (knot - span.domain[0]) / (span.domain[1] - span.domain[0]);
            let reach = |span: &&Span| (1.0 - local(span, inner[0])).max(local(span, inner[self.degree - 1]));
            let shaped = self.spans[first..].iter().take_while(|span| span.domain[0] < high);
            let span = shaped.min_by(|a, b| reach(a).total_cmp(&reach(b))).unwrap_or(&self.spans[0]);
            let at_ends = inner.iter().all(|knot| span.domain.contains(knot));
            match inner.iter().filter(|&&knot| knot == span.domain[1]).count() {
                index if at_ends => span.controls[index],
                _ => blossom(&span.homogeneous(span.start()), inner.iter().map(|&knot| local(span, knot)))
                    .control(span.start()),
            }
        };
        knots.windows(self.degree + 2).map(control).collect()
    }

    /// The spans that `spline`, whose knots are among their joints, does not follow.
    pub(crate) fn mismatched_spans(&self, spline: &BSpline) -> impl Iterator<Item = usize> {
        let mut others = spline.spans().peekable();
        let positive = spline.weights().unwrap_or_default().iter().all(|&weight| weight > 0.0);
        (0..self.spans.len()).filter(move |&i| {
            let span = &self.spans[i];
            while others.next_if(|other| other.domain[1] <= span.domain[0]).is_some() {}
            let part = others.peek().map(|other| {
                let [from, to] =
                    span.domain.map(|at| (at - other.domain[0]) / (other.domain[1] - other.domain[0]));
                other.between(from, to)
            });
            let follows =
                deviation([span.clone()].into_iter(), part.into_iter()).is_some_and(|gap| gap <= self.slack);
            !(positive && follows)
        })
    }
}
