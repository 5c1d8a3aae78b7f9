//! How many cubics a tolerance takes, beside kurbo's fitter: `cargo bench -p splinecast-core --bench cubics`.

use std::ops::Range;

use kurbo::{CurveFitSample, ParamCurveFit, Vec2, fit_to_bezpath};
use spline_core::{Arc, Bezier, BezierOptions, Curve, Document, Point, Result, Tolerance};

/// A smooth, flat curve with its parameter from 0 to 1, as kurbo takes it.
struct Smooth<'a>(&'a Curve);

impl ParamCurveFit for Smooth<'_> {
    fn sample_pt_tangent(&self, t: f64, _: f64) -> CurveFitSample {
        let (p, tangent) = self.sample_pt_deriv(t);
        CurveFitSample { p, tangent }
    }

    fn sample_pt_deriv(&self, t: f64) -> (kurbo::Point, Vec2) {
        let (point, velocity) = if let Curve::Arc(arc) = self.0 {
            // By the angle, since the speed along an arc's spans has kinks.
            let at = |degrees: f64| arc.point_at_degrees(t * arc.sweep_degrees() + degrees);
            (at(0.0), (at(90.0) - arc.center()) * arc.sweep_degrees().to_radians())
        } else {
            (self.0.point_at(t).unwrap(), self.0.derivative_at(t, 1).unwrap())
        };
        ((point.x, point.y).into(), (velocity.x, velocity.y).into())
    }

    fn break_cusp(&self, _: Range<f64>) -> Option<f64> {
        None
    }
}

fn main() -> Result<()> {
    let ellipse = |minor: f64| Arc::new(Point::ZERO, [Point::X, Point::Y * minor], 0.0, 360.0);
    let mut quintic = BezierOptions::default();
    quintic.degree = 5;
    let wiggle = [[0.0, 0.0], [1.0, 3.0], [2.0, -3.0], [3.0, 3.0], [4.0, -3.0], [5.0, 0.0]];
    let curves: [(&str, Curve); 3] = [
        ("Circle", ellipse(1.0)?.into()),
        ("10:1 ellipse", ellipse(0.1)?.into()),
        ("Quintic wiggle", Bezier::new(wiggle, quintic)?.into()),
    ];

    println!("| Curve | Tolerance | Cubics | kurbo's | Proved | Measured |\n|---|---|---|---|---|---|");
    for (name, curve) in curves {
        let size = curve.bounds().diagonal();
        for share in [1e-3, 1e-6] {
            let fit = curve.to_cubics(Tolerance::relative(share)?)?;
            let (own, peer) = (fit.value.points().len() / 3, fit_to_bezpath(&Smooth(&curve), share * size));
            let gap = Document::from(curve.clone()).distance_to(&fit.value.into());
            let (proved, measured) = (fit.bound / size, gap.map_or(f64::NAN, |gap| gap.distance) / size);
            let peer = peer.segments().count();
            println!("| {name} | {share:e} | {own} | {peer} | {proved:.2e} | {measured:.2e} |");
        }
    }
    Ok(())
}
