//! A timed spline keeps up its speed through a pause in the log, and so overshoots. This shortens those handles.

use spline_core::{Contour, Curve, Form, Hermite, HermiteOptions, Kind, Tolerance};
use spline_io::Result;

/// A step is uneven if it is this many times its neighbour. The margin is for rounded times at a dropped frame.
const UNEVEN: f64 = 2.01;

/// The curve with the same points and times, in which each handle that an uneven step has made longer than its
/// chord is a third of that chord; and how many there were. Nothing, if there is none.
pub(crate) fn shortened(curve: &Curve) -> Result<Option<(Curve, usize)>> {
    let is_steered_by_neighbours = matches!(curve.kind(), Kind::CatmullRom | Kind::KochanekBartels);
    let Some(times) = curve.times().filter(|_| is_steered_by_neighbours) else { return Ok(None) };
    let steps: Vec<f64> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
    // The steps to points that only steer the ends count too.
    let first =
        times.partition_point(|&time| curve.spans().next().is_some_and(|span| time < span.domain()[0]));
    let is_long = |step: usize, side: usize| {
        let (count, offset) = (steps.len(), [steps.len() - 1, 1]);
        let is_outer = !curve.is_closed() && step == [0, count - 1][side];
        // An outer handle follows the inner one of its span.
        steps[step] > UNEVEN * steps[(step + offset[if is_outer { 1 - side } else { side }]) % count]
    };
    if !(0..steps.len()).any(|step| is_long(step, 0) || is_long(step, 1)) {
        return Ok(None);
    }

    let rewritten = Contour::from(curve.clone()).rewritten(Form::Hermite, Tolerance::default())?.value;
    let [Curve::Hermite(spline)] = rewritten.curves() else { return Ok(None) };
    let (points, mut count) = (spline.points(), 0);
    let mut tangents =
        [spline.tangents(), spline.tangents_in().unwrap_or(spline.tangents())].map(<[_]>::to_vec);
    for span in 0..points.len() - usize::from(!spline.is_closed()) {
        let ends = [span, (span + 1) % points.len()];
        let mean_speed = points[ends[0]].distance(points[ends[1]]) / steps[first + span];
        for side in [0, 1] {
            let tangent = &mut tangents[side][ends[side]];
            if tangent.length() > 3.0 * mean_speed && is_long(first + span, side) {
                *tangent = *tangent * (mean_speed / tangent.length());
                count += 1;
            }
        }
    }
    let ([leaving, arriving], mut options) = (tangents, HermiteOptions::default());
    (options.tangents_in, options.times) = (Some(arriving), spline.times().map(<[f64]>::to_vec));
    options.closed = spline.is_closed();
    Ok(Some((Hermite::new(points.iter().copied(), leaving, options)?.into(), count)).filter(|_| count > 0))
}
