use spline_core::{Kind, Point, Unit};
use spline_godot::{ErrorKind, ReadOptions};

use crate::{fixture, parse};

/// A scene with one 2D line from the origin to (1, 0), and these nodes.
fn flat_scene(nodes: &str) -> String {
    let data = "_data = {\"points\": PackedVector2Array(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0)}";
    format!("[gd_scene format=3]\n[sub_resource type=\"Curve2D\" id=\"c\"]\n{data}\n{nodes}")
}

fn said(text: &str) -> String {
    parse(text).unwrap().warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

#[test]
fn a_path_is_where_its_nodes_put_it() {
    let reading = parse(&fixture("coaster.tscn")).unwrap();
    assert!(reading.warnings.is_empty());
    assert_eq!(reading.document.unit, Some(Unit::Meter));
    let [track, plan] = &reading.document.shapes[..] else { panic!("not two shapes") };
    let groups: Vec<&str> = plan.groups.iter().map(|group| &*group.name).collect();
    assert_eq!((plan.name.as_deref(), groups), (Some("Plan"), vec!["Park", "Hill", "Logic"]));

    let contour = &track.contours[0];
    let ends: Vec<Point> = contour.spans().map(|span| span.end()).collect();
    assert_eq!(ends, [Point::new(0.0, 8.0, 10.0), Point::new(-6.0, 8.0, 13.0), Point::Z * 10.0]);
    assert_eq!(
        contour.curves().iter().map(|curve| curve.kind()).collect::<Vec<_>>(),
        [Kind::Polyline, Kind::Bezier]
    );
    assert!(contour.is_closed());
    assert_eq!(
        contour.tracks().tilt.as_ref().unwrap().keys(),
        [(0.0, 0.0), (1.0, 0.25), (2.0, -0.5), (3.0, 0.0)]
    );
    // A plain node passes no transform down.
    assert_eq!(plan.contours[0].start(), Point::X);
}

#[test]
fn a_flat_path_of_godot_3_has_no_unit_and_y_up() {
    let document = parse(&fixture("patrol-3.tscn")).unwrap().document;
    assert_eq!(document.unit, None);
    let due = [(10.0, -20.0), (10.0, -100.0), (-10.0, -220.0), (-40.0, -220.0)];
    let points = document.curves().next().unwrap().points();
    assert!(points.iter().zip(due).all(|(point, due)| point.distance(due.into()) < 1e-12), "{points:?}");
}

#[test]
fn each_kind_of_parent_moves_a_path_as_in_godot() {
    let cases = [
        ("Node2D", "skew = 0.5\nscale = Vector2(3, 9)", "", (3.0, 0.0)),
        ("Node2D", "position = Vector2(5, 0)", "top_level = true", (1.0, 0.0)),
        ("Node2D", "skew = 1.5707963267948966", "rotation_degrees = 90.0", (-1.0, 0.0)),
        ("Node3D", "position = Vector3(5, 0, 0)", "", (1.0, 0.0)),
        ("CanvasLayer", "transform = Transform2D(2, 0, 0, 2, 0, 7)", "", (2.0, -7.0)),
        ("Control", "offset_left = 4.0\nscale = Vector2(2, 2)\npivot_offset = Vector2(0, 1)", "", (6.0, 1.0)),
        ("Node2D", "position = \"a script's own\"", "", (1.0, 0.0)),
    ];
    for (kind, above, own, end) in cases {
        let nodes = format!(
            "[node name=\"a\" type=\"{kind}\"]\n{above}\n[node name=\"b\" type=\"Path2D\" parent=\".\"]\n{own}\ncurve = SubResource(\"c\")"
        );
        let found = parse(&flat_scene(&nodes)).unwrap().document.shapes[0].contours[0].end();
        assert!(found.distance(end.into()) < 1e-14, "{kind} {above}: {found:?}");
    }
}

#[test]
fn all_that_is_not_read_is_told() {
    let text = flat_scene(
        r#"[ext_resource type="Curve2D" path="res://loop.tres" id="e"]
        [sub_resource type="Curve2D" id="spare"]
        _data = {"points": PackedVector2Array(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0)}
        [sub_resource type="Curve2D" id="bad"]
        _data = {"points": PackedVector2Array(0, 0, 0, 0, nan, 0)}
        [node name="root" type="Node2D"]
        [node name="far" type="Path2D" parent="."]
        curve = ExtResource("e")
        [node name="enemy" parent="." instance=ExtResource("scene")]
        [node name="inside" type="Path2D" parent="enemy/body"]
        curve = SubResource("c")
        [node name="lost" type="Sprite2D" parent="."]
        position = Vector2(inf_neg, nan)
        [node name="under" type="Path2D" parent="lost"]
        curve = SubResource("c")"#,
    );
    assert_eq!(parse(&text).unwrap().document.shapes.len(), 1);
    insta::assert_snapshot!(said(&text));
    assert_eq!(
        said("[gd_resource type=\"Curve\" format=3]\n[resource]"),
        "the resource is a \"Curve\", and no Curve2D or Curve3D\n"
    );
}

#[test]
fn escapes_in_names_are_undone() {
    let text = fixture("ramp.tres").replace("\"ramp\"", r#""a\t\"\\\u00e9\ud83c\udfa2\U01F3A2\r""#);
    assert_eq!(parse(&text).unwrap().document.shapes[0].name.as_deref(), Some("a\t\"\\é🎢🎢\r"));
}

#[test]
fn errors_say_where_and_why() {
    let names = ["binary.scn", "cut-short.tres", "no-root.tscn", "partial-point.tres"];
    let errors =
        names.map(|name| format!("{name}: {}\n", parse(&fixture(&format!("bad/{name}"))).unwrap_err()));
    insta::assert_snapshot!(errors.concat());
}

#[test]
fn nesting_and_points_have_limits() {
    let deep = flat_scene(&format!("[node name=\"a\"]\n[node name=\"b\" parent=\"{}\"]", "c/".repeat(300)));
    for text in [deep, flat_scene(&format!("a = {}", "[".repeat(300)))] {
        assert_eq!(parse(&text).unwrap_err().kind(), ErrorKind::Limit);
    }
    // Each path alone is within the limit.
    let mut options = ReadOptions::default();
    options.limits.points = 12;
    assert_eq!(
        spline_godot::read(fixture("coaster.tscn").as_bytes(), &options).unwrap_err().kind(),
        ErrorKind::Limit
    );
}
