//! Text for a person that names options as data, so that each front end can spell them in its own way.

use std::fmt;
use std::ops::Range;

/// An option, by its name with hyphens: `Flag("dxf-profile")`. It prints as the command line spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Flag(pub &'static str);

impl Flag {
    /// The option with this value.
    pub fn with(self, value: impl fmt::Display) -> Mention {
        Mention { flag: self, value: Some(value.to_string()) }
    }
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--{}", self.0)
    }
}

/// An option that a [`Message`] names. It prints as the command line spells it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mention {
    /// Which option.
    pub flag: Flag,
    /// The value that is suggested for it.
    pub value: Option<String>,
}

impl fmt::Display for Mention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            // Apart from its flag, a negative number could be taken for another.
            Some(value) if value.starts_with('-') => write!(f, "{}={value}", self.flag),
            Some(value) => write!(f, "{} {value}", self.flag),
            None => self.flag.fmt(f),
        }
    }
}

/// Text, and the places in it that name an option. [`message!`](crate::message!) makes one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    pub(crate) text: String,
    pub(crate) mentions: Vec<(Range<usize>, Mention)>,
}

/// Joins text, [`Flag`]s, [`Mention`]s and other [`Message`]s into a [`Message`].
///
/// ```
/// use spline_io::{Flag, message};
///
/// let advice = message!["for a laser, use ", Flag("dxf-profile").with("lines")];
/// assert_eq!(advice.as_str(), "for a laser, use --dxf-profile lines");
///
/// let in_python = advice.respelled(|option| option.flag.0.replace('-', "_"));
/// assert_eq!(in_python.as_str(), "for a laser, use dxf_profile");
/// ```
#[macro_export]
macro_rules! message {
    ($($part:expr),* $(,)?) => {
        $crate::Message::default()$(.and($part))*
    };
}

impl Message {
    /// This message, followed by `part`.
    pub fn and(mut self, part: impl Into<Self>) -> Self {
        let (part, start) = (part.into(), self.text.len());
        self.text += &part.text;
        let moved = |(place, mention): (Range<usize>, _)| (start + place.start..start + place.end, mention);
        self.mentions.extend(part.mentions.into_iter().map(moved));
        self
    }

    /// The `parts`, with `separator` between them.
    pub fn joined(parts: impl IntoIterator<Item = impl Into<Self>>, separator: &str) -> Self {
        parts.into_iter().map(Into::into).reduce(|all, part| all.and(separator).and(part)).unwrap_or_default()
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The options that it names, in order.
    pub fn mentions(&self) -> impl Iterator<Item = &Mention> {
        self.mentions.iter().map(|(_, mention)| mention)
    }

    /// The same message, with each option as `spell` writes it.
    pub fn respelled(&self, spell: impl Fn(&Mention) -> String) -> Self {
        let (mut message, mut done) = (Self::default(), 0);
        for (place, mention) in &self.mentions {
            // A caller may have changed the text of a warning.
            let Some(before) = self.text.get(done..place.start) else { return self.clone() };
            message = message.and(before).and(Self::naming(spell(mention), mention.clone()));
            done = place.end;
        }
        message.and(self.text.get(done..).unwrap_or_default())
    }

    fn naming(text: String, mention: Mention) -> Self {
        Self { mentions: vec![(0..text.len(), mention)], text }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl<T: Into<String>> From<T> for Message {
    fn from(text: T) -> Self {
        Self { text: text.into(), mentions: Vec::new() }
    }
}

impl From<Mention> for Message {
    fn from(mention: Mention) -> Self {
        Self::naming(mention.to_string(), mention)
    }
}

impl From<Flag> for Message {
    fn from(flag: Flag) -> Self {
        Mention { flag, value: None }.into()
    }
}

/// Plain text or a [`Message`]. A warning that is only counted again needs no copy of either.
pub trait Wording {
    /// The text.
    fn text(&self) -> &str;

    /// A message of its own.
    fn to_message(&self) -> Message;
}

impl<T: AsRef<str>> Wording for T {
    fn text(&self) -> &str {
        self.as_ref()
    }

    fn to_message(&self) -> Message {
        self.as_ref().into()
    }
}

impl Wording for Message {
    fn text(&self) -> &str {
        &self.text
    }

    fn to_message(&self) -> Message {
        self.clone()
    }
}
