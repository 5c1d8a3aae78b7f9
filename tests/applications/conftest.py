"""Fixtures that run splinecast and the applications. A missing tool fails the test; nothing is skipped."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from geometry import SAMPLES


class Program:
    """A command that runs in the test's own folder."""

    def __init__(self, command, folder, environment=None):
        self.command = command
        self.folder = folder
        self.environment = environment or {}

    def __call__(self, *arguments, status=0, environment=None, input=None):
        """Runs it, and returns the finished process. Any exit status but `status` fails the test."""
        command = [str(word) for word in (*self.command, *arguments)]
        process = subprocess.run(
            command,
            cwd=self.folder,
            env=os.environ | self.environment | (environment or {}),
            input=input or "",
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=600,
            check=False,
        )
        if process.returncode != status:
            pytest.fail(f"{command} exited with {process.returncode}\n{process.stdout}\n{process.stderr}")
        return process


class Splinecast(Program):
    def convert(self, source, output, *options):
        """Converts a file, or a curve document given as a dict, and returns the output's path."""
        if isinstance(source, dict):
            document, source = source, self.folder / f"{output}.source.json"
            source.write_text(json.dumps(document))
        self("convert", source, "-o", output, *options)
        return self.folder / output

    def read(self, source, *options):
        """The curve document that splinecast makes of a file."""
        return json.loads(self("convert", source, "-o", "-", "--to", "json", *options).stdout)


def find(program):
    found = shutil.which(program)
    if found is None:
        pytest.fail(f"{program} is missing: tests/applications/run installs it", pytrace=False)
    return found


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def tools():
    """The folder that `run` installs into."""
    return Path(os.environ.get("SPLINECAST_TOOLS", Path.home() / ".cache/splinecast-tools"))


@pytest.fixture(params=SAMPLES.values(), ids=SAMPLES.keys())
def sample(request):
    """Each sample curve in turn."""
    return request.param


@pytest.fixture
def splinecast(repository, tmp_path):
    return Splinecast(
        [find(os.environ.get("SPLINECAST", repository / "target/release/splinecast"))], tmp_path
    )


@pytest.fixture
def blender(tmp_path):
    """Debian's Blender 3.4, with no window and none of the user's settings: `blender("--python", script)`."""
    command = [find("blender"), "--background", "--factory-startup", "--python-exit-code", "1"]
    # Debian's applications must find Debian's Python, whichever comes first on the user's path.
    environment = {"BLENDER_USER_RESOURCES": str(tmp_path / "blender"), "PATH": "/usr/bin:/bin"}
    return Program(command, tmp_path, environment)


@pytest.fixture
def bpy(tools, tmp_path):
    """A Python in which `import bpy` gives Blender 5.0: `bpy(script, argument)`."""
    return Program(
        [find(tools / "bpy/bin/python")], tmp_path, {"BLENDER_USER_RESOURCES": str(tmp_path / "bpy")}
    )


@pytest.fixture
def inkscape(tmp_path):
    environment = {"INKSCAPE_PROFILE_DIR": str(tmp_path / "inkscape"), "PATH": "/usr/bin:/bin"}
    return Program([find("inkscape")], tmp_path, environment)


@pytest.fixture
def openscad(tmp_path):
    return Program([find("openscad")], tmp_path)


@pytest.fixture
def node(tools, tmp_path):
    """Runs the text of an ES module that can import the npm packages: `node(source, argument)`."""
    (tmp_path / "node_modules").symlink_to(tools / "node/node_modules")
    return Program([find("node"), "--input-type=module", "--eval"], tmp_path)
