use std::collections::HashMap;

use crate::{Bounds, Contour, Curve, Page, Result, Shape, Transform, Unit};

/// What every reader makes and every writer takes: shapes in three dimensions, with Z up.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// What the coordinates mean, if that is known.
    pub unit: Option<Unit>,
    /// What they most likely mean, where `unit` is not known. Only a format that needs a physical size takes
    /// this guess, and none states it as the unit.
    pub presumed_unit: Option<Unit>,
    /// The shapes, in the order in which they are painted.
    pub shapes: Vec<Shape>,
    /// The sheet that they lie on, if they have one.
    pub page: Option<Page>,
    /// How far its curves may already be from those that it was made from, as after [`Document::joined`].
    /// Writing counts this against the tolerance.
    pub bound: f64,
}

impl Document {
    /// A document of `shapes`.
    pub fn new(shapes: Vec<Shape>, unit: Option<Unit>) -> Self {
        Self { unit, shapes, ..Self::default() }
    }

    /// A document with the unit, page and bound of this one, and other shapes.
    pub fn with_shapes(&self, shapes: Vec<Shape>) -> Self {
        Self { shapes, ..*self }
    }

    /// The contours of all its shapes.
    pub fn contours(&self) -> impl Iterator<Item = &Contour> {
        self.shapes.iter().flat_map(|shape| &shape.contours)
    }

    /// The curves of all its shapes.
    pub fn curves(&self) -> impl Iterator<Item = &Curve> {
        self.shapes.iter().flat_map(Shape::curves)
    }

    /// The smallest box that holds its curves, if it has any.
    pub fn bounds(&self) -> Option<Bounds> {
        Curve::bounds_of(self.curves())
    }

    /// The shapes of each layer, with the layers in the order in which they first appear. Shapes on
    /// no layer keep their place between the layers, so there may be several such groups.
    pub fn layers(&self) -> Vec<(Option<&str>, Vec<&Shape>)> {
        let mut layers: Vec<(Option<&str>, Vec<&Shape>)> = Vec::new();
        let mut places = HashMap::new();
        for run in self.shapes.chunk_by(|a, b| a.layer == b.layer) {
            let name = run[0].layer.as_deref();
            let place = name.map_or(layers.len(), |name| *places.entry(name).or_insert(layers.len()));
            if place == layers.len() {
                layers.push((name, Vec::new()));
            }
            layers[place].1.extend(run);
        }
        layers
    }

    /// Its image under `transform`; see [`Curve::transformed`].
    pub fn transformed(&self, transform: &Transform) -> Result<Self> {
        let shapes = self.shapes.iter().map(|shape| shape.transformed(transform)).collect::<Result<_>>()?;
        let page = self.page.and_then(|page| page.transformed(transform));
        Ok(Self { shapes, page, bound: self.bound * transform.max_scale(), ..*self })
    }

    /// The same size, measured in `unit`. A document with no unit keeps its numbers.
    pub fn in_unit(self, unit: Unit) -> Result<Self> {
        let scale = self.unit.map_or(1.0, |own| own.in_units_of(unit));
        let scaled =
            if scale == 1.0 { self } else { self.transformed(&Transform::scaling(scale, scale, scale))? };
        Ok(Self { unit: Some(unit), ..scaled })
    }
}

impl<S: Into<Shape>> From<S> for Document {
    fn from(shape: S) -> Self {
        Self::new(vec![shape.into()], None)
    }
}
