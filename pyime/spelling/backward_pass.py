"""The backward pass builds the graph from the vertices that lie on a path to the last key.

The edges into a vertex stay the same from key to key, so lookup can reuse its work. Typos are the
exception. A typo enters the graph only where the keys read badly without it, so clean input has
almost none. `forward_pass` explains what a weight is.
"""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pyime.graph import Edge, Kind, SyllableGraph
from pyime.spelling import penalties
from pyime.spelling.forward_pass import SLACK, SUSPICION, TYPO_WEIGHT, ForwardPass, Vertex
from pyime.spelling.schemes.base import Scheme

HORIZON = 5
"""A typo is accepted or refused for good after this many more keys. A later change would make
lookup redo every column since the typo. The value was not tuned: it covers most syllables."""
_LAST_SYLLABLE_SLACK = 8
"""An unfinished syllable may start at a vertex that weighs this much more than the best start.
The value was not tuned: it must allow an inner split, and refuse an abbreviation."""

Typo = tuple[Edge, ...]

_CACHED_STARTS = 256


@dataclass(slots=True)
class _Ending:
    """This describes how the keys end. The backward pass begins there."""

    end: int
    unfinished: tuple[Edge, ...]
    last_edges: Sequence[Edge]
    """These are the last edges of the default split."""
    starts: Sequence[int]
    """From these vertices, the rest of the keys weighs nothing."""
    weight: int
    """A typo must beat this weight of the best path. It is negative if no typo is allowed."""


@dataclass(slots=True)
class _Head:
    """The graph up to a vertex that every path passes. It holds while the keys start the same."""

    keys: str
    end: int
    arrivals: dict[int, tuple[Edge, ...]]
    cuts: tuple[int, ...]
    """These are the ends of this head and of the shorter ones that it grew from."""


_NO_HEAD = _Head("", 0, {}, ())


class BackwardPass:
    def __init__(self, forward: ForwardPass, scheme: Scheme) -> None:
        self._forward = forward
        self._scheme = scheme
        self._typos_by_keys: dict[str, list[Typo]] = {}
        self._head = _NO_HEAD

    def graph(self, keys: str) -> SyllableGraph:
        vertices = self._forward.of(keys)
        ending = self._ending(vertices, len(keys))
        completions = tuple(self._forward.latin.completions(keys)) if self._forward.latin else ()
        if completions and ending.end < len(keys):
            ending = _Ending(len(keys), (), completions[:1], [e.start for e in completions], -1)
        arrivals = self._arrivals(keys, vertices, ending)
        unfinished, cuts = ending.unfinished, self._head.cuts
        if completions:
            unfinished += tuple([e for e in completions if not e.start or e.start in arrivals])
            cuts = cuts[: bisect_right(cuts, min([edge.start for edge in completions]))]
        before = vertices[ending.last_edges[0].start] if ending.last_edges else None
        split = [*before.split, *ending.last_edges] if before else []
        half_typed = _half_typed(split, ending)
        return SyllableGraph(arrivals, unfinished, ending.end, split, half_typed, cuts)

    def _arrivals(
        self, keys: str, vertices: Sequence[Vertex | None], ending: _Ending
    ) -> dict[int, tuple[Edge, ...]]:
        """Walks back from the ending until it meets the head of an earlier graph."""
        head = self._head if keys[:-1].startswith(self._head.keys) else _NO_HEAD
        settled = min(len(keys) - HORIZON, ending.end)
        rest = dict.fromkeys(ending.starts, 0)
        found: dict[int, tuple[Edge, ...]] = {}
        known: dict[int, tuple[Edge, ...]] = {}
        new_head = 0
        for at in range(ending.end, 0, -1):
            if at not in rest or not (vertex := vertices[at]):
                continue
            if at < settled and (at == head.end or not new_head) and min(rest) == at:
                new_head = new_head or at
                if at == head.end:
                    known = head.arrivals
                    break
            _note_arrivals(vertex, rest[at], rest)
            found[at] = vertex.arrivals + found.get(at, ())
            if not vertex.repairs:
                continue
            if at + HORIZON < len(keys) and not self._scheme.dense:
                typos = self._settled_typos(keys[: at + HORIZON])
            else:
                typos = self._typos(vertex, at, rest[at], ending)
            _note_typos(typos, rest[at], rest)
            for edge in (edge for edges in typos for edge in edges):
                if edge not in (edges := found.get(edge.end, ())):
                    found[edge.end] = (*edges, edge)
        later = sorted(found.items())
        if new_head != head.end:
            added = {at: edges for at, edges in later if at <= new_head}
            cuts = (*head.cuts, new_head) if known else (new_head,)
            head = _Head(keys[: new_head + HORIZON], new_head, known | added, cuts)
        self._head = head
        return known | dict(later)

    def clear(self) -> None:
        """Drops all cached work, after the Latin words have changed."""
        self._forward.of("")
        self._typos_by_keys.clear()
        self._head = _NO_HEAD

    def _ending(self, vertices: Sequence[Vertex | None], length: int) -> _Ending:
        end = length
        unfinished = self._unfinished(vertices, end)
        last = vertices[end]
        if not (last or unfinished):
            # The graph does not end in a typo if the keys after that typo still mean nothing.
            while end and not (last and last.arrivals):
                end -= 1
                last = vertices[end]
        # A last syllable that is still being typed is no sign of a typo, so it weighs nothing.
        starts = [edge.start for edge in unfinished]
        last_edges = unfinished[:1]
        if last and (not unfinished or last.weight <= _lightest(vertices, starts) + SLACK):
            starts.append(end)
            last_edges = last.default
            if end == length:
                starts += [edge.start for edge in last.arrivals if edge.kind is Kind.ABBREVIATED]
        # An input of first letters alone, such as "wsm", is deliberate and is never corrected.
        weight = -1 if last and last.first_letters == end else _lightest(vertices, starts)
        return _Ending(end, unfinished, last_edges, starts, weight)

    def _typos(self, vertex: Vertex, at: int, left: int, ending: _Ending) -> list[Typo]:
        """Returns the accepted typos into a vertex. `left` is the weight from there to the end."""
        is_last = at == ending.end
        if self._scheme.dense and not is_last:
            # In a dense scheme any later key can change the best split, so all typos stay.
            return [edges for _, edges in vertex.repairs]
        return [
            edges
            for weight_before, edges in vertex.repairs
            if weight_before + SUSPICION + left <= ending.weight
            or edges is vertex.default
            or (is_last and ending.weight >= 0 and _is_swap(edges))
        ]

    def _settled_typos(self, keys: str) -> list[Typo]:
        """`lru_cache` would make a cycle, and the worker does not collect what a key leaves."""
        if keys not in self._typos_by_keys:
            if len(self._typos_by_keys) >= _CACHED_STARTS:
                self._typos_by_keys.clear()
            self._typos_by_keys[keys] = self._typos_at_horizon(keys)
        return self._typos_by_keys[keys]

    def _typos_at_horizon(self, keys: str) -> list[Typo]:
        """Returns the typos that these keys accept into the vertex `HORIZON` before their end."""
        vertices, wanted = self._forward.current, len(keys) - HORIZON
        ending = self._ending(vertices, len(keys))
        rest = dict.fromkeys(ending.starts, 0)
        for at in range(ending.end, wanted - 1, -1):
            if at not in rest or not (vertex := vertices[at]):
                continue
            _note_arrivals(vertex, rest[at], rest)
            typos = self._typos(vertex, at, rest[at], ending)
            if at == wanted:
                return typos
            _note_typos(typos, rest[at], rest)
        # No path used the vertex then. A later path may, and only a typo may lead to it.
        bypassed = vertices[wanted]
        return [bypassed.default] if bypassed and not bypassed.arrivals else []

    def _unfinished(self, vertices: Sequence[Vertex | None], end: int) -> tuple[Edge, ...]:
        index = self._forward.index
        last = vertices[end]
        found = []
        for start, vertex, typed in self._forward.runs[end]:
            readings = index.unfinished(typed)
            if self._scheme.needs_tone:
                readings = [*index.whole.get(typed, ()), *readings]
            for sound, kind, penalty in readings:
                starts_word = penalty < penalties.COMPLETION
                found.append((vertex.weight, Edge(start, end, sound, kind, penalty, starts_word)))
        if not found:
            return ()
        least = min(weight for weight, _ in found)
        if last and last.arrivals and (before := vertices[last.default[0].start]):
            least = min(least, before.weight)
        return tuple([edge for weight, edge in found if weight <= least + _LAST_SYLLABLE_SLACK])


def _half_typed(split: Sequence[Edge], ending: _Ending) -> int:
    """Counts the keys of a half-typed last syllable. The split may cut it up, as in zh|o."""
    start = ending.unfinished[0].start if ending.unfinished else ending.end - 1
    count = 0
    for at in range(len(split) - 1, 0, -1):
        edge = split[at]
        if edge.end <= start:
            break
        if edge.sound.partial:
            # After a first letter, another one is no half-typed syllable.
            count = 0 if split[at - 1].sound.partial else ending.end - edge.start
    return count


def _lightest(vertices: Sequence[Vertex | None], offsets: Iterable[int]) -> int:
    return min([vertex.weight for at in offsets if (vertex := vertices[at])])


def _is_swap(edges: Sequence[Edge]) -> bool:
    """A swap in the last syllable is always offered: "shenem" is likelier 什么 than unfinished."""
    return edges[0].start > 0 and edges[0].penalty == penalties.SWAPPED


def _note_arrivals(vertex: Vertex, left: int, rest: dict[int, int]) -> None:
    """Adds the remaining weight of the vertices that lead to this one."""
    for at, edge in enumerate(vertex.arrivals):
        weight = left + vertex.weights[at]
        if edge.start not in rest or weight < rest[edge.start]:
            rest[edge.start] = weight


def _note_typos(typos: Iterable[Typo], left: int, rest: dict[int, int]) -> None:
    for first, *_ in typos:
        rest[first.start] = min(left + TYPO_WEIGHT, rest.get(first.start, left + TYPO_WEIGHT))
