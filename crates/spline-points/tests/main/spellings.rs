//! However a list is saved, it gives the same points.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use spline_core::{Kind, Point};
use spline_points::{Decimal, ReadOptions};

use crate::{flat, parse, parse_with, points};

fn expected() -> [Vec<Point>; 1] {
    [flat([(0.0, -0.0006), (1.125, 2.5), (1200.0, -3.0)])]
}

#[test]
fn separators_marks_and_headers_make_no_difference() {
    let texts = [
        "0,-.0006\n1.125,2.5\n1200,-3",
        "0, -6e-4\r\n1.125, +2.5\r\n1.2E3, -3.\r\n",
        "0\t-0.0006\r1.125\t2.5\r1200\t-3\r",
        "   0     -0.0006\n   1.125  2.5\n1200 \t -3  \n",
        "0|-6D-4\n1.125|2.5\n1200|-3\n",
        "0;-0,0006\n1,125;2,5\n1200;-3\n",
        "0 -0,0006\n1,125 2,5\n1200 -3\n",
        "sep=;\nx;y;\n0;\u{2212}0,0006;\n1,125;2,5;\n1.200,0;\u{2212}3;\n",
        "\"x\",\"y\"\n\"0\",\"-0,0006\"\n\"1,125\",\"2,5\"\n\"1200\",\"-3\"\n",
        "(0, -0.0006),\n(1.125, 2.5),\n(1200, -3)\n",
        "[[0 -0.0006]\n [1.125 2.5]\n [1200 -3]]",
        "Survey of the yard\n\nY,X\n-0.0006,0\n# the gate\n2.5,1.125\n\n-3,1200 # the wall\n",
        "# y x\n-0.0006 0\n2.5 1.125\n-3 1200\n",
        "id,Position X,Position Y\n1,0,-0.0006\np2,1.125,2.5\n3,1200,-3\n",
        "0,-0.0006\n\n1.125,2.5\n\n1200,-3\n\n",
        "3\n0 -0.0006\n1.125 2.5\n1200 -3\n",
        "[[0, -0.0006], [1.125, 2.5], [1200, -3]]",
        r#"{"points": [{"x": 0, "y": -6e-4}, {"y": 2.5, "x": 1.125}, {"x": "1200", "y": -3}]}"#,
    ];
    for text in texts {
        let reading = parse(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(points(&reading), expected(), "{text:?}");
        assert!(!reading.warnings.has_loss(), "{text:?}");
        assert!(spline_points::recognizes(text.as_bytes()), "{text:?}");
    }
}

#[test]
fn encodings_make_no_difference() {
    let text = "Höhenprofil für die Brücke\nx;y\n0;-0,0006\n1,125;2,5\n1200;-3\n";
    let marked = format!("\u{FEFF}{text}");
    let files: [Vec<u8>; _] = [
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars().map(|latin_1| latin_1 as u8).collect(),
    ];
    for bytes in files {
        assert_eq!(points(&spline_points::read(&bytes, &ReadOptions::default()).unwrap()), expected());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 64, ..ProptestConfig::default() })]

    /// Bare numbers, quoted ones and those with commas each take another way through the reader.
    #[test]
    fn every_number_is_read_to_the_last_bit(
        rows in prop::collection::vec((-1e9..1e9_f64, -1.0..1.0_f64, -40..40), 2..20),
        separator in prop::sample::select(vec![",", ", ", ";", "\t", "  "]),
        end in prop::sample::select(vec!["\n", "\r\n"]),
    ) {
        let due: Vec<Point> = rows.iter().map(|&(x, y, power)| Point::new(x, y, y * 10_f64.powi(power))).collect();
        for (quote, mark, decimal) in [("", ".", Decimal::Point), ("\"", ".", Decimal::Point), ("\"", ",", Decimal::Comma)] {
            let row = |Point { x, y, z }: &Point| {
                let cells = [format!("{x}"), format!("{y:e}"), format!("{z}")];
                cells.map(|cell| format!("{quote}{}{quote}", cell.replace('.', mark))).join(separator) + end
            };
            let text: String = due.iter().map(row).collect();
            let reading = parse_with(&text, |options| {
                (options.decimal, options.curve.kind) = (Some(decimal), Some(Kind::Polyline));
            });
            prop_assert_eq!(&points(&reading.unwrap())[0], &due, "{}", text);
        }
    }
}
