"""Finds characters by their strokes or by the pinyin of their parts.

The five strokes are typed as h (横), s (竖), p (撇), n (捺 or 点) and z (折).

The file has three tables.
- "characters" gives each character's rank, readings and stroke orders.
- "strokes" gives the characters that start with up to four strokes.
- "parts" gives the characters for a spelling such as niuniuniu.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from pyime.text import table

DATA = "tables/strokes.table"
KEYS = "hspnz"
SHAPES = str.maketrans(KEYS, "一丨丿丶乛")

_INDEXED_STROKES = 4
"""An index of four strokes leaves about a thousand characters at most to check one by one."""
_LONGER_SPELLINGS = 300
"""How many longer spellings are looked at for unfinished parts. This bounds the time of a key."""


class Entry(NamedTuple):
    character: str
    readings: Sequence[str]
    """They have tone marks."""
    orders: Sequence[str]
    """A character has two stroke orders where the mainland and Taiwan differ."""
    spellings: Sequence[str]
    """The ways to type its parts."""


class Found(NamedTuple):
    """Both lists have the commonest characters first."""

    exact: list[str]
    longer: list[str]
    """The characters that more keys would give."""


def by_strokes(keys: str) -> Found:
    characters = table.load(DATA).tables["strokes"].get(keys[:_INDEXED_STROKES]) or ""
    found = Found([], [])
    for character in characters:
        orders = _field(character, 2)
        if f",{keys}" in orders:
            (found.exact if f",{keys}," in orders else found.longer).append(character)
    return found


def by_parts(keys: str) -> Found:
    parts = table.load(DATA).tables["parts"]
    exact = parts.get(keys) or ""
    rows = islice(parts.starting_with(keys), _LONGER_SPELLINGS)
    longer = {character for _, characters in rows for character in characters}.difference(exact)
    return Found(list(exact), sorted(longer, key=lambda character: int(_field(character, 0))))


def starts_with(character: str, keys: str) -> bool:
    """Whether the character is written with these strokes first."""
    return f",{keys}" in _field(character, 2)


def readings(character: str) -> str:
    return _field(character, 1)


def as_typed(reading: str) -> str:
    """Turns a reading such as nǚ into its keys, nv."""
    letters = unicodedata.normalize("NFD", reading).replace("u\u0308", "v")
    return "".join(filter(str.isascii, letters))


def _field(character: str, index: int) -> str:
    value = table.load(DATA).tables["characters"].get(character)
    return value.split(";")[index] if value else ""


def pack(commonest_first: Iterable[Entry]) -> bytes:
    characters = {}
    strokes: dict[str, str] = defaultdict(str)
    parts: dict[str, str] = defaultdict(str)
    for rank, entry in enumerate(commonest_first):
        character = entry.character
        characters[character] = f"{rank};{' '.join(entry.readings)};,{','.join(entry.orders)},"
        for start in {order[: n + 1] for order in entry.orders for n in range(_INDEXED_STROKES)}:
            strokes[start] += character
        for spelling in entry.spellings:
            parts[spelling] += character
    tables = {"characters": characters, "strokes": strokes, "parts": parts}
    return table.pack(tables, {"licence": "LGPL-3.0-only AND CC-BY-3.0 AND Unicode-3.0"})
