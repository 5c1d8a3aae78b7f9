use crate::named::named;

/// A unit of length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// `nm`
    Nanometer,
    /// `um`
    Micrometer,
    /// `mm`
    Millimeter,
    /// `cm`
    Centimeter,
    /// `dm`
    Decimeter,
    /// `m`
    Meter,
    /// `km`
    Kilometer,
    /// `mil`, a thousandth of an inch.
    Mil,
    /// `pt`, a 72nd of an inch.
    Point,
    /// `in`
    Inch,
    /// `ft`
    Foot,
    /// `us-ft`, 1200/3937 m.
    SurveyFoot,
    /// `yd`
    Yard,
    /// `mi`
    Mile,
}

named!(Unit, "unit", {
    Nanometer = "nm",
    Micrometer = "um" | "µm" | "μm" | "micron" | "microns",
    Millimeter = "mm" | "millimeter" | "millimeters" | "millimetre" | "millimetres",
    Centimeter = "cm" | "centimeter" | "centimeters" | "centimetre" | "centimetres",
    Decimeter = "dm",
    Meter = "m" | "meter" | "meters" | "metre" | "metres",
    Kilometer = "km",
    Mil = "mil" | "thou",
    Point = "pt",
    Inch = "in" | "inch" | "inches",
    Foot = "ft" | "foot" | "feet",
    SurveyFoot = "us-ft",
    Yard = "yd",
    Mile = "mi",
});

impl Unit {
    /// How many of `other` make one of this unit.
    pub fn in_units_of(self, other: Self) -> f64 {
        self.nanometers() / other.nanometers()
    }

    /// Nearly all are whole numbers, so that their ratios are correctly rounded.
    fn nanometers(self) -> f64 {
        const INCH: f64 = 25_400_000.0;
        match self {
            Self::Nanometer => 1.0,
            Self::Micrometer => 1e3,
            Self::Millimeter => 1e6,
            Self::Centimeter => 1e7,
            Self::Decimeter => 1e8,
            Self::Meter => 1e9,
            Self::Kilometer => 1e12,
            Self::Mil => INCH / 1000.0,
            Self::Point => INCH / 72.0,
            Self::Inch => INCH,
            Self::Foot => INCH * 12.0,
            Self::SurveyFoot => 1200e9 / 3937.0,
            Self::Yard => INCH * 36.0,
            Self::Mile => INCH * 63_360.0,
        }
    }
}
