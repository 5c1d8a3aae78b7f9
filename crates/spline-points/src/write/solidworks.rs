//! The `.sldcrv` of SolidWorks' "Curve Through XYZ Points".

use spline_core::Unit;
use spline_io::{Error, Flag, Output, Result, message};

use super::Entry;

/// Whether each number is written with this unit. Bare ones are in the unit of the part that they go into.
pub(super) fn states(unit: Option<Unit>) -> bool {
    matches!(unit, Some(Unit::Millimeter | Unit::Inch))
}

pub(super) fn require_one_curve(curves: usize) -> Result<()> {
    if curves <= 1 {
        return Ok(());
    }
    let help =
        message!["choose one with ", Flag("layer"), ", chain pieces with ", Flag("join"), ", or write DXF"];
    Err(Error::request(format!("a .sldcrv holds one curve, and there are {curves}")).with_help(help))
}

pub(super) fn write(entries: &[Entry], unit: Option<Unit>, out: &mut Output) -> Result<()> {
    require_one_curve(entries.len())
        .map_err(|error| error.with_help(message!["leave out ", Flag("as"), ", or use ", Flag("single")]))?;
    let Some(Entry { samples, .. }) = entries.first() else { return Ok(()) };
    // SolidWorks refuses a point that repeats its neighbour.
    let mut points = samples.points.clone();
    points.dedup();
    if points.len() < 2 {
        return Err(Error::request("a .sldcrv needs two points that differ"));
    }
    let suffix = unit.filter(|_| states(unit)).map_or("", Unit::name);
    for point in points {
        // Plain decimals, since an exponent before a unit is not known to be read.
        out.join(point.to_array(), "\t", |out, value| out.display(value + 0.0).text(suffix)).text("\r\n");
    }
    Ok(())
}
