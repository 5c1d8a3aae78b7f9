"""The order of paint, and taking off the lift that an import gave a fill."""

from __future__ import annotations

import math
from dataclasses import dataclass

from mathutils import Matrix, Vector

from .records import Record

# What 32 bits may change a height by, as a share of it.
ROUNDING = 1e-6


@dataclass
class Placed:
    """An object's record, with the matrix that it is seen with and the memo of its import."""

    record: Record
    matrix: Matrix
    memo: Record

    def number(self, key: str, default: float = 0) -> float:
        value = self.memo.get(key)
        return value if isinstance(value, int | float) else default

    def normal(self) -> Vector:
        return self.matrix.col[2].xyz.normalized()

    def is_at(self, lift: float) -> bool:
        """Whether it is this far above the plane that it was imported in."""
        height = self.matrix.translation.dot(self.normal())
        return math.isclose(height, self.number("base") + lift, rel_tol=ROUNDING)

    def rows(self) -> list[float]:
        """Its matrix without the lift, unless that was taken off by hand."""
        rows = [value for row in self.matrix[:3] for value in row]
        lift, normal = self.number("lift"), self.normal()
        if lift and not self.is_at(0):
            if self.is_at(lift):
                lift = self.matrix.translation.dot(normal) - self.number("base")
            else:
                lift *= self.matrix.col[2].xyz.length
            rows[3::4] = [value - lift * normal[axis] for axis, value in enumerate(rows[3::4])]
        return rows

    def height(self, up: Vector) -> float:
        points = self.record["splines"][0]["points"] if self.record["splines"] else [0, 0, 0]
        middle = Vector([sum(points[axis::3]) * 3 / len(points) for axis in range(3)])
        return float((self.matrix @ middle).dot(up))


def in_order_of_paint(objects: list[Placed]) -> list[Placed]:
    """From the lowest to the highest. A drawing whose stack is as it was imported keeps its own order."""
    objects = sorted(objects, key=lambda each: each.number("order", math.inf))
    fills = [each for each in objects if "fill" in each.record]
    # Fills that all stand upright are seen from the front, or else from the right.
    up, normals = Vector((0, 0, 1)), [each.normal() for each in fills]
    if fills and all(abs(normal.z) < 1e-4 for normal in normals):
        up = Vector((0, -1, 0) if abs(normals[0].y) >= abs(normals[0].x) else (1, 0, 0))
    return objects if is_as_imported(fills, up) else sorted(objects, key=lambda each: each.height(up))


def is_as_imported(fills: list[Placed], up: Vector) -> bool:
    """Whether the fills are where an import put them, or have only been moved as one."""
    if not all("order" in each.memo for each in fills):
        return False
    if all(each.is_at(each.number("lift")) for each in fills):
        return True
    heights = [Vector(each.rows()[3::4]).dot(up) for each in fills]
    step = min((each.number("lift") for each in fills if each.number("lift")), default=0)
    return max(heights) - min(heights) <= 0.01 * step and all(each.normal().dot(up) > 0.999 for each in fills)
