"""The files and streams that commands read and write."""

import argparse
import sys
from collections.abc import Iterable, Iterator
from io import BufferedReader
from pathlib import Path
from typing import cast

from pyime.encoding import EncodingError, UnclearEncoding, checked, decode_lines
from pyime.model import Model, ModelError
from pyime.model.file import MAX_UNPACKED_BYTES
from pyime.model.model import bundled_model
from pyime.text.plausibility import text_cost

_CHUNK = 1 << 20


def add_encoding_flag(parser: argparse.ArgumentParser) -> None:
    def known(name: str) -> str:
        try:
            return checked(name)
        except EncodingError as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    hint = "of the text that is read, such as utf-8, gb18030 or big5 (default: detect)"
    parser.add_argument("--encoding", type=known, metavar="NAME", help=hint)


def text_lines(chunks: Iterable[bytes], encoding: str | None) -> Iterator[str]:
    """Decodes the chunks into lines. If the encoding is in doubt, the starter model decides it."""
    try:
        yield from decode_lines(chunks, encoding, text_cost(lambda: bundled_model("starter")))
    except UnclearEncoding as error:
        raise EncodingError(f"{error} with --encoding") from error


def _lines(stream: BufferedReader, name: str, encoding: str | None) -> Iterator[str]:
    try:
        yield from text_lines(iter(lambda: stream.read1(_CHUNK), b""), encoding)
    except EncodingError as error:
        raise EncodingError(f"{name}: {error}") from error


def input_lines(encoding: str | None = None) -> Iterator[str]:
    return _lines(cast(BufferedReader, sys.stdin.buffer), "standard input", encoding)


def file_lines(path: Path, encoding: str | None = None) -> Iterator[str]:
    with path.open("rb") as stream:
        yield from _lines(stream, str(path), encoding)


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
