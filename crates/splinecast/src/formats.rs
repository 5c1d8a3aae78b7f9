//! The table of formats. A new format is its crate, a file beside these, and one row.

use std::io::Write;

use spline_core::Document;
use spline_io::{Accuracy, Flag, Reading, Report, Result};

use crate::{ReadOptions, WriteOptions};

/// Makes the enum and its table from one list. New rows go last, so that the variants keep their numbers.
macro_rules! formats {
    ($($(#[doc = $doc:literal])+ $(#[cfg($condition:meta)])? $variant:ident => $codec:expr,)+) => {
        /// A file format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[doc = $doc])+ $(#[cfg($condition)])? $variant),+
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$($(#[cfg($condition)])? Self::$variant),+];

            pub(crate) fn codec(self) -> &'static dyn Codec {
                match self {
                    $($(#[cfg($condition)])? Self::$variant => &$codec),+
                }
            }
        }
    };
}

mod blender;
mod dxf;
#[cfg(feature = "godot")]
mod godot;
#[cfg(feature = "iges")]
mod iges;
mod json;
mod obj;
#[cfg(feature = "pdf")]
mod pdf;
mod points;
#[cfg(feature = "rhino")]
mod rhino;
#[cfg(feature = "step")]
mod step;
mod svg;
mod three;
mod usd;

formats! {
    /// Point lists: CSV and its kin, airfoils, and JSON arrays.
    Points => points::Points,
    /// The curve document of splinecast.
    Json => json::Json,
    /// SVG and SVGZ.
    Svg => svg::Svg,
    /// DXF, and binary DXF when reading.
    Dxf => dxf::Dxf,
    /// A Python script for Blender.
    Blender => blender::Blender::Script,
    /// The data that the Blender add-on imports and exports.
    BlenderJson => blender::Blender::Data,
    /// The JSON of three.js curves.
    Three => three::Three,
    /// Wavefront OBJ.
    Obj => obj::Obj,
    /// USD.
    Usd => usd::Usd,
    /// STEP.
    #[cfg(feature = "step")]
    Step => step::Step,
    /// IGES.
    #[cfg(feature = "iges")]
    Iges => iges::Iges,
    /// The 3dm files of Rhino.
    #[cfg(feature = "rhino")]
    Rhino => rhino::Rhino,
    /// The scenes and resources of Godot, written with 3D paths.
    #[cfg(feature = "godot")]
    Godot => godot::Godot::Spatial,
    /// The same, written with 2D paths.
    #[cfg(feature = "godot")]
    Godot2d => godot::Godot::Flat,
    /// PDF, and Illustrator files when reading.
    #[cfg(feature = "pdf")]
    Pdf => pdf::Pdf,
}

/// How the options of every format become those of one crate.
pub(crate) trait Codec: Sync {
    fn about(&self) -> About;

    fn recognizes(&self, bytes: &[u8]) -> bool;

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading>;

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report>;

    /// Whether an option that it takes is of no use beside these others.
    fn ignores(&self, _flag: Flag, _options: &WriteOptions) -> bool {
        false
    }
}

pub(crate) struct About {
    pub(crate) name: &'static str,
    pub(crate) description: &'static str,
    /// The first is the one to write.
    pub(crate) extensions: &'static [&'static str],
    /// Those of the extensions that stand for a kind of file which is not written.
    pub(crate) unwritten: &'static [&'static str],
    pub(crate) clue: Clue,
    /// The options that its reader and its writer see to themselves.
    pub(crate) takes: &'static [Flag],
}

/// What a format is recognised by. The surer clues are asked first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Clue {
    /// A key or a value that only its JSON has.
    JsonMark,
    /// Keys that other JSON may have too.
    JsonKeys,
    /// Bytes that only its files have.
    Signature,
    /// Words that other text may have too.
    Keywords,
    /// Rows of numbers, in JSON or not.
    Numbers,
}

/// One output to write.
pub(crate) struct Job<'a> {
    /// With its lengths in the document's unit.
    pub(crate) options: &'a WriteOptions,
    pub(crate) accuracy: Accuracy,
    /// That of the output's name, in lower case, if it has one.
    pub(crate) extension: Option<&'a str>,
}
