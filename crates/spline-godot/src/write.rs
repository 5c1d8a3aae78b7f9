mod curve;
mod nodes;

use std::io::Write;

use spline_core::{Contour, Document, Point, Transform, Unit};
use spline_io::{
    Accuracy, Attribute, Capabilities, Error, Lowering, Numbers, Output, Pieces, Plane, Report, Result, Up,
};

use curve::Curve;
use nodes::{Nodes, Quoted};

/// Godot has no size for a pixel, so this is that of CSS and SVG.
const PIXELS_PER_INCH: f64 = 96.0;

spline_core::with_setters! {
    /// How to write a scene or a resource.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct WriteOptions {
        /// For curves that cubics cannot hold, and for the rounding of points to 32 bits.
        pub accuracy: Accuracy,
        /// Write `Curve2D`, with the view in this plane. Default: `Curve3D`.
        pub flat: Option<Plane>,
        /// The axis that is up in 3D. Default: Y.
        pub up: Option<Up>,
        /// Write a resource (`.tres`), which holds one contour. Default: a scene (`.tscn`).
        pub resource: bool,
    }
}

/// Writes a scene of Godot 4 with a path node for each contour, or a resource. 3D is in metres. 2D is in pixels
/// with y down, from the top left corner of the page if there is one. With no unit, the numbers stay.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let (accuracy, is_flat) = (&options.accuracy, options.flat.is_some());
    let contours = document.contours().count();
    if options.resource && contours != 1 {
        let error = Error::request(format!("a .tres holds one path, and there are {contours}"));
        return Err(error.with_help("write a scene, whose name ends in .tscn"));
    }
    let scale = document.unit.map_or(1.0, |unit| match is_flat {
        true => PIXELS_PER_INCH * unit.in_units_of(Unit::Inch),
        false => unit.in_units_of(Unit::Meter),
    });
    let lowering = Lowering::new(document, capabilities(options).scale(scale), accuracy)?;
    let mut to_file =
        Transform::scaling(scale, if is_flat { -scale } else { scale }, if is_flat { 0.0 } else { scale });
    if let Some(page) = document.page.filter(|_| options.flat == Some(Plane::Xy)) {
        to_file.origin = -to_file.vector(Point::xy(page.bounds.min.x, page.bounds.max.y));
    }

    let (mut out, suffix) = (Output::new(writer, accuracy), if is_flat { "2D" } else { "3D" });
    match options.resource {
        true => out.display(format_args!("[gd_resource type=\"Curve{suffix}\" format=3]\n")),
        false => out.text("[gd_scene format=3]\n"),
    };
    // Every curve must come before the first node.
    let (mut nodes, mut count) = (Nodes::new(suffix), 0);
    let mut report = lowering.store_and_print(
        |shape, _, _| {
            let curves = shape
                .contours
                .iter()
                .map(|contour: &Contour| Curve::of(contour, &to_file, is_flat, accuracy));
            Curve::stored(curves.collect(), scale)
        },
        |shape, curves, report| {
            for curve in &curves {
                count += 1;
                if options.resource {
                    out.text("\n[resource]\n");
                    shape.name.iter().fold(&mut out, |out, name| {
                        out.text("resource_name = ").display(Quoted(name)).text("\n")
                    });
                } else {
                    out.display(format_args!(
                        "\n[sub_resource type=\"Curve{suffix}\" id=\"Curve{suffix}_{count}\"]\n"
                    ));
                }
                curve.print(&mut out, report)?;
            }
            if !options.resource {
                nodes.add(shape, count + 1 - curves.len()..=count, &mut report.warnings);
            }
            Ok(())
        },
    )?;
    out.text(if options.resource { "" } else { nodes.text() });
    out.finish()?;
    if is_flat && document.unit.is_some() {
        report.remark = Some(format!("the numbers are in pixels, {PIXELS_PER_INCH} to the inch"));
    }
    Ok(report)
}

fn capabilities(options: &WriteOptions) -> Capabilities<'static> {
    let name = match (options.resource, options.flat) {
        (true, None) => "a Curve3D",
        (true, Some(_)) => "a Curve2D",
        (false, None) => "Godot",
        (false, Some(_)) => "Godot's 2D",
    };
    let mut capabilities = Capabilities::new(name, Pieces::Cubics)
        .numbers(Numbers::Single)
        .stating_unit(true)
        .keeping([Attribute::Name]);
    if !options.resource {
        capabilities = capabilities.keeping([Attribute::Layer, Attribute::Groups]);
    }
    match options.flat {
        Some(plane) => capabilities.flat(plane),
        None => capabilities.up(options.up.unwrap_or(Up::Y)).keeping([Attribute::Tilt]),
    }
}
