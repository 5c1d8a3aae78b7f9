//! Names from a file stay text in every output.

use splinecast::spline_core::{Polyline, Shape};
use splinecast::{Document, Format, ReadOptions, WarningKind, WriteOptions};

const AWKWARD: &[&str] = &[
    "plain",
    "two words",
    " padded ",
    "double \" and single ' quotes",
    "\"\"\" and '''",
    "back\\slash\\",
    "\\U+0041 \\n \\u0041 ^J %%c",
    "line\nbreak",
    "carriage\r\nreturn",
    "tab\tstop",
    "<tag> &amp; ]]> --",
    "a,b;c",
    "# hash",
    "=1+1",
    "@cmd",
    "0",
    "1e5",
    "\n0\nEOF",
    "\nv 9 9 9\nl 1 2",
    "\")\nimport os #",
    "/Root/prim.attr",
    "Straße 曲線 🎢",
    "escape \u{1B}[2J",
    "nul \0 byte",
];

#[test]
fn awkward_names_read_back_or_are_warned_of() {
    for (format, name) in Format::ALL.iter().flat_map(|&f| AWKWARD.iter().map(move |&name| (f, name))) {
        let line = |name: &str, y: f64| {
            let mut shape = Shape::from(Polyline::new([[0.0, y], [4.0, y + 1.0]]).unwrap());
            shape.name = Some(name.to_owned());
            shape
        };
        let mut named = Document::new(vec![line(name, 0.0), line("other", 2.0)], None);
        for with_layer in [false, true] {
            named.shapes[0].layer = with_layer.then(|| name.to_owned());
            let mut bytes = Vec::new();
            let report = splinecast::write(&named, format, &mut bytes, &WriteOptions::default()).unwrap();
            let back = splinecast::read(&bytes, format, &ReadOptions::default());
            let back = back.unwrap_or_else(|error| panic!("{format}, {name:?}: {error}")).document;

            let points: Vec<usize> = back.curves().map(|curve| curve.points().len()).collect();
            assert_eq!(points, [2, 2], "{format}: {name:?} changed the geometry");
            let shape = &back.shapes[0];
            let kept =
                shape.name.as_deref() == Some(name) && (!with_layer || shape.layer.as_deref() == Some(name));
            let warned = report.warnings.iter().any(|warning| warning.kind == WarningKind::NotKept);
            assert!(
                kept || warned,
                "{format}: {name:?} came back in silence as {:?} on {:?}",
                shape.name,
                shape.layer
            );
        }
    }
}
