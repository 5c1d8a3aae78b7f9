mod own;
mod sheet;
mod solidworks;
mod tracks;

use std::borrow::Cow;
use std::io::Write;

use spline_core::{Contour, Document, Form, Shape, Span, Tracks};
use spline_io::{
    Attribute, Capabilities, Error, Flag, Lowering, Numbers, Output, Pieces, Report, Result, Stored,
    Warnings, message,
};

use crate::samples::Samples;
use crate::{Layout, WriteOptions};
use own::OwnPoints;
use sheet::Sheet;

/// The rows of one curve.
struct Entry {
    name: Option<String>,
    samples: Samples,
}

/// Writes a point list, with one row for each point. A loop ends with its first point again.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let pieces = pieces(options)?;
    require_room(document, pieces, options.accuracy.tolerance.max_points())?;
    let has_own_points = matches!(pieces, Pieces::Any);
    let has_columns = options.layout != Layout::SolidWorks;
    if !has_columns {
        solidworks::require_one_curve(document.contours().count())?;
    }
    let has_header = has_columns && options.layout != Layout::Json;
    let kept = [
        (Attribute::Name, has_header),
        (Attribute::Width, has_columns),
        (Attribute::Tilt, has_columns),
        (Attribute::Times, has_columns && has_own_points),
        (Attribute::Orientation, has_columns && has_own_points),
    ];
    let capabilities = Capabilities::new(if has_columns { "a point list" } else { "a .sldcrv" }, pieces)
        .numbers(Numbers::Defining)
        .stating_unit(has_header || (!has_columns && solidworks::states(document.unit)))
        .keeping(kept.into_iter().filter(|(_, is_kept)| *is_kept).map(|(attribute, _)| attribute));
    let kept_tracks = |contour: &Contour| {
        let mut tracks = if has_columns { contour.tracks().clone() } else { Tracks::default() };
        tracks.orientation.take_if(|_| !has_own_points);
        tracks
    };

    // The columns depend on every curve, so the rows wait until all are known.
    let (document, mut are_logs) = with_logs(document, options);
    let mut out = Output::new(writer, &options.accuracy);
    let (mut entries, mut own) = (Vec::new(), OwnPoints::default());
    let splits =
        has_columns && (matches!(pieces, Pieces::Lines) || options.accuracy.form == Some(Form::Polyline));
    let store =
        |shape: &Shape, _: f64, _: &mut Warnings| Ok(store(shape, splits, options.accuracy.precision));
    let lowering = Lowering::new(&document, capabilities, &options.accuracy)?;
    let mut report = lowering.store_and_print(store, |shape, changed, report| {
        for (lowered, changed) in shape.contours.iter().zip(&changed) {
            let (contour, is_log) =
                (changed.as_ref().unwrap_or(lowered), are_logs.next().unwrap_or_default());
            let lists = match has_own_points {
                true => own.add(contour, &kept_tracks(contour), is_log, &mut report.warnings),
                false => vec![tracks::at_corners(contour, &kept_tracks(contour))],
            };
            for samples in lists {
                out.count_points(samples.points.len())?;
                report.count("point", samples.points.len());
                entries.push(Entry { name: shape.name.clone(), samples });
            }
        }
        Ok(())
    })?;
    own.finish(&mut entries, has_columns, &mut report.warnings);

    Sheet::new(&entries, document.unit, options.layout).write(&mut out, &mut report.warnings)?;
    out.finish()?;
    Ok(report)
}

fn pieces(options: &WriteOptions) -> Result<Pieces> {
    let choices = [
        (Flag("spacing"), options.spacing.map(Pieces::Spaced)),
        (Flag("count"), options.count.map(Pieces::Counted)),
        (Flag("as"), (options.own_points || options.accuracy.form.is_some()).then_some(Pieces::Any)),
    ];
    let mut chosen = choices.into_iter().filter_map(|(flag, pieces)| Some((flag, pieces?)));
    match (chosen.next(), chosen.next()) {
        (Some((first, _)), Some((second, _))) => Err(Error::request(message![
            first,
            " and ",
            second,
            " cannot be used together: each chooses the points"
        ])),
        (Some((flag, Pieces::Counted(0 | 1))), _) => {
            Err(Error::request(message![flag, " must be 2 or more"]))
        }
        (only, _) => Ok(only.map_or(Pieces::Lines, |(_, pieces)| pieces)),
    }
}

/// Refuses a spacing or a count that passes the `limit` of points, before any is made.
fn require_room(document: &Document, pieces: Pieces, limit: usize) -> Result<()> {
    let passes = |count: &dyn Fn(&Contour) -> f64| document.contours().map(count).sum::<f64>() > limit as f64;
    // The polygon of the control points is no shorter than the curve, and much quicker to measure.
    let polygon = |span: Span| {
        span.controls().windows(2).map(|pair| pair[0].point.distance(pair[1].point)).sum::<f64>()
    };
    let is_too_many = match pieces {
        Pieces::Counted(count) => passes(&|_| count as f64),
        Pieces::Spaced(spacing) if spacing > 0.0 => {
            passes(&|contour| contour.spans().map(polygon).sum::<f64>() / spacing + 1.0)
                && passes(&|contour| contour.length() / spacing + 1.0)
        }
        _ => false,
    };
    if is_too_many { Err(spline_core::Error::TooManyPoints { limit }.into()) } else { Ok(()) }
}

/// A log with pauses is read as a Hermite spline. Asked for as a Catmull-Rom spline, it is its own rows again.
/// This gives the document with those, and whether each contour is one.
fn with_logs<'a>(
    document: &'a Document,
    options: &WriteOptions,
) -> (Cow<'a, Document>, std::vec::IntoIter<bool>) {
    let wanted = document.contours().take_while(|_| options.accuracy.form == Some(Form::CatmullRom));
    let logs: Vec<Option<Contour>> = wanted.map(own::as_log).collect();
    let are_logs: Vec<bool> = logs.iter().map(Option::is_some).collect();
    let mut document = Cow::Borrowed(document);
    if are_logs.contains(&true) {
        let contours = document.to_mut().shapes.iter_mut().flat_map(|shape| &mut shape.contours);
        contours
            .zip(logs)
            .filter_map(|(contour, log)| Some((contour, log?)))
            .for_each(|(contour, log)| *contour = log);
    }
    (document, are_logs.into_iter())
}

/// Each contour as it is written, where that differs. If it `splits`, a line gets a corner wherever a width or a
/// tilt has one.
fn store(shape: &Shape, splits: bool, precision: Option<u8>) -> Stored<Vec<Option<Contour>>> {
    let mut most = 0.0_f64;
    let changed = shape.contours.iter().map(|lowered| {
        let split = if splits { lowered.split_at_keys() } else { Cow::Borrowed(lowered) };
        match (precision.map(|decimals| split.rounded(decimals)), split) {
            (Some(rounded), _) => {
                most = most.max(rounded.bound);
                Some(rounded.value)
            }
            (None, Cow::Owned(split)) => Some(split),
            (None, Cow::Borrowed(_)) => None,
        }
    });
    let changed = changed.collect();
    Stored::new(changed, most)
}
