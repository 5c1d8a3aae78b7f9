mod own;
mod sheet;

use std::io::Write;

use spline_core::{Approximation, Contour, Document, Point, Polyline};
use spline_io::{Attribute, Error, Output, Report, Result, WarningKind};

use crate::samples::Samples;
use crate::{Layout, WriteOptions};
use sheet::Sheet;

/// The rows of one curve.
struct Entry<'a> {
    name: Option<&'a str>,
    samples: Samples,
}

/// Writes a point list, with one row for each point. A loop ends with its first point again.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let mut report = Report::new(document);
    let mut out = Output::new(writer, &options.accuracy);
    let entries = match options.spacing {
        None if options.own_points => own::entries(document, options, &mut out, &mut report)?,
        Some(_) if options.own_points => {
            return Err(Error::request(
                "--spacing and --as cannot be used together: each chooses the points",
            ));
        }
        _ => polylines(document, options, &mut out, &mut report)?,
    };
    report.count("point", entries.iter().map(|entry| entry.samples.points.len()).sum());

    let is_json = options.layout == Layout::Json;
    let mut lost = vec![Attribute::Layer, Attribute::Stroke, Attribute::StrokeWidth, Attribute::Fill];
    lost.extend(is_json.then_some(Attribute::Name));
    lost.extend(entries.iter().all(|entry| entry.samples.times.is_empty()).then_some(Attribute::Times));
    report.warnings.add_not_kept(document, "a point list", &lost);
    report.remark = document.unit.filter(|_| is_json).map(|unit| format!("the numbers are in {unit}"));

    Sheet::new(&entries, document.unit, options.layout).write(&mut out, &mut report.warnings);
    out.finish()?;
    Ok(report)
}

fn polylines<'a>(
    document: &'a Document,
    options: &WriteOptions,
    out: &mut Output,
    report: &mut Report,
) -> Result<Vec<Entry<'a>>> {
    let mut entries = Vec::new();
    for shape in &document.shapes {
        for contour in &shape.contours {
            let Approximation { value: polyline, bound, .. } = flattened(contour, options)?;
            out.count_points(polyline.points().len())?;
            let mut points = polyline.points().to_vec();
            points.extend(polyline.is_closed().then(|| points[0]));
            report.reach(bound + round(&mut points, options.accuracy.precision));
            entries.push(Entry {
                name: shape.name.as_deref(),
                samples: Samples { points, ..Samples::default() },
            });
        }
    }
    if options.accuracy.tolerance.as_absolute().is_some_and(|allowed| report.bound > allowed)
        && options.spacing.is_some()
    {
        let message = "lines through points at this spacing stray from the curve by more than the tolerance";
        report.warnings.add(WarningKind::NotKept, message);
    }
    Ok(entries)
}

fn flattened(contour: &Contour, options: &WriteOptions) -> Result<Approximation<Polyline>> {
    let tolerance = options.accuracy.tolerance_after(options.accuracy.rounding(1.0))?;
    Ok(match options.spacing {
        Some(spacing) => contour.spaced(spacing, tolerance.max_points())?,
        None => contour.to_polyline(tolerance)?,
    })
}

/// Rounds the points, and gives the farthest that one moved.
fn round(points: &mut [Point], precision: Option<u8>) -> f64 {
    let Some(decimals) = precision else { return 0.0 };
    let moves = points.iter_mut().map(|point| {
        let rounded =
            Point::from(point.to_array().map(|value| spline_core::round_to_decimals(value, decimals)));
        std::mem::replace(point, rounded).distance(rounded)
    });
    moves.fold(0.0, f64::max)
}
