"""Moves curves between tools without changing their shape.

A conversion is exact where the target can hold the curve, and otherwise within a proved tolerance. Whatever
is lost is a `LossWarning`, and a failure raises `Error`.

    report = splinecast.convert("logo.svg", "laser.dxf", dxf_profile="polylines", tolerance="0.01mm")
    cubics = splinecast.catmull_rom(points, alpha=0.5).to_cubics()

An option is its flag of the command line, with underscores. `splinecast convert --help` lists them.
"""

from ._curve import BSplineParts, Curve, Nearest
from ._drawing import Drawing, Shape
from ._files import convert, diff, read, write
from ._forms import SmoothJoin, b_spline, bezier, catmull_rom, hermite, natural, polyline, smooth_join
from ._native import VERSION, Error
from ._options import ConvertOptions, ReadOptions, WriteOptions
from ._reports import Comparison, LossWarning, Message, Report

__version__ = VERSION
__all__ = [
    "BSplineParts",
    "Comparison",
    "ConvertOptions",
    "Curve",
    "Drawing",
    "Error",
    "LossWarning",
    "Message",
    "Nearest",
    "ReadOptions",
    "Report",
    "Shape",
    "SmoothJoin",
    "WriteOptions",
    "b_spline",
    "bezier",
    "catmull_rom",
    "convert",
    "diff",
    "hermite",
    "natural",
    "polyline",
    "read",
    "smooth_join",
    "write",
]
