"""Curves from arrays. Points have the shape (n, 2) or (n, 3), and a loop does not repeat its first."""

from typing import NamedTuple

from numpy.typing import ArrayLike

from . import _native
from ._arrays import Array, number_bytes, point_bytes, shaped
from ._curve import Curve


def catmull_rom(
    points: ArrayLike,
    *,
    alpha: float | None = None,
    times: ArrayLike | None = None,
    tension: float | None = None,
    ends: str | None = None,
    preset: str | None = None,
    closed: bool = False,
) -> Curve:
    """A cubic spline through the points, whose direction at each comes from its two neighbours.

    `alpha` is 0 for uniform, 0.5 for centripetal (the default) and 1 for chordal; or `times` gives a rising
    time for each point, and one more for a loop. `tension` is 0 by default, and 1 gives straight lines.
    `ends` is "reflect" (the default), "duplicate", "drop", "zero" or "natural". A `preset`, such as "three"
    or "d3", draws the curve of that tool, with its defaults and its meaning of tension.
    """
    return Curve(_native.catmull_rom(point_bytes(points), closed, _pace(alpha, times), tension, ends, preset))


def natural(
    points: ArrayLike, *, alpha: float | None = None, times: ArrayLike | None = None, closed: bool = False
) -> Curve:
    """The cubic spline through the points whose second derivative is continuous. `alpha` is 1 by default."""
    return Curve(_native.natural(point_bytes(points), closed, _pace(alpha, times)))


def hermite(
    points: ArrayLike, tangents: ArrayLike, *, times: ArrayLike | None = None, closed: bool = False
) -> Curve:
    """A cubic spline through the points, with these velocities. The `times` are 0, 1, 2… by default."""
    velocities = point_bytes(tangents, "tangents")
    return Curve(_native.hermite(point_bytes(points), closed, velocities, number_bytes(times, "times")))


def b_spline(
    points: ArrayLike,
    *,
    degree: int = 3,
    knots: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    ends: str | None = None,
    closed: bool = False,
) -> Curve:
    """A B-spline, or with `weights` a NURBS.

    There are as many `knots` as points + degree + 1. Without them they are uniform, and `ends` is "clamp"
    (the default), "reflect", "duplicate" or "drop".
    """
    numbers = number_bytes(knots, "knots"), number_bytes(weights, "weights")
    return Curve(_native.b_spline(point_bytes(points), closed, degree, *numbers, ends))


def bezier(
    points: ArrayLike, *, degree: int = 3, weights: ArrayLike | None = None, closed: bool = False
) -> Curve:
    """A chain of Béziers of one degree, in which neighbouring spans share a point."""
    return Curve(_native.bezier(point_bytes(points), closed, degree, number_bytes(weights, "weights")))


def polyline(points: ArrayLike, *, closed: bool = False) -> Curve:
    """Straight lines from point to point."""
    return Curve(_native.polyline(point_bytes(points), closed))


class SmoothJoin(NamedTuple):
    """The control points of two Béziers that meet smoothly."""

    first: Array
    second: Array
    moved: float
    """No point of either curve has moved further than this."""


def smooth_join(first: ArrayLike, second: ArrayLike, *, hold_ends: bool = False) -> SmoothJoin:
    """Moves the control points of two Béziers of degree n until they meet with n − 1 continuous derivatives.

    With `hold_ends`, the two far ends stay where they are. The degree is at most 9.
    """
    given = point_bytes(first, "first"), point_bytes(second, "second")
    one, other, moved = _native.smooth_join(*given, hold_ends)
    return SmoothJoin(shaped(one, -1, 3), shaped(other, -1, 3), moved)


def _pace(alpha: float | None, times: ArrayLike | None) -> tuple[float | None, bytes | None]:
    if alpha is not None and times is not None:
        raise ValueError("give alpha or times, not both")
    return alpha, number_bytes(times, "times")
