//! Linetypes, transparency, widths and draw order, read and written.

use spline_core::{Dashes, Document, LineCap, LineJoin, Polyline, Shape};
use spline_dxf::Profile;

use crate::{drawing, drawing_with, messages, options, read, write};

fn with_linetype(groups: &str, entities: &str) -> String {
    let header = "0 SECTION 2 HEADER 9 $INSUNITS 70 4 9 $LTSCALE 40 2 0 ENDSEC";
    let tables = format!("0 SECTION 2 TABLES 0 LTYPE 2 Fold {groups} 0 LAYER 2 A 6 FOLD 0 ENDSEC");
    let blocks = "0 SECTION 2 BLOCKS 0 BLOCK 2 B 0 LINE 6 BYBLOCK 11 9 0 ENDBLK 0 ENDSEC";
    drawing_with(&format!("{header} {tables} {blocks}"), entities)
}

fn dashed(lengths: &[f64], offset: f64) -> Shape {
    let mut shape = Shape::from(Polyline::new([[0.0, 0.0], [50.0, 0.0], [50.0, 9.0]]).unwrap());
    shape.dashes = Dashes::new(lengths, offset).unwrap();
    shape
}

#[test]
fn a_linetype_is_inherited_and_scaled_but_not_by_its_block() {
    let entities =
        "0 LINE 8 a 11 9 0 LINE 6 fold 48 0.5 11 9 0 INSERT 2 B 8 A 41 3 42 3 0 LINE 8 A 6 Continuous 11 9";
    let reading = read(with_linetype("49 3 49 -1", entities));
    let found: Vec<_> =
        reading.document.shapes.iter().map(|shape| shape.dashes.as_ref().map(Dashes::lengths)).collect();
    assert_eq!(found, [Some(&[6.0, 2.0][..]), Some(&[3.0, 1.0]), Some(&[6.0, 2.0]), None]);
    assert!(reading.warnings.is_empty());
}

#[test]
fn any_run_of_lengths_becomes_dashes_and_gaps_by_turns() {
    for (groups, lengths, offset) in [
        ("49 3 49 -1 49 -2", &[3.0, 3.0][..], 0.0),
        ("49 -1 49 3", &[3.0, 1.0], 3.0),
        ("49 3 49 -1 49 2", &[5.0, 1.0], 2.0),
        ("49 -1 49 3 49 -2", &[3.0, 3.0], 5.0),
        ("49 0 49 -2", &[0.0, 2.0], 0.0),
        ("49 3 49 2", &[], 0.0),
        ("49 -3", &[], 0.0),
    ] {
        let shape = &read(with_linetype(groups, "0 LINE 8 A 48 0.5 11 9")).document.shapes[0];
        assert_eq!(shape.dashes, Dashes::new(lengths, offset).unwrap(), "{groups}");
        assert_eq!(shape.style.line_cap, lengths.contains(&0.0).then_some(LineCap::Round));
    }
}

#[test]
fn letters_in_a_linetype_and_a_missing_one_are_told_of() {
    assert_eq!(
        messages(&read(with_linetype("49 3 74 2 9 GAS 49 -1", "0 LINE 8 A 11 9 0 LINE 6 Other 11 9"))),
        [
            "the letters and shapes in a linetype are left out",
            "a linetype with no usable definition is read as unbroken"
        ]
    );
}

#[test]
fn dashes_and_dots_read_back_from_every_profile() {
    let mut dotted = dashed(&[4.0, 1.0, 0.0, 1.0], 0.0);
    dotted.style.line_cap = Some(LineCap::Round);
    let document =
        Document::new(vec![dashed(&[3.0], 0.0), dashed(&[], 0.0), dotted, dashed(&[3.0], 6.0)], None);
    for &profile in Profile::ALL {
        let (file, report) = write(&document, &options(profile));
        assert!(report.lost.is_empty() && !report.warnings.has_loss() && !file.contains("DASHED_3"));
        let mut found: Vec<_> = read(file).document.shapes.into_iter().map(|shape| shape.dashes).collect();
        found.dedup();
        assert_eq!(found, [0, 1, 2, 0].map(|place| document.shapes[place].dashes.clone()));
    }
}

#[test]
fn an_offset_is_kept_where_it_falls_on_the_start_of_a_dash() {
    for (lengths, offset, written, is_lost) in [
        (&[4.0, 1.0, 2.0, 3.0], 5.0, &[2.0, 3.0, 4.0, 1.0][..], false),
        (&[4.0, 1.0, 2.0, 3.0], -4.0, &[2.0, 3.0, 4.0, 1.0], true),
        (&[4.0, 0.0, 2.0, 3.0], 0.0, &[6.0, 3.0], false),
        (&[4.0, 1.0, 2.0, 0.0], 5.0, &[6.0, 1.0], false),
    ] {
        let (file, report) = write(&dashed(lengths, offset).into(), &options(Profile::Exact));
        assert_eq!(read(file).document.shapes[0].dashes.as_ref().unwrap().lengths(), written);
        assert_eq!(report.warnings.has_loss(), is_lost);
    }
}

#[test]
fn transparency_is_inherited_and_written_back() {
    let layer = format!("0 LAYER 2 A 1001 AcCmTransparency 1071 {}", 0x0200_0033);
    let before =
        format!("0 SECTION 2 TABLES {layer} 0 BLOCK 2 B 0 LINE 440 {} 11 1 0 ENDBLK 0 ENDSEC", 0x0100_0000);
    let entities =
        format!("0 LINE 8 A 11 1 0 INSERT 2 B 440 {} 0 LINE 8 A 440 {} 11 1", 0x0200_0066, 0x0200_00FF);
    let document = read(drawing_with(&before, &entities)).document;
    let opacities = |document: &Document| {
        document.shapes.iter().map(|shape| shape.style.stroke_opacity).collect::<Vec<_>>()
    };
    assert_eq!(opacities(&document), [0.2, 0.4, 1.0]);
    assert_eq!(opacities(&read(write(&document, &options(Profile::Exact)).0).document), [0.2, 0.4, 1.0]);
    let (file, report) = write(&document, &options(Profile::Lines));
    assert!(
        !file.contains("\n440\n")
            && report.warnings.iter().any(|warning| warning.message.contains("R12 DXF: opacity"))
    );
}

#[test]
fn a_wide_polyline_has_square_ends_and_sharp_corners() {
    let style = read(drawing("0 LWPOLYLINE 43 2 10 0 20 0 10 5 20 0")).document.shapes[0].style;
    assert_eq!(
        (style.stroke_width, style.line_cap, style.line_join),
        (Some(2.0), Some(LineCap::Butt), Some(LineJoin::Miter))
    );
}

#[test]
fn entities_are_drawn_in_the_order_of_their_sort_handles() {
    let table = "0 SORTENTSTABLE 5 99 331 A 5 0 331 C 5 1 331 E 5 2";
    let before =
        format!("0 SECTION 2 BLOCKS 0 BLOCK 2 B 0 LINE 5 D 11 4 0 LINE 5 E 11 3 0 ENDBLK {table} 0 ENDSEC");
    let document =
        read(drawing_with(&before, "0 LINE 5 A 11 5 0 LINE 5 B 11 2 0 LINE 5 c 11 1 0 INSERT 5 F 2 B"))
            .document;
    assert_eq!(document.contours().map(|line| line.end().x).collect::<Vec<_>>(), [1.0, 2.0, 3.0, 4.0, 5.0]);
}
