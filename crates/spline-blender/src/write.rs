mod fills;
mod gather;
mod handles;
mod json;
mod motion;
mod nurbs;
mod object;
mod placement;
mod resolution;
mod spline;
mod stack;
mod turns;

use std::borrow::Cow;
use std::io::Write;

use spline_core::{Bounds, Contour, Document, Point, Shape, Unit};
use spline_io::{
    Accuracy, Attribute, Capabilities, Flag, Length, Lowering, Numbers, Output, Pieces, Report, Result,
    WarningKind, Warnings, message,
};

use crate::script;
pub use gather::Objects;
use json::{Header, Json};
use motion::Clock;
use nurbs::Nurbs;
use object::Object;
use placement::World;
use resolution::Fineness;
use stack::{Sheets, Stack};

spline_core::with_setters! {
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
        /// Frames a second for `animate`, from 0.01 to 32767, which the scene is set to. Default: the scene's.
        pub fps: Option<f64>,
        /// What each object holds. Default: a shape, and past 2,000 shapes a layer, with a note.
        pub objects: Option<Objects>,
    }
}

/// Writes Curve objects, in metres. The numbers of a document with no unit stay.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let mut warnings = Warnings::default();
    let document = &*fills::fillable(document, options.accuracy.tolerance, &mut warnings);
    let clock = Clock::new(document, options, &mut warnings)?;
    let bounds: Vec<_> = document.shapes.iter().map(Shape::bounds).collect();
    let world = World::new(document.unit, bounds.iter().flatten().copied().collect(), options);
    note_origin(&world, document.unit, &mut warnings);
    let bounds: Vec<_> = bounds.into_iter().map(|own| own.unwrap_or(Bounds::at(Point::ZERO))).collect();
    let (document, stack) = arranged(document, &bounds, &world, options, &mut warnings);
    let fineness = Fineness::new(&document, world.tolerance.distance_for(world.whole));
    let lowering =
        Lowering::new(&document, capabilities(&document, options, world.scale), &options.accuracy)?;

    let mut out = Output::new(writer, &options.accuracy);
    if options.script {
        out.text(&script::loader()).text(script::BEFORE_DATA);
    }
    let header = Header {
        version: version(&document, &stack, clock, fineness),
        unit: document.unit,
        origin: world.origin,
        fps: clock.and(options.fps),
        start: clock.map_or(0.0, |clock| clock.start),
    };
    let mut json = Json::begin(out, &header);
    let printed = document.shapes.iter().zip(&stack.levels).filter(|(shape, _)| !shape.contours.is_empty());
    let mut lifts = printed.map(|(_, &level)| level as f64 * stack.step * world.scale);
    let mut report = lowering.store_and_print(
        |shape, _, warnings| Object::stored(shape, &world, clock, fineness, warnings),
        |shape, object, report| {
            object.count(report);
            json.object(shape, &object, lifts.next().unwrap_or_default())
        },
    )?;
    let mut out = json.end();
    if options.script {
        out.text(script::AFTER_DATA);
    }
    out.finish()?;
    report.warnings.merge(&warnings);
    Ok(report)
}

/// The document with one shape for each object, and how far each is lifted.
fn arranged<'a>(
    document: &'a Document,
    bounds: &[Bounds],
    world: &World,
    options: &WriteOptions,
    warnings: &mut Warnings,
) -> (Cow<'a, Document>, Stack) {
    let sheets = Sheets::new(&document.shapes, bounds, world.whole);
    let stack = sheets.stack();
    if stack.height() > 0.0 {
        let message = format!(
            "fills are lifted above those that they cover, by up to {}; an export lays them flat again",
            Length::new(stack.height(), document.unit).rounded_up()
        );
        warnings.add(WarningKind::Advice, message);
    }
    if options.objects.unwrap_or(Objects::suiting(document)) == Objects::Shape {
        return (Cow::Borrowed(document), stack);
    }
    gather::note(document, options.objects.is_some(), warnings);
    let (gathered, stack) = gather::by_layer(document, bounds, &stack, &sheets.batches(&stack));
    (Cow::Owned(gathered), stack)
}

/// The earliest version of the data that holds the document, so that earlier add-ons import all that they can.
fn version(document: &Document, stack: &Stack, clock: Option<Clock>, fineness: Fineness) -> u64 {
    use Attribute::{Groups, Opacity, Orientation, Width};
    let needs_second = stack.height() > 0.0
        || [Groups, Opacity, Width].iter().any(|attribute| attribute.is_in(document))
        || clock.is_some_and(|clock| clock.start != 0.0 || Orientation.is_in(document))
        || document.shapes.iter().any(|shape| fineness.differs_within(shape));
    if needs_second { 2 } else { 1 }
}

fn capabilities(document: &Document, options: &WriteOptions, scale: f64) -> Capabilities<'static> {
    use Attribute::{
        Fill, Groups, Layer, Name, Opacity, Orientation, Stroke, StrokeWidth, Tilt, Times, Width,
    };
    let pieces = |contour: &Contour| if Nurbs::can_hold(contour) { Pieces::Any } else { Pieces::Cubics };
    let loses_times = !options.animate && Times.is_in(document);
    let name = if loses_times { message!["Blender without ", Flag("animate")] } else { "Blender".into() };
    Capabilities::choosing(name, pieces)
        .numbers(Numbers::Single)
        .scale(scale)
        .stating_unit(true)
        .keeping([Name, Layer, Groups, Stroke, StrokeWidth, Fill, Opacity, Width, Tilt])
        .keeping([Times, Orientation].into_iter().filter(|_| options.animate))
}

fn note_origin(world: &World, unit: Option<Unit>, warnings: &mut Warnings) {
    let [x, y, z] = world.origin.to_array();
    if [x, y, z] != [0.0; 3] {
        let message = format!(
            "the curves are too far out for Blender's 32-bit numbers, so ({x}, {y}, {z}){} is its origin; \
             the property splinecast_origin keeps that, and the add-on's export adds it back",
            if unit.is_some() { " m" } else { "" }
        );
        warnings.add(WarningKind::Advice, message);
    }
}
