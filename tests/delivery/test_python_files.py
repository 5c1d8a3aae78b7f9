"""The wheel reads, writes and reports as the command line does, and is a good guest in its process."""

import inspect
import multiprocessing
import os
import pickle
import re
import subprocess
import sys
import threading
import warnings
from importlib import metadata, resources
from pathlib import Path

import numpy as np
import pytest
import splinecast

HERE = Path(__file__).parent
LOGO, ROAD = HERE / "fixtures/svg/logo.svg", HERE / "fixtures/points/road.csv"
HELIX = [(np.cos(turn), np.sin(turn), turn) for turn in range(9)]


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command(*arguments):
    return subprocess.run(
        [Path(sys.executable).with_name("splinecast"), *arguments], capture_output=True, check=False
    )


@pytest.mark.filterwarnings("ignore::splinecast.LossWarning")
def test_options_of_every_shape_give_the_bytes_of_the_command_line():
    flags = "--dxf-profile polylines --tolerance 0.01mm --mirror x --mirror y --scale 2,1.5 --cut-order"
    assert command("convert", LOGO, "-o", "command.dxf", *flags.split()).returncode == 0
    edits = {"mirror": ["x", "y"], "scale": np.array([2, 1.5]), "cut_order": True, "rotate": None}
    options = {"dxf_profile": "polylines", "tolerance": "0.01mm", **edits}
    report = splinecast.convert(LOGO, "converted.dxf", from_="svg", **options)
    assert 0 < report.bound <= 0.01 and (report.unit, report.format) == ("mm", "dxf")

    drawing = splinecast.read(LOGO.read_bytes())
    splinecast.write(drawing, Path("written.dxf"), **options)
    expected = Path("command.dxf").read_bytes()
    assert Path("converted.dxf").read_bytes() == Path("written.dxf").read_bytes() == expected
    assert drawing.to_bytes(to="dxf", **options) == expected


def test_shapes_keep_their_names_layers_and_size():
    ring = splinecast.polyline([(0, 0), (3, 0), (3, 4)], closed=True)
    splinecast.write([splinecast.Shape([ring], name='<"é">', layer="Cut")], "ring.svg", unit="cm")
    back = splinecast.read("ring.svg")
    assert [(shape.name, shape.layer) for shape in back.shapes] == [('<"é">', "Cut")]
    assert back.unit == "cm" and back.curves[0].closed
    assert back.curves[0].length == pytest.approx(12) == back.info()["length"]


def test_diff_measures_files_and_curves():
    low, high = (splinecast.polyline([(0, y), (9, y)]) for y in (0, 2))
    splinecast.write(high, "high.json")
    assert (splinecast.diff(low, "high.json").distance, splinecast.diff(low, high).same) == (2, False)
    assert splinecast.diff(low, high, tolerance=2.5).same


def test_an_error_says_where_and_survives_pickling():
    Path("bad.csv").write_text("0,0\n1,oops\n2,2\n")
    with pytest.raises(splinecast.Error, match="bad.csv: line 2, column 3.*oops") as raised:
        splinecast.convert("bad.csv", "out.svg")
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.kind, error.file, error.line, error.column) == ("invalid", "bad.csv", 2, 3)
    assert os.listdir() == ["bad.csv"]


def test_wrong_usage_is_named_as_python_spells_it():
    with pytest.raises(TypeError, match="did you mean 'tolerance'"):
        splinecast.convert(ROAD, "out.svg", tolerence=1)
    with pytest.raises(splinecast.Error, match="`dxf_profile`.*polylines"):
        splinecast.convert(ROAD, "out.dxf", dxf_profile="laser")
    Path("own.csv").write_text("0,0\n1,1\n")
    with pytest.raises(splinecast.Error, match="never overwritten"):
        splinecast.convert("own.csv", "./own.csv")


def test_a_loss_is_a_warning_at_the_callers_line_and_strict_writes_nothing():
    helix = splinecast.catmull_rom(HELIX)
    with pytest.warns(splinecast.LossWarning, match="`plane") as said:
        report = splinecast.write(helix, "flat.svg")
    assert said[0].filename == __file__ and said[0].message.kind == report.messages[0].kind
    with pytest.raises(splinecast.Error, match="`strict`"):
        splinecast.write(helix, "strict.svg", strict=True)
    with pytest.raises(splinecast.Error, match="`strict`"):
        splinecast.Drawing([helix]).to_bytes(to="svg", strict=True)
    with warnings.catch_warnings(action="error"):
        splinecast.write(helix, "whole.dxf", unit="mm")
    assert sorted(os.listdir()) == ["flat.svg", "whole.dxf"]


def test_other_threads_run_while_it_works():
    # The reader waits for a pipe that only another Python thread can fill.
    os.mkfifo("pipe.csv")
    script = """if True:
        import splinecast, threading, time
        def fill():
            time.sleep(0.2)
            open("pipe.csv", "w").write("0,0\\n1,1\\n")
        threading.Thread(target=fill).start()
        splinecast.read("pipe.csv")
    """
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)


def count_cubics(_=None):
    return len(splinecast.b_spline(HELIX, degree=5).to_cubics())


def test_it_works_in_threads_and_after_a_fork():
    counts = [count_cubics()]
    threads = [threading.Thread(target=lambda: counts.append(count_cubics())) for _ in range(4)]
    [thread.start() for thread in threads]
    [thread.join() for thread in threads]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        counts += pool.map_async(count_cubics, range(2)).get(timeout=120)
    assert counts == counts[:1] * 7


def test_the_command_line_keeps_its_exit_statuses():
    assert command("convert", "missing.csv", "-o", "out.svg").returncode == 1
    assert command("convert").returncode == 2
    assert splinecast.__version__ in command("--version").stdout.decode()


def test_it_has_types_docstrings_and_licences():
    assert (resources.files("splinecast") / "py.typed").is_file()
    assert all(inspect.getdoc(getattr(splinecast, name)) for name in splinecast.__all__)
    assert any(file.name == "LICENSE-THIRD-PARTY" for file in metadata.files("splinecast"))
    assert "<svg" in splinecast.read(LOGO)._repr_svg_()


def test_the_examples_of_the_manual_run():
    os.symlink(HERE / "fixtures", "fixtures")
    blocks = re.findall(r"```python\n(.*?)```", (HERE / "python.md").read_text(), re.DOTALL)
    assert blocks
    subprocess.run([sys.executable, "-c", "".join(blocks)], check=True)
