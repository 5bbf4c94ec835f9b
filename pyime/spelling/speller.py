"""Turns keys into the syllable graph, and says which keys spell and how they are shown.

The backward pass here keeps the vertices that lie on a way to the last key. Their edges stay the
same from key to key, so lookup can keep its work. Typos are the exception: one enters the graph
only if it makes the whole input lighter, so clean input has next to none.
"""

from collections.abc import Iterable, Sequence

from pyime.graph import Edge, Kind, SyllableGraph
from pyime.spelling import penalties
from pyime.spelling.options import SpellingOptions
from pyime.spelling.vertices import SLACK, SUSPICION, TYPO_WEIGHT, Vertex, Vertices

_DEFAULT_OPTIONS = SpellingOptions()
_LAST_SYLLABLE_SLACK = 8
"""An unfinished syllable starts at most this much heavier than the best last syllable does."""


class Speller:
    def __init__(self, options: SpellingOptions = _DEFAULT_OPTIONS) -> None:
        self.options = options
        self._scheme = options.rules
        self._vertices = Vertices(options)
        self.separator = self._scheme.separator
        """The key that parts syllables; empty if there is none."""

    def accepts(self, key: str, keys_before_caret: str) -> bool:
        """Whether the key is part of a spelling, rather than a command or punctuation."""
        scheme = self._scheme
        if key in scheme.keys:
            return True
        if not keys_before_caret or len(key) != 1:
            return False
        if key == self.separator:
            return True
        if key in scheme.tone_keys:
            if scheme.own_tone_keys:  # Space is also needed for picking.
                return key != " " or self._takes_tone(keys_before_caret)
            return self.options.tones and self._takes_tone(keys_before_caret)
        if scheme.in_pairs and keys_before_caret[-1] + key in self._vertices.table.whole:
            vertex = self._vertices.of(keys_before_caret)[-1]
            return vertex is not None and vertex.first_letters > 0
        return False

    def display(self, typed: str, edge: Edge | None = None) -> str:
        """The preedit for the keys of an edge, or for keys that are not converted."""
        return self._scheme.show(typed, edge.sound if edge else None)

    def keys_after(self, keys: str, edge: Edge) -> str:
        """The keys that follow an edge, with their first put back if it was swapped into it."""
        later = self._vertices.of(keys)[edge.end :]
        if any(r.edges[:-1] == (edge,) for vertex in later if vertex for r in vertex.repairs):
            return keys[edge.end - 1] + keys[edge.end + 1 :]
        return keys[edge.end :]

    def _takes_tone(self, keys: str) -> bool:
        vertex = self._vertices.of(keys)[-1]
        if self._scheme.own_tone_keys:
            runs = self._vertices.runs(len(keys))
            whole = self._vertices.table.whole
            return any(self._scheme.in_order(run.typed) in whole for run in runs)
        if not vertex:
            return False
        last = vertex.default[-1]
        before = self._vertices.of(keys)[last.start]
        first_letter = last.end - last.start == 1 and before and before.first_letters
        return not (last.kind is Kind.ABBREVIATED or last.sound.tone or first_letter)

    def graph(self, keys: str) -> SyllableGraph:
        vertices = self._vertices.of(keys)
        end = len(keys)
        unfinished = self._unfinished(vertices, end)
        last = vertices[end]
        if not (last or unfinished):
            # A typo that leaves the next keys meaningless has explained nothing.
            while end and not (last and last.arrivals):
                end -= 1
                last = vertices[end]
        # A last syllable that is still being typed is no sign of a typo, so it weighs nothing.
        rest = {edge.start: 0 for edge in unfinished}
        last_edges = unfinished[:1]
        if last and (not unfinished or last.weight <= _lightest(vertices, rest) + SLACK):
            rest[end] = 0
            last_edges = last.default
            for edge in last.arrivals if end == len(keys) else ():
                if edge.kind is Kind.ABBREVIATED:
                    rest[edge.start] = 0
        split = _default_split(vertices, last_edges)
        return SyllableGraph(
            _arrivals(vertices, rest, end, self._scheme.dense), unfinished, end, split
        )

    def _unfinished(self, vertices: Sequence[Vertex | None], end: int) -> tuple[Edge, ...]:
        table = self._vertices.table
        last = vertices[end]
        found = []
        for start, vertex, typed in self._vertices.runs(end):
            readings = table.unfinished(typed)
            if self._scheme.needs_tone:
                readings = [*table.whole.get(typed, ()), *readings]
            for sound, kind, penalty in readings:
                starts_word = penalty < penalties.COMPLETION
                found.append((vertex.weight, Edge(start, end, sound, kind, penalty, starts_word)))
        if not found:
            return ()
        least = min(weight for weight, _ in found)
        if last and last.arrivals and (before := vertices[last.default[0].start]):
            least = min(least, before.weight)
        return tuple([edge for weight, edge in found if weight <= least + _LAST_SYLLABLE_SLACK])


def _lightest(vertices: Sequence[Vertex | None], offsets: Iterable[int]) -> int:
    return min([vertex.weight for at in offsets if (vertex := vertices[at])])


def _default_split(vertices: Sequence[Vertex | None], edges: Sequence[Edge]) -> list[Edge]:
    backwards: list[Edge] = []
    while edges:
        backwards += reversed(edges)
        vertex = vertices[edges[0].start]
        edges = vertex.default if vertex else ()
    return backwards[::-1]


def _is_swap(edges: Sequence[Edge]) -> bool:
    """Though "shenem" may be going on, a swap in a last syllable is too common to miss."""
    return edges[0].start > 0 and edges[0].penalty == penalties.SWAPPED


def _arrivals(
    vertices: Sequence[Vertex | None], rest: dict[int, int], end: int, dense: bool
) -> dict[int, tuple[Edge, ...]]:
    """The edges on the ways to the vertices in `rest`, which grows to the weight left from each."""
    best = _lightest(vertices, rest)
    if (last := vertices[end]) and last.first_letters == end:
        best = -1  # Nothing but first letters is a way of typing, not a slip.
    arrivals: dict[int, tuple[Edge, ...]] = {}
    for at in range(end, 0, -1):
        if at not in rest or not (vertex := vertices[at]):
            continue
        left = rest[at]
        arrivals[at] = vertex.arrivals + arrivals.get(at, ())
        for edge, weight in zip(vertex.arrivals, vertex.weights, strict=True):
            if edge.start not in rest or left + weight < rest[edge.start]:
                rest[edge.start] = left + weight
        for weight_before, edges in vertex.repairs:
            # A dense scheme's rival splits overtake each other to the end, so weighing a typo
            # against them would change early vertices, and redo all lookup, at every key.
            lighter = (dense and at < end) or weight_before + SUSPICION + left <= best
            if lighter or edges is vertex.default or (at == end and best >= 0 and _is_swap(edges)):
                for edge in edges:
                    if edge not in (known := arrivals.get(edge.end, ())):
                        arrivals[edge.end] = (*known, edge)
                start = edges[0].start
                rest[start] = min(left + TYPO_WEIGHT, rest.get(start, left + TYPO_WEIGHT))
    return dict(sorted(arrivals.items()))
