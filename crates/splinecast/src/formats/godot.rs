use std::io::Write;

use spline_core::Document;
use spline_io::{Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::{PLANE, TO_UP, UP};

/// Each reads both kinds of path.
#[derive(PartialEq)]
pub(super) enum Godot {
    Spatial,
    Flat,
}

impl Codec for Godot {
    fn about(&self) -> About {
        let (name, description, extensions, takes): (_, _, &[_], &[_]) = match self {
            Self::Spatial => (
                "godot",
                "the paths in Godot's text files; written as Path3D",
                &["tscn", "tres", "escn", "scn"],
                &[UP, TO_UP],
            ),
            Self::Flat => {
                ("godot-2d", "the same, written as Path2D, in pixels", &["tscn", "tres"], &[UP, PLANE])
            }
        };
        About { name, description, extensions, unwritten: &["escn", "scn"], clue: Clue::Signature, takes }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        *self == Self::Spatial && spline_godot::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_godot::ReadOptions::default().with_limits(options.limits).with_up(options.up);
        spline_godot::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_godot::WriteOptions::default()
            .with_accuracy(job.accuracy)
            .with_flat((*self == Self::Flat).then(|| job.options.plane.unwrap_or_default()))
            .with_up(job.options.up)
            .with_resource(job.extension == Some("tres"));
        spline_godot::write(document, writer, &own)
    }
}
