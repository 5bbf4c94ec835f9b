"""Compression in short steps, with a limit on what a small file may unpack to."""

import zlib
from collections.abc import Iterator

from pyime.steps import Steps
from pyime.userdata.errors import UserDataError

GZIP_MAGIC = b"\x1f\x8b"
ZLIB = zlib.MAX_WBITS
_GZIP = 16 + ZLIB
_PACKED_A_STEP = 1 << 16
_UNPACKED_A_STEP = 1 << 19


def pack(data: bytes) -> Steps[bytes]:
    packer, parts = zlib.compressobj(1, wbits=_GZIP), []
    for at in range(0, len(data), _PACKED_A_STEP):
        parts.append(packer.compress(data[at : at + _PACKED_A_STEP]))
        yield at / len(data)
    return b"".join([*parts, packer.flush()])


def start_of(data: bytes, size: int) -> bytes:
    """The first bytes of the content, whether it is compressed or not."""
    try:
        return zlib.decompressobj(_GZIP).decompress(data[:_PACKED_A_STEP], size)
    except zlib.error:
        return data[:size]


def unpack(data: bytes, limit: int) -> Steps[bytes]:
    parts = []
    for share, part in pieces(data, limit):
        parts.append(part)
        yield share
    return b"".join(parts)


def pieces(data: bytes, limit: int, container: int = _GZIP) -> Iterator[tuple[float, bytes]]:
    """The content in small pieces, each with the share that has been read."""
    unpacker, at, size = zlib.decompressobj(container), 0, 0
    while not unpacker.eof:
        packed = unpacker.unconsumed_tail
        if not packed:
            packed, at = data[at : at + _PACKED_A_STEP], at + _PACKED_A_STEP
        try:
            piece = unpacker.decompress(packed, _UNPACKED_A_STEP)
        except zlib.error as error:
            raise UserDataError("the compressed data is damaged") from error
        if not (packed or piece or unpacker.eof):
            raise UserDataError("the compressed data is cut short")
        if (size := size + len(piece)) > limit:
            raise UserDataError(f"the file unpacks to more than the limit of {limit >> 20} MB")
        yield at / len(data), piece
