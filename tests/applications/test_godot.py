"""Paths in Godot 3, the only version in Debian. Its scenes differ from those of Godot 4 in their words."""

import re

import numpy as np
import pytest

import geometry
from conftest import Program, find
from geometry import SAMPLES, assert_follows

OLDER_WORDS = {
    "format=3": "format=2",
    "PackedVector": "PoolVector",
    "PackedFloat32Array": "PoolRealArray",
    '"Node3D"': '"Spatial"',
    '"Path3D"': '"Path"',
    r'"Curve[23]D_(\d+)"': r"\1",
}

# Prints each path of scene.tscn as rows of x, y, z and tilt, in the world.
WALK = """extends SceneTree
func _init():
    walk(load("res://scene.tscn").instance(), null)
    quit()
func walk(node, above):
    var place = node.transform if above == null else above * node.transform
    if node is Path or node is Path2D:
        var row = "path " + node.name
        for span in node.curve.get_point_count() - 1:
            for step in 51:
                var at = place.xform(node.curve.interpolate(span, step / 50.0))
                var more = [at.z, node.curve.get_point_tilt(span + step / 50)] if node is Path else [0, 0]
                row += "|%.7f %.7f %.7f %.7f" % ([at.x, at.y] + more)
        print(row)
    for child in node.get_children():
        walk(child, place)
"""

# Saves a path within a turned, stretched and moved node.
SAVE = """extends SceneTree
func _init():
    var root = {root}.new()
    root.name = "Root"
    root.transform = {transform}
    var path = {path}.new()
    path.name = "Route"
    path.transform = {transform}
    path.curve = {curve}.new()
    for i in 4:
        path.curve.add_point({vector} * i * i, -{vector}.abs(), {vector}.abs() * i)
    root.add_child(path)
    path.owner = root
    var scene = PackedScene.new()
    scene.pack(root)
    ResourceSaver.save("res://scene.tscn", scene)
    quit()
"""
SPACES = {
    "2D": {
        "root": "Node2D",
        "path": "Path2D",
        "curve": "Curve2D",
        "vector": "Vector2(3, -2)",
        "transform": "Transform2D(0.7, Vector2(5, 9)) * Transform2D().scaled(Vector2(2, 0.5))",
    },
    "3D": {
        "root": "Spatial",
        "path": "Path",
        "curve": "Curve3D",
        "vector": "Vector3(3, -2, 1)",
        "transform": "Transform(Basis(Vector3(0.3, 1, -2)).scaled(Vector3(2, -1, 0.5)), Vector3(5, 9, 1))",
    },
}


@pytest.fixture
def godot(tmp_path):
    """Runs a script, and returns the rows of each path that it prints, by name."""
    (tmp_path / "project.godot").write_text("config_version=4\n")
    program = Program([find("godot3-server"), "-s", "script.gd"], tmp_path, {"HOME": str(tmp_path)})

    def run(script):
        (tmp_path / "script.gd").write_text(script)
        paths = [line[5:].split("|") for line in program().stdout.splitlines() if line.startswith("path ")]
        return {name: np.array([row.split() for row in rows], float) for name, *rows in paths}

    return run


def opened(godot, scene):
    text = scene.read_text()
    for newer, older in OLDER_WORDS.items():
        text = re.sub(newer, older, text)
    scene.write_text(text)
    return godot(WALK)


def test_godot_draws_the_true_curve(splinecast, godot, sample):
    paths = opened(godot, splinecast.convert(sample.document("cm"), "scene.tscn"))
    lines = [100 * rows[:, [0, 2, 1]] * [1, -1, 1] for rows in paths.values()]
    assert_follows(sample.pieces, lines, 2e-5 * sample.size, sag=1e-3 * sample.size)


def test_a_flat_path_is_in_pixels_with_y_down(splinecast, godot):
    sample = SAMPLES["bezier"]
    document = sample.document("in", name="Tür\\1", layer="walls")
    paths = opened(godot, splinecast.convert(document, "scene.tscn", "--to", "godot-2d"))
    line = paths["Tür\\1"][:, :3] * [1, -1, 1] / 96
    assert_follows(sample.pieces, [line], 1e-6 * sample.size, sag=1e-3 * sample.size)


def test_godot_has_the_tilts(splinecast, godot, repository):
    paths = opened(godot, splinecast.convert(repository / "fixtures/godot/ramp.tres", "scene.tscn"))
    assert paths["ramp"][[0, -1]].tolist() == [[0, 0, 0, 0], [6, 1.5, -4, 0.5]]


@pytest.mark.parametrize("space", SPACES)
def test_a_scene_that_godot_saved_is_read_as_it_draws_it(splinecast, godot, space):
    godot(SAVE.format(**SPACES[space]))
    (curve,) = splinecast.read("scene.tscn", "--strict")["curves"]
    assert (curve["name"], curve["type"]) == ("Route", "bezier")
    rows = godot(WALK)["Route"]
    line = (rows[:, :3] if space == "2D" else rows[:, [0, 2, 1]]) * [1, -1, 1]
    points = geometry.in_space(curve["points"])
    pieces = [geometry.bezier(points[i : i + 4])[0] for i in range(0, len(points) - 1, 3)]
    size = geometry.size(pieces)
    assert_follows(pieces, [line], 1e-5 * size, sag=1e-3 * size)
