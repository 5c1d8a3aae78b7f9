"""Runs the splinecast program, which does all the mathematics. No shell is ever involved."""

from __future__ import annotations

import json
import shutil
import subprocess
import tempfile
from pathlib import Path

from .loader import Record, Refusal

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


def convert(program: str, source: Path, target: Path, options: list[str]) -> tuple[list[str], list[str]]:
    """Returns the warnings, and then the notes, which end with the summary."""
    with tempfile.TemporaryDirectory(prefix="splinecast-") as folder:
        report = Path(folder, "report.json")
        # An absolute path cannot be taken for an option.
        command = [program, "convert", str(source.absolute()), "-o", str(target.absolute())]
        try:
            done = subprocess.run(
                [*command, "--report", str(report), "--quiet", *options],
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
            result = json.loads(report.read_bytes())["inputs"][0]
        except (OSError, ValueError, LookupError, TypeError):
            # Wrong usage is refused before there is anything to report on.
            raise Refusal(complaint(program, done)) from None
    if result["error"]:
        raise Refusal(described(result["error"]))
    if done.returncode != 0:
        raise Refusal(complaint(program, done))
    output = result["outputs"][0]
    remarks = [*result["warnings"], *output["warnings"]]
    warnings = [counted(remark) for remark in remarks if not remark["note"]]
    return warnings, [*(counted(remark) for remark in remarks if remark["note"]), output["summary"]]


def complaint(program: str, done: subprocess.CompletedProcess[str]) -> str:
    first_paragraph = " ".join(done.stderr.split("\n\n")[0].split()).removeprefix("error: ")
    return (
        first_paragraph or f"{program} gave no report, and exited with {done.returncode}; is it splinecast?"
    )


def described(error: Record) -> str:
    place = f"line {error['line']}, column {error['column']}: " if error.get("line") else ""
    advice = f" ({error['help']})" if error.get("help") else ""
    return f"{place}{error['message']}{advice}"


def counted(warning: Record) -> str:
    return f"{warning['message']} ({warning['count']})" if warning["count"] > 1 else str(warning["message"])
