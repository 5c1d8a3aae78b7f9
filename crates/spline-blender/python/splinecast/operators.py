"""The commands in Blender's menus, and their options.

An option that is left empty is not passed on, so each default lives in the splinecast program alone.
"""

# Blender declares a property with a call where a type would stand.
# mypy: disable-error-code="valid-type"
# It also takes every annotation in a class for a property, so none can be a ClassVar.
# ruff: noqa: RUF012

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, CollectionProperty, EnumProperty, StringProperty

from . import binary, exporter, loader, reader
from .loader import Record, Refusal

DATA_SUFFIX = ".blender.json"
READ_SUFFIXES = ".json .svg .svgz .dxf .obj .usd .usda .csv .tsv .txt .xyz .dat"
UNITS = "mm cm m km in ft us-ft um"
WRITTEN = {
    "blender-json": ("Curves for Blender", DATA_SUFFIX),
    "svg": ("SVG", ".svg"),
    "dxf": ("DXF", ".dxf"),
    "obj": ("OBJ", ".obj"),
    "usd": ("USD", ".usda"),
    "three": ("three.js", ".json"),
    "json": ("Curve Document", ".json"),
    "points": ("List of Points", ".csv"),
    "blender": ("Script for Blender", ".py"),
}
DEFAULT = "DEFAULT"


def choice(name: str, values: str, description: str) -> Any:
    items = [(DEFAULT, "Default", ""), *((value, value, "") for value in values.split())]
    return EnumProperty(name=name, items=items, description=description)


def text(name: str, description: str) -> Any:
    """Numbers are text too, since a number field can be neither empty nor finer than 32 bits."""
    return StringProperty(name=name, description=description)


class Preferences(bpy.types.AddonPreferences):
    bl_idname = __package__

    program: StringProperty(
        name="Program",
        description="The splinecast program. If this is empty, it is looked for on the path",
        subtype="FILE_PATH",
    )

    def draw(self, context: bpy.types.Context) -> None:
        self.layout.prop(self, "program")
        try:
            self.layout.label(text=f"Using {program(context)}", icon="CHECKMARK")
        except Refusal:
            self.layout.label(text=f"Not found. Without it, only {DATA_SUFFIX} works", icon="ERROR")


def program(context: bpy.types.Context) -> str:
    preferred = context.preferences.addons[__package__].preferences.program
    return binary.find(preferred and str(Path(bpy.path.abspath(preferred)).expanduser()))


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(f"{path.name}: {refusal}") from None
    except OSError as error:
        raise Refusal(f"{path.name}: {error.strerror or error}") from None


class Converter(bpy.types.Operator):
    """What import and export share. Each property in `sections` is the program's option of that name."""

    sections: dict[str, str]

    def convert(self, context: bpy.types.Context) -> None:
        raise NotImplementedError

    def execute(self, context: bpy.types.Context) -> set[str]:
        self.warnings: list[str] = []
        try:
            self.convert(context)
        except Refusal as refusal:
            self.report({"ERROR"}, str(refusal))
            return {"CANCELLED"}
        for warning in self.warnings:
            self.report({"WARNING"}, warning)
        # The status bar shows the last report only.
        if len(self.warnings) > 1 and not bpy.app.background:
            show_all(context, self.warnings)
        return {"FINISHED"}

    def draw(self, context: bpy.types.Context) -> None:
        self.layout.use_property_split = True
        self.layout.use_property_decorate = False
        for title, names in self.sections.items():
            box = self.layout.box()
            box.label(text=title)
            for name in names.split():
                box.prop(self, name)

    def arguments(self) -> list[str]:
        """The options that were changed."""
        arguments = []
        for name in " ".join(self.sections.values()).split():
            option, value = "--" + name.rstrip("_").replace("_", "-"), getattr(self, name)
            if value is True:
                arguments.append(option)
            elif value and value != DEFAULT:
                values = value.split(";") if name == "layer" else [value]
                arguments += [f"{option}={each.strip()}" for each in values if each.strip()]
        return arguments

    def run_program(
        self, context: bpy.types.Context, paths: tuple[Path, Path], name: str, *more: str
    ) -> None:
        warnings, notes = binary.convert(program(context), *paths, [*more, *self.arguments()])
        self.warnings += [f"{name}: {warning}" for warning in warnings]
        for note in notes:
            self.report({"INFO"}, f"{name}: {note}")

    def warn_of_unused_options(self, name: str) -> None:
        if unused := self.arguments():
            self.warnings.append(
                f"{name}: {DATA_SUFFIX} takes no options, so {' '.join(unused)} had no effect"
            )


def show_all(context: bpy.types.Context, warnings: list[str]) -> None:
    def draw(menu: bpy.types.Menu, _: bpy.types.Context) -> None:
        for warning in warnings[:20]:
            menu.layout.label(text=warning)
        if len(warnings) > 20:
            menu.layout.label(text="The Info editor lists the rest")

    if context.window:
        context.window_manager.popup_menu(draw, title="splinecast", icon="ERROR")


class Import(Converter):
    """Add the curves of SVG, DXF, OBJ, USD, three.js files or lists of points, as Curve objects"""

    bl_idname = "import_curve.splinecast"
    bl_label = "Import Curves"
    bl_options = {"UNDO", "PRESET"}

    filepath: StringProperty(subtype="FILE_PATH", options={"HIDDEN", "SKIP_SAVE"})
    directory: StringProperty(subtype="DIR_PATH", options={"HIDDEN", "SKIP_SAVE"})
    files: CollectionProperty(type=bpy.types.OperatorFileListElement, options={"HIDDEN", "SKIP_SAVE"})
    filter_glob: StringProperty(
        default=";".join(f"*{suffix}" for suffix in READ_SUFFIXES.split()), options={"HIDDEN"}
    )

    unit: choice("Unit", UNITS, "What the file's numbers mean, whatever it says")
    up: choice("Up", "y z", "The file's up axis, whatever it says")
    tolerance: text(
        "Tolerance", "How closely Blender draws the curves, such as 0.01mm. Default: 1e-5 of their size"
    )

    layer: text("Layers", "Only these layers, with ; between them")
    include_hidden: BoolProperty(name="Include Hidden", description="Also read what is hidden, off or frozen")
    join: text("Join", "Chain loose pieces whose ends are at most this far apart, such as 0.01mm")
    dpi: text("DPI", "The pixels to an inch, where an SVG states no size")
    no_text: BoolProperty(name="No Text", description="Leave an SVG's text out, in place of making outlines")

    curve: choice(
        "Curve",
        "catmull-rom b-spline bezier polyline natural hermite kochanek-bartels",
        "What the points describe. Default: catmull-rom",
    )
    closed: BoolProperty(name="Closed", description="Return to the first point")
    preset: choice(
        "As In", "three d3 pomax splines usd bevy gdi babylon", "Draw the curve that this tool draws"
    )
    alpha: text("Alpha", "0 uniform, 0.5 centripetal, 1 chordal")
    tension: text("Tension", "0 by default, and 1 gives straight lines")
    ends: choice("Ends", "reflect duplicate drop zero natural clamp", "The rule at open ends")
    degree: text("Degree", "The degree of a b-spline or bezier. Default: 3")
    tcb: text("TCB", "The tension, continuity and bias of a kochanek-bartels curve, such as 0,0.5,0")
    columns: text("Columns", "What the columns are, such as t,x,y,z; _ skips one")
    decimal: choice("Decimal Mark", "point comma", "The decimal mark, where the file can be read both ways")
    blank_lines: choice("Empty Rows", "split ignore", "Whether an empty row starts a new curve")

    animate: BoolProperty(name="Animate", description="A curve with times also moves an Empty")
    fps: text("Frame Rate", "The frames in a second, which the scene is set to. Default: the scene's")

    sections = {
        "Any File": "unit up tolerance",
        "Drawings": "layer include_hidden join dpi no_text",
        "Lists of Points": "curve closed preset alpha tension ends degree tcb columns decimal blank_lines",
        "Motion": "animate fps",
    }

    def invoke(self, context: bpy.types.Context, _: bpy.types.Event) -> set[str]:
        if self.files or self.filepath:
            # Files were dropped on the window.
            return set(context.window_manager.invoke_props_dialog(self))
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def convert(self, context: bpy.types.Context) -> None:
        names = [str(Path(self.directory, file.name)) for file in self.files if file.name] or [self.filepath]
        if not all(names):
            raise Refusal("choose a file to import")
        # All are read before any is built, so that one bad file leaves the scene as it was.
        files = [self.read(context, Path(bpy.path.abspath(name))) for name in names]
        self.warnings += loader.load(*files)

    def read(self, context: bpy.types.Context, path: Path) -> Record:
        with blaming(path), tempfile.TemporaryDirectory(prefix="splinecast-") as folder:
            if reader.holds_data(path):
                self.warn_of_unused_options(path.name)
                return reader.read(path)
            data = Path(folder, "curves" + DATA_SUFFIX)
            self.run_program(context, (path, data), path.name)
            return reader.read(data)


class Export(Converter):
    """Write the selected curves and text as SVG, DXF, OBJ, USD, three.js or a list of points"""

    bl_idname = "export_curve.splinecast"
    bl_label = "Export Curves"
    bl_options = {"PRESET"}

    filepath: StringProperty(subtype="FILE_PATH", options={"HIDDEN"})
    check_existing: BoolProperty(default=True, options={"HIDDEN"})

    format: EnumProperty(
        name="Format",
        items=[
            (DEFAULT, "By Extension", ""),
            *((key, f"{title} ({suffix})", "") for key, (title, suffix) in WRITTEN.items()),
        ],
    )
    tolerance: text(
        "Tolerance", "The largest distance from the true curve, such as 0.01mm. Default: 1e-5 of its size"
    )
    to_unit: choice("Unit", UNITS, "The unit to write. Default: the scene's")
    to_up: choice("Up", "y z", "The up axis to write")
    as_: choice(
        "Rewrite As", "bezier catmull-rom b-spline hermite polyline", "Rewrite every curve in this form"
    )
    plane: choice("Plane", "xy xz yz", "The view that a flat format gets")
    dxf_profile: choice(
        "DXF Profile", "exact compatible arcs polylines lines", "Which entities a DXF may have"
    )
    spacing: text("Spacing", "The arc length between the points of a list")

    sections = {"Any Format": "tolerance to_unit to_up as_", "Some Formats": "plane dxf_profile spacing"}

    def invoke(self, context: bpy.types.Context, _: bpy.types.Event) -> set[str]:
        if not self.filepath:
            self.filepath = str(Path(bpy.data.filepath or "untitled").with_suffix(DATA_SUFFIX))
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def check(self, _: bpy.types.Context) -> bool:
        """Gives the file the extension of the chosen format."""
        before, path = self.filepath, Path(self.filepath)
        if self.format != DEFAULT and path.name and not before.endswith(("/", "\\")):
            stem = path.name.removesuffix(DATA_SUFFIX if before.endswith(DATA_SUFFIX) else path.suffix)
            self.filepath = before.removesuffix(path.name) + stem + WRITTEN[self.format][1]
        return bool(self.filepath != before)

    def draw(self, context: bpy.types.Context) -> None:
        self.layout.prop(self, "format")
        super().draw(context)

    def convert(self, context: bpy.types.Context) -> None:
        path = Path(bpy.path.abspath(self.filepath))
        file, self.warnings = exporter.describe(list(context.selected_objects))
        is_data = (
            path.name.lower().endswith(DATA_SUFFIX)
            if self.format == DEFAULT
            else self.format == "blender-json"
        )
        # The data is written beside its target and renamed over it, so that a failure leaves the old file.
        beside = path.parent if is_data else None
        with blaming(path), tempfile.TemporaryDirectory(prefix=".splinecast-", dir=beside) as folder:
            data = Path(folder, "curves" + DATA_SUFFIX)
            try:
                data.write_text(json.dumps(file, allow_nan=False) + "\n", encoding="ascii")
            except ValueError:
                raise Refusal("a selected curve has a coordinate that is not a finite number") from None
            if is_data:
                self.warn_of_unused_options(path.name)
                data.replace(path)
                self.report({"INFO"}, f"{path.name}: written exactly")
            else:
                chosen = [] if self.format == DEFAULT else [f"--to={self.format}"]
                self.run_program(context, (data, path), path.name, *chosen)


CLASSES: list[type] = [Preferences, Import, Export]

if hasattr(bpy.types, "FileHandler"):

    class Drop(bpy.types.FileHandler):
        bl_idname = "IO_FH_splinecast"
        bl_label = "Curves (splinecast)"
        bl_import_operator = Import.bl_idname
        bl_file_extensions = READ_SUFFIXES.replace(" ", ";")

        @classmethod
        def poll_drop(cls, context: bpy.types.Context) -> bool:
            return context.area is not None and context.area.type in ("VIEW_3D", "OUTLINER")

    CLASSES.append(Drop)


def draw_import_item(menu: bpy.types.Menu, _: bpy.types.Context) -> None:
    menu.layout.operator(Import.bl_idname, text="Curves with splinecast (.svg, .dxf, .csv, …)")


def draw_export_item(menu: bpy.types.Menu, _: bpy.types.Context) -> None:
    menu.layout.operator(Export.bl_idname, text="Curves with splinecast (.svg, .dxf, .csv, …)")
