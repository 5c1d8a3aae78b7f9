//! The options of every command that reads, and reading itself.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use splinecast::spline_core::{Ends, Kind, Preset, Tcb, Unit};
use splinecast::spline_points::{BlankLines, Columns, Decimal};
use splinecast::{Error, Format, Length, Limits, ReadOptions, Reading, Up};

use crate::messages::Failure;
use crate::values::{self, choice, named};

pub(crate) const UP_AXES: [(&str, Up); 2] = [("y", Up::Y), ("z", Up::Z)];

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Reading")]
#[group(skip)]
pub(crate) struct Args {
    /// The input's format [default: by its extension, then its content]
    #[arg(long, value_name = "FORMAT", value_parser = named(Format::ALL, Format::name))]
    pub(crate) from: Option<Format>,
    /// What the input's numbers mean, whatever the file says: mm, cm, m, in, ft and more
    #[arg(long)]
    pub(crate) unit: Option<Unit>,
    /// The input's up axis, whatever the file says
    #[arg(long, value_name = "AXIS", value_parser = choice(UP_AXES))]
    pub(crate) up: Option<Up>,
    /// Only this layer; repeat for more
    #[arg(long = "layer", value_name = "NAME")]
    pub(crate) layers: Vec<String>,
    /// Also read what is hidden, off or frozen
    #[arg(long)]
    include_hidden: bool,
    /// Chain loose pieces whose ends are at most this far apart, such as 0.01mm
    #[arg(long, value_name = "LENGTH", value_parser = values::length)]
    pub(crate) join: Option<Length>,
    /// SVG: the pixels to an inch, where the file states no size [default: 96, or its editor's]
    #[arg(long, value_name = "N", value_parser = values::positive)]
    dpi: Option<f64>,
    /// SVG: leave text out, in place of making outlines of it
    #[arg(long)]
    no_text: bool,
    #[command(flatten)]
    points: PointArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Reading point lists")]
struct PointArgs {
    /// What the points describe [default: catmull-rom]
    #[arg(long, value_name = "KIND", value_parser = named(&through_points(), Kind::name))]
    curve: Option<Kind>,
    /// Return to the first point
    #[arg(long)]
    closed: bool,
    /// 0 uniform, 0.5 centripetal, 1 chordal [default for catmull-rom: 0.5]
    #[arg(long, value_name = "N", value_parser = values::finite, allow_negative_numbers = true)]
    alpha: Option<f64>,
    /// 0 by default, and 1 gives straight lines; a preset gives it that tool's meaning
    #[arg(long, value_name = "N", value_parser = values::finite, allow_negative_numbers = true)]
    tension: Option<f64>,
    /// The rule at open ends [default: reflect; for b-spline, clamp]
    #[arg(long, value_name = "RULE", value_parser = named(Ends::ALL, Ends::name))]
    ends: Option<Ends>,
    /// Draw the Catmull-Rom curve that this tool draws
    #[arg(long, value_name = "TOOL", value_parser = named(Preset::ALL, Preset::name))]
    preset: Option<Preset>,
    /// The degree of a b-spline or bezier [default: 3]
    #[arg(long, value_name = "N")]
    degree: Option<usize>,
    /// The tension, continuity and bias of a kochanek-bartels curve
    #[arg(long, value_name = "T,C,B", value_parser = values::tcb, allow_hyphen_values = true)]
    tcb: Option<Tcb>,
    /// What the columns are, such as t,x,y,z; _ skips one, and any further ones are skipped
    #[arg(long, value_name = "NAMES")]
    columns: Option<Columns>,
    /// The decimal mark, where the file can be read both ways
    #[arg(long, value_name = "MARK", value_parser = choice([("point", Decimal::Point), ("comma", Decimal::Comma)]))]
    decimal: Option<Decimal>,
    /// Whether an empty row starts a new curve
    #[arg(long, value_name = "RULE", value_parser = choice([("split", BlankLines::Split), ("ignore", BlankLines::Ignore)]))]
    blank_lines: Option<BlankLines>,
}

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Limits")]
struct LimitArgs {
    /// The largest input [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = values::size)]
    max_input: Option<u64>,
    /// The most that an input may inflate or expand to [default: 512M]
    #[arg(long, value_name = "SIZE", value_parser = values::size)]
    max_inflated: Option<u64>,
    /// The most control points, read or written [default: 50e6]
    #[arg(long, value_name = "N", value_parser = values::count)]
    max_points: Option<usize>,
}

fn through_points() -> Vec<Kind> {
    Kind::ALL.iter().copied().filter(|&kind| kind != Kind::Arc).collect()
}

/// A file that has been read.
pub(crate) struct Input {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) format: Format,
    pub(crate) reading: Reading,
}

impl Input {
    /// Fails if there is nothing to work on. The reading's warnings say what the input held.
    pub(crate) fn require_curves(&self) -> Result<(), Failure> {
        if self.reading.document.curves().next().is_some() {
            return Ok(());
        }
        let held: Vec<String> =
            self.reading.warnings.iter().filter(|w| !w.kind.is_note()).map(|w| w.to_string()).collect();
        let help = if held.is_empty() { "it is empty".to_owned() } else { held.join("; ") };
        Err(Failure::about(&self.name, Error::invalid("the input holds no curves").with_help(help)))
    }
}

/// What messages call the input at `path`.
pub(crate) fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

impl Args {
    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.input_bytes = self.limits.max_input.unwrap_or(limits.input_bytes);
        limits.inflated_bytes = self.limits.max_inflated.unwrap_or(limits.inflated_bytes);
        limits.points = self.limits.max_points.unwrap_or(limits.points);
        limits
    }

    /// Whether a file in a folder is one to read. Most Python files are no curves, so they must be asked for.
    pub(crate) fn wants(&self, path: &Path) -> bool {
        let Some(named) = Format::from_path(path) else { return false };
        self.from
            .map_or(named != Format::Blender, |from| from == named || from.extensions() == named.extensions())
    }

    /// Reads the file at `path`, or standard input for `-`.
    pub(crate) fn read(&self, path: &Path) -> Result<Input, Failure> {
        let (name, options) = (name(path), self.options());
        let attempt = || -> splinecast::Result<_> {
            let bytes = load(path, &options.limits)?;
            let format = self.from.or_else(|| Format::detect(Some(path), &bytes)).ok_or_else(|| {
                let message = if bytes.is_empty() {
                    "the input is empty"
                } else {
                    "neither its name nor its content shows its format"
                };
                Error::invalid(message).with_help("--from names the format; `splinecast formats` lists them")
            })?;
            Ok((format, splinecast::read(&bytes, format, &options)?))
        };
        match attempt() {
            Ok((format, reading)) => Ok(Input { name, format, reading }),
            Err(error) => Err(Failure::about(name, error)),
        }
    }

    fn options(&self) -> ReadOptions {
        let (mut options, points) = (ReadOptions::default(), &self.points);
        options.unit = self.unit;
        options.up = self.up;
        options.layers.clone_from(&self.layers);
        options.include_hidden = self.include_hidden;
        options.join = self.join;
        options.dpi = self.dpi;
        options.skip_text = self.no_text;
        options.curve.kind = points.curve;
        options.curve.closed = points.closed;
        options.curve.alpha = points.alpha;
        options.curve.tension = points.tension;
        options.curve.ends = points.ends;
        options.curve.preset = points.preset;
        options.curve.degree = points.degree;
        options.curve.tcb = points.tcb;
        options.columns.clone_from(&points.columns);
        options.decimal = points.decimal;
        options.blank_lines = points.blank_lines;
        options.limits = self.limits();
        options
    }
}

fn load(path: &Path, limits: &Limits) -> splinecast::Result<Vec<u8>> {
    let (mut bytes, most) = (Vec::new(), limits.input_bytes.saturating_add(1));
    if path == Path::new("-") {
        std::io::stdin().take(most).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        limits.check_input(size)?;
        bytes.try_reserve_exact(size as usize + 1).map_err(std::io::Error::from)?;
        file.take(most).read_to_end(&mut bytes)?;
    }
    limits.check_input(bytes.len() as u64)?;
    Ok(bytes)
}
