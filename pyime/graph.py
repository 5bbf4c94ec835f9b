"""The syllable graph: what spelling hands to lookup. Vertices are offsets into the typed keys."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from itertools import chain, islice
from typing import NamedTuple

_LATIN_SPLIT = 24
"""A split through a Latin word counts as no better than five first letters. So an acronym such as
"cs" does not hide the Chinese words that its letters abbreviate."""


class Kind(Enum):
    WHOLE = "whole"
    FUZZY = "fuzzy"
    CORRECTED = "corrected"
    """A known misspelling, such as "zhogn"."""
    INFORMAL = "informal"
    """Another romanisation or a lazy sound, such as "yum" for the Cantonese jam."""
    TYPO = "typo"
    """A slip of the fingers."""
    ABBREVIATED = "abbreviated"
    UNFINISHED = "unfinished"
    ERHUA = "erhua"
    """A bare r for the suffix 儿, as in "nar"."""
    LATIN = "latin"
    """A whole word with Latin letters, such as Python or T恤."""

    __hash__ = object.__hash__  # An enum's own hash is Python code, which makes edges slow to hash.


class Sound(NamedTuple):
    syllable: str
    partial: bool = False
    """If this is true, the sound stands for every syllable that starts with `syllable`."""
    tone: int = 0
    """Tones count from 1, and Mandarin's neutral tone is 5. The value 0 matches any tone."""
    erhua: bool = False
    """The syllable can only be the suffix 儿."""


class LatinWord(NamedTuple):
    """A word with Latin letters. The model has none, so the word brings its own cost."""

    text: str
    reading: tuple[str, ...]
    """Each run of letters is one item, in lower case: ("ka", "la", "ok")."""
    cost: int
    stand_in: str = ""
    """This Chinese word is used in the same places, and lends its context: 软件 for Python."""
    familiar: bool = False
    """The user has met the word, so it may be far likelier than `cost` says."""


class Edge(NamedTuple):
    start: int
    end: int
    sound: Sound
    kind: Kind = Kind.WHOLE
    penalty: int = 0
    """This cost says how unlikely it is that the user means this sound by these keys."""
    starts_word: bool = True
    """This is false for a guess so weak that it may only continue a word."""
    latin: LatinWord | None = None
    """If this is set, the edge stands for this word alone, and `sound` only holds its keys."""

    @property
    def split_penalty(self) -> int:
        """Returns the penalty by which splits are compared before any word is scored."""
        return self.penalty + _LATIN_SPLIT if self.latin else self.penalty


@dataclass(slots=True)
class SyllableGraph:
    arrivals: Mapping[int, tuple[Edge, ...]]
    """The edges into each vertex after 0, by ascending vertex. Each lies on a path to `end`."""
    unfinished: tuple[Edge, ...]
    """These edges into `end` are valid only while the user may still be typing that syllable."""
    end: int
    """How many keys are convertible."""
    default_split: Sequence[Edge] = ()
    half_typed: int = 0
    """So many keys at the end are only the start of a syllable. The next key will replace them."""
    cuts: Sequence[int] = field(default=(), compare=False)
    """Every path passes these vertices, which are in order. There may be more such vertices."""

    def edges(self) -> list[Edge]:
        return [*(edge for edges in self.arrivals.values() for edge in edges), *self.unfinished]

    def cut_from(self, vertex: int) -> int:
        """Returns a vertex at or after this one that every path passes."""
        at = bisect_left(self.cuts, vertex)
        return self.cuts[at] if at < len(self.cuts) else self.end

    def penalties_to(self, cut: int) -> dict[int, int]:
        """Returns the least penalty from each vertex to one that every path passes."""
        least = {cut: 0}
        arrivals = [*islice(self.arrivals.values(), bisect_right([*self.arrivals], cut))]
        for edge in chain(self.unfinished if cut == self.end else (), *reversed(arrivals)):
            start, end, _, _, penalty, _, latin = edge
            penalty = least[end] + (edge.split_penalty if latin else penalty)
            if start not in least or penalty < least[start]:
                least[start] = penalty
        return least
