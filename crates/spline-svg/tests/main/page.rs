use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use spline_core::Unit;

use crate::{assert_bounds, fixture, fixture_bytes, names, page, read, read_with, svg, warnings};

const SQUARE: &str = r#"<rect width="10" height="10"/>"#;

#[test]
fn a_physical_size_wins_over_the_dpi() {
    for size in [r#"width="2in" height="72pt""#, r#"width="5.08cm""#, r#"width="100%" height="6pc""#] {
        let file = svg(&format!(r#"{size} viewBox="0 0 20 10""#), SQUARE);
        assert_bounds(&read_with(&file, |options| options.dpi = Some(300.0)).unwrap(), [0.0; 2], [25.4; 2]);
        assert!(read(file).warnings.is_empty());
    }
}

#[test]
fn the_dpi_option_wins_over_the_program() {
    let reading =
        read_with(fixture_bytes("pixels-72-illustrator"), |options| options.dpi = Some(25.4)).unwrap();
    assert_bounds(&reading, [0.0, 72.0], [72.0, 144.0]);
    assert!(reading.warnings.is_empty());
    assert!(read_with(page(SQUARE), |options| options.dpi = Some(0.0)).is_err());
}

#[test]
fn without_a_view_box_user_units_are_pixels_and_millimetres_are_millimetres() {
    let file = svg(r#"width="50mm" height="50mm""#, r#"<rect width="72" height="10mm"/>"#);
    assert_bounds(&read_with(file, |options| options.dpi = Some(72.0)).unwrap(), [0.0, 40.0], [25.4, 50.0]);
}

#[test]
fn the_view_box_is_fitted_as_it_asks() {
    let fitted = |aspect| {
        let root =
            format!(r#"width="40mm" height="20mm" viewBox="5 5 10 10" preserveAspectRatio="{aspect}""#);
        read(svg(&root, r#"<rect x="5" y="5" width="10" height="10"/>"#))
    };
    assert_bounds(&fitted("xMidYMid"), [10.0, 0.0], [30.0, 20.0]);
    assert_bounds(&fitted("xMaxYMin meet"), [20.0, 0.0], [40.0, 20.0]);
    assert_bounds(&fitted("xMinYMin slice"), [0.0, -20.0], [40.0, 20.0]);
    assert_bounds(&fitted("none"), [0.0, 0.0], [40.0, 20.0]);
}

#[test]
fn a_page_with_no_size_ends_at_the_foot_of_the_drawing() {
    assert_bounds(
        &read(r#"<svg><rect x="96" y="500" width="96" height="96"/></svg>"#),
        [25.4, 0.0],
        [50.8, 25.4],
    );
}

#[test]
fn a_transform_on_the_root_is_in_pixels() {
    let root = r#"width="20mm" height="20mm" viewBox="0 0 10 10" transform="translate(96)""#;
    assert_bounds(&read(svg(root, SQUARE)), [25.4, 0.0], [45.4, 20.0]);
}

#[test]
fn the_unit_option_says_what_a_user_unit_is() {
    let file = svg(r#"width="1mm" height="1mm" viewBox="-5 0 30 30""#, SQUARE);
    let reading = read_with(file, |options| options.unit = Some(Unit::Inch)).unwrap();
    assert_eq!(reading.document.unit, Some(Unit::Inch));
    assert_bounds(&reading, [5.0, 20.0], [15.0, 30.0]);
}

#[test]
fn compressed_and_wide_files_read_the_same() {
    let plain = fixture_bytes("logo");
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    packed.write_all(&plain).unwrap();
    let wide = [0xFF, 0xFE].into_iter().chain(plain.iter().flat_map(|&byte| [byte, 0])).collect();
    for bytes in [packed.finish().unwrap(), wide, [b"\n  ", &plain[..]].concat()] {
        assert!(spline_svg::recognizes(&bytes));
        assert_eq!(read(bytes), fixture("logo"));
    }
    assert!(!spline_svg::recognizes(br#"{"name": "<svg>"}"#) && !spline_svg::recognizes(b"<gpx/>"));
}

#[test]
fn the_declared_encoding_is_used() {
    let head = br#"<?xml version="1.0" encoding="windows-1251"?><svg width="1mm" viewBox="0 0 1 1"><circle r="1" id=""#;
    let reading = read([head, &b"\xEE\xF1\xFC\"/></svg>"[..]].concat());
    assert_eq!((names(&reading.document), warnings(&reading)), (vec!["ось"], vec![]));
}
