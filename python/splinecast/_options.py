"""The options, as types. `UPDATE_SCHEMAS=1 cargo test schema` writes this file from their declaration."""

# ruff: noqa: E501
# fmt: off

from collections.abc import Sequence
from typing import Literal, TypedDict

REPEATING = ["layer", "group", "mirror"]


class EditOptions(TypedDict, total=False):
    """The options that both `read` and `write` take."""

    unit: Literal["nm", "um", "mm", "cm", "dm", "m", "km", "mil", "pt", "in", "ft", "us-ft", "yd", "mi"] | None
    """What the input's numbers mean, whatever the file says: mm, cm, m, in, ft and more."""
    join: float | str | None
    """Chain loose pieces whose ends are at most this far apart, such as 0.01mm."""
    max_points: int | None
    """The most control points, read or written. Default: 50e6."""
    dedupe: bool | None
    """Keep once what is drawn twice, to within the tolerance, on one layer and in one style."""
    mirror: Literal["x", "y", "z"] | Sequence[Literal["x", "y", "z"]] | None
    """Negate this coordinate; repeat for more."""
    rotate: float | None
    """Turn anticlockwise about the z axis."""
    scale: float | str | Sequence[float | str] | None
    """Scale about the origin, by one factor or by one for each axis."""
    width: float | str | None
    """Scale evenly to this extent in x, such as 200mm. Its unit goes to a drawing that has none."""
    height: float | str | None
    """Scale evenly to this extent in y; with a width too, to fit inside both."""
    origin: Literal["corner", "center"] | None
    """Move the lowest corner or the centre of the drawing's box to the origin."""
    move: float | str | Sequence[float | str] | None
    """Move by these lengths, such as 10mm,-1in."""
    stroke: str | None
    """Give every shape this stroke: a colour as in CSS, or none."""
    stroke_width: float | str | None
    """Give every stroke this width."""
    fill: str | None
    """Give every shape this fill: a colour as in CSS, or none."""
    cut_order: bool | None
    """Order for cutting: what lies inside an outline before it, and then short travel."""
    animate: bool | None
    """Keep motion. Read from USD, a prim that moves is a path with times; written to Blender or USD, such a path also moves an object."""


class ReadOptions(EditOptions, total=False):
    """The options of `read` and `diff`."""

    from_: Literal["points", "json", "svg", "dxf", "blender", "blender-json", "three", "obj", "usd", "step", "iges", "rhino", "godot", "godot-2d", "pdf"] | None
    """The input's format. Default: by its extension, then its content."""
    up: Literal["y", "z"] | None
    """The input's up axis, whatever the file says."""
    page: int | str | None
    """One page of a PDF or an Inkscape file, or one layout of a DXF: a number from 1, or a name."""
    layer: str | Sequence[str] | None
    """Only this layer and its sublayers, in any letter case; repeat for more."""
    group: str | Sequence[str] | None
    """Only what is inside a group or block of this name, in any letter case; repeat for more."""
    include_hidden: bool | None
    """Also read what is hidden, off or frozen."""
    crop: bool | None
    """Cut away what lies off the page."""
    cut_dashes: bool | None
    """Make each dash a path of its own."""
    dpi: float | None
    """SVG: the pixels to an inch, where the file states no size. Default: 96, or its editor's."""
    no_text: bool | None
    """Leave text out, in place of making outlines of it."""
    hatches: Literal["lines", "outlines"] | None
    """DXF: a hatch with a pattern as its lines (the default), or as its outlines."""
    columns: str | None
    """What the columns are, such as t,x,y,z; _ skips one, and any further ones are skipped."""
    decimal: Literal["point", "comma"] | None
    """The decimal mark, where the file can be read both ways."""
    blank_lines: Literal["split", "ignore"] | None
    """Whether an empty row starts a new curve."""
    curve: Literal["polyline", "bezier", "b-spline", "catmull-rom", "kochanek-bartels", "hermite", "natural"] | None
    """What the points describe, such as polyline, bezier or b-spline. Default: catmull-rom."""
    closed: bool | None
    """Return to the first point."""
    alpha: float | None
    """0 uniform, 0.5 centripetal, 1 chordal. Default for catmull-rom: 0.5."""
    tension: float | None
    """0 by default, and 1 gives straight lines; a preset gives it that tool's meaning."""
    ends: Literal["reflect", "duplicate", "drop", "zero", "natural", "clamp"] | None
    """The rule at open ends. Default: reflect; for b-spline, clamp."""
    preset: Literal["three", "d3", "pomax", "splines", "usd", "bevy", "gdi", "babylon"] | None
    """Draw the Catmull-Rom curve that this tool draws."""
    degree: int | None
    """The degree of a b-spline or bezier. Default: 3."""
    tcb: float | str | Sequence[float | str] | None
    """The tension, continuity and bias of a kochanek-bartels curve."""
    max_input: int | str | None
    """The largest input. Default: 2G."""
    max_inflated: int | str | None
    """The most that an input may inflate or expand to. Default: 512M."""


class WriteOptions(EditOptions, total=False):
    """The options of `write`."""

    to: Literal["points", "json", "svg", "dxf", "blender", "blender-json", "three", "obj", "usd", "step", "iges", "rhino", "godot", "godot-2d", "pdf"] | None
    """The format to write. Default: by each output's extension."""
    strict: bool | None
    """On any warning, write nothing for that input and fail."""
    tolerance: float | str | None
    """The largest distance from the true curve: 0.01mm, 1e-3in, or a number in the input's unit. Default: 1e-5 of each curve's size."""
    precision: int | None
    """The most decimals in a coordinate. Default: as many as it takes to be exact."""
    to_unit: Literal["nm", "um", "mm", "cm", "dm", "m", "km", "mil", "pt", "in", "ft", "us-ft", "yd", "mi"] | None
    """The unit to write."""
    to_up: Literal["y", "z"] | None
    """The up axis to write."""
    as_: Literal["bezier", "hermite", "catmull-rom", "b-spline", "polyline"] | None
    """Rewrite every curve in this form."""
    single: bool | None
    """Rewrite every path as one centripetal Catmull-Rom spline, as game engines take."""
    simplify: bool | None
    """Refit every path with as few pieces as the tolerance allows, as a traced or sampled one needs. Corners stay."""
    plane: Literal["xy", "xz", "yz"] | None
    """The view that a flat format gets. Default: xy."""
    keep_coordinates: bool | None
    """SVG: write x and y as they are, with no flip, shift or scale, as d3 and canvas use them."""
    svg_profile: Literal["cubics", "compact"] | None
    """SVG: cubics, which every program reads alike (the default), or compact, with true arcs in few bytes."""
    dxf_profile: Literal["exact", "compatible", "arcs", "polylines", "lines"] | None
    """DXF: exact for CAD (the default), compatible for LibreCAD and Inkscape, arcs for FreeCAD, OpenSCAD and CNC, polylines for laser cutters, lines for KiCad and almost anything."""
    spacing: float | str | None
    """Point lists: points at this arc length from each other, in place of as few as the tolerance allows."""
    count: int | None
    """Point lists: this many points of each curve, at equal arc lengths."""
    objects: Literal["shape", "layer"] | None
    """Blender: one object for each shape, or for each layer and style. Default: shape, and layer past 2,000 shapes."""
    fps: float | None
    """The frames in a second of a motion that is written. Default: in Blender the scene's, and in USD 24."""


class ConvertOptions(ReadOptions, WriteOptions, total=False):
    """The options of `convert`."""
