use crate::{Ends, MAX_DEGREE};

/// Why a curve cannot be made, or a request cannot be met. Indices count from 0; the messages
/// count from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum Error {
    /// Too few points for this kind of curve.
    #[error("this curve needs at least {needed} points, and has {found}")]
    TooFewPoints { needed: usize, found: usize },
    /// Too few points remain once neighbouring equal points count as one.
    #[error("this curve needs at least {needed} distinct points, and has {found}")]
    TooFewDistinctPoints { needed: usize, found: usize },
    /// An item of a list is NaN, infinite, or beyond [`MAX_MAGNITUDE`](crate::MAX_MAGNITUDE).
    #[error("{what} {} is not a finite number within the limit of ±1e50", index + 1)]
    NotFinite { what: &'static str, index: usize },
    /// A list has the wrong length.
    #[error("this curve needs {needed} {what}, and has {found}")]
    Count { what: &'static str, needed: usize, found: usize },
    /// The points of a Bézier chain do not make whole spans.
    #[error(
        "{found} points do not make whole Bézier spans of degree {degree}: \
         each span takes {degree}, and an open curve one more"
    )]
    PartialSpan { degree: usize, found: usize },
    /// The degree is 0, or above [`MAX_DEGREE`].
    #[error("degree {degree} is outside the limit of 1 to {MAX_DEGREE}")]
    Degree { degree: usize },
    /// A weight is not positive.
    #[error("weight {} is {value:?}, but weights must be positive (1e-50 to 1e50)", index + 1)]
    Weight { index: usize, value: f64 },
    /// A knot is less than the one before it.
    #[error("knot {} is less than the one before it, but knots must not fall", index + 1)]
    FallingKnot { index: usize },
    /// The knots between which a B-spline is drawn are equal.
    #[error("the knots leave no range to draw the curve over")]
    EmptyDomain,
    /// A knot is repeated past the degree, and the curve jumps there.
    #[error("the knot {knot:?} is repeated more often than the degree, and the curve jumps there")]
    Jump { knot: f64 },
    /// A time is not later than the one before it.
    #[error("time {} is not later than the one before it", index + 1)]
    TimeOrder { index: usize },
    /// A single number is out of its range.
    #[error("{what} is {value:?}, but must be {allowed}")]
    Range { what: &'static str, value: f64, allowed: &'static str },
    /// An end rule that this kind of curve does not have.
    #[error("this kind of curve has no \"{ends}\" ends; it takes {allowed}")]
    Ends { ends: Ends, allowed: &'static str },
    /// Two settings that exclude each other.
    #[error("{first} and {second} cannot be used together")]
    Conflict { first: &'static str, second: &'static str },
    /// A curve that is said to be closed does not end where it starts.
    #[error("a closed curve must end where it starts, but this one ends {gap:?} away")]
    NotClosed { gap: f64 },
    /// A curve of a contour does not start where the one before it ends.
    #[error("curve {} of the contour starts {gap:?} from the end of the one before it", index + 1)]
    Gap { index: usize, gap: f64 },
    /// A contour has no curves.
    #[error("a contour needs at least one curve")]
    EmptyContour,
    /// A parameter lies outside the curve, or on its end where it must lie inside.
    #[error("the parameter {parameter:?} is not inside the curve, which runs from {start:?} to {end:?}")]
    OutsideDomain { parameter: f64, start: f64, end: f64 },
    /// Removing the knot would change the curve, or there is no such knot.
    #[error("{knot:?} is not a knot that can be removed without changing the curve")]
    KnotNeeded { knot: f64 },
    /// The matrix of a basis has no inverse.
    #[error("the basis is singular: some cubics have no control points in it")]
    SingularBasis,
    /// A matrix of this degree does not fit in 128-bit integers.
    #[error("the matrix of degree {degree} overflows 128-bit integers")]
    Overflow { degree: usize },
    /// Rounding would swamp the result at this degree.
    #[error("at degree {degree}, rounding in 64-bit numbers would lose {loss:.0e} of the curve's size")]
    IllConditioned { degree: usize, loss: f64 },
    /// The tolerance is below what f64 resolves at the curve's coordinates.
    #[error(
        "the tolerance {tolerance:e} is finer than 64-bit numbers resolve here; the least is {least:.1e}"
    )]
    ToleranceTooFine { tolerance: f64, least: f64 },
    /// No piece, however short, could be proved within the tolerance.
    #[error(
        "the tolerance {tolerance:e} cannot be proved for this curve: its weights or knots are too extreme"
    )]
    Unprovable { tolerance: f64 },
    /// The result would have more points than allowed.
    #[error("the result would pass the limit of {limit} points")]
    TooManyPoints { limit: usize },
    /// A curve that must lie in a plane of constant Z does not.
    #[error("only a curve at constant Z can be made of arcs in XY")]
    NotFlat,
    /// A word that names none of the choices.
    #[error("unknown {what} {name:?}; the choices are {known}")]
    UnknownName { what: &'static str, name: String, known: String },
    /// A weighted curve, or one above degree 3, where only cubics will do.
    #[error("cubics cannot hold this curve exactly")]
    NotCubic,
    /// A shape and its clip cross too often, or too closely, to be cut in reasonable time.
    #[error("a shape and its clip are too intricate to cut: their outlines cross too often")]
    ClipTooIntricate,
}

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;
