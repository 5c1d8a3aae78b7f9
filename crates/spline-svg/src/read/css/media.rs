//! Media queries, judged for a screen with a light theme and no special settings.

use super::syntax;

/// Whether any query in the list holds, unless that depends on something unknown, such as the window's size.
pub(super) fn holds(queries: &str) -> Option<bool> {
    let queries = queries.to_ascii_lowercase();
    if queries.trim().is_empty() {
        return Some(true);
    }
    settled_by(true, syntax::split(&queries, b',').map(query))
}

fn query(text: &str) -> Option<bool> {
    let (text, is_negated) = text.strip_prefix("not ").map_or((text, false), |rest| (rest, true));
    let terms = text.trim_start_matches("only ").split(" and ");
    settled_by(false, terms.map(term)).map(|holds| holds != is_negated)
}

fn term(text: &str) -> Option<bool> {
    let text = text.trim().trim_start_matches('(').trim_end_matches(')');
    let (name, value) = text.split_once(':').unwrap_or((text, ""));
    match (name.trim(), value.trim()) {
        _ if text.contains('(') => None,
        ("all" | "screen", "") => Some(true),
        ("print" | "speech" | "monochrome", "") => Some(false),
        ("prefers-color-scheme", theme) => Some(theme != "dark"),
        ("forced-colors" | "inverted-colors" | "-ms-high-contrast", setting) => Some(setting == "none"),
        (name, setting) if name.starts_with("prefers-") => Some(setting == "no-preference"),
        _ => None,
    }
}

/// Kleene's logic: one `decisive` answer settles it, and otherwise one unknown leaves it unknown.
fn settled_by(decisive: bool, answers: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let answers: Vec<_> = answers.collect();
    if answers.contains(&Some(decisive)) {
        return Some(decisive);
    }
    (!answers.contains(&None)).then_some(!decisive)
}
