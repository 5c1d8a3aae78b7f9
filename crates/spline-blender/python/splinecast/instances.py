"""Finds all that the selected objects show, in each place where they show it."""

from __future__ import annotations

from dataclasses import dataclass

import bpy
from mathutils import Matrix

from .from_attributes import generated_records, hair_records, pencil_records
from .from_curves import curve_records
from .from_meshes import mesh_records
from .records import Record
from .remarks import Remarks

CURVE_TYPES = ("CURVE", "CURVES", "FONT")
# What fills the unused end of an instance's id.
NO_INDEX = 2**31 - 1


@dataclass
class Sighting:
    """One object in one place."""

    source: bpy.types.Object
    matrix: Matrix
    # Its index in each instancer around it, innermost first.
    path: tuple[int, ...] = ()
    records: list[Record] | None = None


class Selection:
    """What each selected object shows: itself, and its instances."""

    def __init__(self, selected: list[bpy.types.Object], warnings: Remarks) -> None:
        self.warnings = warnings
        # Getting the graph also brings each world matrix up to date.
        graph = bpy.context.evaluated_depsgraph_get()
        self.sightings = {each: [Sighting(each, each.matrix_world.copy())] for each in selected}
        # The objects whose curves are those that their nodes give.
        self.generators: set[bpy.types.Object] = set()
        self.described: dict[bpy.types.Object, list[Record]] = {}
        for instance in graph.object_instances:
            if instance.is_instance and instance.parent.original in self.sightings:
                self.add(instance, graph)

    def add(self, instance: bpy.types.DepsgraphObjectInstance, graph: bpy.types.Depsgraph) -> None:
        """Blender reuses the instance, so all that is needed of it is copied now."""
        shown, source = instance.object, instance.object.original
        path = tuple(index for index in instance.persistent_id if index != NO_INDEX)
        sighting = Sighting(source, instance.matrix_world.copy(), path)
        if shown.data != source.evaluated_get(graph).data:
            # This is geometry, not an object. Without nodes, it is only the mesh that a curve is drawn as.
            if has_nodes(source) and shown.type in CURVE_TYPES:
                self.generators.add(source)
            if not has_nodes(source) or shown.type != "MESH":
                return
            sighting.records = mesh_records(source, shown.data, self.warnings)
        self.sightings[instance.parent.original].append(sighting)

    def places_instances(self, selected: bpy.types.Object) -> bool:
        return len(self.sightings[selected]) > 1

    def shown_by(self, selected: bpy.types.Object) -> list[tuple[Sighting, list[Record]]]:
        sightings = self.sightings[selected]
        generating = {
            each.path for each in sightings if each.records is None and self.is_generator(each.source)
        }
        instancing = {
            each.path[depth:] for each in sightings if each.records is None for depth in outer(each)
        }
        shown = []
        for each in sightings:
            if each.records is not None:
                shown.append((each, each.records))
                continue
            is_curve = each.source.type in CURVE_TYPES
            # A generator's curves include those that it instances.
            is_included = is_curve and any(each.path[depth:] in generating for depth in outer(each))
            is_replaced = (
                is_curve
                and has_nodes(each.source)
                and each.path in instancing
                and each.path not in generating
            )
            if not (is_included or is_replaced or not each.path and self.is_repeated(each.source)):
                shown.append((each, self.records(each.source)))
        return [(each, records) for each, records in shown if records]

    def is_generator(self, source: bpy.types.Object) -> bool:
        return source in self.generators or source.type == "CURVES" and has_nodes(source)

    def is_repeated(self, source: bpy.types.Object) -> bool:
        """Whether a selected parent shows it at each of its vertices or faces, and so not where it stands."""
        return source.parent in self.sightings and source.parent.instance_type in ("VERTS", "FACES")

    def records(self, source: bpy.types.Object) -> list[Record]:
        """Its curves, in its own space."""
        if source not in self.described:
            self.described[source] = self.describe(source)
        return self.described[source]

    def describe(self, source: bpy.types.Object) -> list[Record]:
        generated = generated_records(source, self.warnings) if self.is_generator(source) else None
        graph = bpy.context.evaluated_depsgraph_get()
        if source.type == "MESH":
            evaluated = source.evaluated_get(graph)
            mesh = evaluated.to_mesh()
            edges = mesh_records(source, mesh, self.warnings) if mesh else []
            evaluated.to_mesh_clear()
            return edges + (generated or [])
        if generated is not None:
            return generated
        if source.type == "CURVES":
            return hair_records(source, source.evaluated_get(graph).data, self.warnings)
        if source.type in CURVE_TYPES:
            return curve_records(source, graph, self.warnings)
        if source.type in ("GPENCIL", "GREASEPENCIL"):
            return pencil_records(source, graph, self.warnings)
        return []


def has_nodes(source: bpy.types.Object) -> bool:
    return any(modifier.type == "NODES" and modifier.show_viewport for modifier in source.modifiers)


def outer(sighting: Sighting) -> range:
    """How much of its path to leave out, for the path of each instancer around it."""
    return range(1, len(sighting.path) + 1)
