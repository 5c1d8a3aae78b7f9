//! A path as the B-spline with the fewest control points.

use super::tidy::{is_tidy, tidied};
use crate::curve::Chain;
use crate::form::deviation;
use crate::geom::Homogeneous;
use crate::{BSpline, BSplineOptions, Contour, Control, Curve, Ends, Span};

pub(super) fn fewest_knots(contour: &Contour) -> BSpline {
    let closed = contour.is_closed();
    match contour.curves() {
        [Curve::BSpline(own)] if own.is_closed() == closed => {
            let reduced = reduce(&Chain::new(own.spans(), own.degree()), closed);
            if reduced.points().len() < own.points().len() { reduced } else { own.clone() }
        }
        [timed] if timed.times().is_some() => reduce(&Chain::new(timed.spans(), timed.degree()), closed),
        _ => {
            let mut chain = Chain::new(contour.counted_spans(), contour.degree());
            while let Some(lower) = lowered(&chain) {
                chain = lower;
            }
            let uniform = uniform(&chain, closed);
            reparameterize(&mut chain.spans);
            let general = reduce(&chain, closed);
            uniform.filter(|uniform| uniform.points().len() <= general.points().len()).unwrap_or(general)
        }
    }
}

/// The same unweighted spans with one degree less, if they were all raised from that.
fn lowered(chain: &Chain) -> Option<Chain> {
    let n = chain.degree;
    let lower = |span: &Span| {
        let mut points = vec![span.start()];
        for i in 1..n - 1 {
            points.push(points[i - 1].lerp(span.controls[i].point, n as f64 / (n - i) as f64));
        }
        let lower = Span::new(points.into_iter().chain([span.end()]), span.domain);
        let gap = deviation([lower.clone().elevated(n)].into_iter(), [span.clone()].into_iter())?;
        (gap <= chain.slack / 8.0).then_some(lower)
    };
    let spans = chain.spans.iter().map(|span| (n > 1).then(|| lower(span))?).collect::<Option<_>>()?;
    Some(Chain { spans, degree: n - 1, slack: chain.slack })
}

/// The spline with uniform knots that has these spans, with the end rule that takes fewest points.
fn uniform(chain: &Chain, closed: bool) -> Option<BSpline> {
    let (degree, count) = (chain.degree, chain.spans.len());
    let knots = (0..=count + 2 * degree).map(|i| i as f64 - degree as f64);
    let unclamped = chain.controls_on(&knots.clone().collect::<Vec<_>>());
    let candidate = |controls: &[Control], ends: Option<Ends>| {
        let (points, weights) = Control::unzip(controls);
        let options = BSplineOptions { degree, weights, knots: None, ends, closed };
        [tidied(&points), points]
            .into_iter()
            .filter_map(|points| BSpline::new(points, options.clone()).ok())
            .find(|spline| chain.mismatched_spans(spline).next().is_none())
    };
    if closed {
        return candidate(&unclamped[..count], None);
    }
    let dropped = candidate(&unclamped, Some(Ends::Drop))?;
    let within = |padding: usize| unclamped.get(padding..unclamped.len() - padding).filter(|_| padding > 0);
    let padded = [(degree - 1, Ends::Duplicate), (1, Ends::Reflect)];
    if let Some(spline) =
        padded.into_iter().find_map(|(padding, ends)| candidate(within(padding)?, Some(ends)))
    {
        return Some(spline);
    }
    // Clamped and unclamped points draw the same curve. Clamping divides by 3 and 6, so if only the
    // unclamped ones are short decimals, those are what somebody typed.
    let clamped = candidate(
        &chain.controls_on(&knots.map(|knot| knot.clamp(0.0, count as f64)).collect::<Vec<_>>()),
        None,
    );
    clamped.filter(|clamped| is_tidy(clamped.points()) || !is_tidy(dropped.points())).or(Some(dropped))
}

/// Gives the spans the domains that make the velocity continuous wherever the direction is.
fn reparameterize(spans: &mut [Span]) {
    let mut step = 1.0;
    for i in 1..spans.len() {
        let (before, after) = (&spans[i - 1], &spans[i]);
        let arriving = -before.controls[before.degree() - 1].homogeneous(after.start()).scaled;
        let leaving = after.controls[1].homogeneous(after.start()).scaled;
        let ratio = leaving.length() / arriving.length();
        let smooth = leaving.distance(arriving * ratio) <= 1e-6 * leaving.length();
        // Steps that drift too far apart would lose each other's digits in the knots.
        step = match step * ratio {
            _ if (ratio - 1.0).abs() < 1e-12 && smooth => step,
            next if smooth && (1e-5..1e5).contains(&next) => next,
            _ => 1.0,
        };
        let start = before.domain[1];
        spans[i].domain = [start, (start + step).max(start.next_up())];
    }
}

fn reduce(chain: &Chain, closed: bool) -> BSpline {
    let repeats =
        chain.spans.windows(2).map(|pair| chain.degree - smoothness(&pair[0], &pair[1], chain.slack));
    chain.rebuild_at_best(repeats.collect(), closed)
}

/// How many derivatives agree at a joint: as many as there are control points of the shorter span that the
/// longer one arrives at when it is carried on.
fn smoothness(before: &Span, after: &Span, slack: f64) -> usize {
    let joint = after.start();
    let [mut long, mut short] = [before, after].map(|span| span.homogeneous(joint));
    long.reverse();
    let mut ratio = (after.domain[1] - after.domain[0]) / (before.domain[1] - before.domain[0]);
    if ratio > 1.0 {
        (long, short, ratio) = (short, long, ratio.recip());
    }
    let noise = 16.0 * f64::EPSILON * (joint.max_norm() + before.hull().union(after.hull()).diagonal());
    let agrees = |&order: &usize| {
        for i in 0..=before.degree() - order {
            long[i] = long[i] + (long[i] - long[i + 1]) * ratio;
        }
        let (Homogeneous { scaled, weight }, own) = (long[0] - short[order], short[order].weight);
        let allowed = slack * ratio.powi(order as i32) + noise * (1.0 + 2.0 * ratio).powi(order as i32);
        scaled.length() <= allowed * own && weight.abs() <= 1e-11 * own
    };
    (1..=before.degree()).take_while(agrees).count()
}
