"""Gives entries and costs to Latin words, which the model does not have.

The model knows nothing about Python, but it knows much about 软件. So each Latin word names a
Chinese *stand-in*. The word is likelier wherever its stand-in is, as after 用, and the words that
follow it are scored as if they followed the stand-in. The context thus reaches across the word.
"""

from collections.abc import Callable
from functools import cache, lru_cache
from itertools import count

from pyime.cost import DECADE
from pyime.graph import LatinWord
from pyime.lookup.user import Word
from pyime.model import Model
from pyime.model.grams import NO_HISTORY, History

_FIRST_ENTRY = 1 << 29
"""Latin entries are numbered above all other kinds."""
_CACHED_ENTRIES = 4096
_USUAL_STAND_IN = "系统"
"""Most Latin words are names of things. Three other nouns gave the same accuracy."""
_TRUST = 0.5
"""A word gains or loses this share of what its stand-in does in a context. On the odd lines of the
mixed set, 0.5 was a point better than 0, and 0.8 was no better than 0.5."""
_MOST_GAIN = DECADE
"""A context makes a word at most ten times likelier. The limit is there for speed."""

Describe = Callable[[Word], LatinWord | None]
"""Returns what is known about a word with letters, or None for a Chinese word."""


def is_latin(word: Word) -> bool:
    """Tells whether a word is spelled by its own letters alone, as Python is."""
    return word.text.isascii() and word.reading == (
        "".join(filter(str.isalpha, word.text)).lower(),
    )


class LatinEntry(int):
    """An entry that holds its own word, so it stays valid after it has left the cache."""

    word: Word
    cost: int
    least_cost: int
    """No context makes the word cost less than this, so the search can often skip it."""
    stand_in: int | None


class LatinEntries:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._numbers = count(_FIRST_ENTRY)
        self.entry = lru_cache(_CACHED_ENTRIES)(self._new_entry)
        self._stand_in = cache(self._find_stand_in)

    def _new_entry(self, word: LatinWord) -> LatinEntry:
        entry = LatinEntry(next(self._numbers))
        entry.word, entry.cost = Word(word.text, word.reading), word.cost
        entry.least_cost = 0 if word.familiar else word.cost - _MOST_GAIN
        entry.stand_in = self._stand_in(word.stand_in) or self._stand_in(_USUAL_STAND_IN)
        return entry

    def _find_stand_in(self, text: str) -> int | None:
        entries = self._model.lexicon.find_text(text) if text else []
        return min(entries, key=self._model.grams.unigram_costs.__getitem__, default=None)

    def cost(self, history: History, entry: LatinEntry) -> int:
        if entry.stand_in is None:
            return entry.cost
        grams = self._model.grams
        fit = grams.cost(history, entry.stand_in) - grams.unigram_costs[entry.stand_in]
        return entry.cost + max(round(_TRUST * fit), -_MOST_GAIN)

    def history_after(self, history: History, entry: LatinEntry) -> History:
        if entry.stand_in is None:
            return NO_HISTORY
        return self._model.grams.after(history, entry.stand_in)
