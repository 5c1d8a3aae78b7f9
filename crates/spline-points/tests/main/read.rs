use spline_core::{Kind, Point, Unit};
use spline_io::ErrorKind;
use spline_points::{BlankLines, Columns, Decimal};

use crate::{FIXTURES, fixture, flat, names, parse, parse_with, points, warnings};

#[test]
fn a_spreadsheet_gives_its_points_and_unit_and_tells_of_the_rest() {
    let reading = parse(&fixture("german-spreadsheet.csv")).unwrap();
    assert_eq!(points(&reading), [flat([(0.0, 0.0), (1.125, 2.5), (4.0, 3.75), (6.5, -1.0)])]);
    assert_eq!(reading.document.unit, Some(Unit::Millimeter));
    assert_eq!(
        warnings(&reading),
        "the column \"Prüfer\" is ignored\ntext after the last row is skipped, from \"Geprüft am Montag;;\"\n"
    );
}

#[test]
fn a_time_column_gives_times() {
    let document = parse(&fixture("camera.csv")).unwrap().document;
    let curve = document.curves().next().unwrap();
    assert_eq!(curve.times().unwrap(), [0.0, 0.8, 1.5, 2.5, 3.1, 4.0, 5.2, 6.0]);
    assert_eq!((curve.start(), document.unit), (Point::new(4.0, 0.0, 1.2), Some(Unit::Meter)));
}

#[test]
fn columns_in_different_units_are_brought_to_one() {
    let reading = parse("x_cm,y_m\n0,0\n5,2\n").unwrap();
    assert_eq!(points(&reading), [flat([(0.0, 0.0), (5.0, 200.0)])]);
    assert_eq!(reading.document.unit, Some(Unit::Centimeter));
}

#[test]
fn weights_make_a_circle_and_are_told_of_where_they_have_no_use() {
    let text = fixture("weighted-quarter-circle.tsv");
    let reading = parse_with(&text, |options| {
        (options.curve.kind, options.curve.degree) = (Some(Kind::Bezier), Some(2));
    });
    let span = reading.unwrap().document.curves().next().unwrap().spans().next().unwrap();
    assert!([0.2, 0.5, 0.9].iter().all(|&t| (span.point_at(t).length() - 1.0).abs() < 1e-15));
    assert!(warnings(&parse(&text).unwrap()).contains("weights are for --curve b-spline|bezier"));
}

#[test]
fn a_name_groups_rows_wherever_they_stand() {
    assert_eq!(names(&parse(&fixture("two-rails.csv")).unwrap()), [Some("left, outer"), Some("right")]);
    let reading = parse("path,x,y\n7,0,0\n8,5,5\n\" 7 \",1,2\n8,6,7\n").unwrap();
    assert_eq!(points(&reading), [flat([(0.0, 0.0), (1.0, 2.0)]), flat([(5.0, 5.0), (6.0, 7.0)])]);
}

#[test]
fn names_that_all_differ_label_points() {
    let reading = parse("name,x,y\nA,0,0\nB,1,2\nC,3,1\n").unwrap();
    assert_eq!((points(&reading)[0].len(), names(&reading)), (3, vec![None]));
}

#[test]
fn empty_rows_part_curves_unless_there_is_a_header_or_an_option() {
    let bare = fixture("parted-by-empty-rows.xyz");
    let headed = format!("x y z\n{bare}");
    let sizes = |text, rule| {
        let reading = parse_with(text, |options| options.blank_lines = rule).unwrap();
        assert_eq!(warnings(&reading).contains("--blank-lines"), rule.is_none());
        points(&reading).iter().map(Vec::len).collect::<Vec<_>>()
    };
    assert_eq!(sizes(&bare, None), [3, 3]);
    assert_eq!(sizes(&bare, Some(BlankLines::Ignore)), [6]);
    assert_eq!(sizes(&headed, None), [6]);
    assert_eq!(sizes(&headed, Some(BlankLines::Split)), [3, 3]);
}

#[test]
fn the_decimal_option_settles_a_file_with_two_readings() {
    let text = fixture("bad/two-readings.csv");
    let first = |mark| points(&parse_with(&text, |options| options.decimal = Some(mark)).unwrap())[0][0];
    assert_eq!(first(Decimal::Comma), Point::xy(1.125, 2.25));
    assert_eq!(first(Decimal::Point), Point::xy(1125.0, 2250.0));
}

#[test]
fn given_columns_skip_the_blank_and_any_further_ones() {
    let reading = parse_with("9,0,1,9,9\n9,2,3,9,9\n", |options| options.columns = "_,y,x".parse().ok());
    assert_eq!(points(&reading.unwrap()), [flat([(1.0, 0.0), (3.0, 2.0)])]);
    assert!(["x,x,y", "t,x", "x,y,speed"].iter().all(|list| list.parse::<Columns>().is_err()));
}

#[test]
fn both_layouts_of_an_airfoil_give_one_curve_with_a_sharp_tail() {
    let selig = parse(&fixture("airfoil-selig.dat")).unwrap();
    let curve = selig.document.curves().next().unwrap();
    assert_eq!((curve.points().len(), curve.points()[4], curve.is_closed()), (9, Point::ZERO, false));
    assert!(warnings(&selig).contains("--closed"));

    let lednicer = fixture("airfoil-lednicer.dat");
    for text in [lednicer.clone(), lednicer.replace("5.  5.", "7.  4."), lednicer.replace("\n\n", "\n")] {
        assert_eq!(parse(&text).unwrap().document, selig.document, "{text}");
    }
}

#[test]
fn a_loop_is_the_same_with_and_without_its_return() {
    let closed = |text| parse_with(text, |options| options.curve.closed = true).unwrap().document;
    assert_eq!(closed("0,0\n4,0\n2,3\n0,0\n"), closed("0,0\n4,0\n2,3\n"));
}

#[test]
fn json_holds_names_and_several_curves() {
    let lift = parse(&fixture("objects.json")).unwrap();
    assert_eq!((names(&lift), points(&lift)[0][2]), (vec![Some("lift")], Point::new(3.0, 4.0, 4.0)));
    assert_eq!(points(&parse(&fixture("list-of-lists.json")).unwrap())[1], flat([(5.0, 5.0), (6.0, 7.0)]));
}

#[test]
fn a_setting_with_no_effect_is_a_warning() {
    let reading = parse_with("0,0\n1,2\n", |options| options.curve.degree = Some(2)).unwrap();
    assert!(reading.warnings.has_loss() && warnings(&reading).starts_with("--degree has no effect"));
}

#[test]
fn a_file_with_no_points_says_what_it_holds() {
    for text in ["", "x,y\n", "[]", "Dear reader,\nthere is nothing here.\n"] {
        let reading = parse(text).unwrap();
        assert!(reading.document.shapes.is_empty() && warnings(&reading).contains("no points"), "{text:?}");
    }
}

#[test]
fn points_and_nesting_have_limits() {
    for text in ["0,0\n1,2\n3,1\n", "[[0, 0], [1, 2], [3, 1]]"] {
        assert_eq!(
            parse_with(text, |options| options.limits.points = 2).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
    let deep = "[".repeat(100_000) + "0, 0" + &"]".repeat(100_000);
    assert!(parse(&deep).unwrap_err().message().contains("nesting"));
}

#[test]
fn a_damaged_row_is_never_dropped_wherever_it_stands() {
    for damaged in ["5,", "5,O.5", "5,n/a", "5,1e51", "5,inf", "5,1e", "5,1.2.3", "#N/A,#N/A"] {
        for place in 0..4 {
            let mut rows = vec!["0,0", "1,2", "3,1"];
            rows.insert(place, damaged);
            let error = parse(&(rows.join("\n") + "\n")).expect_err(damaged);
            assert_eq!(error.position().unwrap().line, place + 1, "{damaged}: {error}");
        }
    }
}

#[test]
fn errors_say_where_and_why() {
    let files = std::fs::read_dir(format!("{FIXTURES}/bad")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let mut lines: Vec<String> = names
        .map(|name| {
            let error = parse(&fixture(&format!("bad/{name}"))).expect_err(&name);
            format!("{name}: {error}{}\n", error.help().map(|help| format!(" ({help})")).unwrap_or_default())
        })
        .collect();
    lines.sort();
    insta::assert_snapshot!(lines.concat());
}
