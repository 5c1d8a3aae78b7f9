//! Which entities are written, and what reads back beside the geometry.

use std::collections::HashSet;

use spline_core::{Arc, BSpline, Bezier, Color, Contour, Curve, Document, Point, Polyline, Shape, Unit};
use spline_dxf::Profile;

use crate::{assert_near, fixture, options, read, write};

fn line(from: [f64; 2], to: [f64; 2]) -> Curve {
    Polyline::new([from, to]).unwrap().into()
}

fn summary(curves: &[&Curve], profile: Profile) -> String {
    let contour = Contour::new(curves.iter().copied().cloned().collect()).unwrap().closed();
    write(&contour.into(), &options(profile)).1.to_string()
}

#[test]
fn snapshots() {
    let mut document = read(fixture("bracket")).document.joined(0.0).unwrap().value;
    document.shapes[0].name = Some("outline".to_owned());
    for &profile in Profile::ALL {
        let mut options = options(profile);
        options.accuracy.precision = Some(3);
        options.accuracy.tolerance = spline_core::Tolerance::absolute(2.0).unwrap();
        let (file, report) = write(&document, &options);
        // Angles and bulges are written in full, and their last digits depend on the platform.
        let short = |word: &str| match word.parse::<f64>() {
            Ok(number) if word.len() > 12 => format!("{number:.6}"),
            _ => word.to_owned(),
        };
        let lines: Vec<&str> = file.lines().collect();
        let groups = lines.chunks(2).map(|group| {
            format!("{}{} {}", if group[0] == "  0" { "\n" } else { " | " }, group[0].trim(), short(group[1]))
        });
        let text: String = groups.collect();
        let from = if matches!(profile, Profile::Exact | Profile::Arcs) {
            0
        } else {
            text.find("ENTITIES").unwrap()
        };
        insta::assert_snapshot!(profile.name(), format!("{report}\n{}", &text[from..]));
    }
}

#[test]
fn a_contour_is_as_few_entities_as_the_profile_allows() {
    let side = line([0.0, 0.0], [4.0, 0.0]);
    let arc = Arc::circular(Point::xy(4.0, 1.0), 1.0, -90.0, 180.0).unwrap().into();
    let wave = |y| Curve::from(Bezier::cubic([[4.0, y], [3.0, 5.0], [1.0, 3.0], [0.0, 4.0]]).unwrap());
    assert_eq!(summary(&[&side, &arc], Profile::Exact), "3 curves, 1 polyline, exact");
    assert_eq!(summary(&[&side, &wave(0.0)], Profile::Exact), "3 curves, 1 spline, exact");
    assert_eq!(summary(&[&side, &arc, &wave(2.0)], Profile::Exact), "4 curves, 1 arc, 1 spline, exact");
    assert_eq!(
        summary(&[&side, &arc, &wave(2.0)], Profile::Compatible),
        "4 curves, 1 polyline, 1 spline, exact"
    );
}

#[test]
fn a_long_spline_is_cut_so_that_its_counts_fit() {
    let spline = BSpline::uniform((0..70_000).map(|i| [f64::from(i), f64::from(i * 7 % 11)]), 3).unwrap();
    let parts = read(write(&spline.clone().into(), &options(Profile::Exact)).0).document;
    assert_eq!(parts.curves().count(), 3);
    let mut reached = 0.0;
    for part in parts.curves().map(Curve::to_b_spline) {
        let [start, end] = part.domain();
        assert!(part.knots().unwrap().len() <= 32_767 && start == reached);
        for parameter in [start, start + 0.5, end - 0.5, end] {
            assert!(part.point_at(parameter).unwrap().distance(spline.point_at(parameter).unwrap()) < 1e-9);
        }
        reached = end;
    }
    assert_eq!(reached, spline.domain()[1]);
}

#[test]
fn any_name_reads_back_and_layers_stay_distinct() {
    let long = "é ".repeat(400);
    let names = ["a/b", "a_b", "A_B", "a:b", "", " x ", "0\nEOF", r"\U+0041^J", "切割😀", &long, &long[3..]];
    let shape = |name: Option<&str>| {
        let mut shape = Shape::from(line([0.0, 0.0], [1.0, 1.0]));
        (shape.name, shape.layer) = (name.map(str::to_owned), name.map(str::to_owned));
        (shape.style.stroke, shape.style.stroke_width) = (name.map(|_| Color([255; 3])), Some(0.123));
        shape
    };
    let document =
        Document::new(names.map(Some).into_iter().chain([None]).map(shape).collect(), Some(Unit::Point));
    for &profile in Profile::ALL {
        let file = write(&document, &options(profile)).0;
        assert_eq!(read(&file).document, document);
        assert!(file.lines().all(|line| line.len() <= 255) && (file.is_ascii() || !file.contains("AC1009")));
        let foreign = read(file.replace("SPLINECAST", "OTHER")).document.shapes;
        let layers: HashSet<String> =
            foreign.iter().map(|shape| shape.layer.as_ref().unwrap().to_lowercase()).collect();
        assert!(layers.len() == names.len() + 1 && layers.contains("a_b"));
    }
}

#[test]
fn a_layer_that_was_renamed_since_keeps_its_new_name() {
    let mut shape = Shape::from(line([0.0, 0.0], [1.0, 1.0]));
    shape.layer = Some("a/b".to_owned());
    let file = write(&shape.into(), &options(Profile::Exact)).0.replace("\na_b\n", "\ncut\n");
    assert_eq!(read(file).document.shapes[0].layer.as_deref(), Some("cut"));
}

#[test]
fn what_is_lost_is_told() {
    let mut document = read(fixture("hatch-with-hole")).document;
    document.shapes[0].style.fill = Some(Color([1, 2, 200]));
    let told = |profile| {
        let (file, report) = write(&document, &options(profile));
        let warnings: Vec<String> = report.warnings.iter().map(ToString::to_string).collect();
        (read(file).document.shapes[0].style.stroke, warnings.join("\n"), report.remark)
    };
    let (stroke, warnings, remark) = told(Profile::Exact);
    assert!(stroke == Some(Color([1, 2, 200])) && remark.is_none());
    assert!(warnings.contains("not kept in DXF: fills") && warnings.contains("--dxf-profile compatible"));
    let (_, warnings, remark) = told(Profile::Lines);
    assert!(warnings.contains("nearest of the 255") && remark.unwrap().contains("in mm"));
}

#[test]
fn a_flat_profile_takes_the_view_that_is_asked_for() {
    let mut options = options(Profile::Arcs);
    options.plane = spline_dxf::Plane::Xz;
    let upright = Arc::new(Point::new(1.0, 2.0, 3.0), [Point::X, Point::Z], 0.0, 360.0).unwrap();
    let (file, report) = write(&upright.into(), &options);
    assert_eq!(report.to_string(), "1 curve, 1 circle, exact");
    assert_near(read(file).document.bounds().unwrap().center(), [1.0, 3.0]);
}

#[test]
fn lines_in_space_are_one_3d_polyline() {
    let corners = [[0.0, 0.0, 1.0], [4.0, 0.0, 2.0], [4.0, 3.0, 5.0]];
    let closed = Document::from(Polyline::new(corners).unwrap().closed());
    for document in [closed, BSpline::uniform(corners, 1).unwrap().into()] {
        let (file, report) = write(&document, &options(Profile::Exact));
        assert!(file.contains("AcDb3dPolyline") && report.to_string() == "1 curve, 1 polyline, exact");
        let [before, after] =
            [document, read(file).document].map(|document| document.curves().next().cloned().unwrap());
        assert_eq!((before.points(), before.is_closed()), (after.points(), after.is_closed()));
    }
}

#[test]
fn a_note_names_each_program_that_would_misdraw_the_file() {
    let note = |arc: Arc, profile| {
        let warnings = write(&arc.into(), &options(profile)).1.warnings;
        warnings.iter().map(|warning| warning.message.clone()).collect::<String>()
    };
    let ellipse = |sweep| Arc::new(Point::ZERO, [Point::X * 2.0, Point::Y], 0.0, sweep).unwrap();
    let slight = Arc::circular(Point::ZERO, 100.0, 0.0, 3.0).unwrap();
    assert!(note(ellipse(90.0), Profile::Compatible).contains("in FreeCAD (use --dxf-profile arcs), KiCad"));
    assert!(note(ellipse(360.0), Profile::Exact).contains("in KiCad ("));
    assert!(note(slight, Profile::Polylines).contains("in KiCad ("));
    assert_eq!(note(slight, Profile::Arcs), "");
    let wide = Arc::circular(Point::ZERO, 3000.0, 0.0, 3.0).unwrap();
    assert!(note(wide, Profile::Arcs).ends_with("in KiCad (use --dxf-profile lines)"));
}
