//! Over forms, writers, precisions and distances from the origin: the true distance is within the bound, and
//! the bound within the tolerance.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use splinecast::spline_core::{
    Arc, BSpline, BSplineOptions, CatmullRom, Curve, Point, Polyline, Transform, Unit,
};
use splinecast::{Document, ErrorKind, Format, Options, Value};

use crate::support::{cases, options, round_trip, writers};

fn curve() -> impl Strategy<Value = Curve> {
    let points = || {
        vec((0.0..10.0, 0.0..60.0), 6).prop_map(|steps| {
            (0..).zip(steps).map(|(i, (x, y))| Point::xy(f64::from(i) * 16.0 + x, y)).collect::<Vec<_>>()
        })
    };
    prop_oneof![
        points().prop_map(|points| CatmullRom::centripetal(points).unwrap().into()),
        (points(), 2..=5_usize, vec(0.6..1.6, 6)).prop_map(|(points, degree, weights)| {
            let mut options = BSplineOptions::default();
            (options.degree, options.weights) = (degree, Some(weights));
            BSpline::new(points, options).unwrap().into()
        }),
        (5.0..40.0, 5.0..40.0, 20.0..350.0, any::<bool>()).prop_map(
            |(a, b, sweep, is_round): (f64, f64, f64, bool)| {
                Arc::new(Point::ZERO, [Point::X * a, Point::Y * if is_round { a } else { b }], 10.0, sweep)
                    .unwrap()
                    .into()
            }
        ),
    ]
}

/// No rewriting, and each that the options offer.
fn forms() -> Vec<String> {
    let choices = Options::settings().find(|setting| setting.flag.0 == "as").map(|setting| &setting.value);
    let Some(Value::Choice(forms)) = choices else { panic!("the forms are a choice") };
    ["", "single"]
        .map(String::from)
        .into_iter()
        .chain(forms.iter().map(|form| format!("as={form}")))
        .collect()
}

/// How to read back a point list of this form, if it has a place for all that defines the curve.
fn kind_of_points(form: &str) -> Option<&str> {
    match form {
        "" => Some("polyline"),
        "single" => Some("catmull-rom"),
        _ => form.strip_prefix("as=").filter(|kind| !["b-spline", "catmull-rom"].contains(kind)),
    }
}

/// The distance between the two, and again once a format with a page of its own has been moved back.
fn distance(source: &Document, back: &Document) -> (f64, f64) {
    let apart = |back: &Document| source.distance_to(back).unwrap().distance;
    let shift = source.curves().next().unwrap().start() - back.curves().next().unwrap().start();
    (
        apart(back),
        if back.page.is_some() {
            apart(&back.transformed(&Transform::translation(shift)).unwrap())
        } else {
            f64::MAX
        },
    )
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn distance_bound_and_tolerance_are_in_order(
        curve in curve(),
        first_form: Index,
        decimals in select(&[None, Some(2), Some(3), Some(6)]),
        offset in select(&[0.0, 1e5, 4e8]),
        tolerance in select(&[0.01, 0.05]),
    ) {
        let mut source = Document::from(curve.transformed(&Transform::translation(Point::xy(offset, 0.9 * offset)))?);
        source.unit = Some(Unit::Millimeter);
        let forms = forms();
        for ((format, own), form) in writers().into_iter().zip(forms.iter().cycle().skip(first_form.index(forms.len()))) {
            let reading = match kind_of_points(form) {
                _ if format != Format::Points => String::new(),
                Some(kind) => format!("curve={kind}"),
                None => continue,
            };
            let precision = decimals.map(|decimals| format!("precision={decimals}")).unwrap_or_default();
            let writing = format!("{own} {form} {precision} tolerance={tolerance}");
            let (report, back) = match round_trip(&source, format, &writing, &reading) {
                Ok(result) => result,
                Err(error) => {
                    // Numbers that cannot hold the curve are the only reason to refuse.
                    let is_coarse = decimals.is_some() || offset > 0.0;
                    prop_assert!(is_coarse && error.kind() == ErrorKind::Request, "{format} with {writing}: {error}");
                    continue;
                }
            };
            prop_assert!(report.bound <= tolerance * (1.0 + 1e-9), "{format} with {writing}: {report}");
            let ((distance, moved_back), allowed) = (distance(&source, &back), report.bound + 1e-9 + 1e-14 * offset);
            // The point that it was moved back by is itself within the bound.
            prop_assert!(distance <= allowed || moved_back <= 2.0 * allowed, "{format} with {writing} is {distance} away: {report}");
        }
    }
}

#[test]
fn a_depth_within_the_tolerance_counts_in_the_bound_and_is_no_loss() {
    let tilted = Document::from(Polyline::new([[0.0, 0.0, 5.0], [200.0, 120.0, 5.001]]).unwrap());
    let (report, back) = round_trip(&tilted, Format::Dxf, "dxf-profile=lines", "").unwrap();
    assert!(!report.warnings.has_loss() && (report.bound - 0.001).abs() < 1e-9, "{report:?}");
    assert!(tilted.distance_to(&back).unwrap().distance <= report.bound + 1e-9);
    assert!(
        round_trip(&tilted, Format::Dxf, "dxf-profile=lines tolerance=0.0005", "")
            .unwrap()
            .0
            .warnings
            .has_loss()
    );
}

#[test]
fn a_bridged_gap_counts_in_the_bound_and_against_the_tolerance() {
    let arch = Curve::from(CatmullRom::uniform([[0.0, 0.0], [15.0, 12.0], [40.0, 0.0]]).unwrap());
    let line = Curve::from(Polyline::new([[40.2, 0.0], [70.0, 0.0]]).unwrap());
    let joined = Document::new(vec![arch.into(), line.into()], None).joined(0.5).unwrap().value;
    let write =
        |words| splinecast::write(&joined, Format::Dxf, std::io::sink(), &options(words).write).unwrap();

    assert!((write("").bound - 0.1).abs() < 1e-12);
    let shared = write("dxf-profile=lines tolerance=0.15");
    assert!(0.1 < shared.bound && shared.bound <= 0.15 && !shared.warnings.has_loss(), "{shared:?}");
    assert!(write("tolerance=0.05").warnings.has_loss());
}
