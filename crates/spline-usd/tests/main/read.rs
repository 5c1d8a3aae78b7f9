use spline_core::{Color, Curve, Point, Unit};
use spline_usd::{ReadOptions, Up};

use crate::{fixture, parse};

#[test]
fn transforms_nest_and_a_prim_is_one_shape() {
    let reading = parse(&fixture("rails.usda")).unwrap();
    assert!(reading.warnings.is_empty());
    assert_eq!(reading.document.unit, Some(Unit::Millimeter));
    let [rails] = &reading.document.shapes[..] else { panic!("not one shape") };
    let ends: Vec<Point> = rails.curves().map(Curve::end).collect();
    assert_eq!(ends, [Point::new(60.0, 60.0, 2.0), Point::new(64.0, 68.0, 2.0)]);
    assert_eq!([rails.name.as_deref(), rails.layer.as_deref()], [Some("rails"), Some("Gleis Süd")]);
    assert_eq!((rails.style.stroke, rails.style.stroke_width), (Some(Color([255, 128, 0])), Some(1.0)));
}

#[test]
fn a_nurbs_curve_is_trimmed_to_its_range_and_turned_upright() {
    let document = parse(&fixture("nurbs-with-range.usda")).unwrap().document;
    let arch = document.curves().next().unwrap();
    assert_eq!([arch.start(), arch.end()], [Point::Z * 2.0, Point::X * -2.0]);
    assert!((arch.point_at(1.3).unwrap().length() - 2.0).abs() < 1e-15);
}

#[test]
fn each_basis_and_wrap_starts_where_the_schema_says() {
    let cases = [
        ("bezier", "pinned", (0.0, 0.0), 1),
        ("bspline", "nonperiodic", (6.0, 1.0), 1),
        ("bspline", "pinned", (0.0, 0.0), 3),
        ("bspline", "periodic", (6.0, 1.0), 4),
        ("catmullRom", "nonperiodic", (6.0, 0.0), 1),
        ("catmullRom", "pinned", (0.0, 0.0), 3),
    ];
    for (basis, wrap, start, spans) in cases {
        let text = format!(
            r#"#usda 1.0
            (upAxis = "Z")
            def BasisCurves "c" {{
                token basis = "{basis}"; token wrap = "{wrap}"; int[] curveVertexCounts = [4]
                point3f[] points = [(0, 0, 0), (6, 0, 0), (12, 6, 0), (0, 18, 0)]
            }}"#
        );
        let document = parse(&text).unwrap().document;
        let curve = document.curves().next().unwrap();
        assert!(curve.start().distance(start.into()) < 1e-14, "{basis} {wrap}");
        assert_eq!(curve.spans().count(), spans, "{basis} {wrap}");
    }
}

#[test]
fn all_that_is_not_followed_is_told() {
    let reading = parse(&fixture("partly-read.usda")).unwrap();
    let ends: Vec<Point> = reading.document.curves().map(Curve::end).collect();
    assert_eq!((ends, reading.document.unit), (vec![Point::new(1.0, -3.0, 2.0)], Some(Unit::Centimeter)));
    insta::assert_snapshot!(
        reading.warnings.iter().map(|warning| format!("{warning}\n")).collect::<String>()
    );
}

#[test]
fn the_options_override_the_file() {
    let mut options = ReadOptions::default();
    (options.up, options.unit, options.include_hidden) = (Some(Up::Z), Some(Unit::Inch), true);
    let read = |name| spline_usd::read(fixture(name).as_bytes(), &options).unwrap().document;
    let arch = read("nurbs-with-range.usda");
    assert_eq!((arch.shapes[0].contours[0].start(), arch.unit), (Point::Y * 2.0, Some(Unit::Inch)));
    let wire = read("partly-read.usda").shapes.remove(1);
    assert!(wire.contours[0].curves()[0].point_at(0.5).unwrap().distance(Point::xy(2.0, 2.0)) < 1e-15);
}

#[test]
fn a_unit_with_no_name_becomes_meters() {
    for (meters, unit, end) in [("0.009999999776482582", Unit::Centimeter, -2.0), ("2.5", Unit::Meter, -5.0)]
    {
        let text = fixture("nurbs-with-range.usda").replace("PerUnit = 1", &format!("PerUnit = {meters}"));
        let document = parse(&text).unwrap().document;
        assert_eq!((document.unit, document.shapes[0].contours[0].end().x), (Some(unit), end));
    }
}

#[test]
fn nesting_and_points_have_limits() {
    let nested = |depth| format!("#usda 1.0\n{}{}", "def Xform \"a\" {\n".repeat(depth), "}\n".repeat(depth));
    assert!(parse(&nested(256)).is_ok());
    for text in [nested(257), format!("#usda 1.0\n(a = {}", "[".repeat(300))] {
        let error = parse(&text).unwrap_err();
        assert_eq!(error.message(), "the nesting passes the limit of 256 levels");
        assert!(error.position().is_some());
    }
    let mut options = ReadOptions::default();
    options.limits.points = 5;
    assert!(spline_usd::read(fixture("rails.usda").as_bytes(), &options).is_err());
}

#[test]
fn a_file_that_ends_within_a_prim_is_refused() {
    let text = fixture("rails.usda");
    let cuts =
        (text.find("def").unwrap() + 1..text.rfind('}').unwrap()).filter(|&cut| text.is_char_boundary(cut));
    for cut in cuts {
        assert!(parse(&text[..cut]).unwrap_err().position().is_some(), "{cut}");
    }
}

#[test]
fn errors_say_where_and_why() {
    let names = "counts-disagree cut-short flat-point knot-count \
                 not-finite partial-span unknown-basis unknown-operation"
        .split(' ');
    let errors =
        names.map(|name| format!("{name}: {}\n", parse(&fixture(&format!("bad/{name}.usda"))).unwrap_err()));
    insta::assert_snapshot!(errors.collect::<String>());
}
