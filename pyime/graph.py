"""The syllable graph: what spelling hands to lookup. Vertices are offsets into the typed keys."""

from collections.abc import Mapping, Sequence
from enum import Enum
from typing import NamedTuple


class Kind(Enum):
    WHOLE = "whole"
    FUZZY = "fuzzy"
    CORRECTED = "corrected"
    """A known misspelling, such as "zhogn"."""
    TYPO = "typo"
    """A slip of the fingers."""
    ABBREVIATED = "abbreviated"
    UNFINISHED = "unfinished"


class Sound(NamedTuple):
    syllable: str
    partial: bool = False
    """Stands for every syllable that starts with `syllable`."""
    tone: int = 0
    """From 1, Mandarin's neutral tone being 5. Any tone matches 0."""


class Edge(NamedTuple):
    start: int
    end: int
    sound: Sound
    kind: Kind = Kind.WHOLE
    penalty: int = 0
    """The cost of the typist meaning this sound by these keys."""
    starts_word: bool = True
    """False for a guess so weak that it may only continue a word."""


class SyllableGraph(NamedTuple):
    arrivals: Mapping[int, tuple[Edge, ...]]
    """The edges into each vertex after 0, by ascending vertex. Each lies on a path to `end`."""
    unfinished: tuple[Edge, ...]
    """Further edges into `end`, which hold only while the typist may still be in that syllable."""
    end: int
    """How many keys are convertible."""
    default_split: Sequence[Edge] = ()

    def edges(self) -> list[Edge]:
        return [*(edge for edges in self.arrivals.values() for edge in edges), *self.unfinished]

    def penalties_to_end(self) -> dict[int, int]:
        """The least penalty from each vertex on."""
        least = {self.end: 0}
        for edges in (self.unfinished, *reversed([*self.arrivals.values()])):
            for start, end, _, _, penalty, _ in edges:
                if start not in least or penalty + least[end] < least[start]:
                    least[start] = penalty + least[end]
        return least
