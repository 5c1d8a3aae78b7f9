//! Encodings, irregular files and damaged ones.

use crate::{drawing, drawing_with, fixture, messages, read, refusal};

#[test]
fn binary_files_read_as_their_text_does() {
    for name in ["bracket", "r12-polylines"] {
        let binary = fixture(&format!("{name}-binary"));
        assert!(spline_dxf::recognizes(&binary));
        assert_eq!(read(binary), read(fixture(name)));
    }
}

#[test]
fn line_ends_marks_and_padding_change_nothing() {
    let text = String::from_utf8(fixture("bracket")).unwrap();
    let utf16: Vec<u8> = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let variants = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', " \r\r\n"),
        text.replace(' ', ""),
        text.replace("  0\nEOF\n", ""),
        format!("\u{FEFF}999\nA comment\n{}\x1A", text.trim_end()),
        format!("\n{text}\0\0\0"),
    ];
    for variant in variants.map(String::into_bytes).into_iter().chain([utf16]) {
        assert!(spline_dxf::recognizes(&variant));
        assert_eq!(read(variant), read(&text));
    }
    assert!(!spline_dxf::recognizes(b"0\n1\n2\n3\n"));
}

#[test]
fn names_are_decoded_by_code_page_and_escape() {
    let layers = |file: &[u8]| {
        read(file).document.shapes.into_iter().filter_map(|shape| shape.layer).collect::<Vec<_>>()
    };
    assert_eq!(layers(&fixture("cyrillic-layer")), ["Резка"; 2]);
    for (page, name, expected) in [
        ("DOS850", &b"T\x81r \x9D"[..], "Tür Ø"),
        ("dos437", b"\x9D", "¥"),
        ("ANSI_932", b"\x90\xFC", "線"),
        ("ANSI_1252", br"\M+190FC \U+D83D\U+DE00 \U+12", r"線 😀 \U+12"),
        ("ANSI_1252", "Tür".as_bytes(), "Tür"),
    ] {
        let file =
            drawing_with(&format!("0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 {page} 0 ENDSEC"), "0 LINE 8 ? 11 1");
        let (before, after) = file.split_once('?').unwrap();
        assert_eq!(layers(&[before.as_bytes(), name, after.as_bytes()].concat()), [expected]);
    }
}

#[test]
fn a_decimal_comma_is_a_point_in_numbers_only() {
    let with_commas = read(drawing("0 ARC 8 1,5 10 -0,5 40 1,25E+01 50 22,5 51 90"));
    assert_eq!(with_commas, read(drawing("0 ARC 8 1,5 10 -0.5 40 12.5 50 22.5 51 90")));
    assert_eq!(with_commas.document.shapes[0].layer.as_deref(), Some("1,5"));
}

#[test]
fn sections_need_no_marks() {
    for start in ["", "2\nENTITIES\n", "0\nENTITIES\n"] {
        assert_eq!(read(format!("{start}0\nLINE\n11\n1\n0\nEOF")).document.shapes.len(), 1);
    }
}

#[test]
fn data_that_curves_do_not_need_never_fails_a_file() {
    let before = "0 SECTION 2 HEADER 9 $EXTMIN 10 -1.#INF 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 Unused 0 LINE 10 x 0 ENDBLK 0 ENDSEC";
    let file = drawing_with(before, "0 MTEXT 5 A 10 NaN 1 two lines\0 0 LINE 11 1")
        .replace("EOF", "SECTION\n2\nOBJECTS\n0\nXRE");
    let reading = read(file);
    assert_eq!(reading.document.shapes.len(), 1);
    assert_eq!(messages(&reading)[0], "the MTEXT with the handle A has a line that is not a group");
}

#[test]
fn a_file_cut_anywhere_before_its_entities_end_is_refused() {
    for name in ["bracket", "nested-blocks", "r12-polylines", "bracket-binary", "r12-polylines-binary"] {
        let file = fixture(name);
        let end = file.windows(6).rposition(|word| word == b"ENDSEC").unwrap() + 6;
        (0..end).for_each(|length| assert!(!refusal(&file[..length]).is_empty()));
    }
}

#[test]
fn bad_files_are_refused_with_the_cause() {
    let names = ["block-in-itself", "cut-short", "dwg", "huge-array", "letter-in-number", "missing-line"];
    insta::assert_snapshot!(names.map(|name| refusal(fixture(&format!("bad/{name}")))).join("\n"));
    for number in ["NaN", "1e999", "1e51", "1,234.5", "1,2,3"] {
        assert!(refusal(drawing(&format!("0 LINE 11 {number}"))).starts_with("line 18,"));
    }
}
