"""Assembles the browser extension in dist/extension: a folder and a zip for each browser."""

import argparse
import json
import shutil
import tempfile
import zipfile
from pathlib import Path

import pyime
import toolchain
from assembly import bundle, copy_notices
from assembly.inputs import files_under
from toolchain import ROOT

EXTENSION = ROOT / "dist/extension"
BROWSERS = ("chromium", "firefox")
_SOURCES = ROOT / "web/extension"
# Only `--lint` needs its several hundred packages, so package.json does not list it.
_WEB_EXT = "web-ext@10.9.0"
# A fixed date gives the same zip at every build, which a store's reviewer can then compare.
_ZIP_DATE = (1980, 1, 1, 0, 0, 0)
_ONLY_FOR = {
    "chromium": ["offscreen.html", "assets/offscreen.js", "assets/background-chromium.js"],
    "firefox": ["assets/background-firefox.js"],
}


def build_extension(target: Path = EXTENSION) -> Path:
    """Replaces `target` with a folder for each browser."""
    toolchain.install_node_modules()
    target.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
        common, staged = Path(scratch, "common"), Path(scratch, "extension")
        bundle(common, extension=True)
        copy_notices(common / "licenses")
        shutil.copytree(_SOURCES / "static", common, dirs_exist_ok=True)
        for browser in BROWSERS:
            _lay_out(browser, common, staged / browser)
        if target.exists():
            target.rename(Path(scratch, "previous"))
        staged.rename(target)
    return target


def _lay_out(browser: str, common: Path, folder: Path) -> None:
    shutil.copytree(common, folder)
    for other in set(BROWSERS) - {browser}:
        for name in _ONLY_FOR[other]:
            (folder / name).unlink()
    shared, own = (
        json.loads((_SOURCES / f"manifests/{name}.json").read_text("utf-8"))
        for name in ["common", browser]
    )
    permissions = shared["permissions"] + own.get("permissions", [])
    manifest = {**shared, **own, "version": pyime.__version__, "permissions": permissions}
    (folder / "manifest.json").write_text(json.dumps(manifest, indent=2) + "\n", "utf-8")


def write_zip(folder: Path, target: Path) -> None:
    with zipfile.ZipFile(target, "w") as archive:
        for path in files_under(folder):
            entry = zipfile.ZipInfo(path.relative_to(folder).as_posix(), _ZIP_DATE)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tasks.py extension", description=__doc__)
    parser.add_argument("--lint", action="store_true", help="run Mozilla's web-ext lint too")
    arguments = parser.parse_args()
    build_extension()
    for browser in BROWSERS:
        target = EXTENSION / f"pyime-{pyime.__version__}-{browser}.zip"
        write_zip(EXTENSION / browser, target)
        print(f"For {browser.title()}: load {EXTENSION / browser}, or upload {target}", flush=True)
    if arguments.lint:
        command = f"web-ext lint --no-config-discovery --source-dir {BROWSERS[1]}"
        options = ["--yes", "--ignore-scripts", "--loglevel=error", f"--package={_WEB_EXT}"]
        toolchain.npm("exec", *options, f"--call={command}", cwd=EXTENSION)


if __name__ == "__main__":
    main()
