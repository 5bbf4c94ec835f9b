"""Replaces one word in the middle of a converted sentence, and leaves the rest as it was.

A *correction* is a `Choice` of one word. It is laid over the best sentence instead of being forced
into the lattice, because a new search could change the words around it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pyime.graph import Edge
from pyime.lookup import nbest
from pyime.lookup.column import Span, Step
from pyime.lookup.lattice import Lattice
from pyime.lookup.user import Word
from pyime.lookup.vocabulary import Prefix, Vocabulary
from pyime.session.candidates import forms
from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import Query

_LONGEST_WORD = 6
"""The most syllables of a word that is offered at the caret. Longer ones have no homophones."""


def start_of(choice: Choice) -> int:
    return choice.steps[0].edges[0].start


def moved(correction: Choice, by: int) -> Choice:
    ((entry, edges),) = correction.steps
    edges = tuple([edge._replace(start=edge.start + by, end=edge.end + by) for edge in edges])
    return correction._replace(end=correction.end + by, steps=[Step(entry, edges)])


def words_of(sentence: Choice) -> list[Choice]:
    """Cuts a sentence into its words. It must have one character for each syllable."""
    words, at = [], 0
    for step in sentence.steps:
        words.append(Choice(sentence.text[at : at + len(step.edges)], step.edges[-1].end, [step]))
        at += len(step.edges)
    return words


def joined(words: Sequence[Choice]) -> Choice:
    steps = [step for word in words for step in word.steps]
    return Choice("".join([word.text for word in words]), words[-1].end, steps)


def with_correction(
    words: Sequence[Choice], correction: Choice, vocabulary: Vocabulary
) -> list[Choice]:
    """Adds a correction to some words. What it leaves of a word stays as single characters."""
    start, end = start_of(correction), correction.end
    kept = [correction]
    for word in words:
        if word.end <= start or start_of(word) >= end:
            kept.append(word)
            continue
        ((entry, edges),) = word.steps
        for shown, edge, *parts in zip(word.text, edges, *vocabulary.word(entry), strict=False):
            if edge.end <= start or edge.start >= end:
                character = vocabulary.entry(Word(parts[0], (parts[1],)))
                kept.append(Choice(shown, edge.end, [Step(character or entry, (edge,))]))
    return sorted(kept, key=start_of)


def words_at(query: Query, sentence: Choice, at: int) -> Iterator[Choice]:
    """Yields the words that hold the sentence's syllable number `at`, longest first."""
    edges = sentence.edges()
    for length in range(_LONGEST_WORD, 0, -1):
        for first in range(min(at, len(edges) - length), max(-1, at - length), -1):
            yield from _words(query, sentence, edges[first : first + length])


def _words(query: Query, sentence: Choice, edges: Sequence[Edge]) -> Iterator[Choice]:
    scorer, end = query.lattice.scorer, edges[-1].end
    prefix: Prefix | None = scorer.vocabulary.root
    for edge in edges:
        prefix = prefix and scorer.vocabulary.follow(prefix, edge.sound)
    if not (prefix and prefix.has_words()):
        return
    earlier = [step for step in sentence.steps if step.edges[-1].end <= edges[0].start]
    lattice = Lattice(scorer, scorer.resume(query.lattice.context, [s.entry for s in earlier]))
    span = Span(query.lattice.columns[0], prefix, 0, tuple(edges))
    found = (Choice(path.text, end, path.steps) for path in nbest.words(lattice, [span], {end: 0}))
    yield from forms.in_script(replace(query, before=query.before + query.text_of(earlier)), found)
