"""Runs inside Blender, for test_blender.py: installs the add-on, plays each scenario on an empty scene, and
writes what it saw to seen.json. It works in the current folder, and judges nothing."""

import itertools
import json
import math
import os
import runpy
import shutil
import subprocess
import sys
import traceback
import types
from pathlib import Path

import bpy
from mathutils import Matrix

FIXTURES = Path(__file__).resolve().parents[2] / "fixtures"
SCENARIOS = []


def scenario(function):
    SCENARIOS.append(function)
    return function


def install():
    archive = str(Path("addon.zip").absolute())
    if bpy.app.version >= (4, 2):
        bpy.ops.extensions.package_install_files(
            filepath=archive, repo="user_default", enable_on_install=True
        )
    else:
        bpy.ops.preferences.addon_install(filepath=archive)
        bpy.ops.preferences.addon_enable(module="splinecast")


def addon():
    return next(each for each in bpy.context.preferences.addons if each.module.endswith("splinecast"))


def blocks():
    data = bpy.data
    return [*data.objects, *data.curves, *data.collections, *data.materials, *data.actions]


def clear():
    if bpy.context.mode != "OBJECT":
        bpy.ops.object.mode_set(mode="OBJECT")
    bpy.data.batch_remove(blocks())
    scene = bpy.context.scene
    scene.pop("splinecast_origin", None)
    scene.unit_settings.scale_length, scene.unit_settings.length_unit = 1, "METERS"
    scene.frame_start, scene.frame_end = 1, 250
    scene.render.fps, scene.render.fps_base = 24, 1
    addon().preferences.program = os.environ["SPLINECAST"]


def load(path, **options):
    assert bpy.ops.import_curve.splinecast(filepath=str(Path(path).absolute()), **options) == {"FINISHED"}


def save(path, **options):
    assert bpy.ops.export_curve.splinecast(filepath=str(Path(path).absolute()), **options) == {"FINISHED"}


def drawn(source):
    """What Blender draws for an object: its edges in the world, and the area that it fills."""
    mesh = source.evaluated_get(bpy.context.evaluated_depsgraph_get()).to_mesh()
    if mesh is None:
        return {"points": [], "edges": [], "area": 0}
    rows = [list(row) for row in source.matrix_world[:3]]
    points = [[a * v.co.x + b * v.co.y + c * v.co.z + d for a, b, c, d in rows] for v in mesh.vertices]
    edges = [list(edge.vertices) for edge in mesh.edges]
    return {"points": points, "edges": edges, "area": sum(face.area for face in mesh.polygons)}


def handles(source):
    points = [point for spline in source.data.splines for point in spline.bezier_points]
    return " ".join(point.handle_left_type[0] + point.handle_right_type[0] for point in points)


def look():
    return {
        each.name: drawn(each)
        | {
            "types": sorted({spline.type for spline in each.data.splines}),
            "collection": each.users_collection[0].name,
            "colors": [list(material.diffuse_color) for material in each.data.materials],
            "handles": handles(each),
        }
        for each in bpy.context.scene.objects
        if each.type == "CURVE"
    }


def new_curve(name):
    made = bpy.data.objects.new(name, bpy.data.curves.new(name, "CURVE"))
    made.data.dimensions, made.data.resolution_u = "3D", 40
    bpy.context.scene.collection.objects.link(made)
    made.select_set(True)
    return made


def wander(i):
    return (5 * math.cos(i) + i, 4 * math.sin(1.3 * i), math.sin(2.1 * i))


@scenario
def script():
    new_curve("already there")
    runpy.run_path("samples.py", run_name="__main__")
    return look()


@scenario
def imported():
    load("samples.json")
    save("samples.blender.json")
    save("samples.dxf")
    return look()


@scenario
def edited():
    """Touching a point makes Blender recalculate every handle by its type."""
    load("samples.json")
    for curve in bpy.data.curves:
        for spline in curve.splines:
            for point in spline.bezier_points[:1]:
                point.co = point.co
    return look()


@scenario
def long_curves():
    new_curve("being edited")
    bpy.context.view_layer.objects.active = bpy.data.objects[0]
    bpy.ops.object.mode_set(mode="EDIT")
    load("long.json")
    save("long.blender.json")
    return {name: handles(bpy.data.objects[name]) for name in ("wave", "stairs")}


@scenario
def built():
    """Splines of every type and knot mode, under a parent that shears them."""
    parent = bpy.data.objects.new("parent", None)
    parent.scale, parent.location = (1, 2, 0.5), (3, -2, 1)
    bpy.context.scene.collection.objects.link(parent)
    switches = list(itertools.product([False, True], repeat=3))
    for (cyclic, endpoint, bezier), order, count in itertools.product(switches, [2, 3, 4, 6], [6, 7, 10]):
        spline = new_curve(f"{order=} {count=} {cyclic=:d} {endpoint=:d} {bezier=:d}").data.splines.new(
            "NURBS"
        )
        spline.points.add(count - 1)
        for i, point in enumerate(spline.points):
            point.co = (*wander(i), 1 + (count % 2 == 0) * 0.7 * math.sin(5 * i))
        spline.order_u, spline.resolution_u = order, 40
        spline.use_cyclic_u, spline.use_endpoint_u, spline.use_bezier_u = cyclic, endpoint, bezier
    spline = new_curve("too few points").data.splines.new("NURBS")
    spline.points.add(2)
    spline.points.foreach_set("co", [value for i in range(3) for value in (*wander(i), 1)])
    for cyclic in (False, True):
        spline = new_curve(f"poly {cyclic=:d}").data.splines.new("POLY")
        spline.points.add(3)
        spline.use_cyclic_u = cyclic
        for i, point in enumerate(spline.points):
            point.co = (*wander(i), 1)
        spline = new_curve(f"bezier {cyclic=:d}").data.splines.new("BEZIER")
        spline.bezier_points.add(4)
        spline.use_cyclic_u, spline.resolution_u = cyclic, 40
        for i, kind in enumerate(["AUTO", "VECTOR", "VECTOR", "ALIGNED", "FREE"]):
            point = spline.bezier_points[i]
            point.co, point.handle_left, point.handle_right = wander(i), wander(i - 0.4), wander(i + 0.3)
            point.handle_left_type = point.handle_right_type = kind
    for each in bpy.context.selected_objects:
        each.parent, each.matrix_basis = parent, Matrix.Rotation(0.7, 4, (1, 2, 3))
    save("built.blender.json")
    before = look()
    clear()
    load("built.blender.json")
    return {"before": before, "after": look()}


@scenario
def artwork():
    bpy.context.scene.unit_settings.scale_length = 0.001
    bpy.context.scene.unit_settings.length_unit = "MILLIMETERS"
    load("artwork.json")
    save("artwork.out.json", format="json")
    save("artwork.svg", tolerance="0.01mm")
    return look()


@scenario
def logo():
    """The steps of docs/blender.md."""
    load(FIXTURES / "svg/logo.svg")
    seen = look()
    bpy.data.curves["drop"].extrude = 0.002
    save("logo.dxf")
    return {"flat": seen, "extruded": drawn(bpy.data.objects["drop"])}


@scenario
def names():
    runpy.run_path("names.py", run_name="__main__")
    bpy.data.objects["to rename"].name = "renamed"
    save("names.blender.json")
    folder = Path('it\'s $(a) "folder"; really').absolute()
    folder.mkdir()
    for name in ("-o &.csv", "b.csv"):
        shutil.copy(FIXTURES / "points/road.csv", folder / name)
    files = [{"name": path.name} for path in folder.iterdir()]
    bpy.ops.import_curve.splinecast(directory=str(folder), files=files, curve="polyline", closed=True)
    return [[s.type, s.use_cyclic_u] for each in bpy.context.selected_objects for s in each.data.splines]


@scenario
def survey():
    load("survey.json")
    load("neighbour.json")
    seen = {"objects": look(), "origin": list(bpy.context.scene["splinecast_origin"])}
    bpy.ops.object.select_all(action="SELECT")
    spline = new_curve("drawn here").data.splines.new("POLY")
    spline.points.add(1)
    spline.points[1].co = (1, 2, 3, 1)
    save("survey.blender.json")
    return seen


@scenario
def radius_and_tilt():
    load(FIXTURES / "blender/radius-and-tilt.blender.json")
    save("horn.blender.json")
    save("horn.dxf")


@scenario
def text():
    bpy.ops.object.text_add()
    bpy.context.object.data.body, bpy.context.object.data.resolution_u = "B8", 64
    save("text.blender.json")
    area = drawn(bpy.context.object)["area"]
    clear()
    load("text.blender.json")
    return [area, look()["Text"]["area"]]


@scenario
def custom_knots():
    if bpy.app.version < (4, 5):
        return None
    bpy.ops.wm.obj_import(filepath=str(Path("knots.obj").absolute()), forward_axis="Y", up_axis="Z")
    seen = look()
    return {"objects": seen, "refusal": attempt(lambda: save("knots.blender.json"))}


@scenario
def animated():
    seen = {}
    for fps in ("", "29.97"):
        clear()
        load("poses.txt", curve="natural", columns="t,x,y,z", animate=True, fps=fps)
        scene, (empty,) = bpy.context.scene, [each for each in bpy.data.objects if each.type == "EMPTY"]
        places = []
        for frame in range(scene.frame_start, scene.frame_end + 1):
            scene.frame_set(frame)
            places.append([frame, *empty.matrix_world.translation])
        seen[fps] = {"places": places, "fps": scene.render.fps / scene.render.fps_base}
    return seen


def new_object(name, data=None, collection=None, **settings):
    made = bpy.data.objects.new(name, data)
    (collection or bpy.context.scene.collection).objects.link(made)
    for key, value in settings.items():
        setattr(made, key, value)
    return made


def new_line(name, end, **settings):
    """From its own origin."""
    made = new_object(name, bpy.data.curves.new(name, "CURVE"), **settings)
    made.data.dimensions = "3D"
    points = made.data.splines.new("POLY").points
    points.add(1)
    points[1].co = (*end, 1)
    return made


def new_mesh(name, points, edges=(), faces=(), **settings):
    made = new_object(name, bpy.data.meshes.new(name), **settings)
    made.data.from_pydata(points, edges, faces)
    return made


def save_all(path, **options):
    bpy.context.view_layer.update()
    bpy.ops.object.select_all(action="SELECT")
    save(path, **options)


@scenario
def stacked():
    load("stack.svg")
    seen = {
        each.name: [each.matrix_world.translation.z, each.users_collection[0].name]
        for each in bpy.data.objects
    }
    save("stack.out.json", format="json")
    for each in bpy.data.objects:
        each.matrix_world = Matrix.Rotation(math.pi / 2, 4, "X") @ Matrix.Scale(3, 4) @ each.matrix_world
    save("upright.out.json", format="json")
    clear()
    load("stack.svg")
    bpy.data.objects["sky"].location.z = 0.01
    save("raised.out.json", format="json")
    clear()
    load("stack.svg", objects="layer")
    return {
        "objects": seen,
        "gathered": sorted(round(drawn(each)["area"] * 1e6) for each in bpy.data.objects),
    }


@scenario
def tangled():
    load("tangled.svg")
    return {each.name: drawn(each)["area"] * 1e6 for each in bpy.data.objects}


@scenario
def sources():
    """One of each kind of thing that shows curves."""
    parts = bpy.data.collections.new("parts")
    new_line("hook", (1, 0, 0), collection=parts, location=(0, 1, 0))
    new_object("copy", instance_type="COLLECTION", instance_collection=parts, location=(10, 0, 0))
    new_line("tick", (0, 0, 1), parent=new_mesh("grid", [(20, 0, 0), (21, 0, 0)], instance_type="VERTS"))
    new_mesh("fork", [(30, 0, 0), (31, 0, 0), (32, 0, 0), (31, 1, 0)], [(1, 0), (3, 1), (2, 1)])
    new_mesh("solid", [(0, 0, 0), (1, 0, 0), (0, 1, 0)], faces=[(0, 1, 2)])
    new_object("lamp", bpy.data.lights.new("lamp", "SUN"))

    tree = bpy.data.node_groups.new("line", "GeometryNodeTree")
    if hasattr(tree, "interface"):
        tree.interface.new_socket("Geometry", in_out="OUTPUT", socket_type="NodeSocketGeometry")
    else:
        tree.outputs.new("NodeSocketGeometry", "Geometry")
    line, output = (tree.nodes.new(kind) for kind in ("GeometryNodeCurvePrimitiveLine", "NodeGroupOutput"))
    tree.links.new(line.outputs[0], output.inputs[0])
    new_mesh("made", [], collection=parts, location=(0, 2, 0)).modifiers.new(
        "line", "NODES"
    ).node_group = tree

    bpy.context.view_layer.objects.active = hair = new_line("hair", (0, 3, 0), location=(40, 0, 0))
    hair.select_set(True)
    bpy.ops.object.convert(target="CURVES")

    pencil = new_object("sketch", bpy.data.grease_pencils.new("sketch"))
    layer = pencil.data.layers.new("lines")
    frame = layer.frames.new(0)
    if pencil.type == "GPENCIL":
        layer.location = (50, 0, 0)
        points = frame.strokes.new().points
        points.add(2)
        points[1].co = (0, 0, 4)
    else:
        layer.translation = (50, 0, 0)
        frame.drawing.add_strokes([2])
        frame.drawing.attributes["position"].data.foreach_set("vector", [0, 0, 0, 0, 0, 4])
    before = len(blocks())
    save_all("sources.blender.json")
    return {"left_behind": len(blocks()) - before, "strict": attempt(lambda: save("strict.dxf", strict=True))}


@scenario
def turning():
    load(FIXTURES / "points/gimbal.txt", animate=True, fps="24")
    empty = bpy.data.objects["Curve motion"]
    save("gimbal.out.json", format="json")
    save("gimbal.csv")
    turns = []
    for frame in range(19):
        bpy.context.scene.frame_set(frame)
        turns.append(list(empty.matrix_world.to_quaternion()))

    bpy.ops.object.select_all(action="DESELECT")
    camera = new_object("camera", bpy.data.cameras.new("camera"), parent=empty, location=(0, 0, 2))
    camera.select_set(True)
    save("camera.out.json", format="json")
    return {"turns": turns, "frame": bpy.context.scene.frame_current}


@scenario
def beside_a_survey():
    new_line("before", (1, 2, 3))
    load("survey.json")
    new_line("after", (1, 2, 3))
    save_all("beside.blender.json")
    bpy.data.objects.remove(bpy.data.objects["survey"])
    save_all("deleted.blender.json")
    return list(bpy.context.scene["splinecast_origin"])


@scenario
def released():
    """A script of the first release holds that add-on's loader, which builds a scene as it did."""
    first = runpy.run_path(str(FIXTURES / "released/0.1.0/curves.py"), run_name="__main__")
    save("old-scene.blender.json")
    clear()
    load(FIXTURES / "released/0.1.0/curves.blender.json")
    save("old-data.blender.json")
    clear()
    first["load"](*(json.loads(Path(f"{name}.v1.blender.json").read_text()) for name in ("survey", "camera")))
    save("old-site.blender.json")


@scenario
def native():
    """A stand-in for the module that a packaged add-on holds."""
    calls = []

    def convert_to_json(source, target, options):
        calls.append(options)
        flags = [f"--{name}" if value == "true" else f"--{name}={value}" for name, value in options]
        command = [os.environ["SPLINECAST"], "convert", source, "-o", target, "--report=report.json", *flags]
        subprocess.run(command, check=False, capture_output=True)
        return Path("report.json").read_text()

    name = f"{addon().module}._native"
    sys.modules[name] = types.SimpleNamespace(convert_to_json=convert_to_json)
    try:
        load(FIXTURES / "svg/logo.svg")
        addon().preferences.program = ""
        load(FIXTURES / "svg/logo.svg", layer="Cut; Engrave", dedupe=True, from_="svg")
        return {"calls": calls[:], "refusal": attempt(lambda: load("typo.csv"))}
    finally:
        del sys.modules[name]


class Panel:
    """Stands in for an operator and its layout, and notes what is drawn."""

    def __init__(self, operator, **values):
        self.type, self.layout, self.drawn = operator.get_rna_type(), self, []
        self.__dict__ |= values

    def __getattr__(self, name):
        if name in self.type.properties:
            return self.type.properties[name].default
        member = getattr(bpy.types.Operator.bl_rna_get_subclass_py(self.type.identifier), name)
        return types.MethodType(member, self) if callable(member) else member

    def prop(self, _, name):
        self.drawn.append(self.type.properties[name].identifier)

    def box(self):
        return self

    def label(self, text):
        pass

    def shown(self):
        self.draw(bpy.context)
        return self.drawn


@scenario
def panels():
    reading, writing = bpy.ops.import_curve.splinecast, bpy.ops.export_curve.splinecast
    return {
        "import": Panel(reading).shown(),
        "import all": Panel(reading, show_all=True).shown(),
        "export all": Panel(writing, show_all=True).shown(),
        "svg": Panel(writing, filepath="a.svg", rotate="90").shown(),
        "dxf": Panel(writing, filepath="a.dxf").shown(),
    }


def attempt(action):
    """The report of something that should fail, and whether the scene is as it was."""

    def state():
        return [[each.name for each in blocks()], [each.name for each in bpy.context.selected_objects]]

    before = state()
    try:
        action()
    except RuntimeError as error:
        return {"report": str(error), "unchanged": state() == before}
    return None


@scenario
def refusals():
    new_curve("empty")
    road, good = FIXTURES / "points/road.csv", FIXTURES / "blender/three-types.blender.json"
    seen = {path.name: attempt(lambda path=path: load(path)) for path in (FIXTURES / "blender/bad").iterdir()}
    for name in ("typo.csv", "absent.csv", "absent.blender.json"):
        seen[name] = attempt(lambda name=name: load(name))
    seen["option"] = attempt(lambda: load(road, alpha="much"))
    both = [{"name": str(good)}, {"name": "typo.csv"}]
    seen["contradiction"] = attempt(lambda: load(road, fps="30"))
    seen["one of two"] = attempt(lambda: bpy.ops.import_curve.splinecast(directory=os.getcwd(), files=both))
    seen["too long"] = attempt(lambda: load("day.csv", animate=True))
    seen["nothing selected"] = attempt(lambda: save("nothing.svg"))
    addon().preferences.program = str(Path("no-such-program").absolute())
    seen["program"] = attempt(lambda: load(road))
    load(good)
    seen["folder"] = attempt(lambda: save("no-such-folder/out.blender.json"))
    return seen


@scenario
def on_the_path():
    addon().preferences.program = ""
    Path("bin").mkdir()
    Path("bin/splinecast").symlink_to(os.environ["SPLINECAST"])
    os.environ["PATH"] = str(Path("bin").absolute())
    load(FIXTURES / "points/road.csv", animate=True)
    return len(bpy.data.curves)


@scenario
def undo():
    bpy.ops.ed.undo_push()
    bpy.ops.import_curve.splinecast(
        "EXEC_DEFAULT", True, filepath=str(FIXTURES / "blender/three-types.blender.json")
    )
    counts = [len(bpy.data.objects)]
    bpy.ops.ed.undo()
    return [*counts, len(blocks())]


@scenario
def registration():
    seen = {"drop": hasattr(bpy.types, "IO_FH_splinecast"), "version": bpy.app.version[0]}
    bpy.ops.preferences.addon_disable(module=addon().module)
    return seen | {"left": "splinecast" in dir(bpy.ops.import_curve)}


install()
results = {}
for play in SCENARIOS:
    try:
        clear()
        results[play.__name__] = {"seen": play()}
    except Exception:  # noqa: BLE001 (the test of that scenario reports it)
        results[play.__name__] = {"error": traceback.format_exc()}
Path("seen.json").write_text(json.dumps(results))
