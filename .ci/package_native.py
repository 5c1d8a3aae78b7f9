"""package_native.py DIR: builds the wheel and the Blender add-on for this system. It needs maturin.

SPLINECAST_PROFILE names another cargo profile than release.
"""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

ROOT = Path(__file__).resolve().parent.parent
NOTICES = ROOT / "LICENSE-THIRD-PARTY"
PROFILE = os.environ.get("SPLINECAST_PROFILE", "release")


def python(*arguments: str | Path, folder: Path = ROOT) -> bytes:
    return subprocess.run([sys.executable, *arguments], cwd=folder, check=True, stdout=subprocess.PIPE).stdout


def build_wheel(work: Path) -> Path:
    # The wheel takes every LICENSE file of the root.
    NOTICES.write_bytes(python(".ci/licences", "splinecast-python"))
    try:
        python("-m", "maturin", "build", "--profile", PROFILE, "--quiet", "--out", work)
    finally:
        NOTICES.unlink()
    return next(work.glob("*.whl"))


def blender_platform() -> str:
    system = {"Darwin": "macos"}.get(platform.system(), platform.system().lower())
    return f"{system}-{'arm64' if platform.machine().lower() in ('arm64', 'aarch64') else 'x64'}"


def build_addon(wheel: Path, work: Path) -> Path:
    """The zip of `splinecast blender-addon`, with the wheel's native module in place of the program."""
    with ZipFile(wheel) as parts:
        wanted = (".so", ".pyd", NOTICES.name)
        added = {Path(name).name: parts.read(name) for name in parts.namelist() if name.endswith(wanted)}
    for name, content in added.items():
        (work / name).write_bytes(content)
    write_plain = (
        "import _native, sys; sys.exit(_native.run('splinecast blender-addon -qo plain.zip'.split()))"
    )
    python("-c", write_plain, folder=work)

    addon = work / f"splinecast-addon-{wheel.name.split('-')[1]}-{blender_platform()}.zip"
    with ZipFile(work / "plain.zip") as plain, ZipFile(addon, "w", ZIP_DEFLATED) as whole:
        for name in plain.namelist():
            content = plain.read(name)
            if name.endswith("blender_manifest.toml"):
                # Blender then refuses the zip of another system, with a clear message.
                content = f'platforms = ["{blender_platform()}"]\n'.encode() + content
            whole.writestr(name, content)
        for name, content in added.items():
            whole.writestr(f"splinecast/{name}", content)
    return addon


def main(destination: Path) -> None:
    destination.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as work:
        wheel = build_wheel(Path(work))
        for package in (wheel, build_addon(wheel, Path(work))):
            shutil.copy(package, destination)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
