"""Makes a model smaller by dropping the n-grams that are least likely to change a conversion."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from data.ngrams import (
    Ids,
    Level,
    Mask,
    Ngrams,
    Scores,
    join,
    logarithm,
    split,
    split_trigrams,
    totals,
)

from .readings import Readings, commonest

_LEAST_UNSEEN = 0.05
"""The least probability left for unseen words. The sources' rows can sum to more than one."""
# These two were chosen on the odd lines of the sets in docs/internals/accuracy.md.
_OTHER_SPLITS = 0.1
"""The odds that a word loses to words that cut the keys elsewhere, as 方案 can to 反感."""
_RARITY_FAVOUR = 0.25
"""Favours rare n-grams, because users' text differs from the text of the sources."""
_LONGEST_ROW = 55_000
"""The most pairs that one word keeps, beside those that its triples need. Only 的 has more. While
every row is under 65,536 entries, a triple's place in its row takes two bytes and not four."""


def homophone_odds(model: Ngrams, readings: Readings) -> Scores:
    """For each word, how often its keys mean another word for each time that they mean it."""
    keys = ["".join(commonest(readings[word])) if word else "" for word in model.words]
    _, homophones = np.unique(keys, return_inverse=True)
    frequencies = 10 ** model.unigrams.scores.astype(np.float64)
    return np.asarray(totals(homophones, frequencies, len(keys))[homophones] / frequencies - 1)


def _gains(contexts: Scores, scores: Scores, backed_off: Scores, odds: Scores) -> Scores:
    """How much the loss of choosing between homophones would grow without each n-gram.

    With very many homophones this is relative entropy. With none it is zero: the words win anyway.
    """
    exact, rough = 10 ** scores.astype(np.float64), 10 ** backed_off.astype(np.float64)
    others = rough * (odds + _OTHER_SPLITS)
    loss = exact * np.log(exact / rough)
    loss -= (exact + others) * np.log((exact + others) / (rough + others))
    return np.asarray(contexts * loss / (contexts * exact) ** _RARITY_FAVOUR)


def _reweighed(
    backoffs: Scores, context: Ids, scores: Scores, lower_order: Scores, kept: Mask
) -> Scores:
    """Back-off weights that also hand out the probability of the dropped n-grams."""

    def per_context(values: Scores, rows: Mask) -> Scores:
        return totals(context[rows], 10 ** values[rows], len(backoffs))

    freed = per_context(lower_order, ~kept)
    unseen = (1 - freed - per_context(lower_order, kept)).clip(min=_LEAST_UNSEEN)
    mass = 10**backoffs * unseen + per_context(scores, ~kept)
    return logarithm(mass / (unseen + freed))


def prune(model: Ngrams, count: int, bonus: Callable[[Ids, Ids], Scores], odds: Scores) -> Ngrams:
    """Keeps the `count` most useful bigrams and trigrams, and the pairs within those trigrams.

    `bonus` is what a pair gets beside its back-off once it is dropped. `odds` is `homophone_odds`.
    """
    unigrams, bigrams, trigrams = model.unigrams, model.bigrams, model.trigrams
    previous, word = split(bigrams.keys)
    _, second, third = split_trigrams(trigrams.keys)
    context = np.searchsorted(bigrams.keys, split(trigrams.keys)[0])
    as_words = unigrams.scores[word] + bonus(previous, word)
    as_pairs = model.score_pairs(second, third)

    frequencies = 10 ** unigrams.scores[previous].astype(np.float64)
    pair_odds = odds[previous] + odds[word]
    pair_gains = _gains(
        frequencies, bigrams.scores, unigrams.backoffs[previous] + as_words, pair_odds
    )
    for crowded in np.flatnonzero(np.bincount(previous) > _LONGEST_ROW):
        row = np.flatnonzero(previous == crowded)
        pair_gains[row[np.argsort(pair_gains[row], kind="stable")[:-_LONGEST_ROW]]] = -np.inf
    triple_gains = _gains(
        (frequencies * 10**bigrams.scores)[context],
        trigrams.scores,
        bigrams.backoffs[context] + as_pairs,
        pair_odds[context] + odds[third],
    )
    gains = np.sort(np.concatenate([pair_gains, triple_gains]))
    least = gains[-min(count, len(gains))]
    pairs, triples = (pair_gains >= least) & (pair_gains > -np.inf), triple_gains >= least
    pairs[context[triples]] = True
    pairs[bigrams.find(join(second, third)[triples])[1]] = True

    word_backoffs = _reweighed(unigrams.backoffs, previous, bigrams.scores, as_words, pairs)
    pair_backoffs = _reweighed(bigrams.backoffs, context, trigrams.scores, as_pairs, triples)
    pair_backoffs[np.bincount(context[triples], minlength=len(bigrams)) == 0] = 0
    return Ngrams(
        model.words,
        replace(unigrams, backoffs=word_backoffs),
        Level(bigrams.keys, bigrams.scores, pair_backoffs).only(pairs),
        trigrams.only(triples),
    )
