use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::named::named;

/// How a shape is painted. With neither stroke nor fill, a writer chooses a visible stroke.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Style {
    /// The colour of the outline.
    pub stroke: Option<Color>,
    /// The width of the outline, in the document's unit.
    pub stroke_width: Option<f64>,
    /// The colour of the inside.
    pub fill: Option<Color>,
    /// What counts as inside.
    pub fill_rule: FillRule,
}

/// Which parts of a shape with several or crossing contours are inside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FillRule {
    /// A hole runs the other way round from its outline.
    #[default]
    NonZero,
    /// Any contour within another is a hole in it.
    EvenOdd,
}

named!(FillRule, "fill rule", { NonZero = "nonzero", EvenOdd = "evenodd" });

/// An opaque sRGB colour: red, green and blue. It prints and parses as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color(pub [u8; 3]);

impl Color {
    /// `#000000`
    pub const BLACK: Self = Self([0; 3]);
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{:06x}", u32::from_be_bytes([0, red, green, blue]))
    }
}

impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let digits = text.strip_prefix('#').filter(|hex| hex.len() == 6 && !hex.starts_with('+'));
        match digits.and_then(|hex| u32::from_str_radix(hex, 16).ok()).map(u32::to_be_bytes) {
            Some([_, red, green, blue]) => Ok(Self([red, green, blue])),
            None => Err(Error::UnknownName {
                what: "colour",
                name: text.to_owned(),
                known: "#000000 to #ffffff".to_owned(),
            }),
        }
    }
}
