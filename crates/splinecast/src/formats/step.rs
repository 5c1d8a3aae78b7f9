use std::io::Write;

use spline_core::Document;
use spline_io::{Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::{INCLUDE_HIDDEN, TO_UNIT, UNIT};

pub(super) struct Step;

impl Codec for Step {
    fn about(&self) -> About {
        About {
            name: "step",
            description: "the curves and edges of STEP: AP203, AP214 and AP242",
            extensions: &["step", "stp"],
            unwritten: &[],
            clue: Clue::Signature,
            takes: &[UNIT, INCLUDE_HIDDEN, TO_UNIT],
        }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        spline_step::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_step::ReadOptions::default()
            .with_limits(options.limits)
            .with_unit(options.unit)
            .with_include_hidden(options.include_hidden);
        spline_step::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_step::WriteOptions::default().with_accuracy(job.accuracy);
        spline_step::write(document, writer, &own)
    }
}
