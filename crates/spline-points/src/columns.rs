//! What the columns of a list hold.

mod name;

use std::str::FromStr;

use spline_core::Unit;
use spline_io::text::quoted;
use spline_io::{Error, Flag, Message, Result, message};

pub(crate) use name::{is_measure, radians_in, seconds_in};

/// What each column holds, parsed from a list such as `t,x,y,z`. It skips `_` and any further columns.
///
/// The names are those of a header, such as `x`, `lat`, `t`, `width` or `name`. A minus, as in `x,-y`, negates
/// its column.
#[derive(Clone, Debug, PartialEq)]
pub struct Columns(pub(crate) Vec<Column>);

impl FromStr for Columns {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parse = |name: &str| {
            let column = Column { is_negated: name.trim().starts_with(['-', '−']), ..Column::named(name) };
            match column.role {
                Role::Skip if name.trim() != "_" => Err(Error::request(format!(
                    "unknown column {}; the choices are x, y, z, lat, lon, east, north, t, timestamp, width, tilt, \
                     qx, qy, qz, qw, weight, dx, dy, dz, dx_in, dy_in, dz_in, curve, name, track_id, segment, id, \
                     and _ to skip one",
                    quoted(name)
                ))),
                role if column.is_negated && !role.is_number() => {
                    Err(Error::request(format!("{} holds no numbers to negate", quoted(name))))
                }
                _ => Ok(column),
            }
        };
        let mut columns = text.split(',').map(parse).collect::<Result<Vec<_>>>()?;
        choose_place(&mut columns, true);
        let is_displaced = |column: &&Column| column.role == Role::Skip && column.name != "_";
        match (repeated(&columns), columns.iter().find(is_displaced)) {
            (Some(column), _) => Err(Error::request(format!("{} is named twice", quoted(&column.name)))),
            _ if !has_axes(&columns) => Err(Error::request("the columns must include two of x, y and z")),
            (_, Some(column)) => Err(Error::request(format!(
                "other columns than {} already give the place",
                quoted(&column.name)
            ))),
            _ => Ok(Self(columns)),
        }
    }
}

/// What a column holds. Those that hold numbers come first, so that they can index a row's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    X,
    Y,
    Z,
    Weight,
    Dx,
    Dy,
    Dz,
    DxIn,
    DyIn,
    DzIn,
    Time,
    /// The z of a latitude and a longitude, which receivers often leave out.
    Height,
    Width,
    Tilt,
    Qx,
    Qy,
    Qz,
    Qw,
    Curve,
    Name,
    Track,
    Segment,
    Id,
    Skip,
}

impl Role {
    pub(crate) const NUMBERS: usize = Self::Curve as usize;
    pub(crate) const COUNT: usize = Self::Skip as usize + 1;
    pub(crate) const AXES: [Self; 3] = [Self::X, Self::Y, Self::Z];
    pub(crate) const LEAVING: [Self; 3] = [Self::Dx, Self::Dy, Self::Dz];
    pub(crate) const ARRIVING: [Self; 3] = [Self::DxIn, Self::DyIn, Self::DzIn];
    pub(crate) const ORIENTATION: [Self; 4] = [Self::Qx, Self::Qy, Self::Qz, Self::Qw];
    pub(crate) const LABELS: [Self; 5] = [Self::Curve, Self::Name, Self::Track, Self::Segment, Self::Id];

    pub(crate) fn is_number(self) -> bool {
        self < Self::Curve
    }

    /// Whether a row is damaged without a number here. The curve can do without the others.
    pub(crate) fn is_required(self) -> bool {
        self < Self::Time
    }

    pub(crate) fn is_axis(self) -> bool {
        self <= Self::Z
    }

    pub(crate) fn is_label(self) -> bool {
        !self.is_number() && self != Self::Skip
    }

    pub(crate) fn name(self) -> &'static str {
        const NAMES: [&str; Role::COUNT] = [
            "x", "y", "z", "weight", "dx", "dy", "dz", "dx_in", "dy_in", "dz_in", "t", "z", "width", "tilt",
            "qx", "qy", "qz", "qw", "curve", "name", "track_id", "segment", "id", "_",
        ];
        NAMES[self as usize]
    }
}

/// What a name says beyond its role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    Plain,
    /// `tx`, `ty` and `tz`.
    Translation,
    /// Easting and northing.
    Grid,
    /// Longitude and latitude.
    Globe,
    Elevation,
    /// An axis by its position alone.
    Guess,
    /// A time that may repeat or fall.
    Timestamp,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    pub(crate) name: String,
    pub(crate) role: Role,
    pub(crate) sense: Sense,
    /// What the name gives as the unit, which need not be one of length.
    pub(crate) measure: Option<String>,
    pub(crate) is_negated: bool,
}

impl Column {
    pub(crate) fn of(role: Role) -> Self {
        Self { name: role.name().to_owned(), role, sense: Sense::Plain, measure: None, is_negated: false }
    }

    /// The columns of a header.
    pub(crate) fn all_named(names: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<Self> {
        let mut columns: Vec<Self> = names.into_iter().map(|name| Self::named(name.as_ref())).collect();
        choose_place(&mut columns, false);
        columns
    }

    pub(crate) fn unit(&self) -> Option<Unit> {
        self.measure.as_ref()?.parse().ok()
    }

    /// Whether its name is a single letter, which other quantities have too.
    pub(crate) fn is_initial(&self) -> bool {
        self.name.chars().take_while(|c| c.is_alphabetic()).count() == 1
    }
}

/// Keeps the first family of axes that places a point, and skips the others.
fn choose_place(columns: &mut [Column], is_given: bool) {
    let is_of = |column: &Column, role, sense| column.role == role && column.sense == sense;
    for role in [Role::X, Role::Y] {
        if columns.iter().any(|column| is_of(column, role, Sense::Grid) && !column.is_initial()) {
            let initials =
                columns.iter_mut().filter(|column| is_of(column, role, Sense::Grid) && column.is_initial());
            initials.for_each(|column| column.role = Role::Skip);
        }
    }
    let find = |role, sense| columns.iter().position(|column| is_of(column, role, sense));
    let places = |&sense: &Sense| Role::AXES.into_iter().filter_map(|axis| find(axis, sense)).count() >= 2;
    let families = [Sense::Plain, Sense::Translation, Sense::Grid, Sense::Globe];
    let family = families.into_iter().find(places).unwrap_or(Sense::Plain);
    let height = match family {
        Sense::Plain | Sense::Translation if !is_given => None,
        _ => [family, Sense::Plain, Sense::Elevation].into_iter().find_map(|sense| find(Role::Z, sense)),
    };
    for (place, column) in columns.iter_mut().enumerate().filter(|(_, column)| column.role.is_axis()) {
        if Some(place) == height && family == Sense::Globe {
            column.role = Role::Height;
        } else if Some(place) != height && column.sense != family {
            column.role = Role::Skip;
        }
    }
}

/// Whether the columns place a point: they have two axes at least.
pub(crate) fn has_axes(columns: &[Column]) -> bool {
    Role::AXES.iter().filter(|&&axis| columns.iter().any(|column| column.role == axis)).count() >= 2
}

/// A column that holds what an earlier one does.
fn repeated(columns: &[Column]) -> Option<&Column> {
    let mut seen = [false; Role::COUNT];
    let mut used = columns.iter().filter(|column| column.role != Role::Skip);
    used.find(|column| std::mem::replace(&mut seen[column.role as usize], true))
}

/// The columns of a list that names none.
pub(crate) fn by_position(width: usize) -> Result<Vec<Column>> {
    match width {
        2 | 3 => Ok(Role::AXES[..width].iter().copied().map(Column::of).collect()),
        0 | 1 => Err(Error::invalid("a point needs two or three numbers")),
        _ => Err(unnamed(format!("there are {width} columns, and no header says which are x and y"))),
    }
}

/// An error that naming the columns mends.
pub(crate) fn unnamed(message: impl Into<Message>) -> Error {
    Error::invalid(message).with_help(message![
        "say what each column holds, as in ",
        Flag("columns").with("t,x,y,z"),
        "; _ skips one"
    ])
}
