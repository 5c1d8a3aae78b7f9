"""Sample curves, their true shapes, and distances to them. Nothing here comes from splinecast.

A true shape is a list of pieces. A piece is smooth, does not cross itself, and maps an array of
parameters from 0 to 1 to an array of points in three dimensions. What an application gives is a
list of polylines, each an array of points; a closed one must repeat its first point.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import comb

import numpy as np
from scipy.interpolate import BSpline
from scipy.spatial import KDTree


def in_space(points):
    """An array of points with three coordinates, from points with two or three."""
    points = np.atleast_2d(np.asarray(points, dtype=float))
    return np.pad(points, [(0, 0), (0, 3 - points.shape[1])])


def b_spline_record(curve):
    """A B-spline as the curve document gives it, which leaves out uniform knots."""
    points, degree, weights = curve["points"], curve["degree"], curve.get("weights")
    if "knots" in curve:
        return b_spline(points, degree, curve["knots"], weights)
    if curve.get("closed"):
        points, weights = points + points[:degree], weights and weights + weights[:degree]
    knots = np.arange(len(points) + degree + 1)
    if not curve.get("closed") and curve.get("ends") != "drop":
        knots = knots.clip(degree, len(points))
    return b_spline(points, degree, knots, weights)


def bezier(points):
    """One Bézier span of any degree, by its Bernstein polynomials. Two points make a line."""
    points, n = in_space(points), len(points) - 1
    return [lambda t: sum(np.outer(comb(n, i) * t**i * (1 - t) ** (n - i), p) for i, p in enumerate(points))]


def polyline(points):
    return [piece for pair in pairwise(points) for piece in bezier(pair)]


def arc(center, axes, start=0, sweep=360):
    """Part of an ellipse, with the angles in degrees."""

    def part(first, last):
        def piece(t):
            angle = np.radians(first + t * (last - first))
            return in_space(center) + np.column_stack([np.cos(angle), np.sin(angle)]) @ in_space(axes)

        return piece

    return [part(*pair) for pair in pairwise(np.linspace(start, start + sweep, 5))]


def catmull_rom(points, alpha=0.5, closed=False):
    """By the pyramid of Barry and Goldman. An open curve's end points are reflected."""

    def span(window):
        times = np.cumsum([0, *np.linalg.norm(np.diff(window, axis=0), axis=1) ** alpha])

        def piece(t):
            now = (times[1] + t * (times[2] - times[1]))[:, None]

            def blend(a, b, i, j):
                return ((times[j] - now) * a + (now - times[i]) * b) / (times[j] - times[i])

            a = [blend(window[i], window[i + 1], i, i + 1) for i in range(3)]
            b = [blend(a[i], a[i + 1], i, i + 2) for i in range(2)]
            return blend(b[0], b[1], 1, 2)

        return piece

    p = in_space(points)
    p = np.vstack([p[-1], p, p[:2]] if closed else [2 * p[0] - p[1], p, 2 * p[-1] - p[-2]])
    return [span(p[i : i + 4]) for i in range(len(p) - 3)]


def b_spline(points, degree, knots, weights=None):
    """By scipy, in homogeneous coordinates."""
    weights = np.ones(len(points)) if weights is None else np.asarray(weights, dtype=float)
    spline = BSpline(knots, np.column_stack([in_space(points) * weights[:, None], weights]), degree)

    def span(first, last):
        def piece(t):
            lifted = spline(first + t * (last - first))
            return lifted[:, :3] / lifted[:, 3:]

        return piece

    return [span(*pair) for pair in pairwise(np.unique(knots[degree : len(points) + 1]))]


def trace(pieces, steps=400):
    """Points along a true shape."""
    return np.vstack([piece(np.linspace(0, 1, steps + 1)) for piece in pieces])


def size(pieces):
    """The diagonal of its bounding box."""
    return float(np.linalg.norm(np.ptp(trace(pieces), axis=0)))


def distance_to_curve(pieces, points):
    """How far the worst of `points` is from a true shape, to about 1e-13 of its size."""
    points, grid = in_space(points), np.linspace(0, 1, 257)
    traces = [piece(grid) for piece in pieces]
    rough = [KDTree(along).query(points) for along in traces]
    best = np.min([distances for distances, _ in rough], axis=0)
    for piece, along, (distances, nearest) in zip(pieces, traces, rough, strict=True):
        near = distances <= best + np.linalg.norm(np.diff(along, axis=0), axis=1).max()
        if near.any():
            low, high = (grid[np.clip(nearest[near] + side, 0, len(grid) - 1)] for side in (-1, 1))
            best[near] = np.minimum(best[near], least_distance(piece, points[near], low, high))
    return float(best.max())


def least_distance(piece, points, low, high):
    """Narrows each point's interval of parameters down to its nearest point."""

    def distance(t):
        return np.linalg.norm(piece(t) - points, axis=1)

    for _ in range(56):
        left, right = 0.55 * low + 0.45 * high, 0.45 * low + 0.55 * high
        leftwards = distance(left) < distance(right)
        low, high = np.where(leftwards, low, left), np.where(leftwards, right, high)
    return distance((low + high) / 2)


def subdivided(line, longest):
    """The same polyline, with every edge cut into at least two parts, none over `longest`."""
    line = in_space(line)
    parts = np.maximum(2, np.ceil(np.linalg.norm(np.diff(line, axis=0), axis=1) / longest)).astype(int)
    places = np.cumsum([0, *parts])
    return np.column_stack([np.interp(np.arange(places[-1] + 1), places, axis) for axis in line.T])


def distance_to_polylines(polylines, points):
    """How far the worst of `points` is from the edges of `polylines`."""
    points = in_space(points)
    extent = np.linalg.norm(np.ptp(np.vstack([points, *map(in_space, polylines)]), axis=0))
    lines = [subdivided(line, extent / 1000) for line in polylines]
    starts, ends = np.vstack([line[:-1] for line in lines]), np.vstack([line[1:] for line in lines])
    count = min(4, len(starts))
    near = np.column_stack([KDTree(side).query(points, k=count)[1] for side in (starts, ends)])
    edges, offsets = (ends - starts)[near], points[:, None] - starts[near]
    along = np.sum(offsets * edges, axis=2) / np.maximum(np.sum(edges * edges, axis=2), 1e-300)
    return float(np.linalg.norm(offsets - along.clip(0, 1)[..., None] * edges, axis=2).min(axis=1).max())


def distance(pieces, polylines):
    """The two-sided distance between a true shape and `polylines`, whose edges count as drawn."""
    longest = size(pieces) / 1000
    drawn = np.vstack([subdivided(line, longest) for line in polylines])
    return max(distance_to_curve(pieces, drawn), distance_to_polylines(polylines, trace(pieces)))


def assert_follows(pieces, polylines, tolerance, sag=None):
    """Holds points that an application took along its curve to a true shape.

    Each point must be within `tolerance`. The chords between them must cover the whole shape and
    nothing else, to within a further `sag`: by default, 1e-3 of the shape's size.
    """
    assert len(polylines) > 0, "the application gave no curve"
    off = distance_to_curve(pieces, np.vstack([in_space(line) for line in polylines]))
    assert off <= tolerance, f"a point is {off:.3g} from the curve, where {tolerance:.3g} is allowed"
    allowed = tolerance + (1e-3 * size(pieces) if sag is None else sag)
    apart = distance(pieces, polylines)
    assert apart <= allowed, f"the chords and the curve are {apart:.3g} apart, where {allowed:.3g} is allowed"


@dataclass(frozen=True)
class Sample:
    """One contour, as the entries of a curve document and as its true shape."""

    name: str
    curves: list
    pieces: list
    closed: bool = False
    #: Whether unweighted cubics can hold it exactly.
    cubic: bool = True

    def document(self, unit=None, **keys):
        """The curve document. `keys`, such as `layer` or `fill`, go on the shape."""
        first, *rest = self.curves
        document = {"splinecast": 1, "curves": [first | {"name": self.name} | keys, *rest]}
        return document | ({"unit": unit} if unit else {})

    @property
    def size(self):
        return size(self.pieces)

    @property
    def flat(self):
        """Whether it lies in the plane z = 0."""
        return not trace(self.pieces)[:, 2].any()


def samples():
    path = [[0, 0], [12, 30], [20, 34], [55, 8], [70, 41], [96, 25], [104, 60]]
    loop = [[10, 5], [60, 0], [85, 30], [52, 38], [40, 70], [3, 44]]
    climb = [[0, 0, 0], [30, 8, 5], [42, 40, 18], [10, 52, 26], [-8, 25, 47], [25, 15, 60]]
    spans = [[0, 0], [10, 40], [30, 40], [40, 5], [60, 30], [75, -20], [90, 10]]
    zigzag = [[0, 0], [30, 0], [34, 45], [50, 3], [80, 20]]
    uneven = [0, 0, 0, 0, 0.7, 1.1, 3.2, 4, 4, 4, 4]
    weights = [1, 2.5, 0.6, 1, 3, 0.8, 1]
    quintic = [0] * 6 + [0.4] + [1] * 6
    axes = [[40, 30], [-9, 12]]

    def one(kind, points, **keys):
        return [{"type": kind, "points": points, **keys}]

    yield Sample("catmull-rom", one("catmull-rom", path), catmull_rom(path))
    yield Sample("uniform", one("catmull-rom", path, alpha=0), catmull_rom(path, alpha=0))
    yield Sample("closed", one("catmull-rom", loop, closed=True), catmull_rom(loop, closed=True), closed=True)
    yield Sample("spatial", one("catmull-rom", climb, alpha=1), catmull_rom(climb, alpha=1))
    yield Sample("bezier", one("bezier", spans), bezier(spans[:4]) + bezier(spans[3:]))
    yield Sample("uneven-knots", one("b-spline", path, knots=uneven), b_spline(path, 3, uneven))
    yield Sample(
        "weighted",
        one("b-spline", path, knots=uneven, weights=weights),
        b_spline(path, 3, uneven, weights),
        cubic=False,
    )
    yield Sample(
        "degree-5", one("b-spline", path, degree=5, knots=quintic), b_spline(path, 5, quintic), cubic=False
    )
    yield Sample("unclamped", one("b-spline", path, ends="drop"), b_spline(path, 3, np.arange(11)))
    yield Sample(
        "periodic",
        one("b-spline", loop, closed=True),
        b_spline(loop + loop[:3], 3, np.arange(13)),
        closed=True,
    )
    yield Sample(
        "circle", one("arc", [[50, 40]], radius=35), arc([50, 40], 35 * np.eye(2)), closed=True, cubic=False
    )
    yield Sample("ellipse", one("arc", [[55, 45]], axes=axes), arc([55, 45], axes), closed=True, cubic=False)
    yield Sample("corners", one("polyline", zigzag), polyline(zigzag))

    bottom, top = [[0, 0], [60, 0]], [[60, 40], [40, 60], [20, 20], [0, 40]]
    yield Sample(
        "mixed",
        one("polyline", bottom)
        + one("arc", [[60, 20]], radius=20, start=-90, sweep=180, continues="contour")
        + one("bezier", top, continues="contour", closes=True),
        polyline(bottom)
        + arc([60, 20], 20 * np.eye(2), -90, 180)
        + bezier(top)
        + polyline([[0, 40], [0, 0]]),
        closed=True,
        cubic=False,
    )


SAMPLES = {sample.name: sample for sample in samples()}
