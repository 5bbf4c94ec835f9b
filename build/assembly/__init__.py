"""Assembles the static site in dist/site. A step runs again only when its inputs have changed.

In come pyime/, web/, data/ and Pyodide. Out go the site's files, each named by its content. Start
with `build_site` below. `engine.py` packs the Python code, and `bundle.mjs` bundles the scripts.

1. Hatchling builds a wheel of the engine alone, without commands, training or data.
2. Pyodide, under Node, installs it and packs it as bytecode, with the standard modules it imports.
3. `runtime.mjs` takes the dynamic linker out of Pyodide.
4. esbuild bundles the worker, the client, the page and the service worker.
"""

import hashlib
import json
import re
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path

import toolchain
from assembly.engine import IN_SNAPSHOT, build_python
from assembly.inputs import files_under, fingerprint
from assembly.wording import REGIONS, wording
from toolchain import CACHE, NODE_MODULES, ROOT

SITE = ROOT / "dist/site"
TYPES = ROOT / "dist/types"
DATA = ROOT / "data"
LISTING = "pyime-site.json"
_NOTICES = DATA / "licenses"
_HERE = Path(__file__).parent


def engine_data() -> dict[str, Path]:
    """The files that `pyime.bundled` can be asked for in the worker, by name."""
    return {
        path.relative_to(DATA).as_posix(): path
        for path in files_under(DATA)
        if not path.is_relative_to(_NOTICES) and path.suffix not in (".md", ".toml")
        if path != DATA / IN_SNAPSHOT
    }


def build_site() -> Path:
    inputs = fingerprint(
        *(ROOT / name for name in ["pyime", "web", "data", "pyproject.toml", "package-lock.json"]),
        _HERE,
    )
    stamp = CACHE / "site.built"
    if stamp.exists() and stamp.read_text() == inputs and _is_whole():
        return SITE
    toolchain.install_node_modules()
    SITE.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=SITE.parent) as scratch:
        staged = Path(scratch) / "site"
        data_names = bundle(staged)
        copy_notices(staged / "licenses")
        _write_listing(staged, data_names)
        _write_types()
        if SITE.exists():
            SITE.rename(Path(scratch) / "previous")
        staged.rename(SITE)
    stamp.write_text(inputs)
    return SITE


def read_listing() -> dict[str, dict[str, str]]:
    listing: dict[str, dict[str, str]] = json.loads((SITE / LISTING).read_text("utf-8"))
    return listing


def _is_whole() -> bool:
    names: Iterable[str] = read_listing()["files"] if (SITE / LISTING).exists() else [LISTING]
    return TYPES.exists() and all((SITE / name).exists() for name in names)


def bundle(site: Path, sources: Path = ROOT, *, extension: bool = False) -> dict[str, str]:
    """Writes the scripts, the page and the assets. Returns each data asset's name in data/."""
    with tempfile.TemporaryDirectory() as scratch:
        plan, result = Path(scratch, "plan.json"), Path(scratch, "result.json")
        paths = {"site": site, "python": build_python(), "data": engine_data(), "result": result}
        paths["wording"] = {region: wording(sources / "web", region) for region in REGIONS}
        contents = {"notices": _notices(), "extension": extension}
        plan.write_text(json.dumps({**paths, **contents}, default=str))
        toolchain.node(_HERE / "bundle.mjs", plan, cwd=sources)
        data_names: dict[str, str] = json.loads(result.read_text("utf-8"))
    return data_names


def _notices() -> dict[str, Path]:
    """The licence notices, by the names that they are published under."""
    return {
        "SITE.md": ROOT / "web/NOTICE.md",
        "pyime.txt": ROOT / "LICENSE",
        "floating-ui.txt": NODE_MODULES / "@floating-ui/dom/LICENSE",
        **{path.name: path for path in files_under(_NOTICES)},
    }


def copy_notices(directory: Path) -> None:
    directory.mkdir()
    for name, source in _notices().items():
        shutil.copyfile(source, directory / name)


def _write_listing(site: Path, data_names: dict[str, str]) -> None:
    digests = {
        path.relative_to(site).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in files_under(site)
    }
    listing = {"version": 1, "files": digests, "data": data_names}
    (site / LISTING).write_text(json.dumps(listing, indent=1) + "\n")


def _write_types() -> None:
    shutil.rmtree(TYPES, ignore_errors=True)
    toolchain.node(NODE_MODULES / "typescript/bin/tsc", "--project", _HERE / "tsconfig.json")
    # The sources leave extensions to the bundler. Projects that resolve as Node does need them.
    for path in files_under(TYPES):
        path.write_text(re.sub(r'"(\.\.?/[\w./-]+)"', r'"\1.js"', path.read_text("utf-8")), "utf-8")
