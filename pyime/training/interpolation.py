"""Interpolates trained n-grams into a model, row by row in the arrays that `Grams` reads.

The lexicon and its numbering stay, so no object is made for each of the base's millions of n-grams.
Every n-gram of either side gets (1 - weight) x base + weight x trained, each side backing off where
it lacks it. Back-off weights are interpolated likewise, which only approximates the mixture.
"""

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from operator import getitem
from typing import Any

from pyime.cost import DECADE, cost_of, probability_of
from pyime.model import file
from pyime.model.grams import NO_HISTORY, History
from pyime.model.writer import NGrams
from pyime.steps import run
from pyime.training.base_words import BaseWords
from pyime.training.estimation import log_probability

_NEVER = 255
"""The highest cost. On the trained side, it marks a word that the text lacks."""
_RARE_READING = -2.0
"""A reading with under one per cent of its word's use gets no trained pairs, to save space."""
_REWRITTEN = {
    "pair_rows": "i",
    "pair_entries": "i",
    "pair_costs": "B",
    "context_pairs": "i",
    "context_backoffs": "b",
    "triple_rows": "i",
    "triple_places": "i",
    "triple_costs": "B",
}

_Row = dict[int, int]


def write_mixed(
    base: bytes,
    words: BaseWords,
    grams: NGrams,
    weight: float,
    about: Mapping[str, Any],
    progress: Callable[[float], None],
) -> bytes:
    """Returns the mixed model. `words` are those of `base`; n-grams with others are left out."""
    meta, arrays = run(file.unpack(base))
    arrays |= _Mixer(arrays, words, grams, weight).mixed(progress)
    sections = {name: file.Section(values, _ascends(values)) for name, values in arrays.items()}
    return file.pack({**meta, "about": about}, sections)


def _ascends(values: "array[int]") -> bool:
    """Tells whether the differences between the values will compress better than the values."""
    sample = values[len(values) // 2 :][:1000]
    return (
        values.typecode == "i" and 2 * sum(a < b for a, b in pairwise(sample)) > len(sample) * 1.2
    )


def _cost(log_score: float, lowest: int = 0, highest: int = _NEVER) -> int:
    return max(lowest, min(highest, round(-log_score * DECADE)))


class _Trained:
    """The trained n-grams as costs of entries. A context is a word's main entry, or two."""

    def __init__(self, grams: NGrams, words: BaseWords, main_offsets: Sequence[int]) -> None:
        known = [gram[0] for gram in grams if len(gram) == 1 and gram[0] in words.entries]
        shares = {word: words.shares(word) for word in known}
        main = {word: (entry := words.entries[word][0]) + main_offsets[entry] for word in known}
        self.unigrams = [_NEVER] * len(main_offsets)
        self.rows: dict[tuple[int, ...], _Row] = defaultdict(dict)
        self.backoffs: dict[tuple[int, ...], int] = defaultdict(int)
        for gram, (score, backoff) in grams.items():
            if not all(word in main for word in gram):
                continue
            context = tuple(main[word] for word in gram)
            if backoff:
                self.backoffs[context] = _cost(backoff, -_NEVER)
            for entry, share in shares[gram[-1]].items():
                if len(gram) == 1:
                    self.unigrams[entry] = _cost(score + share)
                elif share > _RARE_READING or entry == context[-1]:
                    self.rows[context[:-1]][entry] = _cost(score + share)
                    # A triple is stored as a place among its last two words' pairs.
                    if len(gram) == 3 and gram[1:] not in grams:
                        as_pair = log_probability(grams, gram[1:]) or 0.0
                        self.rows[context[1:2]][entry] = _cost(as_pair + share)

    def costs(self, context: tuple[int, ...], entries: Iterable[int]) -> list[int]:
        if not context:
            return list(map(self.unigrams.__getitem__, entries))
        lower = self.costs(context[1:], entries)
        if backoff := self.backoffs.get(context):
            lower = [c if c == _NEVER else max(0, min(_NEVER, c + backoff)) for c in lower]
        row = self.rows.get(context)
        return list(map(row.get, entries, lower)) if row else lower


class _Mixer:
    def __init__(self, arrays: file.Arrays, words: BaseWords, grams: NGrams, weight: float) -> None:
        self._old = arrays
        self._new = {name: array(typecode) for name, typecode in _REWRITTEN.items()}
        self._base = words.model.grams
        self._trained = _Trained(grams, words, arrays["main_offsets"])
        self._weight = weight
        costs = range(_NEVER + 1)
        self._mixtures = [bytes(min(_NEVER, self._mix(a, b)) for b in costs) for a in costs]

    def mixed(self, progress: Callable[[float], None]) -> file.Arrays:
        old, new, trained = self._old, self._new, self._trained
        size = len(old["backoffs"])
        new["unigram_costs"] = array("B", self._mix_all(old["unigram_costs"], trained.unigrams))
        new["backoffs"] = array(
            "b", (self._mix_backoff(old["backoffs"][word], (word,)) for word in range(size))
        )
        new["pair_rows"].append(0)
        for word in range(size):
            self._add_pairs(word)
            progress(word / size / 3)
        contexts: dict[int, list[int]] = defaultdict(list)
        for context in trained.rows:
            contexts[context[0]] += context[1:]
        new["triple_rows"].append(0)
        for first in range(size):
            for second in sorted({*self._base_contexts(first), *contexts.get(first, ())}):
                self._add_triples(first, second)
            progress((1 + 2 * old["pair_rows"][first] / max(1, len(old["pair_costs"]))) / 3)
        if max(new["triple_places"], default=0) < 1 << 16:
            new["triple_places"] = array("H", new["triple_places"])
        return new

    def _mix(self, base: int, trained: int) -> int:
        mixture = (1 - self._weight) * probability_of(base) + self._weight * probability_of(trained)
        return cost_of(mixture)

    def _mix_all(self, base: Iterable[int], trained: Iterable[int]) -> Iterable[int]:
        return map(getitem, map(self._mixtures.__getitem__, base), trained)

    def _mix_backoff(self, base: int, context: tuple[int, ...]) -> int:
        return max(-128, min(127, self._mix(base, self._trained.backoffs.get(context, 0))))

    def _base_row(
        self,
        entries: Iterable[int],
        costs: Iterable[int],
        history: History,
        context: tuple[int, ...],
    ) -> _Row:
        """Returns the base model's costs for the words of its own row and of the trained row."""
        row = dict(zip(entries, costs, strict=True))
        if added := self._trained.rows.get(context):
            for entry in added.keys() - row.keys():
                row[entry] = max(0, min(_NEVER, self._base.cost(history, entry)))
            return dict(sorted(row.items()))
        return row

    def _add_pairs(self, word: int) -> None:
        old, new = self._old, self._new
        span = slice(old["pair_rows"][word], old["pair_rows"][word + 1])
        if span.start < span.stop or (word,) in self._trained.rows:
            history = self._base.after(NO_HISTORY, word)
            row = self._base_row(
                old["pair_entries"][span], old["pair_costs"][span], history, (word,)
            )
            new["pair_entries"].extend(row)
            new["pair_costs"].extend(self._mix_all(row.values(), self._trained.costs((word,), row)))
        new["pair_rows"].append(len(new["pair_entries"]))

    def _base_contexts(self, first: int) -> list[int]:
        """The words after `first` with which it has triples."""
        old = self._old
        pairs = old["context_pairs"]
        start, stop = (bisect_left(pairs, pair) for pair in old["pair_rows"][first : first + 2])
        return [old["pair_entries"][pair] for pair in pairs[start:stop]]

    def _add_triples(self, first: int, second: int) -> None:
        old, new, context = self._old, self._new, (first, second)
        history = self._base.after(self._base.after(NO_HISTORY, first), second)
        span = slice(history.first_triple, history.end_triple)
        entries = [old["pair_entries"][history.first_pair + p] for p in old["triple_places"][span]]
        row = self._base_row(entries, old["triple_costs"][span], history, context)

        pairs, rows = new["pair_entries"], new["pair_rows"]
        new["context_pairs"].append(bisect_left(pairs, second, rows[first], rows[first + 1]))
        new["context_backoffs"].append(self._mix_backoff(history.to_pairs, context))
        start, stop = rows[second], rows[second + 1]
        new["triple_places"].extend(bisect_left(pairs, entry, start, stop) - start for entry in row)
        new["triple_costs"].extend(self._mix_all(row.values(), self._trained.costs(context, row)))
        new["triple_rows"].append(len(new["triple_costs"]))
