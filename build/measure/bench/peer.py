"""Fetches My RIME into .cache, and lays it out to be served from loopback."""

import re
import shutil
import sys
from pathlib import Path

import toolchain
from toolchain import CACHE

VERSION = "0.9.4"
# npm lacks My RIME's packages of schemas. Debian builds the same two.
_SCHEMA_PACKAGES = ["rime-data-luna-pinyin", "rime-data-stroke"]
_SCHEMAS = "usr/share/rime-data/build"


def my_rime() -> Path:
    home = CACHE / f"my-rime-{VERSION}"
    site = home / "site"
    if (site / "worker.js").exists():
        return site
    if not shutil.which("apt-get"):
        sys.exit("The benchmark takes My RIME's schemas from Debian's packages: it needs apt-get")
    print("Fetching My RIME", flush=True)
    home.mkdir(parents=True, exist_ok=True)
    toolchain.npm(
        "install", "--ignore-scripts", "--prefix", home, f"@libreservice/my-rime@{VERSION}"
    )
    toolchain.run("apt-get", "download", "-qq", *_SCHEMA_PACKAGES, cwd=home)
    for package in home.glob("*.deb"):
        toolchain.run("dpkg-deb", "--extract", package, home / "debian")

    published = home / "node_modules/@libreservice/my-rime/dist"
    shutil.copytree(home / "debian" / _SCHEMAS, site / "schemas", dirs_exist_ok=True)
    for file in published.glob("rime.*"):
        shutil.copy(file, site)
    (site / "worker.js").write_text(
        _off_the_cdn((published / "worker.js").read_text("utf-8")), "utf-8"
    )
    return site


def _off_the_cdn(script: str) -> str:
    script, schemas = re.subn(r"https://[^/`]+/npm/@rime-contrib/[^/]+/", "/schemas/", script)
    script, program = re.subn(r'https://[^/"]+/npm/@libreservice/[^"]+', "/", script)
    if (schemas, program) != (1, 1) or "https://" in script:
        raise RuntimeError("My RIME's worker names addresses that the benchmark does not know")
    return script
