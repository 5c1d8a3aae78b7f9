use spline_core::{Curve, Kind, Point};
use spline_obj::{ReadOptions, Up};

use crate::{fixture, parse};

/// The curves of `text`, with the axes as they are.
fn curves(text: &str) -> Vec<Curve> {
    let mut options = ReadOptions::default();
    options.up = Some(Up::Z);
    spline_obj::read(text.as_bytes(), &options).unwrap().document.curves().cloned().collect()
}

fn samples(curve: &Curve) -> Vec<Point> {
    curve.spans().flat_map(|span| [0.0, 0.3, 0.8, 1.0].map(|t| span.point_at(t))).collect()
}

#[test]
fn a_weighted_b_spline_is_read_with_y_up_and_its_names() {
    let document = parse(&fixture("quarter-circle.obj")).unwrap().document;
    let shape = &document.shapes[0];
    assert_eq!([shape.name.as_deref(), shape.layer.as_deref()], [Some("Bogen für Tür"), Some("frames")]);
    assert_eq!(shape.contours[0].end(), Point::new(0.0, 0.0, 2.0));
    assert!(samples(&shape.contours[0].curves()[0]).iter().all(|p| (p.length() - 2.0).abs() < 1e-15));
}

#[test]
fn the_range_trims_a_curve_and_sets_its_direction() {
    let text = fixture("trimmed-bezier.obj");
    let [low, high] = [Point::xy(1.0, 1.0), Point::xy(3.0, 9.0)];
    for (range, ends) in [("15 40", [low, high]), ("40 15", [high, low])] {
        let curve = &curves(&text.replace("15 40", range))[0];
        assert_eq!([curve.start(), curve.end()], ends);
        assert!(samples(curve).iter().all(|p| (p.y - p.x * p.x).abs() < 1e-14));
    }
}

#[test]
fn a_cardinal_curve_is_a_catmull_rom_spline_with_or_without_weights() {
    // Halfway along its first span, the points count −1, 9, 9 and −1 times, each with its weight.
    let text = fixture("cardinal.obj");
    let plain = &curves(&text)[0];
    assert_eq!(plain.kind(), Kind::CatmullRom);
    assert!(plain.point_at(0.5).unwrap().distance(Point::new(100.0, 28.0, -2.0) / 16.0) < 1e-14);
    let weighted = &curves(&text.replace("cardinal", "rat cardinal").replace("v 4 0 0", "v 4 0 0 2"))[0];
    assert!(weighted.point_at(0.5).unwrap().distance(Point::new(136.0, 28.0, -2.0) / 25.0) < 1e-14);
}

#[test]
fn a_basis_matrix_gives_the_spline_that_it_describes() {
    let text = fixture("basis-matrix.obj");
    let points = [[0.0, 0.0], [6.0, 12.0], [12.0, -6.0], [18.0, 6.0], [30.0, 0.0]];
    let options = spline_core::BSplineOptions::default().with_degree(2).with_ends(spline_core::Ends::Drop);
    let spline = spline_core::BSpline::new(points, options).unwrap();
    assert!(curves(&text)[0].has_spans_of(&spline.clone().into()));
    let part = &curves(&text.replace("curv 0 30", "curv 25 5"))[0];
    assert!(part.has_spans_of(&Curve::from(spline.trimmed(0.5, 2.5).unwrap()).reversed()));
}

#[test]
fn a_taylor_curve_starts_anew_where_it_jumps() {
    let found = curves(&fixture("taylor.obj"));
    assert_eq!(found.iter().map(|curve| curve.spans().count()).collect::<Vec<_>>(), [2, 1]);
    assert!(samples(&found[0]).iter().all(|p| (p.y - p.x * p.x).abs() < 1e-14));
    assert_eq!([found[0].end(), found[1].start()], [Point::xy(2.0, 4.0), Point::xy(7.0, 0.0)]);
}

#[test]
fn weights_of_any_sign_are_read_while_their_sum_is_not_zero() {
    // The circle (1 − s², 2s) / (1 + s²) for s = 4t − 2, whose middle Bézier weight is −3.
    let text = "v -0.6 -0.8 0 5\nv -1 -0.5 0 -16\nv -1 0 0 16\ncstype rat taylor\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1\nend\n";
    let arc = &curves(text)[0];
    assert!(samples(arc).iter().all(|p| (p.length() - 1.0).abs() < 1e-14));
    assert!((arc.length() - 4.0 * 2_f64.atan()).abs() < 1e-9);
    assert!(parse(&text.replace("0 16", "0 1")).unwrap_err().message().contains("infinity"));
}

#[test]
fn edges_join_up_and_faces_are_counted() {
    let reading = parse(&fixture("edges-beside-faces.obj")).unwrap();
    let lines: Vec<_> =
        reading.document.curves().map(|line| (line.points().len(), line.is_closed())).collect();
    assert_eq!((reading.document.shapes.len(), lines), (1, vec![(3, true), (2, false)]));
    assert_eq!(
        reading.warnings.iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["faces are left out (2)"]
    );
}

#[test]
fn a_surface_is_not_taken_for_a_curve() {
    let text = "v 0 0 0\ncstype bezier\ndeg 1 1\nsurf 0 1 0 1 1 1 1 1\nparm u 0 1\nparm v 0 1\nend\n";
    let reading = parse(text).unwrap();
    assert!(reading.document.shapes.is_empty());
    assert_eq!(reading.warnings.iter().next().unwrap().message, "surfaces are left out");
}

#[test]
fn the_b_splines_of_any_blender_get_a_warning() {
    for version in ["3.4.1", "v2.93.1", "5.0.1"] {
        let text = format!("# Blender {version}\n{}", fixture("quarter-circle.obj"));
        assert!(parse(&text).unwrap().warnings.has_loss(), "{version}");
    }
}

#[test]
fn points_that_indices_repeat_count_towards_the_limit() {
    let mut options = ReadOptions::default();
    options.limits.points = 4;
    let error = spline_obj::read(b"v 0 0 0\nv 1 0 0\nl 1 2 1 2 1\n", &options).unwrap_err();
    assert_eq!(error.message(), "the curves pass the limit of 4 control points");
}

#[test]
fn edges_are_chained_by_their_vertices() {
    let paths = |edges: &str| {
        let vertices: String = (1..10).map(|x| format!("v {x} 0 0\n")).collect();
        let document = parse(&(vertices + &edges.replace(", ", "\n"))).unwrap().document;
        let path = |curve: &spline_core::Curve| {
            let corners: String = curve.points().iter().map(|point| point.x.to_string()).collect();
            corners + if curve.is_closed() { "z" } else { "" }
        };
        document.curves().map(path).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(paths("l 2 1, l 3 2, l 4 3, l 1 4"), "2143z");
    assert_eq!(paths("l 7 8, l 1 2, l 5 6, l 3 2, l 9 8, l 3 1, l 7 6"), "56789 123z");
    assert_eq!(paths("l 2 1, l 2 3, l 4 2, l 5 3"), "21 235 42");
    assert_eq!(paths("l 1 2 3 1, l 1 4, l 5 1"), "123z 514");
    assert_eq!(paths("o a, l 1 2, o b, l 3 2"), "12 32");
}

#[test]
fn it_is_recognized_by_a_vertex() {
    assert!(spline_obj::recognizes(fixture("quarter-circle.obj").as_bytes()));
    assert!(!spline_obj::recognizes(b"v x y\n1 2 3\n"));
}

#[test]
fn errors_say_where_and_why() {
    let names = "cut-short index-out-of-range index-zero knot-count matrix-size \
                 parameter-count range-outside short-vertex unknown-type"
        .split(' ');
    let errors =
        names.map(|name| format!("{name}: {}\n", parse(&fixture(&format!("bad/{name}.obj"))).unwrap_err()));
    insta::assert_snapshot!(errors.collect::<String>());
}
