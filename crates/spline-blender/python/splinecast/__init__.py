"""The Blender add-on of splinecast: File > Import and File > Export for curves."""

import bpy

from . import operators

# For Blender before 4.2. Later ones read blender_manifest.toml, and delete this.
bl_info = {
    "name": "splinecast",
    "description": "Import and export curves without changing their shape",
    "version": (0, 2, 0),
    "blender": (3, 4, 0),
    "location": "File > Import-Export",
    "category": "Import-Export",
}


def register() -> None:
    for each in operators.CLASSES:
        bpy.utils.register_class(each)
    bpy.types.TOPBAR_MT_file_import.append(operators.draw_import_item)
    bpy.types.TOPBAR_MT_file_export.append(operators.draw_export_item)


def unregister() -> None:
    bpy.types.TOPBAR_MT_file_export.remove(operators.draw_export_item)
    bpy.types.TOPBAR_MT_file_import.remove(operators.draw_import_item)
    for each in reversed(operators.CLASSES):
        bpy.utils.unregister_class(each)
