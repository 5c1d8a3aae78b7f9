use spline_core::{Color, Document, Group};
use spline_svg::Profile;

use crate::write::write_with;
use crate::{assert_bounds, fills, fixture, names, page, read, warnings};

#[test]
fn layers_and_names() {
    let reading = fixture("logo");
    let layers: Vec<_> =
        reading.document.layers().iter().map(|(name, shapes)| (name.unwrap(), shapes.len())).collect();
    assert_eq!(layers, [("Engrave", 2), ("Cut", 2)]);
    assert_eq!(
        (names(&reading.document), warnings(&reading)),
        (vec!["drop", "wave", "plate", "hanger"], vec![])
    );
}

#[test]
fn a_clone_has_its_own_name_layer_and_inheritance() {
    let body = r##"<g fill="red"><circle id="c" inkscape:label="Dot" r="1"/></g>
        <g inkscape:groupmode="layer" id="copies" fill="blue"><use href="#c"/><use id="twin" href="#c" fill="lime"/></g>"##;
    let document = read(page(body)).document;
    assert_eq!(names(&document), ["Dot", "Dot", "twin"]);
    assert_eq!(fills(&document), ["#ff0000", "#0000ff", "#00ff00"]);
    assert_eq!(document.shapes[1].layer.as_deref(), Some("copies"));
}

#[test]
fn a_symbol_fills_the_size_that_its_clone_gives() {
    let body = r##"<symbol id="s" viewBox="0 0 2 2"><rect width="100%" height="1"/></symbol>
        <use href="#s" x="10" y="10" width="20" height="40"/>"##;
    let reading = read(page(body));
    assert_bounds(&reading, [10.0, 70.0], [30.0, 80.0]);
    assert!(reading.warnings.is_empty());
}

#[test]
fn a_nested_svg_clips_unless_it_shows_its_overflow() {
    let nested = |attributes| {
        read(page(&format!(r#"<svg x="50" width="10" height="10" {attributes}><circle r="5"/></svg>"#)))
    };
    assert_bounds(&nested(""), [50.0, 95.0], [55.0, 100.0]);
    assert_bounds(&nested(r#"overflow="visible""#), [45.0, 95.0], [55.0, 105.0]);
}

/// The layers, in brackets, and the groups around each shape.
fn places(document: &Document) -> Vec<String> {
    let word =
        |group: Group| if group.is_layer { format!("[{}]", group.name) } else { group.name.to_string() };
    document.shapes.iter().map(|shape| shape.ancestors().map(word).collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn sublayers_and_groups_keep_the_order_of_painting_when_written() {
    let body = r#"<g inkscape:groupmode="layer" id="a">@<g inkscape:groupmode="layer" inkscape:label="b/c">
        <g id="d"><g>@</g></g></g>@</g>@<g id="e"><g inkscape:groupmode="layer" inkscape:label="a">@</g></g>"#;
    let document = read(page(&body.replace('@', r#"<circle r="1"/>"#))).document;
    assert_eq!(places(&document), ["[a]", "[a] [b/c] d", "[a]", "", "e [a]"]);
    assert_eq!(document.shapes[1].layer.as_deref(), Some("b/c"));
    for &profile in Profile::ALL {
        let back = read(write_with(&document, |options| options.profile = profile).0).document;
        assert_eq!(places(&back), places(&document));
    }
}

#[test]
fn the_top_groups_of_illustrator_are_layers() {
    let of = |body: &str| places(&read(page(&body.replace('@', r#"<circle r="1"/>"#))).document);
    let exported = r#"<g id="_x31_st_x5F_x"><g id="b">@</g></g><g id="c" data-name="C 2">@</g>"#;
    assert_eq!(of(exported), ["[1st_x] b", "[C 2]"]);
    let saved = r#"<!-- Adobe Illustrator --><switch><foreignObject requiredExtensions="ai"/><g><g id="a">@</g></g></switch>"#;
    assert_eq!(of(saved), ["[a]"]);
    assert_eq!(of(r#"<g id="a">@</g>"#), ["a"]);
}

#[test]
fn html_in_a_switch_is_a_warning_only_with_no_fallback() {
    let told = |fallback| warnings(&read(page(&format!("<switch><foreignObject/>{fallback}</switch>"))));
    assert_eq!((told("<g/>").len(), told("").len()), (0, 1));
}

#[test]
fn a_switch_takes_its_first_choice_that_fits() {
    let body = r#"<switch><circle id="a" r="1" systemLanguage="fr"/><circle id="b" r="1" systemLanguage="de, en-GB"/>
        <circle id="c" r="1"/></switch>"#;
    assert_eq!(names(&read(page(body)).document), ["b"]);
}

#[test]
fn each_effect_is_a_warning() {
    let reading = fixture("effects");
    assert_eq!(fills(&reading.document)[0], "#ff6c00");
    insta::assert_snapshot!(warnings(&reading).join("\n"));
}

#[test]
fn a_file_with_nothing_drawn_says_what_it_held() {
    let reading = read(page(r#"<symbol id="icon"><circle r="1"/></symbol>"#));
    assert!(reading.document.shapes.is_empty() && warnings(&reading)[0].starts_with("symbols"));
}

#[test]
fn an_outline_whose_stroke_alone_is_clear_is_kept_with_a_warning() {
    let reading = fixture("clear-outline");
    assert_eq!(names(&reading.document), ["label"]);
    assert_eq!(reading.document.shapes[0].style.stroke, Some(Color([0, 0, 255])));
    assert!(warnings(&reading)[0].contains("stroke-opacity of 0 were kept") && reading.warnings.has_loss());
}

#[test]
fn a_swatch_is_a_solid_colour_and_an_empty_or_clear_one_is_none() {
    let body = r##"<linearGradient id="red"><stop stop-color="red"/></linearGradient>
        <linearGradient id="same" href="#red"/><linearGradient id="empty"/>
        <linearGradient id="clear"><stop style="stop-opacity:0"/></linearGradient>
        <circle r="1" fill="url(#same)"/><circle r="1" fill="url(#empty)"/><circle r="1" fill="url(#clear)"/>"##;
    let reading = read(page(body));
    assert_eq!(fills(&reading.document), ["#ff0000"]);
    assert_eq!(reading.warnings.iter().map(|warning| warning.count).collect::<Vec<_>>(), [2]);
}
