//! What the writer wrote reads back as it was.

use spline_core::{Bezier, Document, Shape, Unit};

use crate::write::write_with;
use crate::{assert_bounds, assert_points, read, read_with, warnings};

const POINTS: [[f64; 2]; 4] = [[100.5, -7.0], [110.0, 3.25], [120.0, 3.0], [130.0, -7.0]];

fn arch(unit: Option<Unit>) -> Document {
    Document::new(vec![Bezier::cubic(POINTS).unwrap().into()], unit)
}

fn written(document: &Document) -> String {
    write_with(document, |_| {}).0
}

#[test]
fn coordinates_and_unit() {
    for unit in [None, Some(Unit::Millimeter), Some(Unit::Inch), Some(Unit::Kilometer), Some(Unit::Nanometer)]
    {
        for keep in [false, true] {
            let reading = read(write_with(&arch(unit), |options| options.keep_coordinates = keep).0);
            assert_points(&reading.document.shapes[0], &POINTS);
            assert_eq!((reading.document.unit, warnings(&reading)), (unit, vec![]));
        }
    }
}

#[test]
fn a_constant_height() {
    let document = Document::from(Bezier::cubic(POINTS.map(|[x, y]| [x, y, 4.5])).unwrap());
    assert!(read(written(&document)).document.curves().eq(document.curves()));
}

#[test]
fn names_and_layers() {
    let names = [
        "plain",
        "plain",
        "",
        " two words ",
        "1st",
        "a\"<&>'\\",
        "line\r\nbreak\t",
        "曲线",
        "inherit",
        "plain-2",
    ];
    let named = |name: &str| {
        let mut shape: Shape = arch(None).shapes.remove(0);
        (shape.name, shape.layer) = (Some(name.to_owned()), Some(name.to_owned()));
        shape
    };
    let document = Document::new(names.map(named).into_iter().chain(arch(None).shapes).collect(), None);
    let labels = |document: Document| {
        Vec::from_iter(document.shapes.into_iter().map(|shape| (shape.name, shape.layer)))
    };
    assert_eq!(labels(read(written(&document)).document), labels(document));
}

#[test]
fn a_shape_that_was_moved_in_an_editor_moves_in_the_original_unit() {
    let edited =
        written(&arch(Some(Unit::Inch))).replace("<path", r#"<path transform="translate(25.4 50.8)""#);
    assert_points(&read(edited).document.shapes[0], &POINTS.map(|[x, y]| [x + 1.0, y - 2.0]));
}

#[test]
fn a_page_that_was_resized_in_an_editor_is_read_as_it_now_is() {
    let line = spline_core::Polyline::new([[100.0, 100.0], [110.0, 100.0]]).unwrap();
    let svg = written(&Document::new(vec![line.into()], Some(Unit::Centimeter)));
    let edited = svg.replace(r#"width="102mm" height="2mm""#, r#"width="204mm" height="4mm""#);
    let reading = read(edited);
    assert_eq!(reading.document.unit, Some(Unit::Millimeter), "{svg}");
    assert_bounds(&reading, [2.0, 2.0], [202.0, 2.0]);
    assert!(warnings(&reading)[0].contains("page has changed"));
}

#[test]
fn the_unit_option_keeps_the_origin() {
    let reading = read_with(written(&arch(None)), |options| options.unit = Some(Unit::Foot)).unwrap();
    assert_points(&reading.document.shapes[0], &POINTS);
    assert_eq!(reading.document.unit, Some(Unit::Foot));
}
