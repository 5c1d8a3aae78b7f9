//! An element with the values that its attributes and the CSS give it.

use roxmltree::Node;
use spline_io::Result;

use super::css::{self, Declaration, Sheet};
use super::key::Key;
use super::log::Log;
use super::source::locate;
use crate::INKSCAPE_NAMESPACE;

pub(super) struct Element<'a> {
    pub(super) node: Node<'a, 'a>,
    pub(super) tag: &'a str,
    id: Option<&'a str>,
    /// Later values override earlier ones.
    values: Vec<(Key, &'a str)>,
    /// One bit for each key that has a value, since most that are asked for have none.
    present: u128,
    /// Whether CSS sets its position, size or path data, which is not applied.
    pub(super) has_css_geometry: bool,
}

impl<'a> Element<'a> {
    pub(super) fn new(node: Node<'a, 'a>, sheet: &Sheet<'a>) -> Result<Self> {
        let (tag, values) = (node.tag_name().name(), Vec::with_capacity(16));
        let mut element = Self { node, tag, id: None, values, present: 0, has_css_geometry: false };
        for attribute in node.attributes().filter(|attribute| attribute.namespace().is_none()) {
            match Key::named(attribute.name()) {
                Some(Key::Id) => element.id = Some(attribute.value()).filter(|id| !id.is_empty()),
                Some(key) => element.set(key, attribute.value().trim_ascii()),
                None => {}
            }
        }
        let rules = sheet.matching(node).map_err(|error| locate(error, node))?;
        let mut important = Vec::new();
        for declaration in
            rules.into_iter().chain(css::declarations(element.get(Key::Style).unwrap_or_default()))
        {
            if declaration.important { important.push(declaration) } else { element.declare(declaration) }
        }
        important.into_iter().for_each(|declaration| element.declare(declaration));
        Ok(element)
    }

    /// Its own value. `inherit` counts as none, which is right for all that is inherited anyway.
    #[inline]
    pub(super) fn get(&self, key: Key) -> Option<&'a str> {
        if self.present >> key as u32 & 1 == 0 {
            return None;
        }
        let &(_, value) = self.values.iter().rfind(|(other, _)| *other == key)?;
        (!matches!(value, "" | "inherit" | "unset")).then_some(value)
    }

    /// Whether its value is this keyword.
    pub(super) fn is(&self, key: Key, keyword: &str) -> bool {
        self.get(key).is_some_and(|value| value.eq_ignore_ascii_case(keyword))
    }

    /// Whether it has a value, and if so whether that is other than `none`.
    pub(super) fn turns_on(&self, key: Key) -> Option<bool> {
        self.get(key).map(|value| !value.eq_ignore_ascii_case("none"))
    }

    /// Its value as `parse` reads it. A faulty one is ignored, as in a browser, but with a warning.
    #[inline]
    pub(super) fn parse<T>(
        &self,
        key: Key,
        log: &mut Log,
        parse: impl FnOnce(&'a str) -> Option<T>,
    ) -> Option<T> {
        let text = self.get(key)?;
        let value = parse(text);
        if value.is_none() {
            log.fault(self.node, key.name(), text, "it was ignored");
        }
        value
    }

    /// The values that say how text is set, the weakest first.
    #[cfg(feature = "text")]
    pub(super) fn text_properties(&self) -> impl Iterator<Item = (Key, &'a str)> {
        self.values.iter().copied().filter(|&(key, _)| key >= Key::Font)
    }

    pub(super) fn name(&self) -> Option<&'a str> {
        self.node.attribute((INKSCAPE_NAMESPACE, "label")).or(self.id)
    }

    pub(super) fn is_layer(&self) -> bool {
        self.node.attribute((INKSCAPE_NAMESPACE, "groupmode")) == Some("layer")
    }

    /// Whether it is meant for a reader of English that has no extensions.
    pub(super) fn meets_conditions(&self) -> bool {
        let is_english = |language: &str| language.trim().split('-').next() == Some("en");
        self.get(Key::RequiredExtensions).is_none()
            && self.get(Key::SystemLanguage).is_none_or(|languages| languages.split(',').any(is_english))
    }

    fn declare(&mut self, Declaration { key, value, .. }: Declaration<'a>) {
        match key {
            _ if key.is_geometry() => self.has_css_geometry = true,
            Key::Marker => {
                [Key::MarkerStart, Key::MarkerMid, Key::MarkerEnd]
                    .into_iter()
                    .for_each(|key| self.set(key, value));
            }
            _ => self.set(key, value),
        }
    }

    fn set(&mut self, key: Key, value: &'a str) {
        self.values.push((key, value));
        self.present |= 1 << key as u32;
    }
}
