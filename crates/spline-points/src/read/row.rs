//! From the cells of a row to its values.

use spline_core::Unit;
use spline_io::{Error, Flag, message};

use super::cells::Separator;
use super::clock::Clock;
use super::geodetic::degrees;
use super::meaning::Meaning;
use super::number::{Numbers, is_number, is_placeholder};
use crate::columns::Role;

/// Where a role is not required, this stands for an empty cell.
pub(super) const MISSING: f64 = f64::NAN;
/// And this for a cell that holds something else than a number.
const MISFIT: f64 = f64::INFINITY;

const HEMISPHERES: [[char; 2]; 2] = [['E', 'W'], ['N', 'S']];

/// The values of one row. Those that are required and have no column stay zero.
pub(super) struct Row<'a> {
    pub(super) numbers: [f64; Role::NUMBERS],
    pub(super) labels: [&'a str; Role::LABELS.len()],
}

impl Default for Row<'_> {
    fn default() -> Self {
        let numbers = std::array::from_fn(|role| if role < Role::Time as usize { 0.0 } else { MISSING });
        Self { numbers, labels: [""; _] }
    }
}

impl<'a> Row<'a> {
    /// Gives nothing if the cell must be a number and is not.
    #[inline]
    pub(super) fn set(&mut self, role: Role, cell: &'a str, values: &mut Values) -> Option<()> {
        if role.is_number() {
            self.numbers[role as usize] = values.numbers.get(cell).or_else(|| values.unusual(role, cell))?;
        } else if role.is_label() {
            self.labels[role as usize - Role::NUMBERS] = cell;
        }
        Some(())
    }
}

/// Reads the cells of one file, and keeps what they say of it.
#[derive(Clone)]
pub(super) struct Values {
    pub(super) numbers: Numbers,
    pub(super) clock: Clock,
    /// The document's: that of the header, or else of the first cell that has one.
    pub(super) unit: Option<Unit>,
    scales: [f64; Role::NUMBERS],
    is_on_globe: bool,
}

impl Values {
    pub(super) fn new(numbers: Numbers, meaning: &Meaning) -> Self {
        let Meaning { unit, scales, is_on_globe, .. } = *meaning;
        Self { numbers, clock: Clock::default(), unit, scales, is_on_globe }
    }

    /// The value of a cell that is no bare number.
    fn unusual(&mut self, role: Role, cell: &str) -> Option<f64> {
        let value = match role {
            Role::X | Role::Y if self.is_on_globe => degrees(cell, HEMISPHERES[role as usize]),
            Role::X | Role::Y | Role::Z | Role::Height | Role::Width => self.length(role, cell),
            Role::Time => self.clock.seconds(cell.trim()),
            _ => None,
        };
        value.or_else(|| {
            (!role.is_required()).then(|| if is_placeholder(cell.trim()) { MISSING } else { MISFIT })
        })
    }

    /// A number with a unit, in the unit of its column.
    fn length(&mut self, role: Role, cell: &str) -> Option<f64> {
        let (number, own) = split_unit(cell)?;
        let value = self.numbers.get(number)?;
        let unit = if role.is_axis() { *self.unit.get_or_insert(own) } else { self.unit? };
        Some(value * own.in_units_of(unit) / self.scales[role as usize].abs())
    }

    /// Why [`Row::set`] gave nothing for `cell`.
    pub(super) fn error(&self, text: &str, cell: &str) -> Error {
        let error = self.numbers.error(text, cell);
        match (is_in_degrees(cell), self.is_on_globe) {
            (true, false) => {
                error.with_help(message!["degrees are read as in ", Flag("columns").with("lat,lon")])
            }
            (true, true) => {
                error.with_help("these degrees are of the other axis; are the two columns swapped?")
            }
            (false, _) => error,
        }
    }
}

/// The two parts of a cell such as `10.5mm`.
pub(super) fn split_unit(cell: &str) -> Option<(&str, Unit)> {
    let (number, unit) = cell.split_at(cell.trim_end_matches(char::is_alphabetic).len());
    let unit = (!number.is_empty() && !unit.is_empty()).then(|| unit.parse().ok())??;
    Some((number.trim_end(), unit))
}

fn is_in_degrees(cell: &str) -> bool {
    HEMISPHERES.into_iter().any(|letters| degrees(cell, letters).is_some())
}

/// Whether `cell` is a number, perhaps with a unit of length.
pub(super) fn is_length(cell: &str, separator: Separator) -> bool {
    is_number(split_unit(cell).map_or(cell, |(number, _)| number), separator)
}

/// Whether `cell` is a length, or an angle in degrees.
pub(super) fn is_coordinate(cell: &str, separator: Separator) -> bool {
    is_length(cell, separator) || is_in_degrees(cell)
}
