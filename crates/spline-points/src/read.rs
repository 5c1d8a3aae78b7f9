mod airfoil;
mod cells;
mod clock;
mod creo;
mod digitizer;
mod foreign;
mod geodetic;
mod gpx;
mod header;
mod json;
mod list;
mod meaning;
mod no_rows;
mod number;
mod plain;
mod row;
mod start;
mod table;
mod time;

use spline_io::{Flag, Reading, Result, WarningKind, Warnings, message, text};

use crate::ReadOptions;

/// Whether `bytes` start like a list of points, which may be empty. Other JSON formats have `points` too, so ask them first.
pub fn recognizes(bytes: &[u8]) -> bool {
    let Ok(head) = text::decode(&bytes[..bytes.len().min(1 << 14)], &mut Warnings::default()) else {
        return false;
    };
    if json::is_json(&head) {
        json::has_points(&head)
    } else if head.trim_start().starts_with('<') {
        gpx::is_gpx(&head)
    } else {
        head.trim().is_empty() || start::Start::find(&head, None).is_some()
    }
}

/// Reads a point list: a text table, JSON, GPX, or the file of an airfoil or a CAD program.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    foreign::refuse_workbook(bytes)?;
    let mut warnings = Warnings::default();
    options.curve.check(&mut warnings);
    let text = text::decode_declared(bytes, gpx::declared_encoding(bytes), &mut warnings)?;
    let document = if json::is_json(&text) {
        json::read(&text, options, &mut warnings)
            .map_err(|error| foreign::geo_json(&text).unwrap_or(error))?
    } else if gpx::is_gpx(&text) {
        gpx::read(&text, options, &mut warnings)?
    } else if creo::is_ibl(&text) {
        creo::read(&text, options, &mut warnings)?
    } else if let Some(datasets) = digitizer::Datasets::find(&text).filter(|_| options.columns.is_none()) {
        datasets.read(&text, options, &mut warnings)?
    } else {
        foreign::refuse_markup(&text)?;
        table::read(&text, options, &mut warnings)?
    };
    Ok(Reading::new(document, warnings))
}

/// Warns of the options that lay out a table, in a `kind` of file that has its own layout.
fn warn_of_table_options(options: &ReadOptions, kind: &str, warnings: &mut Warnings) {
    let given = [("columns", options.columns.is_some()), ("blank-lines", options.blank_lines.is_some())];
    for (name, _) in given.into_iter().filter(|(_, is_given)| *is_given) {
        warnings.add(WarningKind::UnusedOption, message![Flag(name), " has no effect on ", kind]);
    }
}
