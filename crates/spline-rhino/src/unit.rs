use spline_core::Unit;

/// The number of a unit whose length the file states.
pub(crate) const CUSTOM: i32 = 11;

/// Each unit's number, and its length in millimetres.
const UNITS: [(i32, f64); 24] = [
    (1, 1e-3),
    (2, 1.0),
    (3, 10.0),
    (4, 1e3),
    (5, 1e6),
    (6, 25.4e-6),
    (7, 0.0254),
    (8, 25.4),
    (9, 304.8),
    (10, 1_609_344.0),
    (12, 1e-7),
    (13, 1e-6),
    (14, 100.0),
    (15, 1e4),
    (16, 1e5),
    (17, 1e9),
    (18, 1e12),
    (19, 914.4),
    (20, 25.4 / 72.0),
    (21, 25.4 / 6.0),
    (22, 1_852_000.0),
    (23, 1.495_978_707e14),
    (24, 9.460_730_472_580_8e18),
    (25, 3.085_677_58e19),
];

pub(crate) fn millimeters(number: i32) -> Option<f64> {
    UNITS.iter().find(|row| row.0 == number).map(|row| row.1)
}

/// The number of `unit`, if Rhino has it.
pub(crate) fn number(unit: Unit) -> Option<i32> {
    let size = unit.in_units_of(Unit::Millimeter);
    UNITS.iter().find(|row| (row.1 / size - 1.0).abs() < 1e-12).map(|row| row.0)
}
