"""Fetches the pinned packages with apt, pip and npm, checks them, and reads files out of them."""

import hashlib
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
import zipfile
from dataclasses import dataclass
from pathlib import Path

from toolchain import CACHE, ROOT, npm

_PINS = ROOT / "data/sources.toml"
_DOWNLOADS = CACHE / "model"
_ARCHITECTURE = "amd64"  # The readers expect its byte order, on whatever machine they run.
_KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


class SourceError(Exception):
    """A pinned package cannot be had."""


@dataclass(frozen=True)
class Pin:
    package: str
    version: str
    sha256: str
    licence: str
    debian: str | None = None
    """The Debian release that carries the package."""
    npm: bool = False
    """A package that is from neither Debian nor npm is a wheel on PyPI."""

    @property
    def suffix(self) -> str:
        return "deb" if self.debian else "tgz" if self.npm else "whl"

    def __str__(self) -> str:
        return f"{self.package} {self.version}"


class Sources:
    def __init__(self, pins: Path = _PINS, cache: Path = _DOWNLOADS) -> None:
        table = tomllib.loads(pins.read_text("utf-8"))
        self._pins = {name: Pin(**fields) for name, fields in table.items()}
        self._cache = cache
        self.used: dict[str, Pin] = {}

    def read(self, name: str, file_name: str) -> bytes:
        """The one file of a package whose path ends in `file_name`."""
        pin = self.used[name] = self._pins[name]
        found = list(self._unpacked(pin).rglob(file_name))
        if len(found) != 1:
            raise SourceError(f"{pin} has {len(found)} files named {file_name}, not one")
        return found[0].read_bytes()

    def text(self, name: str, file_name: str) -> str:
        return self.read(name, file_name).decode()

    def _unpacked(self, pin: Pin) -> Path:
        folder = self._cache / pin.sha256
        if folder.exists():
            return folder
        self._cache.mkdir(parents=True, exist_ok=True)
        archive = self._archive(pin)
        with tempfile.TemporaryDirectory(dir=self._cache) as scratch:
            content = Path(scratch, "content")
            if pin.debian:
                _run("dpkg-deb", "--extract", archive, content)
            elif pin.npm:
                with tarfile.open(archive) as tarball:
                    tarball.extractall(content, filter="data")
            else:
                with zipfile.ZipFile(archive) as wheel:
                    wheel.extractall(content)
            content.rename(folder)
        return folder

    def _archive(self, pin: Pin) -> Path:
        archive = self._cache / f"{pin.package}_{pin.version}.{pin.suffix}"
        if not archive.exists():
            with tempfile.TemporaryDirectory(dir=self._cache) as scratch:
                try:
                    _DOWNLOADERS[pin.suffix](pin, Path(scratch).resolve()).rename(archive)
                except SourceError as error:
                    raise SourceError(
                        f"cannot fetch {pin}: {error}\nIf you have it, save it as {archive}"
                    ) from error
        digest = hashlib.sha256(archive.read_bytes()).hexdigest()
        if digest != pin.sha256:
            raise SourceError(f"{archive} has SHA-256 {digest}, not the pinned {pin.sha256}")
        return archive


def _run(*command: str | Path, cwd: Path | None = None) -> str:
    if not shutil.which(command[0]):
        raise SourceError(f"{command[0]} is not installed")
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    if result.returncode:
        raise SourceError(result.stderr.strip())
    return result.stdout


def _download_wheel(pin: Pin, scratch: Path) -> Path:
    pip = (sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary", ":all:")
    _run(*pip, f"{pin.package}=={pin.version}", cwd=scratch)
    return next(scratch.glob("*.whl"))


def _download_tarball(pin: Pin, scratch: Path) -> Path:
    """Only packs the package. Installing it would run its scripts, which fetch other data."""
    try:
        npm("pack", "--silent", "--ignore-scripts", f"{pin.package}@{pin.version}", cwd=scratch)
    except subprocess.CalledProcessError as error:
        raise SourceError("npm does not serve it") from error
    return next(scratch.glob("*.tgz"))


def _download_deb(pin: Pin, scratch: Path) -> Path:
    """Asks the machine's own Debian mirror, with lists kept apart from the machine's."""
    mirrors = _run("apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian").split()
    if not mirrors:
        raise SourceError("apt knows no Debian mirror (has `apt-get update` been run?)")
    (scratch / "lists/partial").mkdir(parents=True)
    (scratch / "sources.list").write_text(
        f"deb [signed-by={_KEYRING}] {mirrors[0]} {pin.debian} main\n"
    )
    settings = {
        "Dir::Etc::SourceList": scratch / "sources.list",
        "Dir::Etc::SourceParts": "-",
        "Dir::State::Lists": scratch / "lists",
        "Dir::State::Status": "/dev/null",
        "Dir::Cache": scratch,
        "APT::Architecture": _ARCHITECTURE,
        "APT::Architectures": _ARCHITECTURE,
        "Acquire::Languages": "none",
    }
    apt = ("apt-get", *(f"-o{name}={value}" for name, value in settings.items()))
    _run(*apt, "update", "--error-on=any")
    _run(*apt, "download", f"{pin.package}={pin.version}", cwd=scratch)
    return next(scratch.glob("*.deb"))


_DOWNLOADERS = {"deb": _download_deb, "tgz": _download_tarball, "whl": _download_wheel}
