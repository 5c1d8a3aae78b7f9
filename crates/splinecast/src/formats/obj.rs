use std::io::Write;

use spline_core::Document;
use spline_io::{Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::{TO_UNIT, TO_UP, UP};

pub(super) struct Obj;

impl Codec for Obj {
    fn about(&self) -> About {
        About {
            name: "obj",
            description: "the lines and free-form curves of Wavefront OBJ",
            extensions: &["obj"],
            unwritten: &[],
            clue: Clue::Keywords,
            takes: &[UP, TO_UP, TO_UNIT],
        }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        spline_obj::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_obj::ReadOptions::default().with_limits(options.limits).with_up(options.up);
        spline_obj::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_obj::WriteOptions::default().with_accuracy(job.accuracy).with_up(job.options.up);
        spline_obj::write(document, writer, &own)
    }
}
