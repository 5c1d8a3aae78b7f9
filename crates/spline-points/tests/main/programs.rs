//! The files of other programs.

use spline_core::{Point, Unit};
use spline_points::BlankLines;

use crate::{fixture, flat, names, parse, parse_with, points, warnings};

fn sizes(name: &str) -> Vec<usize> {
    let reading = parse(&fixture(name)).unwrap();
    assert!(!reading.warnings.has_loss(), "{name}: {}", warnings(&reading));
    points(&reading).iter().map(Vec::len).collect()
}

#[test]
fn each_element_section_and_dataset_is_a_curve() {
    assert_eq!(sizes("airfoil-mses.dat"), [5, 4]);
    assert_eq!(sizes("airfoil-tools.csv"), [5, 3, 2]);
    assert_eq!(sizes("ducts.ibl"), [3, 2]);
    assert_eq!(sizes("digitized.csv"), [3, 2]);
    let named = |name| parse(&fixture(name)).unwrap();
    assert_eq!(
        names(&named("airfoil-tools.csv")),
        ["Airfoil surface", "Camber line", "Chord line"].map(Some)
    );
    assert_eq!(names(&named("digitized.csv")), ["20", "Annealed"].map(Some));
    assert_eq!(points(&named("ducts.ibl"))[0][1], Point::new(15.0, 6.0, 2.0));
    assert_eq!(points(&parse("Plot\n980 990\n999 999\n1020 1001\n").unwrap())[0].len(), 3);
}

#[test]
fn units_after_numbers_are_brought_to_the_first() {
    let cable = parse(&fixture("cable.sldcrv")).unwrap();
    assert_eq!(
        (points(&cable)[0][2], cable.document.unit),
        (Point::new(25.4, 0.0, 3.0), Some(Unit::Millimeter))
    );
    assert_eq!(points(&parse("x (cm);y (m)\n0;0\n15,0 mm;2cm\n").unwrap()), [flat([(0.0, 0.0), (1.5, 2.0)])]);
}

#[test]
fn neither_the_header_nor_the_index_of_a_data_frame_is_a_coordinate() {
    let texts = [
        "0,1\n4.0,5.5\n6.0,7e0\n",
        ",0,1\n0,4,5.5\n1,6,7\n",
        "\t0\t1\nfirst\t4\t5.5\nsecond\t6\t7\n",
        "Unnamed: 0,a,b\n0,4,5.5\n1,6,7\n",
        "\"V1\" \"V2\"\n\"1\" 4 5.5\n\"2\" 6 7\n",
        "\"y\" \"x\"\n\"one\" 5.5 4\n\"two\" 7 6\n",
        "P N E D\n1 5.5 4 END OF KERB 2\n2 7 6 POST\n",
        "! a comment\n4 5.5 ! and another\n6 7\n",
    ];
    for text in texts {
        assert_eq!(points(&parse(text).expect(text)), [flat([(4.0, 5.5), (6.0, 7.0)])], "{text}");
    }
    for text in ["0,1\n2,2.5\n", "x,y\n0,1\n2.0,2.5\n"] {
        assert_eq!(points(&parse(text).unwrap()), [flat([(0.0, 1.0), (2.0, 2.5)])], "{text}");
    }
}

#[test]
fn an_option_says_what_a_repeated_header_means() {
    let curves = |rule| {
        let reading =
            parse_with(&fixture("bad/header-again.csv"), |options| options.blank_lines = Some(rule));
        points(&reading.unwrap()).len()
    };
    assert_eq!([curves(BlankLines::Split), curves(BlankLines::Ignore)], [2, 1]);
}

#[test]
fn files_that_are_no_lists_are_named() {
    let files = [
        (r#"{"type": "LineString", "coordinates": [[1, 2], [3, 4]]}"#, "GeoJSON"),
        ("<?xml version=\"1.0\"?>\n<kml><coordinates>\n1,2\n3,4\n</coordinates></kml>", "KML"),
        ("PK\x03\x04\x14\0", "workbook"),
    ];
    for (text, name) in files {
        let error = parse(text).unwrap_err();
        assert!(error.message().contains(name) && error.help().unwrap().contains("CSV"), "{error}");
    }
}
