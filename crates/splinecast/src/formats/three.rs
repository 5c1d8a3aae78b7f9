use std::io::Write;

use spline_core::Document;
use spline_io::{Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::TO_UNIT;

pub(super) struct Three;

impl Codec for Three {
    fn about(&self) -> About {
        About {
            name: "three",
            description: "three.js curves, as toJSON() gives them",
            extensions: &["json"],
            unwritten: &[],
            clue: Clue::JsonMark,
            takes: &[TO_UNIT],
        }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        spline_three::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_three::ReadOptions::default().with_limits(options.limits);
        spline_three::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_three::WriteOptions::default().with_accuracy(job.accuracy);
        spline_three::write(document, writer, &own)
    }
}
