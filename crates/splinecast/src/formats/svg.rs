use std::io::Write;

use spline_core::Document;
use spline_io::{Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::{
    DPI, INCLUDE_HIDDEN, KEEP_COORDINATES, NO_TEXT, PAGE, PLANE, SVG_PROFILE, TO_UNIT, UNIT,
};

pub(super) struct Svg;

impl Codec for Svg {
    fn about(&self) -> About {
        About {
            name: "svg",
            description: "SVG drawings, at true size",
            extensions: &["svg", "svgz"],
            unwritten: &[],
            clue: Clue::Signature,
            takes: &[UNIT, INCLUDE_HIDDEN, DPI, NO_TEXT, PAGE, PLANE, KEEP_COORDINATES, SVG_PROFILE, TO_UNIT],
        }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        spline_svg::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_svg::ReadOptions::default()
            .with_limits(options.limits)
            .with_unit(options.unit)
            .with_include_hidden(options.include_hidden)
            .with_dpi(options.dpi)
            .with_skip_text(options.skip_text)
            .with_page(options.page.clone());
        spline_svg::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_svg::WriteOptions::default()
            .with_accuracy(job.accuracy)
            .with_plane(job.options.plane.unwrap_or_default())
            .with_keep_coordinates(job.options.keep_coordinates)
            .with_profile(job.options.svg_profile.unwrap_or_default())
            .with_compress(job.extension == Some("svgz"));
        spline_svg::write(document, writer, &own)
    }
}
