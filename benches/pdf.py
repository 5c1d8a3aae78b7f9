"""Times reading a PDF of 20,000 paths beside Poppler. Start it with `./run pdf`."""

import argparse
import tempfile
from pathlib import Path

import inputs
from compare import Bench

PATHS = 20_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, required=True)
    binary = parser.parse_args().binary
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(binary.resolve(), Path(), Path(scratch))
        bench.make(inputs.svg_paths, "in.svg", PATHS)
        bench.prepare("in.svg -o in.pdf --precision 4")
        own = bench.measure([bench.binary, "convert", "in.pdf", "-o", "out.svg"], runs=9)
        other = bench.measure(["pdftocairo", "-svg", "in.pdf", "out.svg"], runs=3)
    print("| Job | splinecast | Peer | Its cost | Times faster |\n|---|---|---|---|---|")
    print(f"| {PATHS:,} paths, PDF to SVG | {own} | Poppler | {other} | {other.seconds / own.seconds:.1f} |")


if __name__ == "__main__":
    main()
