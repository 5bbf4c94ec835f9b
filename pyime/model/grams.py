"""The system grams: a back-off trigram model over the lexicon's entries.

A cost covers the word and its reading. As a context, a word is its *main* entry whatever its
reading. Each main entry has a row of *pairs* sorted by the following entry, so one bisection finds
every pair for a range of homophones. A pair can have a row of *triples*, each of which names its
last word by its place in the second word's row of pairs. Where a triple or a pair is
missing, the cost of backing off is corrected by the words' `Affinity`.
"""

from array import array
from bisect import bisect_left
from collections.abc import Container, Sequence
from dataclasses import dataclass

from pyime.cost import DECADE
from pyime.model.affinity import Affinity
from pyime.model.file import Arrays

_LIKELY_BONUS = DECADE // 2
"""A word is tried if an affinity bonus of this size would bring it within the limit. The value is
not tuned. A larger one finds more words and makes each key slower."""


@dataclass(slots=True)
class History:
    """What the grams need of the last two words. Equal histories score everything alike."""

    word: int
    first_pair: int
    end_pair: int
    first_triple: int
    end_triple: int
    to_pairs: int
    """The cost of backing off to the pairs."""
    to_unigrams: int
    pair_context: int
    """The `Affinity` context for words that back off to the pairs."""
    unigram_context: int

    def key(self) -> tuple[int, int, int, int]:
        """Returns a value that is equal for equal histories, and is quick to hash."""
        return self.word, self.first_triple, self.to_pairs, self.pair_context


NO_HISTORY = History(-1, 0, 0, 0, 0, 0, 0, 0, 0)


@dataclass(slots=True)
class Homophones:
    """The entries that fit some span of the input."""

    low: int
    high: int
    only: Container[int] | None
    """Which entries from `low` up to `high` fit, if not all do."""
    commonest: Sequence[int]
    """All the entries that fit, commonest first."""


class Grams:
    def __init__(self, size: int, arrays: Arrays) -> None:
        self.unigram_costs = arrays["unigram_costs"]
        self._backoffs = arrays["backoffs"]
        self._main_offsets = arrays["main_offsets"]
        self._pair_rows = arrays["pair_rows"]
        self._pair_entries = arrays["pair_entries"]
        self._pair_costs = arrays["pair_costs"]
        self._context_pairs = arrays["context_pairs"]  # the pairs that have triples
        self._context_backoffs = arrays["context_backoffs"]
        self._triple_rows = arrays["triple_rows"]
        self._triple_places = arrays["triple_places"]
        self._triple_costs = arrays["triple_costs"]
        self.affinity = Affinity(size, arrays)
        if not (
            size == len(self.unigram_costs) == len(self._backoffs) == len(self._main_offsets)
            and size == len(self._pair_rows) - 1
            and self._pair_rows[-1] == len(self._pair_entries) == len(self._pair_costs)
            and len(self._triple_rows) - 1
            == len(self._context_pairs)
            == len(self._context_backoffs)
            and self._triple_rows[-1] == len(self._triple_places) == len(self._triple_costs)
        ):
            raise ValueError("the grams' sections do not agree")

    def homophones(self, entries: Sequence[int]) -> Homophones:
        low, high = entries[0], entries[-1] + 1
        only = None if len(entries) == high - low else frozenset(entries)
        commonest = array("i", sorted(entries, key=self.unigram_costs.__getitem__))
        return Homophones(low, high, only, commonest)

    def main_entry(self, entry: int) -> int:
        return entry + self._main_offsets[entry]

    def after(self, history: History, entry: int) -> History:
        word = entry + self._main_offsets[entry]
        first, end = self._pair_rows[word], self._pair_rows[word + 1]
        far, both = self.affinity.contexts(history.word, word)
        first_triple = end_triple = to_pairs = 0
        pair = bisect_left(self._pair_entries, word, history.first_pair, history.end_pair)
        if pair < history.end_pair and self._pair_entries[pair] == word:
            context = bisect_left(self._context_pairs, pair)
            if context < len(self._context_pairs) and self._context_pairs[context] == pair:
                rows, to_pairs = self._triple_rows, self._context_backoffs[context]
                first_triple, end_triple = rows[context], rows[context + 1]
        to_unigrams = to_pairs + self._backoffs[word]
        return History(word, first, end, first_triple, end_triple, to_pairs, to_unigrams, far, both)

    def cost(self, history: History, entry: int) -> int:
        pair = bisect_left(self._pair_entries, entry, history.first_pair, history.end_pair)
        if pair == history.end_pair or self._pair_entries[pair] != entry:
            bonus = self.affinity.bonus(history.unigram_context, entry)
            return history.to_unigrams + self.unigram_costs[entry] - bonus
        if end_triple := history.end_triple:
            place = pair - history.first_pair
            triple = bisect_left(self._triple_places, place, history.first_triple, end_triple)
            if triple < end_triple and self._triple_places[triple] == place:
                return self._triple_costs[triple]
        bonus = self.affinity.bonus(history.pair_context, entry)
        return history.to_pairs + self._pair_costs[pair] - bonus

    def likeliest(
        self, history: History, words: Homophones, keep: int, limit: float
    ) -> dict[int, int]:
        """Returns `cost` for the best `keep` unigrams and pairs, and for every triple.

        Words that cost more than `limit` may be absent.
        """
        first_pair, end_pair, only = history.first_pair, history.end_pair, words.only
        pair_entries, affinity = self._pair_entries, self.affinity
        limit += _LIKELY_BONUS
        costs: dict[int, int] = {}

        start = stop = bisect_left(pair_entries, words.low, first_pair, end_pair)
        if start < end_pair and pair_entries[start] < words.high:
            stop = bisect_left(pair_entries, words.high, start, end_pair)
            pair_costs = self._pair_costs
            pairs: Sequence[int] = range(start, stop)
            if only is not None:
                pairs = [pair for pair in pairs if pair_entries[pair] in only]
            if len(pairs) > keep:
                pairs = sorted(pairs, key=pair_costs.__getitem__)[:keep]
            for pair in pairs:
                if (cost := history.to_pairs + pair_costs[pair]) <= limit:
                    entry = pair_entries[pair]
                    costs[entry] = cost - affinity.bonus(history.pair_context, entry)

            if end := history.end_triple:
                places = self._triple_places
                first = bisect_left(places, start - first_pair, history.first_triple, end)
                for triple in range(first, bisect_left(places, stop - first_pair, first, end)):
                    entry = pair_entries[first_pair + places[triple]]
                    if only is None or entry in only:
                        costs[entry] = self._triple_costs[triple]

        for entry in words.commonest[:keep]:
            if (cost := history.to_unigrams + self.unigram_costs[entry]) > limit:
                break
            if entry not in costs:
                pair = bisect_left(pair_entries, entry, start, stop) if start < stop else stop
                if pair == stop or pair_entries[pair] != entry:
                    costs[entry] = cost - affinity.bonus(history.unigram_context, entry)
        return costs
