//! Blocks, layers, colours and limits.

use spline_core::{Color, Document, Unit};
use spline_dxf::ReadOptions;

use crate::{assert_near, drawing, drawing_with, fixture, messages, read, refusal};

fn read_with(file: impl AsRef<[u8]>, change: impl FnOnce(&mut ReadOptions)) -> spline_dxf::Result<Document> {
    let mut options = ReadOptions::default();
    change(&mut options);
    Ok(spline_dxf::read(file.as_ref(), &options)?.document)
}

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
    insta::assert_snapshot!(messages(&reading).join("\n"), @r"
    entities that are not read as curves are left out: 1 TEXT
    entities in paper space are left out
    entities that are invisible, off or frozen are left out; --include-hidden reads them (5)
    ");
    assert_eq!(heights(reading.document), [0.0, 11.0]);
    let all = read_with(fixture("hidden-layers"), |options| options.include_hidden = true).unwrap();
    assert_eq!(heights(all), [0.0, 1.0, 2.0, 3.0, 10.0, 11.0, 20.0, 21.0]);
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
fn dashes_and_missing_blocks_are_told_of() {
    let tables = "0 SECTION 2 TABLES 0 LTYPE 2 Dash 49 1 49 -1 0 LAYER 2 A 6 DASH 0 ENDSEC";
    let found = messages(&read(drawing_with(tables, "0 CIRCLE 8 a 40 1 0 CIRCLE 40 2 0 INSERT 2 Door")));
    assert_eq!(
        found[..2],
        ["the block \"Door\" is inserted, but not defined", "a dashed curve is read as an unbroken one"]
    );
}

#[test]
fn units_are_stated_scaled_or_asked_for() {
    let file =
        |code| drawing_with(&format!("0 SECTION 2 HEADER 9 $INSUNITS 70 {code} 0 ENDSEC"), "0 LINE 11 2");
    let measure = |document: Document| (document.bounds().unwrap().max.x, document.unit);
    assert_eq!(measure(read(file(1)).document), (2.0, Some(Unit::Inch)));
    assert_eq!(measure(read(file(16)).document), (200.0, Some(Unit::Meter)));
    let overridden = read_with(file(16), |options| options.unit = Some(Unit::Foot)).unwrap();
    assert_eq!(measure(overridden), (2.0, Some(Unit::Foot)));
    assert_eq!(messages(&read(file(0))), ["the file states no unit; give one with --unit"]);
}

#[test]
fn expansion_is_counted_before_it_is_made() {
    let thousand = nested(4, 10, "0 LINE 11 1", "0 INSERT 2 B3");
    assert_eq!(read_with(&thousand, |options| options.limits.points = 2000).unwrap().shapes.len(), 1000);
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
