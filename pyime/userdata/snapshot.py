"""All the user's data as one checksummed block of bytes, laid out so that it opens quickly.

The command's store is a snapshot, and a backup is a snapshot in gzip. Numbers are little-endian
u32. After PYIMEUSR, the version and a CRC-32 of the rest, each language with any data has its tag
in 4 bytes, the sizes of these parts, and the parts. Version 1 has only the first eight, and
version 2 the first eleven.

    Words       By token, one UTF-8 line each: first letters, reading and text, between tabs.
                Token 0 is the clause boundary
    Order       The tokens in use, sorted by line
    Origins     One byte a token, or 255 if it is free
    Own counts  A `SingleGram`: the total, then pairs of token and count, by token
    Pairs       For each previous token: the token, its row's size in bytes, and a `SingleGram`
    Arrivals    By token, how many rows hold it
    Phrases     JSON: {shortcut: {text: position}}
    Cursor      Where ageing goes on: a word, a row, and a token in that row
    Imports     JSON: `imports` as [name, format, phrases], the user's `own` phrases that an import
                has too, and the `sizes` of the next part's arrays. A phrase is
                [shortcut, text, position]
    Arrays      A `SingleGram` of the counts that imports gave, and the imported tokens that were
                also picked. Then each import's tokens, and a `SingleGram` of its counts
    Deletions   Each is a u64 key and a generation. See `deletions.py`
    Lettered    The tokens whose text has a Latin letter
    Heads       The tokens that have a row of pairs, ascending
    Starts      By token, where its `SingleGram` starts in Pairs, or 0

The last three only spare a large store the loops that would work them out as it opens.
"""

import json
import struct
import sys
import zlib
from array import array
from itertools import accumulate, pairwise

from pyime.model.single_gram import SingleGram
from pyime.steps import Steps, between
from pyime.userdata import compression, merging
from pyime.userdata.ageing import Cursor
from pyime.userdata.deletions import Deletions
from pyime.userdata.errors import NewerFormatError, UserDataError
from pyime.userdata.imports import EARLIER, Import, Imports, PhrasePositions
from pyime.userdata.pairs import Index, Pairs, Row
from pyime.userdata.phrases import Phrases
from pyime.userdata.records import STORES
from pyime.userdata.store import Store, Stores
from pyime.userdata.words import Origin, UserWords

MAGIC = b"PYIMEUSR"
VERSION = 3
MAX_BYTES = 256 << 20
_PREAMBLE = struct.Struct("<8sII")  # magic, version, CRC-32 of the rest
_SECTIONS = {1: struct.Struct("<4s8I"), 2: struct.Struct("<4s11I"), 3: struct.Struct("<4s14I")}
"""By version, a language and the sizes of its parts, which follow."""
_DELETION = struct.Struct("<QI")  # key, generation
_CURSOR = struct.Struct("<3I")
_DECODED_AT_ONCE = 1 << 16
_ENCODED_AT_ONCE = 1 << 10


def encode(stores: Stores) -> bytes:
    sections: list[bytes] = []
    for lang, store in stores.items():
        if len(store.words) or store.phrases.positions or store.deletions:
            parts = _parts(store)
            sections += [_SECTIONS[VERSION].pack(lang.encode(), *map(len, parts)), *parts]
    rest = b"".join(sections)
    return _PREAMBLE.pack(MAGIC, VERSION, zlib.crc32(rest)) + rest


def _parts(store: Store) -> tuple[bytes, ...]:
    words, cursor = store.words, store.cursor
    indexes = [array("I", sorted(words.lettered)), *store.pairs.index()]
    return (
        _joined(words.lines),
        _little_endian(words.order[:]).tobytes(),
        bytes(words.origins),
        store.unigrams.to_bytes(),
        store.pairs.to_bytes(),
        _little_endian(store.pairs.arrivals[:]).tobytes(),
        _json(store.phrases.positions),
        _CURSOR.pack(cursor.word, cursor.row, cursor.pair),
        *_import_parts(store.imports),
        b"".join([_DELETION.pack(*item) for item in store.deletions.generations.items()]),
        *(_little_endian(numbers).tobytes() for numbers in indexes),
    )


def _import_parts(imports: Imports) -> tuple[bytes, bytes]:
    """JSON that describes the imports, and the arrays whose sizes it gives."""
    arrays = [
        imports.given.to_bytes(),
        _little_endian(array("I", sorted(imports.picked))).tobytes(),
    ]
    for one in imports.by_name.values():
        arrays += [_little_endian(one.tokens[:]).tobytes(), one.counts.to_bytes()]
    description = {
        "imports": [
            [name, one.format, _rows(one.phrases)] for name, one in imports.by_name.items()
        ],
        "own": _rows(imports.own_phrases),
        "sizes": list(map(len, arrays)),
    }
    return _json(description), b"".join(arrays)


def _rows(phrases: PhrasePositions) -> list[tuple[str, str, int]]:
    return [(*key, position) for key, position in phrases.items()]


def _json(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode()


def decode(data: bytes, journal: list[str] | None = None, *, trusted: bool = True) -> Stores:
    """The stores will log their changes to `journal`. Only `trusted` data has its indexes used."""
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
            tag, *sizes = _SECTIONS[version].unpack_from(data, at)
            lang, parts, at = tag.rstrip(b"\0").decode(), [], at + _SECTIONS[version].size
            if lang not in STORES:
                raise ValueError(f"{lang!r} is not a language")
            for size in sizes:
                parts.append(data[at : at + size])
                at += size
            stores[lang] = Store(lang, journal)
            _fill(stores[lang], parts[:8], parts[11:] if trusted else [])
            if version == 1:
                stores[lang].imports = _earlier_imports(stores[lang])
            else:
                stores[lang].imports = _imports(*parts[8:10])
                stores[lang].deletions = Deletions(dict(_DELETION.iter_unpack(parts[10])))
        return stores
    except (ValueError, LookupError, TypeError, struct.error, RecursionError) as error:
        raise UserDataError(f"the user data is damaged: {error}") from error


def open_backup(backup: bytes) -> Steps[Stores]:
    """A backup is a snapshot, usually in gzip. It comes from outside, so all of it is checked."""
    if backup.startswith(compression.GZIP_MAGIC):
        backup = yield from between(0, 0.2, compression.unpack(backup, MAX_BYTES))
    stores = decode(backup, trusted=False)
    for n, store in enumerate(stores.values()):
        start, stop = (0.2 + 0.8 * done / len(stores) for done in (n, n + 1))
        yield from between(start, stop, merging.check(store))
    return stores


def _fill(store: Store, parts: list[bytes], indexes: list[bytes]) -> None:
    lines, order, origins, unigrams, pairs, arrivals, phrases, cursor = parts
    lettered = _numbers(indexes[0]) if indexes else None
    index = Index(*map(_numbers, indexes[1:])) if indexes else None
    words = UserWords(_lines(lines), _numbers(order), bytearray(origins), lettered)
    if len(words.origins) != len(words.lines):
        raise ValueError("its parts do not agree")
    positions = json.loads(phrases)
    if not isinstance(positions, dict) or set(map(type, positions.values())) - {dict}:
        raise ValueError("its phrases are malformed")
    store.words = words
    store.unigrams = Row.from_bytes(unigrams)
    store.pairs = Pairs.read(pairs, _numbers(arrivals), index)
    store.phrases = Phrases(positions)
    store.cursor = Cursor(*_CURSOR.unpack(cursor))


def _imports(description: bytes, data: bytes) -> Imports:
    fields = json.loads(description)
    ends = [0, *accumulate(fields["sizes"])]
    given, picked, *arrays = [data[start:end] for start, end in pairwise(ends)]
    imports = Imports(
        {}, SingleGram.from_bytes(given), set(_numbers(picked)), _keyed(fields["own"])
    )
    listed = zip(fields["imports"], arrays[::2], arrays[1::2], strict=True)
    for (name, kind, phrases), tokens, counts in listed:
        imports.by_name[name] = Import(
            kind, _numbers(tokens), SingleGram.from_bytes(counts), _keyed(phrases)
        )
    return imports


def _keyed(rows: list[tuple[str, str, int]]) -> PhrasePositions:
    return {(shortcut, text): position for shortcut, text, position in rows}


def _earlier_imports(store: Store) -> Imports:
    """Version 1 does not say what an import gave. A word that was typed counts as picked."""
    origins, imported = store.words.origins, Origin.IMPORTED.value
    if imported not in origins:
        return Imports()
    tokens = array("I", [token for token in store.words.order if origins[token] == imported])
    picked = {token for token in store.pairs if origins[token] == imported}
    counts = {t: n for t, n in store.unigrams if origins[t] == imported and t not in picked}
    return Imports(
        {EARLIER: Import("unknown", tokens, SingleGram(counts))}, SingleGram(counts), picked
    )


def _joined(lines: list[str]) -> bytes:
    """Encodes in pieces, for the reason that `_lines` gives."""
    starts = range(0, len(lines), _ENCODED_AT_ONCE)
    return b"\n".join(["\n".join(lines[at : at + _ENCODED_AT_ONCE]).encode() for at in starts])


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
