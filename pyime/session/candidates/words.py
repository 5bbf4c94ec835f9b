"""Words for the start of the input, longest first. Picking one leaves the other keys to convert.

The constants here were not tuned. They must keep the ranks in tests/session/test_candidates.py.
"""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, tee
from operator import attrgetter

from pyime.cost import DECADE
from pyime.graph import Edge
from pyime.lookup import nbest
from pyime.lookup.column import Column, Span
from pyime.lookup.lattice import Lattice
from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import Query, Source

_WORST_SPLIT = 12
"""A word is left out if its split of the input has this much more penalty than the best split."""
_COMMON_LATIN_WORD = 6 * DECADE
"""A Latin word of at most this cost, such as "demo", is offered even if it is also good pinyin."""
_REST_WEIGHT = 3
"""The penalty of the remaining keys counts this many times, as a bad split leaves more to fix."""
_COLUMN_END = attrgetter("end")


def _find(query: Query) -> Iterator[Choice]:
    lattice, end = query.lattice, query.graph.end
    columns = [column for column in lattice.columns if column.openings and column.end < end]
    if not columns:
        return
    # The words depend only on the lattice up to the cut, which soon stays the same from key to key.
    cut = query.graph.cut_from(columns[-1].end)
    settled = cut < end and lattice.columns[bisect_left(lattice.columns, cut, key=_COLUMN_END)]
    if settled and settled in query.kept:
        wanted: object = settled
    else:
        spans, rest = _spans(columns, query.graph.penalties_to(cut))
        wanted = (*spans, *rest.values())
        ranked = query.kept.get(wanted) or _ranked(lattice, spans, rest)
        wanted = settled or wanted
        query.kept.clear()
        query.kept[wanted] = ranked
    query.kept[wanted], choices = tee(query.kept[wanted])
    yield from choices


def _spans(
    columns: Sequence[Column], to_end: Mapping[int, int]
) -> tuple[list[Span], dict[int, int]]:
    """Returns the spans that start a good split, and the cost of the keys after each vertex."""
    rest = {
        column.end: _REST_WEIGHT * (to_end[column.end] - to_end[0])
        for column in columns
        if column.penalty + to_end[column.end] <= to_end[0] + _WORST_SPLIT
    }
    spans = [
        span
        for column in reversed(columns)
        if column.end in rest
        for span in column.openings
        if not (span.prefix.latin and _is_chance_match(span.edges[0], to_end))
    ]
    return spans, rest


def _ranked(lattice: Lattice, spans: Sequence[Span], rest: Mapping[int, int]) -> Iterator[Choice]:
    """`spans` must come longest first."""
    # A word that ends within the first syllable is ranked with its characters: 西安 with 先.
    first_syllable = max(
        (_end(span) for span in spans if len(span.edges) == 1 and not span.prefix.latin), default=0
    )
    for _, equally_long in groupby(spans, lambda span: max(_end(span), first_syllable)):
        for path in nbest.words(lattice, list(equally_long), rest):
            yield Choice(path.text, path.steps[-1].edges[-1].end, path.steps)


def _is_chance_match(edge: Edge, to_end: Mapping[int, int]) -> bool:
    """Tells whether a rare Latin word only happens to spell good pinyin, as "women" does."""
    if not edge.latin or edge.latin.familiar or edge.latin.cost <= _COMMON_LATIN_WORD:
        return False
    return edge.split_penalty + to_end[edge.end] > to_end[0] + _WORST_SPLIT


def _end(span: Span) -> int:
    return span.edges[-1].end


SOURCE = Source(_find)
