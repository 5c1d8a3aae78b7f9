//! CSS cut into rules and declarations, so that what is not understood does not hide what follows.

use std::iter;

use crate::read::key::Key;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::read) struct Declaration<'a> {
    pub(in crate::read) key: Key,
    /// As it is written, which tells variables apart.
    pub(in crate::read) name: &'a str,
    pub(in crate::read) value: &'a str,
    pub(in crate::read) important: bool,
}

impl<'a> Declaration<'a> {
    /// The declaration, if the reader has a use for it.
    pub(super) fn new(text: &'a str) -> Option<Self> {
        let (name, value) = text.split_once(':')?;
        let name = trim(name);
        let shouted =
            || name.bytes().any(|byte| byte.is_ascii_uppercase()).then(|| name.to_ascii_lowercase());
        let key = match name.starts_with("--") {
            true => Key::Variable,
            false => Key::named(name).or_else(|| Key::named(&shouted()?)).filter(|key| key.is_property())?,
        };
        let marked = value.rsplit_once('!').filter(|(_, mark)| trim(mark).eq_ignore_ascii_case("important"));
        let value = trim(marked.map_or(value, |(value, _)| value));
        (key == Key::Variable || !value.is_empty()).then_some(Self {
            key,
            name,
            value,
            important: marked.is_some(),
        })
    }
}

/// The declarations in a `style` attribute.
pub(in crate::read) fn declarations(block: &str) -> impl Iterator<Item = Declaration<'_>> {
    split(block, b';').filter_map(Declaration::new)
}

/// What a sheet or a block holds: a rule's heading with its block, or a statement that has none.
pub(super) fn items(mut text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    iter::from_fn(move || {
        let (heading, end) = cut(&mut text, b"{;")?;
        let block = (end == Some(b'{')).then(|| cut(&mut text, b"}").map_or("", |(block, _)| block));
        Some((trim(trim(heading).trim_start_matches("<!--")), block))
    })
}

pub(in crate::read) fn split(mut text: &str, separator: u8) -> impl Iterator<Item = &str> {
    iter::from_fn(move || cut(&mut text, &[separator]).map(|(part, _)| trim(part)))
}

/// The arguments of the function `name`, if `text` starts with it, and what follows them.
pub(in crate::read) fn function<'a>(text: &'a str, name: &str) -> Option<(&'a str, &'a str)> {
    let (_, rest) = text.split_at_checked(name.len()).filter(|(head, _)| head.eq_ignore_ascii_case(name))?;
    let mut rest = rest.strip_prefix('(')?;
    Some((trim(cut(&mut rest, b")")?.0), rest))
}

/// The address in a `url()` at the start of `text`, and what follows it.
pub(in crate::read) fn url(text: &str) -> Option<(&str, &str)> {
    function(text, "url").map(|(address, rest)| (unquoted(address).trim(), trim(rest)))
}

pub(in crate::read) fn unquoted(text: &str) -> &str {
    text.trim_matches(['"', '\''])
}

/// Takes `text` up to the first of `ends` that is outside quotes, comments and brackets.
pub(super) fn cut<'a>(text: &mut &'a str, ends: &[u8]) -> Option<(&'a str, Option<u8>)> {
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
            b'\\' => at + 2,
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
pub(super) fn trim(mut text: &str) -> &str {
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
