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
fn the_b_splines_of_an_old_blender_get_a_warning() {
    for (version, is_doubtful) in [("3.4.1", true), ("v2.93.1", true), ("5.0.1", false)] {
        let text = format!("# Blender {version}\n{}", fixture("quarter-circle.obj"));
        assert_eq!(parse(&text).unwrap().warnings.has_loss(), is_doubtful, "{version}");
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
fn it_is_recognized_by_a_vertex() {
    assert!(spline_obj::recognizes(fixture("quarter-circle.obj").as_bytes()));
    assert!(!spline_obj::recognizes(b"v x y\n1 2 3\n"));
}

#[test]
fn errors_say_where_and_why() {
    let names = "cut-short index-out-of-range index-zero knot-count \
                 parameter-count range-outside short-vertex unknown-type"
        .split(' ');
    let errors =
        names.map(|name| format!("{name}: {}\n", parse(&fixture(&format!("bad/{name}.obj"))).unwrap_err()));
    insta::assert_snapshot!(errors.collect::<String>());
}
