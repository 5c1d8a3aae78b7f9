//! The options of `convert` that every format shares.

use splinecast::Format;
use splinecast::spline_core::{Curve, Kind, Point, Unit};

use crate::sandbox::Sandbox;

const LINE: &str =
    r#"{"splinecast": 1, "unit": "in", "curves": [{"type": "polyline", "points": [[0, 0, 0], [1, 2, 3]]}]}"#;

fn end(sandbox: &Sandbox, name: &str) -> (Point, Option<Unit>) {
    let document = sandbox.document(name);
    (document.curves().map(Curve::end).last().unwrap(), document.unit)
}

#[test]
fn the_main_job() {
    let sandbox = Sandbox::new();
    let run = sandbox.ok("convert fixtures/points/road.csv -o road.svg -o road.dxf -o road.py --precision 3");
    insta::assert_snapshot!(format!("{}\n{}", run.stderr, sandbox.read("road.svg")));
    assert_eq!(
        (run.stdout.as_str(), sandbox.list(".")),
        ("", ["road.dxf", "road.py", "road.svg"].map(String::from).to_vec())
    );
}

/// The option that moves the source to where `back.json` starts.
fn pdf_shift(sandbox: &Sandbox) -> String {
    let [from, to] = ["fixtures/json/every-kind.json", "back.json"]
        .map(|name| sandbox.document(name).curves().next().unwrap().start());
    format!("--move={},{}", to.x - from.x, to.y - from.y)
}

#[test]
fn every_format_holds_every_kind_of_curve() {
    let sandbox = Sandbox::new();
    for format in Format::ALL {
        let name = format!("{format}.{}", format.extensions()[0]);
        // Blender's 32-bit numbers and a point list's chords are the coarsest of these.
        sandbox
            .ok(&format!("convert fixtures/json/every-kind.json -o {name} --to {format} --tolerance 0.001"));
        let options = match format {
            Format::Points => "--curve polyline --unit mm",
            Format::Three | Format::Obj => "--unit mm",
            Format::Godot2d => &format!("--unit mm --scale {}", 25.4 / 96.0),
            _ => "",
        };
        sandbox.ok(&format!("convert {name} -o back.json {options}"));
        // A drawing with no page is moved onto one in a PDF.
        let place = if *format == Format::Pdf { pdf_shift(&sandbox) } else { String::new() };
        sandbox.ok(&format!("diff fixtures/json/every-kind.json back.json --tolerance 0.001mm {place}"));
    }
}

#[test]
fn units_are_named_and_converted() {
    let sandbox = Sandbox::new();
    sandbox.write("line.json", LINE);
    sandbox.ok("convert line.json -o mm.json --to-unit mm");
    let (point, unit) = end(&sandbox, "mm.json");
    assert!(point.distance(Point::new(25.4, 50.8, 76.2)) < 1e-13 && unit == Some(Unit::Millimeter));
    sandbox.ok("convert line.json -o cm.json --unit m --to-unit cm");
    assert_eq!(end(&sandbox, "cm.json"), (Point::new(100.0, 200.0, 300.0), Some(Unit::Centimeter)));
}

#[test]
fn up_axes_turn_both_ways() {
    let sandbox = Sandbox::new();
    sandbox.write("line.json", LINE);
    sandbox.ok("convert line.json -o z.json --up y");
    assert_eq!(end(&sandbox, "z.json").0, Point::new(1.0, -3.0, 2.0));
    sandbox.ok("convert z.json -o y.json -o y.obj --to-up y");
    assert_eq!(end(&sandbox, "y.json").0, Point::new(1.0, 2.0, 3.0));
    assert!(sandbox.read("y.obj").contains("v 1 2 3"));
}

#[test]
fn a_bare_tolerance_is_in_the_unit_of_the_input_and_covers_every_step() {
    let sandbox = Sandbox::new();
    let steps =
        ["", "--precision 6", "--as bezier --dxf-profile arcs", "--single --precision 7", "--as polyline"];
    for steps in steps {
        sandbox.ok(&format!("convert fixtures/json/every-kind.json -o a.svg -o a.dxf --to-unit m --tolerance 0.01 --report r.json {steps}"));
        let report: serde_json::Value = serde_json::from_str(&sandbox.read("r.json")).unwrap();
        let bounds = [0, 1].map(|i| report["inputs"][0]["outputs"][i]["bound"].as_f64().unwrap());
        assert!(bounds[0] > 1e-6 && bounds.iter().all(|&bound| bound <= 1e-5), "{steps}: {bounds:?}");
        sandbox.ok("diff fixtures/json/every-kind.json a.svg --tolerance 0.01mm");
    }
}

#[test]
fn each_form_is_written_as_itself() {
    let sandbox = Sandbox::new();
    for kind in [Kind::Bezier, Kind::Hermite, Kind::CatmullRom, Kind::BSpline, Kind::Polyline] {
        sandbox.ok(&format!("convert fixtures/json/every-kind.json -o out.json --as {kind}"));
        let document = sandbox.document("out.json");
        assert!(document.curves().all(|curve| curve.kind() == kind));
        assert_eq!(
            (document.shapes.len(), document.contours().filter(|contour| contour.is_closed()).count()),
            (10, 3)
        );
    }
}

#[test]
fn layers_are_chosen_in_any_case() {
    let sandbox = Sandbox::new();
    sandbox.run_exactly(
        &["convert", "fixtures/json/every-kind.json", "-o", "out.json", "--layer", "CONTROL points"],
        &[],
    );
    let names: Vec<_> =
        sandbox.document("out.json").shapes.into_iter().filter_map(|shape| shape.name).collect();
    assert_eq!(names, ["quintic", "weighted", "arch"]);
}

#[cfg(unix)]
#[test]
fn standard_input_is_known_by_its_content() {
    let sandbox = Sandbox::new();
    for format in Format::ALL {
        let write =
            format!("splinecast convert fixtures/json/helix.json -o - --to {format} --tolerance 0.01");
        let run = sandbox.shell(&format!("{write} | splinecast convert - -o out.json --report -"));
        // Godot's two formats have one reader.
        let format = if *format == Format::Godot2d { &Format::Godot } else { format };
        let report: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
        assert_eq!((run.status, report["inputs"][0]["format"].as_str()), (Some(0), Some(format.name())));
    }
}

#[test]
fn text_formats_read_alike_in_every_encoding() {
    let sandbox = Sandbox::new();
    for format in Format::ALL.iter().filter(|format| ![Format::Rhino, Format::Pdf].contains(format)) {
        let name = format!("file.{}", format.extensions()[0].to_uppercase());
        sandbox.ok(&format!("convert fixtures/json/helix.json -o {name} --to {format} --tolerance 0.01"));
        let (text, expected) = (sandbox.read(&name).replace("\r\n", "\n"), sandbox.document(&name));
        let utf16 = format!("\u{FEFF}{}", text.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        for bytes in [format!("\u{FEFF}{text}").into_bytes(), text.replace('\n', "\r").into_bytes(), utf16] {
            sandbox.write(&name, bytes);
            assert_eq!(sandbox.document(&name), expected, "{format}");
        }
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_number_of_threads() {
    let sandbox = Sandbox::new();
    sandbox
        .write("long.csv", (0..60_000).map(|i| format!("{i},{}\n", f64::from(i).sin())).collect::<String>());
    let outputs = |threads| {
        let arguments = ["convert", "long.csv", "-o", "a.svg", "-o", "a.dxf", "-o", "a.py"];
        let run = sandbox.run_exactly(&arguments, &[("RAYON_NUM_THREADS", threads)]);
        assert_eq!(run.status, Some(0));
        ["a.svg", "a.dxf", "a.py"].map(|name| sandbox.read(name))
    };
    assert!(outputs("1") == outputs("5"));
}
