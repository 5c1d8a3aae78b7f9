use spline_core::{Color, Point, Shape};
use spline_usd::{ErrorKind, ReadOptions, WriteOptions};

use crate::{fixture, layer, line, parse, said, written};

fn ends(prims: &str) -> (Vec<f64>, String) {
    let reading = parse(&layer(prims)).unwrap();
    (reading.document.curves().map(|curve| curve.end().x).collect(), said(&reading))
}

fn path(shape: &Shape) -> String {
    shape.ancestors().map(|group| format!("{}/", group.name)).chain(shape.name.clone()).collect()
}

#[test]
fn instances_variants_and_classes_are_read_in_their_places() {
    let reading = parse(&fixture("fence.usda")).unwrap();
    assert_eq!(said(&reading), "");
    let found = |shape: &Shape| {
        (path(shape), shape.contours[0].end(), shape.style.stroke, shape.style.stroke_opacity)
    };
    let (green, red) = (Some(Color([0, 255, 0])), Some(Color([255, 0, 0])));
    let due = [
        ("fence/left/rail", (200.0, 0.0, 180.0), green),
        ("fence/left/post", (0.0, 0.0, 180.2), green),
        ("fence/gate/rail", (100.0, 0.5, 90.0), green),
        ("fence/gate/post", (200.0, 0.5, 90.1), red),
        ("fence/ivy", (9.0, 2.0, 90.0), green),
    ];
    let due = due.map(|(path, end, color)| (path.to_owned(), Point::from(end), color, 0.5));
    assert_eq!(reading.document.shapes.iter().map(found).collect::<Vec<_>>(), due);

    let back = parse(&written(&reading.document, &WriteOptions::default()).0).unwrap().document;
    assert_eq!(back.shapes.iter().map(found).collect::<Vec<_>>(), due);
}

#[test]
fn the_strongest_opinion_wins() {
    let sources: String = (1..=4).map(|x| format!("class \"c{x}\" {{ {} }}\n", line("wire", x))).collect();
    let cases = [
        ("references = [</c1>, </c2>]", 1.0),
        ("append references = </c1>; prepend references = </c2>", 2.0),
        ("delete references = </c1>; add references = @@</c2>", 2.0),
        ("references = </c1>; inherits = </c2>", 2.0),
        ("specializes = </c1>; payload = </c3>", 3.0),
        ("payload = </c3>; references = </c4>; inherits = </not_yet>", 4.0),
    ];
    for (links, end) in cases {
        assert_eq!(
            ends(&format!("{sources} def \"a\" ({links}) {{}}")),
            (vec![end], String::new()),
            "{links}"
        );
    }
    // An instance has no say about what is inside it.
    for (instanceable, end) in [(false, 9.0), (true, 1.0)] {
        let prim = format!(
            "def \"a\" (instanceable = {instanceable}; references = </c1>) {{ {} }}",
            line("wire", 9)
        );
        assert_eq!(ends(&format!("{sources} {prim}")).0, [end]);
    }
}

#[test]
fn a_reference_reaches_a_prim_that_another_one_brought() {
    let prims = r#"over "b" (references = </a>) {} def "c" (references = </b/wire>) {}"#;
    assert_eq!(ends(&format!("class \"a\" {{ {} }} {prims}", line("wire", 3))), (vec![3.0], String::new()));
}

#[test]
fn a_link_that_leads_nowhere_is_told_and_draws_nothing_twice() {
    let cases = [
        (r#"def "b" (references = </a>) {}"#, "circle"),
        (r#"def "b" (references = </a/c>) {} def "c" (references = </a/b>) {}"#, "circle"),
        (r#"def "b" (references = </a/b/c>) { def "c" {} }"#, "circle"),
        (r#"def "b" (references = </gone>) {}"#, "\"/gone\""),
        (r#"def "b" (references = @other.usda@</a/wire>) {}"#, "other files"),
        (r#"over "b" { def BasisCurves "c" {} }"#, "`over`"),
        (
            r#"def "b" (variantSets = "v") { variantSet "v" = { "x" { def BasisCurves "c" {} } } }"#,
            "no variant",
        ),
    ];
    for (prims, words) in cases {
        let (found, said) = ends(&format!("def \"a\" {{ {} {prims} }}", line("wire", 1)));
        assert!(
            found == [1.0] && said.contains(words) && said.lines().count() == 1,
            "{prims}: {found:?} {said}"
        );
    }
}

#[test]
fn references_that_multiply_stop_at_a_limit_even_with_no_curve() {
    let level = |n: usize| {
        format!(
            r#"class "n{}" {{ def "a" (references = </n{n}>) {{}} def "b" (references = </n{n}>) {{}} }}"#,
            n + 1
        )
    };
    let text = layer(&format!(
        r#"class "n0" {{}} {} def "top" (references = </n60>) {{}}"#,
        (0..60).map(level).collect::<String>()
    ));
    let (mut few_points, mut few_bytes) = (ReadOptions::default(), ReadOptions::default());
    (few_points.limits.points, few_bytes.limits.inflated_bytes) = (1000, 1 << 20);
    for options in [few_points, few_bytes] {
        assert_eq!(spline_usd::read(text.as_bytes(), &options).unwrap_err().kind(), ErrorKind::Limit);
    }
    let chain: String =
        (0..300).map(|n| format!("def \"n{n}\" (references = </n{}>) {{}}\n", n + 1)).collect();
    assert_eq!(parse(&layer(&chain)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_guide_is_hidden_unless_a_prim_inside_says_otherwise() {
    let shown = line("b", 2).replace("{ ", "{ token purpose = \"render\"; ");
    let (found, said) =
        ends(&format!("def Xform \"rig\" {{ token purpose = \"guide\"; {} {shown} }}", line("a", 1)));
    assert!(found == [2.0] && said.contains("guides"));
}

#[test]
fn a_bad_curve_costs_only_itself_and_bad_syntax_the_file() {
    let short = line("b", 2).replace("[2]", "[1, 2]").replace("[(0", "[(7, 7, 7), (0");
    let (found, said) =
        ends(&[line("a", 1).replace("[2]", "[3]"), short, line("c", 3).replace("(3,", "(nan,")].concat());
    assert_eq!(found, [2.0]);
    insta::assert_snapshot!(said);
    assert!(parse(&layer(&[line("a", 1), line("b", 2).replace("(2,", "(2o,")].concat())).is_err());
}
