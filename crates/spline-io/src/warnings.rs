use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

use crate::{Flag, Mention, Message, Wording};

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
    /// Something else that was asked for has moved the curves further than the tolerance.
    OverTolerance,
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
            Self::OverTolerance => "over-tolerance",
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
    mentions: Vec<(Range<usize>, Mention)>,
}

impl Warning {
    /// The message, with the options that it names.
    pub fn wording(&self) -> Message {
        Message { text: self.message.clone(), mentions: self.mentions.clone() }
    }

    /// The option that has no effect, if that is what it tells of.
    pub fn unused_option(&self) -> Option<Flag> {
        self.mentions
            .first()
            .filter(|_| self.kind == WarningKind::UnusedOption)
            .map(|(_, mention)| mention.flag)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if self.count > 1 { write!(f, " ({})", self.count) } else { Ok(()) }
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
    const MAX_PER_KIND: usize = 20;

    /// Records that something happened once.
    pub fn add(&mut self, kind: WarningKind, message: impl Wording) {
        self.add_count(kind, message, 1);
    }

    /// Records that something happened `count` times, which may be never.
    pub fn add_count(&mut self, kind: WarningKind, message: impl Wording, count: usize) {
        if count == 0 {
            return;
        }
        let places = self.places.entry(kind).or_default();
        let has_room = places.len() < Self::MAX_PER_KIND || places.contains_key(message.text());
        let message: &dyn Wording = if has_room { &message } else { &"and more of the same kind" };
        if let Some(&place) = places.get(message.text()) {
            self.list[place].count = self.list[place].count.saturating_add(count);
        } else {
            let Message { text, mentions } = message.to_message();
            places.insert(text.clone(), self.list.len());
            self.list.push(Warning { kind, message: text, count, mentions });
        }
    }

    /// Adds all of `other`.
    pub fn merge(&mut self, other: &Self) {
        other.iter().for_each(|warning| self.add_count(warning.kind, warning.wording(), warning.count));
    }

    /// The same warnings, with each option as `spell` writes it.
    pub fn respelled(&self, spell: impl Fn(&Mention) -> String) -> Self {
        let mut all = Self::default();
        self.iter().for_each(|warning| {
            all.add_count(warning.kind, warning.wording().respelled(&spell), warning.count);
        });
        all
    }

    /// Those that `keeps` accepts.
    pub fn filtered(&self, keeps: impl Fn(&Warning) -> bool) -> Self {
        let mut kept = Self::default();
        for warning in self.iter().filter(|warning| keeps(warning)) {
            kept.add_count(warning.kind, warning.wording(), warning.count);
        }
        kept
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
