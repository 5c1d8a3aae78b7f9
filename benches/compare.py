"""Times whole processes, file to file, and prints the tables of docs/performance.md. Start it with ./run."""

import argparse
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


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.{3 if self.seconds < 1 else 2}f} s, {self.megabytes:.0f} MB"


@dataclass(frozen=True)
class Bench:
    binary: Path
    peers: Path
    scratch: Path

    def measure(self, command: Command, runs: int) -> Cost:
        """The median time and the peak memory. Each run starts with no output from the one before."""
        times, peak, memory = [], 0, self.scratch / "memory"
        for _ in range(runs):
            for output in self.scratch.glob("out.*"):
                output.unlink()
            start = time.perf_counter()
            timed: Command = ["/usr/bin/time", "--format=%M", f"--output={memory}", *command]
            subprocess.run(timed, cwd=self.scratch, check=True, capture_output=True)
            times.append(time.perf_counter() - start)
            peak = max(peak, int(memory.read_text()))
        return Cost(statistics.median(times), peak / 1024)

    def make(self, maker: Maker, name: str, count: int) -> None:
        maker(self.scratch / name, count)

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
            source, target = f"in.{reads}", f"out.{writes}"
            self.make(maker, source, count)
            for peer, command in peers.items():
                own = self.measure([self.binary, "convert", source, "-o", target], runs=9)
                other = self.measure([*command, source, target], runs=3)
                print(
                    f"| {count:,} {job} | {own} | {peer} | {other} | {other.seconds / own.seconds:.0f} |",
                    flush=True,
                )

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
                "splines, `--single`",
                inputs.dxf_splines,
                20_000,
                "convert in.dxf -o out.json --single --tolerance 0.01",
            ),
            (
                "splines, `diff` with their polylines",
                inputs.dxf_splines,
                20_000,
                "diff in.dxf lines.obj --tolerance 0.01",
            ),
        ]
        print("| Job | A hundredth | A tenth | The whole |\n|---|---|---|---|")
        for job, maker, count, arguments in jobs:
            costs = []
            for share in (100, 10, 1):
                self.make(maker, arguments.split()[1], count // share)
                if arguments.startswith("diff"):
                    self.prepare("in.dxf -o lines.obj --as polyline --tolerance 0.01")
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
    parser.add_argument("table", choices=["peers", "growth", "blender"], nargs="?", default="peers")
    parser.add_argument("--binary", type=Path, required=True)
    parser.add_argument("--peers", type=Path, required=True)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.binary.resolve(), arguments.peers, Path(scratch))
        {"peers": bench.against_peers, "growth": bench.growth, "blender": bench.in_blender}[arguments.table]()


if __name__ == "__main__":
    main()
