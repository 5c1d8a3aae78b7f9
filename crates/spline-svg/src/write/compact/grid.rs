//! The unit in which a drawing's numbers are shortest. A document is in mm, but what was drawn in pixels, or in
//! the units of a viewBox, has short numbers only in those.

use spline_core::{Curve, Document, Point};

use super::digits::Digits;
use crate::write::page::Page;

/// The usual units in a millimetre: itself, pixels, points, Inkscape's old pixels, and inches.
const USUAL: [f64; 5] = [1.0, 96.0 / 25.4, 72.0 / 25.4, 90.0 / 25.4, 1.0 / 25.4];

/// Any other unit must save this share of the digits.
const GAIN: f64 = 0.05;

/// The sample: this many points from each of this many contours, or more points from fewer contours.
const POINTS: usize = 8;
const CONTOURS: usize = 16;

/// With more steps than this in a length, f64 cannot tell a grid from chance.
const MAX_STEPS: f64 = 3e6;

/// What to multiply the numbers of `page` by.
pub(super) fn best_factor(document: &Document, page: &Page) -> f64 {
    let (steps, size) = (sample(document, page), page.max_norm());
    let cost = |factor: f64, of_a_number: fn(f64, u8) -> f64| {
        let digits = Digits::within(1e-7 * size * factor);
        let numbers = steps.iter().map(|step| step * factor);
        numbers.map(|number| of_a_number(number, digits.decimals(number).unwrap_or(u8::MAX))).sum::<f64>()
    };
    // With the page's size between 1 and 10, no number ends in a zero that is not a decimal.
    let plain = |factor: f64| factor / 10_f64.powf((size * factor).log10().floor());
    let digits =
        |factor| cost(plain(factor), |number, decimals| f64::from(decimals) + number.log10().floor() + 1.0);
    let characters = |factor| {
        cost(factor, |number, decimals| {
            (number.log10().floor() + 1.0).max(0.0) + f64::from(decimals) + f64::from(decimals.min(1))
        })
    };
    let usual = least(USUAL, digits).unwrap_or(1.0);
    let grids = steps.chunks(POINTS).filter_map(|steps| common_step(steps, 16.0 * f64::EPSILON * size));
    let others = grids.take(POINTS).flat_map(|step| [1.0, 2.0, 5.0, 25.0].map(|units| units / step));
    // A drawing in halves or quarters of a usual unit is still in that unit.
    let is_usual = |other: f64| {
        [2.0, 4.0, 5.0].iter().any(|parts| (plain(usual * parts) / plain(other) - 1.0).abs() < 1e-9)
    };
    least(others, digits)
        .filter(|&other| !is_usual(other) && digits(other) < (1.0 - GAIN) * digits(usual))
        .and_then(|other| least([1e1, 1e2, 1e3, 1e4].map(|power| plain(other) * power), characters))
        .unwrap_or(usual)
}

/// The first of the factors that cost least.
fn least(factors: impl IntoIterator<Item = f64>, cost: impl Fn(f64) -> f64) -> Option<f64> {
    let costs = factors.into_iter().map(|factor| (cost(factor), factor));
    costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, factor)| factor)
}

/// The steps in x and y between some of the points that the drawing's author gave.
fn sample(document: &Document, page: &Page) -> Vec<f64> {
    let count = document.contours().count().max(1);
    let each = POINTS * CONTOURS / count.min(CONTOURS);
    let given = |curve: &Curve| match curve {
        Curve::Arc(arc) if arc.is_closed() => vec![arc.center(), curve.end()],
        Curve::Arc(_) => vec![curve.end()],
        _ => curve.points().iter().copied().take(each).collect(),
    };
    let contours = document.contours().step_by(count.div_ceil(CONTOURS));
    let points: Vec<Point> =
        contours.flat_map(|contour| contour.curves().iter().flat_map(given).take(each)).collect();
    let steps = points.windows(2).flat_map(|pair| [pair[1].x - pair[0].x, pair[1].y - pair[0].y]);
    steps.map(|step| page.length(step.abs())).filter(|&step| step > 1e-6 * page.max_norm()).collect()
}

/// The longest step that all `lengths` are multiples of, to within `noise`: Euclid's algorithm, as continued
/// fractions.
fn common_step(lengths: &[f64], noise: f64) -> Option<f64> {
    let longest = lengths.iter().copied().reduce(f64::max)?;
    let mut steps = 1.0;
    for length in lengths {
        let (ratio, slack) = (length / longest * steps, noise / longest * steps);
        let (mut before, mut denominator, mut rest) = (0.0, 1.0, ratio.fract());
        while (ratio * denominator - (ratio * denominator).round()).abs() > slack * denominator {
            (before, denominator) = (denominator, rest.recip().floor() * denominator + before);
            rest = rest.recip().fract();
            (steps * denominator <= MAX_STEPS).then_some(())?;
        }
        steps *= denominator;
    }
    Some(longest / steps)
}
