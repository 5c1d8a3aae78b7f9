"""A material for each colour and opacity."""

from __future__ import annotations

import math

import bpy

from .records import Blocks


def new_material(blocks: Blocks, color: str, opacity: float) -> bpy.types.Material:
    rgb = [to_linear(value / 255) for value in bytes.fromhex(color[1:])]
    material = blocks.new(bpy.data.materials, color if opacity == 1 else f"{color} {opacity:.0%}")
    material.diffuse_color = [*rgb, opacity]
    if material.node_tree is None:
        material.use_nodes = True
    inputs = next(node for node in material.node_tree.nodes if node.type == "BSDF_PRINCIPLED").inputs
    inputs["Base Color"].default_value = [*rgb, 1]
    inputs["Alpha"].default_value = opacity
    # A sheen would wash out the colours of a flat drawing.
    inputs["Specular IOR Level" if bpy.app.version >= (4, 0) else "Specular"].default_value = 0
    if opacity < 1 and bpy.app.version >= (4, 2):
        material.surface_render_method = "BLENDED"
    elif opacity < 1:
        material.blend_method = "BLEND"
    return material


def to_linear(value: float) -> float:
    """From sRGB to the linear light of Blender's colours."""
    return value / 12.92 if value <= 0.04045 else math.pow((value + 0.055) / 1.055, 2.4)
