"""Learns two vectors for each word, one as a context and one as a follower, from the seen pairs.

Their product estimates how much likelier two words are together than apart, as a natural logarithm.
Words get similar vectors if they have similar neighbours, or share a first or last character. So
the estimate also holds for pairs that no source has.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from data.ngrams import Ids, Ngrams, Scores, split, totals

# These settings were chosen on the odd lines of the sets in docs/internals/accuracy.md.
_DIMENSIONS = 48
_RUNS = 2  # More runs cancel more noise. More dimensions in one run gained nothing.
_NEGATIVES = 128  # A pair's follower is contrasted with the followers of this many pairs.
_BATCH = 128 * _NEGATIVES
_RATE = 0.12
_COOLING = 0.4  # The rate falls to zero over this last share of the training.
_COMMON_PAIR = 2e-6  # Commoner pairs weigh no more than this, as unseen pairs are like rare ones.
_PAIRS_FOR_OWN_VECTOR = 6
_PASSES = 2  # Training draws this many times the pairs' total weight.


class Side(NamedTuple):
    vectors: Scores
    evidence: Scores
    """The weight of the pairs that each word was in, where the median pair weighs 1."""


def draw(weights: Scores, count: int, random: np.random.Generator) -> Ids:
    """Indices in proportion to their weights, with no more noise than rounding needs."""
    edges = np.cumsum(weights, dtype=np.float64)
    points = (np.arange(count) + random.random(count)) / count * edges[-1]
    return random.permutation(np.searchsorted(edges, points))


class _Embedding:
    """A word's vector is the sum of five rows.

    One is the word's own. Its first and its last character each have a row for all words, and a row
    for words of its length.
    """

    def __init__(self, words: Sequence[str], evidence: Scores, random: np.random.Generator) -> None:
        numbers: dict[object, int] = {}

        def rows(word: str, pairs: float) -> list[int]:
            length = min(len(word), 3)
            own = word if pairs >= _PAIRS_FOR_OWN_VECTOR else min(len(word), 5)
            ends = [("first", word[:1]), ("last", word[-1:])]
            names = (*ends, *((*end, length) for end in ends), own)
            return [numbers.setdefault(name, len(numbers)) for name in names]

        self._rows = np.array(list(map(rows, words, evidence.tolist())))
        self._weights = 0.02 * random.standard_normal((len(numbers), _DIMENSIONS), np.float32)
        self._squares = np.full(len(numbers), 0.05, np.float32)

    def vectors(self, words: Ids) -> Scores:
        return np.asarray(_selector(self._rows[words], len(self._weights)) @ self._weights)

    def update(self, words: Ids, gradients: Scores, rate: float) -> None:
        """One step of Adagrad, with one rate for a row."""
        used = np.zeros(len(self._weights), np.bool_)
        used[self._rows[words]] = True
        rows, places = np.flatnonzero(used), (np.cumsum(used) - 1)[self._rows[words]]
        steps = _selector(places, len(rows)).T @ gradients.reshape(-1, _DIMENSIONS)
        self._squares[rows] += np.einsum("ij,ij->i", steps, steps) / _DIMENSIONS
        steps *= (rate / np.sqrt(self._squares[rows]))[:, None]
        self._weights[rows] += steps


def _selector(rows: Ids, size: int) -> "csr_array[np.float32]":
    """The matrix that adds up some rows of a table for each line of `rows`."""
    starts = np.arange(0, rows.size + 1, rows.shape[1])
    return csr_array((np.ones(rows.size, np.float32), rows.ravel(), starts), (len(rows), size))


def learn(model: Ngrams, least_batches: int = 100) -> tuple[Side, Side]:
    """Returns the words' vectors as contexts, and as followers. Unigrams must be frequencies.

    The vectors of several runs stand side by side, so their product is the mean of the runs'.
    """
    runs = [_learn_once(model, least_batches, seed) for seed in range(_RUNS)]
    contexts, followers = (
        Side(np.hstack([run.vectors for run in side]) / _RUNS**0.5, side[0].evidence)
        for side in zip(*runs, strict=True)
    )
    return contexts, followers


def _learn_once(model: Ngrams, least_batches: int, seed: int) -> tuple[Side, Side]:
    size, random = len(model.words), np.random.default_rng(seed)
    previous, word = split(model.bigrams.keys)
    joint = 10 ** (model.unigrams.scores[previous] + model.bigrams.scores)
    weights = np.sqrt(joint.clip(max=_COMMON_PAIR))
    weights /= np.median(weights)
    as_context, as_follower = totals(previous, weights, size), totals(word, weights, size)
    contexts = _Embedding(model.words, as_context, random)
    followers = _Embedding(model.words, as_follower, random)

    batches = max(least_batches, int(_PASSES * weights.sum() / _BATCH))
    for done, batch in enumerate(draw(weights, batches * _BATCH, random).reshape(-1, _BATCH)):
        rate = _RATE * min(1, (1 - done / batches) / _COOLING)
        left = contexts.vectors(previous[batch]).reshape(-1, _NEGATIVES, _DIMENSIONS)
        right = followers.vectors(word[batch]).reshape(-1, _NEGATIVES, _DIMENSIONS)
        odds = np.exp(left @ right.mT)
        errors = np.eye(_NEGATIVES, dtype=np.float32) - odds / odds.sum(axis=2, keepdims=True)
        contexts.update(previous[batch], errors @ right, rate)
        followers.update(word[batch], errors.mT @ left, rate)
    every = np.arange(size)
    return Side(contexts.vectors(every), as_context), Side(followers.vectors(every), as_follower)
