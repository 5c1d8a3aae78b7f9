use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use spline_io::ErrorKind;

use crate::{fixture_bytes, page, read, read_with};

fn refusal(svg: impl AsRef<[u8]>) -> spline_svg::Error {
    read_with(svg, |_| {}).unwrap_err()
}

#[test]
fn errors_say_where_and_why() {
    let names = ["mismatched-tag", "cut-short", "web-page", "clone-of-itself", "clones-that-multiply"];
    let messages = names.map(|name| format!("{name}: {}", refusal(fixture_bytes(&format!("bad/{name}")))));
    insta::assert_snapshot!(messages.join("\n"));
}

/// This runs on a test's thread, whose stack is 2 MB.
#[test]
fn nesting_is_read_up_to_the_limit_and_refused_past_it() {
    let leaves = r#"<circle r="1"/><text>a</text>"#;
    let nested = |tag: &str, depth| {
        page(&format!(
            "{}{leaves}{}",
            format!("<{tag} font-size='9'>").repeat(depth),
            format!("</{tag}>").repeat(depth)
        ))
    };
    let chained = |depth| {
        let clones: String =
            (0..depth).map(|i| format!(r##"<use id="n{}" href="#n{i}"/>"##, i + 1)).collect();
        page(&format!(r##"<defs><circle id="n0" r="1"/>{clones}</defs><use href="#n{depth}"/>"##))
    };
    for file in [nested("g", 255), nested("svg", 255), chained(254)] {
        assert!(!read(file).document.shapes.is_empty());
    }
    for file in [nested("g", 257), nested("g", 100_000), chained(100_000)] {
        assert_eq!(refusal(file).kind(), ErrorKind::Limit);
    }
}

#[test]
fn entities_are_measured_before_they_are_expanded() {
    let entities = format!(r#"<!ENTITY a "{}"><!ENTITY b "{}">"#, "x".repeat(100_000), "&a;".repeat(200));
    let file = format!("<!DOCTYPE svg [{entities}]>{}", page(&"<desc>&b;</desc>".repeat(1000)));
    assert!(refusal(file).message().contains("expands past the limit"));
    assert_eq!(
        refusal(format!(r#"<!DOCTYPE svg [<!ENTITY a "&a;">]>{}"#, page("&a;"))).kind(),
        ErrorKind::Limit
    );
}

#[test]
fn an_entity_in_another_file_is_not_read() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/svg/pixels-96.svg");
    let file = format!(r#"<!DOCTYPE svg [<!ENTITY other SYSTEM "{path}">]>{}"#, page("&other;"));
    assert!(refusal(file).message().contains("unknown entity"));
}

#[test]
fn inflation_has_a_limit_and_damage_is_named() {
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    packed.write_all(page(&" ".repeat(5000)).as_bytes()).unwrap();
    let packed = packed.finish().unwrap();
    let error = read_with(&packed, |options| options.limits.inflated_bytes = 4096).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(refusal(&packed[..packed.len() - 9]).message().contains("cut short"));
}

#[test]
fn points_have_a_limit() {
    let within =
        |points| read_with(page(r#"<path d="M0 0h1v1h1"/>"#), |options| options.limits.points = points);
    assert!(within(4).is_ok() && within(3).is_err());
}

#[test]
fn a_transform_that_overflows_is_an_error_at_its_shape() {
    let error = refusal(page("\n<circle r='1e40' transform='scale(1e40)'/>"));
    assert_eq!(error.position().map(|position| position.line), Some(2));
}
