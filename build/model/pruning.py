"""Makes a model smaller by dropping the n-grams that say least."""

from dataclasses import replace

import numpy as np

from .ngrams import Ids, Level, Mask, Ngrams, Scores, join, logarithm, split, split_trigrams, totals

_WALK_STEPS = 8
_LEAST_UNSEEN = 0.05  # the sources are not quite normalised, so a row can seem to leave nothing


def word_frequencies(model: Ngrams) -> Scores:
    """How often each word occurs in the text that the bigrams generate.

    The unigrams do not say: in a back-off model they only describe unseen pairs.
    """
    size = len(model.words)
    previous, word = split(model.bigrams.keys)
    unigrams = 10 ** model.unigrams.scores.astype(np.float64)
    backoffs = 10**model.unigrams.backoffs
    excess = 10**model.bigrams.scores - backoffs[previous] * unigrams[word]
    row_totals = backoffs * unigrams.sum() + totals(previous, excess, size)
    frequencies: Scores = unigrams / unigrams.sum()
    for _ in range(_WALK_STEPS):
        leaving = frequencies / row_totals
        frequencies = (leaving * backoffs).sum() * unigrams
        frequencies += totals(word, leaving[previous] * excess, size)
    return frequencies


def _divergence(score: Scores, backed_off: Scores) -> Scores:
    """What one n-gram adds to the relative entropy of its row when it is left to back off."""
    exact, rough = 10 ** score.astype(np.float64), 10 ** backed_off.astype(np.float64)
    return exact * np.log(exact / rough) - exact + rough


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


def prune(model: Ngrams, count: int) -> Ngrams:
    """Keeps the `count` most telling bigrams and trigrams, and the pairs within those trigrams."""
    unigrams, bigrams, trigrams = model.unigrams, model.bigrams, model.trigrams
    previous, word = split(bigrams.keys)
    _, second, third = split_trigrams(trigrams.keys)
    context = np.searchsorted(bigrams.keys, split(trigrams.keys)[0])
    as_pairs = model.score_pairs(second, third)

    frequencies = word_frequencies(model)[previous]
    pair_gains = frequencies * _divergence(
        bigrams.scores, unigrams.backoffs[previous] + unigrams.scores[word]
    )
    triple_gains = (frequencies * 10**bigrams.scores)[context] * _divergence(
        trigrams.scores, bigrams.backoffs[context] + as_pairs
    )
    gains = np.sort(np.concatenate([pair_gains, triple_gains]))
    least = gains[-min(count, len(gains))]
    pairs, triples = pair_gains >= least, triple_gains >= least
    pairs[context[triples]] = True
    pairs[bigrams.find(join(second, third)[triples])[1]] = True

    word_backoffs = _reweighed(
        unigrams.backoffs, previous, bigrams.scores, unigrams.scores[word], pairs
    )
    pair_backoffs = _reweighed(bigrams.backoffs, context, trigrams.scores, as_pairs, triples)
    pair_backoffs[np.bincount(context[triples], minlength=len(bigrams)) == 0] = 0
    return Ngrams(
        model.words,
        replace(unigrams, backoffs=word_backoffs),
        Level(bigrams.keys, bigrams.scores, pair_backoffs).only(pairs),
        trigrams.only(triples),
    )
