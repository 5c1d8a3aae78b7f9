use crate::{Bounds, Color, Point, Transform};

/// The sheet that a drawing lies on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Page {
    /// Its corners, in the document's coordinates.
    pub bounds: Bounds,
    /// The colour behind all shapes. It is no shape itself, so nothing cuts it.
    pub background: Option<Color>,
}

impl Page {
    /// A page with no background.
    pub fn new(bounds: Bounds) -> Self {
        Self { bounds, background: None }
    }

    /// The box of its image, unless that no longer faces up.
    pub(crate) fn transformed(self, transform: &Transform) -> Option<Self> {
        let Bounds { min, max } = self.bounds;
        let corners = [max, Point { x: max.x, ..min }, Point { y: max.y, ..min }];
        let bounds =
            transform.points(&corners).into_iter().fold(Bounds::at(transform.point(min)), Bounds::with);
        let size = bounds.size();
        (size.x > 0.0 && size.y > 0.0 && size.z <= bounds.slack()).then_some(Self { bounds, ..self })
    }
}
