use crate::{fills, page, read, read_with, warnings};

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
fn rules_that_are_not_applied_are_named() {
    let sheet = "<style>@media print { * { display: none } } a ~ b, :not(c) { fill: red }</style>";
    let expected = [
        "the CSS rule \"@media print\" was not applied",
        "the CSS selector \"a ~ b\" was not applied",
        "the CSS selector \":not(c)\" was not applied",
    ];
    assert_eq!(warnings(&read(page(sheet))), expected);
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
