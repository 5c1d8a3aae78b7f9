"""Imports the OBJ, SVG or USD files named on the command line, and saves the curves that Blender then draws.

For each FILE it writes FILE.drawn.json: the name and the edges of each object, in metres, with Z up.
"""

import json
import sys
from itertools import pairwise
from pathlib import Path

import bpy

RESOLUTION = 100


def wire_modifier():
    """Geometry nodes that turn the curves of a Curves object, which is what USD gives, into edges."""
    tree = bpy.data.node_groups.new("wire", "GeometryNodeTree")
    for direction in ("INPUT", "OUTPUT"):
        tree.interface.new_socket("Geometry", in_out=direction, socket_type="NodeSocketGeometry")
    kinds = [
        "NodeGroupInput",
        "GeometryNodeSetSplineResolution",
        "GeometryNodeCurveToMesh",
        "NodeGroupOutput",
    ]
    nodes = [tree.nodes.new(kind) for kind in kinds]
    nodes[1].inputs["Resolution"].default_value = RESOLUTION
    for before, after in pairwise(nodes):
        tree.links.new(before.outputs[0], after.inputs[0])
    return tree


def edges(thing):
    if thing.type == "CURVES":
        thing.modifiers.new("wire", "NODES").node_group = wire_modifier()
    elif thing.type == "CURVE":
        for spline in thing.data.splines:
            spline.resolution_u = RESOLUTION
    evaluated = thing.evaluated_get(bpy.context.evaluated_depsgraph_get())
    geometry = evaluated.evaluated_geometry()
    mesh = geometry.mesh if thing.type == "CURVES" else evaluated.to_mesh()
    points = [list(evaluated.matrix_world @ vertex.co) for vertex in mesh.vertices]
    return [[points[i] for i in edge.vertices] for edge in mesh.edges]


for name in sys.argv[1:]:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    importers = {".obj": bpy.ops.wm.obj_import, ".svg": bpy.ops.import_curve.svg}
    importers.get(Path(name).suffix, bpy.ops.wm.usd_import)(filepath=name)
    things = [thing for thing in bpy.context.scene.objects if thing.type != "EMPTY"]
    drawn = [{"name": thing.name, "type": thing.type, "edges": edges(thing)} for thing in things]
    Path(f"{name}.drawn.json").write_text(json.dumps(drawn))
