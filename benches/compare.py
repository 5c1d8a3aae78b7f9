"""Times whole processes, file to file, and prints the tables of docs/performance.md. Start it with ./run."""

import argparse
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import inputs

Maker = Callable[[Path, int], None]
Command = Sequence[str | Path]

INKSCAPE_EXPORT = "/usr/share/inkscape/extensions/dxf_outlines.py"
TOLERANCE = "0.01"


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.{3 if self.seconds < 1 else 2}f} s, {self.megabytes:.0f} MB"


def pieces(path: Path) -> int:
    """How many segments the polylines of a DXF have, or how many cubics an SVG has."""
    text = path.read_bytes()
    if path.suffix == ".dxf":
        return text.count(b"\nVERTEX\n") - text.count(b"\nPOLYLINE\n")
    return sum(data.count(b"C") for data in re.findall(rb' d="([^"]*)"', text))


@dataclass(frozen=True)
class Bench:
    binary: Path
    peers: Path
    scratch: Path
    only: str = ""
    """Only the jobs whose names hold this text are run."""
    quick: bool = False
    """Each job is run once, and growth stops at a tenth."""

    def measure(self, command: Command, runs: int) -> Cost:
        """The median time and the peak memory. Each run starts with no output from the one before."""
        times, peak, memory = [], 0, self.scratch / "memory"
        for _ in range(1 if self.quick else runs):
            for output in self.scratch.glob("out.*"):
                output.unlink()
            start = time.perf_counter()
            timed: Command = ["/usr/bin/time", "--format=%M", f"--output={memory}", *command]
            subprocess.run(timed, cwd=self.scratch, check=True, capture_output=True)
            times.append(time.perf_counter() - start)
            peak = max(peak, int(memory.read_text()))
        return Cost(statistics.median(times), peak / 1024)

    def make(self, maker: Maker, name: str, count: int) -> None:
        """Jobs share their inputs, which take longer to make than to convert."""
        made, link = self.scratch / f"{maker.__name__}-{count}-{name}", self.scratch / name
        if not made.exists():
            maker(made, count)
        link.unlink(missing_ok=True)
        link.symlink_to(made)

    def prepare(self, conversion: str) -> None:
        subprocess.run([self.binary, "convert", "--quiet", *conversion.split()], cwd=self.scratch, check=True)

    def against_peers(self) -> None:
        node: dict[str, Command] = {name: ["node", self.peers / f"{name}.mjs"] for name in ("d3", "dxf")}
        ezdxf: Command = [sys.executable, self.peers / "with_ezdxf.py"]
        inkscape: Command = ["sh", "-c", f'exec /usr/bin/python3 {INKSCAPE_EXPORT} "$0" >"$1"']
        jobs: list[tuple[str, Maker, int, str, str, dict[str, Command]]] = [
            (
                "Catmull-Rom points, CSV to SVG",
                inputs.csv_points,
                1_000_000,
                "csv",
                "svg",
                {"d3-shape": node["d3"]},
            ),
            (
                "splines, DXF to SVG",
                inputs.dxf_splines,
                20_000,
                "dxf",
                "svg",
                {"npm `dxf`": node["dxf"], "ezdxf": ezdxf},
            ),
            ("paths, SVG to DXF", inputs.svg_paths, 20_000, "svg", "dxf", {"Inkscape": inkscape}),
        ]
        print("| Job | splinecast | Peer | Its cost | Times faster |\n|---|---|---|---|---|")
        for job, maker, count, reads, writes, peers in jobs:
            if self.only not in job:
                continue
            source, target = f"in.{reads}", f"out.{writes}"
            self.make(maker, source, count)
            for peer, command in peers.items():
                own = self.measure([self.binary, "convert", source, "-o", target], runs=9)
                other = self.measure([*command, source, target], runs=3)
                print(
                    f"| {count:,} {job} | {own} | {peer} | {other} | {other.seconds / own.seconds:.0f} |",
                    flush=True,
                )

    def fitting(self) -> None:
        kurbo: Command = [self.peers / "with-kurbo", TOLERANCE]
        schneider: Command = ["node", self.peers / "schneider.mjs", TOLERANCE]
        flatten = "kurbo's `flatten`", [*kurbo, "in.svg", "out.dxf"]
        paths = inputs.svg_paths, 20_000
        jobs: list[tuple[str, tuple[Maker, int], str, tuple[str, Command]]] = [
            ("paths to lines", paths, "convert in.svg --dxf-profile lines -o out.dxf", flatten),
            ("paths to arcs", paths, "convert in.svg --dxf-profile polylines -o out.dxf", flatten),
            (
                "weighted splines to cubics",
                (inputs.weighted_splines, 20_000),
                "convert in.dxf -o out.svg",
                ("kurbo's `fit_to_bezpath`", [*kurbo, "in.dxf", "out.svg"]),
            ),
            (
                "points, `--simplify`",
                (inputs.svg_strokes, 500_000),
                "convert in.svg --simplify -o out.svg",
                ("Schneider's algorithm", [*schneider, "in.svg", "out.svg"]),
            ),
            ("paths, `--single`", paths, "convert in.svg --single -o out.csv", flatten),
            ("paths, `diff` with their lines", paths, "diff in.svg lines.dxf", flatten),
        ]

        def cost(command: Command, runs: int) -> tuple[float, str]:
            measured, output = self.measure(command, runs), self.scratch / command[-1]
            count = f"{pieces(output):,}" if output.name in ("out.dxf", "out.svg") else "–"
            return measured.seconds, f"{measured} | {count}"

        print("| Job | splinecast | Pieces | Peer | Its cost | Its pieces | Ratio | Ten times the size |")
        print("|---" * 8 + "|")
        for job, (maker, count), arguments, (peer, command) in jobs:
            if self.only not in job:
                continue
            verb, source, *rest = arguments.split()
            own: Command = [self.binary, verb, source, "--tolerance", TOLERANCE, *rest]
            costs = []
            for size in (count,) if self.quick else (10 * count, count):
                self.make(maker, source, size)
                if verb == "diff":
                    self.prepare(f"in.svg -o lines.dxf --dxf-profile lines --tolerance {TOLERANCE}")
                costs.append(cost(own, runs=5 if size == count else 1))
            (seconds, ours), (other_seconds, theirs) = costs[-1], cost(command, runs=3)
            larger = "–" if self.quick else costs[0][1].split(" | ")[0]
            ratio = seconds / other_seconds
            print(f"| {count:,} {job} | {ours} | {peer} | {theirs} | {ratio:.2f} | {larger} |", flush=True)

    def growth(self) -> None:
        every = "-o out.svg -o out.dxf -o out.py"
        jobs: list[tuple[str, Maker, int, str]] = [
            ("Catmull-Rom points to SVG", inputs.csv_points, 10_000_000, "convert in.csv -o out.svg"),
            ("splines, DXF to SVG", inputs.dxf_splines, 200_000, "convert in.dxf -o out.svg"),
            ("paths, SVG to DXF", inputs.svg_paths, 200_000, "convert in.svg -o out.dxf"),
            ("points of one NURBS to DXF", inputs.one_nurbs, 1_000_000, "convert in.json -o out.dxf"),
            (
                "points of one NURBS to SVG, 0.01 mm",
                inputs.one_nurbs,
                1_000_000,
                "convert in.json -o out.svg --tolerance 0.01",
            ),
            (
                "tiny shapes to SVG, DXF and Blender",
                inputs.tiny_shapes,
                1_000_000,
                f"convert in.json {every}",
            ),
            (
                "layers and equal names, the same",
                inputs.named_shapes,
                100_000,
                f"convert in.json {every} -o out.usda",
            ),
            ("clones and CSS rules to DXF", inputs.svg_clones, 100_000, "convert in.svg -o out.dxf"),
            (
                "loose lines, `--join`",
                inputs.loose_lines,
                1_000_000,
                "convert in.json -o out.dxf --join 1e-6",
            ),
            (
                "Catmull-Rom points to lines, 0.01 mm",
                inputs.csv_points,
                1_000_000,
                "convert in.csv -o out.dxf --dxf-profile lines --tolerance 0.01",
            ),
        ]
        print("| Job | A hundredth | A tenth | The whole |\n|---|---|---|---|")
        for job, maker, count, arguments in jobs:
            if self.only not in job:
                continue
            costs = []
            for share in (100, 10) if self.quick else (100, 10, 1):
                self.make(maker, arguments.split()[1], count // share)
                costs.append(
                    str(self.measure([self.binary, *arguments.split()], runs=1 if share == 1 else 3))
                )
            print(f"| {count:,} {job} | {' | '.join(costs)} |", flush=True)

    def in_blender(self) -> None:
        blenders: dict[str, Command] = {
            "3.4": ["blender", "--background", "--factory-startup", "--python-exit-code", "1", "--python"],
            "5.0": [self.peers.with_name("bpy") / "bin/python"],
        }
        counts = (10_000, 100_000, 1_000_000)
        for count in counts:
            self.make(inputs.csv_points, "in.csv", count)
            self.prepare(f"in.csv -o {count}.py")
        (self.scratch / "0.py").write_text("import bpy\n")
        print("| Blender | Starting alone | 10,000 points | 100,000 | 1,000,000 |\n|---|---|---|---|---|")
        for version, blender in blenders.items():
            costs = (
                str(self.measure([*blender, self.scratch / f"{count}.py"], runs=3)) for count in (0, *counts)
            )
            print(f"| {version} | {' | '.join(costs)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="benches/run", description=__doc__)
    parser.add_argument(
        "table", choices=["peers", "fitting", "growth", "blender"], nargs="?", default="peers"
    )
    parser.add_argument("--binary", type=Path, required=True)
    parser.add_argument("--peers", type=Path, required=True)
    parser.add_argument("--only", default="", metavar="TEXT", help="run the jobs whose names hold this text")
    parser.add_argument("--quick", action="store_true", help="run each job once, and not at its largest size")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(
            arguments.binary.resolve(), arguments.peers, Path(scratch), arguments.only, arguments.quick
        )
        tables = {
            "peers": bench.against_peers,
            "fitting": bench.fitting,
            "growth": bench.growth,
            "blender": bench.in_blender,
        }
        tables[arguments.table]()


if __name__ == "__main__":
    main()
