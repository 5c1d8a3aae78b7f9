"""Describes the loose edges of a mesh, chained into paths."""

from __future__ import annotations

from collections.abc import Iterator

import bpy

from .paints import material_in, paint
from .records import Record, column
from .remarks import Remarks


def mesh_records(source: bpy.types.Object, mesh: bpy.types.Mesh, warnings: Remarks) -> list[Record]:
    # The faces of an instancer only place its children.
    if mesh.polygons and source.instance_type == "NONE":
        warnings.add("the faces of a mesh are left out", source)
    in_faces = set(column(mesh.loops, "edge_index", kind="i"))
    if len(in_faces) == len(mesh.edges):
        return []
    ends, places = column(mesh.edges, "vertices", 2, "i"), column(mesh.vertices, "co", 3)
    loose = [(ends[2 * i], ends[2 * i + 1]) for i in range(len(mesh.edges)) if i not in in_faces]
    splines = []
    for chain in chains(loose):
        cyclic = len(chain) > 3 and chain[0] == chain[-1]
        points = [
            value for vertex in chain[: len(chain) - cyclic] for value in places[3 * vertex : 3 * vertex + 3]
        ]
        splines.append({"type": "POLY", "cyclic": cyclic, "points": points})
    return [paint(material_in(source, 0), is_filled=False) | {"splines": splines}]


def chains(edges: list[tuple[int, int]]) -> Iterator[list[int]]:
    """The vertices of paths that hold each edge once, and end at forks. A loop ends with its first again."""
    neighbours: dict[int, list[int]] = {}
    for first, second in edges:
        neighbours.setdefault(first, []).append(second)
        neighbours.setdefault(second, []).append(first)
    stops = {vertex for vertex, others in neighbours.items() if len(others) != 2}
    # Once the paths between the ends and forks are walked, only loops are left.
    for start in [*sorted(stops), *sorted(neighbours)]:
        while neighbours[start]:
            chain = [start]
            while neighbours[chain[-1]] and (len(chain) == 1 or chain[-1] not in stops):
                chain.append(neighbours[chain[-1]].pop(0))
                neighbours[chain[-1]].remove(chain[-2])
            yield chain
