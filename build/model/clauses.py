"""Turns a model of punctuated text into a model of clauses, which is what people type."""

import numpy as np

from .ngrams import BOUNDARY, NO_WORD, Ids, Level, Ngrams, Scores, join, split, split_trigrams

# Each mark's share of the clauses that follow one. Most come after a comma or a full stop.
_OPENERS = {"，": 0.6, "。": 0.3, "、": 0.1}
_CLOSERS = "，。、；：？！…"


def _log_sum(scores: list[Scores]) -> Scores:
    return np.log10(sum((10**part for part in scores), np.zeros(1, np.float32)))


def fold_punctuation(model: Ngrams) -> Ngrams:
    """Replaces the punctuation marks with one boundary, whose id is the comma's."""
    openers = {model.ids[mark]: np.log10(share) for mark, share in _OPENERS.items()}
    closers = [model.ids[mark] for mark in _CLOSERS if mark in model.ids]
    boundary = model.ids["，"]

    def score(earlier: Ids, previous: Ids, word: Ids) -> Scores:
        def after_any_opener(first: Ids, second: Ids, third: Ids) -> Scores:
            scores = model.score_triples(first, second, third)
            at = (first == boundary) | (second == boundary)
            first, second, third = first[at], second[at], third[at]

            def after(mark: int) -> Scores:
                older, newer = (np.where(ids == boundary, mark, ids) for ids in (first, second))
                return model.score_triples(older, newer, third)

            scores[at] = _log_sum([share + after(mark) for mark, share in openers.items()])
            return scores

        scores = after_any_opener(earlier, previous, word)
        ends = word == boundary
        scores[ends] = _log_sum(
            [
                after_any_opener(earlier[ends], previous[ends], np.full(ends.sum(), mark))
                for mark in closers
            ]
        )
        return scores

    def backoff(level: Level, keys: Ids, opening: Ids) -> Scores:
        """`opening` is what to add to each key to step its boundary's id by one."""
        return _log_sum(
            [
                share + level.backoff(keys + (mark - boundary) * opening)
                for mark, share in openers.items()
            ]
        )

    every = np.arange(len(model.words))
    folded = np.where(np.isin(every, closers), boundary, every)
    pairs, triples = (level.keys for level in model.renumbered(folded))
    triples = triples[split_trigrams(triples)[1] != boundary]  # no context reaches past a boundary
    first, second = split(pairs)
    nothing = np.full(len(every), NO_WORD)
    words = [BOUNDARY if index == boundary else word for index, word in enumerate(model.words)]
    return Ngrams(
        words,
        Level.of(
            every,
            score(nothing, nothing, every),
            backoff(model.unigrams, every, 1 * (every == boundary)),
        ),
        Level.of(
            pairs,
            score(np.full(len(pairs), NO_WORD), first, second),
            backoff(model.bigrams, pairs, join(1 * (first == boundary), 0 * second))
            * (second != boundary),
        ),
        Level.of(triples, score(*split_trigrams(triples))),
    ).restricted(folded == every)
