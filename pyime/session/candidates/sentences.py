"""Candidates for the whole input: the best sentences, and the words that take all the keys.

The constants here were not tuned. They must keep the ranks in tests/session/test_candidates.py.
"""

from collections.abc import Iterable, Iterator
from heapq import merge
from itertools import chain, islice, tee

from pyime.cost import DECADE
from pyime.graph import Edge, Kind
from pyime.lookup import nbest, rescoring
from pyime.lookup.column import Span
from pyime.lookup.lattice import Lattice
from pyime.lookup.names import NameEntry
from pyime.lookup.nbest import Path
from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import Query, Source
from pyime.userdata import Store
from pyime.userdata.words import Origin

_MORE_SENTENCES = 2
"""How many sentences may follow the best one. More would push the words off the first page."""
_SENTENCE_TRIES = 12
_SENTENCE_GAP = 2 * DECADE
"""How much higher than the best sentence's cost another sentence's cost may be."""
_SENTENCE_GAP_BESIDE_WORDS = DECADE
"""The same limit when single words also spell the whole input."""
_PROTECTED_WORDS = 2
"""This many words that spell the whole input exactly come before the second sentence."""
_OTHER_SPLIT_GAPS = ((4, 3 * DECADE // 2), (2, 5 * DECADE // 2))
"""The best word of another split, such as 西安 for "xian", is moved up. It comes after four
candidates if its cost is within the first gap of the best, or after two more within the second."""
_INFORMAL_WORD_LEAD = 3 * DECADE // 2
"""One informal word for all the keys beats a sentence that costs up to this much less, as "mgoisai"
is 唔該晒 and not 唔該 with 細. Within twice as much, it comes second."""
_KNOWN_NAME_LEAD = 5 * DECADE // 4
"""A word of the lexicon beats a made-up name that costs up to this much less, as 刘昊然 beats
刘浩然. The name model spends its probability on common spellings, which no one person owns."""


def _find(query: Query) -> Iterator[Choice]:
    lattice, end = query.lattice, query.graph.end
    # At most two columns end the input: one of whole syllables, and one of an unfinished one.
    spans = [span for c in lattice.columns[-2:] if c.end == end for span in c.openings]
    for path in _paths(lattice, spans, query.resources.user):
        yield Choice(path.text, end, path.steps)


def _is_partial(edges: Iterable[Edge]) -> bool:
    return any(edge.sound.partial for edge in edges)


def _is_informal(edges: Iterable[Edge]) -> bool:
    return any(edge.kind is Kind.INFORMAL for edge in edges)


def _is_guess(path: Path, lattice: Lattice, user: Store) -> bool:
    """An informal spelling yields to an exact word, until the user picks it: "lei" for 你."""
    word_of = lattice.scorer.vocabulary.word
    return any(
        _is_informal(edges) and user.origin(word_of(entry)) <= Origin.USED
        for entry, edges in path.steps
    )


def _is_made_up_name(path: Path, lattice: Lattice) -> bool:
    """Whether the path is one name that neither the user nor the surrounding text has."""
    entry, vocabulary = path.steps[0].entry, lattice.scorer.vocabulary
    if len(path.steps) > 1 or type(entry) is not NameEntry or vocabulary.token(entry) is not None:
        return False
    return not vocabulary.surrounding or vocabulary.surrounding.term_cost(entry.word) is None


def _paths(lattice: Lattice, spans: list[Span], user: Store) -> Iterator[Path]:
    """`spans` are the ways to read the whole input as one word."""
    gap = _SENTENCE_GAP_BESIDE_WORDS if spans else _SENTENCE_GAP
    found = nbest.sentences(lattice, gap, _SENTENCE_TRIES)
    sentences = rescoring.rescored(found, lattice.scorer.vocabulary.model)
    best = list(islice(sentences, 1))
    more_sentences = islice((path for path in sentences if len(path.steps) > 1), _MORE_SENTENCES)
    if not spans:
        yield from chain(best, more_sentences)
        return
    end = spans[0].edges[-1].end
    least = min(column.penalty for column in lattice.columns[-2:] if column.end == end)
    exact = [span for span in spans if span.penalty == least and not span.prefix.latin]
    inexact = [span for span in spans if span.penalty > least or span.prefix.latin]
    protected, exact_words = tee(nbest.words(lattice, exact, None))
    # A word that is spelled in full comes before a half-typed one: "e" gives 额 before 而.
    half_typed = any(len(path.steps) == 1 and _is_partial(path.steps[0].edges) for path in best)
    if half_typed and not any(_is_partial(span.edges) for span in exact):
        yield from islice(protected, 1)
    elif best and lattice.scorer.vocabulary.model.about.get("language") == "yue":
        informal = [span for span in inexact if len(span.edges) > 1 and _is_informal(span.edges)]
        for word in islice(nbest.words(lattice, informal, None), 1):
            if (behind := word.cost - best[0].cost) < 2 * _INFORMAL_WORD_LEAD:
                best.insert(behind >= _INFORMAL_WORD_LEAD, word)
        if not least and _is_guess(best[0], lattice, user):
            yield from islice(protected, 1)
    elif best and _is_made_up_name(best[0], lattice):
        for word in islice(nbest.words(lattice, exact, None), 1):
            if word.cost < best[0].cost + _KNOWN_NAME_LEAD:
                yield word
    yield from best
    yield from islice(protected, _PROTECTED_WORDS)
    inexact_words = nbest.words(lattice, inexact, None)
    by_cost = merge(exact_words, inexact_words, more_sentences, key=lambda path: path.cost)
    other_splits = [span for span in inexact if all(e.kind is Kind.WHOLE for e in span.edges)]
    other = next(nbest.words(lattice, other_splits, None), None) if other_splits else None
    shown: list[Path] = []
    for count, other_gap in _OTHER_SPLIT_GAPS:
        for path in islice(by_cost, count):
            shown.append(path)
            yield path
        if other and other.cost <= shown[0].cost + other_gap:
            yield other
    yield from by_cost


SOURCE = Source(_find)
