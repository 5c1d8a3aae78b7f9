use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use spline_pdf::ErrorKind;

use crate::{File, joints, page, said, stream};

fn deflated(data: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(data).unwrap();
    encoder.finish().unwrap()
}

fn passes_the_limit(file: &File<'_>) -> bool {
    let read = file.read_with(|options| options.limits.inflated_bytes = 100_000);
    read.is_err_and(|error| error.kind() == ErrorKind::Limit)
}

const FORM: &str = "/Subtype/Form/BBox[0 0 99 99]";

fn with_form(filter: &str, data: &[u8]) -> File<'static> {
    let objects = vec![stream(&format!("{FORM}/Filter{filter}"), data)];
    File { resources: "/XObject<</A 5 0 R>>", objects, ..page("/A Do") }
}

#[test]
fn no_filter_inflates_past_the_limit() {
    let spaces = [b' '; 200_000];
    let hex: String = deflated(&spaces).iter().map(|byte| format!("{byte:02x}")).collect();
    let lzw = weezl::encode::Encoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8).encode(&spaces).unwrap();
    assert!(passes_the_limit(&with_form("[/FlateDecode/FlateDecode]", &deflated(&deflated(&spaces)))));
    assert!(passes_the_limit(&with_form("[/ASCIIHexDecode/FlateDecode]", hex.as_bytes())));
    assert!(passes_the_limit(&with_form("/LZWDecode", &lzw)));
    assert!(passes_the_limit(&with_form("/RunLengthDecode", &[129, b' '].repeat(2000))));
}

#[test]
fn fonts_and_object_streams_are_measured_too() {
    let large = deflated(&[0; 200_000]);
    let resources = "/Font<</F<</Subtype/TrueType/FontDescriptor<</FontFile2 5 0 R>>>>>>";
    assert!(passes_the_limit(&File {
        resources,
        objects: vec![stream("/Filter/FlateDecode", &large)],
        ..page("/F 9 Tf")
    }));
    let objects = vec![stream("/Type/ObjStm/N 0/First 0/Filter/FlateDecode", &large)];
    assert!(passes_the_limit(&File { objects, ..page("") }));
    // What the page does not use may be as large as it likes.
    assert!(!passes_the_limit(&File { objects: vec![stream("/Filter/FlateDecode", &large)], ..page("") }));
}

#[test]
fn base_85_before_flate_is_sound() {
    let mut text = Vec::new();
    for group in deflated(b"10 20 m 30 40 l S").chunks(4) {
        let word = group.iter().chain(&[0; 3]).take(4).fold(0, |word, &byte| word * 256 + u64::from(byte));
        text.extend(
            (0..5).rev().map(|place| b'!' + (word / 85_u64.pow(place) % 85) as u8).take(group.len() + 1),
        );
    }
    let reading = with_form("[/ASCII85Decode/FlateDecode]", &[&text[..], b"~>"].concat()).read();
    assert_eq!((joints(&reading.document), said(&reading)), (vec![vec![[10.0, 20.0], [30.0, 40.0]]], vec![]));
}

#[test]
fn a_stream_that_breaks_off_is_told_of() {
    let lines: String = (0..90).map(|y| format!("0 {y} m 9 {y} l S\n")).collect();
    let data = deflated(lines.as_bytes());
    let reading = with_form("/FlateDecode", &data[..data.len() / 2]).read();
    assert!(said(&reading)[0].contains("damaged"));
}

#[test]
fn forms_that_double_at_each_level_stop_at_the_limit() {
    let level = |next| stream(&format!("{FORM}/Resources<</XObject<</A {next} 0 R>>>>"), "/A Do /A Do");
    let objects = (6..46).map(level).collect();
    assert!(passes_the_limit(&File { resources: "/XObject<</A 5 0 R>>", objects, ..page("/A Do") }));
}

#[test]
fn a_file_is_refused_wherever_it_is_cut() {
    let bytes = page("10 20 m 30 40 l S").bytes();
    for length in (5..bytes.len() - 20).step_by(7) {
        let error = spline_pdf::read(&bytes[..length], &Default::default()).unwrap_err();
        assert_eq!(error.message(), "the PDF is cut short");
    }
}
