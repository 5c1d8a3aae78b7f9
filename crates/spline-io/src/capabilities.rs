//! What a format can hold. Whatever it does not declare, it is taken to lose.

use std::fmt;

use spline_core::{Contour, Curve};

use crate::{Attribute, Message, Plane, Up};

/// The curves that a format holds exactly.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Pieces {
    /// Every curve, if only as a NURBS.
    Any,
    /// Unweighted curves up to degree 3.
    Cubics,
    /// Those, and the curves that this accepts.
    CubicsAnd(fn(&Curve) -> bool),
    /// Lines and circular arcs. The format must be [flat](Capabilities::flat).
    Arcs,
    /// Lines.
    Lines,
    /// Lines between points that lie this far apart along the curve, whatever the tolerance.
    Spaced(f64),
    /// Lines between this many points, at equal distances along the contour, whatever the tolerance.
    Counted(usize),
}

/// The numbers that a format holds a curve in, which decide how far rounding moves it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Numbers {
    /// Control points in 64 bits, which the printer rounds to the precision. A curve moves no further than they do.
    Controls,
    /// The same, but an arc is a centre and a radius or axes, and moves with both.
    ControlsAndArcs,
    /// The points that define each curve in its own form. Lowering rounds them to the precision.
    Defining,
    /// Control points in 32 bits, which the printer rounds to the precision.
    Single,
}

type Choice<'a> = Box<dyn Fn(&Contour) -> Pieces + Send + Sync + 'a>;

/// What a format keeps. [`Lowering`](crate::Lowering) warns of all else that a document uses.
pub struct Capabilities<'a> {
    pub(crate) name: Message,
    pub(crate) pieces: Choice<'a>,
    pub(crate) numbers: Numbers,
    pub(crate) scale: f64,
    pub(crate) view: Option<Plane>,
    pub(crate) up: Up,
    pub(crate) states_unit: bool,
    pub(crate) gathers_layers: bool,
    pub(crate) keeps: Vec<Attribute>,
}

impl<'a> Capabilities<'a> {
    /// A format, by the `name` that warnings call it, that holds these `pieces` in space, with Z up, as
    /// [`Numbers::Controls`], and nothing else.
    pub fn new(name: impl Into<Message>, pieces: Pieces) -> Self {
        Self::choosing(name, move |_| pieces)
    }

    /// The same, for a format whose pieces depend on the contour.
    pub fn choosing(
        name: impl Into<Message>,
        pieces: impl Fn(&Contour) -> Pieces + Send + Sync + 'a,
    ) -> Self {
        Self {
            name: name.into(),
            pieces: Box::new(pieces),
            numbers: Numbers::Controls,
            scale: 1.0,
            view: None,
            up: Up::Z,
            states_unit: false,
            gathers_layers: false,
            keeps: Vec::new(),
        }
    }

    /// It also keeps these attributes.
    pub fn keeping(mut self, attributes: impl IntoIterator<Item = Attribute>) -> Self {
        self.keeps.extend(attributes);
        self
    }

    /// It holds these numbers.
    pub fn numbers(self, numbers: Numbers) -> Self {
        Self { numbers, ..self }
    }

    /// The printer multiplies the document's numbers by `scale` before it rounds them.
    pub fn scale(self, scale: f64) -> Self {
        Self { scale, ..self }
    }

    /// It has two dimensions, and gets the view in this plane.
    pub fn flat(self, view: Plane) -> Self {
        Self { view: Some(view), ..self }
    }

    /// This axis is up in it. The printer gets the shapes already turned.
    pub fn up(self, up: Up) -> Self {
        Self { up, ..self }
    }

    /// Whether it says what its numbers mean. If not, the report does.
    pub fn stating_unit(self, states_unit: bool) -> Self {
        Self { states_unit, ..self }
    }

    /// Whether the printer needs the shapes of each layer together, in place of the order of painting.
    pub fn gathering_layers(self, gathers_layers: bool) -> Self {
        Self { gathers_layers, ..self }
    }
}

impl fmt::Debug for Capabilities<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Capabilities")
            .field("name", &self.name)
            .field("keeps", &self.keeps)
            .finish_non_exhaustive()
    }
}
