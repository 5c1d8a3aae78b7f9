use std::io::Write;

use spline_core::Document;
use spline_io::{Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::TO_UNIT;

pub(super) struct Json;

impl Codec for Json {
    fn about(&self) -> About {
        About {
            name: "json",
            description: "the lossless curve document of splinecast",
            extensions: &["json"],
            unwritten: &[],
            clue: Clue::JsonKeys,
            takes: &[TO_UNIT],
        }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        spline_json::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_json::ReadOptions::default().with_limits(options.limits);
        spline_json::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_json::WriteOptions::default().with_accuracy(job.accuracy);
        spline_json::write(document, writer, &own)
    }
}
