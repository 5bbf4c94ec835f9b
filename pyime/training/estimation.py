"""Turns counts into probabilities by libpinyin's formula, with weights that fit held-out text.

P(word | previous) = weight x P(pair) + (1 - weight) x P(word)
P(pair) = (count + k) / (the row's total + k x the different words in the row)
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from heapq import nlargest
from math import log10
from typing import Any, NamedTuple

from pyime.cost import probability_of
from pyime.model.grams import NO_HISTORY
from pyime.model.lexicon import BOUNDARY
from pyime.model.single_gram import SingleGram
from pyime.model.writer import NGrams, write_model
from pyime.training.base_words import BaseWords
from pyime.training.counts import Clause, Counts, pairs_of

LIBPINYIN_WEIGHT = 0.312699
"""The weight of the pairs in libpinyin's own model. It serves when no text is held out."""

_MAX_ROUNDS = 200
_SETTLED = 1e-5
"""The search for a weight stops when a round changes it by less than this."""
_LEAST_WEIGHT = 0.01
"""Each side of a mixture keeps this weight at least, so that no word becomes impossible."""


class Trained(NamedTuple):
    grams: NGrams
    unseen: float
    """log10 of the probability that is left to the words that the text lacks."""


def best_weight(events: Sequence[tuple[float, float]]) -> float:
    """Finds the weight of a mixture's first side, by expectation maximisation.

    An event is the two probabilities that the two sides give to one held-out word.
    """
    weight = 0.5
    for _ in range(_MAX_ROUNDS):
        shares = (weight * a / (weight * a + (1 - weight) * b) for a, b in events if a or b)
        before = weight
        weight = min(max(sum(shares) / len(events), _LEAST_WEIGHT), 1 - _LEAST_WEIGHT)
        if abs(weight - before) < _SETTLED:
            break
    return weight


class Estimator:
    def __init__(self, counts: Counts, words: BaseWords, add_k: float) -> None:
        self._counts, self._words, self._add_k = counts, words, add_k
        self._seen = {token: row.total_freq + add_k for token, row in counts.rows()}
        if not self._seen:
            raise ValueError("the text has no Chinese words")
        # As in Witten-Bell smoothing, new words are as likely as they have been so far. They
        # share that probability as in the base model, so that every word can still be typed.
        self._total = sum(self._seen.values()) + len(self._seen)
        self._unseen = len(self._seen) / self._total
        self._unigrams = {token: self._smoothed(token) for token in self._seen}

    def bigram_weight(self, held_out: Iterable[Clause]) -> float:
        wanted: dict[int, Counter[int]] = defaultdict(Counter)
        for clause in held_out:
            for previous, token in pairs_of(clause):
                wanted[previous][token] += 1
        events = [
            (self._pair(row, row.get_freq(token) or 0), self._smoothed(token))
            for previous, row in self._counts.rows()
            for token in wanted[previous].elements()
        ]
        return best_weight(events) if events else LIBPINYIN_WEIGHT

    def trained(self, weight: float, min_count: int, max_pairs: int) -> Trained:
        """Keeps the most useful pairs. The probability of the others goes to the back-off."""
        kept = nlargest(max_pairs, self._ranked_pairs(weight, min_count))
        backoffs = dict.fromkeys(self._seen, 1.0)
        for _, previous, _, share in kept:
            backoffs[previous] -= share
        text = {token: self._words.model.lexicon.text(token) for token in self._seen}
        grams: dict[tuple[str, ...], tuple[float, float]] = {
            (text[token],): (log10(probability), log10(backoffs[token]))
            for token, probability in self._unigrams.items()
        }
        for _, previous, token, share in kept:
            probability = share + backoffs[previous] * self._unigrams[token]
            grams[text[previous], text[token]] = log10(probability), 0.0
        return Trained(grams, log10(self._unseen))

    def _ranked_pairs(
        self, weight: float, min_count: int
    ) -> Iterator[tuple[float, int, int, float]]:
        for previous, row in self._counts.rows():
            for token, count in row:
                if count >= min_count:
                    share = weight * self._pair(row, count)
                    gain = count * log10(1 + share / ((1 - weight) * self._unigrams[token]))
                    yield gain, previous, token, share

    def _pair(self, row: SingleGram, count: int) -> float:
        return (count + self._add_k) / (row.total_freq + self._add_k * len(row)) if count else 0.0

    def _smoothed(self, token: int) -> float:
        prior = self._words.probability(self._words.model.lexicon.text(token))
        return self._seen.get(token, 0) / self._total + self._unseen * prior


def log_probability(grams: NGrams, words: tuple[str, ...]) -> float | None:
    """Returns log10 P(last word | the others), or None if the last word has no unigram."""
    backoff = 0.0
    for start in range(len(words)):
        if found := grams.get(words[start:]):
            return backoff + found[0]
        backoff += grams.get(words[start:-1], (0.0, 0.0))[1]
    return None


def mixing_weight(grams: NGrams, words: BaseWords, held_out: Iterable[Clause]) -> float | None:
    """Returns the n-grams' weight beside the base model, or None if no text is held out."""
    base, text = words.model.grams, words.model.lexicon.text
    events = []
    for clause in held_out:
        history, earlier = NO_HISTORY, ""
        for previous, token in pairs_of(clause):
            history = base.after(history if previous else NO_HISTORY, previous)
            context = (earlier, text(previous)) if previous != BOUNDARY else ("",)
            own = log_probability(grams, (*context, text(token)))
            events.append(
                (0.0 if own is None else 10**own, probability_of(base.cost(history, token)))
            )
            earlier = text(previous)
    return best_weight(events) if events else None


def write_alone(trained: Trained, words: BaseWords, about: Mapping[str, Any]) -> bytes:
    """Writes the trained n-grams as a model of their own.

    The base model gives the readings. It also gives the words that the text lacks, as rare words.
    """
    grams: dict[tuple[str, ...], tuple[float, float]] = {
        (word,): (trained.unseen + log10(words.probability(word)), 0.0) for word in words.entries
    }
    grams.update(trained.grams)
    readings = {gram[0]: words.readings(gram[0]) for gram in grams if len(gram) == 1}
    return write_model(readings, grams, about)
