"""The commands in Blender's menus."""

# Blender declares a property with a call where a type would stand.
# mypy: disable-error-code="valid-type"
# It also takes every annotation in a class for a property, so none can be a ClassVar.
# ruff: noqa: RUF012

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import bpy
from bpy.props import BoolProperty, CollectionProperty, EnumProperty, StringProperty

from . import engine, loader, reader, settings
from .exporter import Exporter
from .records import Record, Refusal
from .settings import DATA_FORMAT, DEFAULT, EXTENSIONS, Option

DATA_SUFFIX = ".blender.json"
# A script is run, not imported. Blender takes only what follows the last dot for an extension.
READ_SUFFIXES = list(
    dict.fromkeys(
        "." + each.split(".")[-1] for name in EXTENSIONS if name != "blender" for each in EXTENSIONS[name]
    )
)
CHOOSING_POINTS = ("as", "count", "simplify", "single", "spacing", "tolerance")
# Any other format is listed by its name in capitals.
TITLES = {
    DATA_FORMAT: "Curves for Blender",
    "rhino": "Rhino",
    "godot": "Godot Path3D",
    "godot-2d": "Godot Path2D",
    "three": "three.js",
    "json": "Curve Document",
    "points": "List of Points",
    "blender": "Script for Blender",
}


class Preferences(bpy.types.AddonPreferences):
    bl_idname = __package__

    program: StringProperty(
        name="Program",
        description="The splinecast program. Default: the built-in converter, or else the one on the path",
        subtype="FILE_PATH",
    )

    def draw(self, context: bpy.types.Context) -> None:
        self.layout.prop(self, "program")
        try:
            self.layout.label(text=f"Using {engine.name(program(context))}", icon="CHECKMARK")
        except Refusal:
            self.layout.label(text=f"Not found. Without it, only {DATA_SUFFIX} works", icon="ERROR")


def program(context: bpy.types.Context) -> str:
    """The one that the preferences name, if they do."""
    preferred = context.preferences.addons[__package__].preferences.program
    return str(Path(bpy.path.abspath(preferred)).expanduser()) if preferred else ""


def stem(path: Path) -> str:
    return path.name.removesuffix(DATA_SUFFIX if path.name.endswith(DATA_SUFFIX) else path.suffix)


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(f"{path.name}: {refusal}") from None
    except OSError as error:
        raise Refusal(f"{path.name}: {error.strerror or error}") from None


class Converter(bpy.types.Operator):
    """What import and export share."""

    # The options of splinecast that it has a property for.
    offered: list[str]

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
            show_warnings(context, self.warnings)
        return {"FINISHED"}

    def run_engine(
        self, context: bpy.types.Context, paths: tuple[Path, Path], name: str, *more: Option
    ) -> None:
        warnings, notes = engine.convert(
            program(context), *paths, [*more, *settings.chosen(self, self.offered)]
        )
        self.warnings += [f"{name}: {warning}" for warning in warnings]
        for note in notes:
            self.report({"INFO"}, f"{name}: {note}")

    def warn_of_unused_options(self, name: str) -> None:
        names = dict.fromkeys(
            option for option, _ in settings.chosen(self, self.offered) if option != "strict"
        )
        if unused := ", ".join(map(settings.spelled, names)):
            self.warnings.append(f"{name}: {DATA_SUFFIX} takes no options, so {unused} had no effect")

    def object_to_warnings(self) -> None:
        if self.strict and self.warnings:
            raise Refusal(f"{settings.spelled('strict')} allows no warning ({'; '.join(self.warnings)})")


def with_options(operator: type[Converter]) -> type[Converter]:
    """Blender takes an operator's properties from its annotations."""
    operator.__annotations__ |= settings.properties(operator.offered)
    operator.__annotations__["show_all"] = BoolProperty(
        name="All Options", description="Also show the rarer ones"
    )
    return operator


def show_warnings(context: bpy.types.Context, warnings: list[str]) -> None:
    def draw(menu: bpy.types.Menu, _: bpy.types.Context) -> None:
        for warning in warnings[:20]:
            menu.layout.label(text=warning)
        if len(warnings) > 20:
            menu.layout.label(text="The Info editor lists the rest")

    if context.window:
        context.window_manager.popup_menu(draw, title="splinecast", icon="ERROR")


@with_options
class Import(Converter):
    """Add the curves of a drawing, a CAD file or a list of points, as Curve objects"""

    bl_idname = "import_curve.splinecast"
    bl_label = "Import Curves"
    bl_options = {"UNDO", "PRESET"}

    filepath: StringProperty(subtype="FILE_PATH", options={"HIDDEN", "SKIP_SAVE"})
    directory: StringProperty(subtype="DIR_PATH", options={"HIDDEN", "SKIP_SAVE"})
    files: CollectionProperty(type=bpy.types.OperatorFileListElement, options={"HIDDEN", "SKIP_SAVE"})
    filter_glob: StringProperty(
        default=";".join(f"*{suffix}" for suffix in READ_SUFFIXES), options={"HIDDEN"}
    )

    offered = settings.offered("writing", without={"to", "to-unit", "to-up", "precision"})

    def draw(self, _: bpy.types.Context) -> None:
        settings.draw(self, self.offered, first=["animate"])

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
        paths = [Path(bpy.path.abspath(name)) for name in names]
        files = [(stem(path), self.read(context, path)) for path in paths]
        self.object_to_warnings()
        self.warnings += loader.load(files)

    def read(self, context: bpy.types.Context, path: Path) -> Record:
        with blaming(path), tempfile.TemporaryDirectory(prefix="splinecast-") as folder:
            if reader.holds_data(path):
                self.warn_of_unused_options(path.name)
                return reader.read(path)
            data = Path(folder, "curves" + DATA_SUFFIX)
            self.run_engine(context, (path, data), path.name)
            return reader.read(data)


@with_options
class Export(Converter):
    """Write the curves, text, hair, strokes, loose edges and motion of the selected objects"""

    bl_idname = "export_curve.splinecast"
    bl_label = "Export Curves"
    bl_options = {"PRESET"}

    filepath: StringProperty(subtype="FILE_PATH", options={"HIDDEN"})
    check_existing: BoolProperty(default=True, options={"HIDDEN"})

    format: EnumProperty(
        name="Format",
        items=[
            (DEFAULT, "By Extension", ""),
            *(
                (name, f"{TITLES.get(name, name.upper())} (.{own[0]})", "")
                for name, own in EXTENSIONS.items()
            ),
        ],
    )

    offered = settings.offered("reading", without={"to", "from", "unit", "up"})

    def invoke(self, context: bpy.types.Context, _: bpy.types.Event) -> set[str]:
        if not self.filepath:
            self.filepath = str(Path(bpy.data.filepath or "untitled").with_suffix(DATA_SUFFIX))
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def check(self, _: bpy.types.Context) -> bool:
        """Gives the file the extension of the chosen format."""
        before, path = self.filepath, Path(self.filepath)
        if self.format != DEFAULT and path.name and not before.endswith(("/", "\\")):
            self.filepath = f"{before.removesuffix(path.name)}{stem(path)}.{EXTENSIONS[self.format][0]}"
        return bool(self.filepath != before)

    def formats(self) -> list[str]:
        """The chosen one, or those that the file's extension may stand for."""
        if self.format != DEFAULT:
            return [self.format]
        name = self.filepath.lower()
        if name.endswith(DATA_SUFFIX):
            return [DATA_FORMAT]
        return [each for each, own in EXTENSIONS.items() if name.rpartition(".")[2] in own]

    def draw(self, _: bpy.types.Context) -> None:
        self.layout.prop(self, "format")
        formats, changed = self.formats(), dict(settings.chosen(self, self.offered))
        useful = [
            name
            for name in self.offered
            if name in changed or any(settings.is_for(name, each) for each in formats)
        ]
        settings.draw(self, useful if formats else self.offered, first=["to-unit"])

    def convert(self, context: bpy.types.Context) -> None:
        path, exporter = (
            Path(bpy.path.abspath(self.filepath)),
            Exporter(context.scene, context.selected_objects),
        )
        file, is_data = exporter.describe(), self.formats() == [DATA_FORMAT]
        self.warnings = exporter.warnings.lines()
        if is_data:
            self.warn_of_unused_options(path.name)
        self.object_to_warnings()
        for note in exporter.notes.lines():
            self.report({"INFO"}, note)
        # The data is written beside its target and renamed over it, so that a failure leaves the old file.
        beside = path.parent if is_data else None
        with blaming(path), tempfile.TemporaryDirectory(prefix=".splinecast-", dir=beside) as folder:
            data = Path(folder, "curves" + DATA_SUFFIX)
            try:
                data.write_text(json.dumps(file, allow_nan=False) + "\n", encoding="ascii")
            except ValueError:
                raise Refusal("a selected curve has a coordinate that is not a finite number") from None
            if is_data:
                data.replace(path)
                self.report({"INFO"}, f"{path.name}: written exactly")
            else:
                chosen = [] if self.format == DEFAULT else [("to", self.format)]
                self.run_engine(context, (data, path), path.name, *chosen, *self.keeping_keys(file, path))

    def keeping_keys(self, file: Record, path: Path) -> list[Option]:
        """A table of motions gets a row for each key. Its default points would have no times."""
        is_table = self.formats() == ["points"] and path.suffix.lower() in (".csv", ".tsv")
        chooses_points = any(name in CHOOSING_POINTS for name, _ in settings.chosen(self, self.offered))
        all_move = all("motions" in record for record in file["objects"])
        return [("as", "hermite")] if is_table and all_move and not chooses_points else []


CLASSES: list[type] = [Preferences, Import, Export]

if hasattr(bpy.types, "FileHandler"):

    class Drop(bpy.types.FileHandler):
        bl_idname = "IO_FH_splinecast"
        bl_label = "Curves (splinecast)"
        bl_import_operator = Import.bl_idname
        bl_file_extensions = ";".join(READ_SUFFIXES)

        @classmethod
        def poll_drop(cls, context: bpy.types.Context) -> bool:
            return context.area is not None and context.area.type in ("VIEW_3D", "OUTLINER")

    CLASSES.append(Drop)


def draw_import_item(menu: bpy.types.Menu, _: bpy.types.Context) -> None:
    menu.layout.operator(Import.bl_idname, text="Curves with splinecast (.svg, .dxf, .csv, …)")


def draw_export_item(menu: bpy.types.Menu, _: bpy.types.Context) -> None:
    menu.layout.operator(Export.bl_idname, text="Curves with splinecast (.svg, .dxf, .csv, …)")
