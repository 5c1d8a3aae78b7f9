//! The names that people and programs give their columns, and the units in them.

use std::f64::consts::PI;

use spline_core::Unit;

use super::{Column, Role, Sense};

/// Words that add nothing to a name such as `position.x` or `X coordinate`.
const FILLERS: &[&str] = &[
    "pos",
    "position",
    "loc",
    "location",
    "coord",
    "coords",
    "coordinate",
    "koordinate",
    "axis",
    "gps",
    "wgs84",
    "decimal",
];

impl Column {
    /// The column under a heading such as `x`, `X (mm)`, `x_m` or `Position X`, whatever stands beside it.
    pub(crate) fn named(name: &str) -> Self {
        let lower = name.to_lowercase();
        let (stem, bracketed) = lower.split_once(['(', '[', '/']).unwrap_or((&lower, ""));
        let is_word = |word: &&str| !word.is_empty() && !FILLERS.contains(word);
        let words: Vec<&str> = stem.split(|c: char| !c.is_alphanumeric()).filter(is_word).collect();
        let bracketed = bracketed.trim_matches([' ', '(', '[', ')', ']']);
        let bracketed = (!bracketed.is_empty()).then_some(bracketed);
        let (word, measure) = match words[..] {
            [part @ ("dx" | "dy" | "dz"), "in"] => (format!("{part}_in"), bracketed),
            ["curve" | "path", "id" | "name" | "number"] => ("curve".to_owned(), None),
            ["track", "id" | "fid"] => ("trackid".to_owned(), None),
            ["segment", "id"] | ["track", "seg", "id"] => ("segment".to_owned(), None),
            ["time", "stamp"] | ["date" | "utc", "time"] | ["time" | "timestamp", "utc"] => {
                ("timestamp".to_owned(), bracketed)
            }
            [word @ "latitude", "n"] | [word @ "longitude", "e"] => (word.to_owned(), None),
            [word] => (word.to_owned(), bracketed),
            [word, unit] | [word, "in", unit] if is_measure(unit) => (word.to_owned(), Some(unit)),
            _ => (String::new(), None),
        };
        let (role, sense) = meaning(&word);
        let measure = measure.map(str::to_owned);
        let column = Self { name: name.trim().to_owned(), role, sense, measure, is_negated: false };
        // In metres, `lat` and `long` are a vehicle's lateral and longitudinal offsets.
        if sense == Sense::Globe && column.unit().is_some() {
            Self { role: Role::Skip, ..column }
        } else {
            column
        }
    }
}

fn meaning(word: &str) -> (Role, Sense) {
    let role = match word {
        "tx" => return (Role::X, Sense::Translation),
        "ty" => return (Role::Y, Sense::Translation),
        "tz" => return (Role::Z, Sense::Translation),
        "easting" | "eastings" | "east" | "e" => return (Role::X, Sense::Grid),
        "northing" | "northings" | "north" | "n" => return (Role::Y, Sense::Grid),
        "longitude" | "lon" | "long" | "lng" | "longitudedegrees" => return (Role::X, Sense::Globe),
        "latitude" | "lat" | "latitudedegrees" => return (Role::Y, Sense::Globe),
        "elevation" | "elev" | "ele" | "altitude" | "alt" | "height" => return (Role::Z, Sense::Elevation),
        "timestamp" | "datetime" => return (Role::Time, Sense::Timestamp),
        "x" | "posx" | "xpos" => Role::X,
        "y" | "posy" | "ypos" => Role::Y,
        "z" | "posz" | "zpos" => Role::Z,
        "t" | "time" => Role::Time,
        "weight" => Role::Weight,
        "dx" => Role::Dx,
        "dy" => Role::Dy,
        "dz" => Role::Dz,
        "dx_in" => Role::DxIn,
        "dy_in" => Role::DyIn,
        "dz_in" => Role::DzIn,
        "width" => Role::Width,
        "tilt" => Role::Tilt,
        "qx" => Role::Qx,
        "qy" => Role::Qy,
        "qz" => Role::Qz,
        "qw" => Role::Qw,
        "curve" | "path" => Role::Curve,
        "name" => Role::Name,
        "trackid" => Role::Track,
        "segment" => Role::Segment,
        "id" => Role::Id,
        _ => Role::Skip,
    };
    (role, Sense::Plain)
}

/// Whether a word in lower case is a unit of anything that a column may hold.
pub(crate) fn is_measure(word: &str) -> bool {
    ["px", "pixel", "pixels"].contains(&word)
        || seconds_in(word).or(radians_in(word)).is_some()
        || word.parse::<Unit>().is_ok()
}

/// The seconds in a unit of time.
pub(crate) fn seconds_in(measure: &str) -> Option<f64> {
    Some(match measure {
        "ns" | "nsec" | "nanoseconds" => 1e-9,
        "us" | "µs" | "μs" | "usec" | "microseconds" => 1e-6,
        "ms" | "msec" | "millis" | "milliseconds" => 1e-3,
        "s" | "sec" | "secs" | "second" | "seconds" => 1.0,
        "min" | "mins" | "minute" | "minutes" => 60.0,
        "h" | "hr" | "hrs" | "hour" | "hours" => 3600.0,
        "day" | "days" => 86_400.0,
        _ => return None,
    })
}

/// The radians in a unit of angle.
pub(crate) fn radians_in(measure: &str) -> Option<f64> {
    match measure {
        "rad" | "radian" | "radians" => Some(1.0),
        "deg" | "degree" | "degrees" | "°" | "º" => Some(PI / 180.0),
        _ => None,
    }
}
