use crate::{Bounds, Contour, Curve, Dashes, Group, Result, Style, Transform};

/// One thing in a drawing: contours that are named and painted together, so that one can be a
/// hole in another.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shape {
    /// Any text; it need not be unique.
    pub name: Option<String>,
    /// The name of its layer.
    pub layer: Option<String>,
    /// The named groups around it, outermost first. Its own layer lies outside them all, unless it is
    /// among them, as a sublayer is.
    pub groups: Vec<Group>,
    /// Its colours and stroke.
    pub style: Style,
    /// The pattern of its stroke, unless that is solid.
    pub dashes: Option<Dashes>,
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

    /// Every layer and group around it, outermost first, its own layer included.
    pub fn ancestors(&self) -> impl Iterator<Item = Group> {
        let is_listed = |layer: &str| self.groups.iter().any(|group| group.is_layer && *group.name == *layer);
        let outer = self.layer.as_deref().filter(|layer| !is_listed(layer));
        outer.map(Group::layer).into_iter().chain(self.groups.iter().cloned())
    }

    /// The smallest box that holds its curves, if it has any. The stroke's width plays no part.
    pub fn bounds(&self) -> Option<Bounds> {
        Curve::bounds_of(self.curves())
    }

    /// Its image under `transform`, the stroke's width and dashes included.
    pub fn transformed(&self, transform: &Transform) -> Result<Self> {
        let mut contours = Vec::with_capacity(self.contours.len());
        for contour in &self.contours {
            contours.push(contour.transformed(transform)?);
        }
        let scale = transform.stroke_scale();
        let style = Style { stroke_width: self.style.stroke_width.map(|width| width * scale), ..self.style };
        let dashes = self.dashes.as_ref().map_or(Ok(None), |dashes| dashes.scaled(scale))?;
        Ok(Self { style, dashes, ..self.with_contours(contours) })
    }

    /// A shape that is named, placed and painted as this one is, with other contours.
    pub fn with_contours(&self, contours: Vec<Contour>) -> Self {
        let Self { name, layer, groups, style, dashes, contours: _ } = self;
        Self {
            name: name.clone(),
            layer: layer.clone(),
            groups: groups.clone(),
            style: *style,
            dashes: dashes.clone(),
            contours,
        }
    }
}

impl<C: Into<Contour>> From<C> for Shape {
    fn from(contour: C) -> Self {
        Self::new(vec![contour.into()])
    }
}
