"""Times --dedupe and --cut-order, and sets the travel beside vpype's. Start it with ./run-cutting."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import inputs
from compare import Bench


def write_strokes(path: Path, count: int, doubled: bool = False) -> None:
    """Polylines of four points, which vpype holds exactly. If doubled, every second comes again backwards."""
    walks = list(inputs.walks(count, 4))
    walks += [walk[::-1] for walk in walks[::2] if doubled]
    lines = (" ".join(f"{x:.4f},{y:.4f}" for x, y in walk) for walk in walks)
    page = 'width="1000mm" height="1000mm" viewBox="0 0 1000 1000" fill="none" stroke="#000"'
    body = "\n".join(f'<polyline points="{line}"/>' for line in lines)
    path.write_text(f'<svg xmlns="http://www.w3.org/2000/svg" {page}>\n{body}\n</svg>')


def travel(bench: Bench, name: str) -> str:
    done = subprocess.run(
        [bench.binary, "info", "--json", bench.scratch / name], check=True, capture_output=True
    )
    return f"{json.loads(done.stdout)['travel'] / 1000:,.1f} m"


def row(bench: Bench, count: int) -> list[str]:
    write_strokes(bench.scratch / "twice.svg", count, doubled=True)
    write_strokes(bench.scratch / "in.svg", count)
    convert = [str(bench.binary), "convert", "-o", "out.svg"]
    dedupe = bench.measure([*convert, "twice.svg", "--dedupe"], runs=3)
    order = bench.measure([*convert, "in.svg", "--cut-order"], runs=3)
    ours = travel(bench, "out.svg")
    vpype = Path(sys.executable).with_name("vpype")
    peer = bench.measure([vpype, "read", "--no-crop", "in.svg", "linesort", "write", "out.svg"], runs=1)
    return [
        f"{count:,}",
        str(dedupe),
        str(order),
        str(peer),
        travel(bench, "in.svg"),
        ours,
        travel(bench, "out.svg"),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="benches/run-cutting", description=__doc__)
    parser.add_argument("counts", type=int, nargs="*", default=[10_000, 100_000])
    parser.add_argument("--binary", type=Path, required=True)
    arguments = parser.parse_args()
    print("| Paths | `--dedupe` | `--cut-order` | vpype `linesort` | Travel before | After | After vpype |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.binary.resolve(), Path(__file__).resolve().with_name("peers"), Path(scratch))
        for count in arguments.counts:
            print(f"| {' | '.join(row(bench, count))} |", flush=True)


if __name__ == "__main__":
    main()
