"""The files and streams that commands read and write."""

import sys
from collections.abc import Iterator
from io import BufferedReader
from pathlib import Path
from typing import cast

from pyime.encoding import EncodingError, decode_lines
from pyime.model import Model, ModelError
from pyime.model.file import MAX_UNPACKED_BYTES
from pyime.model.model import bundled_model

_CHUNK = 1 << 20


def _lines(stream: BufferedReader, name: str) -> Iterator[str]:
    try:
        yield from decode_lines(iter(lambda: stream.read1(_CHUNK), b""))
    except EncodingError as error:
        raise EncodingError(f"{name}: {error}") from error


def input_lines() -> Iterator[str]:
    return _lines(cast(BufferedReader, sys.stdin.buffer), "standard input")


def file_lines(path: Path) -> Iterator[str]:
    with path.open("rb") as stream:
        yield from _lines(stream, str(path))


def load_model(name: str) -> Model:
    """Loads a bundled model by its name, or a model file by its path."""
    if name in ("full", "starter"):
        return bundled_model(name)
    path = Path(name)
    try:
        if path.stat().st_size > MAX_UNPACKED_BYTES:
            raise ModelError(f"a model file is at most {MAX_UNPACKED_BYTES >> 20} MB")
        return Model.from_bytes(path.read_bytes())
    except ModelError as error:
        raise ModelError(f"{path}: {error}") from error


def write_whole(path: Path, data: bytes) -> None:
    """Replaces an earlier file only once the new one is completely written."""
    partial = path.with_name(f".{path.name}.partial")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
