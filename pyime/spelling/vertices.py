"""The forward pass: every edge into each offset of the keys, dead ends included.

A vertex depends only on the keys before it, so a new key adds one vertex. An edge includes the
apostrophes before its letters.

Edges are pruned by *weight*: their penalty, plus doubt about what is valid but seldom meant. Only
the penalty reaches lookup, whose model knows what is rare.
"""

from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from pyime.graph import Edge, Kind, Sound
from pyime.spelling import penalties
from pyime.spelling.config import SpellingOptions
from pyime.spelling.parser import Parser, first_steps
from pyime.spelling.romanisations import VOWELS
from pyime.spelling.syllable_index import Reading, table_for
from pyime.spelling.typos import typos_for

SLACK = 48
"""An edge is dropped if the way through it weighs this much more than the best to its vertex."""
TYPO_WEIGHT = SLACK + 8
"""Beyond the slack, so that a way through a typo dies beside a clean one."""
SUSPICION = 12
"""A typo is considered only where the keys as they stand add this much weight."""
MAX_REPAIRS = 6
"""Into one vertex."""
GARBLED = 2 * TYPO_WEIGHT + 16
"""Past this weight, which two typos stay under, no more are looked for. It bounds a key's work."""
DENSE_GARBLED = 2 * penalties.FIRST_ABBREVIATION
"""The same for a dense scheme, where a typo weighs only as much as an abbreviation."""

_NEVER = SLACK + 1
_BARRED = 1 << 20
_NASAL_DOUBT = penalties.FIRST_ABBREVIATION + 1  # "m" is a first letter more often than 呣.
_VOWEL_DOUBT = SUSPICION  # "yu|o" may be a slip for "you", and "zi|an" one for "xian".


class Repair(NamedTuple):
    """One typo. Keys swapped across a boundary make two edges."""

    weight_before: int
    edges: tuple[Edge, ...]


class Vertex(NamedTuple):
    arrivals: tuple[Edge, ...]
    weights: Sequence[int]
    """Those of the arrivals."""
    repairs: Sequence[Repair]
    """Likeliest first."""
    weight: int
    """The least from the start."""
    best: Edge | None
    """The arrival of the lightest way."""
    default: tuple[Edge, ...]
    """The end of libpinyin's split up to here; failing that, of the best way."""
    first_letters: int
    """How many keys at the end of the best way here are abbreviations."""


class Run(NamedTuple):
    """The keys that an edge may span, without apostrophes."""

    start: int
    vertex: Vertex
    typed: str


class Vertices:
    def __init__(self, options: SpellingOptions) -> None:
        self._scheme = scheme = options.rules
        self.table = table = table_for(scheme, tuple(options.fuzzy))
        self._typos = typos_for(table, scheme) if options.typos else None
        self._tone_keys = scheme.tone_keys if options.uses_tones else {}
        self._parser = Parser(table.parser_table, tones=options.tones)
        self._longest = table.longest + bool(self._tone_keys) + options.typos
        self._keys = ""
        self._steps = first_steps()
        self._vertices: list[Vertex | None] = [Vertex((), (), (), 0, None, (), 0)]

    def of(self, keys: str) -> Sequence[Vertex | None]:
        """One for each offset, None where no edge ends. Valid until the next call."""
        kept = min(len(self._keys), len(keys))
        while not keys.startswith(self._keys[:kept]):
            kept -= 1
        del self._steps[kept + 1 :], self._vertices[kept + 1 :]
        self._keys = keys
        for end in range(kept + 1, len(keys) + 1):
            if self.table.parser_table:
                self._steps.append(self._parser.next_step(self._steps, keys))
            self._vertices.append(self._vertex(end))
        return self._vertices

    @property
    def current(self) -> Sequence[Vertex | None]:
        """Those of the last call of `of`."""
        return self._vertices

    def runs(self, end: int) -> list[Run]:
        """Those up to `end` that leave from a vertex, longest first."""
        keys, separator = self._keys, self._scheme.separator
        first = max(0, end - self._longest)
        if separator:
            first = max(first, keys.rfind(separator, first, end) + 1)
        runs = []
        for at in range(first, end):
            start = at
            while start and keys[start - 1] == separator:
                start -= 1
            vertex = self._vertices[start]
            if vertex and not (self._scheme.in_pairs and self._inside_pair(vertex, at)):
                runs.append(Run(start, vertex, keys[at:end]))
        return runs

    def _inside_pair(self, vertex: Vertex, at: int) -> bool:
        """Whether the keys on both sides belong together, unless those before are a typo."""
        return (
            vertex.first_letters > 0
            and self._keys[at - 1 : at + 1] in self.table.whole
            and not any(repair.edges[-1].start == at - 2 for repair in vertex.repairs)
        )

    def _readings(self, typed: str) -> Sequence[Reading]:
        table = self.table
        plain = () if self._scheme.needs_tone else table.anywhere.get(typed, ())
        if not (tone := self._tone_keys.get(typed[-1])):
            return plain
        # Tone keys spell only in layouts that need tones, so there is no plain reading to add.
        readings = table.anywhere.get(typed[:-1]) or [
            Reading(sound, Kind.CORRECTED, penalty + penalties.CORRECTION)
            for sound, _, penalty in table.whole.get(self._scheme.in_order(typed[:-1]), ())
        ]
        return _toned([r for r in readings if r.kind is not Kind.ABBREVIATED] or readings, tone)

    def _vertex(self, end: int) -> Vertex | None:
        runs = self.runs(end)
        ways = list(self._ways(runs, end))
        least, _, best, first_letters = min(ways, key=itemgetter(0), default=(_BARRED, 0, None, 0))
        default = self._parsed_edge([way[2] for way in ways], runs, end) or best
        kept = [way for way in ways if way[0] <= least + SLACK or way[2] is default]
        heaviest = min(least - SUSPICION, DENSE_GARBLED if self._scheme.dense else GARBLED)
        repairs = self._repairs(runs, end, heaviest) if heaviest >= 0 else []
        if repairs and (repaired := min(r.weight_before for r in repairs) + TYPO_WEIGHT) < least:
            least, first_letters = repaired, 0
        if not (default or repairs):
            return None
        return Vertex(
            tuple([way[2] for way in kept]),
            [way[1] for way in kept],
            repairs,
            least,
            best,
            (default,) if default else repairs[0].edges,
            first_letters,
        )

    def _ways(self, runs: Sequence[Run], end: int) -> Iterator[tuple[int, int, Edge, int]]:
        """The weight from the start, the weight alone, the edge, and the first letters it ends."""
        whole_from: set[int] = set()
        for start, vertex, typed in runs:
            if not (readings := self._readings(typed)):
                continue
            only_first_letters = 0 < start == vertex.first_letters
            switch = penalties.SWITCH if only_first_letters and self._two_letters(typed) else 0
            for sound, kind, penalty in readings:
                if kind is Kind.ABBREVIATED and vertex.first_letters:
                    penalty -= penalties.FIRST_ABBREVIATION - penalties.NEXT_ABBREVIATION
                if whole_from:
                    penalty += self._split_penalty(vertex, sound, whole_from)
                weight = penalty = penalty + switch
                if kind is Kind.WHOLE:
                    weight += self._doubt(sound, joined=0 < start == end - len(typed))
                    if sound.syllable not in self._scheme.interjections:
                        whole_from.add(start)
                first_letters = 0
                if kind is Kind.ABBREVIATED or (vertex.first_letters and len(typed) == 1):
                    first_letters = vertex.first_letters + end - start
                edge = Edge(start, end, sound, kind, penalty)
                yield vertex.weight + weight, weight, edge, first_letters

    def _two_letters(self, typed: str) -> bool:
        """Whether the keys could also be two first letters."""
        return (
            len(typed) == 2
            and not self._scheme.in_pairs
            and self.table.abbreviations.issuperset(typed)
        )

    def _doubt(self, sound: Sound, joined: bool) -> int:
        if sound.tone or not self.table.parser_table:
            return 0
        if sound.syllable in self._scheme.interjections:
            return _NASAL_DOUBT
        return _VOWEL_DOUBT if joined and sound.syllable[0] in VOWELS else 0

    def _split_penalty(self, vertex: Vertex, second: Sound, whole_from: set[int]) -> int:
        """For a sound that starts inside a whole syllable and ends with it."""
        first = vertex.best
        fragment = second.partial or second.syllable in self._scheme.interjections
        if not first or first.start not in whole_from:
            return penalties.LETTER_SPLIT if fragment and vertex.first_letters else 0
        letters = len(first.sound.syllable)
        if letters == len(second.syllable) == 1:
            before = self._vertices[first.start]
            if before and before.first_letters:
                return 0
            return _NEVER if first.start else penalties.LETTER_SPLIT
        if letters == 1 or first.sound.partial or first.kind is Kind.CORRECTED:
            return _NEVER
        if fragment:
            if not second.partial or second.syllable in VOWELS:
                return _NEVER
            return penalties.INNER_SPLIT if self._has_abbreviated(vertex) else penalties.TAIL_SPLIT
        # Who types one tone would have typed the other.
        return penalties.LETTER_SPLIT if second.tone else penalties.INNER_SPLIT

    def _has_abbreviated(self, vertex: Vertex | None) -> bool:
        while vertex and vertex.best and vertex.weight:
            if vertex.best.kind is Kind.ABBREVIATED and vertex.best.sound.syllable not in VOWELS:
                return True
            vertex = self._vertices[vertex.best.start]
        return False

    def _parsed_edge(self, edges: Sequence[Edge], runs: Sequence[Run], end: int) -> Edge | None:
        """The last edge of libpinyin's split."""
        step = self._steps[-1]
        if not step or not step.key:
            return None
        start = next(run.start for run in runs if len(run.typed) == end - step.key.start)
        return next(edge for edge in edges if edge.start == start and edge.kind is not Kind.FUZZY)

    def _repairs(self, runs: Sequence[Run], end: int, heaviest: int) -> list[Repair]:
        """The likeliest typos that end here and leave from a vertex of at most this weight."""
        tone = self._tone_keys.get(self._keys[end - 1], 0)
        if not self._typos or (self._scheme.needs_tone and not tone):
            return []
        repairs = []
        for start, vertex, typed in runs:
            if vertex.weight <= heaviest and (vertex.arrivals or not start):  # Not two in a row.
                readings = self._typos.readings(typed[:-1] if tone else typed)
                for reading in _toned(readings, tone) if tone else readings:
                    repairs.append(Repair(vertex.weight, (Edge(start, end, *reading),)))
        if not tone:
            repairs += self._swaps_across(end, heaviest)
        repairs.sort(key=lambda r: r.weight_before + sum([edge.penalty for edge in r.edges]))
        return repairs[:MAX_REPAIRS]

    def _swaps_across(self, end: int, heaviest: int) -> Iterator[Repair]:
        """As in "ymiian" for "yimian": the last key of one syllable and the first of the next."""
        keys, half = self._keys, penalties.SWAPPED // 2
        whole = self._typos.whole if self._typos else {}
        for at in range(max(2, end - self.table.longest), end - 1):
            second = whole.get(keys[at - 1] + keys[at + 1 : end])
            if not second or keys[at - 1] == keys[at]:
                continue
            for start, vertex, typed in self.runs(at):
                if vertex.weight <= heaviest and (first := whole.get(typed[:-1] + keys[at])):
                    edges = (
                        Edge(start, at, first[0].sound, Kind.TYPO, first[0].penalty + half),
                        Edge(at, end, second[0].sound, Kind.TYPO, second[0].penalty + half),
                    )
                    yield Repair(vertex.weight, edges)


def _toned(readings: Sequence[Reading], tone: int) -> list[Reading]:
    return [Reading(sound._replace(tone=tone), kind, penalty) for sound, kind, penalty in readings]
