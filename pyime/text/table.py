"""Tables from text to text, searched like a trie without an object for each entry.

A table is its sorted lines, `\\n key \\t value`, held as one string for each first character. A
file holds several tables as UTF-8 sections of the model container, with `\\f` after each string.
Its header has `"tables": 1`, which is the version of this format.
"""

import codecs
from array import array
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any, NamedTuple

from pyime import bundled
from pyime.model import file
from pyime.steps import Steps, run

VERSION = 1

_DECODE_STEP = 1 << 15
"""How many bytes are decoded in one step. A key may wait for a step, so it must be short."""
_SEPARATORS = frozenset("\t\n\f")


class TableError(ValueError):
    """The bytes are not tables that this release can use."""


class Table:
    def __init__(self, lines_by_initial: dict[str, str]) -> None:
        self._lines = lines_by_initial

    def get(self, key: str) -> str | None:
        lines = self._lines.get(key[:1], "")
        at = lines.find(f"\n{key}\t")
        if at < 0 or not _SEPARATORS.isdisjoint(key):
            return None
        at += len(key) + 2
        return lines[at : lines.index("\n", at)]

    def starting_with(self, prefix: str) -> Iterator[tuple[str, str]]:
        """Gives every key that starts with the prefix, with its value, in the order of the keys."""
        lines = self._lines.get(prefix[:1], "") if _SEPARATORS.isdisjoint(prefix) else ""
        at = lines.find(f"\n{prefix}")
        while at >= 0 and lines.startswith(prefix, at + 1):
            end = lines.index("\n", at + 1)
            key, _, value = lines[at + 1 : end].partition("\t")
            yield key, value
            at = end

    def matches(self, text: str, start: int) -> Iterator[tuple[int, str]]:
        """The end and the value of every key that the text has at `start`, shortest first."""
        lines = self._lines.get(text[start])
        if lines is None:
            return
        at, prefix = 0, "\n"
        for end in range(start, len(text)):
            character = text[end]
            prefix += character
            # A key sorts before all that extend it, so the first line found is the key's own.
            at = lines.find(prefix, at)
            if at < 0 or character in _SEPARATORS:
                return
            after = at + len(prefix)
            if lines[after] == "\t":
                yield end + 1, lines[after + 1 : lines.index("\n", after)]


class TableFile(NamedTuple):
    tables: dict[str, Table]
    meta: dict[str, Any]


def pack(tables: Mapping[str, Mapping[str, str]], meta: Mapping[str, Any]) -> bytes:
    sections = {name: file.Section(array("B", _encode(table))) for name, table in tables.items()}
    return file.pack({**meta, "tables": VERSION}, sections)


def _encode(table: Mapping[str, str]) -> bytes:
    for key, value in table.items():
        if not key or min(key) < " " or "\n" in value or "\f" in value:
            raise ValueError(f"a table cannot hold {key!r}: {value!r}")
    groups = groupby(sorted(table), key=lambda key: key[0])
    return "".join(
        "".join(f"\n{key}\t{table[key]}" for key in keys) + "\n\f" for _, keys in groups
    ).encode()


def unpack(data: bytes) -> Steps[TableFile]:
    """Reads a file of tables, in steps of about a millisecond."""
    try:
        meta, sections = yield from file.unpack(data)
    except file.ModelError as error:
        raise TableError(str(error).replace("model", "table")) from error
    if meta.get("tables") != VERSION:
        raise TableError(f"the file does not hold tables of format {VERSION}")
    tables = {}
    for name, section in sections.items():
        decoder, rest = codecs.getincrementaldecoder("utf-8")(), ""
        lines_by_initial: dict[str, str] = {}
        for at in range(0, len(section), _DECODE_STEP):
            *groups, rest = (rest + decoder.decode(section[at : at + _DECODE_STEP])).split("\f")
            lines_by_initial.update({lines[1]: lines for lines in groups})
            yield 1.0
        tables[name] = Table(lines_by_initial)
    return TableFile(tables, meta)


_loaded: dict[str, TableFile] = {}


def provide(name: str, data: bytes) -> Steps[None]:
    """Unpacks a bundled file ahead of its use."""
    try:
        _loaded[name] = yield from unpack(data)
    except TableError as error:
        raise TableError(f"{name}: {error}") from error


def load_in_steps(name: str) -> Steps[TableFile]:
    """A bundled file, which is unpacked only once."""
    if name not in _loaded:
        yield from provide(name, bundled.read(name))
    return _loaded[name]


def load(name: str) -> TableFile:
    return _loaded.get(name) or run(load_in_steps(name))
