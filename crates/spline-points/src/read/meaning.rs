//! Which columns are used, and in what units. Each guess and each column that is left out gets a word.

use spline_core::Unit;
use spline_io::text::quoted;
use spline_io::{Flag, Message, Result, WarningKind, Warnings, message};

use crate::ReadOptions;
use crate::columns::{Column, Role, Sense, radians_in, seconds_in, unnamed};

pub(super) struct Meaning {
    /// Those that are of no use have the role of being skipped.
    columns: Vec<Column>,
    has: [bool; Role::COUNT],
    pub(super) unit: Option<Unit>,
    /// From each column's numbers to the document's, but for units of time.
    pub(super) scales: [f64; Role::NUMBERS],
    /// Whether x and y are a longitude and a latitude.
    pub(super) is_on_globe: bool,
}

impl Meaning {
    pub(super) fn new(columns: Vec<Column>, options: &ReadOptions, warnings: &mut Warnings) -> Result<Self> {
        let is_on_globe = columns.iter().any(|column| column.role == Role::X && column.sense == Sense::Globe);
        let mut own = Self { columns, has: [false; _], unit: None, scales: [1.0; _], is_on_globe };
        own.choose_columns(options, warnings)?;
        options.curve.require_tangents(&own.roles())?;
        own.find_scales(warnings);
        if options.columns.is_none() {
            own.tell_of_guesses(warnings);
        }
        Ok(own)
    }

    /// The role to read each column in.
    pub(super) fn roles(&self) -> Vec<Role> {
        self.columns.iter().map(|column| column.role).collect()
    }

    #[inline]
    pub(super) fn has(&self, role: Role) -> bool {
        self.has[role as usize]
    }

    pub(super) fn column(&self, role: Role) -> Option<&Column> {
        self.columns.iter().find(|column| column.role == role)
    }

    /// What messages call the column in this role.
    pub(super) fn title(&self, role: Role) -> String {
        quoted(self.column(role).map_or(role.name(), |column| &column.name))
    }

    fn choose_columns(&mut self, options: &ReadOptions, warnings: &mut Warnings) -> Result<()> {
        let is_given = options.columns.is_some();
        let has_whole_turn = Role::ORIENTATION.iter().all(|&part| self.column(part).is_some());
        let has_spelt_time =
            self.columns.iter().any(|column| column.role == Role::Time && !column.is_initial());
        for column in &mut self.columns {
            let (role, title) = (column.role, quoted(&column.name));
            let has_other_measure = |own: fn(&str) -> Option<f64>| {
                column.measure.as_deref().is_some_and(|measure| own(measure).is_none())
            };
            let ignored = |reason: &str| {
                Some((WarningKind::Advice, format!("the column {title} is ignored{reason}").into()))
            };
            let verdict: Option<(WarningKind, Message)> = match role {
                Role::Skip if is_given || column.name.is_empty() => None,
                Role::Skip => ignored(""),
                Role::Time if !is_given && !is_time(column) => ignored(": its unit is not one of time"),
                Role::Time if has_spelt_time && column.is_initial() => ignored(": another holds the times"),
                Role::Tilt if has_other_measure(radians_in) => ignored(": a tilt is in radians or degrees"),
                _ if Role::ORIENTATION.contains(&role) && !has_whole_turn => {
                    ignored(": an orientation takes all of qx, qy, qz and qw")
                }
                _ if self.has[role as usize] && role.is_axis() => {
                    return Err(unnamed(format!("more than one column holds {}", role.name())));
                }
                _ if self.has[role as usize] => ignored(": an earlier one holds the same"),
                _ => options.curve.objection_to(role).map(|reason| {
                    (WarningKind::LeftOut, message![format!("the column {title} is not used: "), reason])
                }),
            };
            match verdict {
                Some((kind, message)) => {
                    warnings.add(kind, message);
                    column.role = Role::Skip;
                }
                None => self.has[role as usize] = role != Role::Skip,
            }
        }
        Ok(())
    }

    /// The document's unit is that of the first axis which has one, and metres on the globe.
    fn find_scales(&mut self, warnings: &mut Warnings) {
        let units = Role::AXES.map(|axis| self.column(axis)?.unit());
        self.unit = if self.is_on_globe { Some(Unit::Meter) } else { units.into_iter().flatten().next() };
        let of_axes = self.column(Role::X).and_then(|column| column.measure.clone());
        for column in self.columns.iter().filter(|column| column.role.is_number()) {
            let measure = column.measure.as_deref();
            let is_in_radians = measure.and_then(radians_in) == Some(1.0);
            let scale = match column.role {
                Role::X | Role::Y if self.is_on_globe && is_in_radians => 1.0_f64.to_degrees(),
                Role::X | Role::Y if self.is_on_globe => 1.0,
                Role::Tilt => measure.and_then(radians_in).unwrap_or(1.0),
                Role::Width if column.measure == of_axes => 1.0,
                Role::X | Role::Y | Role::Z | Role::Height | Role::Width => {
                    self.scale_of_length(column, warnings)
                }
                _ => 1.0,
            };
            self.scales[column.role as usize] = if column.is_negated { -scale } else { scale };
        }
        for (axis, own) in units.into_iter().enumerate() {
            let Some((own, unit)) = own.zip(self.unit).filter(|(own, unit)| own != unit) else { continue };
            for tangent in [Role::LEAVING[axis], Role::ARRIVING[axis]] {
                self.scales[tangent as usize] *= own.in_units_of(unit);
            }
            let message = format!("the columns have different units, and are all converted to {unit}");
            warnings.add(WarningKind::Advice, message);
        }
    }

    fn scale_of_length(&self, column: &Column, warnings: &mut Warnings) -> f64 {
        let doubt = match (&column.measure, column.unit(), self.unit) {
            (None, ..) => return 1.0,
            (_, Some(own), Some(unit)) => return own.in_units_of(unit),
            (_, Some(_), None) => format!("{} has a unit, but the axes have none", quoted(&column.name)),
            (Some(measure), None, _) => format!("{} is not a known unit of length", quoted(measure)),
        };
        warnings.add(WarningKind::Assumed, doubt + "; the numbers are taken as they are");
        1.0
    }

    fn tell_of_guesses(&self, warnings: &mut Warnings) {
        let axes = || self.columns.iter().filter(|column| column.role.is_axis());
        if axes().any(|column| matches!(column.sense, Sense::Guess | Sense::Grid)) {
            let found = Message::joined(axes().map(|column| quoted(&column.name)), ", ");
            let taken = Message::joined(axes().map(|column| column.role.name()), ", ");
            let message = message![
                "the columns ",
                found,
                " are read as ",
                taken,
                "; ",
                Flag("columns"),
                " says otherwise"
            ];
            warnings.add(WarningKind::Assumed, message);
        }
    }
}

/// `T (C)` is a temperature and `t (mm)` a thickness, but `Time (UTC)` is a time.
fn is_time(column: &Column) -> bool {
    match column.measure.as_deref() {
        Some(measure) if column.is_initial() => seconds_in(measure).is_some() || measure == "utc",
        _ => column.unit().is_none(),
    }
}
