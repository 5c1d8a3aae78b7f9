"""Curves from arrays are those that scipy and the closed forms give."""

import numpy as np
import pytest
import splinecast
from numpy.testing import assert_allclose
from scipy.interpolate import BPoly, BSpline, CubicHermiteSpline, CubicSpline

RANDOM = np.random.default_rng(1)
POINTS, WEIGHTS = RANDOM.normal(size=(12, 3)), RANDOM.uniform(0.2, 5, 12)
KNOTS = np.r_[[0] * 6, np.sort(RANDOM.uniform(0, 1, 6)), [1] * 6]
TIMES = np.cumsum(RANDOM.uniform(0.5, 2, 12))
SHARES = RANDOM.uniform(0, 1, 500)
NURBS = splinecast.b_spline(POINTS, degree=5, knots=KNOTS, weights=WEIGHTS)
CORNERS = [(2, 0), (2, 2), (0, 2), (-2, 2), (-2, 0), (-2, -2), (0, -2), (2, -2)]
CIRCLE = splinecast.bezier(CORNERS, degree=2, weights=[1, 0.5**0.5] * 4, closed=True)


def in_scipy(points, degree, knots, weights, at):
    values = BSpline(knots, np.c_[points * weights[:, None], weights], degree)(at)
    return values[..., :3] / values[..., 3:]


@pytest.mark.parametrize("at", [0.3, [0, 1], SHARES, SHARES.reshape(25, 20).T, []])
def test_a_nurbs_is_scipys_in_the_shape_of_its_parameters(at):
    expected = in_scipy(POINTS, 5, KNOTS, WEIGHTS, np.array(at, float))
    assert_allclose(NURBS.point_at(at), expected, atol=1e-12, strict=True)


def test_splines_through_points_are_scipys():
    at = TIMES[0] + SHARES * np.ptp(TIMES)
    natural, truth = splinecast.natural(POINTS, times=TIMES), CubicSpline(TIMES, POINTS, bc_type="natural")
    assert_allclose(natural.point_at(at), truth(at), atol=1e-12)
    assert_allclose(natural.derivative_at(at, 2), truth(at, 2), atol=1e-11)
    hermite = splinecast.hermite(POINTS, POINTS[::-1], times=TIMES)
    assert_allclose(hermite.point_at(at), CubicHermiteSpline(TIMES, POINTS, POINTS[::-1])(at), atol=1e-12)


def test_uniform_catmull_rom_handles_are_a_sixth_of_the_chord():
    cubics = splinecast.catmull_rom(POINTS, alpha=0, closed=True).to_cubics()
    assert_allclose(cubics[:, 1], POINTS + (np.roll(POINTS, -1, 0) - np.roll(POINTS, 1, 0)) / 6)


def test_along_a_circle():
    angles = SHARES * 2 * np.pi
    outwards = np.c_[np.cos(angles), np.sin(angles), 0 * angles]
    assert CIRCLE.length == pytest.approx(4 * np.pi, rel=1e-9)
    assert_allclose(CIRCLE.point_at_distance(2 * angles), 2 * outwards, atol=1e-8)
    assert_allclose(CIRCLE.curvature_at(4 * SHARES), 0.5)
    assert_allclose(CIRCLE.tangent_at(0), [0, 1, 0], atol=1e-15)
    nearest = CIRCLE.nearest(5 * outwards[:, :2])
    assert_allclose(nearest.distance, 3)
    assert_allclose(nearest.along, 2 * angles, atol=1e-6)


def test_fits_of_a_circle_keep_their_tolerance():
    on_cubics = BPoly(CIRCLE.to_cubics(1e-5).transpose(1, 0, 2)[:, None], [0, 1])(SHARES)
    assert 1e-7 < abs(np.linalg.norm(on_cubics, axis=-1) - 2).max() <= 1e-5
    line = CIRCLE.to_polyline(1e-3)
    assert (line[0] == line[-1]).all()
    assert 1e-4 < abs(np.linalg.norm(line[1:] + line[:-1], axis=-1) / 2 - 2).max() <= 1e-3


def test_a_higher_degree_is_the_same_curve():
    parts = NURBS.elevated(7).to_b_spline()
    assert parts.degree == 7
    assert_allclose(in_scipy(*parts, SHARES), NURBS.point_at(SHARES), atol=1e-10)
    assert splinecast.diff(splinecast.b_spline(**parts._asdict()), NURBS, tolerance=1e-8).same


def test_a_smooth_join_has_two_derivatives_and_can_hold_its_ends():
    join = splinecast.smooth_join(POINTS[:4], POINTS[3:7], hold_ends=True)
    first, second = (BPoly(points[:, None], [0, 1]) for points in (join.first, join.second))
    for order in range(3):
        assert_allclose(first(1, order), second(0, order), atol=1e-10)
    assert_allclose([first(0), second(1)], POINTS[[0, 6]])
    assert np.linalg.norm(first(SHARES) - BPoly(POINTS[:4, None], [0, 1])(SHARES), axis=1).max() <= join.moved


def test_bad_arrays_are_refused():
    with pytest.raises(ValueError, match="coordinates"):
        splinecast.polyline(POINTS.T)
    with pytest.raises(splinecast.Error, match="knots"):
        splinecast.b_spline(POINTS, knots=[0, 1])
    with pytest.raises(splinecast.Error, match="finite"):
        splinecast.catmull_rom([(0, 0), (1, np.nan)])
    with pytest.raises(splinecast.Error, match="1.5"):
        NURBS.point_at([0.5, 1.5])
