"""The bundled list of Latin words, and of Chinese words that have letters in them.

Case and apostrophes need not be typed, so a word's *key* is its letters in lower case. Each first
letter has a table, with a row for each second letter. A row lists its words commonest first, as
`;key,cost,spelling,stand-in`, so a search of the row finds completions in the right order.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import islice
from string import ascii_lowercase
from typing import NamedTuple

from pyime.graph import LatinWord
from pyime.text import table

DATA = "tables/english.table"
WORD_EDGE = "_"
"""In the letter model, this sign stands before and after a word."""

_LETTER_WORDS = "letter-words"
_LETTER_MODEL = "letter-model"
_NEXT_LETTERS = ascii_lowercase + WORD_EDGE
_CACHED_KEYS = 4096
_ZERO_COST = ord("0")


class EnglishWord(NamedTuple):
    text: str
    """The word in its usual case: `GitHub`, `don't`."""
    cost: int
    """How rare the word is inside Chinese text, on the scale of `pyime.cost`."""
    stand_in: str = ""
    """See `LatinWord.stand_in`."""


def key_of(text: str) -> str:
    return re.sub("[^a-z]", "", text.lower())


def lookup(text: str) -> EnglishWord | None:
    """Returns the commonest word of two letters or more that is spelled so."""
    return next((word for _, word in _search(text, whole=True)), None)


def completions(prefix: str, limit: int = 3) -> list[EnglishWord]:
    """Returns longer words that start with these two or more letters, commonest first."""
    return [word for _, word in keyed_completions(prefix, limit)]


def keyed_completions(prefix: str, limit: int) -> list[tuple[str, EnglishWord]]:
    return list(islice(_search(prefix, whole=False), limit))


@lru_cache(_CACHED_KEYS)
def spelled_by(keys: str) -> tuple[EnglishWord, ...] | None:
    """Returns the word with these small letters, if any, or None if no word starts with them."""
    letters = keys.replace("'", "")
    if len(letters) < 2:
        return ()
    row = _row(letters)
    at = row.find(f";{letters}")
    if at < 0:
        return None
    word = lookup(keys) if row.find(f";{letters},", at) >= 0 and keys[-1] != "'" else None
    return (word,) if word else ()


def letter_words() -> Iterator[LatinWord]:
    """Yields the words such as T恤 and 卡拉OK."""
    for item in (table.load(DATA).tables[_LETTER_WORDS].get("all") or "").split(";"):
        text, reading, cost, stand_in = item.split(",")
        yield LatinWord(text, tuple(reading.split()), int(cost), stand_in)


def spelling_cost(key: str) -> int:
    """Returns how unlike a Latin word some small letters are, by a trigram model of letters."""
    rows = table.load(DATA).tables[_LETTER_MODEL]
    padded = 2 * WORD_EDGE + key + WORD_EDGE
    total = 0
    for at in range(len(key) + 1):
        costs = rows.get(padded[at : at + 2]) or ""
        total += ord(costs[_NEXT_LETTERS.index(padded[at + 2])]) - _ZERO_COST
    return total


def pack(
    words: Iterable[tuple[str, EnglishWord]],
    with_letters: Iterable[LatinWord],
    letter_costs: Mapping[str, Sequence[int]],
) -> bytes:
    """Each word comes with its key. `letter_costs` gives a to z and the end after two letters."""
    tables: dict[str, dict[str, str]] = defaultdict(lambda: defaultdict(str))
    for key, (text, cost, stand_in) in sorted(words, key=lambda item: (item[1].cost, item)):
        tables[key[0]][key[1]] += f";{key},{cost},{'' if text == key else text},{stand_in}"
    tables[_LETTER_WORDS]["all"] = ";".join(
        f"{word.text},{' '.join(word.reading)},{word.cost},{word.stand_in}" for word in with_letters
    )
    for before, costs in letter_costs.items():
        tables[_LETTER_MODEL][before] = "".join(chr(_ZERO_COST + cost) for cost in costs)
    return table.pack(tables, {"licence": "CC-BY-SA-4.0"})


def _row(key: str) -> str:
    return _rows(key[0]).get(key[1], "")


@cache
def _rows(first: str) -> dict[str, str]:
    """Cuts a table into its rows once, because every key searches several of them."""
    rows = table.load(DATA).tables.get(first)
    return {second: f"{rows.get(second) or ''};" for second in ascii_lowercase} if rows else {}


def _search(typed: str, whole: bool) -> Iterator[tuple[str, EnglishWord]]:
    wanted = typed.lower().replace("'", "")
    if len(wanted) < 2 or not (wanted.isascii() and wanted.isalpha()):
        return
    row = _row(wanted)
    needle, end = f";{wanted}," if whole else f";{wanted}", 0
    while (start := row.find(needle, end)) >= 0:
        end = row.index(";", start + 1)
        key, cost, spelling, stand_in = row[start + 1 : end].split(",")
        # An apostrophe that was typed must be the word's own: xi'an is not xian.
        fits = "'" not in typed or spelling.lower().startswith(typed.lower())
        if fits and (whole or key != wanted):
            yield key, EnglishWord(spelling or key, int(cost), stand_in)
