//! Text in, numbers out, and what is said about them.

mod simplifying;

use spline_core::{Document, Polyline, Unit};
use spline_io::{Accuracy, Error, FlatView, Length, Output, Plane, WarningKind, Warnings, text};

fn decoded(bytes: &[u8]) -> (String, usize) {
    let mut warnings = Warnings::default();
    (text::decode(bytes, &mut warnings).unwrap().into_owned(), warnings.iter().count())
}

fn printed(precision: Option<u8>, numbers: impl IntoIterator<Item = f64>) -> spline_io::Result<String> {
    let (mut accuracy, mut bytes) = (Accuracy::default(), Vec::new());
    accuracy.precision = precision;
    let mut out = Output::new(&mut bytes, &accuracy);
    out.join(numbers, " ", |out, number| out.coordinate(number));
    out.finish()?;
    Ok(String::from_utf8(bytes).unwrap())
}

#[test]
fn every_encoding_gives_the_same_text() {
    let plain = "Tragfläche für Flügel\n0;1\n";
    let utf16 = |mark: &str, order: fn(u16) -> [u8; 2]| {
        format!("{mark}{plain}").encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let marked = format!("\u{FEFF}{plain}").into_bytes();
    for bytes in [
        marked,
        utf16("\u{FEFF}", u16::to_le_bytes),
        utf16("\u{FEFF}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ] {
        assert_eq!(decoded(&bytes), (plain.to_owned(), 0));
    }
    assert_eq!(decoded(&plain.chars().map(|c| c as u8).collect::<Vec<u8>>()), (plain.to_owned(), 1));
}

#[test]
fn every_line_end_gives_the_same_lines() {
    for bytes in ["a\nb\n", "a\r\nb\r\n", "a\rb\r", "a\r\r\nb\r\r\n", "a\r\nb\r\n\x1A"] {
        assert_eq!(decoded(bytes.as_bytes()).0.lines().collect::<Vec<_>>(), ["a", "b"]);
    }
}

#[test]
fn what_is_not_text_is_refused() {
    for bytes in [&b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR"[..], b"\xFF\xFEa\0b", b"\xFF\xFE\0\0a\0\0\0"] {
        assert!(text::decode(bytes, &mut Warnings::default()).is_err());
    }
}

#[test]
fn a_long_line_is_quoted_in_part() {
    let source = format!("first\n{}oops{}", "é,".repeat(5000), ",2".repeat(5000));
    let start = source.find("oops").unwrap();
    let error = Error::invalid("bad").at(&source, &source[start..start + 4]);
    let position = error.position().unwrap();
    assert_eq!(
        (position.line, position.column, &position.excerpt[position.marked.clone()]),
        (2, 10_001, "oops")
    );
    assert!(
        position.excerpt.len() < 120 && position.excerpt.starts_with('…') && position.excerpt.ends_with('…')
    );
}

#[test]
fn numbers_are_short_and_never_nan() {
    assert_eq!(
        printed(None, [1.0, -0.0, 0.1 + 0.2, 1e-7, -250.5]).unwrap(),
        "1 0 0.30000000000000004 1e-7 -250.5"
    );
    assert_eq!(printed(Some(2), [0.1 + 0.2, -0.001, 5e6 + 0.129, 2.999]).unwrap(), "0.3 0 5000000.13 3");
    assert!(printed(None, [1.0, f64::NAN]).is_err() && printed(Some(2), [f64::INFINITY]).is_err());
}

#[test]
fn a_long_output_reads_back_in_order() {
    let numbers: Vec<f64> = (0..300_000).map(|i| f64::from(i).sqrt() - 100.0).collect();
    let text = printed(None, numbers.iter().copied()).unwrap();
    assert!(text.split(' ').map(|word| word.parse::<f64>().unwrap()).eq(numbers));
}

#[test]
fn lengths_convert_and_bounds_round_up() {
    let in_mm =
        |text: &str| text.parse::<Length>().and_then(|length| length.in_unit(Some(Unit::Millimeter))).ok();
    assert_eq!(
        ["2", "1e-3 m", "0.5in", "mm", "1 furlong", "inf"].map(in_mm),
        [Some(2.0), Some(1.0), Some(12.7), None, None, None]
    );
    assert!("1mm".parse::<Length>().unwrap().in_unit(None).is_err());
    assert_eq!(
        [0.000_401, 0.0004, 3.21e-9].map(|value| Length::new(value, None).rounded_up().to_string()),
        ["0.00041", "0.0004", "3.3e-9"]
    );
}

#[test]
fn warnings_are_counted_and_capped() {
    let mut warnings = Warnings::default();
    (0..1000).for_each(|i| warnings.add(WarningKind::LeftOut, format!("kind {}", i % 100)));
    assert_eq!((warnings.iter().count(), warnings.iter().map(|warning| warning.count).sum()), (21, 1000));
    assert_eq!(warnings.iter().next().unwrap().to_string(), "kind 0 (10)");
}

#[test]
fn losing_depth_names_the_better_plane() {
    let upright = Document::from(Polyline::new([[0.0, 1.0, 0.0], [4.0, 1.0, 3.0]]).unwrap());
    let messages = |plane| {
        let mut warnings = Warnings::default();
        FlatView::new(&upright, plane, &mut warnings).unwrap();
        warnings.iter().map(ToString::to_string).collect::<String>()
    };
    assert_eq!(
        [Plane::Xy, Plane::Xz].map(messages),
        ["the xy view loses a depth of 3; --plane xz loses none", ""]
    );
}

#[test]
fn a_long_output_keeps_its_order() {
    let numbers = (0..200_000).map(|i| f64::from(i) / 8.0);
    let mut written = Vec::new();
    let mut out = Output::new(&mut written, &Accuracy::default());
    out.join(numbers.clone(), ", ", |out, number| out.number(number));
    out.finish().unwrap();
    let expected: Vec<String> = numbers.map(|number| number.to_string()).collect();
    assert!(written == expected.join(", ").as_bytes());
}
