"""The forward pass finds every edge into each offset of the keys, dead ends included.

A vertex depends only on the keys before it, so a new key adds one vertex. An edge includes the
apostrophes before its letters.

Edges are pruned by *weight*. An edge's weight is its penalty plus a *doubt*, which marks spellings
that are valid but seldom meant, such as "m" for 呣. Lookup sees only the penalty, because its model
already knows what is rare.

The limits below were not tuned. Each comment says what its value must satisfy.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter, itemgetter
from typing import NamedTuple

from pyime.graph import Edge, Kind, Sound
from pyime.spelling import penalties
from pyime.spelling.config import SpellingOptions
from pyime.spelling.latin_edges import LatinEdges, LatinSource, weight_of
from pyime.spelling.libpinyin_parser import Parser, first_steps
from pyime.spelling.schemes.full_pinyin import VOWELS
from pyime.spelling.syllable_index import Reading, index_for
from pyime.spelling.typos import typos_for

SLACK = 48
"""An edge is dropped if its path weighs this much more than the best path to its vertex. Every
single penalty must fit within it."""
TYPO_WEIGHT = SLACK + 8
"""A typo weighs more than the slack, so that a clean path to the same vertex removes it."""
SUSPICION = 12
"""A typo is considered only where the keys as typed add this much weight. One stray initial must
reach it, and an inner split must not."""
MAX_REPAIRS = 6
"""At most this many typos end at one vertex, which bounds the work of lookup."""
GARBLED = 2 * TYPO_WEIGHT + 16
"""No typo is looked for past this weight, which bounds a key's work. Two typos stay under it."""
DENSE_GARBLED = 2 * penalties.FIRST_ABBREVIATION
"""This is `GARBLED` for a dense scheme, where a typo weighs only as much as an abbreviation."""

_SHIFT_SLACK = 32
"""A Latin word shifts the pairs only within this slack, as following both pairings is slow."""
_SPELLED = (Kind.WHOLE, Kind.FUZZY, Kind.CORRECTED)
_ERHUA = Sound("er", erhua=True)
_NEVER = SLACK + 1
_BARRED = 1 << 20
_NASAL_DOUBT = penalties.FIRST_ABBREVIATION + 1  # "m" is a first letter more often than 呣.
_VOWEL_DOUBT = SUSPICION  # "yu|o" may be a slip for "you", and "zi|an" one for "xian".


_Path = tuple[int, int, Edge, int]
"""A path is its weight, the weight of its last edge, that edge, and its `Vertex.first_letters`."""
_WEIGHT = itemgetter(0)
_VERTEX_WEIGHT = attrgetter("weight")
_NO_PATH = (_BARRED, 0, None, 0)


class Repair(NamedTuple):
    """A repair corrects one typo. It has two edges if keys were swapped between two syllables."""

    weight_before: int
    edges: tuple[Edge, ...]


@dataclass(slots=True)
class Vertex:
    arrivals: tuple[Edge, ...]
    weights: Sequence[int]
    """Each arrival has its weight here."""
    repairs: Sequence[Repair]
    """The likeliest repair comes first."""
    weight: int
    """This is the weight of the best path from the start."""
    best: Edge | None
    """This is the last edge of the best path."""
    default: tuple[Edge, ...]
    """These edges end libpinyin's split up to here, or the best path if it has no split."""
    split: tuple[Edge, ...]
    """This is the whole of that split."""
    first_letters: int
    """This many keys at the end of the best path are abbreviations."""
    follows_latin: bool = False
    """A good path reaches this vertex by a Latin word and whole syllables. In double pinyin the
    next pair may then start here, since a word of odd length shifts all the pairs after it."""


Run = tuple[int, Vertex, str]
"""A run is the keys that one edge may span, without apostrophes, after their start and vertex."""


class ForwardPass:
    def __init__(self, options: SpellingOptions, latin: LatinSource | None = None) -> None:
        self._scheme = scheme = options.rules
        self.index = index = index_for(scheme, tuple(options.fuzzy))
        self._typos = typos_for(index, scheme) if options.typos else None
        self._tone_keys = scheme.tone_keys if options.uses_tones else {}
        self._parser = Parser(index.parser_table, tones=options.tones)
        self._longest = index.longest + bool(self._tone_keys) + options.typos
        self.latin = LatinEdges(latin, scheme.separator) if latin else None
        self._keys = ""
        self._steps = first_steps()
        self._vertices: list[Vertex | None] = [Vertex((), (), (), 0, None, (), (), 0)]
        self.runs: list[list[Run]] = [[]]
        """For each offset, these are the runs that reach it from a vertex, longest first."""

    def of(self, keys: str) -> Sequence[Vertex | None]:
        """Returns a vertex for each offset, or None where no edge ends. The list is reused."""
        kept = min(len(self._keys), len(keys))
        while not keys.startswith(self._keys[:kept]):
            kept -= 1
        del self._steps[kept + 1 :], self._vertices[kept + 1 :], self.runs[kept + 1 :]
        self._keys = keys
        for end in range(kept + 1, len(keys) + 1):
            if self.index.parser_table:
                self._steps.append(self._parser.next_step(self._steps, keys))
            self.runs.append(self._runs(end))
            self._vertices.append(self._vertex(end))
        return self._vertices

    @property
    def current(self) -> Sequence[Vertex | None]:
        """These are the vertices that `of` last returned."""
        return self._vertices

    def _runs(self, end: int) -> list[Run]:
        keys, vertices, separator = self._keys[:end], self._vertices, self._scheme.separator
        first = max(0, end - self._longest, keys.rfind(separator) + 1 if separator else 0)
        if first == end:
            return []
        start = len(keys[:first].rstrip(separator))
        runs = [(start, vertex, keys[first:])] if (vertex := vertices[start]) else []
        runs += [
            (at, vertex, keys[at:]) for at in range(first + 1, end) if (vertex := vertices[at])
        ]
        if self._scheme.in_pairs:
            return [run for run in runs if not self._inside_pair(run[1], end - len(run[2]))]
        return runs

    def _inside_pair(self, vertex: Vertex, at: int) -> bool:
        """Tells whether the keys around `at` make one syllable, with no typo before them."""
        return (
            vertex.first_letters > 0
            and not vertex.follows_latin
            and self._keys[at - 1 : at + 1] in self.index.whole
            and not any(repair.edges[-1].start == at - 2 for repair in vertex.repairs)
        )

    def _readings(self, typed: str) -> Sequence[Reading]:
        index = self.index
        plain = () if self._scheme.needs_tone else index.anywhere.get(typed, ())
        if not (tone := self._tone_keys.get(typed[-1])):
            return plain
        # Tone keys spell only in layouts that need tones, so there is no plain reading to add.
        readings = index.anywhere.get(typed[:-1]) or [
            Reading(sound, Kind.CORRECTED, penalty + penalties.CORRECTION)
            for sound, _, penalty in index.whole.get(self._scheme.in_order(typed[:-1]), ())
        ]
        return _toned([r for r in readings if r.kind is not Kind.ABBREVIATED] or readings, tone)

    def _vertex(self, end: int) -> Vertex | None:
        runs = self.runs[end]
        paths = self._paths(runs, end)
        least, _, best, first_letters = min(paths, key=_WEIGHT) if paths else _NO_PATH
        default = self._parsed_edge(paths) or best
        if self._keys[end - 1] == self._scheme.erhua_key:
            paths += self._erhua_paths(paths, end)
        latin = self._latin_paths(runs, end)
        # A Latin word may set the weight, but `best` stays a syllable, which the split rules need.
        lightest_latin = min(latin, key=_WEIGHT) if latin else None
        if lightest_latin:
            least = min(least, lightest_latin[0])
        kept = [path for path in paths + latin if path[0] <= least + SLACK or path[2] is default]
        heaviest = min(least - SUSPICION, DENSE_GARBLED if self._scheme.dense else GARBLED)
        repairs = self._repairs(runs, end, heaviest) if heaviest >= 0 else []
        if repairs and (repaired := min(r.weight_before for r in repairs) + TYPO_WEIGHT) < least:
            least, first_letters = repaired, 0
        if lightest_latin and lightest_latin[0] == least:
            default = lightest_latin[2]
        if not (default or repairs):
            return None
        last_edges = (default,) if default else repairs[0].edges
        before = self._vertices[last_edges[0].start]
        return Vertex(
            tuple([path[2] for path in kept]),
            [path[1] for path in kept],
            repairs,
            least,
            best,
            last_edges,
            before.split + last_edges if before else last_edges,
            first_letters,
            self._scheme.in_pairs and self._follows_latin(kept, least),
        )

    def _follows_latin(self, paths: Sequence[_Path], least: int) -> bool:
        for weight, _, edge, _ in paths:
            before = self._vertices[edge.start]
            continues = before and before.follows_latin and edge.kind in _SPELLED
            if (edge.latin or continues) and weight <= least + _SHIFT_SLACK:
                return True
        return False

    def _erhua_paths(self, paths: Sequence[_Path], end: int) -> list[_Path]:
        """Where r may be a first letter after a whole syllable, it may also be the suffix 儿."""
        for weight, own_weight, edge, _ in paths:
            before = self._vertices[edge.start] if edge.start == end - 1 else None
            if before and any(arrival.kind in _SPELLED for arrival in before.arrivals):
                erhua = Edge(edge.start, end, _ERHUA, Kind.ERHUA, penalties.ERHUA)
                return [(weight, own_weight, erhua, 0)]
        return []

    def _latin_paths(self, runs: Sequence[Run], end: int) -> list[_Path]:
        if not self.latin:
            return []
        # The last run is the last key alone, unless no vertex stands before it or it splits a pair.
        edges = self.latin.ending_at(self._keys, end, bool(runs) and len(runs[-1][2]) == 1)
        return [
            (before.weight + (weight := weight_of(edge)), weight, edge, 0)
            for edge in edges
            if (before := self._vertices[edge.start])
        ]

    def _paths(self, runs: Sequence[Run], end: int) -> list[_Path]:
        paths: list[_Path] = []
        whole_from: set[int] = set()
        readings_of = self._readings if self._tone_keys else self.index.anywhere.get
        for start, vertex, typed in runs:
            if not (readings := readings_of(typed)):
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
                paths.append((vertex.weight + weight, weight, edge, first_letters))
        return paths

    def _two_letters(self, typed: str) -> bool:
        """Tells whether the keys could also be two first letters, as "ha" can."""
        return (
            len(typed) == 2
            and not self._scheme.in_pairs
            and self.index.abbreviations.issuperset(typed)
        )

    def _doubt(self, sound: Sound, joined: bool) -> int:
        if sound.tone or not self.index.parser_table:
            return 0
        if sound.syllable in self._scheme.interjections:
            return _NASAL_DOUBT
        return _VOWEL_DOUBT if joined and sound.syllable[0] in VOWELS else 0

    def _split_penalty(self, vertex: Vertex, second: Sound, whole_from: set[int]) -> int:
        """Returns the penalty for a sound that is the end of a whole syllable: "an" in "xian"."""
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
        # A user who types "xian1" would have typed "xi1an1" for two syllables.
        return penalties.LETTER_SPLIT if second.tone else penalties.INNER_SPLIT

    def _has_abbreviated(self, vertex: Vertex | None) -> bool:
        while vertex and vertex.best and vertex.weight:
            if vertex.best.kind is Kind.ABBREVIATED and vertex.best.sound.syllable not in VOWELS:
                return True
            vertex = self._vertices[vertex.best.start]
        return False

    def _parsed_edge(self, paths: Sequence[_Path]) -> Edge | None:
        """Returns the last edge of libpinyin's split."""
        step = self._steps[-1]
        if step and step.key:
            start = len(self._keys[: step.key.start].rstrip(self._scheme.separator))
            for _, _, edge, _ in paths:
                if edge.start == start and edge.kind is not Kind.FUZZY:
                    return edge
        return None

    def _repairs(self, runs: Sequence[Run], end: int, heaviest: int) -> list[Repair]:
        """Returns the likeliest typos that end here and start at a weight of at most `heaviest`."""
        tone = self._tone_keys.get(self._keys[end - 1], 0)
        if not self._typos or (self._scheme.needs_tone and not tone):
            return []
        # A swap between two syllables reaches back furthest. Each may have an apostrophe before it.
        within_reach = self._vertices[max(0, end - 2 * (self._longest + 1)) : end]
        if min(map(_VERTEX_WEIGHT, filter(None, within_reach)), default=0) > heaviest:
            return []
        repairs = []
        for start, vertex, typed in runs:
            # A vertex without arrivals ends a typo, and two typos may not follow each other.
            if vertex.weight <= heaviest and (vertex.arrivals or not start):
                readings = self._typos.readings(typed[:-1] if tone else typed)
                for reading in _toned(readings, tone) if tone else readings:
                    repairs.append(Repair(vertex.weight, (Edge(start, end, *reading),)))
        if not tone:
            repairs += self._swaps_across(end, heaviest)
        repairs.sort(key=lambda r: r.weight_before + sum([edge.penalty for edge in r.edges]))
        return repairs[:MAX_REPAIRS]

    def _swaps_across(self, end: int, heaviest: int) -> Iterator[Repair]:
        """Yields the swaps of keys between two syllables, as in "ymiian" for "yimian"."""
        keys, half = self._keys, penalties.SWAPPED // 2
        whole = self._typos.whole if self._typos else {}
        for at in range(max(2, end - self.index.longest), end - 1):
            second = whole.get(keys[at - 1] + keys[at + 1 : end])
            if not second or keys[at - 1] == keys[at]:
                continue
            for start, vertex, typed in self.runs[at]:
                if vertex.weight <= heaviest and (first := whole.get(typed[:-1] + keys[at])):
                    edges = (
                        Edge(start, at, first[0].sound, Kind.TYPO, first[0].penalty + half),
                        Edge(at, end, second[0].sound, Kind.TYPO, second[0].penalty + half),
                    )
                    yield Repair(vertex.weight, edges)


def _toned(readings: Sequence[Reading], tone: int) -> list[Reading]:
    return [Reading(sound._replace(tone=tone), kind, penalty) for sound, kind, penalty in readings]
