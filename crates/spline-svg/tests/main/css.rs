use crate::{assert_bounds, fills, only_shape, page, read, read_with, warnings};

fn fills_under(sheet: &str, body: &str) -> Vec<String> {
    fills(&read(page(&format!("<style><![CDATA[{sheet}]]></style>{body}"))).document)
}

#[test]
fn selectors_with_combinators() {
    let body =
        r#"<g id="a"><g class="b"><circle r="1"/><circle r="2"/></g><circle r="3"/></g><circle r="4"/>"#;
    let sheet = "#a circle {fill:#100} #a .b > :first-child {fill:#200} #a .b + circle {fill:#300} [r='4'] {fill:#400}";
    assert_eq!(fills_under(sheet, body), ["#220000", "#110000", "#330000", "#440000"]);
}

#[test]
fn the_later_of_equal_rules_wins() {
    let body = r#"<circle r="1" class="b a"/>"#;
    assert_eq!(fills_under(".a{fill:red} .b{fill:blue}", body), ["#0000ff"]);
    assert_eq!(fills_under(".a{fill:red} .b{fill:blue} .c,.a{fill:lime}", body), ["#00ff00"]);
    assert_eq!(fills_under(".a{fill:red} .b{fill:blue} .a{stroke:lime}", body), ["#0000ff"]);
}

#[test]
fn what_is_not_understood_does_not_hide_what_follows() {
    let sheet = "@font-face { src: url(data:a;b) } /* } */ circle { --x: {a;b}; content: ';}'; /* c: d; */ FILL : red /* e */ }";
    assert_eq!(fills_under(sheet, r#"<circle r="1"/>"#), ["#ff0000"]);
}

#[test]
fn each_selector_picks_its_elements() {
    let body = r#"<g><circle r="1" class="a md:b"/><rect width="1" height="1" data-x="one-two"/><circle r="1"/><circle r="2"/></g>"#;
    for (selector, expected) in [
        (":root > g > :last-child", "...x"),
        ("g :nth-child(odd)", "x.x."),
        ("g :nth-last-child(-n + 2)", "..xx"),
        ("circle:nth-of-type(2), rect:only-of-type", ".xx."),
        ("circle:not(.a, [r='2'])", "..x."),
        (":is(rect, .a) + *", ".xx."),
        ("rect ~ circle", "..xx"),
        ("[data-x|=one][data-x$='two']", ".x.."),
        (r".md\:b, .md\3a b + rect", "xx.."),
        ("circle:hover, rect::before", "...."),
    ] {
        let found = fills_under(&format!("{selector} {{fill:red}}"), body);
        assert_eq!(
            String::from_iter(found.iter().map(|fill| if fill == "#ff0000" { 'x' } else { '.' })),
            expected,
            "{selector}"
        );
    }
}

#[test]
fn rules_within_rules_apply_as_on_a_light_screen() {
    for sheet in [
        "g { fill: blue; circle { fill: red } }",
        "circle { g > & { fill: red } fill: blue }",
        "circle { fill: red } :where(#dot) { fill: blue }",
        "@media only screen and (prefers-color-scheme: light), print { circle { fill: red } }",
        "circle { fill: red } @media (prefers-color-scheme: dark) and (min-width: 1px) { circle { fill: blue } }",
    ] {
        let shape =
            only_shape(&format!(r#"<style><![CDATA[{sheet}]]></style><g><circle id="dot" r="1"/></g>"#));
        assert_eq!(shape.style.fill.unwrap().to_string(), "#ff0000", "{sheet}");
    }
}

#[test]
fn a_rule_that_is_not_applied_is_named_where_it_may_match() {
    let told = |sheet: &str| warnings(&read(page(&format!(r#"<style>{sheet}</style><circle r="1"/>"#))));
    assert_eq!(told("circle:has(a) { fill: red }"), [r#"the CSS selector "circle:has(a)" was not applied"#]);
    assert_eq!(
        told("@media (width: 9em) { circle { fill: red } }"),
        [r#"the CSS rule "@media (width: 9em)" was not applied"#]
    );
    assert!(told("rect:has(a) { fill: red } @supports (a: b) { rect { fill: red } }").is_empty());
}

#[test]
fn variables_are_inherited_and_name_each_other() {
    let sheet = ":root { --a: red; --A: 0 0 255; --b: var(--a); --loop: var(--loop) }";
    let body = r##"<g fill="lime" style="--a: gold"><circle r="1" fill="var(--b)"/><circle r="1" fill="rgb(var(--A))"/>
        <circle r="1" fill="blue" style="fill: var(--none)"/><circle id="c" r="1" fill="var(--c, var(--loop, #123))"/>
        <use href="#c" style="--c: white"/></g>"##;
    assert_eq!(fills_under(sheet, body), ["#ff0000", "#0000ff", "#00ff00", "#112233", "#ffffff"]);
}

#[test]
fn variables_that_multiply_are_refused() {
    let doubled: String = (0..50).map(|i| format!("--v{}: var(--v{i}) var(--v{i});", i + 1)).collect();
    let body =
        format!(r#"<circle r="1" fill="var(--v50)" style="--v0: {}; {doubled}"/>"#, "red ".repeat(100));
    assert!(read_with(page(&body), |_| {}).unwrap_err().message().contains("limit"));
}

#[test]
fn transforms_and_geometry_in_css() {
    for style in [
        "transform: rotate(.25turn); transform-origin: center; transform-box: fill-box",
        "rotate: 90deg; translate: 50% 0; transform-origin: 0 0; x: 10px; y: 25px",
        "x: 15px; y: 10px; width: 10px; height: 20px",
    ] {
        let reading = read(page(&format!(r#"<rect x="10" y="15" width="20" height="10" style="{style}"/>"#)));
        assert_bounds(&reading, [15.0, 70.0], [25.0, 90.0]);
    }
}

/// Trying each rule on each element would pass the limit of work many times over.
#[test]
fn many_rules_are_not_tried_on_every_element() {
    let each = |item: fn(usize) -> String| (0..20_000).map(item).collect::<String>();
    let sheet = each(|i| format!("#g{i} .c{{fill:#{i:06x}}} .c, [id='g{i}'] {{stroke:red}}"));
    let found = fills_under(&sheet, &each(|i| format!(r#"<g id="g{i}"><circle class="c" r="1"/></g>"#)));
    assert!(found.into_iter().eq((0..20_000).map(|i| format!("#{i:06x}"))));
}

#[test]
fn a_selector_that_backtracks_without_end_is_refused() {
    let body = format!(
        "<style>[x] {}{{fill:red}}</style>{}{}",
        "g ".repeat(20),
        "<g>".repeat(60),
        "</g>".repeat(60)
    );
    assert!(read_with(page(&body), |_| {}).unwrap_err().message().contains("limit"));
}
