use std::io::Write;

use spline_core::Document;
use spline_io::{Flag, Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::options::{DXF_PROFILE, HATCHES, INCLUDE_HIDDEN, PAGE, PLANE, TO_UNIT, UNIT};
use crate::{ReadOptions, WriteOptions};

pub(super) struct Dxf;

impl Codec for Dxf {
    fn about(&self) -> About {
        About {
            name: "dxf",
            description: "DXF for CAD programs, CNC machines and laser cutters",
            extensions: &["dxf"],
            unwritten: &[],
            clue: Clue::Signature,
            takes: &[UNIT, PAGE, INCLUDE_HIDDEN, HATCHES, DXF_PROFILE, PLANE, TO_UNIT],
        }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        spline_dxf::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_dxf::ReadOptions::default()
            .with_limits(options.limits)
            .with_unit(options.unit)
            .with_include_hidden(options.include_hidden)
            .with_page(options.page.clone())
            .with_hatches(options.hatches.unwrap_or_default());
        spline_dxf::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_dxf::WriteOptions::default()
            .with_accuracy(job.accuracy)
            .with_profile(job.options.dxf_profile.unwrap_or_default())
            .with_plane(job.options.plane.unwrap_or_default());
        spline_dxf::write(document, writer, &own)
    }

    fn ignores(&self, flag: Flag, options: &WriteOptions) -> bool {
        flag == PLANE && !options.dxf_profile.unwrap_or_default().is_flat()
    }
}
