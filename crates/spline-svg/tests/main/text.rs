//! Outlines need a font, so they are checked in `tests/applications/test_svg.py`.

use crate::{fixture_bytes, read_with, warnings};

#[test]
fn text_can_be_left_out() {
    let reading = read_with(fixture_bytes("text"), |options| options.skip_text = true).unwrap();
    assert_eq!(
        (reading.document.shapes.len(), warnings(&reading)),
        (0, vec!["text was left out".to_owned()])
    );
}

#[cfg(not(feature = "text"))]
#[test]
fn without_the_feature_text_is_left_out() {
    assert!(warnings(&crate::fixture("text"))[0].contains("lacks the feature"));
}

#[cfg(feature = "text")]
#[test]
fn a_text_is_measured_before_it_is_set() {
    let novel = crate::page(&format!("<text>{}</text>", "word ".repeat(100_000)));
    assert_eq!(read_with(novel, |_| {}).unwrap_err().kind(), spline_io::ErrorKind::Limit);
}
