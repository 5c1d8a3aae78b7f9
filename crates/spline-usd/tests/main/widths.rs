use spline_core::{Arc, Bezier, Contour, Document, Point, Track, Tracks};
use spline_usd::WriteOptions;

use crate::{layer, parse, said, written};

const POINTS: &str =
    "point3f[] points = [(0, 0, 0), (1, 0, 0), (2, 1, 0), (3, 0, 0), (4, 0, 0), (5, 2, 0), (6, 0, 0)]";

fn width_at(document: &Document, contour: usize, place: f64) -> f64 {
    document.shapes[0].contours[contour].tracks().width.as_ref().unwrap().at(place)
}

#[test]
fn each_interpolation_is_read_and_written() {
    let (bezier, spline) = ("BasisCurves \"c\" {", "BasisCurves \"c\" { token basis = \"bspline\"");
    let nurbs = "NurbsCurves \"c\" { int[] order = [2]; double[] knots = [0, 0, 1, 2, 3, 4, 5, 6, 6]; double2[] ranges = [(1.5, 6)]";
    let cases = [
        (bezier, "[7]", "[1, 5, 2] (interpolation = \"varying\")", (0, 1.5), 3.5, "varying"),
        (bezier, "[7]", "[1, 5, 2]", (0, 0.25), 2.0, "varying"),
        (bezier, "[7]", "[0, 8, 8, 0, 1, 1, 1]", (0, 0.5), 6.0, "vertex"),
        (spline, "[7]", "[6, 0, 6, 0, 0, 0, 0]", (0, 1.0), 4.0, "vertex"),
        ("BasisCurves \"c\" { token type = \"linear\"", "[3, 4]", "[1, 2]", (1, 2.0), 2.0, "uniform"),
        (
            "BasisCurves \"c\" { token type = \"linear\"; token wrap = \"periodic\"",
            "[7]",
            "[1, 2, 2, 2, 2, 2, 3] (interpolation = \"varying\")",
            (0, 6.5),
            2.0,
            "vertex",
        ),
        (nurbs, "[7]", "[0, 2, 4, 6, 8, 8, 8]", (0, 0.0), 3.0, "vertex"),
    ];
    for (prim, counts, widths, (contour, place), due, interpolation) in cases {
        let text =
            format!("def {prim}\nint[] curveVertexCounts = {counts}; {POINTS}; float[] widths = {widths} }}");
        let document = parse(&layer(&text)).unwrap().document;
        let (text, _) = written(&document, &WriteOptions::default());
        assert!(text.contains(interpolation), "{widths}: {text}");
        let back = parse(&text).unwrap().document;
        assert_eq!(
            back.shapes[0].contours[0].spans().count(),
            document.shapes[0].contours[0].spans().count()
        );
        for found in [&document, &back].map(|document| width_at(document, contour, place)) {
            assert!((found - due).abs() <= 0.04, "{widths}: {found}");
        }
    }
}

#[test]
fn a_kink_in_the_widths_gets_a_joint() {
    let cubic = Bezier::cubic([(0.0, 0.0), (1.0, 2.0), (3.0, 2.0), (4.0, 0.0)]).unwrap();
    for contour in [Contour::from(cubic), Arc::circular(Point::ZERO, 2.0, 0.0, 90.0).unwrap().into()] {
        let (mut tracks, kink) = (Tracks::default(), contour.spans().next().unwrap().point_at(0.25));
        tracks.width = Some(Track::new(vec![(0.0, 1.0), (0.25, 3.0), (1.0, 1.0)]).unwrap());
        let back = parse(&written(&contour.with_tracks(tracks).into(), &WriteOptions::default()).0)
            .unwrap()
            .document;
        assert!(back.shapes[0].contours[0].spans().next().unwrap().end().distance(kink) < 1e-12);
        assert!((width_at(&back, 0, 1.0) - 3.0).abs() < 1e-12);
    }
}

#[test]
fn widths_that_mean_nothing_are_not_kept() {
    let read = |doc: &str, widths: &str| {
        let prim = format!(
            "def BasisCurves \"c\" {{ int[] curveVertexCounts = [7]; {POINTS}; float[] widths = {widths} }}"
        );
        let reading = parse(&layer(&prim).replace("(meters", &format!("(doc = \"{doc}\"; meters"))).unwrap();
        (reading.document.shapes[0].style.stroke_width, said(&reading))
    };
    assert_eq!(read("Blender v5.0.1", "[2, 2, 2]"), (None, String::new()));
    assert_eq!([read("Blender v5.0.1", "[3]").0, read("Houdini", "[2]").0], [Some(3.0), Some(2.0)]);
    assert!(read("", "[1, 2]").1.contains("widths"));
}
