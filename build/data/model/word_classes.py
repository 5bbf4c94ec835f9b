"""Shrinks the learned word vectors to the classes and small integers that a model file holds."""

from dataclasses import dataclass

import numpy as np

from data.ngrams import Ids, Scores, totals
from pyime.cost import DECADE
from pyime.model import affinity

from .word_vectors import Side, draw

_BONUS_PER_UNIT = affinity.NEAR_WEIGHT / (DECADE << affinity.FRACTION_BITS)  # as log10
_SAMPLE = 2048  # A mean bonus is estimated from this many followers.
_BOUNDARY_TRUST = 0.4
"""Any word may start or end a clause, so the boundary's vectors say less than a word's.

This was chosen on the odd lines of the evaluation sets, and on words that are typed alone.
"""
_CELLS_AT_ONCE = 200_000  # A block of this many products fits in the processor's cache.


@dataclass(frozen=True)
class Classes:
    of_word: Ids
    vectors: Scores
    """One for each class. The elements are whole numbers."""

    def stored(self, words: list[str]) -> affinity.Classes:
        classes = dict(zip(words, self.of_word.tolist(), strict=True))
        return affinity.Classes(classes, self.vectors.astype(int).tolist())


@dataclass(frozen=True)
class Affinities:
    contexts: Classes
    followers: Classes
    offsets: Scores
    """What to add to each word's back-off weight, so that its followers still sum to one."""

    def bonus(self, previous: Ids, word: Ids) -> Scores:
        """What the engine adds to the scores of unseen pairs, with the offsets."""
        left, right = self.contexts.of_word[previous], self.followers.of_word[word]
        blocks = (_blocks(side, affinity.DIMENSIONS) for side in (left, right))
        products = [
            np.einsum("ij,ij->i", self.contexts.vectors[rows], self.followers.vectors[columns])
            for rows, columns in zip(*blocks, strict=True)
        ]
        return np.asarray(_BONUS_PER_UNIT * np.concatenate(products) + self.offsets[previous])


def _blocks(rows: np.ndarray, width: int) -> list[np.ndarray]:
    return np.array_split(rows, len(rows) * width // _CELLS_AT_ONCE + 1)


def _principal(contexts: Side, followers: Side) -> tuple[Scores, Scores]:
    """Reduces the dimensions by SVD of the products, and gives both sides the same scale."""
    # Without their means, the vectors say only how a word differs from the average word.
    before, after = (
        s.vectors - np.average(s.vectors, 0, s.evidence) for s in (contexts, followers)
    )

    def spread(vectors: Scores, evidence: Scores) -> Scores:
        covariance = vectors.T * (evidence / evidence.sum()) @ vectors
        # A small vocabulary spans fewer dimensions than the vectors have.
        return np.linalg.cholesky(covariance + 1e-6 * np.eye(len(covariance)))

    left, right = spread(before, contexts.evidence), spread(after, followers.evidence)
    left_axes, strengths, right_axes = np.linalg.svd(left.T @ right)
    kept = slice(affinity.DIMENSIONS)
    scale = np.sqrt(strengths[kept])
    return (
        before @ np.linalg.solve(left.T, left_axes[:, kept] * scale),
        after @ np.linalg.solve(right.T, right_axes.T[:, kept] * scale),
    )


def _cluster(vectors: Scores, evidence: Scores, count: int) -> Classes:
    """Each of the `count` best-attested words starts a class. Every word joins the nearest."""
    vectors, weights = vectors.astype(np.float32), evidence + 0.1
    seeds = vectors[np.argsort(-evidence, kind="stable")[:count]]
    measure = np.vstack([seeds.T, -0.5 * (seeds**2).sum(axis=1)])
    points = np.column_stack([vectors, np.ones(len(vectors), np.float32)])
    nearest = np.concatenate([(rows @ measure).argmax(axis=1) for rows in _blocks(points, count)])
    # Numbering the fullest classes first makes the numbers compress better.
    members = np.bincount(nearest)
    nearest = np.argsort(np.argsort(-members, kind="stable"))[nearest]
    size = int(np.count_nonzero(members))
    sums = np.column_stack([totals(nearest, weights * column, size) for column in vectors.T])
    centres = (sums / totals(nearest, weights, size)[:, None]).round().astype(np.float32)
    return Classes(nearest, centres.clip(-affinity.LARGEST_ELEMENT, affinity.LARGEST_ELEMENT))


def classify(
    contexts: Side, followers: Side, count: int, trust: float, boundary: int
) -> Affinities:
    """`count` classes a side. A bonus is the share `trust` of what the vectors estimate."""
    left, right = _principal(contexts, followers)
    left[boundary] *= _BOUNDARY_TRUST
    right[boundary] *= _BOUNDARY_TRUST
    units_per_nat = trust / np.log(10) / _BONUS_PER_UNIT
    scale = np.sqrt(units_per_nat)
    before = _cluster(left * scale, contexts.evidence, count)
    after = _cluster(right * scale, followers.evidence, count)
    sample = after.of_word[draw(followers.evidence, _SAMPLE, np.random.default_rng(0))]
    typical = after.vectors[sample].T / np.float32(units_per_nat)
    mean_odds = [np.exp(rows @ typical).mean(axis=1) for rows in _blocks(before.vectors, _SAMPLE)]
    return Affinities(before, after, -trust * np.log10(np.concatenate(mean_odds))[before.of_word])
