"""Times a NURBS at a million parameters, beside scipy. Start it with `./run python`."""

import statistics
import timeit
from collections.abc import Callable

import numpy as np
import splinecast
from numpy.typing import NDArray
from scipy.interpolate import BSpline

Array = NDArray[np.float64]
RANDOM = np.random.default_rng(0)


def milliseconds(work: Callable[[], object]) -> float:
    return 1000 * statistics.median(timeit.repeat(work, number=1, repeat=9))


def row(count: int, degree: int, order: str, parameters: Array) -> str:
    points, weights = RANDOM.normal(size=(count, 3)), RANDOM.uniform(0.5, 2, count)
    inner = np.sort(RANDOM.uniform(0, 1, count - degree - 1))
    knots = np.concatenate([np.zeros(degree + 1), inner, np.ones(degree + 1)])
    own = splinecast.b_spline(points, degree=degree, knots=knots, weights=weights)
    homogeneous = BSpline(knots, np.column_stack([points * weights[:, None], weights]), degree)

    def in_scipy() -> Array:
        values: Array = homogeneous(parameters)
        return values[:, :3] / values[:, 3:]

    assert np.allclose(own.point_at(parameters), in_scipy(), rtol=0, atol=1e-9)
    ours, theirs = milliseconds(lambda: own.point_at(parameters)), milliseconds(in_scipy)
    curve = f"{count:,} points, degree {degree}"
    return f"| {curve} | {order} | {ours:.0f} ms | {theirs:.0f} ms | {theirs / ours:.1f} |"


if __name__ == "__main__":
    shuffled = RANDOM.uniform(0, 1, 1_000_000)
    print("| Curve | Parameters | splinecast | scipy | Times faster |\n|---|---|---|---|---|")
    for count, degree in ((10, 3), (400, 5)):
        print(row(count, degree, "in order", np.sort(shuffled)))
        print(row(count, degree, "shuffled", shuffled))
