use spline_iges::{WarningKind, WriteOptions};

use crate::{fixture, parse};

#[test]
fn every_line_has_80_columns_of_ascii_and_is_counted() {
    let mut document = parse(&fixture("slots.igs")).unwrap().document;
    document.shapes[0].name = Some("a long name; ".repeat(20));
    for (shape, layer) in document.shapes.iter_mut().zip(["größe", "1", "grüße"]) {
        shape.layer = Some(layer.to_owned());
    }
    let mut bytes = Vec::new();
    let report = spline_iges::write(&document, &mut bytes, &WriteOptions::default()).unwrap();
    assert!(report.warnings.iter().any(|warning| warning.kind == WarningKind::NotKept));

    let text = String::from_utf8(bytes).unwrap();
    assert!(text.is_ascii() && text.lines().all(|line| line.len() == 80));
    let total = |letter| format!("{letter}{:7}", text.lines().filter(|line| &line[72..73] == letter).count());
    assert!(text.lines().last().unwrap().starts_with(&["S", "G", "D", "P"].map(total).concat()));

    let back = parse(&text).unwrap().document;
    assert_eq!(back.shapes[0].name, document.shapes[0].name);
    assert_eq!(
        back.layers().iter().map(|(name, _)| name.unwrap()).collect::<Vec<_>>(),
        ["gr__e", "1", "gr__e 2"]
    );
}
