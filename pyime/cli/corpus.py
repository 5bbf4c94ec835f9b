"""The lines of a corpus: files, compressed or not, folders of them, or standard input."""

import bz2
import gzip
import lzma
import sys
import zlib
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, BinaryIO

from pyime.cli.files import input_lines, text_lines
from pyime.encoding import EncodingError

STANDARD_INPUT = Path("-")

_CHUNK = 1 << 16
_DECOMPRESSORS: dict[bytes, Callable[[BinaryIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_DOCUMENTS = (b"%PDF-", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf")


class Corpus:
    def __init__(self, paths: Sequence[Path], encoding: str | None = None) -> None:
        """Checks that every file exists, so that a missing one does not fail hours later."""
        self._encoding = encoding
        self._named = set(paths)
        self.files = [file for path in paths for file in _files(path)]
        self._sizes = [0 if f == STANDARD_INPUT else f.stat().st_size for f in self.files]

    def lines(self, progress: Callable[[float], None]) -> Iterator[str]:
        """Yields the lines.

        If a file in a folder stops being text, its rest is skipped with a warning.
        """
        done, total = 0, sum(self._sizes) or 1
        for path, size in zip(self.files, self._sizes, strict=True):
            if path == STANDARD_INPUT:
                yield from input_lines(self._encoding)
                continue
            try:
                yield from text_lines(_chunks(path, done, total, progress), self._encoding)
            except EncodingError as error:
                if path in self._named:
                    raise EncodingError(f"{path}: {error}") from error
                print(f"\rpyime: skipped {path}: {error}", file=sys.stderr)
            done += size
            yield ""  # The empty line ends the last clause of this file.


def _files(path: Path) -> list[Path]:
    if path == STANDARD_INPUT or not path.is_dir():
        return [path]
    files = [
        file
        for file in sorted(path.rglob("*"))
        if file.is_file() and not any(part[0] == "." for part in file.relative_to(path).parts)
    ]
    if not files:
        raise ValueError(f"{path}: no file is in this folder")
    return files


def _chunks(
    path: Path, done: int, total: int, progress: Callable[[float], None]
) -> Iterator[bytes]:
    with path.open("rb") as file:
        start = file.peek(8)
        if start.startswith(_DOCUMENTS):
            raise EncodingError("this is a document or an archive; save it as plain text")
        openers = (opener for mark, opener in _DECOMPRESSORS.items() if start.startswith(mark))
        stream = next(openers, lambda plain: plain)(file)
        try:
            while chunk := stream.read(_CHUNK):
                yield chunk
                if file.seekable():
                    progress((done + file.tell()) / total)
        except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
            raise EncodingError(f"the file is damaged: {error}") from error
