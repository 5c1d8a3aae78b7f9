//! The statements from `curv` to `end`, and the curves that they describe.

use spline_core::{
    BSpline, Bezier, BezierOptions, CatmullRom, CatmullRomOptions, Control, Curve, Ends, Point, Timing,
};
use spline_io::{Result, WarningKind, Warnings, text::quoted};

use super::statement::Statement;

/// What `cstype` sets.
#[derive(Clone, Copy)]
pub(super) struct CurveType {
    /// Nothing, for a basis that is valid but not read.
    basis: Option<Basis>,
    weighted: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Basis {
    BSpline,
    Bezier,
    Cardinal,
}

impl CurveType {
    pub(super) fn parse(statement: Statement) -> Result<Self> {
        let mut words = statement.words().peekable();
        let weighted = words.next_if_eq(&"rat").is_some();
        let basis = match words.next() {
            Some("bspline") => Some(Basis::BSpline),
            Some("bezier") => Some(Basis::Bezier),
            Some("cardinal") => Some(Basis::Cardinal),
            Some("bmatrix" | "taylor") => None,
            Some(word) => {
                return Err(statement
                    .error_at(word, format!("unknown curve type {}", quoted(word)))
                    .with_help("the types that are read are bspline, bezier and cardinal"));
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
    /// The curve within its range, in several parts if it jumps.
    pub(super) fn curves(
        mut self,
        kind: Option<CurveType>,
        degree: Option<usize>,
        warnings: &mut Warnings,
    ) -> Result<Vec<Curve>> {
        let kind = kind.ok_or_else(|| self.curv.error("no `cstype` comes before this curve"))?;
        let Some(basis) = kind.basis else {
            warnings.add(WarningKind::LeftOut, "curves of the types bmatrix and taylor are left out");
            return Ok(Vec::new());
        };
        let degree = if basis == Basis::Cardinal { Some(3) } else { degree };
        let degree = degree.ok_or_else(|| self.curv.error("no `deg` comes before this curve"))?;
        let parm = self.parm.ok_or_else(|| self.curv.error("this curve has no `parm u`"))?;
        let points = self.controls.iter().map(|control| control.point).collect();
        let weights = kind.weighted.then(|| self.controls.iter().map(|control| control.weight).collect());

        let parts = match basis {
            Basis::BSpline => BSpline::parts(points, degree, self.parameters.clone(), weights)
                .map(|parts| parts.into_iter().map(Curve::from).collect()),
            Basis::Bezier => bezier(points, degree, weights).map(|curve| vec![curve]),
            Basis::Cardinal => cardinal(points, weights).map(|curve| vec![curve]),
        };
        let parts: Vec<Curve> = parts.map_err(|error| {
            use spline_core::Error::{Count, EmptyDomain, FallingKnot};
            let in_knots = matches!(error, Count { .. } | EmptyDomain | FallingKnot { .. });
            if in_knots { parm.blame(error) } else { self.curv.blame(error) }
        })?;

        let margin = if basis == Basis::BSpline { degree } else { 0 };
        if basis != Basis::BSpline {
            self.check_joints(parm, parts[0].spans().count())?;
        }
        let domain = [self.parameters[margin], self.parameters[self.parameters.len() - 1 - margin]];
        self.limit_range(domain, warnings)?;
        let [from, to] = self.range.map(|end| if basis == Basis::BSpline { end } else { self.in_spans(end) });
        let parts = parts.into_iter().filter_map(|part| part.clipped(from.min(to), from.max(to)));
        Ok(if from < to { parts.collect() } else { parts.rev().map(|part| part.reversed()).collect() })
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

    fn limit_range(&mut self, [start, end]: [f64; 2], warnings: &mut Warnings) -> Result<()> {
        let limited = self.range.map(|parameter| parameter.clamp(start, end));
        if limited[0] == limited[1] {
            let message = format!("the range holds none of the curve, which runs from {start:?} to {end:?}");
            return Err(self.curv.error(message));
        }
        if std::mem::replace(&mut self.range, limited) != limited {
            warnings
                .add(WarningKind::Assumed, "a range that reaches past its curve ends where the curve does");
        }
        Ok(())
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
        let mut options = CatmullRomOptions::default();
        (options.timing, options.ends) = (Some(Timing::Alpha(0.0)), Some(Ends::Drop));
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
