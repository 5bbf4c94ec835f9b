"""Takes a dictionary out of the zip or gzip file that it came in."""

import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from pyime.steps import Steps
from pyime.userdata import compression, snapshot
from pyime.userdict.formats import unsupported
from pyime.userdict.formats.base import MAX_FILE_BYTES, FormatError

if TYPE_CHECKING:
    from zipfile import ZipFile

_ZIP_MAGICS = (b"PK\3\4", b"PK\5\6")
_BYTES_A_STEP = 1 << 15
_SUFFIXES = ".txt .yaml .csv .tsv .u8 .xlsx .scel .qcel .qpyd .bdict .bcd .dat .plist .xml .json"


def contents(data: bytes) -> Steps[bytes]:
    """Unpacks a zip or gzip file.

    A backup or a workbook stays packed, because its reader opens it.
    """
    if data.startswith(compression.GZIP_MAGIC) and not is_backup(data):
        return (yield from compression.unpack(data, MAX_FILE_BYTES))
    sizes = members(data)
    if not data.startswith(_ZIP_MAGICS) or "xl/workbook.xml" in sizes:
        return data
    unsupported.check_zip(sizes)
    name, parts = _dictionary_among(list(sizes)), []
    for part in chunks(data, name):
        parts.append(part)
        yield len(parts) * _BYTES_A_STEP / sizes[name]
    return b"".join(parts)


def is_backup(data: bytes) -> bool:
    return compression.start_of(data, len(snapshot.MAGIC)) == snapshot.MAGIC


def members(data: bytes) -> dict[str, int]:
    """The unpacked size of each file in a zip file. Any other data has no members."""
    if not data.startswith(_ZIP_MAGICS):
        return {}
    with _opened(data) as archive:
        return {member.filename: member.file_size for member in archive.infolist()}


def chunks(data: bytes, name: str) -> Iterator[bytes]:
    import zipfile

    with _opened(data) as archive:
        member = archive.getinfo(name)
        if member.file_size > MAX_FILE_BYTES:
            limit = MAX_FILE_BYTES >> 20
            raise FormatError(f"the file unpacks to more than the limit of {limit} MB")
        # Only these are unpacked a bounded piece at a time, and never past the stated size.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise FormatError("the zip file has an unusual compression; unpack it first")
        with archive.open(member) as stream:
            while part := stream.read(_BYTES_A_STEP):
                yield part


@contextmanager
def _opened(data: bytes) -> Iterator["ZipFile"]:
    import zipfile  # It is slow to load, and few files need it.

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            yield archive
    except FormatError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OverflowError, RuntimeError, ValueError) as e:
        raise FormatError(f"the zip file is damaged or encrypted: {e}") from e


def _dictionary_among(names: list[str]) -> str:
    suffixes = tuple(_SUFFIXES.split())
    names = [n for n in names if n.lower().endswith(suffixes) and not n.startswith("__MACOSX/")]
    names = [name for name in names if name.rpartition("/")[2] == "dictionary.txt"] or names
    if len(names) != 1:
        raise FormatError(f"the zip file holds {len(names)} dictionaries, not one; unpack it first")
    return names[0]
