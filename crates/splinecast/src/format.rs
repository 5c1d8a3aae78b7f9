//! The table of formats. A new format is one variant and one row.

use std::fmt;
use std::io::Write;
use std::path::Path;

use spline_core::Document;
use spline_io::{Error, Reading, Report, Result, Warnings, text};

use crate::{Prepared, ReadOptions};

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Point lists: CSV and its kin, airfoils, and JSON arrays.
    Points,
    /// The curve document of splinecast.
    Json,
    /// SVG, and SVGZ when reading.
    Svg,
    /// DXF, and binary DXF when reading.
    Dxf,
    /// A Python script for Blender.
    Blender,
    /// The data that the Blender add-on imports and exports.
    BlenderJson,
    /// The JSON of three.js curves.
    Three,
    /// Wavefront OBJ.
    Obj,
    /// USD.
    Usd,
}

type Reader = fn(&[u8], &ReadOptions) -> Result<Reading>;
type Writer = fn(&Document, &mut dyn Write, &Prepared) -> Result<Report>;

pub(crate) struct Row {
    name: &'static str,
    description: &'static str,
    /// The first is the one to write.
    extensions: &'static [&'static str],
    recognizes: fn(&[u8]) -> bool,
    pub(crate) read: Reader,
    pub(crate) write: Writer,
    /// The flags that its reader and its writer see to themselves, apart by spaces.
    pub(crate) read_flags: &'static str,
    pub(crate) write_flags: &'static str,
}

/// A crate's default options, with these fields set.
macro_rules! options {
    ($type:ty, $($field:ident: $value:expr),+) => {{
        let mut options = <$type>::default();
        $(options.$field = $value;)+
        options
    }};
}

/// Calls a crate's `read` with these options.
macro_rules! reader {
    ($crate_:ident, |$given:ident| $($field:ident: $value:expr),*) => {
        |bytes, $given| $crate_::read(bytes, &options!($crate_::ReadOptions, limits: $given.limits $(, $field: $value)*))
    };
}

/// Calls a crate's `write` with these options.
macro_rules! writer {
    ($crate_:ident, |$given:pat_param| $($field:ident: $value:expr),*) => {
        |document, writer, prepared| {
            let $given = &prepared.options;
            $crate_::write(document, writer, &options!($crate_::WriteOptions, accuracy: prepared.accuracy $(, $field: $value)*))
        }
    };
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Points,
        Self::Json,
        Self::Svg,
        Self::Dxf,
        Self::Blender,
        Self::BlenderJson,
        Self::Three,
        Self::Obj,
        Self::Usd,
    ];

    #[rustfmt::skip]
    pub(crate) fn row(self) -> Row {
        match self {
            Self::Points => Row {
                name: "points",
                description: "point lists: CSV and its kin, airfoils, JSON arrays",
                extensions: &["csv", "tsv", "txt", "xyz", "dat"],
                recognizes: spline_points::recognizes,
                read: reader!(spline_points, |o| curve: o.curve.clone(), columns: o.columns.clone(),
                    decimal: o.decimal, blank_lines: o.blank_lines),
                write: writer!(spline_points, |o| spacing: o.spacing.map(|spacing| spacing.value),
                    own_points: o.form.is_some(), layout: o.layout),
                read_flags: "curve alpha tension ends preset degree closed tcb columns decimal blank-lines",
                write_flags: "spacing to-unit",
            },
            Self::Json => Row {
                name: "json",
                description: "the lossless curve document of splinecast",
                extensions: &["json"],
                recognizes: spline_json::recognizes,
                read: reader!(spline_json, |o|),
                write: writer!(spline_json, |_|),
                read_flags: "",
                write_flags: "to-unit",
            },
            Self::Svg => Row {
                name: "svg",
                description: "SVG drawings, at true size",
                extensions: &["svg", "svgz"],
                recognizes: spline_svg::recognizes,
                read: reader!(spline_svg, |o| unit: o.unit, include_hidden: o.include_hidden, dpi: o.dpi,
                    skip_text: o.skip_text),
                write: writer!(spline_svg, |o| plane: o.plane.unwrap_or_default(), keep_coordinates: o.keep_coordinates),
                read_flags: "unit include-hidden dpi no-text",
                write_flags: "plane keep-coordinates to-unit",
            },
            Self::Dxf => Row {
                name: "dxf",
                description: "DXF for CAD programs, CNC machines and laser cutters",
                extensions: &["dxf"],
                recognizes: spline_dxf::recognizes,
                read: reader!(spline_dxf, |o| unit: o.unit, include_hidden: o.include_hidden),
                write: writer!(spline_dxf, |o| profile: o.dxf_profile.unwrap_or_default(),
                    plane: o.plane.unwrap_or_default()),
                read_flags: "unit include-hidden",
                write_flags: "dxf-profile plane to-unit",
            },
            Self::Blender => Row {
                name: "blender",
                description: "a Python script that adds Curve objects to a Blender scene",
                extensions: &["py"],
                recognizes: spline_blender::recognizes,
                read: reader!(spline_blender, |o|),
                write: writer!(spline_blender, |o| script: true, animate: o.animate, fps: o.fps),
                read_flags: "",
                write_flags: "animate fps",
            },
            Self::BlenderJson => Row {
                name: "blender-json",
                description: "what the Blender add-on imports and exports",
                extensions: &["blender.json"],
                recognizes: |bytes| bytes.trim_ascii_start().starts_with(b"{") && spline_blender::recognizes(bytes),
                read: reader!(spline_blender, |o|),
                write: writer!(spline_blender, |o| script: false, animate: o.animate, fps: o.fps),
                read_flags: "",
                write_flags: "animate fps",
            },
            Self::Three => Row {
                name: "three",
                description: "three.js curves, as toJSON() gives them",
                extensions: &["json"],
                recognizes: spline_three::recognizes,
                read: reader!(spline_three, |o|),
                write: writer!(spline_three, |_|),
                read_flags: "",
                write_flags: "to-unit",
            },
            Self::Obj => Row {
                name: "obj",
                description: "the lines and free-form curves of Wavefront OBJ",
                extensions: &["obj"],
                recognizes: spline_obj::recognizes,
                read: reader!(spline_obj, |o| up: o.up),
                write: writer!(spline_obj, |o| up: o.up),
                read_flags: "up",
                write_flags: "to-up to-unit",
            },
            Self::Usd => Row {
                name: "usd",
                description: "the curves in USD text; binary USD is refused",
                extensions: &["usda", "usd", "usdc", "usdz"],
                recognizes: spline_usd::recognizes,
                read: reader!(spline_usd, |o| up: o.up, unit: o.unit, include_hidden: o.include_hidden),
                write: writer!(spline_usd, |o| up: o.up),
                read_flags: "up unit include-hidden",
                write_flags: "to-up to-unit",
            },
        }
    }

    /// The name that `--from` and `--to` take, and that `parse` reads back.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// What it is, in a line.
    pub fn description(self) -> &'static str {
        self.row().description
    }

    /// Its file extensions, without the dot. The first is the one to write.
    pub fn extensions(self) -> &'static [&'static str] {
        self.row().extensions
    }

    /// The format that a file's name stands for, in any letter case.
    pub fn from_path(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let has = |extension: &&&str| name.strip_suffix(**extension).is_some_and(|stem| stem.ends_with('.'));
        let matches =
            Self::ALL.iter().filter_map(|&format| Some((format, format.extensions().iter().find(has)?)));
        matches.min_by_key(|(_, extension)| std::cmp::Reverse(extension.len())).map(|(format, _)| format)
    }

    /// The format of an input: by its name, if that leaves no choice, and otherwise by its content.
    pub fn detect(path: Option<&Path>, bytes: &[u8]) -> Option<Self> {
        // A three.js path has the key `curves` too, so it is asked before the curve document.
        const JSON: &[Format] = &[Format::BlenderJson, Format::Three, Format::Json];
        const OTHER: &[Format] = &[Format::Svg, Format::Dxf, Format::Usd, Format::Blender, Format::Obj];
        let named = path.and_then(Self::from_path);
        if named.is_some_and(|format| format != Self::Json) {
            return named;
        }
        let decoded = text::decode(bytes, &mut Warnings::default());
        let content = decoded.as_deref().map_or(bytes, str::as_bytes);
        let mut candidates =
            JSON.iter().chain(if named.is_some() { &[] } else { OTHER }).chain(&[Self::Points]);
        candidates.find(|format| (format.row().recognizes)(content)).copied().or(named)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let known: Vec<&str> = Self::ALL.iter().map(|format| format.name()).collect();
            Error::request(format!(
                "unknown format {}; the choices are {}",
                text::quoted(name),
                known.join(", ")
            ))
        })
    }
}

/// Whether a row's list of flags holds this one.
pub(crate) fn takes(flags: &str, flag: &str) -> bool {
    flags.split(' ').any(|taken| taken == flag)
}
