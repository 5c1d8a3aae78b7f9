//! The statements from `curv` to `end`, and the curves that they describe.

use spline_core::{
    BSpline, Bezier, BezierOptions, CatmullRom, CatmullRomOptions, Control, Curve, Ends, Point, Timing,
};
use spline_io::{Limits, Result, WarningKind, Warnings, text::quoted};

use super::matrix::{Declared, Matrix};
use super::statement::Statement;

/// What `cstype` sets.
#[derive(Clone, Copy)]
pub(super) struct CurveType {
    basis: Basis,
    weighted: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Basis {
    BSpline,
    Bezier,
    Cardinal,
    Matrix,
    Taylor,
}

/// What holds for every curve, until a statement changes it.
#[derive(Default)]
pub(super) struct Attributes<'a> {
    pub(super) curve_type: Option<CurveType>,
    pub(super) degree: Option<usize>,
    pub(super) matrix: Declared<'a>,
}

impl CurveType {
    pub(super) fn parse(statement: Statement) -> Result<Self> {
        let mut words = statement.words().peekable();
        let weighted = words.next_if_eq(&"rat").is_some();
        let basis = match words.next() {
            Some("bspline") => Basis::BSpline,
            Some("bezier") => Basis::Bezier,
            Some("cardinal") => Basis::Cardinal,
            Some("bmatrix") => Basis::Matrix,
            Some("taylor") => Basis::Taylor,
            Some(word) => {
                return Err(statement
                    .error_at(word, format!("unknown curve type {}", quoted(word)))
                    .with_help("the types are bspline, bezier, cardinal, bmatrix and taylor"));
            }
            None => return Err(statement.error("`cstype` names no type")),
        };
        Ok(Self { basis, weighted })
    }
}

/// A `curv` whose `end` is still to come.
pub(super) struct FreeForm<'a> {
    pub(super) curv: Statement<'a>,
    pub(super) range: [f64; 2],
    pub(super) controls: Vec<Control>,
    /// The first `parm` statement.
    pub(super) parm: Option<Statement<'a>>,
    /// The knots of a B-spline; otherwise the parameter at each end of each span.
    pub(super) parameters: Vec<f64>,
}

impl FreeForm<'_> {
    /// The curve within its range, in several parts if it jumps. `made` counts the points that a matrix makes.
    pub(super) fn curves(
        mut self,
        attributes: &Attributes,
        made: (Limits, &mut usize),
        warnings: &mut Warnings,
    ) -> Result<Vec<Curve>> {
        let curv = self.curv;
        let CurveType { basis, weighted } =
            attributes.curve_type.ok_or_else(|| curv.error("no `cstype` comes before this curve"))?;
        let degree = if basis == Basis::Cardinal { Some(3) } else { attributes.degree };
        let degree = degree.ok_or_else(|| curv.error("no `deg` comes before this curve"))?;
        let parm = self.parm.ok_or_else(|| curv.error("this curve has no `parm u`"))?;
        let points = self.controls.iter().map(|control| control.point).collect();
        let weights = weighted.then(|| self.controls.iter().map(|control| control.weight).collect());
        let blame = |error| {
            use spline_core::Error::{Count, EmptyDomain, FallingKnot};
            let in_knots = matches!(error, Count { .. } | EmptyDomain | FallingKnot { .. });
            if in_knots { parm.blame(error) } else { curv.blame(error) }
        };

        let parts: Vec<Curve> = match basis {
            Basis::BSpline => {
                let parts =
                    BSpline::parts(points, degree, self.parameters.clone(), weights).map_err(blame)?;
                let [from, to] = self.rising_range(degree, warnings)?;
                parts.into_iter().filter_map(|part| Curve::from(part).trimmed(from, to)).collect()
            }
            Basis::Bezier | Basis::Cardinal => {
                let curve = if basis == Basis::Bezier {
                    bezier(points, degree, weights)
                } else {
                    cardinal(points, weights)
                };
                let curve = curve.map_err(blame)?;
                let [from, to] = self.range_in_spans(parm, curve.spans().count(), warnings)?;
                curve.trimmed(from, to).into_iter().collect()
            }
            Basis::Matrix | Basis::Taylor => {
                let matrix = if basis == Basis::Taylor {
                    Matrix::taylor(curv, degree)
                } else {
                    attributes.matrix.basis(curv, degree)
                }?;
                let range = self.range_in_spans(parm, matrix.spans(curv, self.controls.len())?, warnings)?;
                matrix.curves(&self.controls, weighted, range, made).map_err(|error| curv.blame(error))?
            }
        };
        Ok(if self.range[0] < self.range[1] {
            parts
        } else {
            parts.iter().rev().map(Curve::reversed).collect()
        })
    }

    /// The range as rising counts of spans, for a curve with one parameter value at each joint.
    fn range_in_spans(&mut self, parm: Statement, spans: usize, warnings: &mut Warnings) -> Result<[f64; 2]> {
        self.check_joints(parm, spans)?;
        Ok(self.rising_range(0, warnings)?.map(|end| self.in_spans(end)))
    }

    fn check_joints(&self, parm: Statement, spans: usize) -> Result<()> {
        if self.parameters.len() != spans + 1 {
            let (needed, found) = (spans + 1, self.parameters.len());
            return Err(parm.error(format!("this curve needs {needed} parameter values, and has {found}")));
        }
        match self.parameters.windows(2).position(|pair| pair[0] >= pair[1]) {
            Some(i) => Err(parm.error(format!("parameter value {} is not above the one before it", i + 2))),
            None => Ok(()),
        }
    }

    /// The range, limited to the parameter values without a `margin` of them at each end.
    fn rising_range(&mut self, margin: usize, warnings: &mut Warnings) -> Result<[f64; 2]> {
        let (start, end) = (self.parameters[margin], self.parameters[self.parameters.len() - 1 - margin]);
        let limited = self.range.map(|parameter| parameter.clamp(start, end));
        if limited[0] == limited[1] {
            let message = format!("the range holds none of the curve, which runs from {start:?} to {end:?}");
            return Err(self.curv.error(message));
        }
        if std::mem::replace(&mut self.range, limited) != limited {
            warnings
                .add(WarningKind::Assumed, "a range that reaches past its curve ends where the curve does");
        }
        Ok([limited[0].min(limited[1]), limited[0].max(limited[1])])
    }

    /// How many spans lie before `parameter`.
    fn in_spans(&self, parameter: f64) -> f64 {
        let inner_joints = &self.parameters[1..self.parameters.len() - 1];
        let span = inner_joints.partition_point(|&joint| joint <= parameter);
        let (start, end) = (self.parameters[span], self.parameters[span + 1]);
        span as f64 + (parameter - start) / (end - start)
    }
}

fn bezier(points: Vec<Point>, degree: usize, weights: Option<Vec<f64>>) -> spline_core::Result<Curve> {
    let mut options = BezierOptions::default();
    (options.degree, options.weights) = (degree, weights);
    Ok(Bezier::new(points, options)?.into())
}

/// A uniform Catmull-Rom spline whose outer points only steer. With weights, it is the spline through the
/// weighted points, divided by the one through the weights.
fn cardinal(points: Vec<Point>, weights: Option<Vec<f64>>) -> spline_core::Result<Curve> {
    let through = |points: Vec<Point>| {
        let options = CatmullRomOptions::default().with_timing(Timing::Alpha(0.0)).with_ends(Ends::Drop);
        CatmullRom::new(points, options).map(Curve::from)
    };
    let Some(weights) = weights.filter(|weights| weights.iter().any(|&weight| weight != 1.0)) else {
        return through(points);
    };
    let above = through(points.iter().zip(&weights).map(|(&point, &weight)| point * weight).collect())?;
    let below = through(weights.iter().map(|&weight| Point::X * weight).collect())?;
    let (above, below) = (above.to_bezier(), below.to_bezier());
    if let Some(handle) = below.points().iter().find(|handle| handle.x <= 0.0) {
        let (what, allowed) = ("the weight of a handle", "positive: neighbouring weights differ too much");
        return Err(spline_core::Error::Range { what, value: handle.x, allowed });
    }
    let controls = above.points().iter().zip(below.points());
    let (points, weights) = controls.map(|(&above, below)| (above / below.x, below.x)).unzip();
    bezier(points, 3, Some(weights))
}
