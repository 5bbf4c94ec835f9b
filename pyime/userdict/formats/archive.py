"""Takes a dictionary out of the zip or gzip file that it came in."""

import io
import zlib

from pyime.steps import Steps
from pyime.userdata import compression, snapshot
from pyime.userdict.formats.items import MAX_FILE_BYTES, FormatError

_ZIP_MAGICS = (b"PK\3\4", b"PK\5\6")
_BYTES_A_STEP = 1 << 19
_SUFFIXES = (".txt", ".yaml", ".scel")


def contents(data: bytes) -> Steps[bytes]:
    """A backup stays packed: it is opened as it is when its record is replayed."""
    if data.startswith(_ZIP_MAGICS):
        return (yield from _unzip(data))
    if data.startswith(compression.GZIP_MAGIC) and not is_backup(data):
        return (yield from compression.unpack(data, MAX_FILE_BYTES))
    return data


def is_backup(data: bytes) -> bool:
    return compression.start_of(data, len(snapshot.MAGIC)) == snapshot.MAGIC


def _unzip(data: bytes) -> Steps[bytes]:
    import zipfile  # Slow to load, and few files need it.

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            member = archive.getinfo(_dictionary_among(archive.namelist()))
            if member.file_size > MAX_FILE_BYTES:
                limit = MAX_FILE_BYTES >> 20
                raise FormatError(f"the file unpacks to more than the limit of {limit} MB")
            # Only these are unpacked a bounded piece at a time, and never past the stated size.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise FormatError("the zip file has an unusual compression; unpack it first")
            parts = []
            with archive.open(member) as stream:
                while part := stream.read(_BYTES_A_STEP):
                    parts.append(part)
                    yield len(parts) * _BYTES_A_STEP / member.file_size
            return b"".join(parts)
    except FormatError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OverflowError, RuntimeError, ValueError) as e:
        raise FormatError(f"the zip file is damaged or encrypted: {e}") from e


def _dictionary_among(names: list[str]) -> str:
    names = [n for n in names if n.lower().endswith(_SUFFIXES) and not n.startswith("__MACOSX/")]
    names = [name for name in names if name.rpartition("/")[2] == "dictionary.txt"] or names
    if len(names) != 1:
        raise FormatError(f"the zip file holds {len(names)} dictionaries, not one; unpack it first")
    return names[0]
