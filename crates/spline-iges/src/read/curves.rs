//! The entities that are curves.

use std::rc::Rc;

use spline_cad::{Basis, End, Fault, GapTolerance, TrimmedCurve};
use spline_core::{Bezier, Curve, Point, Polyline, Transform};

use super::conic;
use super::file::{Entity, File};
use super::parameters::Parameters;

/// The form of entity 106 that is a loop.
const CLOSED_PATH: i64 = 63;

pub(super) fn is_curve(entity: &Entity) -> bool {
    matches!(
        (entity.kind, entity.form),
        (100 | 102 | 104 | 112 | 126, _) | (110, 0) | (106, 11..=13 | CLOSED_PATH)
    )
}

impl File<'_> {
    /// The curves of an entity, before its matrix. `open` has the composites around it.
    pub(super) fn curves(
        &self,
        entity: &Entity,
        own: &mut Parameters,
        open: &mut Vec<usize>,
    ) -> Result<Vec<Curve>, Fault> {
        let curves = match entity.kind {
            _ if !is_curve(entity) => return Err(format!("{entity} is no curve that is read").into()),
            102 => return self.composite(entity, own, open),
            100 => arc(own, self.slack)?,
            104 => conic_arc(own, entity.form, self.slack)?,
            106 => vec![path(own, entity.form)?.into()],
            110 => vec![Polyline::new([own.point()?, own.point()?])?.into()],
            112 => cubics(own)?,
            _ => b_spline(own, self.slack)?,
        };
        self.budget.spend(curves.iter().map(|curve| curve.points().len()).sum())?;
        Ok(curves)
    }

    fn composite(
        &self,
        entity: &Entity,
        own: &mut Parameters,
        open: &mut Vec<usize>,
    ) -> Result<Vec<Curve>, Fault> {
        if open.contains(&entity.pointer) {
            return Err(Fault::cycle(format_args!("the curve #{}", entity.pointer)));
        }
        open.push(entity.pointer);
        self.budget.descend(open.len())?;
        let mut curves = Vec::new();
        for pointer in own.list(Parameters::whole)? {
            self.budget.spend(1)?;
            let member = self.entity(pointer)?;
            // Points may mark the ends of a composite.
            if matches!(member.kind, 116 | 132) {
                continue;
            }
            let transform = self.matrix(member)?;
            for curve in self.curves(member, &mut self.parameters(member)?, open)? {
                curves.push(if transform == Transform::IDENTITY {
                    curve
                } else {
                    curve.transformed(&transform)?
                });
            }
        }
        open.pop();
        Ok(curves)
    }
}

fn between(basis: Basis, ends: [End; 2], slack: GapTolerance) -> Result<Vec<Curve>, Fault> {
    TrimmedCurve::between(Rc::new(basis), ends, true, slack)?.curves()
}

fn flat_point(own: &mut Parameters, z: f64) -> Result<Point, Fault> {
    Ok(Point::new(own.number()?, own.number()?, z))
}

fn arc(own: &mut Parameters, slack: GapTolerance) -> Result<Vec<Curve>, Fault> {
    let z = own.number()?;
    let (center, start, end) = (flat_point(own, z)?, flat_point(own, z)?, flat_point(own, z)?);
    let radius = center.distance(start);
    if radius == 0.0 {
        return Err("it starts at its centre".into());
    }
    let circle = Basis::Ellipse { center, axes: [Point::X * radius, Point::Y * radius], turn: 360.0 };
    between(circle, [start, end].map(End::Point), slack)
}

fn conic_arc(own: &mut Parameters, form: i64, slack: GapTolerance) -> Result<Vec<Curve>, Fault> {
    let (coefficients, z) = (own.array()?, own.number()?);
    let ends = [flat_point(own, z)?, flat_point(own, z)?];
    between(conic::basis(coefficients, form, ends[0])?, ends.map(End::Point), slack)
}

fn path(own: &mut Parameters, form: i64) -> Result<Polyline, Fault> {
    let (layout, count) = (own.whole()?, own.whole()?);
    let mut points = match layout {
        1 => own.number().and_then(|z| own.several(count, |own| flat_point(own, z)))?,
        2 => own.several(count, Parameters::point)?,
        // Each point is followed by a vector.
        3 => own.several(count, |own| own.point().inspect(|_| _ = own.skip(3)))?,
        _ => return Err("its points are neither pairs, triples nor sextuples".into()),
    };
    if form == CLOSED_PATH && points.first() != points.last() {
        points.push(points[0]);
    }
    Ok(Polyline::new(points)?)
}

/// Entity 112, whose polynomials count the distance from each break.
fn cubics(own: &mut Parameters) -> Result<Vec<Curve>, Fault> {
    let count = own.skip(3).whole()?;
    let mut chains: Vec<Vec<Point>> = Vec::new();
    for breaks in own.several(count + 1, Parameters::number)?.windows(2) {
        let (terms, step) = (own.array::<12>()?, breaks[1] - breaks[0]);
        let [a, b, c, d] =
            [0, 1, 2, 3].map(|i| Point::new(terms[i], terms[4 + i], terms[8 + i]) * step.powi(i as i32));
        let rest = [a + b / 3.0, a + (b * 2.0 + c) / 3.0, a + b + c + d];
        // The end of a segment is a sum, so the next one's start is the better printed.
        let near = 1e-6 * rest.iter().map(|point| point.distance(a)).fold(0.0, f64::max);
        match chains.last_mut() {
            Some(chain) if chain[chain.len() - 1].distance(a) <= near => {
                chain.pop();
                chain.extend([a].into_iter().chain(rest));
            }
            _ => chains.push([a].into_iter().chain(rest).collect()),
        }
    }
    chains.into_iter().map(|points| Ok(Bezier::cubic(points)?.into())).collect()
}

fn b_spline(own: &mut Parameters, slack: GapTolerance) -> Result<Vec<Curve>, Fault> {
    let (count, degree) = (own.whole()? + 1, own.whole()?);
    let knots = own.skip(4).several(count + degree + 1, Parameters::number)?;
    let weights = own.several(count, Parameters::number)?;
    let basis = Basis::spline(own.several(count, Parameters::point)?, degree, knots, Some(weights))?;
    let [start, end] = basis.domain().ok_or("it has no ends")?;
    // The range may be printed with fewer digits than the knots.
    let snapped = |value: Option<f64>, knot: f64| {
        value.filter(|value| (value - knot).abs() > 1e-9 * (end - start)).unwrap_or(knot)
    };
    match [snapped(own.optional()?, start).max(start), snapped(own.optional()?, end).min(end)] {
        [from, to] if from == to || [from, to] == [start, end] => {
            TrimmedCurve { basis: Rc::new(basis), from: start, to: end }.curves()
        }
        range => between(basis, range.map(End::Parameter), slack),
    }
}
