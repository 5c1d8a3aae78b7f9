use std::io::Write;

use spline_core::{Contour, Document, Point, Shape};
use spline_io::{
    Accuracy, Attribute, Capabilities, Lowering, Output, Pieces, Report, Result, Up, WarningKind,
};

use crate::DEFAULT_GROUP;

spline_core::with_setters! {
    /// How to write an OBJ file.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct WriteOptions {
        /// Every curve is exact, so only the precision plays a part.
        pub accuracy: Accuracy,
        /// The axis that is up in the file. Default: Y.
        pub up: Option<Up>,
    }
}

/// Writes an object for each shape, and a group for each layer.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let up = options.up.unwrap_or(Up::Y);
    let capabilities =
        Capabilities::new("OBJ", Pieces::Any).up(up).keeping([Attribute::Name, Attribute::Layer]);
    let lowering = Lowering::new(document, capabilities, &options.accuracy)?;

    let mut obj =
        Obj { out: Output::new(writer, &options.accuracy), vertices: 0, objects: 0, is_in_group: false };
    obj.out.display(format_args!("# Written by splinecast, with {up:?} up"));
    if let Some(unit) = document.unit {
        obj.out.text(", in ").display(unit);
    }
    obj.out.text("\n");
    let report = lowering.print(|shape, report| obj.shape(shape, report))?;
    obj.out.finish()?;
    Ok(report)
}

struct Obj<'a> {
    out: Output<'a>,
    /// How many have been written.
    vertices: usize,
    objects: usize,
    is_in_group: bool,
}

impl Obj<'_> {
    /// A name is the rest of its line. OBJ has no escapes, so what would end or continue that is replaced.
    fn name(&mut self, keyword: &str, name: &str, report: &mut Report) {
        let mut plain = name.replace(char::is_control, "_").trim_ascii().to_owned();
        if plain.ends_with('\\') || plain.is_empty() {
            plain.push('_');
        }
        if plain != name {
            let message = "names that OBJ cannot hold on one line were changed";
            report.warnings.add(WarningKind::NotKept, message);
        }
        self.out.text(keyword).text(" ").text(&plain).text("\n");
    }

    fn shape(&mut self, shape: &Shape, report: &mut Report) -> Result<()> {
        self.objects += 1;
        self.name("o", shape.name.as_deref().unwrap_or(&format!("curve_{}", self.objects)), report);
        if shape.layer.as_deref() == Some(DEFAULT_GROUP) {
            report.warnings.add(WarningKind::NotKept, "in OBJ, a layer named \"default\" is no layer");
        }
        if self.is_in_group || shape.layer.is_some() {
            self.name("g", shape.layer.as_deref().unwrap_or(DEFAULT_GROUP), report);
        }
        self.is_in_group = shape.layer.is_some();

        // Blender drops the `l` of an object that also has a `curv`.
        let is_straight = shape.curves().all(|curve| curve.degree() == 1);
        let write = if is_straight { Self::line } else { Self::b_spline };
        shape.contours.iter().try_for_each(|contour| write(self, contour, report))
    }

    fn line(&mut self, contour: &Contour, report: &mut Report) -> Result<()> {
        let (corners, first) = (contour.to_bezier(), self.vertices + 1);
        self.vertices(corners.points(), None)?;
        let indices = (first..=self.vertices).chain(contour.is_closed().then_some(first));
        self.out.text("l ").join(indices, " ", Output::display).text("\n");
        report.count("polyline", 1);
        Ok(())
    }

    fn b_spline(&mut self, contour: &Contour, report: &mut Report) -> Result<()> {
        let (spline, first) = (contour.to_piecewise_b_spline(), self.vertices + 1);
        self.vertices(spline.points(), spline.weights())?;
        let out = &mut self.out;
        out.text(if spline.weights().is_some() { "cstype rat bspline\n" } else { "cstype bspline\n" });
        out.text("deg ").display(spline.degree());
        out.text("\ncurv ").join(spline.domain(), " ", Output::number);
        out.text(" ").join(first..=self.vertices, " ", Output::display);
        out.text("\nparm u ").join(spline.knots().unwrap_or_default().iter().copied(), " ", Output::number);
        out.text("\nend\n");
        report.count("B-spline", 1);
        Ok(())
    }

    fn vertices(&mut self, points: &[Point], weights: Option<&[f64]>) -> Result<()> {
        self.out.count_points(points.len())?;
        for (i, &point) in points.iter().enumerate() {
            self.out.text("v ").join(point.to_array(), " ", Output::coordinate);
            if let Some(weights) = weights {
                self.out.text(" ").number(weights[i]);
            }
            self.out.text("\n");
        }
        self.vertices += points.len();
        Ok(())
    }
}
