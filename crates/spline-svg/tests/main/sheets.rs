//! The page, its background, and Inkscape's other pages.

use spline_core::{Color, Point};
use spline_svg::Profile;

use crate::write::write_with;
use crate::{assert_bounds, fixture, fixture_bytes, names, page, read, read_with, svg, warnings};

const DOT: &str = r#"<circle cx="50" cy="50" r="1"/>"#;

#[test]
fn a_white_sheet_under_other_shapes_is_the_background() {
    for sheet in [
        r#"<rect width="100%" height="100%" fill="white"/>"#,
        r##"<g id="a"><path d="M0 0H50 100V100H0V0" fill="#fff"/><rect width="100" height="100" fill="#fff"/></g>"##,
        r#"<rect x="-300" y="-300" width="600" height="600" fill="white" transform="rotate(30)"/>"#,
    ] {
        let document = read(page(&format!("{sheet}{DOT}"))).document;
        assert_eq!(
            (document.page.unwrap().background, document.shapes.len()),
            (Some(Color([255; 3])), 1),
            "{sheet}"
        );
    }
}

#[test]
fn any_other_sheet_is_a_shape() {
    let sheet = |attributes: &str| format!(r#"<rect width="100" height="100" {attributes}/>"#);
    let others =
        [r#"fill="snow""#, r#"fill="white" rx="1""#, r#"fill="white" x="1""#, r#"fill="white" stroke="red""#];
    let white = sheet(r#"fill="white""#);
    for body in others.map(|other| sheet(other) + DOT).into_iter().chain([format!("{DOT}{white}"), white]) {
        assert_eq!(read(page(&body)).document.page.unwrap().background, None, "{body}");
    }
}

#[test]
fn the_page_and_a_background_of_any_colour_are_written_and_read_back() {
    for color in ["white", "gold"] {
        let root = format!(r#"width="3in" height="2in" viewBox="10 10 80 80" style="background:{color}""#);
        let document = read(svg(&root, DOT)).document;
        assert!(document.page.unwrap().background.is_some());
        for &profile in Profile::ALL {
            let back = read(write_with(&document, |options| options.profile = profile).0).document;
            let page = back.page.unwrap();
            assert_eq!((page.background, back.shapes.len()), (document.page.unwrap().background, 1));
            assert!(page.bounds.min.length() + page.bounds.max.distance(Point::xy(76.2, 50.8)) < 1e-10);
        }
    }
}

#[test]
fn all_pages_are_read_unless_one_is_chosen() {
    let all = fixture("two-pages");
    assert!(names(&all.document) == ["front", "back"] && warnings(&all)[0].starts_with("all 2 pages"));
    let choose =
        |choice: &str| read_with(fixture_bytes("two-pages"), |options| options.page = choice.parse().ok());
    for choice in ["2", "back"] {
        let reading = choose(choice).unwrap();
        assert_bounds(&reading, [5.0, 15.0], [15.0, 25.0]);
        assert_eq!(reading.document.page.unwrap().bounds.max, Point::xy(40.0, 30.0));
    }
    assert!(choose("3").unwrap_err().help().unwrap().contains("Back"));
}
