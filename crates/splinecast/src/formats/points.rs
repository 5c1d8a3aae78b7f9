use std::io::Write;

use spline_core::{Document, Form};
use spline_io::{Reading, Report, Result};
use spline_points::Layout;

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::{
    ALPHA, BLANK_LINES, CLOSED, COLUMNS, COUNT, CURVE, DECIMAL, DEGREE, ENDS, PRESET, SPACING, TCB, TENSION,
    TO_UNIT,
};

pub(super) struct Points;

impl Codec for Points {
    fn about(&self) -> About {
        About {
            name: "points",
            description: "point lists: CSV and its kin, GPX, airfoils, JSON arrays",
            extensions: &["csv", "tsv", "txt", "xyz", "dat", "sldcrv", "gpx", "ibl", "pts"],
            unwritten: &["gpx", "ibl", "pts"],
            clue: Clue::Numbers,
            takes: &[
                CURVE,
                ALPHA,
                TENSION,
                ENDS,
                PRESET,
                DEGREE,
                CLOSED,
                TCB,
                COLUMNS,
                DECIMAL,
                BLANK_LINES,
                SPACING,
                COUNT,
                TO_UNIT,
            ],
        }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        spline_points::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_points::ReadOptions::default()
            .with_limits(options.limits)
            .with_curve(options.curve.clone())
            .with_columns(options.columns.clone())
            .with_decimal(options.decimal)
            .with_blank_lines(options.blank_lines);
        spline_points::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let (spacing, count) = (job.options.spacing.map(|spacing| spacing.value), job.options.count);
        // A spacing or a count makes the polyline itself, from the true curve.
        let is_sampled = spacing.is_some() || count.is_some();
        let form = job.accuracy.form.filter(|&form| form != Form::Polyline || !is_sampled);
        let layout = match job.extension {
            Some("csv") => Layout::Comma,
            Some("tsv") => Layout::Tab,
            Some("txt" | "xyz" | "dat") => Layout::Space,
            Some("sldcrv") => Layout::SolidWorks,
            Some("json") => Layout::Json,
            _ => job.options.layout,
        };
        let own = spline_points::WriteOptions::default()
            .with_accuracy(job.accuracy.with_form(form))
            .with_spacing(spacing)
            .with_count(count)
            .with_layout(layout);
        spline_points::write(document, writer, &own)
    }
}
