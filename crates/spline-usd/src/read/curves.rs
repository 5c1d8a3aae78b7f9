//! The curves of one prim, in its own space.

use spline_core::{
    BSpline, BSplineOptions, Bezier, BezierOptions, CatmullRom, CatmullRomOptions, Contour, Curve, Ends,
    Hermite, HermiteOptions, Point, Polyline, Timing,
};
use spline_io::{Error, Limits, Result, WarningKind, Warnings};

use super::prim::Prim;
use super::value::{Parse, Value};

/// The types of prim that hold curves.
#[derive(Clone, Copy)]
pub(super) enum Schema {
    Basis,
    Nurbs,
    Hermite,
}

impl Schema {
    pub(super) fn of(prim: &Prim) -> Option<Self> {
        match prim.type_name? {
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

/// A prim's points, and how many of them belong to each of its curves.
pub(super) struct Curves<'a> {
    text: &'a str,
    prim: &'a Prim<'a>,
    limits: &'a Limits,
    pub(super) points: Vec<Point>,
    counts: Vec<usize>,
    counts_source: Value<'a>,
}

impl<'a> Curves<'a> {
    /// Nothing, if the prim has no points.
    pub(super) fn of(text: &'a str, prim: &'a Prim<'a>, limits: &'a Limits) -> Result<Option<Self>> {
        let Some(source) = prim.value("points") else { return Ok(None) };
        let points: Vec<Point> = source.list(limits)?;
        if points.is_empty() {
            return Ok(None);
        }
        let counts_source = required(text, prim, "curveVertexCounts")?;
        let counts: Vec<usize> = counts_source.list(limits)?;
        let (total, found) = (sum(&counts), points.len());
        if total != found {
            return Err(
                counts_source.error(format!("the counts add up to {total}, but there are {found} points"))
            );
        }
        Ok(Some(Self { text, prim, limits, points, counts, counts_source }))
    }

    pub(super) fn contours(&self, schema: Schema, warnings: &mut Warnings) -> Result<Vec<Contour>> {
        let curves = match schema {
            Schema::Basis => self.basis_curves()?,
            Schema::Nurbs => self.nurbs_curves(warnings)?,
            Schema::Hermite => self.hermite_curves()?,
        };
        // A prim is periodic as a whole or not at all, so a loop among open curves just comes home.
        let contours = curves.into_iter().map(Contour::from);
        Ok(contours.map(|contour| if contour.ends_meet() { contour.closed() } else { contour }).collect())
    }

    fn basis_curves(&self) -> Result<Vec<Curve>> {
        let is_linear = self.choice("type", &[("cubic", false), ("linear", true)])?;
        let bases =
            [("bezier", Basis::Bezier), ("bspline", Basis::BSpline), ("catmullRom", Basis::CatmullRom)];
        let basis = if is_linear { Basis::Linear } else { self.choice("basis", &bases)? };
        let wraps = [("nonperiodic", Some(Ends::Drop)), ("pinned", Some(Ends::Reflect)), ("periodic", None)];
        let ends = self.choice("wrap", &wraps)?;
        let curves = split(&self.points, &self.counts).map(|points| basis_curve(points, basis, ends));
        self.numbered(curves)
    }

    fn hermite_curves(&self) -> Result<Vec<Curve>> {
        let tangents: Vec<Point> = self.list("tangents", self.points.len(), "one for each point")?;
        let pairs = split(&self.points, &self.counts).zip(split(&tangents, &self.counts));
        self.numbered(pairs.map(|(points, tangents)| {
            Ok(Hermite::new(points.to_vec(), tangents.to_vec(), HermiteOptions::default())?.into())
        }))
    }

    fn nurbs_curves(&self, warnings: &mut Warnings) -> Result<Vec<Curve>> {
        let orders: Vec<usize> = self.list("order", self.counts.len(), "one for each curve")?;
        let knot_counts: Vec<usize> =
            orders.iter().zip(&self.counts).map(|(order, count)| order.saturating_add(*count)).collect();
        let knots: Vec<f64> = self.list("knots", sum(&knot_counts), "each curve's points plus its order")?;
        let weights: Vec<f64> =
            self.optional_list("pointWeights", self.points.len(), "one for each point")?;
        let ranges: Vec<[f64; 2]> = self.optional_list("ranges", self.counts.len(), "one for each curve")?;

        let (mut curves, mut first) = (Vec::new(), 0);
        for (i, (points, knots)) in
            split(&self.points, &self.counts).zip(split(&knots, &knot_counts)).enumerate()
        {
            let own_weights = weights.get(first..first + points.len());
            let own_weights = own_weights.filter(|weights| weights.iter().any(|&weight| weight != 1.0));
            first += points.len();
            let degree = orders[i].saturating_sub(1);
            let parts =
                BSpline::parts(points.to_vec(), degree, knots.to_vec(), own_weights.map(<[f64]>::to_vec))
                    .map_err(|error| self.blame(i, error))?;
            let [from, to] = ranges.get(i).copied().unwrap_or([knots[degree], knots[points.len()]]);
            if from < knots[degree] || to > knots[points.len()] {
                warnings.add(
                    WarningKind::Assumed,
                    "a range that reaches past its curve ends where the curve does",
                );
            }
            let before = curves.len();
            curves.extend(parts.into_iter().filter_map(|part| Curve::from(part).clipped(from, to)));
            if curves.len() == before {
                let message = format!("the range {from:?} to {to:?} holds none of curve {}", i + 1);
                return Err(required(self.text, self.prim, "ranges")?.error(message));
            }
        }
        Ok(curves)
    }

    /// The value of a token, whose default is the first of `choices`.
    fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<T> {
        self.prim.value(name).map_or(Ok(choices[0].1), |value| value.choice(name, choices))
    }

    /// A list that must have `needed` items, by this `rule`.
    fn list<T: Parse<'a>>(&self, name: &str, needed: usize, rule: &str) -> Result<Vec<T>> {
        let source = required(self.text, self.prim, name)?;
        let items = source.list(self.limits)?;
        if items.len() != needed {
            return Err(
                source.error(format!("`{name}` needs {needed} values, {rule}, and has {}", items.len()))
            );
        }
        Ok(items)
    }

    /// A [`Curves::list`] that may also be missing or empty.
    fn optional_list<T: Parse<'a>>(&self, name: &str, needed: usize, rule: &str) -> Result<Vec<T>> {
        match self.prim.value(name).filter(|value| !value.is_empty_list()) {
            Some(_) => self.list(name, needed, rule),
            None => Ok(Vec::new()),
        }
    }

    fn numbered(&self, curves: impl Iterator<Item = spline_core::Result<Curve>>) -> Result<Vec<Curve>> {
        curves.enumerate().map(|(i, curve)| curve.map_err(|error| self.blame(i, error))).collect()
    }

    /// Points at the attribute that made the constructor of the curve at `index` refuse.
    fn blame(&self, index: usize, error: spline_core::Error) -> Error {
        use spline_core::Error::{Degree, EmptyDomain, FallingKnot, Weight};
        let source = match error {
            Degree { .. } => self.prim.value("order"),
            Weight { .. } => self.prim.value("pointWeights"),
            FallingKnot { .. } | EmptyDomain => self.prim.value("knots"),
            _ => None,
        };
        source.unwrap_or(self.counts_source).blame(error).within(format_args!("curve {}", index + 1))
    }
}

/// With no `ends`, the curve is periodic.
fn basis_curve(points: &[Point], basis: Basis, ends: Option<Ends>) -> spline_core::Result<Curve> {
    let (points, closed) = (points.iter().copied(), ends.is_none());
    Ok(match basis {
        Basis::Linear if closed => Polyline::new(points)?.closed().into(),
        Basis::Linear => Polyline::new(points)?.into(),
        Basis::Bezier => {
            let mut options = BezierOptions::default();
            options.closed = closed;
            Bezier::new(points, options)?.into()
        }
        Basis::BSpline => {
            let mut options = BSplineOptions::default();
            (options.ends, options.closed) = (ends, closed);
            BSpline::new(points, options)?.into()
        }
        Basis::CatmullRom => {
            let mut options = CatmullRomOptions::default();
            (options.timing, options.ends, options.closed) = (Some(Timing::Alpha(0.0)), ends, closed);
            CatmullRom::new(points, options)?.into()
        }
    })
}

fn required<'a>(text: &str, prim: &Prim<'a>, name: &str) -> Result<Value<'a>> {
    prim.value(name).ok_or_else(|| prim.error(text, format!("these curves have no `{name}`")))
}

fn sum(counts: &[usize]) -> usize {
    counts.iter().fold(0, |total, &count| total.saturating_add(count))
}

/// `items` in runs of these lengths, which add up to theirs.
fn split<'a, T>(mut items: &'a [T], lengths: &[usize]) -> impl Iterator<Item = &'a [T]> {
    lengths.iter().filter_map(move |&length| items.split_off(..length))
}
