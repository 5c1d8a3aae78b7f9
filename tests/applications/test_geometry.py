"""The measuring tools, held to closed forms: the other checks are only as good as these."""

import numpy as np
import pytest

import geometry

CIRCLE = geometry.arc([0, 0], 10 * np.eye(2))


def polygon(radius, sides):
    angles = np.linspace(0, 2 * np.pi, sides + 1) + 0.1
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def test_points_on_a_curve_are_at_no_distance(sample):
    assert geometry.distance_to_curve(sample.pieces, geometry.trace(sample.pieces, steps=37)) < 1e-12


def test_a_tiny_offset_is_measured():
    assert geometry.distance_to_curve(CIRCLE, polygon(10 + 1e-9, 50)) == pytest.approx(1e-9, rel=1e-3)


def test_a_polygon_is_its_sagitta_from_the_circle():
    assert geometry.distance(CIRCLE, [polygon(10, 12)]) == pytest.approx(
        10 - 10 * np.cos(np.pi / 12), rel=1e-3
    )


def test_a_missing_part_or_a_stray_chord_fails():
    whole = polygon(10, 200)
    geometry.assert_follows(CIRCLE, [whole], 1e-12)
    for wrong in ([whole[:-3]], [whole, whole[[0, 100]]]):
        with pytest.raises(AssertionError, match="apart"):
            geometry.assert_follows(CIRCLE, wrong, 1e-12)
