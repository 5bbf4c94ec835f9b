"""Turns a model of punctuated text into a model of clauses, which is what people type."""

import numpy as np

from .ngrams import BOUNDARY, NO_WORD, Ids, Level, Ngrams, Scores, logarithm, split, split_trigrams

_MARKS = "，。、；：？！…"


def fold_punctuation(model: Ngrams, opener: str) -> Ngrams:
    """Replaces the punctuation marks with one boundary.

    Any mark ends a clause. A clause starts as it does after `opener`: the sources keep what
    follows a mark for one mark only.
    """
    marks = [model.ids[mark] for mark in _MARKS if mark in model.ids]
    boundary = model.ids[opener]

    def score(earlier: Ids, previous: Ids, word: Ids) -> Scores:
        scores = model.score_triples(earlier, previous, word)
        ends = word == boundary
        by_mark = [
            model.score_triples(earlier[ends], previous[ends], np.full(ends.sum(), mark))
            for mark in marks
        ]
        scores[ends] = logarithm((10 ** np.array(by_mark)).sum(axis=0))
        return scores

    every = np.arange(len(model.words))
    folded = np.where(np.isin(every, marks), boundary, every)
    pairs, triples = (level.keys for level in model.renumbered(folded))
    triples = triples[split_trigrams(triples)[1] != boundary]  # no context reaches past a boundary
    previous, word = split(pairs)
    nothing = np.full(len(every), NO_WORD)
    return Ngrams(
        [BOUNDARY if text == opener else text for text in model.words],
        Level.of(every, score(nothing, nothing, every), model.unigrams.backoffs),
        Level.of(
            pairs,
            score(np.full(len(pairs), NO_WORD), previous, word),
            model.bigrams.backoff(pairs) * (word != boundary),
        ),
        Level.of(triples, score(*split_trigrams(triples))),
    ).restricted(folded == every)
