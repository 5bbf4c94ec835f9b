"""Builds the syllable graph as keys arrive.

The edges into a vertex depend only on the keys before it, so a new key adds one vertex and lookup
can keep its work. An edge includes the apostrophes before its letters.
"""

from functools import cache
from operator import itemgetter
from typing import NamedTuple

from pyime.graph import Edge, Kind, Sound, SyllableGraph
from pyime.spelling.parser import LONGEST_KEY, SEPARATOR, Parser, first_steps, spelling_table
from pyime.spelling.syllables import INITIALS, NASALS, SYLLABLES

# Penalties, in the unit of pyime.cost.
CORRECTION = 8
FIRST_ABBREVIATION = 16
NEXT_ABBREVIATION = 2  # Who has abbreviated one syllable will likely abbreviate the next.
UNFINISHED = 8
COMPLETION = 48  # "dianna" for 电脑: the last syllable is whole, yet may go on.
INNER_SPLIT = 6  # xi|an: the apostrophe is often left out.
LETTER_SPLIT = 24  # t|a|m for 天安门, though "ta" is a syllable.
SLACK = 48
"""An edge is dropped if the way through it is this much dearer than the best to its vertex."""

_NEVER = SLACK + 1
_LETTERS = frozenset("abcdefghijklmnopqrstuvwxyz")
_USUAL_SPELLINGS = ("lue", "nue")  # libpinyin counts them as corrections; typists do not.


class _Spelling(NamedTuple):
    sound: Sound
    kind: Kind
    penalty: int


class _Tables(NamedTuple):
    parser: Parser
    anywhere: dict[str, list[_Spelling]]
    at_end: dict[str, _Spelling]


@cache
def _tables() -> _Tables:
    matches = spelling_table(SYLLABLES)
    anywhere: dict[str, list[_Spelling]] = {}
    for typed, match in matches.items():
        if match.distance and typed not in _USUAL_SPELLINGS:
            anywhere[typed] = [_Spelling(Sound(match.syllable), Kind.CORRECTED, CORRECTION)]
        elif not match.incomplete:
            anywhere[typed] = [_Spelling(Sound(match.syllable), Kind.WHOLE, 0)]
    for typed in (*INITIALS, "a", "e", "o"):
        abbreviation = _Spelling(Sound(typed, partial=True), Kind.ABBREVIATED, FIRST_ABBREVIATION)
        anywhere.setdefault(typed, []).append(abbreviation)
    at_end = {}
    for syllable in SYLLABLES - NASALS:
        for typed in (syllable[:length] for length in range(2, len(syllable))):
            if typed not in INITIALS:
                penalty = COMPLETION if typed in SYLLABLES else UNFINISHED
                at_end[typed] = _Spelling(Sound(typed, partial=True), Kind.UNFINISHED, penalty)
    return _Tables(Parser(matches), anywhere, at_end)


class _Vertex(NamedTuple):
    arrivals: tuple[Edge, ...]
    penalty: int
    """The least from the start."""
    default: Edge | None
    """The last edge of libpinyin's split up to here."""
    abbreviating: bool
    """The best way here ends in first letters."""


class Speller:
    def __init__(self) -> None:
        self._tables = _tables()
        self._keys = ""
        self._steps = first_steps()
        self._vertices: list[_Vertex | None] = [_Vertex((), 0, None, False)]

    def accepts(self, key: str, composing: bool) -> bool:
        """Whether the key is part of a spelling."""
        return key in _LETTERS or (composing and key == SEPARATOR)

    def graph(self, keys: str) -> SyllableGraph:
        kept = len(self._keys)
        while not keys.startswith(self._keys[:kept]):
            kept -= 1
        del self._steps[kept + 1 :], self._vertices[kept + 1 :]
        self._keys = keys
        for _ in range(kept, len(keys)):
            self._steps.append(self._tables.parser.next_step(self._steps, keys))
            self._vertices.append(self._next_vertex())
        return self._without_dead_ends()

    def _starts(self, end: int) -> list[tuple[int, _Vertex, str]]:
        """The vertices that an edge into `end` may leave from, with the letters between."""
        starts = []
        for at in range(max(0, end - LONGEST_KEY), end):
            start = at
            while start and self._keys[start - 1] == SEPARATOR:
                start -= 1
            if vertex := self._vertices[start]:
                starts.append((start, vertex, self._keys[at:end]))
        return starts

    def _next_vertex(self) -> _Vertex | None:
        end = len(self._vertices)
        step = self._steps[end]
        if not step or not step.key:
            return None
        default_letters = self._keys[step.key.start : end]
        default = None
        ways: list[tuple[int, Edge, bool]] = []
        whole_from: set[int] = set()
        for start, vertex, typed in self._starts(end):
            cut = next((edge for edge in vertex.arrivals if edge.start in whole_from), None)
            for sound, kind, penalty in self._tables.anywhere.get(typed, ()):
                if kind is Kind.ABBREVIATED and vertex.abbreviating:
                    penalty = NEXT_ABBREVIATION
                if cut:
                    penalty += self._split_penalty(cut, sound)
                edge = Edge(start, end, sound, kind, penalty)
                abbreviating = sound.partial or (vertex.abbreviating and len(typed) == 1)
                ways.append((vertex.penalty + penalty, edge, abbreviating))
                if default is None and typed == default_letters:
                    default = edge
            if typed in SYLLABLES and typed not in NASALS:
                whole_from.add(start)
        least, _, abbreviating = min(ways, key=itemgetter(0))
        edges = tuple(edge for total, edge, _ in ways if total <= least + SLACK or edge is default)
        return _Vertex(edges, least, default, abbreviating)

    def _split_penalty(self, first: Edge, second: Sound) -> int:
        """For reading as two sounds what is also one whole syllable."""
        letters = len(first.sound.syllable)
        if letters == len(second.syllable) == 1:
            before = self._vertices[first.start]
            return LETTER_SPLIT if not first.start or (before and before.abbreviating) else _NEVER
        if letters == 1 or first.sound.partial or second.partial or second.syllable in NASALS:
            return _NEVER
        return INNER_SPLIT

    def _unfinished(self) -> tuple[Edge, ...]:
        end = len(self._keys)
        return tuple(
            Edge(start, end, *spelling, starts_word=spelling.penalty != COMPLETION)
            for start, _, typed in self._starts(end)
            if (spelling := self._tables.at_end.get(typed))
        )

    def _without_dead_ends(self) -> SyllableGraph:
        vertices = self._vertices
        unfinished = self._unfinished()
        end = len(self._keys)
        while not (vertices[end] or unfinished):
            end -= 1
        live = {end, *(edge.start for edge in unfinished)}
        arrivals = []
        for at in range(end, 0, -1):
            if at in live and (vertex := vertices[at]):
                arrivals.append((at, vertex.arrivals))
                for edge in vertex.arrivals:
                    live.add(edge.start)

        split = [] if vertices[end] else [unfinished[0]]
        at = split[0].start if split else end
        while (vertex := vertices[at]) and vertex.default:
            split.append(vertex.default)
            at = vertex.default.start
        return SyllableGraph(dict(reversed(arrivals)), unfinished, end, split[::-1])
