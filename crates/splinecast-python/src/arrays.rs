//! Arrays cross as the bytes of their numbers, so that the module needs no NumPy to build, or to load in Blender.

use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use splinecast::spline_core::Point;

pub(crate) type Array<'py> = Bound<'py, PyByteArray>;

pub(crate) fn numbers(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes).collect()
}

pub(crate) fn points(bytes: &[u8]) -> Vec<Point> {
    numbers(bytes).as_chunks::<3>().0.iter().copied().map(Point::from).collect()
}

pub(crate) fn of_numbers<'py>(py: Python<'py>, numbers: &[f64]) -> PyResult<Array<'py>> {
    filled(py, numbers, |&number| [number])
}

pub(crate) fn of_points<'py>(py: Python<'py>, points: &[Point]) -> PyResult<Array<'py>> {
    filled(py, points, |point| point.to_array())
}

fn filled<'py, T, const N: usize>(
    py: Python<'py>,
    items: &[T],
    row_of: impl Fn(&T) -> [f64; N],
) -> PyResult<Array<'py>> {
    PyByteArray::new_with(py, items.len() * N * size_of::<f64>(), |bytes| {
        for (row, item) in bytes.as_chunks_mut().0.as_chunks_mut::<N>().0.iter_mut().zip(items) {
            *row = row_of(item).map(f64::to_ne_bytes);
        }
        Ok(())
    })
}
