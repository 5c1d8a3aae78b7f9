use std::collections::HashMap;
use std::fmt;

use spline_core::{Document, Shape};

/// What sort of thing a [`Warning`] tells of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// Part of the input is damaged, and was skipped or kept in part.
    Invalid,
    /// Part of the input is hidden, or is not a curve, and was not converted.
    LeftOut,
    /// An effect that changes how the input looks, such as a clip, was not applied.
    NotApplied,
    /// Neighbouring equal points count as one.
    RepeatedPoints,
    /// A curve in space was written to a flat format.
    DepthLost,
    /// The output has no place for something that the document holds.
    NotKept,
    /// An option has no effect on these formats.
    UnusedOption,
    /// A note: the input does not say, so a default was taken.
    Assumed,
    /// A note: nothing is lost, but this is worth knowing.
    Advice,
}

impl WarningKind {
    /// Whether it only informs. All other kinds tell of a loss.
    pub fn is_note(self) -> bool {
        matches!(self, Self::Assumed | Self::Advice)
    }

    /// The name in a JSON report.
    pub fn name(self) -> &'static str {
        match self {
            Self::Invalid => "invalid",
            Self::LeftOut => "left-out",
            Self::NotApplied => "not-applied",
            Self::RepeatedPoints => "repeated-points",
            Self::DepthLost => "depth-lost",
            Self::NotKept => "not-kept",
            Self::UnusedOption => "unused-option",
            Self::Assumed => "assumed",
            Self::Advice => "advice",
        }
    }
}

/// Something that was lost or assumed, and how often. It prints as `message`, or as `message (3)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What sort of thing happened.
    pub kind: WarningKind,
    /// What happened, for a person to read.
    pub message: String,
    /// How often it happened.
    pub count: usize,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if self.count > 1 { write!(f, " ({})", self.count) } else { Ok(()) }
    }
}

/// Something that a document holds beside its geometry, and that a format may have no place for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Attribute {
    /// The names of shapes.
    Name,
    /// The layers of shapes.
    Layer,
    /// Stroke colours.
    Stroke,
    /// Stroke widths.
    StrokeWidth,
    /// Fills.
    Fill,
    /// The times given to a curve's points.
    Times,
}

impl Attribute {
    fn is_on(self, shape: &Shape) -> bool {
        match self {
            Self::Name => shape.name.is_some(),
            Self::Layer => shape.layer.is_some(),
            Self::Stroke => shape.style.stroke.is_some(),
            Self::StrokeWidth => shape.style.stroke_width.is_some(),
            Self::Fill => shape.style.fill.is_some(),
            Self::Times => shape.curves().any(|curve| curve.times().is_some()),
        }
    }

    fn plural(self) -> &'static str {
        match self {
            Self::Name => "names",
            Self::Layer => "layers",
            Self::Stroke => "stroke colours",
            Self::StrokeWidth => "stroke widths",
            Self::Fill => "fills",
            Self::Times => "times",
        }
    }
}

/// The warnings of one reading or writing, in the order in which they first arose.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Warnings {
    list: Vec<Warning>,
    /// For each kind, where each message is in the list.
    places: HashMap<WarningKind, HashMap<String, usize>>,
}

impl Warnings {
    /// Past this many different messages of one kind, the rest are only counted.
    const MOST_OF_A_KIND: usize = 20;

    /// Records that something happened once.
    pub fn add(&mut self, kind: WarningKind, message: impl AsRef<str>) {
        self.add_count(kind, message, 1);
    }

    /// Records that something happened `count` times, which may be never.
    pub fn add_count(&mut self, kind: WarningKind, message: impl AsRef<str>, count: usize) {
        if count == 0 {
            return;
        }
        let places = self.places.entry(kind).or_default();
        let has_room = places.len() < Self::MOST_OF_A_KIND || places.contains_key(message.as_ref());
        let message = if has_room { message.as_ref() } else { "and more of the same kind" };
        if let Some(&place) = places.get(message) {
            self.list[place].count = self.list[place].count.saturating_add(count);
        } else {
            places.insert(message.to_owned(), self.list.len());
            self.list.push(Warning { kind, message: message.to_owned(), count });
        }
    }

    /// Records, in one warning, which of the `attributes` that `format` has no place for the
    /// document has. The count is of the shapes that lose any.
    pub fn add_not_kept(&mut self, document: &Document, format: &str, attributes: &[Attribute]) {
        let present =
            attributes.iter().filter(|attribute| document.shapes.iter().any(|shape| attribute.is_on(shape)));
        let lost: Vec<&str> = present.map(|attribute| attribute.plural()).collect();
        let losers =
            document.shapes.iter().filter(|shape| attributes.iter().any(|attribute| attribute.is_on(shape)));
        self.add_count(
            WarningKind::NotKept,
            format!("not kept in {format}: {}", lost.join(", ")),
            losers.count(),
        );
    }

    /// Adds all of `other`.
    pub fn merge(&mut self, other: &Self) {
        other.iter().for_each(|warning| self.add_count(warning.kind, &warning.message, warning.count));
    }

    /// Each warning and note.
    pub fn iter(&self) -> std::slice::Iter<'_, Warning> {
        self.list.iter()
    }

    /// Whether there is neither a warning nor a note.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether any is more than a note.
    pub fn has_loss(&self) -> bool {
        self.iter().any(|warning| !warning.kind.is_note())
    }
}

impl<'a> IntoIterator for &'a Warnings {
    type Item = &'a Warning;
    type IntoIter = std::slice::Iter<'a, Warning>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
