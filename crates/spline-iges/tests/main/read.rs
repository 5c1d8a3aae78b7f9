use std::f64::consts::PI;

use spline_core::{Color, Curve, Point};
use spline_iges::{ErrorKind, Reading};

use crate::{file, fixture, parse};

fn warnings(reading: &Reading) -> Vec<String> {
    reading.warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn a_subfigure_is_scaled_moved_and_then_turned() {
    let reading = parse(&fixture("slots.igs")).unwrap();
    let [plain, turned, oval] = &reading.document.shapes[..] else { panic!("{reading:?}") };
    assert!(reading.warnings.is_empty() && reading.document.contours().all(|contour| contour.is_closed()));
    assert_eq!((plain.layer.as_deref(), plain.style.stroke), (Some("cut"), Some(Color([255, 0, 0]))));
    assert_eq!(
        (&*turned.groups[0].name, turned.bounds().unwrap().center()),
        ("slot", Point::new(-5.0, 112.5, 5.0))
    );
    assert_eq!((oval.name.as_deref(), oval.bounds().unwrap().size()), (Some("OVAL"), Point::xy(20.0, 10.0)));
}

#[test]
fn line_ends_may_be_of_any_kind_or_missing() {
    let text = fixture("slots.igs");
    for end in ["\r\n", "\r", "", "  \n\n"] {
        assert_eq!(parse(&text.replace('\n', end)).unwrap(), parse(&text).unwrap(), "{end:?}");
    }
}

#[test]
fn a_solid_gives_each_edge_once_and_faces_give_their_borders() {
    for (name, copies) in [("pin-solid.igs", 1.0), ("pin-faces.igs", 2.0)] {
        let reading = parse(&fixture(name)).unwrap();
        let length: f64 = reading.document.curves().map(Curve::length).sum();
        assert!((length - copies * (20.0 * PI + 20.0)).abs() < 1e-6, "{name}: {length}");
        assert_eq!(warnings(&reading), ["faces were left out; only their edges are read (3)"]);
    }
}

#[test]
fn conics_in_any_position_stay_on_their_equations() {
    let conics: [(i32, [f64; 6], [f64; 4]); 4] = [
        (1, [-2.0, -2.0, -2.0, 0.0, 0.0, 6.0], [1.0, 1.0, -2.0, 1.0]),
        (2, [0.0, 1.0, 0.0, 0.0, 0.0, -4.0], [-1.0, -4.0, -8.0, -0.5]),
        (2, [-1e-6, 0.0, 1e-6, 0.0, 0.0, -9e-6], [-4.0, -5.0, 0.0, -3.0]),
        (3, [1.0, 0.0, 0.0, -2.0, 1.0, 0.0], [3.0, -3.0, 0.0, 0.0]),
    ];
    for (form, [a, b, c, d, e, f], [x1, y1, x2, y2]) in conics {
        let text = file(&[(form, &format!("104,{a},{b},{c},{d},{e},{f},7.,{x1},{y1},{x2},{y2};"))]);
        let curve = parse(&text).unwrap().document.curves().next().unwrap().clone();
        assert!(
            curve.start().distance(Point::new(x1, y1, 7.0)) + curve.end().distance(Point::new(x2, y2, 7.0))
                < 1e-12
        );
        for Point { x, y, .. } in curve.spans().map(|span| span.point_at(0.4)) {
            assert!(
                (a * x * x + b * x * y + c * y * y + d * x + e * y + f).abs() < 1e-12 * (a.abs() + b.abs())
            );
        }
    }
}

#[test]
fn a_member_that_is_not_marked_as_one_is_still_drawn_once() {
    let entities = [(0, "110,0,0,0,1,0,0;"), (0, "102,1,1;"), (7, "402,1,3;"), (1, "402,1,3;")];
    assert_eq!(parse(&file(&entities)).unwrap().document.curves().count(), 1);
}

#[test]
fn a_name_is_found_after_a_spline_with_or_without_its_normal() {
    for normal in ["", "0.,0.,1.,"] {
        let spline = format!("126,1,1,0,0,1,0,0,0,1,1,1,1,0,0,0,5,0,0,0,1,{normal}0,1,3;");
        let reading = parse(&file(&[(0, &spline), (15, "406,1,4Ha;,b;")])).unwrap();
        assert_eq!(reading.document.shapes[0].name.as_deref(), Some("a;,b"));
    }
}

#[test]
fn what_is_faulty_or_no_curve_is_told_of() {
    let entities = [
        (0, "126,999999999,3;"),
        (0, "110,0,x;"),
        (0, "128;"),
        (0, "142,0,5,0,0,1;"),
        (0, "212;"),
        (1, "416,5Ha.igs;"),
    ];
    let due = [
        "#1 (type 126) was skipped: it has too few parameters",
        "#3 (type 110) was skipped: its parameter 2, \"x\", is not a number",
        "borders that are given only in the parameters of a surface were left out",
        "notes, dimensions and other annotation were left out",
        "\"a.igs\" is another file, and was not opened",
    ];
    assert_eq!(warnings(&parse(&file(&entities)).unwrap()), due);
}

#[test]
fn composites_that_double_at_each_level_are_refused() {
    let levels: Vec<String> = (1..60).map(|level| format!("102,2,{0},{0};", 2 * level + 1)).collect();
    let entities: Vec<_> =
        levels.iter().map(String::as_str).chain(["102,0;"]).map(|text| (0, text)).collect();
    let mut options = spline_iges::ReadOptions::default();
    options.limits.points = 10_000;
    assert_eq!(spline_iges::read(file(&entities).as_bytes(), &options).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    let text = fixture("slots.igs");
    for end in 80..text.len() - 9 {
        assert!(parse(&text[..end]).unwrap_err().message().contains("cut short"), "at {end}");
    }
}
