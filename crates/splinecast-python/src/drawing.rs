//! A drawing that is kept in memory.

use std::path::PathBuf;
use std::slice;

use pyo3::prelude::*;
use splinecast::spline_core::{Shape, Unit};
use splinecast::{
    Document, Error, Failure, Format, Input, Inspection, Options, Outcome, Preview, PreviewOptions, Reading,
    Warnings,
};

use crate::curve::Curve;
use crate::error::{as_keyword, report};
use crate::files::{File, Pairs, options_of, output};
use crate::host::in_pool;

/// A shape's name, its layer and its curves.
type Parts<C> = (Option<String>, Option<String>, Vec<C>);

#[pyclass(frozen)]
pub(crate) struct Drawing(Input);

#[pymethods]
impl Drawing {
    #[new]
    fn new(py: Python<'_>, shapes: Vec<Parts<Py<Curve>>>, unit: Option<&str>) -> PyResult<Self> {
        in_pool(py, || {
            let shapes = shapes.iter().map(|(name, layer, curves)| {
                let mut shape =
                    Shape::new(curves.iter().map(|curve| curve.get().contour().clone()).collect());
                (shape.name, shape.layer) = (name.clone(), layer.clone());
                shape
            });
            let unit = unit.map(str::parse::<Unit>).transpose().map_err(Error::from)?;
            let reading = Reading::new(Document::new(shapes.collect(), unit), Warnings::default());
            Ok(Self(Input::new("the drawing", Format::Json, reading)))
        })
    }

    #[staticmethod]
    fn read(py: Python<'_>, files: Vec<File>, options: Pairs) -> PyResult<Self> {
        in_pool(py, || {
            let sources = files.into_iter().map(Into::into).collect();
            let mut input = Input::read_merged(sources, &options_of(&options)?)?;
            input.require_curves()?;
            input.reading.warnings = input.reading.warnings.respelled(as_keyword);
            Ok(Self(input))
        })
    }

    #[getter]
    fn unit(&self) -> Option<&'static str> {
        self.0.reading.document.unit.map(Unit::name)
    }

    fn shapes(&self) -> Vec<Parts<Curve>> {
        let parts = |shape: &Shape| {
            (
                shape.name.clone(),
                shape.layer.clone(),
                shape.contours.iter().cloned().map(Curve::from).collect(),
            )
        };
        self.0.reading.document.shapes.iter().map(parts).collect()
    }

    /// What reading left out or assumed, as a report.
    fn report(&self) -> String {
        let mut outcome = Outcome::new(self.0.name.clone());
        outcome.warnings = self.0.reading.warnings.clone();
        Outcome::to_json(&[outcome])
    }

    fn info(&self, py: Python<'_>) -> PyResult<String> {
        in_pool(py, || Ok(Inspection::of(&self.0).to_json()))
    }

    fn preview(&self, py: Python<'_>, pixels: u16) -> PyResult<String> {
        let options = PreviewOptions::default().with_pixels(pixels);
        in_pool(py, || Ok(Preview::new(slice::from_ref(&self.0), &options)?.svg))
    }

    fn write(&self, py: Python<'_>, target: PathBuf, options: Pairs) -> PyResult<String> {
        in_pool(py, || {
            let options = options_of(&options)?;
            report(self.edited(&options)?.write(&[output(&target, &options)?], &options))
        })
    }

    fn to_bytes(&self, py: Python<'_>, options: Pairs) -> PyResult<(Vec<u8>, String)> {
        in_pool(py, || {
            let options = options_of(&options)?;
            let format = options.to.unwrap_or(Format::Json);
            let (outcome, bytes) = self.edited(&options)?.to_bytes(format, &options);
            Ok((bytes, report(outcome)?))
        })
    }
}

impl Drawing {
    /// A copy with the edits of `options`, and without the warnings that reading has given already.
    fn edited(&self, options: &Options) -> Result<Input, Failure> {
        let mut input = self.0.clone();
        let reading = &mut input.reading;
        reading.warnings = Warnings::default();
        reading.document.unit = options.read.unit.or(reading.document.unit);
        splinecast::edit(reading, options).map_err(|error| Failure::about(&self.0.name, error))?;
        Ok(input)
    }
}
