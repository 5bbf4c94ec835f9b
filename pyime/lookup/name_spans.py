"""Finds the paths through the syllable graph that may spell a personal name.

A name starts at a surname, and goes on for one or two syllables. Few such paths are names. So each
has a quick estimate of its least cost, and its characters are chosen only if that estimate is low.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from pyime.graph import Edge, Kind, Sound
from pyime.lookup.column import Column, Node
from pyime.lookup.names import Names

_NODES_BEFORE = 3
"""A name may follow this many of a column's best hypotheses. Each one more slows every key."""
_SPELLED_IN_FULL = (Kind.WHOLE, Kind.FUZZY, Kind.CORRECTED)
"""First letters or a typo would fit too many names."""


@dataclass(slots=True, eq=False, repr=False)
class NameSpan:
    origin: Column
    before: Node
    """The hypothesis that the name is likeliest to follow."""
    edges: tuple[Edge, ...]
    surname: tuple[Sound, ...]
    given: tuple[Sound, ...]
    """It is empty while the span has only its surname."""
    floor: int
    """The least cost from the start of the input, without the given name."""


def name_spans(names: Names, edges: Sequence[Edge], sources: Sequence[Column]) -> list[NameSpan]:
    """Returns the spans that end with these edges, each of which leaves from its source."""
    spans: list[NameSpan] = []
    for at, edge in enumerate(edges):
        sound, source = edge.sound, sources[at]
        if sound.partial or edge.kind not in _SPELLED_IN_FULL:
            continue
        for span in source.names:
            if len(span.given) < 2:
                path, given = (*span.edges, edge), (*span.given, sound)
                floor = span.floor + edge.penalty
                spans.append(NameSpan(span.origin, span.before, path, span.surname, given, floor))
        _add_surname(spans, names, source, (edge,), (sound,))
        if sound.syllable in names.model.compound_endings:
            for first, origin in zip(source.edges, source.sources, strict=True):
                if first.kind in _SPELLED_IN_FULL:
                    _add_surname(spans, names, origin, (first, edge), (first.sound, sound))
    return spans


def _add_surname(
    spans: list[NameSpan],
    names: Names,
    origin: Column,
    edges: tuple[Edge, ...],
    sounds: tuple[Sound, ...],
) -> None:
    surnames = names.model.surnames(sounds)
    if surnames and origin.nodes:
        before = origin.nodes[0]
        floor = before.cost + names.class_cost(before.context.history.word)
        for node in origin.nodes[1:_NODES_BEFORE]:
            if (cost := node.cost + names.class_cost(node.context.history.word)) < floor:
                before, floor = node, cost
        floor += surnames[0].cost + edges[-1].penalty
        spans.append(NameSpan(origin, before, edges, sounds, (), floor))
