//! Moving along a spline of 1,000 points, beside kurbo and bevy: run `cargo bench` in this folder.
//!
//! Each library gets the same cubics, in the form that it is fastest with. The times are for 1,000 queries.

use std::hint::black_box;

use bevy_curve::cubic_splines::{CubicBezier, CubicGenerator};
use bevy_math::Vec3;
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, criterion_group, criterion_main};
use kurbo::{
    CubicBez, ParamCurve, ParamCurveArclen, ParamCurveCurvature, ParamCurveDeriv, ParamCurveNearest, Shape,
};
use spline_core::{CatmullRom, ContourMeasure, Curve, Point};

const POINTS: u32 = 1000;
/// About what the core reaches on these spans.
const ACCURACY: f64 = 1e-9;

/// Times `query` at shares from 0 to 1 that jump about.
fn time<T>(group: &mut BenchmarkGroup<WallTime>, name: &str, query: impl Fn(f64) -> T) {
    let shares: Vec<f64> = (0..1000).map(|i| (f64::from(i) * 0.618_034).fract()).collect();
    group.bench_function(name, |bench| {
        bench.iter(|| shares.iter().for_each(|&share| drop(black_box(query(share)))))
    });
}

fn along(criterion: &mut Criterion) {
    let winding =
        (0..POINTS).map(f64::from).map(|i| Point::xy(i + 3.0 * (1.3 * i).sin(), 4.0 * (0.7 * i).cos()));
    let curve = Curve::from(CatmullRom::centripetal(winding).unwrap());
    let (ours, chain) = (ContourMeasure::new(&curve.clone().into()), Curve::from(curve.to_bezier()));
    let (spans, duration) = (ours.domain()[1], curve.domain()[1]);
    let cubics = || curve.spans().map(|span| span.as_cubic().unwrap().0);
    let bevy = cubics().map(|points| points.map(|point| Vec3::new(point.x as f32, point.y as f32, 0.0)));
    let bevy = CubicBezier::new(bevy).to_curve().unwrap();
    let kurbo = cubics().map(|points| points.map(|point| (point.x, point.y)));
    let kurbo: Vec<CubicBez> = kurbo.map(|[a, b, c, d]| CubicBez::new(a, b, c, d)).collect();
    let locate =
        |share: f64| (&kurbo[(share * spans) as usize], share * spans - (share * spans) as usize as f64);

    let mut group = criterion.benchmark_group("point");
    time(&mut group, "ours", |share| ours.point_at(share * spans));
    time(&mut group, "ours, unprepared", |share| curve.point_at(share * duration));
    time(&mut group, "kurbo", |share| locate(share).0.eval(locate(share).1));
    time(&mut group, "bevy", |share| bevy.position((share * spans) as f32));
    group.finish();

    let mut group = criterion.benchmark_group("tangent");
    time(&mut group, "ours", |share| ours.tangent_at(share * spans));
    time(&mut group, "kurbo", |share| locate(share).0.deriv().eval(locate(share).1).to_vec2().normalize());
    time(&mut group, "bevy", |share| bevy.velocity((share * spans) as f32).normalize());
    group.finish();

    let mut group = criterion.benchmark_group("curvature");
    time(&mut group, "ours", |share| ours.curvature_at(share * spans));
    time(&mut group, "kurbo", |share| locate(share).0.curvature(locate(share).1));
    group.finish();

    let mut group = criterion.benchmark_group("length");
    group.bench_function("ours", |bench| bench.iter(|| black_box(&chain).length()));
    group.bench_function("kurbo", |bench| {
        bench.iter(|| black_box(&kurbo).iter().map(|cubic| cubic.arclen(ACCURACY)).sum::<f64>())
    });
    group.finish();

    let mut group = criterion.benchmark_group("point at a distance");
    let starts: Vec<f64> = (0..kurbo.len()).map(|i| ours.distance_at(i as f64)).collect();
    time(&mut group, "ours", |share| ours.point_at_distance(share * ours.length()));
    time(&mut group, "kurbo", |share| {
        let distance = share * ours.length();
        let index = starts.partition_point(|&start| start <= distance) - 1;
        kurbo[index].eval(kurbo[index].inv_arclen(distance - starts[index], ACCURACY))
    });
    group.finish();

    // kurbo has no index, so it is given the span's box to skip by.
    let mut group = criterion.benchmark_group("nearest");
    let boxes: Vec<_> = kurbo.iter().map(Shape::bounding_box).collect();
    time(&mut group, "ours", |share| ours.nearest((share * spans, 1.0)));
    time(&mut group, "kurbo", |share| {
        let target = kurbo::Point::new(share * spans, 1.0);
        let near = kurbo.iter().zip(&boxes).filter(|(_, bounds)| bounds.inflate(3.0, 3.0).contains(target));
        near.map(|(cubic, _)| cubic.nearest(target, ACCURACY).distance_sq).fold(f64::MAX, f64::min)
    });
    group.finish();

    let mut group = criterion.benchmark_group("frame");
    time(&mut group, "ours", |share| ours.frame_at(share * spans));
    group.finish();
    criterion.bench_function("prepare", |bench| bench.iter(|| ContourMeasure::new(&chain.clone().into())));
}

criterion_group!(benches, along);
criterion_main!(benches);
