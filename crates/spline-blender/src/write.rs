mod handles;
mod json;
mod motion;
mod nurbs;
mod object;
mod placement;
mod spline;

use std::io::Write;

use spline_core::{Document, Unit};
use spline_io::{Accuracy, Attribute, Error, Length, Output, Report, Result, WarningKind};

use crate::addon::LOADER;
use crate::script;
use json::Json;
use object::Object;
use placement::World;

/// The most vertices that Blender is asked to draw for a document, unless its points are more.
const MOST_VERTICES: usize = 4_000_000;

/// How to write for Blender.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WriteOptions {
    /// The tolerance decides when curves are too far from the origin for 32-bit numbers, and how finely
    /// Blender draws them. One that is given as a distance is an error if rounding passes it.
    pub accuracy: Accuracy,
    /// Write a Python script that holds the data. Default: the data alone, as `.blender.json`.
    pub script: bool,
    /// Each timed curve also moves an object. The earliest time is frame 0. Default: no.
    pub animate: bool,
    /// Frames a second for `animate`, from 0.01 to 32767, which the scene is set to. Default: the scene's own.
    pub fps: Option<f64>,
}

/// Writes one Curve object for each shape, in metres. The numbers of a document with no unit stay.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let mut report = Report::new(document);
    let clock = motion::Clock::new(document, options, &mut report.warnings)?;
    if clock.is_none() {
        report.warnings.add_not_kept(document, "Blender without --animate", &[Attribute::Times]);
    }
    let shapes: Vec<_> = document.shapes.iter().filter_map(|shape| Some((shape, shape.bounds()?))).collect();
    let world = World::new(document.unit, shapes.iter().map(|(_, bounds)| *bounds), options);
    note_origin(&world, document.unit, &mut report);
    let points: usize = document.curves().map(|curve| curve.points().len().max(4)).sum();
    let finest = MOST_VERTICES / points.max(1);

    let mut out = Output::new(writer, &options.accuracy);
    if options.script {
        out.text(LOADER).text("\n\n").text(script::BEFORE_DATA);
    }
    let mut json = Json::begin(out, document.unit, world.origin, clock.and(options.fps));
    for (shape, bounds) in shapes {
        let mut object = Object::new(shape, bounds, &world, finest, &mut report)?;
        if let Some(clock) = clock {
            object.motions = clock.motions(shape, &world, &mut report)?;
        }
        json.object(&object)?;
    }
    check_tolerance(&report, &options.accuracy)?;
    let mut out = json.end();
    if options.script {
        out.text(script::AFTER_DATA);
    }
    out.finish()?;
    Ok(report)
}

fn note_origin(world: &World, unit: Option<Unit>, report: &mut Report) {
    let [x, y, z] = world.origin.to_array();
    if [x, y, z] != [0.0; 3] {
        let message = format!(
            "the curves are too far out for Blender's 32-bit numbers, so ({x}, {y}, {z}){} is its origin; \
             the property splinecast_origin keeps that, and the add-on's export adds it back",
            if unit.is_some() { " m" } else { "" }
        );
        report.warnings.add(WarningKind::Advice, message);
    }
}

fn check_tolerance(report: &Report, accuracy: &Accuracy) -> Result<()> {
    match accuracy.tolerance.as_absolute() {
        Some(allowed) if report.bound > allowed => {
            let [moved, allowed] = [report.bound, allowed].map(|value| Length::new(value, report.unit));
            let (cause, help) = match accuracy.precision {
                Some(_) => ("rounding", "raise --precision or --tolerance"),
                None => ("rounding to Blender's 32-bit numbers", "ask for a larger --tolerance"),
            };
            let message = format!(
                "{cause} moves the curves by up to {}, but the tolerance is {allowed}",
                moved.rounded_up()
            );
            Err(Error::request(message).with_help(help))
        }
        _ => Ok(()),
    }
}
