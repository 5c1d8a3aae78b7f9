//! The cost of the core's conversions: `cargo bench -p splinecast-core --bench core`.
#![allow(missing_docs, reason = "criterion's macros make public functions")]

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use spline_core::{
    BSpline, BSplineOptions, CatmullRom, Contour, Form, Natural, NaturalOptions, Point, Tolerance,
};

const POINTS: u32 = 1000;

/// A path that winds and does not repeat itself.
fn winding() -> impl Iterator<Item = Point> {
    (0..POINTS).map(f64::from).map(|i| Point::xy(i + 3.0 * (1.3 * i).sin(), 4.0 * (0.7 * i).cos()))
}

fn weighted_quintic() -> BSpline {
    let mut options = BSplineOptions::default();
    options.degree = 5;
    options.weights = Some((0..POINTS).map(|i| 1.5 + f64::from(i).sin()).collect());
    BSpline::new(winding(), options).unwrap()
}

fn conversions(criterion: &mut Criterion) {
    let tolerance = Tolerance::absolute(1e-3).unwrap();
    let contours = [
        ("catmull-rom", Contour::from(CatmullRom::centripetal(winding()).unwrap())),
        ("cubic b-spline", BSpline::uniform(winding(), 3).unwrap().into()),
        ("weighted quintic", weighted_quintic().into()),
    ];
    for (name, contour) in contours {
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Elements(POINTS.into())).sample_size(10);
        group.bench_function("bounds", |bench| bench.iter(|| black_box(&contour).bounds()));
        group.bench_function("length", |bench| bench.iter(|| black_box(&contour).length()));
        group.bench_function("to arcs", |bench| bench.iter(|| contour.to_arcs(tolerance).unwrap()));
        for form in [Form::Bezier, Form::BSpline, Form::Polyline, Form::SingleCatmullRom] {
            group.bench_function(format!("as {form:?}"), |bench| {
                bench.iter(|| contour.rewritten(form, tolerance).unwrap());
            });
        }
    }
    criterion.bench_function("natural/solve", |bench| {
        bench.iter(|| Natural::new(winding(), NaturalOptions::default()).unwrap());
    });
}

criterion_group!(benches, conversions);
criterion_main!(benches);
