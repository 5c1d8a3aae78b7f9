"""Large inputs, the same on every run. Each maker takes a path and a count."""

import json
import math
import random
from collections.abc import Iterable, Iterator
from pathlib import Path

from ezdxf.filemanagement import new

Point = tuple[float, float]


def walks(count: int, length: int) -> Iterator[list[Point]]:
    """Random walks with steps of about 3, which start anywhere on a page of 1000."""
    dice = random.Random(1)
    for _ in range(count):
        x, y = dice.uniform(0, 1000), dice.uniform(0, 1000)
        yield [(x := x + dice.gauss(0, 3), y := y + dice.gauss(0, 3)) for _ in range(length)]


def csv_points(path: Path, count: int) -> None:
    with path.open("w") as file:
        file.writelines(f"{x:.6f},{y:.6f}\n" for x, y in next(walks(1, count)))


def dxf_splines(path: Path, count: int) -> None:
    drawing = new("R2000", units=4)
    for walk in walks(count, 10):
        drawing.modelspace().add_open_spline(walk)
    drawing.saveas(path)


def weighted_splines(path: Path, count: int) -> None:
    drawing, dice = new("R2000", units=4), random.Random(3)
    for walk in walks(count, 10):
        drawing.modelspace().add_rational_spline(walk, [dice.uniform(0.5, 2) for _ in walk])
    drawing.saveas(path)


def _svg(path: Path, elements: Iterable[str]) -> None:
    page = 'width="1000mm" height="1000mm" viewBox="0 0 1000 1000"'
    path.write_text(f'<svg xmlns="http://www.w3.org/2000/svg" {page}>\n' + "\n".join(elements) + "\n</svg>")


def svg_paths(path: Path, count: int) -> None:
    pairs = ([f"{x:.4f},{y:.4f}" for x, y in walk] for walk in walks(count, 16))
    _svg(
        path, (f'<path fill="none" stroke="#000" d="M{start} C{" ".join(rest)}"/>' for start, *rest in pairs)
    )


def svg_strokes(path: Path, count: int) -> None:
    """`count` points in all, on smooth strokes of 1,000 each, as a tablet records them."""
    dice = random.Random(4)

    def stroke() -> str:
        waves = [(dice.uniform(3, 10), dice.uniform(0.02, 0.1), dice.uniform(0, math.tau)) for _ in range(4)]
        xs = (0.15 * i for i in range(1000))
        points = ((x, sum(size * math.sin(rate * x + phase) for size, rate, phase in waves)) for x in xs)
        return " ".join(f"{300 + x:.4f},{500 + y:.4f}" for x, y in points)

    _svg(path, (f'<path fill="none" stroke="#000" d="M{stroke()}"/>' for _ in range(count // 1000)))


def svg_clones(path: Path, count: int) -> None:
    """Each clone has a class of its own, with a rule of its own."""
    rules = "".join(f".c{i}{{stroke:#{i % 4096:03x}}}" for i in range(count))
    clones = (
        f'<use href="#dot" class="c{i}" x="{x:.2f}" y="{y:.2f}"/>'
        for i, [(x, y)] in enumerate(walks(count, 1))
    )
    _svg(path, [f'<style>{rules}</style><defs><circle id="dot" r="1"/></defs>', *clones])


def _document(path: Path, curves: Iterable[object]) -> None:
    path.write_text(json.dumps({"splinecast": 1, "unit": "mm", "curves": list(curves)}))


def one_nurbs(path: Path, count: int) -> None:
    weights = [round(1.5 + math.sin(i), 3) for i in range(count)]
    _document(path, [{"type": "b-spline", "points": next(walks(1, count)), "weights": weights}])


def tiny_shapes(path: Path, count: int) -> None:
    _document(path, ({"type": "polyline", "points": walk} for walk in walks(count, 2)))


def named_shapes(path: Path, count: int) -> None:
    """All have one name, and each has a layer whose name only differs in what DXF forbids."""
    layers = ("".join("<>/:;?*|=,"[int(digit)] for digit in str(i)) for i in range(count))
    shapes = zip(layers, walks(count, 2), strict=True)
    _document(
        path, ({"type": "polyline", "name": "a", "layer": layer, "points": walk} for layer, walk in shapes)
    )


def loose_lines(path: Path, count: int) -> None:
    walk = next(walks(1, count + 1))
    lines = [{"type": "polyline", "points": walk[i : i + 2]} for i in range(count)]
    random.Random(2).shuffle(lines)
    _document(path, lines)
