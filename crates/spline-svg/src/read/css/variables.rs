//! Custom properties, and `var()`.

use std::collections::HashMap;
use std::rc::Rc;

use super::matching::Matcher;
use super::syntax;

/// Variables that name each other this deep are taken to go round in a circle.
const MAX_DEPTH: usize = 64;

/// The variables that an element sets or inherits.
#[derive(Clone, Default)]
pub(in crate::read) struct Variables<'a>(Option<Rc<Frame<'a>>>);

struct Frame<'a> {
    values: HashMap<&'a str, &'a str>,
    outer: Variables<'a>,
}

impl<'a> Variables<'a> {
    /// These, and an element's own, of which the later win.
    pub(in crate::read) fn with(&self, own: Vec<(&'a str, &'a str)>) -> Self {
        if own.is_empty() {
            return self.clone();
        }
        Self(Some(Rc::new(Frame { values: own.into_iter().collect(), outer: self.clone() })))
    }

    pub(super) fn substitute(&self, value: &str, work: &Matcher) -> Option<String> {
        let mut result = String::new();
        self.expand(value, 0, work, &mut result).map(|()| result.trim().to_owned())
    }

    fn expand(&self, mut text: &str, depth: usize, work: &Matcher, result: &mut String) -> Option<()> {
        if depth > MAX_DEPTH || !work.spend(1 + text.len() / 4) {
            return None;
        }
        while let Some(at) = text.as_bytes().windows(4).position(|word| word.eq_ignore_ascii_case(b"var(")) {
            let (arguments, rest) = syntax::function(&text[at..], "var")?;
            result.push_str(&text[..at]);
            let (name, fallback) = arguments.split_once(',').map_or((arguments, None), |(a, b)| (a, Some(b)));
            let before = result.len();
            let found = self.find(syntax::trim(name), work);
            if found.and_then(|(scope, value)| scope.expand(value, depth + 1, work, result)).is_none() {
                result.truncate(before);
                self.expand(syntax::trim(fallback?), depth + 1, work, result)?;
            }
            text = rest;
        }
        result.push_str(text);
        Some(())
    }

    /// A variable's value, and the variables of the element that sets it, which are those that it can name.
    fn find(&self, name: &str, work: &Matcher) -> Option<(&Self, &'a str)> {
        let mut scope = self;
        loop {
            let frame = scope.0.as_ref().filter(|_| work.spend(1))?;
            match frame.values.get(name) {
                Some(&"initial") => return None,
                Some(&"inherit" | &"unset") | None => scope = &frame.outer,
                Some(value) => return Some((scope, value)),
            }
        }
    }
}
