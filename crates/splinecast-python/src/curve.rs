//! One path: making it, evaluating it, and giving it another form.

pub(crate) mod forms;

use std::sync::OnceLock;

use pyo3::prelude::*;
use splinecast::Error;
use splinecast::spline_core::{
    self as model, Contour, ContourMeasure, FarEnds, Point, SmoothJoin, Tolerance,
};

use crate::arrays::{self, Array};
use crate::host::{in_pool, on_own_thread};

#[pyclass(frozen)]
pub(crate) struct Curve {
    contour: Contour,
    /// For a contour of several curves, the one B-spline that they make.
    joined: OnceLock<model::Curve>,
    measure: OnceLock<ContourMeasure>,
}

impl From<Contour> for Curve {
    fn from(contour: Contour) -> Self {
        Self { contour, joined: OnceLock::new(), measure: OnceLock::new() }
    }
}

impl Curve {
    pub(crate) fn contour(&self) -> &Contour {
        &self.contour
    }

    fn whole(&self) -> &model::Curve {
        match self.contour.curves() {
            [only] => only,
            _ => self.joined.get_or_init(|| self.contour.to_b_spline().into()),
        }
    }

    fn measure(&self) -> &ContourMeasure {
        self.measure.get_or_init(|| ContourMeasure::new(&self.contour))
    }

    fn each<T: Send>(
        py: Python<'_>,
        values: &[u8],
        find: impl Fn(f64) -> model::Result<T> + Send,
    ) -> PyResult<Vec<T>> {
        on_own_thread(py, || arrays::numbers(values).into_iter().map(find).collect())
    }
}

#[pymethods]
impl Curve {
    #[getter]
    fn kind(&self) -> &'static str {
        self.whole().kind().name()
    }

    #[getter]
    fn degree(&self) -> usize {
        self.whole().degree()
    }

    #[getter]
    fn closed(&self) -> bool {
        self.contour.is_closed()
    }

    #[getter]
    fn domain(&self) -> (f64, f64) {
        self.whole().domain().into()
    }

    fn length(&self, py: Python<'_>) -> PyResult<f64> {
        on_own_thread(py, || Ok(self.measure().length()))
    }

    fn points_at<'py>(&self, py: Python<'py>, parameters: &[u8]) -> PyResult<Array<'py>> {
        arrays::of_points(py, &on_own_thread(py, || self.whole().points_at(&arrays::numbers(parameters)))?)
    }

    fn derivatives_at<'py>(&self, py: Python<'py>, parameters: &[u8], order: usize) -> PyResult<Array<'py>> {
        arrays::of_points(py, &Self::each(py, parameters, |at| self.whole().derivative_at(at, order))?)
    }

    fn tangents_at<'py>(&self, py: Python<'py>, parameters: &[u8]) -> PyResult<Array<'py>> {
        arrays::of_points(py, &Self::each(py, parameters, |at| self.whole().tangent_at(at))?)
    }

    fn curvatures_at<'py>(&self, py: Python<'py>, parameters: &[u8]) -> PyResult<Array<'py>> {
        arrays::of_numbers(py, &Self::each(py, parameters, |at| self.whole().curvature_at(at))?)
    }

    fn points_at_distances<'py>(&self, py: Python<'py>, distances: &[u8]) -> PyResult<Array<'py>> {
        arrays::of_points(py, &Self::each(py, distances, |at| Ok(self.measure().point_at_distance(at)))?)
    }

    /// The nearest points, and how far along the curve each is.
    fn nearest<'py>(&self, py: Python<'py>, points: &[u8]) -> PyResult<(Array<'py>, Array<'py>)> {
        let (found, along): (Vec<Point>, Vec<f64>) = on_own_thread(py, || {
            let nearest = arrays::points(points).into_iter().map(|point| self.measure().nearest(point));
            Ok(nearest.map(|found| (found.point, self.measure().distance_at(found.parameter))).unzip())
        })?;
        Ok((arrays::of_points(py, &found)?, arrays::of_numbers(py, &along)?))
    }

    fn to_cubics<'py>(&self, py: Python<'py>, tolerance: Option<f64>) -> PyResult<Array<'py>> {
        let mut points = Vec::new();
        fitted(py, tolerance, |tolerance| {
            self.contour.for_each_cubic(tolerance, |cubic| points.extend(cubic.0))
        })?;
        arrays::of_points(py, &points)
    }

    fn to_polyline<'py>(&self, py: Python<'py>, tolerance: Option<f64>) -> PyResult<Array<'py>> {
        let polyline = fitted(py, tolerance, |tolerance| self.contour.to_polyline(tolerance))?.value;
        let points = polyline.points();
        arrays::of_points(py, &[points, &points[..usize::from(polyline.is_closed())]].concat())
    }

    /// The control points, the knots and the weights.
    fn to_b_spline<'py>(&self, py: Python<'py>) -> PyResult<(Array<'py>, Array<'py>, Array<'py>)> {
        let spline = on_own_thread(py, || Ok(self.whole().to_b_spline().expanded().into_owned()))?;
        let weights = spline.weights().map_or_else(|| vec![1.0; spline.points().len()], <[f64]>::to_vec);
        let knots = arrays::of_numbers(py, spline.knots().unwrap_or_default())?;
        Ok((arrays::of_points(py, spline.points())?, knots, arrays::of_numbers(py, &weights)?))
    }

    fn elevated(&self, py: Python<'_>, degree: usize) -> PyResult<Self> {
        on_own_thread(py, || {
            let curve: model::Curve = match self.whole() {
                model::Curve::Bezier(bezier) => bezier.elevated(degree)?.into(),
                other => other.to_b_spline().elevated(degree)?.into(),
            };
            Ok(Contour::from(curve).into())
        })
    }
}

fn fitted<T: Send>(
    py: Python<'_>,
    tolerance: Option<f64>,
    fit: impl FnOnce(Tolerance) -> model::Result<T> + Send,
) -> PyResult<T> {
    let tolerance = tolerance.map_or(Ok(Tolerance::default()), Tolerance::absolute);
    in_pool(py, || Ok(tolerance.and_then(fit).map_err(Error::from)?))
}

/// The control points of both, and how far they moved.
#[pyfunction]
pub(crate) fn smooth_join<'py>(
    py: Python<'py>,
    first: &[u8],
    second: &[u8],
    hold_ends: bool,
) -> PyResult<(Array<'py>, Array<'py>, f64)> {
    let far_ends = if hold_ends { FarEnds::Held } else { FarEnds::Free };
    let join =
        on_own_thread(py, || SmoothJoin::new(&arrays::points(first), &arrays::points(second), far_ends))?;
    Ok((arrays::of_points(py, &join.first)?, arrays::of_points(py, &join.second)?, join.moved))
}
