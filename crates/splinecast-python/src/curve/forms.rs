//! The functions that make a curve from arrays.

use pyo3::prelude::*;
use splinecast::spline_core::{
    self as model, BSpline, BSplineOptions, Bezier, BezierOptions, CatmullRom, CatmullRomOptions, Contour,
    Hermite, HermiteOptions, Natural, NaturalOptions, Polyline, Timing,
};

use super::Curve;
use crate::arrays::{self, numbers};
use crate::host::on_own_thread;

/// Alpha or the times, of which Python gives one at most.
type Pace<'a> = (Option<f64>, Option<&'a [u8]>);

fn timing((alpha, times): Pace) -> Option<Timing> {
    times.map(|times| Timing::Times(numbers(times))).or(alpha.map(Timing::Alpha))
}

fn made<C: Into<Contour>>(py: Python<'_>, make: impl FnOnce() -> model::Result<C> + Send) -> PyResult<Curve> {
    on_own_thread(py, || Ok(make()?.into().into()))
}

#[pyfunction]
pub(crate) fn catmull_rom(
    py: Python<'_>,
    points: &[u8],
    closed: bool,
    pace: Pace,
    tension: Option<f64>,
    ends: Option<&str>,
    preset: Option<&str>,
) -> PyResult<Curve> {
    made(py, || {
        let mut options = CatmullRomOptions::default().with_closed(closed);
        (options.timing, options.tension) = (timing(pace), tension);
        (options.ends, options.preset) =
            (ends.map(str::parse).transpose()?, preset.map(str::parse).transpose()?);
        CatmullRom::new(arrays::points(points), options)
    })
}

#[pyfunction]
pub(crate) fn natural(py: Python<'_>, points: &[u8], closed: bool, pace: Pace) -> PyResult<Curve> {
    made(py, || {
        let mut options = NaturalOptions::default().with_closed(closed);
        options.timing = timing(pace).unwrap_or(options.timing);
        Natural::new(arrays::points(points), options)
    })
}

#[pyfunction]
pub(crate) fn hermite(
    py: Python<'_>,
    points: &[u8],
    closed: bool,
    tangents: &[u8],
    times: Option<&[u8]>,
) -> PyResult<Curve> {
    made(py, || {
        let mut options = HermiteOptions::default().with_closed(closed);
        options.times = times.map(numbers);
        Hermite::new(arrays::points(points), arrays::points(tangents), options)
    })
}

#[pyfunction]
pub(crate) fn b_spline(
    py: Python<'_>,
    points: &[u8],
    closed: bool,
    degree: usize,
    knots: Option<&[u8]>,
    weights: Option<&[u8]>,
    ends: Option<&str>,
) -> PyResult<Curve> {
    made(py, || {
        let mut options = BSplineOptions::default().with_closed(closed).with_degree(degree);
        (options.knots, options.weights) = (knots.map(numbers), weights.map(numbers));
        options.ends = ends.map(str::parse).transpose()?;
        BSpline::new(arrays::points(points), options)
    })
}

#[pyfunction]
pub(crate) fn bezier(
    py: Python<'_>,
    points: &[u8],
    closed: bool,
    degree: usize,
    weights: Option<&[u8]>,
) -> PyResult<Curve> {
    made(py, || {
        let mut options = BezierOptions::default().with_closed(closed).with_degree(degree);
        options.weights = weights.map(numbers);
        Bezier::new(arrays::points(points), options)
    })
}

#[pyfunction]
pub(crate) fn polyline(py: Python<'_>, points: &[u8], closed: bool) -> PyResult<Curve> {
    made(py, || Polyline::new(arrays::points(points)).map(|open| if closed { open.closed() } else { open }))
}
