use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;
use spline_core::{BSpline, BSplineOptions, Document, Ends, Point, Span, Unit};

use crate::{data, reading};

fn b_splines() -> impl Strategy<Value = BSpline> {
    let control = (prop::array::uniform3(-10.0..10.0), 0.2..5.0_f64, 0.1..2.0_f64);
    let place = prop_oneof![Just(0.0), Just(3e3), Just(5e6)];
    (prop::collection::vec(control, 7..12), 1..=6_usize, 0..4, any::<bool>(), place).prop_map(
        |(controls, degree, knots, weighted, place)| {
            let mut options = BSplineOptions::default();
            options.degree = degree;
            options.weights = weighted.then(|| controls.iter().map(|control| control.1).collect());
            match knots {
                0 => options.closed = true,
                1 => options.ends = Some(Ends::Drop),
                2 => {
                    let steps = controls.iter().cycle().take(controls.len() + degree + 1);
                    let sums = steps.scan(0.0, |sum, control| Some(std::mem::replace(sum, *sum + control.2)));
                    options.knots = Some(sums.collect());
                }
                _ => {}
            }
            let points = controls.iter().map(|control| Point::from(control.0) + Point::xy(place, -place));
            BSpline::new(points, options).unwrap()
        },
    )
}

/// The data as Blender would export it again: only the origin is not rounded to 32 bits.
fn through_blender(value: &mut Value) {
    match value {
        Value::Object(keys) => {
            keys.iter_mut().filter(|(key, _)| *key != "origin").for_each(|(_, value)| through_blender(value));
        }
        Value::Array(items) => items.iter_mut().for_each(through_blender),
        Value::Number(number) if number.is_f64() => {
            *value = f64::from(number.as_f64().unwrap() as f32).into();
        }
        _ => {}
    }
}

fn farthest(a: &Document, b: &Document) -> f64 {
    let [a, b]: [Vec<Span>; 2] =
        [a, b].map(|document| document.contours().flat_map(|contour| contour.spans()).collect());
    assert_eq!(a.len(), b.len());
    // Weights change only the speed along a line.
    let places =
        |span: &Span| if span.degree() == 1 { vec![0.0, 1.0] } else { vec![0.0, 0.2, 0.5, 0.9, 1.0] };
    let distances = a
        .iter()
        .zip(&b)
        .flat_map(|(a, b)| places(a).into_iter().map(|t| a.point_at(t).distance(b.point_at(t))));
    distances.fold(0.0, f64::max)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_b_spline_returns_exactly_and_through_32_bits_within_the_bound(spline in b_splines()) {
        let mut document = Document::from(spline);
        document.unit = Some(Unit::Millimeter);
        let bounds = document.bounds().unwrap();
        let noise = 64.0 * f64::EPSILON * (bounds.max_norm() + 10.0);
        let returned = |data: &Value| reading(&data.to_string()).document.in_unit(Unit::Millimeter).unwrap();

        let (mut data, report) = data(&document);
        prop_assert!(farthest(&document, &returned(&data)) <= noise);
        through_blender(&mut data);
        prop_assert!(farthest(&document, &returned(&data)) <= report.bound + noise);
        prop_assert!(report.bound <= 1e-5 * bounds.diagonal());
    }
}
