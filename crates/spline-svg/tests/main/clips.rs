//! Which region a clip or a mask stands for. The cutting itself is tested in the core.

use spline_io::ErrorKind;

use crate::{page, read, read_with, warnings};

/// What is left of a line across the page at y = 50, under these `attributes`, and the warnings.
fn left_of_line(definitions: &str, attributes: &str) -> (String, Vec<String>) {
    let line = r#"<path id="line" d="M0 50H100" fill="none" stroke="red" stroke-width=".1"/>"#;
    let frame = r#"<rect y="40" width="100" height="20" fill="none" visibility="hidden"/>"#;
    let reading = read(page(&format!("<defs>{definitions}</defs><g {attributes}>{line}{frame}</g>")));
    let stretches =
        reading.document.contours().map(|contour| format!("{:.0}-{:.0}", contour.start().x, contour.end().x));
    let told = warnings(&reading).into_iter().filter(|warning| !warning.contains("hidden"));
    (stretches.collect::<Vec<_>>().join(" "), told.collect())
}

#[track_caller]
fn assert_leaves(definitions: &str, attributes: &str, expected: &str) {
    assert_eq!(left_of_line(definitions, attributes), (expected.to_owned(), vec![]), "{definitions}");
}

fn band(x: u8, width: u8, attributes: &str) -> String {
    format!(r#"<rect x="{x}" width="{width}" height="100" {attributes}/>"#)
}

#[test]
fn the_region_of_a_clip() {
    let narrow = format!(r#"<clipPath id="narrow">{}</clipPath>"#, band(15, 50, r#"id="band""#));
    for (attributes, shapes, expected) in [
        ("", band(10, 20, r#"fill="none""#) + &band(20, 20, "") + &band(60, 10, ""), "10-40 60-70"),
        ("", band(10, 20, r#"display="none""#) + &band(50, 10, ""), "50-60"),
        ("", r##"<use href="#band" x="5"/>"##.to_owned(), "20-70"),
        ("", band(10, 20, r#"clip-path="url(#narrow)""#) + &band(80, 10, ""), "15-30 80-90"),
        (r#"clip-path="url(#narrow)""#, band(10, 80, ""), "15-65"),
        (r#"transform="scale(2)""#, band(10, 20, ""), "20-60"),
        (r#"clip-rule="evenodd""#, r#"<path d="M10 0H40V99H10zM20 9H30V90H20z"/>"#.to_owned(), "10-20 30-40"),
        (
            r#"clipPathUnits="objectBoundingBox""#,
            r#"<rect x=".25" width=".5" height="1"/>"#.to_owned(),
            "25-75",
        ),
    ] {
        let definitions = format!(r#"{narrow}<clipPath id="c" {attributes}>{shapes}</clipPath>"#);
        assert_leaves(&definitions, r#"clip-path="url(#c)""#, expected);
    }
    assert_leaves(&narrow, r#"clip-path="url(#narrow)" transform="translate(10)""#, "25-75");
    assert_leaves("", r#"clip-path="url(#missing)""#, "0-100");
    let nothing = (String::new(), vec!["every shape lies outside its clip".to_owned()]);
    assert_eq!(left_of_line(r#"<clipPath id="c"/>"#, r#"clip-path="url(#c)""#), nothing);
}

#[test]
fn a_clip_moves_with_the_x_of_a_clone() {
    let body = r##"<defs><path id="a" d="M0 0H50V9H0z"/><clipPath id="c"><rect width="9" height="9"/></clipPath></defs>
        <use href="#a" x="20" clip-path="url(#c)"/><use href="#a" x="40" clip-path="url(#c)"/>"##;
    crate::assert_bounds(&read(page(body)), [20.0, 91.0], [49.0, 100.0]);
}

#[test]
fn a_mask_of_white_shapes_is_a_clip() {
    let white = r#"fill="white""#;
    for (attributes, shapes, expected) in [
        ("", band(0, 100, white), "0-100"),
        ("", band(0, 50, "") + &band(0, 100, r#"fill="white" stroke="white""#), "0-100"),
        ("", band(10, 20, white), "10-30"),
        (r#"style="mask-type:alpha""#, band(10, 20, ""), "10-30"),
        (r#"x=".5""#, band(0, 100, white), "50-100"),
        (
            r#"maskContentUnits="objectBoundingBox""#,
            format!(r#"<rect width=".4" height="1" {white}/>"#),
            "0-40",
        ),
    ] {
        assert_leaves(
            &format!(r#"<mask id="m" {attributes}>{shapes}</mask>"#),
            r#"mask="url(#m)""#,
            expected,
        );
    }
}

#[test]
fn any_other_mask_or_clip_is_a_warning() {
    let white = band(0, 100, r#"fill="white""#);
    for shapes in [band(0, 100, r#"fill="grey""#), white.clone() + &band(10, 10, ""), white + "<image/>"] {
        let (left, told) = left_of_line(&format!(r#"<mask id="m">{shapes}</mask>"#), r#"mask="url(#m)""#);
        assert!(left == "0-100" && told[0].starts_with("masks"), "{shapes}");
    }
    assert!(left_of_line("", r#"style="clip-path:circle(9px)""#).1[0].contains("circle(9px)"));
    let along = r#"<clipPath id="c"><rect width="100" height="50"/></clipPath>"#;
    assert!(left_of_line(along, r#"clip-path="url(#c)""#).1[0].contains("whole width"));
}

#[test]
fn a_clip_of_itself_is_a_warning() {
    let clip = format!(r#"<clipPath id="c" clip-path="url(#c)">{}</clipPath>"#, band(10, 20, ""));
    let (left, told) = left_of_line(&clip, r#"clip-path="url(#c)""#);
    assert!(left == "10-30" && told[0].contains("names itself"));
}

#[test]
fn masks_that_multiply_or_nest_without_end_are_refused() {
    for (levels, copies) in [(100, 1), (9, 5)] {
        let masked =
            |level: usize| format!(r#"<circle r="1" mask="url(#m{level})" class="{}"/>"#, "x".repeat(3000));
        let mask =
            |level: usize| format!(r#"<mask id="m{level}">{}</mask>"#, masked(level + 1).repeat(copies));
        let body = (0..levels).map(mask).collect::<String>() + &masked(0);
        assert_eq!(read_with(page(&body), |_| {}).unwrap_err().kind(), ErrorKind::Limit);
    }
}
