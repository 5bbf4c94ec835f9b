"""Finds the Latin words that end at each key, such as "python" in "woyongpython".

A Latin word is one edge of the graph, and the edge carries the word. The words come from a
`LatinSource`, so this module knows no word list.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Protocol

from pyime.graph import Edge, Kind, LatinWord, Sound
from pyime.spelling import penalties

_FROM_CAPITAL = re.compile("(?<![A-Z])[A-Z](?=[A-Za-z]*$)")
_MOST_CAPITALS = 2
"""An unlisted word may start at this many of the last capitals. Two allow for "KubeFlow"."""
_SHORTEST_PREFIX = 3
"""Fewer letters than this are not completed, because they are often first letters of Chinese."""
_COST_PER_KEY = 12
"""Chinese costs about this much for each key of its pinyin."""
LEAST_WEIGHT = 16
"""A Latin word weighs at least as much as an abbreviation, so typos are still tried beside it."""


class LatinSource(Protocol):
    def refresh(self) -> object:
        """Returns a value that stays equal for as long as the other methods' answers do."""

    def spelled_by(self, typed: str) -> Sequence[LatinWord] | None:
        """Returns the words with these two or more keys, or None if no word starts with them."""

    def completion(self, typed: str, alone: bool) -> LatinWord | None:
        """Returns the likeliest longer word. `alone` says that no keys come before these."""

    def unlisted(self, typed: str) -> LatinWord:
        """Returns the letters as a word that is in no list."""


def weight_of(edge: Edge) -> int:
    """Returns how much more a Latin edge costs than ordinary Chinese of the same length."""
    if not edge.latin or edge.latin.familiar:
        return LEAST_WEIGHT
    return max(LEAST_WEIGHT, edge.latin.cost - _COST_PER_KEY * (edge.end - edge.start))


class LatinEdges:
    def __init__(self, source: LatinSource, separator: str) -> None:
        self.source = source
        self._separator = separator
        self._open: list[list[int]] = [[]]
        """For each offset, these are the starts from which the keys so far begin some word."""

    def ending_at(self, keys: str, end: int, may_start: bool) -> list[Edge]:
        """Returns the edges into `end`. It must have been called for each earlier offset.

        `may_start` says whether a listed word may start with the last key.
        """
        del self._open[end:]
        still_open, edges = [], []
        for at in self._open[-1]:
            typed = keys[at:end]
            if (words := self.source.spelled_by(typed)) is not None:
                still_open.append(at)
                for word in words:
                    edges.append(_edge(self._start(keys, at), end, typed, word))
        if may_start:
            still_open.append(end - 1)
        self._open.append(still_open)
        if not keys.islower():
            edges += self._unlisted(keys[:end], edges)
        return edges

    def completions(self, keys: str) -> Iterator[Edge]:
        """Yields edges for the words that the last keys begin."""
        for at in self._open[len(keys)]:
            typed = keys[at:]
            if len(typed) >= _SHORTEST_PREFIX and (word := self.source.completion(typed, at == 0)):
                edge = _edge(self._start(keys, at), len(keys), typed, word)
                yield edge._replace(kind=Kind.UNFINISHED, penalty=penalties.LATIN_COMPLETION)

    def _unlisted(self, keys: str, known: list[Edge]) -> list[Edge]:
        """A capital starts a word, which may end at any later letter."""
        edges = []
        for capital in [*_FROM_CAPITAL.finditer(keys)][-_MOST_CAPITALS:]:
            start, typed = self._start(keys, capital.start()), keys[capital.start() :]
            if not any(e.latin and e.latin.text == typed for e in known):
                edges.append(_edge(start, len(keys), typed, self.source.unlisted(typed)))
        return edges

    def _start(self, keys: str, at: int) -> int:
        """An edge includes the apostrophes before its letters."""
        while at and keys[at - 1] == self._separator:
            at -= 1
        return at


def _edge(start: int, end: int, typed: str, word: LatinWord) -> Edge:
    return Edge(start, end, Sound(typed), Kind.LATIN, latin=word)
