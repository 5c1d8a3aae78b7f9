//! Widths, tilts and orientations, read and written.

use spline_core::{Form, Kind, Quaternion};
use spline_points::Layout;

use crate::write::{LAYOUTS, written};
use crate::{fixture, parse, parse_with, warnings};

#[test]
fn each_is_read_in_the_unit_of_its_column() {
    let river = parse(&fixture("river.csv")).unwrap().document;
    let tracks = river.shapes[0].contours[0].tracks();
    assert!((tracks.width.as_ref().unwrap().at(1.0) - 3.5).abs() < 1e-15);
    assert!((tracks.tilt.as_ref().unwrap().at(2.0).to_degrees() - 6.0).abs() < 1e-14);
    let gimbal = parse(&fixture("gimbal.txt")).unwrap().document;
    let turns = gimbal.shapes[0].contours[0].tracks().orientation.as_ref().unwrap();
    assert_eq!(turns.at(2.0), Quaternion([0.0, 0.0, 0.6, 0.8]));
}

#[test]
fn a_column_that_does_not_fit_is_left_out_by_name() {
    for (header, cells, name) in [
        ("width", ["1", "-1"], "width"),
        ("tilt", ["0", "steep"], "tilt"),
        ("qx,qy,qz,qw", ["0,0,0,1", "0,0,0,0"], "qx"),
    ] {
        let reading = parse(&format!("x,y,{header}\n0,0,{}\n1,2,{}\n", cells[0], cells[1])).unwrap();
        assert!(reading.document.shapes[0].contours[0].tracks().is_empty());
        assert!(warnings(&reading).starts_with(&format!("the column \"{name}\" is not used: line 3")));
    }
}

#[test]
fn they_read_back_in_every_layout_though_only_some_curves_have_them() {
    let text = "curve,t,x,y,width,tilt,qx,qy,qz,qw\n\
        1,0,0,0,,,,,,\n1,1,4,1,,,,,,\n1,2,0,5,,,,,,\n1,3,0,0,,,,,,\n\
        2,0,9,0,1,0,0,0,0,1\n2,1,12,0,2,3,0,0,1,0\n2,90,12,3,3,5,0,1,0,0\n2,91,9,0,1,6.25,1,0,0,0\n";
    for closed in [false, true] {
        let read = |text: &str| parse_with(text, |options| options.curve.closed = closed).unwrap().document;
        for layout in LAYOUTS {
            let (list, report) = written(&read(text), |options| {
                (options.layout, options.accuracy.form) = (layout, Some(Form::CatmullRom));
            });
            assert_eq!(read(&list), read(text), "{list}");
            assert!(!report.warnings.has_loss(), "{:?}", report.warnings);
        }
    }
}

#[test]
fn control_points_get_their_own_values_back() {
    let text = "x,y,width\n0,0,1\n4,1,5\n6,5,2\n9,4,8\n9,9,3\n5,9,4\n2,7,6\n";
    for kind in [Kind::Bezier, Kind::BSpline] {
        let document = parse_with(text, |options| options.curve.kind = Some(kind)).unwrap().document;
        assert_eq!(written(&document, |options| options.own_points = true).0, text);
    }
}

#[test]
fn a_straight_line_keeps_a_corner_of_its_width() {
    let text = "x,y,width\n0,0,1\n2,0,5\n8,0,2\n";
    let document = parse(text).unwrap().document;
    assert_eq!(written(&document, |options| options.accuracy.precision = Some(6)).0, text);
    let (_, report) = written(&document, |options| options.layout = Layout::SolidWorks);
    assert!(report.warnings.has_loss());
}
