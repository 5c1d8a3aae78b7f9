use std::io::Write;

use spline_core::Document;
use spline_io::{Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::{ANIMATE, FPS, INCLUDE_HIDDEN, TO_UNIT, TO_UP, UNIT, UP};

pub(super) struct Usd;

impl Codec for Usd {
    fn about(&self) -> About {
        About {
            name: "usd",
            description: "the curves in USD; a .usdc is read, and not written",
            extensions: &["usda", "usd", "usdc", "usdz"],
            unwritten: &["usdc"],
            clue: Clue::Signature,
            takes: &[UP, UNIT, INCLUDE_HIDDEN, TO_UP, TO_UNIT, ANIMATE, FPS],
        }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        spline_usd::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_usd::ReadOptions::default()
            .with_limits(options.limits)
            .with_up(options.up)
            .with_unit(options.unit)
            .with_include_hidden(options.include_hidden)
            .with_animate(options.animate);
        spline_usd::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_usd::WriteOptions::default()
            .with_accuracy(job.accuracy)
            .with_up(job.options.up)
            .with_package(job.extension == Some("usdz"))
            .with_animate(job.options.animate)
            .with_fps(job.options.fps);
        spline_usd::write(document, writer, &own)
    }
}
