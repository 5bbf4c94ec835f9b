"""Builds the worker's Python: the engine's wheel, installed in Pyodide by micropip and imported."""

import contextlib
import shutil
import sys
import tempfile
import tomllib
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

import toolchain
from assembly.inputs import fingerprint
from toolchain import CACHE, ROOT

IN_SNAPSHOT = "rules/numbers.rules"
"""The build reads this data file, because a cold browser needs a quarter of a second for it."""
_MICROPIP_VERSION = "0.11.1"
_NOT_FOR_BROWSERS = ["__main__.py", "cli", "training", "model/writer.py"]
_HERE = Path(__file__).parent


def micropip_wheel() -> Path:
    """Fetches micropip.

    Pyodide's npm package lacks it, and it needs a newer Python than pyime does.
    """
    wheel = CACHE / f"micropip-{_MICROPIP_VERSION}-py3-none-any.whl"
    if not wheel.exists():
        options = ["--quiet", "--no-deps", "--only-binary=:all:", "--python-version=3.14"]
        requirement = f"micropip=={_MICROPIP_VERSION}"
        toolchain.run(sys.executable, "-m", "pip", "download", *options, "-d", CACHE, requirement)
    return wheel


def _engine_wheel(directory: str) -> str:
    """Builds a wheel of the engine alone, without the commands, the site and the data."""
    config = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    del config["project"]["scripts"]
    config["tool"]["hatch"]["build"]["targets"]["wheel"] = {
        "packages": ["pyime"],
        "exclude": [f"/pyime/{name}" for name in _NOT_FOR_BROWSERS],
    }
    builder = WheelBuilder(str(ROOT), config=config)
    return next(iter(builder.build(directory=directory, versions=["standard"])))


def build_python() -> Path:
    """Returns a folder with the files that `snapshot.mjs` writes."""
    names = ["pyime", "pyproject.toml", "package-lock.json", "web/worker/python"]
    names.append(f"data/{IN_SNAPSHOT}")
    inputs = fingerprint(*(ROOT / name for name in names), _HERE)
    folder = CACHE / f"python-{inputs}"
    if not folder.exists():
        print("Installing the engine in Pyodide", flush=True)
        micropip = micropip_wheel()
        for outdated in CACHE.glob("python-*"):
            shutil.rmtree(outdated, ignore_errors=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            modules, staged = Path(scratch, "modules.zip"), Path(scratch, "python")
            staged.mkdir()
            toolchain.node(_HERE / "library.mjs", _engine_wheel(scratch), micropip, modules)
            toolchain.node(_HERE / "snapshot.mjs", modules, staged, IN_SNAPSHOT)
            # Another process may have built the same folder meanwhile.
            with contextlib.suppress(OSError):
                staged.rename(folder)
    return folder
