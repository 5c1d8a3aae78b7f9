//! The forms that a curve can have.

/// Evaluates `$body` with `$form` bound to whichever form `$curve` has.
macro_rules! on_form {
    ($curve:expr, $form:ident => $body:expr) => {
        match $curve {
            Curve::Polyline($form) => $body,
            Curve::Arc($form) => $body,
            Curve::Bezier($form) => $body,
            Curve::BSpline($form) => $body,
            Curve::CatmullRom($form) => $body,
            Curve::KochanekBartels($form) => $body,
            Curve::Hermite($form) => $body,
            Curve::Natural($form) => $body,
        }
    };
}

mod arc;
mod b_spline;
mod batch;
mod bezier;
mod catmull_rom;
mod corners;
mod de_boor;
mod endpoint_arc;
mod ends;
mod evaluate;
mod hermite;
mod knots;
mod kochanek_bartels;
mod natural;
mod nodes;
mod polyline;
mod preset;
mod rebuild;
mod window;

pub use arc::Arc;
pub use b_spline::{BSpline, BSplineOptions};
pub use bezier::{Bezier, BezierOptions};
pub use catmull_rom::{CatmullRom, CatmullRomOptions};
pub use endpoint_arc::EndpointArc;
pub use ends::Ends;
pub use hermite::{Hermite, HermiteOptions};
pub use kochanek_bartels::{KochanekBartels, KochanekBartelsOptions, Tcb};
pub use natural::{Natural, NaturalOptions};
pub use nodes::Timing;
pub use polyline::Polyline;
pub use preset::Preset;

pub(crate) use catmull_rom::centripetal_span;
pub(crate) use corners::CORNER;
pub(crate) use rebuild::Chain;

use crate::form::deviation;
use crate::named::named;
use crate::{Bounds, Error, Point, Result, Span, Transform};
use nodes::Nodes;

/// A curve, in the form that it was written in. Every one is valid: the constructors see to that.
///
/// Its parameter is its own: the knots of a B-spline, the times of a curve through points, and
/// otherwise a count of [spans](Curve::spans).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Curve {
    /// Straight lines.
    Polyline(Polyline),
    /// Part of a circle or an ellipse.
    Arc(Arc),
    /// A chain of Béziers.
    Bezier(Bezier),
    /// A B-spline or NURBS.
    BSpline(BSpline),
    /// A Catmull-Rom spline.
    CatmullRom(CatmullRom),
    /// A Kochanek-Bartels spline.
    KochanekBartels(KochanekBartels),
    /// Points with velocities.
    Hermite(Hermite),
    /// The C2 cubic through points.
    Natural(Natural),
}

/// The name of a form of [`Curve`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// [`Polyline`]
    Polyline,
    /// [`Arc`]
    Arc,
    /// [`Bezier`]
    Bezier,
    /// [`BSpline`]
    BSpline,
    /// [`CatmullRom`]
    CatmullRom,
    /// [`KochanekBartels`]
    KochanekBartels,
    /// [`Hermite`]
    Hermite,
    /// [`Natural`]
    Natural,
}

named!(Kind, "kind of curve", {
    Polyline = "polyline",
    Arc = "arc",
    Bezier = "bezier",
    BSpline = "b-spline" | "bspline" | "nurbs",
    CatmullRom = "catmull-rom",
    KochanekBartels = "kochanek-bartels",
    Hermite = "hermite",
    Natural = "natural",
});

macro_rules! forms {
    ($($form:ident),+) => {
        impl Curve {
            /// Which form it has.
            pub fn kind(&self) -> Kind {
                match self {
                    $(Self::$form(_) => Kind::$form),+
                }
            }
        }

        $(impl From<$form> for Curve {
            fn from(form: $form) -> Self {
                Self::$form(form)
            }
        })+
    };
}

forms!(Polyline, Arc, Bezier, BSpline, CatmullRom, KochanekBartels, Hermite, Natural);

impl Curve {
    /// The curve as Bézier pieces, exactly, and in linear time. There is at least one.
    pub fn spans(&self) -> impl Iterator<Item = Span> + Send {
        on_form!(self, form => Box::new(form.spans()) as Box<dyn Iterator<Item = Span> + Send>)
    }

    /// Faster than [`Curve::spans`], whose every step is a call through a pointer.
    #[inline]
    pub(crate) fn for_each_span(&self, visit: impl FnMut(Span)) {
        on_form!(self, form => form.spans().for_each(visit));
    }

    /// The points that define it; for an arc, its centre.
    pub fn points(&self) -> &[Point] {
        on_form!(self, form => form.points())
    }

    /// Whether it is a loop.
    pub fn is_closed(&self) -> bool {
        on_form!(self, form => form.is_closed())
    }

    /// The degree of its spans.
    pub fn degree(&self) -> usize {
        match self {
            Self::Polyline(_) => 1,
            Self::Arc(_) => 2,
            Self::Bezier(bezier) => bezier.degree(),
            Self::BSpline(spline) => spline.degree(),
            _ => 3,
        }
    }

    /// Whether its spans have weights that differ, as those of an arc do.
    pub fn is_weighted(&self) -> bool {
        let weights = match self {
            Self::Arc(_) => return true,
            Self::Bezier(bezier) => bezier.weights(),
            Self::BSpline(spline) => spline.weights(),
            _ => None,
        };
        weights.is_some_and(|weights| weights.iter().any(|&weight| weight != weights[0]))
    }

    /// Whether unweighted cubics hold it exactly.
    pub fn is_cubic(&self) -> bool {
        self.degree() == 1 || (self.degree() <= 3 && !self.is_weighted())
    }

    /// The time at each point, if times were given.
    pub fn times(&self) -> Option<&[f64]> {
        self.nodes()?.timing().times()
    }

    /// How many of its points are passed over because they repeat their neighbour.
    pub fn repeated_points(&self) -> usize {
        self.nodes().map_or(0, Nodes::repeated)
    }

    /// The first point.
    pub fn start(&self) -> Point {
        on_form!(self, form => form.end_points()[0])
    }

    /// The last point.
    pub fn end(&self) -> Point {
        on_form!(self, form => form.end_points()[1])
    }

    /// The smallest box that holds it.
    pub fn bounds(&self) -> Bounds {
        self.grow(Bounds::at(self.start()))
    }

    /// The same curve, run backwards, in the same form.
    pub fn reversed(&self) -> Self {
        on_form!(self, form => form.reversed().into())
    }

    /// Its exact image under `transform`.
    ///
    /// The form is kept, except where the images of the points would give another shape: a spline
    /// timed by the lengths of its chords becomes a Bézier chain when it is stretched or projected.
    pub fn transformed(&self, transform: &Transform) -> Result<Self> {
        on_form!(self, form => form.transformed(transform))
    }

    /// The parts before and after `parameter`. An arc gives arcs, and any other curve B-splines.
    pub fn split_at(&self, parameter: f64) -> Result<(Self, Self)> {
        let [start, end] = self.domain();
        if !(parameter > start && parameter < end) {
            return Err(outside(parameter, [start, end]));
        }
        if let Self::Arc(arc) = self {
            let (before, after) = arc.split_at(parameter);
            return Ok((before.into(), after.into()));
        }
        let spline = self.to_b_spline();
        Ok((spline.trimmed(start, parameter)?.into(), spline.trimmed(parameter, end)?.into()))
    }

    /// As much of the curve as lies between two parameters, if any does. If that is all of it, it
    /// keeps its form; otherwise it is a B-spline.
    pub fn trimmed(self, from: f64, to: f64) -> Option<Self> {
        let [start, end] = self.domain();
        if from <= start && to >= end {
            return Some(self);
        }
        self.to_b_spline().trimmed(from.clamp(start, end), to.clamp(start, end)).ok().map(Self::from)
    }

    /// The former name of [`Self::trimmed`].
    #[deprecated(since = "0.2.0", note = "use `trimmed`; clipping is cutting to a region")]
    pub fn clipped(self, from: f64, to: f64) -> Option<Self> {
        self.trimmed(from, to)
    }

    /// Whether both have the same spans, to within the rounding of f64, whatever their forms.
    pub fn has_spans_of(&self, other: &Self) -> bool {
        deviation(self.spans(), other.spans()).is_some_and(|distance| distance <= self.hull().slack())
    }

    /// The same curve with the same parameter, as a B-spline with clamped knots.
    pub fn to_b_spline(&self) -> BSpline {
        match self {
            Self::BSpline(spline) => spline.clamped(),
            _ => BSpline::from_spans(self.spans(), self.degree(), self.is_closed()),
        }
    }

    /// The same curve as a chain of Béziers of its own degree, with its weights.
    pub fn to_bezier(&self) -> Bezier {
        Bezier::from_spans(self.spans(), self.degree(), self.is_closed())
    }

    pub(crate) fn bounds_of<'a>(mut curves: impl Iterator<Item = &'a Self>) -> Option<Bounds> {
        let first = curves.next()?.bounds();
        Some(curves.fold(first, |bounds, curve| curve.grow(bounds)))
    }

    /// The smallest box that holds `bounds` and the curve.
    pub(crate) fn grow(&self, bounds: Bounds) -> Bounds {
        match self {
            Self::Polyline(polyline) => polyline.points().iter().copied().fold(bounds, Bounds::with),
            Self::Arc(arc) => bounds.union(arc.bounds()),
            // These lie within their control points, unless reflected ends add some.
            Self::Bezier(_) if self.points().iter().all(|&point| bounds.contains(point)) => bounds,
            Self::BSpline(spline) if spline.is_within(bounds) => bounds,
            _ => on_form!(self, form => form.spans().fold(bounds, |bounds, span| span.grow(bounds))),
        }
    }

    /// A quick box of about the curve's size and place, to judge rounding by.
    pub(crate) fn hull(&self) -> Bounds {
        match self {
            Self::Arc(arc) => arc.bounds(),
            _ => self.points().iter().copied().fold(Bounds::at(self.points()[0]), Bounds::with),
        }
    }

    /// For a spline through points, the node that each point counts as.
    pub(crate) fn node_of_each_point(&self) -> Option<Vec<usize>> {
        self.nodes().map(Nodes::of_each_point)
    }

    fn nodes(&self) -> Option<&Nodes> {
        match self {
            Self::CatmullRom(spline) => Some(&spline.nodes),
            Self::KochanekBartels(spline) => Some(&spline.nodes),
            Self::Hermite(spline) => Some(&spline.nodes),
            Self::Natural(spline) => Some(&spline.nodes),
            _ => None,
        }
    }
}

fn outside(parameter: f64, [start, end]: [f64; 2]) -> Error {
    Error::OutsideDomain { parameter, start, end }
}

/// The items of a curve, last first. A closed curve keeps its first item, so that it starts where it did.
fn backwards<T: Copy>(items: &[T], closed: bool) -> Vec<T> {
    let (kept, rest) = items.split_at(usize::from(closed));
    kept.iter().chain(rest.iter().rev()).copied().collect()
}

/// The first and last of `points`, or the first twice if they make a loop.
fn outer_points(points: &[Point], closed: bool) -> [Point; 2] {
    [points[0], points[if closed { 0 } else { points.len() - 1 }]]
}
