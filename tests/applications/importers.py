"""What the checks of OBJ, SVG and USD share: Blender's own importers."""

import json
from pathlib import Path

from geometry import SAMPLES

#: Blender computes in 32 bits, and the samples reach 100 units from the origin.
SINGLE_PRECISION = 1e-4


def imported(bpy, path):
    """The objects that Blender 5.0 makes of a file, each with its `name`, `type` and `edges`."""
    bpy(Path(__file__).with_name("in_bpy_importers.py"), path)
    return json.loads(Path(f"{path}.drawn.json").read_text())


def one_shape(*names):
    """A curve document in which these samples are the contours of one shape, and its true shape."""
    first, *others = (SAMPLES[name] for name in names)
    document = first.document()
    for other in others:
        document["curves"] += [other.curves[0] | {"continues": "shape"}, *other.curves[1:]]
    return document, [piece for name in names for piece in SAMPLES[name].pieces]
