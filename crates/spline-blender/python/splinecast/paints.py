"""The colour and the opacity that a material shows."""

from __future__ import annotations

import math
from collections.abc import Sequence

import bpy

from .records import Record

# For each shader that has one colour, the input that holds it.
COLOR_INPUTS = {"BSDF_PRINCIPLED": "Base Color", "EMISSION": "Color", "BSDF_DIFFUSE": "Color"}


def material_in(source: bpy.types.Object, slot: int) -> bpy.types.Material | None:
    slots = source.material_slots
    return slots[min(slot, len(slots) - 1)].material if slots else None


def paint(material: bpy.types.Material | None, is_filled: bool) -> Record:
    """The keys of an object that this material fills, or else strokes."""
    if material is None:
        return {"fill": "#000000"} if is_filled else {}
    return painted("fill" if is_filled else "stroke", shading(material))


def painted(part: str, rgba: Sequence[float]) -> Record:
    *rgb, alpha = (min(max(value, 0), 1) for value in rgba)
    color = "#" + bytes(round(255 * to_srgb(value)) for value in rgb).hex()
    return {part: color} | ({f"{part}_opacity": round(alpha, 6)} if alpha < 1 else {})


def shading(material: bpy.types.Material) -> list[float]:
    """Linear red, green and blue, and alpha. Where the nodes give no one colour, the viewport's counts."""
    *rgb, alpha = material.diffuse_color
    shader = surface_shader(material)
    if shader is None:
        return [*rgb, alpha]
    socket = shader.inputs[COLOR_INPUTS[shader.type]]
    if socket.is_linked and socket.links[0].from_node.type == "RGB":
        rgb = socket.links[0].from_socket.default_value[:3]
    # Whichever was changed from Blender's grey is the one that was meant.
    elif not socket.is_linked and not all(
        math.isclose(part, 0.8, rel_tol=1e-6) for part in socket.default_value[:3]
    ):
        rgb = socket.default_value[:3]
    opacity = shader.inputs.get("Alpha")
    return [*rgb, opacity.default_value if opacity and not opacity.is_linked else 1]


def surface_shader(material: bpy.types.Material) -> bpy.types.ShaderNode | None:
    """The shader with a colour that is nearest to the output."""
    uses_nodes = material.node_tree and (bpy.app.version >= (5, 0) or material.use_nodes)
    output = material.node_tree.get_output_node("ALL") if uses_nodes else None
    nodes = [link.from_node for link in output.inputs["Surface"].links] if output else []
    for node in nodes:
        if node.type in COLOR_INPUTS:
            return node
        feeding = (link.from_node for socket in node.inputs for link in socket.links)
        nodes += [each for each in feeding if each not in nodes]
    return None


def to_srgb(value: float) -> float:
    return value * 12.92 if value <= 0.0031308 else 1.055 * math.pow(value, 1 / 2.4) - 0.055
