//! An output read back and laid over its input, so that the page shows what the file really holds.

use splinecast::spline_core::{Bounds, Document, Point, Transform};
use splinecast::{Error, Flag, Format, Input, Length, Options, Plane, Report, Result, Section, Warning};

pub(crate) struct Overlay {
    /// In the input's unit and axes.
    pub(crate) document: Document,
    /// Whether the output has another origin or scale, as one that is placed on a page has.
    pub(crate) is_moved: bool,
}

pub(crate) fn read_back(
    input: &Input,
    format: Format,
    bytes: &[u8],
    report: &Report,
    options: &Options,
) -> Result<Overlay> {
    let source = &input.reading.document;

    let mut document =
        splinecast::read(bytes, format, &reading_options(format, report, options)?.read)?.document;
    document.unit = document.unit.or(report.unit);
    if let (Some(unit), Some(_)) = (source.unit, document.unit) {
        document = document.in_unit(unit)?;
    }
    let (Some(mut wanted), Some(found)) = (source.bounds(), document.bounds()) else {
        return Err(Error::invalid("there are no curves to show"));
    };
    let is_unused = report.warnings.iter().any(|warning| warning.unused_option() == Some(Flag("plane")));
    let plane = options.write.plane.filter(|_| !is_unused).unwrap_or_default();
    let is_flat = found.size().z <= found.slack();
    if is_flat {
        let [min, max] = [wanted.min, wanted.max]
            .map(|corner| Point { z: found.min.z, ..plane.projection().point(corner) });
        wanted = Bounds { min, max };
    }

    // Sampled points stray further than any bound, but a list never has an origin of its own.
    let stray = wanted.min.distance(found.min).max(wanted.max.distance(found.max));
    let is_moved =
        format != Format::Points && stray > 2.0 * source_bound(source, report) + 1e-4 * wanted.diagonal();
    if is_moved {
        document = document.transformed(&onto(found, wanted))?;
    }
    if is_flat && plane != Plane::Xy {
        let right = if plane == Plane::Xz { Point::X } else { Point::Y };
        document = document.transformed(&Transform::linear([right, Point::Z, right.cross(Point::Z)]))?;
    }
    Ok(Overlay { document, is_moved })
}

fn reading_options(format: Format, report: &Report, options: &Options) -> Result<Options> {
    let mut own = Options::default();
    (own.read.up, own.read.limits) = (options.write.up, options.read.limits);
    if format == Format::Points {
        own.set("curve", "polyline")?;
        // A note names the options that read a list of control points back.
        for note in report.warnings.iter().filter(|warning| warning.kind.is_note()).map(Warning::wording) {
            let describes_points = |flag| {
                Options::settings()
                    .any(|setting| setting.flag == flag && setting.section == Section::PointLists)
            };
            for mention in note.mentions().filter(|mention| describes_points(mention.flag)) {
                own.set(mention.flag.0, mention.value.as_deref().unwrap_or("true"))?;
            }
        }
    }
    Ok(own)
}

/// The report's bound in the unit of the source.
fn source_bound(source: &Document, report: &Report) -> f64 {
    Length::new(report.bound, report.unit).in_unit(source.unit).unwrap_or(report.bound)
}

/// Scales evenly and shifts, so that one box lies on the other.
fn onto(from: Bounds, to: Bounds) -> Transform {
    let scale = to.diagonal() / from.diagonal();
    let mut transform = Transform::linear([Point::X, Point::Y, Point::Z].map(|axis| axis * scale));
    transform.origin = to.center() - from.center() * scale;
    transform
}
