"""Runs the splinecast program. No shell is ever involved."""

from __future__ import annotations

import json
import shutil
import subprocess
import tempfile
from pathlib import Path

from .records import Record, Refusal
from .settings import SETTINGS, Option, respelled_flags

# A Blender that is started from the desktop often lacks these on its path.
USUAL_FOLDERS = ("~/.cargo/bin", "/usr/local/bin", "/opt/homebrew/bin")


def find(preferred: str) -> str:
    """The program that the preferences name, or else the one on the path."""
    if preferred:
        found = shutil.which(preferred) or shutil.which("splinecast", path=preferred)
        if found is None:
            raise Refusal(f"the add-on's preferences name {preferred}, but there is no program there")
        return found
    for folder in (None, *(Path(folder).expanduser() for folder in USUAL_FOLDERS)):
        if found := shutil.which("splinecast", path=folder):
            return found
    raise Refusal(
        "this format needs the splinecast program, which was not found; "
        "put it on the path, or name it in the add-on's preferences"
    )


def convert(program: str, source: Path, target: Path, options: list[Option]) -> Record:
    """Returns the report on the input."""
    flags = [
        f"--{name}" if SETTINGS[name]["value"] == "switch" else f"--{name}={value}" for name, value in options
    ]
    with tempfile.TemporaryDirectory(prefix="splinecast-") as folder:
        report = Path(folder, "report.json")
        # An absolute path cannot be taken for an option.
        command = [program, "convert", str(source.absolute()), "-o", str(target.absolute())]
        try:
            done = subprocess.run(
                [*command, "--report", str(report), "--quiet", *flags],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                check=False,
                encoding="utf-8",
                errors="replace",
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except (OSError, ValueError) as error:
            raise Refusal(f"{program} could not be run: {error}") from None
        try:
            result: Record = json.loads(report.read_bytes())["inputs"][0]
        except (OSError, ValueError, LookupError, TypeError):
            # Wrong usage is refused before there is anything to report on.
            raise Refusal(complaint(program, done)) from None
    if done.returncode != 0 and not result["error"]:
        raise Refusal(complaint(program, done))
    return result


def complaint(program: str, done: subprocess.CompletedProcess[str]) -> str:
    first_paragraph = " ".join(done.stderr.split("\n\n")[0].split()).removeprefix("error: ")
    silence = f"{program} gave no report, and exited with {done.returncode}; is it splinecast?"
    return respelled_flags(first_paragraph) or silence
