"""The order in which the sentences and words of a lattice are offered."""

from collections.abc import Iterable, Iterator
from heapq import merge
from itertools import chain, groupby, islice, tee

from pyime.cost import DECADE
from pyime.graph import Edge, Kind, SyllableGraph
from pyime.lookup import nbest
from pyime.lookup.lattice import Lattice, Span
from pyime.lookup.nbest import Path
from pyime.session.menu import Choice

_MORE_SENTENCES = 2
_SENTENCE_TRIES = 12
_SENTENCE_GAP = 2 * DECADE
_SENTENCE_GAP_BESIDE_WORDS = DECADE
_PROTECTED_WORDS = 2
"""So many words that spell the whole input exactly come before any second invented sentence."""
_BEFORE_OTHER_SPLIT = 6
"""After so many comes the best word of another split, if it is common: 西安 for xian."""
_OTHER_SPLIT_GAP = 5 * DECADE // 2
_LONGEST_DETOUR = 12
"""A word for the start is not offered if its split is so much worse than the best split."""
_DETOUR_WEIGHT = 3
"""A worse split also tends to leave more to convert, which the word's own cost does not show."""


def conversions(lattice: Lattice, graph: SyllableGraph) -> Iterator[Choice]:
    """Sentences and words for the whole input, then ever shorter words for its start."""
    spans = [span for column in lattice.columns for span in column.openings]
    for path in _whole(lattice, [span for span in spans if _end(span) == graph.end]):
        yield Choice(path.text, graph.end, path.steps)
    for path in _opening(lattice, graph, [span for span in spans if _end(span) < graph.end]):
        yield Choice(path.text, path.steps[-1].edges[-1].end, path.steps)


def _end(span: Span) -> int:
    return span.edges[-1].end


def _is_partial(edges: Iterable[Edge]) -> bool:
    return any(edge.sound.partial for edge in edges)


def _whole(lattice: Lattice, spans: list[Span]) -> Iterator[Path]:
    gap = _SENTENCE_GAP_BESIDE_WORDS if spans else _SENTENCE_GAP
    sentences = nbest.sentences(lattice, gap, _SENTENCE_TRIES)
    best = list(islice(sentences, 1))
    invented = islice((path for path in sentences if len(path.steps) > 1), _MORE_SENTENCES)
    if not spans:
        yield from chain(best, invented)
        return
    least = min(column.penalty for column in lattice.columns if column.end == _end(spans[0]))
    exact = [span for span in spans if span.penalty == least]
    inexact = [span for span in spans if span.penalty > least]
    protected, exact_words = tee(nbest.words(lattice, exact, None))
    # A word that the keys only begin waits for one that they spell: 额 before 而 for "e".
    begun = any(len(path.steps) == 1 and _is_partial(path.steps[0].edges) for path in best)
    if begun and not any(_is_partial(span.edges) for span in exact):
        yield from islice(protected, 1)
    yield from best
    yield from islice(protected, _PROTECTED_WORDS)
    inexact_words = nbest.words(lattice, inexact, None)
    by_cost = merge(exact_words, inexact_words, invented, key=lambda path: path.cost)
    first = list(islice(by_cost, _BEFORE_OTHER_SPLIT))
    yield from first
    other_splits = [span for span in inexact if all(e.kind is Kind.WHOLE for e in span.edges)]
    for path in islice(nbest.words(lattice, other_splits, None), 1):
        if path.cost <= first[0].cost + _OTHER_SPLIT_GAP:
            yield path
    yield from by_cost


def _opening(lattice: Lattice, graph: SyllableGraph, spans: list[Span]) -> Iterator[Path]:
    if not spans:
        return
    to_end = graph.penalties_to_end()
    rest = {
        column.end: _DETOUR_WEIGHT * to_end[column.end]
        for column in lattice.columns
        if column.openings and column.penalty + to_end[column.end] <= to_end[0] + _LONGEST_DETOUR
    }
    spans = sorted((span for span in spans if _end(span) in rest), key=_end, reverse=True)
    # Whatever ends within the first syllable competes with its characters: 西安 with 先.
    first_syllable = max((_end(span) for span in spans if len(span.edges) == 1), default=0)
    for _, equally_long in groupby(spans, lambda span: max(_end(span), first_syllable)):
        yield from nbest.words(lattice, list(equally_long), rest)
