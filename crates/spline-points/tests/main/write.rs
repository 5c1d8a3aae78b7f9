use std::f64::consts::TAU;

use spline_core::{
    Arc, BSpline, BSplineOptions, CatmullRom, CatmullRomOptions, Document, Hermite, HermiteOptions, Kind,
    Point, Polyline, Shape, Timing, Tolerance, Unit,
};
use spline_points::{ErrorKind, Layout, Report, WriteOptions};

use crate::{fixture, flat, parse, parse_with, points};

pub(crate) const LAYOUTS: [Layout; 4] = [Layout::Comma, Layout::Tab, Layout::Space, Layout::Json];

pub(crate) fn written(document: &Document, set: impl FnOnce(&mut WriteOptions)) -> (String, Report) {
    let (mut options, mut bytes) = (WriteOptions::default(), Vec::new());
    set(&mut options);
    let report = spline_points::write(document, &mut bytes, &options).unwrap();
    (String::from_utf8(bytes).unwrap(), report)
}

fn line(name: &str) -> Shape {
    let mut shape = Shape::from(Polyline::new([(0.0, 0.0), (1.0 / 3.0, -2.0)]).unwrap());
    shape.name = Some(name.to_owned());
    shape
}

fn circle() -> Document {
    Arc::circular(Point::ZERO, 10.0, 0.0, 360.0).unwrap().into()
}

#[test]
fn every_layout() {
    let triangle = Polyline::new([(0.0, 0.0), (4.0, 0.0), (2.0, 3.0)]).unwrap().closed();
    let document = Document::new(vec![line("=SUM(A1), \"b\""), triangle.into()], Some(Unit::Millimeter));
    let texts = LAYOUTS.map(|layout| {
        written(&document, |options| (options.layout, options.accuracy.precision) = (layout, Some(3))).0
    });
    insta::assert_snapshot!(texts.join("\n"));
}

#[test]
fn a_polyline_is_within_the_reported_bound_of_a_circle() {
    for tolerance in [0.5, 1e-2, 1e-4] {
        let (text, report) = written(&circle(), |options| {
            options.accuracy.tolerance = Tolerance::absolute(tolerance).unwrap();
        });
        let corners = points(&parse(&text).unwrap()).remove(0);
        let strays = corners.windows(2).flat_map(|pair| [pair[0], (pair[0] + pair[1]) / 2.0]);
        let farthest = strays.map(|point| (point.length() - 10.0).abs()).fold(0.0, f64::max);
        assert!(farthest <= report.bound + 1e-14 && report.bound <= tolerance, "{farthest}: {report}");
        assert_eq!(corners.first(), corners.last());
    }
}

#[test]
fn spaced_points_are_at_equal_arc_length() {
    let (text, _) = written(&circle(), |options| options.spacing = Some(10.0 * TAU / 12.0));
    let corners = points(&parse(&text).unwrap()).remove(0);
    assert_eq!(corners.len(), 13);
    for (hour, corner) in (0..).zip(corners) {
        let (sin, cos) = (f64::from(hour) * TAU / 12.0).sin_cos();
        assert!(corner.distance(Point::xy(cos, sin) * 10.0) < 1e-8, "{hour}");
    }
}

#[test]
fn own_points_read_back_as_the_same_curve_in_every_layout() {
    let corners = flat([(0.0, 0.0), (1.0, 2.0), (3.0, 1.0 / 3.0), (4.0, 4.0)]);
    let mut weighted = BSplineOptions::default();
    weighted.weights = Some(vec![1.0, 0.5, 2.0, 1.0]);
    let tangents = flat([(1.0, 0.0), (0.0, 2.0), (-1.0, 1.0), (3.0, 0.5)]);
    let documents = [
        (Kind::CatmullRom, parse(&fixture("camera.csv")).unwrap().document),
        (Kind::BSpline, BSpline::new(corners.clone(), weighted).unwrap().into()),
        (Kind::Hermite, Hermite::new(corners, tangents, HermiteOptions::default()).unwrap().into()),
    ];
    for (kind, document) in documents {
        for layout in LAYOUTS {
            let (text, report) =
                written(&document, |options| (options.layout, options.own_points) = (layout, true));
            let back = parse_with(&text, |options| options.curve.kind = Some(kind)).unwrap();
            assert_eq!(back.document.shapes, document.shapes, "{text}");
            assert!(!report.warnings.has_loss() && report.bound == 0.0, "{text}");
        }
    }
}

#[test]
fn knots_that_the_points_cannot_carry_are_a_warning() {
    let mut options = BSplineOptions::default();
    (options.degree, options.knots) = (2, Some(vec![0.0, 0.0, 0.0, 0.1, 1.0, 1.0, 1.0]));
    let spline = BSpline::new([(0.0, 0.0), (1.0, 2.0), (3.0, 1.0), (4.0, 4.0)], options).unwrap();
    let (_, report) = written(&spline.into(), |options| options.own_points = true);
    assert!(report.warnings.iter().any(|warning| warning.message.ends_with("the knots of a B-spline")));
}

#[test]
fn a_name_stays_text_and_reads_back() {
    for name in [
        "=1+1",
        "+x",
        "-2",
        "@A1",
        "'=quoted",
        "a,b;c\td",
        "say \"hi\"",
        "two\nlines",
        "# 7",
        "a b ! c",
        "12",
        "Tür",
    ] {
        let document = Document::new(vec![line(name), line(name)], None);
        for layout in [Layout::Comma, Layout::Tab, Layout::Space] {
            let (text, _) = written(&document, |options| options.layout = layout);
            assert!(["\"=", "\"+", "\"-", "\"@"].iter().all(|formula| !text.contains(formula)), "{text}");
            let back = parse_with(&text, |options| options.curve.kind = Some(Kind::Polyline));
            assert_eq!(back.unwrap().document, document, "{text}");
        }
    }
}

#[test]
fn a_count_gives_so_many_points_and_a_loop_its_first_again() {
    let half: Document = Arc::circular(Point::ZERO, 10.0, 0.0, 180.0).unwrap().into();
    for (document, count, rows) in [(half, 7, 7), (Arc::circle(Point::ZERO, 10.0).unwrap().into(), 12, 13)] {
        let corners =
            points(&parse(&written(&document, |options| options.count = Some(count)).0).unwrap()).remove(0);
        assert_eq!(corners.len(), rows);
        assert!(
            corners
                .windows(2)
                .all(|pair| (pair[0].distance(pair[1]) - 20.0 * (TAU / 24.0).sin()).abs() < 1e-7)
        );
    }
}

#[test]
fn a_spacing_past_the_limit_is_refused_by_the_length_of_all_curves() {
    let (document, mut options) = (Document::new(vec![line("a"); 1000], None), WriteOptions::default());
    options.spacing = Some(1e-5);
    assert_eq!(spline_points::write(&document, Vec::new(), &options).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_pause_that_reading_would_rein_in_is_a_warning() {
    let mut options = CatmullRomOptions::default();
    options.timing = Some(Timing::Times(vec![0.0, 1.0, 50.0]));
    let spline = CatmullRom::new([(0.0, 0.0), (2.0, 0.0), (2.0, 2.0)], options).unwrap();
    let (_, report) = written(&spline.into(), |options| options.own_points = true);
    assert!(
        report.warnings.has_loss() && report.warnings.iter().any(|warning| warning.message.contains("pause"))
    );
}

#[test]
fn a_solidworks_curve_is_one_run_of_points_that_differ() {
    let wire = Polyline::new([(0.0, 0.0), (0.001, 0.0), (5.0, -2.5)]).unwrap();
    let document = Document::new(vec![wire.into()], Some(Unit::Millimeter));
    let (text, _) = written(&document, |options| {
        (options.layout, options.accuracy.precision) = (Layout::SolidWorks, Some(1));
    });
    assert_eq!(text, "0mm\t0mm\t0mm\r\n5mm\t-2.5mm\t0mm\r\n");
    assert_eq!(parse(&text).unwrap().document.unit, document.unit);

    let mut options = WriteOptions::default();
    options.layout = Layout::SolidWorks;
    let two = Document::new(vec![line("a"), line("b")], None);
    assert!(spline_points::write(&two, Vec::new(), &options).unwrap_err().message().contains("one curve"));
}
