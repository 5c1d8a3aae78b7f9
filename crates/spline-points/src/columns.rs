//! What the columns of a list hold, and the names that say so.

use std::str::FromStr;

use spline_core::Unit;
use spline_io::text::quoted;
use spline_io::{Error, Result};

/// What each column holds, parsed from a list such as `t,x,y,z`. It skips `_` and any further columns.
///
/// The names are those of a header: `x`, `y`, `z`, `t`, `weight`, `curve`, `name`, and for a Hermite
/// spline `dx`, `dy`, `dz` and `dx_in`, `dy_in`, `dz_in`.
#[derive(Clone, Debug, PartialEq)]
pub struct Columns(pub(crate) Vec<Column>);

impl FromStr for Columns {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parse = |name: &str| match Column::named(name) {
            Column { role: Role::Skip, .. } if name.trim() != "_" => Err(Error::request(format!(
                "unknown column {}; the choices are x, y, z, t, weight, curve, name, dx, dy, dz, \
                 dx_in, dy_in, dz_in, and _ to skip one",
                quoted(name)
            ))),
            column => Ok(column),
        };
        let columns = text.split(',').map(parse).collect::<Result<Vec<_>>>()?;
        match repeated(&columns) {
            Some(column) => Err(Error::request(format!("{} is named twice", quoted(&column.name)))),
            None if !has_axes(&columns) => Err(Error::request("the columns must include two of x, y and z")),
            None => Ok(Self(columns)),
        }
    }
}

/// What a column holds. Those that hold numbers come first, so that they can index a row's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    X,
    Y,
    Z,
    Time,
    Weight,
    Dx,
    Dy,
    Dz,
    DxIn,
    DyIn,
    DzIn,
    Curve,
    Name,
    Skip,
}

impl Role {
    pub(crate) const NUMBERS: usize = Self::Curve as usize;
    pub(crate) const AXES: [Self; 3] = [Self::X, Self::Y, Self::Z];
    pub(crate) const LEAVING: [Self; 3] = [Self::Dx, Self::Dy, Self::Dz];
    pub(crate) const ARRIVING: [Self; 3] = [Self::DxIn, Self::DyIn, Self::DzIn];

    pub(crate) fn is_number(self) -> bool {
        self < Self::Curve
    }

    pub(crate) fn is_axis(self) -> bool {
        self <= Self::Z
    }

    pub(crate) fn name(self) -> &'static str {
        ["x", "y", "z", "t", "weight", "dx", "dy", "dz", "dx_in", "dy_in", "dz_in", "curve", "name", "_"]
            [self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    pub(crate) name: String,
    pub(crate) role: Role,
    /// What the name gives as the unit, which need not be one of length.
    pub(crate) measure: Option<String>,
}

/// Words that add nothing to a name such as `position.x` or `X coordinate`.
const FILLERS: [&str; 9] =
    ["pos", "position", "loc", "location", "coord", "coords", "coordinate", "koordinate", "axis"];
/// Units that are not lengths.
const MEASURES: [&str; 10] = ["px", "pixel", "pixels", "deg", "s", "sec", "secs", "seconds", "ms", "ns"];

impl Column {
    pub(crate) fn of(role: Role) -> Self {
        Self { name: role.name().to_owned(), role, measure: None }
    }

    /// The column under a heading such as `x`, `X (mm)`, `x_m` or `Position X`.
    pub(crate) fn named(name: &str) -> Self {
        let lower = name.to_lowercase();
        let (stem, bracketed) = lower.split_once(['(', '[', '/']).unwrap_or((&lower, ""));
        let is_word = |word: &&str| !word.is_empty() && !FILLERS.contains(word);
        let words: Vec<&str> = stem.split(|c: char| !c.is_alphanumeric()).filter(is_word).collect();
        let (role, suffix) = match words[..] {
            ["dx", "in"] => (Role::DxIn, None),
            ["dy", "in"] => (Role::DyIn, None),
            ["dz", "in"] => (Role::DzIn, None),
            ["curve" | "path", "id" | "name" | "number"] => (Role::Curve, None),
            [word] => (role_of(word), None),
            [word, unit] | [word, "in", unit] if is_measure(unit) => (role_of(word), Some(unit)),
            _ => (Role::Skip, None),
        };
        let bracketed = bracketed.trim_matches([' ', '(', '[', ')', ']']);
        let measure = suffix.or((!bracketed.is_empty()).then_some(bracketed));
        Self { name: name.trim().to_owned(), role, measure: measure.map(str::to_owned) }
    }

    pub(crate) fn unit(&self) -> Option<Unit> {
        self.measure.as_ref()?.parse().ok()
    }
}

fn role_of(word: &str) -> Role {
    match word {
        "x" | "posx" | "xpos" => Role::X,
        "y" | "posy" | "ypos" => Role::Y,
        "z" | "posz" | "zpos" => Role::Z,
        "t" | "time" => Role::Time,
        "weight" => Role::Weight,
        "dx" => Role::Dx,
        "dy" => Role::Dy,
        "dz" => Role::Dz,
        "curve" | "path" => Role::Curve,
        "name" => Role::Name,
        _ => Role::Skip,
    }
}

pub(crate) fn is_measure(word: &str) -> bool {
    MEASURES.contains(&word) || word.parse::<Unit>().is_ok()
}

/// Whether the columns place a point: they have two axes at least.
pub(crate) fn has_axes(columns: &[Column]) -> bool {
    Role::AXES.iter().filter(|&&axis| columns.iter().any(|column| column.role == axis)).count() >= 2
}

/// A column that holds what an earlier one does.
pub(crate) fn repeated(columns: &[Column]) -> Option<&Column> {
    let mut seen = [false; Role::Skip as usize];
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

/// An error that `--columns` mends.
pub(crate) fn unnamed(message: impl Into<String>) -> Error {
    Error::invalid(message).with_help("say what each column holds, as in --columns t,x,y,z; _ skips one")
}
