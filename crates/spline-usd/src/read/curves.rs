//! The curves of one prim, in its own space.

use std::ops::Range;

use spline_core::{
    BSpline, BSplineOptions, Bezier, BezierOptions, CatmullRom, CatmullRomOptions, Curve, Ends, Hermite,
    HermiteOptions, Point, Polyline, Timing,
};
use spline_io::{WarningKind, Warnings};

use super::fault::{Fault, Result};
use super::prim::Prim;
use super::value::Value;

/// The types of prim that hold curves.
#[derive(Clone, Copy)]
pub(super) enum Schema {
    Basis,
    Nurbs,
    Hermite,
}

impl Schema {
    pub(super) fn named(type_name: &str) -> Option<Self> {
        match type_name {
            "BasisCurves" => Some(Self::Basis),
            "NurbsCurves" => Some(Self::Nurbs),
            "HermiteCurves" => Some(Self::Hermite),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
enum Basis {
    Linear,
    Bezier,
    BSpline,
    CatmullRom,
}

/// What makes curves of a prim's points.
enum Rule {
    /// With no ends, the curves are periodic.
    Basis(Basis, Option<Ends>),
    Hermite {
        tangents: Vec<Point>,
    },
    /// The weights and the ranges may be empty.
    Nurbs {
        knots: Vec<Vec<f64>>,
        weights: Vec<f64>,
        ranges: Vec<[f64; 2]>,
    },
}

/// The points of a prim, and how they make its curves.
pub(super) struct Curves<'a> {
    prim: &'a Prim<'a>,
    pub(super) points: Vec<Point>,
    /// Which of the points belong to each curve.
    pub(super) runs: Vec<Range<usize>>,
    rule: Rule,
}

impl<'a> Curves<'a> {
    /// Nothing, if the prim has no points.
    pub(super) fn of(prim: &'a Prim<'a>, schema: Schema) -> Result<Option<Self>> {
        let Some(source) = prim.value("points")?.filter(|points| !points.is_empty()) else { return Ok(None) };
        let points: Vec<Point> = source.list::<3>()?.into_iter().map(Point::from).collect();
        let source = required(prim, "curveVertexCounts")?;
        let counts = source.counts()?;
        let (total, found) = (sum(counts.iter().copied()), points.len());
        if total != found {
            return Err(source.error(format!("the counts add up to {total}, but there are {found} points")));
        }
        let rule = match schema {
            Schema::Basis => basis_rule(prim)?,
            Schema::Nurbs => nurbs_rule(prim, &counts, total)?,
            Schema::Hermite => {
                let tangents = list::<3>(required(prim, "tangents")?, "tangents", total, "point")?;
                Rule::Hermite { tangents: tangents.into_iter().map(Point::from).collect() }
            }
        };
        let runs = counts.iter().scan(0, |next, count| Some(std::mem::replace(next, *next + count)..*next));
        Ok(Some(Self { prim, points, runs: runs.collect(), rule }))
    }

    pub(super) fn is_periodic(&self) -> bool {
        matches!(self.rule, Rule::Basis(_, None))
    }

    /// The whole of the curve at `index`. It has several parts if its knots make it jump.
    pub(super) fn parts(&self, index: usize) -> spline_core::Result<Vec<Curve>> {
        let run = self.runs[index].clone();
        let points = &self.points[run.clone()];
        let Rule::Hermite { tangents } = &self.rule else { return self.blend(index, points) };
        Ok(vec![Hermite::new(points.to_vec(), tangents[run].to_vec(), HermiteOptions::default())?.into()])
    }

    /// What the basis of the curve at `index` makes of one value for each of its points.
    pub(super) fn blend(&self, index: usize, values: &[Point]) -> spline_core::Result<Vec<Curve>> {
        match &self.rule {
            Rule::Basis(basis, ends) => Ok(vec![basis_curve(values, *basis, *ends)?]),
            Rule::Hermite { .. } => Ok(vec![Polyline::new(values.to_vec())?.into()]),
            Rule::Nurbs { knots, weights, .. } => {
                let weights = weights.get(self.runs[index].clone());
                let weights = weights.filter(|weights| weights.iter().any(|&weight| weight != 1.0));
                let degree = (knots[index].len() - values.len()).saturating_sub(1);
                let parts =
                    BSpline::parts(values.to_vec(), degree, knots[index].clone(), weights.map(Vec::from))?;
                Ok(parts.into_iter().map(Curve::from).collect())
            }
        }
    }

    /// As much of these `parts` of the curve at `index` as its range takes.
    pub(super) fn drawn(
        &self,
        index: usize,
        parts: Vec<Curve>,
        warnings: &mut Warnings,
    ) -> Result<Vec<Curve>> {
        let Rule::Nurbs { knots, ranges, .. } = &self.rule else { return Ok(parts) };
        let Some(&[from, to]) = ranges.get(index) else { return Ok(parts) };
        let (knots, count) = (&knots[index], self.runs[index].len());
        if from < knots[knots.len() - count - 1] || to > knots[count] {
            warnings
                .add(WarningKind::Assumed, "a range that reaches past its curve ends where the curve does");
        }
        let drawn: Vec<Curve> = parts.into_iter().filter_map(|part| part.trimmed(from, to)).collect();
        if drawn.is_empty() {
            let message = format!("the range {from:?} to {to:?} holds none of curve {}", index + 1);
            return Err(required(self.prim, "ranges")?.error(message));
        }
        Ok(drawn)
    }

    /// Points at the attribute that made the constructor of the curve at `index` refuse.
    pub(super) fn blame(&self, index: usize, error: spline_core::Error) -> Fault {
        use spline_core::Error::{Degree, EmptyDomain, FallingKnot, Weight};
        let name = match error {
            Degree { .. } => "order",
            Weight { .. } => "pointWeights",
            FallingKnot { .. } | EmptyDomain => "knots",
            _ => "curveVertexCounts",
        };
        let fault = required(self.prim, name).map_or_else(|fault| fault, |source| source.blame(error));
        fault.map(|error| error.within(format_args!("curve {}", index + 1)))
    }
}

fn basis_rule(prim: &Prim) -> Result<Rule> {
    /// The default is the first of `choices`.
    fn choice<T: Copy>(prim: &Prim, name: &str, choices: &[(&str, T)]) -> Result<T> {
        prim.value(name)?.map_or(Ok(choices[0].1), |value| value.choice(name, choices))
    }
    let is_linear = choice(prim, "type", &[("cubic", false), ("linear", true)])?;
    let bases = [("bezier", Basis::Bezier), ("bspline", Basis::BSpline), ("catmullRom", Basis::CatmullRom)];
    let basis = if is_linear { Basis::Linear } else { choice(prim, "basis", &bases)? };
    let wraps = [("nonperiodic", Some(Ends::Drop)), ("pinned", Some(Ends::Reflect)), ("periodic", None)];
    Ok(Rule::Basis(basis, choice(prim, "wrap", &wraps)?))
}

fn nurbs_rule(prim: &Prim, counts: &[usize], total: usize) -> Result<Rule> {
    let source = required(prim, "order")?;
    let orders = exactly(source, source.counts()?, "order", counts.len(), "curve")?;
    let lengths = || orders.iter().zip(counts).map(|(order, count)| order.saturating_add(*count));
    let (source, needed) = (required(prim, "knots")?, sum(lengths()));
    let all = source.list::<1>()?;
    // Maya leaves out the first and the last knot of each curve, which do not shape it.
    let is_short = all.len() + 2 * counts.len() == needed && lengths().all(|length| length > 2);
    if !is_short && all.len() != needed {
        let rule = "each curve's points plus its order";
        return Err(source.error(format!("`knots` needs {needed} values, {rule}, and has {}", all.len())));
    }
    let mut rest = all.as_flattened();
    let knots = lengths().filter_map(|length| match is_short {
        true => rest.split_off(..length - 2).map(|own| [&own[..1], own, &own[length - 3..]].concat()),
        false => rest.split_off(..length).map(Vec::from),
    });
    let knots = knots.collect();
    let weights = optional_list::<1>(prim, "pointWeights", total, "point")?.into_flattened();
    Ok(Rule::Nurbs { knots, weights, ranges: optional_list(prim, "ranges", counts.len(), "curve")? })
}

/// With no `ends`, the curve is periodic.
fn basis_curve(points: &[Point], basis: Basis, ends: Option<Ends>) -> spline_core::Result<Curve> {
    let (points, closed) = (points.iter().copied(), ends.is_none());
    Ok(match basis {
        Basis::Linear if closed => Polyline::new(points)?.closed().into(),
        Basis::Linear => Polyline::new(points)?.into(),
        Basis::Bezier => {
            let options = BezierOptions::default().with_closed(closed);
            Bezier::new(points, options)?.into()
        }
        Basis::BSpline => {
            let options = BSplineOptions::default().with_ends(ends).with_closed(closed);
            BSpline::new(points, options)?.into()
        }
        Basis::CatmullRom => {
            let options = CatmullRomOptions::default()
                .with_timing(Timing::Alpha(0.0))
                .with_ends(ends)
                .with_closed(closed);
            CatmullRom::new(points, options)?.into()
        }
    })
}

fn required<'a>(prim: &Prim<'a>, name: &str) -> Result<Value<'a>> {
    prim.value(name)?.ok_or_else(|| prim.error(format!("these curves have no `{name}`")))
}

/// The `items` of `source`, which must be `needed`: one for `each`.
fn exactly<T>(source: Value, items: Vec<T>, name: &str, needed: usize, each: &str) -> Result<Vec<T>> {
    match items.len() {
        found if found == needed => Ok(items),
        found => {
            Err(source.error(format!("`{name}` needs {needed} values, one for each {each}, and has {found}")))
        }
    }
}

fn list<const N: usize>(source: Value, name: &str, needed: usize, each: &str) -> Result<Vec<[f64; N]>> {
    exactly(source, source.list()?, name, needed, each)
}

/// A [`list`] that may also be missing or empty.
fn optional_list<const N: usize>(
    prim: &Prim,
    name: &str,
    needed: usize,
    each: &str,
) -> Result<Vec<[f64; N]>> {
    let source = prim.value(name)?.filter(|value| !value.is_empty());
    source.map_or(Ok(Vec::new()), |source| list(source, name, needed, each))
}

fn sum(counts: impl Iterator<Item = usize>) -> usize {
    counts.fold(0, usize::saturating_add)
}
