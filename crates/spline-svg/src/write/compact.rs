//! The compact profile: the same picture in few bytes, with circles and arcs as such.

mod data;
mod digits;
mod figure;
mod grid;
mod sharing;

use std::io::Write;

use spline_core::{Color, Curve, Document, Point, Shape, Tolerance};
use spline_io::{Accuracy, Lowering, Output, Pieces, Report, Result, Stored};

use super::appearance::{Appearance, Spelling};
use super::nesting::Nesting;
use super::page::Page;
use super::{WriteOptions, capabilities};
use crate::{INKSCAPE_NAMESPACE, OWN_NAMESPACE, SVG_NAMESPACE};
use data::Data;
use digits::{Digits, short};
use sharing::Sharing;

const SPELLING: Spelling = Spelling {
    color: short_color,
    number: |number| short(Digits::within(5e-7 * number.abs()).round(number)),
};

/// The part of a tolerance that is kept from fitting, so that fitted curves have short numbers too.
const FOR_ROUNDING: f64 = 0.25;

/// A shape's element, but for its name and its paint.
struct Geometry {
    tag: &'static str,
    attributes: String,
}

pub(super) fn write(document: &Document, writer: &mut dyn Write, options: &WriteOptions) -> Result<Report> {
    let capabilities = capabilities(document, Pieces::CubicsAnd(is_held), options);
    let lowering = Lowering::new(document, capabilities, &with_room_to_round(document, options))?;
    let mut page = Page::new(lowering.document(), lowering.bounds(), options.keep_coordinates);
    // A precision counts decimals of a millimetre, as in the other profile.
    if document.unit.is_some() && !options.keep_coordinates && options.accuracy.precision.is_none() {
        page = page.enlarged(grid::best_factor(lowering.document(), &page));
    }
    let sharing = Sharing::new(lowering.document(), &page);
    let store = |shape: &Shape, room| geometry(shape, &page, &options.accuracy, room);

    // The root declares only the namespaces that the body uses, so the body is made first.
    let (mut body, mut nesting, mut index) = (String::new(), Nesting::new(""), 0);
    let report = lowering.store_and_print(
        |shape, room, _| store(shape, room).map(|(geometry, rounding)| Stored::new(geometry, rounding)),
        |shape, Geometry { tag, attributes }, report| {
            let [before, own, after] = sharing.of(index);
            nesting.enter(shape, &mut body, &mut report.warnings);
            body.extend([before, "<", tag]);
            if let Some(name) = &shape.name {
                nesting.name(name, false, &mut body, &mut report.warnings);
            }
            body.extend([own, &attributes, "/>", after]);
            index += 1;
            count(shape, report);
            Ok(())
        },
    )?;
    nesting.close_to(0, &mut body);

    let mut out = Output::new(writer, &options.accuracy);
    out.display(format_args!("<svg xmlns=\"{SVG_NAMESPACE}\""));
    if nesting.uses_inkscape {
        out.display(format_args!(" xmlns:inkscape=\"{INKSCAPE_NAMESPACE}\""));
    }
    // A white sheet under other shapes is known for the background without a mark.
    let is_plain = |sheet: &Shape| sheet.style.fill == Some(Color([u8::MAX; 3])) && !body.is_empty();
    let is_marked = page.background().is_some_and(|sheet| !is_plain(&sheet));
    if is_marked || page.needs_record() {
        out.display(format_args!(" xmlns:splinecast=\"{OWN_NAMESPACE}\""));
    }
    if page.needs_record() {
        page.write_attributes(&mut out);
    } else {
        page.write_size_briefly(&mut out);
    }
    out.text(&sharing.root.attributes(&Appearance::initial())).text(">").text(&sharing.sheet);
    if let Some(sheet) = page.background() {
        out.text(if is_marked { "<path splinecast:role=\"background\"" } else { "<path" });
        out.text(&Appearance::of(&sheet, &page, &SPELLING).attributes(&sharing.root));
        out.text(&store(&sheet, 0.0)?.0.attributes).text("/>");
    }
    out.text(&body).text("</svg>\n");
    out.finish()?;
    Ok(report)
}

/// Whether `A` can draw it: an arc that is neither seen edge on nor too flat to have a centre.
fn is_held(curve: &Curve) -> bool {
    let Curve::Arc(arc) = curve else { return false };
    let [u, v] = arc.axes();
    u.cross(v).z.abs() > 1e-6 * (u.dot(u) + v.dot(v)) && arc.sweep_degrees().abs() > 0.01
}

/// Lowering keeps from fitting what a precision may cost, so it is told of one.
fn with_room_to_round(document: &Document, options: &WriteOptions) -> Accuracy {
    let (mut accuracy, scale) = (options.accuracy, Page::scale(document.unit, options.keep_coordinates));
    let left = accuracy.tolerance.as_absolute().map(|allowed| allowed - document.bound);
    let decimals = left.filter(|&left| left > 0.0).map(|left| -(FOR_ROUNDING * left * scale).log10().floor());
    accuracy.precision = accuracy.precision.or(decimals.map(|decimals| decimals as u8));
    accuracy
}

/// The element for `shape`, and how far its numbers move it. `room` is infinite under a relative tolerance.
fn geometry(shape: &Shape, page: &Page, accuracy: &Accuracy, room: f64) -> Result<(Geometry, f64)> {
    let shape = shape.transformed(&page.placement())?;
    let digits_for = |tolerance: Tolerance, bounds| {
        let allowed =
            if room.is_finite() { page.length(room.max(0.0)) } else { tolerance.distance_for(bounds) };
        Digits::new(allowed, page.max_norm().max(bounds.max_norm()), accuracy)
    };
    if let [only] = &shape.contours[..]
        && let Some((geometry, moved)) =
            figure::of(only, shape.dashes.is_some(), digits_for(accuracy.tolerance, only.bounds()))
    {
        return Ok((geometry, moved / page.length(1.0)));
    }
    let (mut data, mut moved) = (Data::default(), 0_f64);
    for contour in &shape.contours {
        moved = moved.max(data.add(contour, digits_for(accuracy.tolerance, contour.bounds()))?);
    }
    Ok((
        Geometry { tag: "path", attributes: format!(" d=\"{}\"", data.into_text()) },
        moved / page.length(1.0),
    ))
}

fn count(shape: &Shape, report: &mut Report) {
    for curve in shape.curves() {
        match (curve, curve.degree()) {
            (Curve::Arc(_), _) => report.count("arc", 1),
            (_, 1) => report.count("line", curve.spans().count()),
            (_, 2) => report.count("quadratic", curve.spans().count()),
            _ => report.count("cubic", curve.spans().count()),
        }
    }
}

fn short_color(color: Color) -> String {
    match color.0 {
        channels if channels.iter().any(|channel| channel % 17 != 0) => color.to_string(),
        [red, green, blue] => format!("#{:x}{:x}{:x}", red / 17, green / 17, blue / 17),
    }
}

/// The angle from X to `axis`, in degrees.
fn heading(axis: Point) -> f64 {
    axis.y.atan2(axis.x).to_degrees()
}
