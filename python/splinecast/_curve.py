"""One path, and what can be asked of it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Array, as_points, shaped


class BSplineParts(NamedTuple):
    """A NURBS with clamped knots. The points are not multiplied by their weights."""

    points: Array
    degree: int
    knots: Array
    weights: Array


class Nearest(NamedTuple):
    """For each point that was asked about, the nearest of a curve."""

    point: Array
    distance: Array
    """From the point that was asked about."""
    along: Array
    """The arc length from the curve's start."""


class Curve:
    """One path, from a function such as `catmull_rom` or from a `Drawing`. It never changes.

    Its parameter is its own: the knots of a B-spline, the times of a curve through points, and otherwise a
    count of spans. A method takes one parameter, or an array of any shape. Every point has x, y and z.
    """

    def __init__(self, native: _native.Curve) -> None:
        self._native = native

    @property
    def kind(self) -> str:
        """Its form, such as "catmull-rom". A path of several curves is one "b-spline"."""
        return self._native.kind

    @property
    def degree(self) -> int:
        """The degree of its spans."""
        return self._native.degree

    @property
    def closed(self) -> bool:
        """Whether it is a loop."""
        return self._native.closed

    @property
    def domain(self) -> tuple[float, float]:
        """The parameter at the start and at the end."""
        return self._native.domain

    @property
    def length(self) -> float:
        """The arc length, to about 1e-10 of itself."""
        return self._native.length()

    def point_at(self, parameters: ArrayLike) -> Array:
        """The point at each parameter. One outside the `domain` is an error."""
        return _each(self._native.points_at, parameters, 3)

    def derivative_at(self, parameters: ArrayLike, order: int = 1) -> Array:
        """The derivative at each parameter; at a joint, the arriving one."""
        return _each(lambda data: self._native.derivatives_at(data, order), parameters, 3)

    def tangent_at(self, parameters: ArrayLike) -> Array:
        """The unit tangent at each parameter."""
        return _each(self._native.tangents_at, parameters, 3)

    def curvature_at(self, parameters: ArrayLike) -> Array:
        """The curvature at each parameter, which is never negative."""
        return _each(self._native.curvatures_at, parameters)

    def point_at_distance(self, distances: ArrayLike) -> Array:
        """The point at each arc length from the start. Past an end it stays there, or goes round a loop."""
        return _each(self._native.points_at_distances, distances, 3)

    def nearest(self, points: ArrayLike) -> Nearest:
        """The point of the curve that is nearest to each of these."""
        asked = as_points(points)
        data, along = self._native.nearest(asked.tobytes())
        found = shaped(data, *asked.shape)
        return Nearest(found, np.linalg.norm(found - asked, axis=-1), shaped(along, *asked.shape[:-1])[()])

    def to_cubics(self, tolerance: float | None = None) -> Array:
        """Its cubic Béziers, with the shape (n, 4, 3): exact if they can be, or else within the tolerance.

        The default tolerance is 1e-5 of the curve's size.
        """
        return shaped(self._native.to_cubics(tolerance), -1, 4, 3)

    def to_polyline(self, tolerance: float | None = None) -> Array:
        """Points whose chords stay within the tolerance, with the shape (n, 3). A loop repeats its first."""
        return shaped(self._native.to_polyline(tolerance), -1, 3)

    def to_b_spline(self) -> BSplineParts:
        """The same curve with the same parameter, exactly. `b_spline` takes these parts by their names."""
        points, knots, weights = self._native.to_b_spline()
        return BSplineParts(shaped(points, -1, 3), self.degree, shaped(knots, -1), shaped(weights, -1))

    def elevated(self, degree: int) -> Curve:
        """The same curve with a higher degree: a chain of Béziers if it is one, and otherwise a B-spline."""
        return Curve(self._native.elevated(degree))

    def __repr__(self) -> str:
        return (
            f"<splinecast.Curve: {'closed' if self.closed else 'open'} {self.kind} of degree {self.degree}>"
        )

    def _repr_svg_(self) -> str:
        return picture(_native.Drawing([(None, None, [self._native])], None))


def picture(drawing: _native.Drawing) -> str:
    """What a notebook shows."""
    return drawing.preview(640)


def _each(find: Callable[[bytes], bytearray], values: ArrayLike, *row: int) -> Array:
    array = np.asarray(values, dtype=np.float64)
    # The empty index turns an array of no dimensions into a number.
    return shaped(find(array.tobytes()), *array.shape, *row)[()]
