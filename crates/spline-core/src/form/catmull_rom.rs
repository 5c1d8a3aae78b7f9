//! A chain of cubics as Catmull-Rom splines: one, if it is one, and otherwise one for each span.

use super::tidy::{short_decimal, tidied};
use crate::form::deviation;
use crate::{Bezier, CatmullRom, CatmullRomOptions, Contour, Curve, Ends, Point, Result, Span, Timing};

pub(super) fn exactly(cubics: &Bezier) -> Result<Contour> {
    if let Some(spline) = recognize(cubics, &[0.0, 0.5, 1.0]) {
        return Ok(spline.into());
    }
    let four_points = |span: Span| {
        let [before, after] = steering_points([&span, &span], 0.0);
        let options = CatmullRomOptions { ends: Some(Ends::Drop), ..options(0.0, 0.0) };
        Ok(Curve::from(CatmullRom::new([before, span.start(), span.end(), after], options)?))
    };
    Ok(Contour::of(cubics.spans().map(four_points).collect::<Result<_>>()?, cubics.is_closed()))
}

/// Proposes these `alphas` and the settings that the handles suggest, and keeps the first whose curve is the same.
pub(super) fn recognize(cubics: &Bezier, alphas: &[f64]) -> Option<CatmullRom> {
    let (spans, closed): (Vec<Span>, _) = (cubics.spans().collect(), cubics.is_closed());
    let outer = [&spans[0], &spans[spans.len() - 1]];
    let nodes: Vec<Point> = spans.iter().map(Span::start).chain((!closed).then(|| outer[1].end())).collect();
    let slack = 4.0 * Curve::from(cubics.clone()).hull().slack();
    let candidate = |points: &[Point], options: CatmullRomOptions| {
        let spline = CatmullRom::new(points.iter().copied(), CatmullRomOptions { closed, ..options }).ok()?;
        (deviation(spline.spans(), spans.iter().cloned())? <= slack).then_some(spline)
    };
    let with_alpha = |alpha: f64| {
        let tension = tension(&nodes, &spans, alpha, closed)?;
        let with_ends = |points: &[Point], ends| {
            candidate(points, CatmullRomOptions { ends: Some(ends), ..options(alpha, tension) })
        };
        let rules = [Ends::Reflect, Ends::Duplicate, Ends::Zero, Ends::Natural];
        let by_rule = rules
            .into_iter()
            .take(if closed { 1 } else { rules.len() })
            .find_map(|ends| with_ends(&nodes, ends));
        if by_rule.is_some() || closed {
            return by_rule;
        }
        if alpha == 0.0 {
            let steering = steering_points(outer, tension);
            let points = |steering: &[Point]| [&steering[..1], &nodes, &steering[1..]].concat();
            return with_ends(&points(&tidied(&steering)), Ends::Drop)
                .or_else(|| with_ends(&points(&steering), Ends::Drop));
        }
        let velocity = |side: usize| handles(outer[side])[side] * 3.0 / chord(outer[side]).powf(alpha);
        candidate(
            &nodes,
            CatmullRomOptions { end_tangents: Some([0, 1].map(velocity)), ..options(alpha, tension) },
        )
    };
    // Any two spans fit some alpha and tension, so the rarer kinds need more evidence than that.
    let unusual = spans.len() > 2 || closed;
    alphas.iter().copied().chain(alpha(&spans).filter(|_| unusual)).find_map(with_alpha)
}

fn options(alpha: f64, tension: f64) -> CatmullRomOptions {
    let tension = (tension != 0.0).then_some(tension);
    CatmullRomOptions { timing: Some(Timing::Alpha(alpha)), tension, ..CatmullRomOptions::default() }
}

fn chord(span: &Span) -> f64 {
    span.start().distance(span.end())
}

/// The two handles of a cubic, as vectors along it.
fn handles(span: &Span) -> [Point; 2] {
    [span.controls[1].point - span.start(), span.end() - span.controls[2].point]
}

/// The points before and after a uniform spline that give its outer spans their outer handles.
fn steering_points([first, last]: [&Span; 2], tension: f64) -> [Point; 2] {
    let reach = 6.0 / (1.0 - tension);
    [first.end() - handles(first)[0] * reach, last.start() + handles(last)[1] * reach]
}

/// The handles at a joint are in the ratio of the steps. The most uneven joint shows that best.
fn alpha(spans: &[Span]) -> Option<f64> {
    let logs = spans.windows(2).map(|pair| {
        let of_handles = (handles(&pair[1])[0].length() / handles(&pair[0])[1].length()).ln();
        (of_handles, (chord(&pair[1]) / chord(&pair[0])).ln())
    });
    let (of_handles, of_chords) =
        logs.filter(|(a, b)| (a / b).is_finite()).max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
    short_decimal(of_handles / of_chords, 100.0)
}

/// The tension that best scales the inner handles of the plain spline to those of the spans.
fn tension(nodes: &[Point], spans: &[Span], alpha: f64, closed: bool) -> Option<f64> {
    let plain =
        CatmullRom::new(nodes.iter().copied(), CatmullRomOptions { closed, ..options(alpha, 0.0) }).ok()?;
    let pairs = plain.spans().zip(spans).skip(1).map(|(plain, own)| (handles(&plain)[0], handles(own)[0]));
    let (along, square) = pairs.fold((0.0, 0.0), |(along, square), (plain, own)| {
        (along + plain.dot(own), square + plain.dot(plain))
    });
    let tension = if square > 0.0 { 1.0 - along / square } else { 0.0 };
    Some(short_decimal(tension, 100.0).unwrap_or(tension) + 0.0)
}
