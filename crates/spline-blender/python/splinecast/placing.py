"""Puts an object, and its points, in their place in the scene."""

from __future__ import annotations

import bpy
from mathutils import Matrix

from .records import IDENTITY, Record


def place(made: bpy.types.Object, matrix: list[float], scale: float, shift: list[float]) -> list[float]:
    """Sets the object's matrix. Returns the part that an object cannot hold, for its points to take."""
    rows = [[*matrix[4 * i : 4 * i + 3], matrix[4 * i + 3] * scale + shift[i]] for i in range(3)]
    if [value for row in rows for value in row] == IDENTITY:
        return IDENTITY
    made.matrix_world = Matrix([*rows, [0, 0, 0, 1]])
    held = made.matrix_basis
    misses = [abs(held[i][j] - rows[i][j]) for i in range(3) for j in range(3)]
    if max(misses) > 1e-6 * max(abs(value) for row in rows for value in row[:3]):
        # A shear, such as a scaled parent gives.
        made.matrix_world = Matrix.Translation([row[3] for row in rows])
        if any(rows[2][:2]):
            made.data.dimensions = "3D"
    elif [row[:3] for row in rows] != [[1, 0, 0], [0, 1, 0], [0, 0, 1]]:
        return IDENTITY
    rest = [value for i, row in enumerate(rows) for value in (*row[:3], row[3] - made.location[i])]
    if made.data.dimensions == "2D":
        rest[11] = 0
    return rest


def moved(spline: Record, scale: float, matrix: list[float]) -> Record:
    """The spline with its points scaled, and then put through the matrix."""
    if scale == 1 and matrix == IDENTITY:
        return spline
    result = dict(spline)
    if "width" in spline:
        result["width"] = [width * scale for width in spline["width"]]
    for key in spline.keys() & {"points", "left", "right"}:
        values = result[key] = [value * scale for value in spline[key]]
        if matrix != IDENTITY:
            x, y, z = values[0::3], values[1::3], values[2::3]
            for axis in range(3):
                a, b, c, d = matrix[4 * axis : 4 * axis + 4]
                values[axis::3] = [a * x[i] + b * y[i] + c * z[i] + d for i in range(len(x))]
    return result


def lift(made: bpy.types.Object, height: float) -> Record:
    """Moves the object along its own Z. Returns what an export needs to take that back."""
    normal = made.matrix_basis.col[2].xyz.normalized()
    base = made.location.dot(normal)
    made.location += normal * height
    return {"base": base, "lift": made.location.dot(normal) - base}
