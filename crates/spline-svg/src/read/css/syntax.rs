//! CSS cut into rules and declarations. The parser of `simplecss` drops the rest of a block after
//! one declaration that it does not know, and tells nobody.

use std::iter;

use crate::read::key::Key;

#[derive(Clone, Copy)]
pub(in crate::read) struct Declaration<'a> {
    pub(in crate::read) key: Key,
    pub(in crate::read) value: &'a str,
    pub(in crate::read) important: bool,
}

/// The declarations in a block or a `style` attribute that the reader has a use for.
pub(in crate::read) fn declarations(block: &str) -> impl Iterator<Item = Declaration<'_>> {
    split(block, b';').filter_map(|declaration| {
        let (name, value) = declaration.split_once(':')?;
        let name = trim(name);
        let shouted =
            || name.bytes().any(|byte| byte.is_ascii_uppercase()).then(|| name.to_ascii_lowercase());
        let key = Key::named(name).or_else(|| Key::named(&shouted()?)).filter(|key| key.is_property())?;
        let marked = value.rsplit_once('!').filter(|(_, mark)| trim(mark).eq_ignore_ascii_case("important"));
        Some(Declaration {
            key,
            value: trim(marked.map_or(value, |(value, _)| value)),
            important: marked.is_some(),
        })
    })
}

/// Each rule's selectors and block. An at-rule gives its heading and its block, which may be empty.
pub(super) fn rules(mut sheet: &str) -> impl Iterator<Item = (&str, &str)> {
    iter::from_fn(move || {
        let (heading, end) = cut(&mut sheet, b"{;")?;
        let block = if end == Some(b'{') { cut(&mut sheet, b"}").map_or("", |(block, _)| block) } else { "" };
        Some((trim(trim(heading).trim_start_matches("<!--")), block))
    })
}

pub(super) fn split(mut text: &str, separator: u8) -> impl Iterator<Item = &str> {
    iter::from_fn(move || cut(&mut text, &[separator]).map(|(part, _)| trim(part)))
}

/// Takes `text` up to the first of `ends` that is outside quotes, comments and brackets.
fn cut<'a>(text: &mut &'a str, ends: &[u8]) -> Option<(&'a str, Option<u8>)> {
    let (whole, mut at, mut depth) = (*text, 0, 0_usize);
    while let Some(&byte) = whole.as_bytes().get(at) {
        if depth == 0 && ends.contains(&byte) {
            *text = &whole[at + 1..];
            return Some((&whole[..at], Some(byte)));
        }
        let past = |from: usize, end: &str| {
            whole[from..].find(end).map_or(whole.len(), |length| from + length + end.len())
        };
        at = match byte {
            b'"' | b'\'' => past(at + 1, &whole[at..=at]),
            b'/' if whole[at..].starts_with("/*") => past(at + 2, "*/"),
            _ => at + 1,
        };
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    *text = "";
    (!whole.is_empty()).then_some((whole, None))
}

/// Without the spaces and comments at its ends.
fn trim(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii();
        if let Some(comment) = text.strip_prefix("/*") {
            text = comment.split_once("*/").map_or("", |(_, rest)| rest);
        } else if let Some((rest, _)) = text.strip_suffix("*/").and_then(|rest| rest.rsplit_once("/*")) {
            text = rest;
        } else {
            return text;
        }
    }
}
