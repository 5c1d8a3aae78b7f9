use spline_core::{Ends, Kind, Preset, Unit};
use spline_dxf::Hatches;
use spline_io::{Length, Limits, PageChoice, Up};
use spline_points::{BlankLines, Columns, CurveOptions, Decimal};

use super::declare::declare;
use super::value::*;

declare! {
    /// How to read any format. Each field is the option of a like name, and by default none is set.
    pub struct ReadOptions {
        /// What the input's numbers mean, whatever the file says: mm, cm, m, in, ft and more.
        unit: Option<Unit> = UNIT("unit", Reading, All, unit()),
        /// The input's up axis, whatever the file says.
        up: Option<Up> = UP("up", Reading, All, up_axis()),
        /// One page of a PDF or an Inkscape file, or one layout of a DXF: a number from 1, or a name.
        page: Option<PageChoice> = PAGE("page", Reading, Takers, text::<PageChoice>("N|NAME")),
        /// Only this layer and its sublayers, in any letter case; repeat for more.
        layers: Vec<String> = LAYER("layer", Reading, All, text::<String>("NAME")),
        /// Only what is inside a group or block of this name, in any letter case; repeat for more.
        groups: Vec<String> = GROUP("group", Reading, All, text::<String>("NAME")),
        /// Also read what is hidden, off or frozen.
        include_hidden: bool = INCLUDE_HIDDEN("include-hidden", Reading, Takers, switch()),
        /// Cut away what lies off the page.
        crop: bool = CROP("crop", Reading, All, switch()),
        /// Make each dash a path of its own.
        cut_dashes: bool = CUT_DASHES("cut-dashes", Reading, All, switch()),
        /// Chain loose pieces whose ends are at most this far apart, such as 0.01mm.
        join: Option<Length> = JOIN("join", Reading, All, length()),
        /// SVG: the pixels to an inch, where the file states no size. Default: 96, or its editor's.
        dpi: Option<f64> = DPI("dpi", Reading, Takers, positive()),
        /// Leave text out, in place of making outlines of it.
        skip_text: bool = NO_TEXT("no-text", Reading, Takers, switch()),
        /// DXF: a hatch with a pattern as its lines (the default), or as its outlines.
        hatches: Option<Hatches> =
            HATCHES("hatches", Reading, Takers, choice("FORM", [("lines", Hatches::Lines), ("outlines", Hatches::Outlines)])),

        /// What the columns are, such as t,x,y,z; _ skips one, and any further ones are skipped.
        columns: Option<Columns> = COLUMNS("columns", PointLists, Takers, text::<Columns>("NAMES")),
        /// The decimal mark, where the file can be read both ways.
        decimal: Option<Decimal> =
            DECIMAL("decimal", PointLists, Takers, choice("MARK", [("point", Decimal::Point), ("comma", Decimal::Comma)])),
        /// Whether an empty row starts a new curve.
        blank_lines: Option<BlankLines> = BLANK_LINES(
            "blank-lines", PointLists, Takers, choice("RULE", [("split", BlankLines::Split), ("ignore", BlankLines::Ignore)])
        ),
    }
    and {
        /// What a point list describes.
        curve: CurveOptions,
        /// How large the input may be.
        limits: Limits,
        /// Also read the paths of objects that move. The option `animate` sets this too.
        animate: bool,
    }
    within {
        /// What the points describe, such as polyline, bezier or b-spline. Default: catmull-rom.
        curve.kind = CURVE("curve", PointLists, Takers, kinds_through_points()),
        /// Return to the first point.
        curve.closed = CLOSED("closed", PointLists, Takers, switch()),
        /// 0 uniform, 0.5 centripetal, 1 chordal. Default for catmull-rom: 0.5.
        curve.alpha = ALPHA("alpha", PointLists, Takers, alpha()),
        /// 0 by default, and 1 gives straight lines; a preset gives it that tool's meaning.
        curve.tension = TENSION("tension", PointLists, Takers, number()),
        /// The rule at open ends. Default: reflect; for b-spline, clamp.
        curve.ends = ENDS("ends", PointLists, Takers, named("RULE", Ends::ALL, Ends::name)),
        /// Draw the Catmull-Rom curve that this tool draws.
        curve.preset = PRESET("preset", PointLists, Takers, named("TOOL", Preset::ALL, Preset::name)),
        /// The degree of a b-spline or bezier. Default: 3.
        curve.degree = DEGREE("degree", PointLists, Takers, integer::<usize>()),
        /// The tension, continuity and bias of a kochanek-bartels curve.
        curve.tcb = TCB("tcb", PointLists, Takers, tcb()),

        /// The largest input. Default: 2G.
        limits.input_bytes = MAX_INPUT("max-input", Limits, All, size()),
        /// The most that an input may inflate or expand to. Default: 512M.
        limits.inflated_bytes = MAX_INFLATED("max-inflated", Limits, All, size()),
        /// The most control points, read or written. Default: 50e6.
        limits.points = MAX_POINTS("max-points", Limits, All, count()),
    }
}

/// A number, or the name that the help gives it.
fn alpha() -> Parser<f64> {
    Parser::new(Value::Number, "N", |text| match text {
        "uniform" => Ok(0.0),
        "centripetal" => Ok(0.5),
        "chordal" => Ok(1.0),
        _ => (number().parse)(text),
    })
}

fn kinds_through_points() -> Parser<Kind> {
    choice("KIND", Kind::ALL.iter().filter(|&&kind| kind != Kind::Arc).map(|&kind| (kind.name(), kind)))
}

impl ReadOptions {
    /// For a file that was converted from one that was read with these: what they chose or changed is done.
    pub(crate) fn for_result(&self) -> Self {
        Self {
            up: None,
            page: None,
            layers: Vec::new(),
            groups: Vec::new(),
            crop: false,
            cut_dashes: false,
            join: None,
            ..self.clone()
        }
    }
}
