"""All the user's data as one checksummed block of bytes, laid out so that it opens quickly."""

import json
import struct
import sys
import zlib
from array import array

from pyime.steps import Steps, between
from pyime.userdata import compression, merging
from pyime.userdata.ageing import Cursor
from pyime.userdata.errors import NewerFormatError, UserDataError
from pyime.userdata.pairs import Pairs, Row
from pyime.userdata.phrases import Phrases
from pyime.userdata.records import LANGUAGES
from pyime.userdata.store import Store, Stores
from pyime.userdata.words import UserWords

MAGIC = b"PYIMEUSR"
VERSION = 1
MAX_BYTES = 256 << 20
_PREAMBLE = struct.Struct("<8sII")  # magic, version, CRC-32 of the rest
_SECTION = struct.Struct("<4s8I")  # a language, and the sizes of its parts, which follow
_CURSOR = struct.Struct("<3I")
_DECODED_AT_ONCE = 1 << 16


def encode(stores: Stores) -> bytes:
    sections: list[bytes] = []
    for lang, store in stores.items():
        if len(store.words) or store.phrases.positions:
            parts = _parts(store)
            sections += [_SECTION.pack(lang.encode(), *map(len, parts)), *parts]
    rest = b"".join(sections)
    return _PREAMBLE.pack(MAGIC, VERSION, zlib.crc32(rest)) + rest


def _parts(store: Store) -> tuple[bytes, ...]:
    words, cursor = store.words, store.cursor
    return (
        "\n".join(words.lines).encode(),
        _little_endian(words.order[:]).tobytes(),
        bytes(words.origins),
        store.unigrams.to_bytes(),
        store.pairs.to_bytes(),
        _little_endian(store.pairs.arrivals[:]).tobytes(),
        json.dumps(store.phrases.positions, ensure_ascii=False, separators=(",", ":")).encode(),
        _CURSOR.pack(cursor.word, cursor.row, cursor.pair),
    )


def decode(data: bytes, journal: list[str] | None = None) -> Stores:
    """The stores will log their changes to `journal`."""
    if len(data) < _PREAMBLE.size or not data.startswith(MAGIC):
        raise UserDataError("this is not pyime user data")
    _, version, checksum = _PREAMBLE.unpack_from(data)
    if version > VERSION:
        raise NewerFormatError(f"the user data has format {version}; this pyime reads {VERSION}")
    if zlib.crc32(memoryview(data)[_PREAMBLE.size :]) != checksum:
        raise UserDataError("the user data is damaged: its checksum does not match")
    try:
        stores, at = {}, _PREAMBLE.size
        while at < len(data):
            tag, *sizes = _SECTION.unpack_from(data, at)
            lang, parts, at = tag.rstrip(b"\0").decode(), [], at + _SECTION.size
            if lang not in LANGUAGES:
                raise ValueError(f"{lang!r} is not a language")
            for size in sizes:
                parts.append(data[at : at + size])
                at += size
            stores[lang] = Store(lang, journal)
            _fill(stores[lang], *parts)
        return stores
    except (ValueError, IndexError, struct.error, RecursionError) as error:
        raise UserDataError(f"the user data is damaged: {error}") from error


def open_backup(backup: bytes) -> Steps[Stores]:
    """A backup is a snapshot, usually in gzip. It comes from outside, so all of it is checked."""
    if backup.startswith(compression.GZIP_MAGIC):
        backup = yield from between(0, 0.2, compression.unpack(backup, MAX_BYTES))
    stores = decode(backup)
    for n, store in enumerate(stores.values()):
        start, stop = (0.2 + 0.8 * done / len(stores) for done in (n, n + 1))
        yield from between(start, stop, merging.check(store))
    return stores


def _fill(store: Store, *parts: bytes) -> None:
    lines, order, origins, unigrams, pairs, arrivals, phrases, cursor = parts
    words = UserWords(_lines(lines), _numbers(order), bytearray(origins))
    if len(words.origins) != len(words.lines):
        raise ValueError("its parts do not agree")
    positions = json.loads(phrases)
    if not isinstance(positions, dict) or set(map(type, positions.values())) - {dict}:
        raise ValueError("its phrases are malformed")
    store.words = words
    store.unigrams = Row.from_bytes(unigrams)
    store.pairs = Pairs.read(pairs, _numbers(arrivals))
    store.phrases = Phrases(positions)
    store.cursor = Cursor(*_CURSOR.unpack(cursor))


def _lines(data: bytes) -> list[str]:
    """Decodes in pieces, since one rare character makes a whole string take four bytes each."""
    lines, start = [], 0
    while (end := data.find(b"\n", start + _DECODED_AT_ONCE)) >= 0:
        lines += data[start:end].decode().split("\n")
        start = end + 1
    lines += data[start:].decode().split("\n")
    return lines


def _numbers(data: bytes) -> "array[int]":
    return _little_endian(array("I", data))


def _little_endian(numbers: "array[int]") -> "array[int]":
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers
