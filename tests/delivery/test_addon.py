"""The add-on with the native module inside needs no program, in either Blender."""

import os
import subprocess
from pathlib import Path
from zipfile import ZipFile

import pytest
import splinecast

ADDON = next(Path(os.environ["SPLINECAST_PACKAGES"]).glob("splinecast-addon*.zip"))
LOGO = Path(__file__).with_name("fixtures") / "svg/logo.svg"
BLENDER = ["blender", "-b", "--factory-startup", "--python-exit-code", "1", "--python"]
BPY = [Path(os.environ["SPLINECAST_TOOLS"]) / "bpy/bin/python"]
AS_ADDON = f"""
bpy.ops.preferences.addon_install(filepath={str(ADDON)!r})
bpy.ops.preferences.addon_enable(module="splinecast")
"""
AS_EXTENSION = f"""
bpy.ops.extensions.package_install_files(filepath={str(ADDON)!r}, repo="user_default", enable_on_install=True)
"""
THERE_AND_BACK = f"""
assert shutil.which("splinecast") is None
bpy.ops.import_curve.splinecast(filepath={str(LOGO)!r})
bpy.ops.export_curve.splinecast(filepath=os.path.abspath("back.dxf"))
open("bad.csv", "w").write("0,0\\n1,oops\\n2,2\\n")
try:
    bpy.ops.import_curve.splinecast(filepath=os.path.abspath("bad.csv"))
except RuntimeError as error:
    open("said.txt", "w").write(str(error))
"""


@pytest.mark.parametrize(
    ("host", "install"),
    [(BLENDER, AS_ADDON), (BPY, AS_ADDON), (BPY, AS_EXTENSION)],
    ids=["3.4", "5.0", "5.0 as an extension"],
)
def test_a_logo_goes_in_and_out(host, install, tmp_path):
    (tmp_path / "script.py").write_text(f"import bpy, os, shutil\n{install}{THERE_AND_BACK}")
    environment = {"PATH": "/usr/bin:/bin", "HOME": str(tmp_path), "BLENDER_USER_RESOURCES": str(tmp_path)}
    subprocess.run([*host, "script.py"], cwd=tmp_path, env=environment, check=True, timeout=600)
    assert splinecast.diff(LOGO, tmp_path / "back.dxf", tolerance="0.001mm").same
    said = (tmp_path / "said.txt").read_text()
    assert "oops" in said and "line 2" in said


def test_the_zip_holds_every_licence():
    names = ZipFile(ADDON).namelist()
    assert {f"splinecast/LICENSE-{name}" for name in ("MIT", "APACHE", "THIRD-PARTY")} <= set(names)
