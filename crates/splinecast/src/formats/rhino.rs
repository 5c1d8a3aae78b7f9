use std::io::Write;

use spline_core::Document;
use spline_io::{Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::{INCLUDE_HIDDEN, TO_UNIT, UNIT};

pub(super) struct Rhino;

impl Codec for Rhino {
    fn about(&self) -> About {
        About {
            name: "rhino",
            description: "the curves and edges of Rhino 2 to 8",
            extensions: &["3dm"],
            unwritten: &[],
            clue: Clue::Signature,
            takes: &[UNIT, INCLUDE_HIDDEN, TO_UNIT],
        }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        spline_rhino::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_rhino::ReadOptions::default()
            .with_limits(options.limits)
            .with_unit(options.unit)
            .with_include_hidden(options.include_hidden);
        spline_rhino::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_rhino::WriteOptions::default().with_accuracy(job.accuracy);
        spline_rhino::write(document, writer, &own)
    }
}
