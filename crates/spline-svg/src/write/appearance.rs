//! The properties that paint a shape.

use std::borrow::Cow;

use spline_core::{Color, LineCap, LineJoin, Shape};

use super::page::Page;

/// Each with the value that it has where none is given.
pub(super) const PROPERTIES: [(&str, &str); 11] = [
    ("fill", "#000"),
    ("stroke", "none"),
    ("fill-rule", "nonzero"),
    ("stroke-width", "1"),
    ("fill-opacity", "1"),
    ("stroke-opacity", "1"),
    ("stroke-linecap", "butt"),
    ("stroke-linejoin", "miter"),
    ("stroke-miterlimit", "4"),
    ("stroke-dasharray", "none"),
    ("stroke-dashoffset", "0"),
];

pub(super) type Value = Cow<'static, str>;

/// How a profile writes values.
pub(super) struct Spelling {
    pub(super) color: fn(Color) -> String,
    pub(super) number: fn(f64) -> String,
}

/// The value of each of the [`PROPERTIES`], where it matters.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Appearance(pub(super) [Option<Value>; PROPERTIES.len()]);

impl Appearance {
    /// A shape with no style gets a black stroke. One with no caps or joins gets round ones, as a pen draws.
    pub(super) fn of(shape: &Shape, page: &Page, spelling: &Spelling) -> Self {
        let style = shape.style;
        let stroke = style.stroke.or(style.fill.is_none().then_some(Color::BLACK));
        let paint =
            |color: Option<Color>| Some(color.map_or("none".into(), |color| (spelling.color)(color).into()));
        let number = |value: f64| Value::from((spelling.number)(value));
        let opacity = |value: f64| if value < 1.0 { number(value) } else { "1".into() };
        let (join, dashes) = (style.line_join.unwrap_or(LineJoin::Round), shape.dashes.as_ref());
        let pattern = || {
            let Some(lengths) = dashes.map(|dashes| dashes.lengths()) else { return "none".into() };
            let lengths = if lengths == [lengths[0]; 2] { &lengths[..1] } else { lengths };
            Value::from(
                lengths.iter().map(|&length| number(page.length(length))).collect::<Vec<_>>().join(" "),
            )
        };
        Self([
            paint(style.fill),
            paint(stroke),
            Some(style.fill_rule.name().into()),
            stroke.map(|_| number(page.stroke_width(style.stroke_width))),
            style.fill.map(|_| opacity(style.fill_opacity)),
            stroke.map(|_| opacity(style.stroke_opacity)),
            stroke.map(|_| style.line_cap.unwrap_or(LineCap::Round).name().into()),
            stroke.map(|_| join.name().into()),
            stroke.filter(|_| join == LineJoin::Miter).map(|_| style.miter_limit.map_or("4".into(), number)),
            stroke.map(|_| pattern()),
            stroke.and(dashes).map(|dashes| number(page.length(dashes.offset()))),
        ])
    }

    pub(super) fn initial() -> Self {
        Self(PROPERTIES.map(|(_, initial)| Some(initial.into())))
    }

    pub(super) fn with(mut self, property: &str, value: &'static str) -> Self {
        let own = self.0.iter_mut().zip(PROPERTIES).filter(|(_, (name, _))| *name == property);
        own.for_each(|(own, _)| *own = Some(value.into()));
        self
    }

    /// Without the values of the properties that `is_dropped` names, so that each shape states its own.
    pub(super) fn without(mut self, is_dropped: impl Fn(&str) -> bool) -> Self {
        let dropped = self.0.iter_mut().zip(PROPERTIES).filter(|(_, (name, _))| is_dropped(name));
        dropped.for_each(|(value, _)| *value = None);
        self
    }

    /// The names and values that differ from those that are `inherited`.
    pub(super) fn beyond<'a>(&'a self, inherited: &'a Self) -> impl Iterator<Item = (&'static str, &'a str)> {
        let differs =
            PROPERTIES.iter().zip(&self.0).zip(&inherited.0).filter(|((_, own), outer)| own != outer);
        differs.filter_map(|(((name, _), own), _)| Some((*name, own.as_deref()?)))
    }

    /// The same as attributes, each after a space.
    pub(super) fn attributes(&self, inherited: &Self) -> String {
        self.beyond(inherited).flat_map(|(name, value)| [" ", name, "=\"", value, "\""]).collect()
    }
}
