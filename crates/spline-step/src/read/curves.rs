//! The curves of ISO 10303-42.

use std::collections::HashMap;
use std::iter;
use std::rc::Rc;

use spline_cad::{Basis, End, Fault, GapTolerance, PointBudget, TrimmedCurve};
use spline_core::{Contour, MAX_DEGREE, Point};

use super::file::File;
use super::instance::{Attributes, Id, Instance};
use super::representation::Context;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Line,
    Circle,
    Ellipse,
    Parabola,
    Hyperbola,
    Polyline,
    Spline,
    Trimmed,
    Composite,
    OnSurface,
}

impl Kind {
    fn of(instance: &Instance) -> Option<Self> {
        instance.keywords().find_map(|keyword| match keyword {
            "LINE" => Some(Self::Line),
            "CIRCLE" => Some(Self::Circle),
            "ELLIPSE" => Some(Self::Ellipse),
            "PARABOLA" => Some(Self::Parabola),
            "HYPERBOLA" => Some(Self::Hyperbola),
            "POLYLINE" => Some(Self::Polyline),
            "B_SPLINE_CURVE" | "B_SPLINE_CURVE_WITH_KNOTS" | "BEZIER_CURVE" => Some(Self::Spline),
            "UNIFORM_CURVE" | "QUASI_UNIFORM_CURVE" => Some(Self::Spline),
            "TRIMMED_CURVE" => Some(Self::Trimmed),
            "COMPOSITE_CURVE" | "COMPOSITE_CURVE_ON_SURFACE" => Some(Self::Composite),
            "BOUNDARY_CURVE" | "OUTER_BOUNDARY_CURVE" => Some(Self::Composite),
            "SURFACE_CURVE" | "SEAM_CURVE" | "INTERSECTION_CURVE" | "BOUNDED_SURFACE_CURVE" => {
                Some(Self::OnSurface)
            }
            _ => None,
        })
    }
}

pub(super) fn is_curve(instance: &Instance) -> bool {
    Kind::of(instance).is_some()
}

/// Reads the curves of one representation.
pub(super) struct Curves<'a> {
    file: &'a File<'a>,
    budget: &'a PointBudget,
    context: Context,
    /// The curves that are being read, outermost first.
    open: Vec<Id>,
    /// What has been read for the present curve. Composites may share their segments, level after level.
    segments: HashMap<Id, TrimmedCurve>,
}

impl<'a> Curves<'a> {
    pub(super) fn new(file: &'a File<'a>, budget: &'a PointBudget, context: Context) -> Self {
        Self { file, budget, context, open: Vec::new(), segments: HashMap::new() }
    }

    fn slack(&self) -> GapTolerance {
        GapTolerance::printed(self.context.uncertainty)
    }

    /// A loose curve, unless it has no ends.
    pub(super) fn loose(&mut self, curve: &Instance) -> Result<Option<Vec<Contour>>, Fault> {
        let basis = self.outermost(curve)?;
        TrimmedCurve::whole(basis).map(|whole| self.slack().contours(whole.curves()?)).transpose()
    }

    pub(super) fn edge(&mut self, edge: &Instance) -> Result<Vec<Contour>, Fault> {
        let (vertices, own) = (edge.of("EDGE", 1), edge.of("EDGE_CURVE", 3));
        let (first, last, is_forward) = (vertices.reference(0)?, vertices.reference(1)?, own.truth(1)?);
        let basis = self.outermost(&self.file.get(own.reference(0)?)?)?;
        let ends = [self.file.vertex(first)?, self.file.vertex(last)?];
        let is_conic = matches!(*basis, Basis::Ellipse { .. });
        // Two vertices on a circle are two places, however near they are for the file's uncertainty.
        let slack = if is_conic { GapTolerance::NONE } else { self.slack() };
        let stretch = match TrimmedCurve::whole(Rc::clone(&basis)) {
            Some(whole) if ends[0] == ends[1] && !is_conic => whole.directed(is_forward),
            _ => TrimmedCurve::between(basis, ends.map(End::Point), is_forward, slack)?,
        };
        self.slack().contours(stretch.curves()?)
    }

    fn outermost(&mut self, curve: &Instance) -> Result<Rc<Basis>, Fault> {
        self.open.clear();
        self.segments = HashMap::new();
        let basis = self.basis(curve)?;
        self.budget.spend(basis.size())?;
        Ok(basis)
    }

    fn basis(&mut self, curve: &Instance) -> Result<Rc<Basis>, Fault> {
        if self.open.contains(&curve.id) {
            return Err(Fault::cycle(format_args!("the curve {}", curve.id)));
        }
        self.open.push(curve.id);
        self.budget.descend(self.open.len())?;
        let basis = match Kind::of(curve).ok_or_else(|| curve.is_no("curve"))? {
            Kind::OnSurface => self.basis(&self.file.get(curve.of("SURFACE_CURVE", 1).reference(0)?)?)?,
            Kind::Trimmed => Rc::new(Basis::composite(vec![self.trimmed(curve.of("TRIMMED_CURVE", 1))?])?),
            Kind::Composite => Rc::new(self.composite(curve.of("COMPOSITE_CURVE", 1).list(0)?)?),
            Kind::Polyline => Rc::new(Basis::polyline(self.points(curve.of("POLYLINE", 1).list(0)?)?)?),
            Kind::Spline => Rc::new(self.spline(curve)?),
            Kind::Line => Rc::new(self.line(curve.of("LINE", 1))?),
            conic => Rc::new(self.conic(conic, curve.attributes())?),
        };
        self.budget.descend(basis.depth())?;
        self.open.pop();
        Ok(basis)
    }

    fn points(&self, list: Attributes) -> Result<Vec<Point>, Fault> {
        list.all(|list, place| self.file.point(list.reference(place)?))
    }

    fn line(&self, own: Attributes) -> Result<Basis, Fault> {
        let vector = self.file.get(own.reference(1)?)?;
        let vector = vector.of("VECTOR", 1);
        // A line that is trimmed by points needs no length, and some programs give it none.
        let length = Some(vector.number(1)?).filter(|&length| length != 0.0).unwrap_or(1.0);
        let step = self.file.direction(vector.reference(0)?)? * length;
        Ok(Basis::Line { origin: self.file.point(own.reference(0)?)?, step })
    }

    fn conic(&self, kind: Kind, own: Attributes) -> Result<Basis, Fault> {
        let frame = self.file.frame(own.reference(1)?, 1.0)?;
        let (center, [x, y, _], turn) = (frame.origin, frame.axes, self.context.turn);
        if kind == Kind::Parabola {
            let focus = own.number(2)?;
            return Ok(Basis::Parabola { vertex: center, axes: [x * focus, y * (2.0 * focus)] });
        }
        let axes = [x * own.positive(2)?, y * own.positive(if kind == Kind::Circle { 2 } else { 3 })?];
        Ok(if kind == Kind::Hyperbola {
            Basis::Hyperbola { center, axes }
        } else {
            Basis::Ellipse { center, axes, turn }
        })
    }

    fn spline(&self, curve: &Instance) -> Result<Basis, Fault> {
        let own = curve.of("B_SPLINE_CURVE", 1);
        let (degree, points) = (own.count(0)?, self.points(own.list(1)?)?);
        if !(1..=MAX_DEGREE).contains(&degree) {
            return Err(spline_core::Error::Degree { degree }.into());
        }
        let is_rational = curve.is("RATIONAL_B_SPLINE_CURVE");
        let weights =
            is_rational.then(|| curve.of("RATIONAL_B_SPLINE_CURVE", 6).list(0)?.all(Attributes::number));
        let knots = knots(curve, degree, points.len())?;
        Basis::spline(points, degree, knots, weights.transpose()?)
    }

    fn trimmed(&mut self, own: Attributes) -> Result<TrimmedCurve, Fault> {
        let basis = self.basis(&self.file.get(own.reference(0)?)?)?;
        let prefers_points = own.word(4) == ".CARTESIAN.";
        let ends = [self.end(own.list(1)?, prefers_points)?, self.end(own.list(2)?, prefers_points)?];
        TrimmedCurve::between(untrimmed(basis, ends), ends, own.truth(3)?, self.slack())
    }

    fn end(&self, choices: Attributes, prefers_point: bool) -> Result<End, Fault> {
        let parameter = (0..choices.len()).find_map(|place| choices.optional_number(place));
        let point = (0..choices.len()).find_map(|place| choices.optional_reference(place));
        match (point, parameter) {
            (Some(point), _) if prefers_point || parameter.is_none() => {
                Ok(End::Point(self.file.point(point)?))
            }
            _ => parameter
                .map(End::Parameter)
                .ok_or_else(|| "an end has neither a point nor a parameter".into()),
        }
    }

    fn composite(&mut self, segments: Attributes) -> Result<Basis, Fault> {
        Basis::composite(segments.all(|segments, place| {
            let segment = self.file.get(segments.reference(place)?)?;
            let own = segment.of("COMPOSITE_CURVE_SEGMENT", 0);
            Ok(self.segment(own.reference(2)?)?.directed(own.truth(1)?))
        })?)
    }

    fn segment(&mut self, curve: Id) -> Result<TrimmedCurve, Fault> {
        if let Some(known) = self.segments.get(&curve) {
            return Ok(known.clone());
        }
        let whole = TrimmedCurve::whole(self.basis(&self.file.get(curve)?)?);
        let whole = whole.ok_or_else(|| format!("its segment {curve} has no ends"))?;
        self.segments.insert(curve, whole.clone());
        Ok(whole)
    }
}

/// By the standard, the parameter of a trimmed curve starts at 0. OpenCASCADE keeps that of its basis, and so do
/// we where both ends lie in that range.
fn untrimmed(basis: Rc<Basis>, ends: [End; 2]) -> Rc<Basis> {
    if let Basis::Composite(composite) = &*basis
        && let [only] = composite.stretches()
        && ends.iter().all(|end| matches!(end, End::Parameter(t) if (only.from..=only.to).contains(t)))
    {
        return Rc::clone(&only.basis);
    }
    basis
}

fn knots(curve: &Instance, degree: usize, points: usize) -> Result<Vec<f64>, Fault> {
    let needed = points + degree + 1;
    if curve.is("B_SPLINE_CURVE_WITH_KNOTS") {
        let own = curve.of("B_SPLINE_CURVE_WITH_KNOTS", 6);
        let (repeats, values) = (own.list(0)?.all(Attributes::count)?, own.list(1)?.all(Attributes::number)?);
        let found = repeats.iter().fold(0_usize, |sum, &repeat| sum.saturating_add(repeat));
        if repeats.len() != values.len() {
            return Err(format!("it has {} knots, but {} multiplicities", values.len(), repeats.len()).into());
        }
        if found != needed {
            return Err(spline_core::Error::Count { what: "knots", needed, found }.into());
        }
        let mut knots = Vec::with_capacity(needed);
        knots.extend(values.into_iter().zip(repeats).flat_map(|(knot, repeat)| iter::repeat_n(knot, repeat)));
        return Ok(knots);
    }
    let spans = points.saturating_sub(degree);
    let knot: &dyn Fn(usize) -> f64 = if curve.is("UNIFORM_CURVE") {
        &|i| i as f64 - degree as f64
    } else if curve.is("QUASI_UNIFORM_CURVE") {
        &|i| i.saturating_sub(degree).min(spans) as f64
    } else if curve.is("BEZIER_CURVE") && points % degree == 1 % degree {
        &|i| (i.saturating_sub(1).min(points.saturating_sub(1)) / degree) as f64
    } else {
        return Err("its knots are neither given nor implied by its points".into());
    };
    Ok((0..needed).map(knot).collect())
}
