"""The container of a model: named flat arrays, compressed in blocks, behind a checksummed header.

A file has these parts, in this order:

1. `_PREAMBLE`, in little-endian order.
2. A JSON header. Its `meta` has the syllables, and `about` with the licence and sources. Its
   `sections` lists each array as `[name, array typecode, length, delta, block sizes]`.
3. The blocks of each section. A block has up to 32,768 items. They are replaced by their
   differences if `delta` is set, split into byte planes, and compressed with zlib.

Blocks are small so that a worker can unpack between two keys. `lexicon.py`, `grams.py` and
`affinity.py` describe the sections.
"""

import json
import struct
import sys
import zlib
from array import array
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import pairwise
from typing import Any, NamedTuple, Protocol

from pyime.steps import Steps

MAGIC = b"PYIMEMDL"
VERSION = 1
MAX_UNPACKED_BYTES = 512 << 20

_PREAMBLE = struct.Struct("<8sIIII")  # magic, version, file size, header size, CRC-32 of the rest
_BLOCK_ITEMS = 1 << 15
_CHECKSUM_STEP = 1 << 19
_TYPES = ("b", "B", "h", "H", "i")
_MAX_DEFLATE_RATIO = 1032
_ZLIB_HEADER = b"\x78\x9c"
_STRATEGIES = (zlib.Z_DEFAULT_STRATEGY, zlib.Z_FILTERED, zlib.Z_RLE, zlib.Z_HUFFMAN_ONLY)
_ONES = int.from_bytes(b"\1\0\0\0" * _BLOCK_ITEMS, "little")

Arrays = dict[str, "array[int]"]


class ModelError(ValueError):
    """The bytes are not a model that this release can use."""


class Source(Protocol):
    """Bytes, or an object that reads them a slice at a time."""

    def __len__(self) -> int: ...

    def __getitem__(self, part: slice, /) -> bytes | memoryview: ...


class Section(NamedTuple):
    values: "array[int]"
    delta: bool = False
    """Whether to store differences between neighbours. It suits ascending values of type `i`."""


def pack(meta: Mapping[str, Any], sections: Mapping[str, Section]) -> bytes:
    table, blocks = [], []
    for name, (values, delta) in sections.items():
        packed = [
            _pack_block(values[at : at + _BLOCK_ITEMS], delta)
            for at in range(0, len(values), _BLOCK_ITEMS)
        ]
        table.append([name, values.typecode, len(values), delta, [len(block) for block in packed]])
        blocks += packed
    header = json.dumps({"meta": meta, "sections": table}, sort_keys=True).encode()
    rest = header + b"".join(blocks)
    size = _PREAMBLE.size + len(rest)
    return _PREAMBLE.pack(MAGIC, VERSION, size, len(header), zlib.crc32(rest)) + rest


def unpack(data: Source) -> Steps[tuple[dict[str, Any], Arrays]]:
    """Yields the share done after each block, and returns the metadata and the arrays."""
    header, at = yield from read_header(data)
    arrays: Arrays = {}
    with _blaming_file():
        for name, typecode, count, delta, block_sizes in header["sections"]:
            values = arrays[name] = array(typecode, [0]) * count
            for first, size in zip(range(0, count, _BLOCK_ITEMS), block_sizes, strict=True):
                items = min(_BLOCK_ITEMS, count - first)
                block = _unpack_block(data[at : at + size], typecode, items, delta)
                values[first : first + items] = block
                at += size
                yield at / len(data)
    return header["meta"], arrays


def read_header(data: Source) -> Steps[tuple[dict[str, Any], int]]:
    """Checks the whole file. Returns its header, and the place of its first block."""
    header_size, expected_checksum = _read_preamble(data)
    checksum = 0
    for at in range(_PREAMBLE.size, len(data), _CHECKSUM_STEP):
        checksum = zlib.crc32(data[at : at + _CHECKSUM_STEP], checksum)
        yield 0.0
    if checksum != expected_checksum:
        raise ModelError("the model file is damaged: its checksum does not match")
    end = _PREAMBLE.size + header_size
    with _blaming_file():
        header = json.loads(bytes(data[_PREAMBLE.size : end]))
        _check_sizes(header["sections"], len(data))
        return {**header, "meta": dict(header["meta"])}, end


@contextmanager
def _blaming_file() -> Iterator[None]:
    try:
        yield
    except ModelError:
        raise
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError, zlib.error) as error:
        raise ModelError(f"the model file is malformed: {error}") from error


def _read_preamble(data: Source) -> tuple[int, int]:
    if not data:
        raise ModelError("the model file is empty")
    if not MAGIC.startswith(bytes(data[: len(MAGIC)])):
        raise ModelError("this is not a pyime model file")
    if len(data) < _PREAMBLE.size:
        raise ModelError(f"the model file is truncated: it has only {len(data)} bytes")
    _, version, size, header_size, checksum = _PREAMBLE.unpack(data[: _PREAMBLE.size])
    if version != VERSION:
        raise ModelError(f"the model file has format {version}; this pyime reads format {VERSION}")
    if len(data) < size:
        raise ModelError(f"the model file is truncated: it has {len(data)} of {size} bytes")
    if len(data) > size:
        raise ModelError(f"the model file is damaged: {len(data) - size} bytes follow its end")
    return header_size, checksum


def _check_sizes(table: Iterable[list[Any]], file_size: int) -> None:
    total = 0
    for name, typecode, count, delta, _ in table:
        if typecode not in (("i",) if delta else _TYPES) or not isinstance(count, int) or count < 0:
            raise ValueError(f"bad description of section {name!r}")
        total += count * array(typecode).itemsize
    if total > MAX_UNPACKED_BYTES:
        raise ModelError(f"the model unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB")
    if total > file_size * _MAX_DEFLATE_RATIO:
        raise ValueError("its sections are larger than the file can hold")


def _pack_block(values: "array[int]", delta: bool) -> bytes:
    if delta:
        values = array(values.typecode, [b - a for a, b in pairwise([0, *values])])
    if sys.byteorder == "big":
        values.byteswap()
    raw, width = values.tobytes(), values.itemsize
    # Each byte plane has statistics of its own, so each is deflated apart. Together they are
    # one zlib stream.
    planes = [raw[n::width] for n in range(width)]
    parts = [_deflate(plane, is_last=n == width - 1) for n, plane in enumerate(planes)]
    return b"".join([_ZLIB_HEADER, *parts, zlib.adler32(b"".join(planes)).to_bytes(4, "big")])


def _deflate(plane: bytes, is_last: bool) -> bytes:
    """Tries each strategy. In a noisy plane, short repeats cost more than the bytes they save."""
    ending = zlib.Z_FINISH if is_last else zlib.Z_SYNC_FLUSH
    streams = (zlib.compressobj(6, zlib.DEFLATED, -zlib.MAX_WBITS, 9, way) for way in _STRATEGIES)
    return min((stream.compress(plane) + stream.flush(ending) for stream in streams), key=len)


def _unpack_block(
    packed: bytes | memoryview, typecode: str, count: int, delta: bool
) -> "array[int]":
    values = array(typecode)
    width = values.itemsize
    planes = zlib.decompressobj().decompress(packed, count * width + 1)
    if len(planes) != count * width:
        raise ValueError("a block has the wrong size")
    raw = bytearray(len(planes))
    for n in range(width):
        raw[n::width] = planes[n * count : (n + 1) * count]
    values.frombytes(_running_sums(raw) if delta else raw)
    if sys.byteorder == "big":
        values.byteswap()
    return values


def _running_sums(differences: bytearray) -> bytes:
    """Returns the running sums of 32-bit values, by one long division.

    In Pyodide this is three times as fast as `accumulate`.

    Read as the digits of a number in base B = 2**32, the differences are (1 - B) times the sums,
    plus the last sum in the place above them all. Dividing by B - 1 leaves that as the remainder.
    """
    bits = 8 * len(differences)
    ones = _ONES >> 32 * _BLOCK_ITEMS - bits
    signs = ones << 31
    unsigned = int.from_bytes(differences, "little")
    # Digits cannot be negative, so every sum is lifted by 2**31 until the last step.
    quotient, last = divmod(unsigned - ((unsigned & signs) << 1) + (1 << 31), (1 << 32) - 1)
    lifted = (last * ones - quotient) & (1 << bits) - 1
    return (lifted ^ signs).to_bytes(len(differences), "little")
