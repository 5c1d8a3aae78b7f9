use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::named::named;

/// How a shape is painted. With neither stroke nor fill, a writer chooses a visible stroke.
#[derive(Clone, Copy, Debug, PartialEq)]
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
    /// From 0, which is clear, to 1, which is the default.
    pub stroke_opacity: f64,
    /// From 0, which is clear, to 1, which is the default.
    pub fill_opacity: f64,
    /// How the stroke ends. Where none is given, a writer chooses.
    pub line_cap: Option<LineCap>,
    /// How the stroke turns a corner. Where none is given, a writer chooses.
    pub line_join: Option<LineJoin>,
    /// The longest mitre, in stroke widths, before it is bevelled. Where none is given, it is 4.
    pub miter_limit: Option<f64>,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            stroke: None,
            stroke_width: None,
            fill: None,
            fill_rule: FillRule::default(),
            stroke_opacity: 1.0,
            fill_opacity: 1.0,
            line_cap: None,
            line_join: None,
            miter_limit: None,
        }
    }
}

impl Style {
    /// Takes the fill away. A shape with no stroke keeps the colour, as that of its outline.
    #[doc(hidden)]
    pub fn remove_fill(&mut self) {
        if self.stroke.is_none() {
            (self.stroke, self.stroke_opacity) = (self.fill, self.fill_opacity);
        }
        (self.fill, self.fill_opacity, self.fill_rule) = (None, 1.0, FillRule::default());
    }
}

/// How a stroke ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineCap {
    /// Cut off at the end point.
    Butt,
    /// With a half circle.
    Round,
    /// With half a square.
    Square,
}

named!(LineCap, "line cap", { Butt = "butt", Round = "round", Square = "square" });

/// How a stroke turns a corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineJoin {
    /// Its edges run on until they meet.
    Miter,
    /// With part of a circle.
    Round,
    /// Cut across.
    Bevel,
}

named!(LineJoin, "line join", { Miter = "miter", Round = "round", Bevel = "bevel" });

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
