"""A back-off trigram model as sorted arrays, so that millions of n-grams are scored at once.

An n-gram's key is its word ids side by side, oldest first. Scores are log10.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ids = NDArray[np.int64]
Scores = NDArray[np.floating[Any]]
Mask = NDArray[np.bool_]

BOUNDARY = ""  # This word starts and ends every clause.
ID_BITS = 21
NO_WORD = (1 << ID_BITS) - 1  # This id fills a context that is shorter than two words.
_WALK_STEPS = 8  # Steps of the power iteration in `word_frequencies`.


def join(context: Ids, word: Ids) -> Ids:
    """The keys of the n-grams that extend each context key by a word."""
    return context << ID_BITS | word


def split(keys: Ids) -> tuple[Ids, Ids]:
    """The context keys and last words of n-grams."""
    return keys >> ID_BITS, keys & NO_WORD


def split_trigrams(keys: Ids) -> tuple[Ids, Ids, Ids]:
    context, third = split(keys)
    return *split(context), third


def distinct(*keys: Ids) -> Ids:
    """The keys of several arrays, sorted, each once. Far quicker than np.unique, which hashes."""
    merged: Ids = np.sort(np.concatenate(keys))
    first: Mask = np.diff(merged, prepend=-1) != 0
    return merged[first]


def logarithm(probabilities: ArrayLike) -> Scores:
    return np.asarray(np.log10(probabilities), np.float32)


def totals(groups: Ids, values: ArrayLike, size: int) -> Scores:
    """The sum of the values in each of `size` groups."""
    return np.asarray(np.bincount(groups, values, size), np.float64)


def parents(first_children: Ids) -> Ids:
    """For each node of a trie's level, its parent, given where each parent's children start."""
    return np.repeat(np.arange(len(first_children) - 1), np.diff(first_children))


@dataclass(frozen=True)
class Level:
    """The n-grams of one order, sorted by key."""

    keys: Ids
    scores: Scores
    backoffs: Scores

    @classmethod
    def of(cls, keys: ArrayLike, scores: ArrayLike, backoffs: ArrayLike = 0.0) -> "Level":
        """Sorts the n-grams. Of equal keys, the first stays."""
        unique, first = np.unique(np.asarray(keys, np.int64), return_index=True)
        values = np.asarray(scores, np.float32)
        weights = np.broadcast_to(np.asarray(backoffs, np.float32), values.shape)
        return cls(unique, values[first], weights[first])

    def __len__(self) -> int:
        return len(self.keys)

    def only(self, kept: Mask) -> "Level":
        return Level(self.keys[kept], self.scores[kept], self.backoffs[kept])

    def updated(self, keys: Ids, scores: Scores) -> "Level":
        """The level with new scores for some keys. Those that it lacks are added."""
        changes = Level.of(keys, scores)
        found, positions = self.find(changes.keys)
        own = self.scores.copy()
        own[positions] = changes.scores[found]
        added = changes.only(~found)
        at = np.searchsorted(self.keys, added.keys)
        return Level(
            np.insert(self.keys, at, added.keys),
            np.insert(own, at, added.scores),
            np.insert(self.backoffs, at, added.backoffs),
        )

    def find(self, keys: Ids) -> tuple[Mask, Ids]:
        """Which keys are here, and the positions of those that are."""
        if not len(self):
            return np.zeros(len(keys), np.bool_), np.zeros(0, np.int64)
        positions = np.searchsorted(self.keys, keys).clip(max=len(self) - 1)
        found = self.keys[positions] == keys
        return found, positions[found]

    def backoff(self, keys: Ids) -> Scores:
        weights = np.zeros(len(keys), np.float32)
        found, positions = self.find(keys)
        weights[found] = self.backoffs[positions]
        return weights

    def override(self, keys: Ids, fallback: Scores) -> Scores:
        """The scores of the keys that are here, and the fallback for the rest."""
        found, positions = self.find(keys)
        scores = fallback.copy()
        scores[found] = self.scores[positions]
        return scores


@dataclass(frozen=True)
class Ngrams:
    """A word's id is its place in `words`, and every word has a unigram."""

    words: list[str]
    unigrams: Level
    bigrams: Level
    trigrams: Level

    @classmethod
    def of_counts(cls, counts: Mapping[str, float]) -> "Ngrams":
        """A model of words alone."""
        shares = np.array(list(counts.values())) / sum(counts.values())
        unigrams = Level.of(np.arange(len(counts)), np.log10(shares))
        return cls(list(counts), unigrams, Level.of([], []), Level.of([], []))

    @cached_property
    def word_scores(self) -> dict[str, float]:
        return dict(zip(self.words, self.unigrams.scores.tolist(), strict=True))

    @cached_property
    def ids(self) -> dict[str, int]:
        return {word: index for index, word in enumerate(self.words)}

    def score_pairs(self, previous: Ids, word: Ids) -> Scores:
        backed_off = self.unigrams.backoff(previous) + self.unigrams.scores[word]
        return self.bigrams.override(join(previous, word), backed_off)

    def score_triples(self, earlier: Ids, previous: Ids, word: Ids) -> Scores:
        context = join(earlier, previous)
        backed_off = self.bigrams.backoff(context) + self.score_pairs(previous, word)
        return self.trigrams.override(join(context, word), backed_off)

    def table(self) -> dict[tuple[str, ...], tuple[float, float]]:
        """Each n-gram's words, with its score and back-off."""
        words = np.array(self.words, object)
        table: dict[tuple[str, ...], tuple[float, float]] = {}
        for level, columns in (
            (self.unigrams, (self.unigrams.keys,)),
            (self.bigrams, split(self.bigrams.keys)),
            (self.trigrams, split_trigrams(self.trigrams.keys)),
        ):
            texts = zip(*(words[column].tolist() for column in columns), strict=True)
            values = zip(level.scores.tolist(), level.backoffs.tolist(), strict=True)
            table.update(zip(texts, values, strict=True))
        return table

    def renumbered(self, new_ids: Ids) -> tuple[Level, Level]:
        """The bigrams and trigrams under other ids, without those of words mapped to NO_WORD."""

        def renumber(level: Level, columns: tuple[Ids, ...]) -> Level:
            keys = np.zeros(len(level), np.int64)
            kept = np.ones(len(level), np.bool_)
            for column in columns:
                keys = join(keys, new_ids[column])
                kept &= new_ids[column] != NO_WORD
            return Level.of(keys[kept], level.scores[kept], level.backoffs[kept])

        return (
            renumber(self.bigrams, split(self.bigrams.keys)),
            renumber(self.trigrams, split_trigrams(self.trigrams.keys)),
        )

    def restricted(self, kept: Mask) -> "Ngrams":
        """The model of some of the words."""
        words = [word for word, keep in zip(self.words, kept, strict=True) if keep]
        unigrams = self.unigrams.only(kept)
        return Ngrams(
            words,
            Level.of(np.arange(len(words)), unigrams.scores, unigrams.backoffs),
            *self.renumbered(np.where(kept, np.cumsum(kept) - 1, NO_WORD)),
        )


def word_frequencies(model: Ngrams) -> Scores:
    """How often each word occurs in the text that the bigrams generate.

    The unigrams cannot tell this, because in a back-off model they only describe unseen pairs.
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
