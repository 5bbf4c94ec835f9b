"""English words, for typing them without leaving Chinese. Case and apostrophes need not be typed.

Each first letter has a table, with a row for each second letter. A row lists its words commonest
first, as ` key,cost,spelling;`, so a search of the row finds completions in the right order.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from pyime.text import table

DATA = "tables/english.table"


class EnglishWord(NamedTuple):
    text: str
    """In its usual case: `GitHub`, `don't`."""
    cost: int
    """How rare it is in English, on the scale of `pyime.cost`."""


def lookup(text: str) -> EnglishWord | None:
    """The commonest word of two letters or more that is spelled so."""
    return next(_search(text, whole=True), None)


def completions(prefix: str, limit: int = 3) -> list[EnglishWord]:
    """Longer words that start with these two or more letters, commonest first."""
    return list(islice(_search(prefix, whole=False), limit))


def pack(words: Iterable[EnglishWord]) -> bytes:
    tables: dict[str, dict[str, str]] = defaultdict(lambda: defaultdict(str))
    for text, cost in sorted(words, key=lambda word: (word.cost, word.text)):
        key = _key(text)
        tables[key[0]][key[1]] += f" {key},{cost},{'' if text == key else text};"
    return table.pack(tables, {"licence": "CC-BY-SA-4.0"})


def _key(text: str) -> str:
    return text.lower().replace("'", "")


def _search(typed: str, whole: bool) -> Iterator[EnglishWord]:
    wanted = _key(typed)
    if len(wanted) < 2 or not (wanted.isascii() and wanted.isalpha()):
        return
    rows = table.load(DATA).tables.get(wanted[0])
    row = (rows and rows.get(wanted[1])) or ""
    needle, end = f" {wanted}," if whole else f" {wanted}", 0
    while (start := row.find(needle, end)) >= 0:
        end = row.index(";", start)
        key, cost, spelling = row[start + 1 : end].split(",")
        # An apostrophe that was typed must be the word's own: xi'an is not xian.
        fits = "'" not in typed or spelling.lower().startswith(typed.lower())
        if fits and (whole or key != wanted):
            yield EnglishWord(spelling or key, int(cost))
