//! Blocks, layers, colours and limits.

use std::collections::HashSet;

use spline_core::{Color, Document, Shape, Unit};

use crate::{assert_near, drawing, drawing_with, fixture, messages, read, read_with, refusal};

/// Block `n` holds `copies` of block `n - 1`, and block 0 holds `inmost`.
fn nested(levels: usize, copies: usize, inmost: &str, entities: &str) -> String {
    let block = |n| format!("0 BLOCK 2 B{n} {} 0 ENDBLK ", format!("0 INSERT 2 B{} ", n - 1).repeat(copies));
    let blocks: String = (1..levels).map(block).collect();
    drawing_with(&format!("0 SECTION 2 BLOCKS 0 BLOCK 2 B0 {inmost} 0 ENDBLK {blocks} 0 ENDSEC"), entities)
}

#[test]
fn blocks_are_moved_stretched_turned_and_mirrored_in_order() {
    let shapes = read(fixture("nested-blocks")).document.shapes;
    assert_eq!(shapes.len(), 4);
    for (copy, up) in shapes.chunks(2).zip([0.0, 30.0]) {
        assert_near(copy[0].contours[0].start(), [-100.0, up - 1.0]);
        assert_near(copy[0].contours[0].end(), [-98.0, up + 5.0]);
        assert_near(copy[1].contours[0].end(), [-100.0, up + 5.0]);
        assert_eq!(
            [copy[0].style.stroke, copy[1].style.stroke],
            [Some(Color([0, 255, 0])), Some(Color([255, 0, 0]))]
        );
    }
    assert!(shapes.iter().all(|shape| shape.layer.as_deref() == Some("Wall")));
}

#[test]
fn a_frozen_insert_hides_all_and_one_that_is_off_only_its_heirs() {
    let heights =
        |document: Document| document.contours().map(|contour| contour.start().y).collect::<Vec<_>>();
    let reading = read(fixture("hidden-layers"));
    insta::assert_snapshot!(messages(&reading).join("\n"), @r#"
    the layout "Layout1" is left out; --page reads it
    entities that are not read as curves are left out: 1 TEXT
    entities that are invisible, off or frozen are left out; --include-hidden reads them (5)
    "#);
    assert_eq!(heights(reading.document), [0.0, 11.0]);
    let all = read_with(fixture("hidden-layers"), |options| options.include_hidden = true).unwrap();
    assert_eq!(heights(all.document), [0.0, 1.0, 2.0, 3.0, 10.0, 11.0, 20.0, 21.0]);
}

#[test]
fn colours_suit_a_white_page() {
    let stroke =
        |groups: &str| read(drawing(&format!("0 CIRCLE 40 1 {groups}"))).document.shapes[0].style.stroke;
    assert_eq!(stroke(""), None);
    for (groups, expected) in [
        ("62 7", "#000000"),
        ("420 16777215", "#000000"),
        ("62 23", "#a56752"),
        ("62 60", "#bfff00"),
        ("62 240", "#ff003f"),
        ("420 1193046 62 1", "#123456"),
    ] {
        assert_eq!(stroke(groups).unwrap().to_string(), expected, "{groups}");
    }
}

#[test]
fn a_missing_block_is_told_of() {
    assert_eq!(
        messages(&read(drawing("0 INSERT 2 Door"))),
        ["the block \"Door\" is inserted, but not defined"]
    );
}

#[test]
fn each_copy_of_a_block_is_a_group_within_those_around_it() {
    let shapes = read(nested(2, 2, "0 LINE 11 1", "0 LINE 11 2 0 INSERT 2 b1 70 2 44 5")).document.shapes;
    let names = |shape: &Shape| shape.groups.iter().map(|group| &*group.name).collect::<Vec<_>>().join("/");
    assert_eq!(shapes.iter().map(names).collect::<Vec<_>>(), ["", "B1/B0", "B1/B0", "B1/B0", "B1/B0"]);
    let distinct =
        |level: usize| shapes[1..].iter().map(|shape| &shape.groups[level]).collect::<HashSet<_>>().len();
    assert_eq!([distinct(0), distinct(1)], [2, 4]);
}

#[test]
fn a_copy_of_a_dynamic_block_has_the_name_of_the_original() {
    let records = "0 BLOCK_RECORD 5 A1 2 Door 0 BLOCK_RECORD 5 A2 2 *U7 1001 AcDbBlockRepBTag 1070 1 1005 A1";
    let before = format!("0 SECTION 2 TABLES {records} 0 BLOCK 2 *U7 0 LINE 11 1 0 ENDBLK 0 ENDSEC");
    assert_eq!(&*read(drawing_with(&before, "0 INSERT 2 *U7")).document.shapes[0].groups[0].name, "Door");
}

#[test]
fn a_garment_pattern_states_its_unit_in_a_text() {
    let pattern = String::from_utf8(fixture("garment")).unwrap();
    assert_eq!(read(&pattern).document.unit, Some(Unit::Inch));
    assert_eq!(
        read(pattern.replace("Units: ENGLISH", "UNITS :metric")).document.unit,
        Some(Unit::Millimeter)
    );
    assert_eq!(read(pattern.replace("ENGLISH", "ENGLISH or so")).document.unit, None);
    assert_eq!(read(drawing("0 LINE 11 1 0 TEXT 1 Units:ENGLISH")).document.unit, Some(Unit::Millimeter));
}

#[test]
fn units_are_stated_scaled_or_presumed() {
    let file =
        |code| drawing_with(&format!("0 SECTION 2 HEADER 9 $INSUNITS 70 {code} 0 ENDSEC"), "0 LINE 11 2");
    let measure = |document: Document| (document.bounds().unwrap().max.x, document.unit);
    assert_eq!(measure(read(file(1)).document), (2.0, Some(Unit::Inch)));
    assert_eq!(measure(read(file(16)).document), (200.0, Some(Unit::Meter)));
    let overridden = read_with(file(16), |options| options.unit = Some(Unit::Foot)).unwrap();
    assert_eq!(measure(overridden.document), (2.0, Some(Unit::Foot)));
    let bare = read(file(0));
    assert_eq!((bare.document.unit, bare.document.presumed_unit), (None, Some(Unit::Millimeter)));
    assert!(messages(&bare)[0].ends_with("give another with --unit") && !bare.warnings.has_loss());
    let imperial = read(file(0).replace("$INSUNITS", "$MEASUREMENT"));
    assert!(imperial.document == bare.document && messages(&imperial)[0].contains("--unit in"));
}

#[test]
fn expansion_is_counted_before_it_is_made() {
    let thousand = nested(4, 10, "0 LINE 11 1", "0 INSERT 2 B3");
    assert_eq!(
        read_with(&thousand, |options| options.limits.points = 2000).unwrap().document.shapes.len(),
        1000
    );
    assert!(read_with(&thousand, |options| options.limits.points = 1999).is_err());
    assert!(read_with(&thousand, |options| options.limits.inflated_bytes = 100_000).is_err());
    assert!(refusal(nested(100, 10, "0 LINE 11 1", "0 INSERT 2 B99")).contains("limit"));
    assert!(read(nested(100, 10, "0 TEXT", "0 INSERT 2 B99")).document.shapes.is_empty());
}

#[test]
fn nesting_is_limited_in_whatever_order_the_blocks_are_met() {
    assert_eq!(read(nested(256, 1, "0 LINE 11 1", "0 INSERT 2 B255")).document.shapes.len(), 1);
    assert!(refusal(nested(9000, 1, "0 LINE 11 1", "0 INSERT 2 B8999")).contains("nesting"));
    assert!(refusal(nested(400, 1, "0 LINE 11 1", "0 INSERT 2 B200 0 INSERT 2 B399")).contains("nesting"));
}
