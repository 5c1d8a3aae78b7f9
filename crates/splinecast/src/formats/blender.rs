use std::io::Write;

use spline_core::Document;
use spline_io::{Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::{ANIMATE, FPS, OBJECTS};

#[derive(PartialEq)]
pub(super) enum Blender {
    Script,
    Data,
}

impl Codec for Blender {
    fn about(&self) -> About {
        let (name, description, extensions, clue): (_, _, &[&str], _) = match self {
            Self::Script => (
                "blender",
                "a Python script that adds Curve objects to a Blender scene",
                &["py"],
                Clue::Signature,
            ),
            Self::Data => (
                "blender-json",
                "what the Blender add-on imports and exports",
                &["blender.json"],
                Clue::JsonMark,
            ),
        };
        About { name, description, extensions, unwritten: &[], clue, takes: &[ANIMATE, FPS, OBJECTS] }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        (*self == Self::Script || bytes.trim_ascii_start().starts_with(b"{"))
            && spline_blender::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        spline_blender::read(bytes, &spline_blender::ReadOptions::default().with_limits(options.limits))
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_blender::WriteOptions::default()
            .with_accuracy(job.accuracy)
            .with_script(*self == Self::Script)
            .with_animate(job.options.animate)
            .with_fps(job.options.fps)
            .with_objects(job.options.objects);
        spline_blender::write(document, writer, &own)
    }
}
