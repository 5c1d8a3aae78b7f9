use crate::{Bounds, Contour, Curve, Result, Style, Transform};

/// One thing in a drawing: contours that are named and painted together, so that one can be a
/// hole in another.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shape {
    /// Any text; it need not be unique.
    pub name: Option<String>,
    /// The name of its layer.
    pub layer: Option<String>,
    /// Its colours and stroke.
    pub style: Style,
    /// Its outlines and holes.
    pub contours: Vec<Contour>,
}

impl Shape {
    /// A shape with no name, layer or style.
    pub fn new(contours: Vec<Contour>) -> Self {
        Self { contours, ..Self::default() }
    }

    /// The curves of all its contours.
    pub fn curves(&self) -> impl Iterator<Item = &Curve> {
        self.contours.iter().flat_map(Contour::curves)
    }

    /// The smallest box that holds its curves, if it has any. The stroke's width plays no part.
    pub fn bounds(&self) -> Option<Bounds> {
        Curve::bounds_of(self.curves())
    }

    /// Its image under `transform`, the stroke's width included.
    pub fn transformed(&self, transform: &Transform) -> Result<Self> {
        let mut contours = Vec::with_capacity(self.contours.len());
        for contour in &self.contours {
            contours.push(contour.transformed(transform)?);
        }
        let stroke_width = self.style.stroke_width.map(|width| width * transform.stroke_scale());
        Ok(Self { style: Style { stroke_width, ..self.style }, ..self.with_contours(contours) })
    }

    pub(crate) fn with_contours(&self, contours: Vec<Contour>) -> Self {
        Self { name: self.name.clone(), layer: self.layer.clone(), style: self.style, contours }
    }
}

impl<C: Into<Contour>> From<C> for Shape {
    fn from(contour: C) -> Self {
        Self::new(vec![contour.into()])
    }
}
