use std::io::Write;

use spline_core::Document;
use spline_io::{Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::{INCLUDE_HIDDEN, TO_UNIT, UNIT};

pub(super) struct Iges;

impl Codec for Iges {
    fn about(&self) -> About {
        About {
            name: "iges",
            description: "the curves and edges of IGES",
            extensions: &["iges", "igs"],
            unwritten: &[],
            clue: Clue::Signature,
            takes: &[UNIT, INCLUDE_HIDDEN, TO_UNIT],
        }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        spline_iges::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_iges::ReadOptions::default()
            .with_limits(options.limits)
            .with_unit(options.unit)
            .with_include_hidden(options.include_hidden);
        spline_iges::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_iges::WriteOptions::default().with_accuracy(job.accuracy);
        spline_iges::write(document, writer, &own)
    }
}
