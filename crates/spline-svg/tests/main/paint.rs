//! Colours, gradients, opacity and strokes.

use spline_core::{LineCap, LineJoin};

use crate::{fills, only_shape, page, read, warnings};

fn dot(attributes: &str) -> String {
    format!(r#"<circle r="1" {attributes}/>"#)
}

fn warns(body: &str, word: &str) -> bool {
    warnings(&read(page(body))).iter().any(|warning| warning.contains(word))
}

/// The values in other spaces are those that CSS Color 4 gives for the red of sRGB.
#[test]
fn every_way_to_write_red() {
    for red in [
        "RED",
        "#F00f",
        "rgb(100% none 0 / 1)",
        "hsl(1turn 100% 50%)",
        "hwb(0 0% 0%)",
        "lab(54.29 80.8 69.89)",
        "lch(54.29 106.84 40.85deg)",
        "oklab(0.62796 0.22486 0.12585)",
        "OKLCH(62.796% 0.25768 29.234)",
        "color(srgb-linear 1 0 0)",
        "color(display-p3 0.9175 0.2003 0.1386)",
        "color(display-p3 1 0 0)",
        "light-dark(rgb(255, 0, 0), blue)",
        "color-mix(in srgb, red 100%, blue)",
        "#ff0000 icc-color(press, 0, 1, 1, 0)",
        "url(#missing) red",
    ] {
        let shape = only_shape(&dot(&format!(r#"fill="{red}""#)));
        assert_eq!(shape.style.fill.unwrap().to_string(), "#ff0000", "{red}");
    }
}

#[test]
fn a_value_that_does_not_parse_leaves_the_one_before() {
    let body =
        [r#"style="fill:red;fill:spot(1)""#, r#"fill="red" style="fill:spot(1)""#, r#"class="a""#].map(dot);
    let reading = read(page(&format!("<style>.a{{fill:red}}.a{{fill:spot(1)}}</style>{}", body.concat())));
    assert_eq!(fills(&reading.document), ["#ff0000"; 3]);
}

#[test]
fn a_gradient_becomes_the_colour_that_most_of_it_shows() {
    let painted = |stops: &str| {
        let reading = read(page(&format!(
            r##"<g color="lime"><linearGradient id="stops">{stops}</linearGradient></g>
            <radialGradient id="g" href="#stops"/><circle r="1" fill="url('#g')"/>"##
        )));
        (
            fills(&reading.document).concat(),
            reading.document.shapes[0].style.fill_opacity,
            reading.warnings.has_loss(),
        )
    };
    let stop = |offset, color| format!(r#"<stop offset="{offset}" stop-color="{color}"/>"#);
    let flag = stop("30%", "blue") + &stop("30%", "red");
    assert_eq!(painted(&flag), ("#ff0000".into(), 1.0, true));
    let mostly_clear = stop("0.7", "transparent") + &stop("0.7", "currentColor");
    assert_eq!(painted(&mostly_clear), ("#00ff00".into(), 1.0, true));
    assert_eq!(painted(&(stop("0", "black") + &stop("1", "#c8c8c8"))), ("#646464".into(), 1.0, true));
    assert_eq!(painted(&stop("0", "rgb(0 0 255 / .5)").repeat(2)), ("#0000ff".into(), 0.5, false));
}

#[test]
fn opacities_multiply() {
    let body = dot(r#"fill="rgb(0 0 0 / .5)" fill-opacity="50%" opacity=".5""#);
    assert_eq!(only_shape(&format!(r#"<g opacity=".5">{body}</g>"#)).style.fill_opacity, 0.0625);
}

#[test]
fn a_see_through_group_is_a_warning_only_where_its_parts_overlap() {
    let overlaps = |parts: &str| warns(&format!(r#"<g opacity=".5">{parts}</g>"#), "opacity");
    let ring = r#"<circle r="20" fill="none" stroke="red" stroke-width="4"/>"#;
    assert!(!overlaps(&format!(r#"{ring}<circle r="17"/>"#)));
    assert!(overlaps(&format!(r#"{ring}<circle r="19"/>"#)));
    assert!(!overlaps(r#"<path d="M0 0H9V9z"/><path d="M0 0V9H9z"/>"#));
    assert!(overlaps(
        r#"<path d="M0 5H9" stroke="red" fill="none"/><path d="M5 0V9" stroke="red" fill="none"/>"#
    ));
    assert!(overlaps(&dot(r#"stroke="red""#)));
}

#[test]
fn caps_and_joins_are_those_of_svg_unless_they_are_given() {
    let of = |attributes: &str| {
        let style = only_shape(&dot(&format!(r#"stroke="red" {attributes}"#))).style;
        (style.line_cap.unwrap(), style.line_join.unwrap(), style.miter_limit)
    };
    assert_eq!(of(""), (LineCap::Butt, LineJoin::Miter, None));
    assert_eq!(
        of(r#"stroke-linecap="square" stroke-miterlimit="9""#),
        (LineCap::Square, LineJoin::Miter, Some(9.0))
    );
}

#[test]
fn dashes_take_units_percentages_scales_and_path_length() {
    let of = |attributes: &str| {
        let dashes = only_shape(&format!(r#"<line x2="40" stroke="red" {attributes}/>"#)).dashes?;
        Some(
            dashes
                .lengths()
                .iter()
                .chain([&dashes.offset()])
                .map(|length| format!("{length:.3} "))
                .collect::<String>(),
        )
    };
    assert_eq!(of(r#"stroke-dasharray="5%, 3pt" stroke-dashoffset="-1""#).unwrap(), "5.000 4.000 -1.000 ");
    assert_eq!(of(r#"stroke-dasharray="2" transform="scale(3 1)""#).unwrap(), "6.000 6.000 0.000 ");
    assert_eq!(of(r#"stroke-dasharray="1 3" pathLength="8""#).unwrap(), "5.000 15.000 0.000 ");
    assert_eq!(of(r#"stroke-dasharray="4 0""#), None);
}

#[test]
fn an_uneven_scale_is_exact_for_a_line_and_a_warning_for_a_curve() {
    let line = only_shape(r#"<line x2="9" stroke="red" transform="scale(8 2)"/>"#);
    assert_eq!(line.style.stroke_width, Some(2.0));
    assert!(warns(&dot(r#"stroke="red" transform="scale(8 2)""#), "uneven"));
}

#[test]
fn a_subpath_that_closes_at_once_is_a_dot_under_a_round_cap() {
    let shape = only_shape(r#"<path d="M5 5z M9 9h1z z" stroke="red" stroke-linecap="round"/>"#);
    assert_eq!(shape.contours.len(), 2);
}

#[test]
fn an_order_or_a_blend_is_a_warning_only_where_it_shows() {
    assert!(warns(&dot(r#"stroke="red" paint-order="markers stroke""#), "paint-order"));
    assert!(!warns(
        &(dot(r#"paint-order="stroke""#) + &dot(r#"stroke="red" paint-order="markers""#)),
        "paint-order"
    ));
    let blended = dot(r#"style="mix-blend-mode:multiply""#);
    assert!(!warns(&blended, "blend") && warns(&blended.repeat(2), "blend"));
}

#[test]
fn markers_follow_the_path_and_take_its_colour() {
    let reading = read(page(
        r#"<marker id="tip" orient="auto-start-reverse" refX="1" overflow="visible">
            <path d="M1 0H3" fill="none" stroke="context-stroke"/></marker>
        <path d="M10 10H30V30" fill="none" stroke="red" stroke-width="2" style="marker:url(#tip)"/>"#,
    ));
    let [_, start, middle, end] = &reading.document.shapes[..] else { panic!("{reading:?}") };
    crate::assert_points(start, &[[10.0, 90.0], [6.0, 90.0]]);
    crate::assert_points(middle, &[[30.0, 90.0], [30.0 + 8_f64.sqrt(), 90.0 - 8_f64.sqrt()]]);
    crate::assert_points(end, &[[30.0, 70.0], [30.0, 66.0]]);
    assert_eq!(end.style.stroke.unwrap().to_string(), "#ff0000");
    assert!(reading.warnings.is_empty());
}
