//! A document as chains of cubics, which is what a canvas, d3 and three.js draw.

use serde_json::{Value, json};
use spline_io::{Accuracy, Attribute, Capabilities, Lowering, Pieces};
use splinecast::spline_core::{Color, Document, FillRule, Kind, Point, Tolerance};
use splinecast::{Error, Flag, Length, Report, Result, WriteOptions};

use crate::Answer;

/// Describes each contour, and adds its control points to `points`.
pub(crate) fn lower(
    mut document: Document,
    options: &WriteOptions,
    points: &mut Vec<f64>,
) -> Result<(Value, Report)> {
    let given_unit = document.unit;
    if let Some(unit) = options.unit {
        if given_unit.is_none() {
            let error = Error::request(format!("the input has no unit, so it cannot be converted to {unit}"));
            return Err(error.with_help(spline_io::message!["say what its numbers mean with ", Flag("unit")]));
        }
        document = document.in_unit(unit)?;
    }
    if let Some(up) = options.up {
        document = document.transformed(&up.to_file())?;
    }
    let mut accuracy = Accuracy::default();
    if let Some(Length { value, unit, .. }) = options.tolerance {
        accuracy.tolerance =
            Tolerance::absolute(Length::new(value, unit.or(given_unit)).in_unit(document.unit)?)?;
    }
    accuracy.tolerance = accuracy.tolerance.with_max_points(options.limits.points);
    accuracy.simplify = options.simplify;
    paths(&document, &accuracy, points)
}

/// The same for the page, which also marks the nodes.
pub(crate) fn sketch(document: &Document, answer: &mut Answer) -> Result<Value> {
    for curve in document.curves() {
        answer.nodes.extend(curve.start().to_array());
        if curve.kind() == Kind::Arc {
            answer.nodes.extend(curve.end().to_array());
        } else {
            answer.nodes.extend(curve.spans().flat_map(|span| span.end().to_array()));
        }
    }
    // Less than a pixel at the page's closest zoom.
    let mut accuracy = Accuracy::default();
    accuracy.tolerance = accuracy.tolerance.scaled(0.1)?;
    Ok(paths(document, &accuracy, &mut answer.points)?.0)
}

fn paths(document: &Document, accuracy: &Accuracy, points: &mut Vec<f64>) -> Result<(Value, Report)> {
    let capabilities = Capabilities::new("cubics", Pieces::Cubics).keeping(Attribute::ALL.iter().copied());
    let (mut paths, mut index) = (Vec::new(), 0);
    let report = Lowering::new(document, capabilities, accuracy)?.print(|shape, report| {
        for contour in &shape.contours {
            let mut count = 0;
            points.extend(contour.start().to_array());
            contour.for_each_exact_cubic(|cubic| {
                points.extend(cubic.0[1..].iter().copied().flat_map(Point::to_array));
                count += 1;
            })?;
            report.count("cubic", count);
            paths.push(json!({
                "shape": index,
                "name": shape.name,
                "layer": shape.layer,
                "closed": contour.is_closed(),
                "stroke": shape.style.stroke.map(css),
                "fill": shape.style.fill.map(css),
                "fillRule": if shape.style.fill_rule == FillRule::EvenOdd { "evenodd" } else { "nonzero" },
                "count": count,
            }));
        }
        index += 1;
        Ok(())
    })?;
    Ok((paths.into(), report))
}

fn css(Color([red, green, blue]): Color) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}
