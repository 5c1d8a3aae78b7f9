//! The values of `$INSUNITS`, and the text that stands for it in a garment pattern.

use spline_core::Unit;

/// Each code, as a multiple of a unit that a document can have.
const CODES: [(i64, f64, Unit); 24] = [
    (1, 1.0, Unit::Inch),
    (2, 1.0, Unit::Foot),
    (3, 1.0, Unit::Mile),
    (4, 1.0, Unit::Millimeter),
    (5, 1.0, Unit::Centimeter),
    (6, 1.0, Unit::Meter),
    (7, 1.0, Unit::Kilometer),
    (8, 1e-3, Unit::Mil),
    (9, 1.0, Unit::Mil),
    (10, 1.0, Unit::Yard),
    (11, 0.1, Unit::Nanometer),
    (12, 1.0, Unit::Nanometer),
    (13, 1.0, Unit::Micrometer),
    (14, 1.0, Unit::Decimeter),
    (15, 10.0, Unit::Meter),
    (16, 100.0, Unit::Meter),
    (17, 1e6, Unit::Kilometer),
    (18, 149_597_870.7, Unit::Kilometer),
    (19, 9_460_730_472_580.8, Unit::Kilometer),
    (20, 30_856_775_814_913.67, Unit::Kilometer),
    (21, 1.0, Unit::SurveyFoot),
    (22, 1.0 / 12.0, Unit::SurveyFoot),
    (23, 3.0, Unit::SurveyFoot),
    (24, 5280.0, Unit::SurveyFoot),
];

pub(crate) fn code(unit: Unit) -> Option<i64> {
    CODES.iter().find(|row| (row.1, row.2) == (1.0, unit)).map(|row| row.0)
}

/// The unit, and how many of it one of the file's numbers is.
pub(crate) fn from_code(code: i64) -> Option<(Unit, f64)> {
    CODES.iter().find(|row| row.0 == code).map(|row| (row.2, row.1))
}

/// The unit that a TEXT of a garment pattern states, as AAMA and ASTM D6673 spell it.
pub(crate) fn from_garment_text(text: &[u8]) -> Option<Unit> {
    let letters = || text.iter().filter(|letter| !letter.is_ascii_whitespace()).map(u8::to_ascii_lowercase);
    let statements = [("units:metric", Unit::Millimeter), ("units:english", Unit::Inch)];
    statements.into_iter().find(|(words, _)| letters().eq(words.bytes())).map(|(_, unit)| unit)
}
