"""Times STEP, IGES and Rhino beside OpenCASCADE and rhino3dm, file to file. Start it with ./run-cad."""

import argparse
import sys
import tempfile
from pathlib import Path

import inputs
from compare import Bench, Command

COUNT = 20_000
PEERS = {"step": "OpenCASCADE", "igs": "OpenCASCADE", "3dm": "rhino3dm"}


def prepare(bench: Bench, count: int) -> None:
    """The same cubic B-splines of ten points, in each format."""
    bench.make(inputs.dxf_splines, "in.dxf", count)
    bench.prepare("in.dxf " + " ".join(f"-o in.{suffix}" for suffix in PEERS))


def own(bench: Bench, suffix: str) -> Command:
    return [bench.binary, "convert", f"in.{suffix}", "-o", f"out.{suffix}"]


def against_peers(bench: Bench) -> None:
    prepare(bench, COUNT)
    print("| Job | splinecast | Peer | Its cost | Times faster |\n|---|---|---|---|---|")
    for suffix, peer in PEERS.items():
        ours = bench.measure(own(bench, suffix), runs=9)
        script = bench.peers / f"with_{peer.lower()}.py"
        other = bench.measure([sys.executable, script, f"in.{suffix}", f"out.{suffix}"], runs=3)
        job = f"{COUNT:,} splines, `.{suffix}` read and written"
        print(f"| {job} | {ours} | {peer} | {other} | {other.seconds / ours.seconds:.0f} |", flush=True)


def growth(bench: Bench) -> None:
    print(f"| Splines | {' | '.join(f'`.{suffix}`' for suffix in PEERS)} |\n|---|---|---|---|")
    for count in (COUNT // 10, COUNT, COUNT * 10):
        prepare(bench, count)
        costs = (str(bench.measure(own(bench, suffix), runs=3)) for suffix in PEERS)
        print(f"| {count:,} | {' | '.join(costs)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="benches/run-cad", description=__doc__)
    parser.add_argument("table", choices=["peers", "growth"], nargs="?", default="peers")
    parser.add_argument("--binary", type=Path, required=True)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.binary.resolve(), Path(__file__).resolve().with_name("peers"), Path(scratch))
        {"peers": against_peers, "growth": growth}[arguments.table](bench)


if __name__ == "__main__":
    main()
