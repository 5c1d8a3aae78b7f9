use spline_core::Unit;

/// Each unit's flag, its name, and its length in millimetres.
const UNITS: [(usize, &str, f64); 11] = [
    (1, "INCH", 25.4),
    (1, "IN", 25.4),
    (2, "MM", 1.0),
    (4, "FT", 304.8),
    (5, "MI", 1_609_344.0),
    (6, "M", 1e3),
    (7, "KM", 1e6),
    (8, "MIL", 0.0254),
    (9, "UM", 1e-3),
    (10, "CM", 10.0),
    (11, "UIN", 25.4e-6),
];

/// The length of the unit with this flag, or failing that with this name. With neither, it is the inch.
pub(crate) fn millimeters(flag: usize, name: &str) -> Option<f64> {
    let name = if flag == 0 && name.is_empty() { "INCH" } else { name };
    let known = UNITS
        .iter()
        .find(|row| row.0 == flag)
        .or_else(|| UNITS.iter().find(|row| row.1.eq_ignore_ascii_case(name)));
    let spelt_out = || name.to_lowercase().parse().ok().map(|unit: Unit| unit.in_units_of(Unit::Millimeter));
    known.map(|row| row.2).or_else(spelt_out)
}

/// The flag and the name of `unit`, if IGES has it.
pub(crate) fn spelling(unit: Unit) -> Option<(usize, &'static str)> {
    let size = unit.in_units_of(Unit::Millimeter);
    UNITS.iter().find(|row| (row.2 / size - 1.0).abs() < 1e-12).map(|row| (row.0, row.1))
}
