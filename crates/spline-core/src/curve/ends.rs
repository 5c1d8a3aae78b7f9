use crate::named::named;

/// How an open spline behaves at its ends, where a point has only one neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ends {
    /// As if the first chord were repeated before the start, and the last after the end.
    Reflect,
    /// As if each end point were repeated; in a B-spline it stands `degree` times.
    Duplicate,
    /// The outer points only steer, and the curve does not reach them.
    Drop,
    /// The end handles have no length. Not for B-splines.
    Zero,
    /// The second derivative is zero at each end. Not for B-splines.
    Natural,
    /// The end knots are repeated, so that the curve reaches its end points. Only for B-splines.
    Clamp,
}

named!(Ends, "end rule", {
    Reflect = "reflect",
    Duplicate = "duplicate",
    Drop = "drop",
    Zero = "zero",
    Natural = "natural",
    Clamp = "clamp",
});
