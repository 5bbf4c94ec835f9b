"""The cost of a word in its context: system grams merged with the user's.

Merging is libpinyin's: counts add and totals add. A system row of probabilities P with total T is
the counts T x P, so a word gets (T x P + its count) / (T + the user's total). That is done twice:
with the user's unigrams, then with the user's row for the previous word. Both divisions are the
same for every word after a context, so they are one cost, the context's `discount`.

The surrounding text changes P before the user's counts are merged. See `pyime.context.index`.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from pyime.cost import DECADE, cost_of, probability_of
from pyime.lookup.latin import LatinEntry
from pyime.lookup.names import NameEntry
from pyime.lookup.surrounding import Followers, SurroundingGrams
from pyime.lookup.user import BOUNDARY_TOKEN
from pyime.lookup.vocabulary import Prefix, Vocabulary
from pyime.model.grams import NO_HISTORY, History
from pyime.model.lexicon import BOUNDARY
from pyime.model.single_gram import SingleGram

UNIGRAM_TOTAL = 1 << 20
"""T for the unigrams. Stored counts are relative to it, so it cannot change."""
ROW_TOTAL = 1 << 14
"""T for the row of a rare word. Stored counts are relative to this too.

After a common word such as 的, the system has seen much more, so one sentence of the user's should
count for less. T therefore grows with the square root of the previous word's probability.
"""
_RARE_WORD_COST = 4 * DECADE
_ROW_GROWTH = 0.5

USER_WORD_COST = round(6.5 * DECADE)
"""The unigram cost of a word that only the user has, before its counts are added. It is that of a
rare word, so that importing a large list does not displace common words."""
_CONTINUATION_PENALTY = 3 * DECADE // 4
"""The cost of typing one word in two commits, as 头 and then 发. It must be small enough for 发 to
beat its homophones there."""
_DOUBLING = cost_of(1 / 2)
_WORDS_PER_TONE = 4
"""About one word in four has the typed tone, so four times as many words are fetched."""


def stop_cost(syllable_count: int) -> int:
    """Returns the highest cost for ending the input.

    Many people type one word at a time, so a short input often stops in the middle of a clause.
    The values must keep a word such as 因为, which seldom ends a clause, first for its own keys.
    """
    return {1: 14, 2: 20}.get(syllable_count, 3 * DECADE)


@dataclass(slots=True)
class Context:
    """The state of the language model after some words: all that the next word's cost needs."""

    history: History
    token: int | None
    """The user's token for the previous word."""
    row: SingleGram | None
    """The user's counts of the words after the previous word."""
    discount: int
    pair_weight: float = 0.0
    """The probability that one count in `row` adds, before the discount."""
    character: int | None = None
    """A lone character before the input, which may be the first half of a word."""
    followers: Followers | None = None
    """The words that follow the previous word in the surrounding text."""


class Scorer:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._grams = vocabulary.model.grams
        self._size = vocabulary.model.lexicon.size
        self._user = vocabulary.user
        self._text = vocabulary.surrounding

    def start(self, text: str = "") -> Context:
        """Returns the context after a text. Anything but a word, such as a comma, ends a clause."""
        entries: list[int] = []
        while len(entries) < 2 and (entry := self.vocabulary.last_word(text)) is not None:
            entries.insert(0, entry)
            text = text.removesuffix(self.vocabulary.text(entry))
        context = self._context(self._grams.after(NO_HISTORY, BOUNDARY), BOUNDARY_TOKEN)
        if not entries and (latin := self.vocabulary.last_latin_word(text)):
            history = self.vocabulary.latin.history_after(NO_HISTORY, latin)
            context = self._context(history, BOUNDARY_TOKEN)
        context = self.resume(context, entries)
        if context.token is None and entries[-1] in self.vocabulary.unstored_pairs:
            with_pairs = self._context(context.history, -entries[-1])
            return replace(with_pairs, character=context.character)
        return context

    def resume(self, context: Context, entries: Iterable[int]) -> Context:
        """Returns the context for new input after words that are already chosen."""
        for entry in entries:
            context = self.after(context, entry)
            if entry < self._size and len(self.vocabulary.text(entry)) == 1:
                context = replace(context, character=entry)
        return context

    def after(self, context: Context, entry: int) -> Context:
        return self.context(self.history_after(context, entry), entry)

    def history_after(self, context: Context, entry: int) -> History:
        if entry < self._size:
            return self._grams.after(context.history, entry)
        if type(entry) is NameEntry and (names := self.vocabulary.names):
            return names.history
        ending = self.vocabulary.system_ending(entry)
        if ending is None and isinstance(entry, LatinEntry):
            return self.vocabulary.latin.history_after(context.history, entry)
        return NO_HISTORY if ending is None else self._grams.after(NO_HISTORY, ending)

    def context(self, history: History, entry: int) -> Context:
        return self._context(history, self.vocabulary.token(entry))

    def _context(self, history: History, token: int | None) -> Context:
        discount, followers = 0, None
        if (text := self._text) and not text.is_empty:
            discount, followers = text.discount, text.followers(history.word)
        unigram_total = self._user.unigrams.total_freq
        if token is None or (row := self.vocabulary.row(token)) is None:
            discount += _unigram_discount(unigram_total)
            return Context(history, token, None, discount, 0.0, None, followers)
        growth, total = 1 + unigram_total / UNIGRAM_TOTAL, self.row_total(history)
        discount -= cost_of(growth * (1 + row.total_freq / total))
        return Context(history, token, row, discount, growth / total, None, followers)

    def row_total(self, history: History) -> int:
        cost = self._grams.unigram_costs[history.word] if history.word >= 0 else _RARE_WORD_COST
        return _row_total(cost)

    def cost(self, context: Context, entry: int) -> int:
        cost = self._base_cost(context, entry)
        if context.character is not None and (
            word := self.vocabulary.joined(context.character, entry)
        ):
            cost = min(cost, self._continuing_cost(context.character, word))
        token = self.vocabulary.token(entry)
        if token is not None:
            pair_count = context.row.get_freq(token) if context.row else 0
            cost = _merged(cost, context, self._user.unigrams.get_freq(token) or 0, pair_count or 0)
        return cost + context.discount

    def end_cost(self, context: Context, stop: int) -> int:
        cost = self._system_cost(context.history, BOUNDARY)
        if context.row and (count := context.row.get_freq(BOUNDARY_TOKEN)):
            cost = _merged(cost, context, 0, count)
        return (cost if cost < stop else stop) + context.discount

    def sentence_cost(self, context: Context, entries: Iterable[int], stop: int) -> int:
        total = 0
        for entry in entries:
            total += self.cost(context, entry)
            context = self.after(context, entry)
        return total + self.end_cost(context, stop)

    def likeliest(
        self, context: Context, prefix: Prefix, keep: int, limit: float
    ) -> dict[int, int]:
        """Returns the best `keep` words of each source, each with its `cost` less the discount.

        Words that cost more than `limit` may be absent.
        """
        history = context.history
        if not prefix.system:
            if prefix.latin:
                if prefix.latin.least_cost > limit:
                    return {}
                return {prefix.latin: self.cost(context, prefix.latin) - context.discount}
            costs = {}
        elif fits := prefix.fits:
            found = self._grams.likeliest(history, prefix.system, _WORDS_PER_TONE * keep, limit)
            costs = {entry: cost for entry, cost in found.items() if fits(entry)}
        else:
            costs = self._grams.likeliest(history, prefix.system, keep, limit)
        if (names := self.vocabulary.names) and history is names.history and prefix.system:
            costs |= names.followers(prefix.system.commonest[:keep])
        if (text := self._text) and not text.is_empty and (costs or prefix.raised or prefix.terms):
            self._raise_words(costs, context, prefix, limit, text)
        if context.character is not None:
            for entry, word in self.vocabulary.continuations(context.character, prefix, keep):
                continuing = self._continuing_cost(context.character, word)
                costs[entry] = min(continuing, self._base_cost(context, entry))
        if not prefix.tokens:
            return costs
        # A user's word that is not in `costs` was too unlikely for the system grams. It is scored
        # only if its count alone gives half of the probability that the limit asks for.
        least_count = _least_count(limit)
        takes_new_words = history.to_unigrams + USER_WORD_COST <= limit + _DOUBLING
        previous = None if context.row is None else context.token
        for entry, count, pair_count in self.vocabulary.favourites(prefix, previous, keep):
            cost = costs.get(entry)
            if pair_count:
                cost = self._base_cost(context, entry) if cost is None else cost
                costs[entry] = _merged(cost, context, count, pair_count)
            elif cost is not None:
                costs[entry] = _merged_unigram(cost, count)
            elif count > least_count or (takes_new_words and entry >= self._size):
                costs[entry] = _merged_unigram(self._base_cost(context, entry), count)
        return costs

    def _raise_words(
        self,
        costs: dict[int, int],
        context: Context,
        prefix: Prefix,
        limit: float,
        text: SurroundingGrams,
    ) -> None:
        """Turns the system's costs into `_base_cost`, and adds the surrounding text's words."""
        history, bonuses = context.history, text.bonuses
        for entry in costs:
            costs[entry] -= bonuses[entry]
        room = limit - history.to_unigrams
        for entry in prefix.raised:
            if entry not in costs and self._grams.unigram_costs[entry] - bonuses[entry] <= room:
                costs[entry] = self._grams.cost(history, entry) - bonuses[entry]
        if context.followers and prefix.raised:
            weights, scale = context.followers
            for entry in weights.keys() & prefix.in_text:
                cost = costs.get(entry)
                if cost is None:
                    cost = self._grams.cost(history, entry) - bonuses[entry]
                costs[entry] = cost_of(probability_of(cost) + scale * weights[entry])
        for entry, cost in prefix.terms:
            cost += history.to_unigrams
            if type(entry) is NameEntry:
                cost = min(cost, self._system_cost(history, entry))
            if cost <= limit:
                costs[entry] = cost

    def text_bonus(self, context: Context, entry: int) -> int:
        """Returns by how much the surrounding text lowers a word's cost."""
        if not self._text or self._text.is_empty:
            return 0
        without_text = entry
        if type(entry) is NameEntry and (names := self.vocabulary.names):
            without_text = names.entry(entry.word) or entry  # Its own cost may come from the text.
        plain = self._system_cost(context.history, without_text)
        return plain - self._base_cost(context, entry) - self._text.discount

    def _base_cost(self, context: Context, entry: int) -> int:
        """Returns the cost by the system and the surrounding text, before the user's counts."""
        cost, text = self._system_cost(context.history, entry), self._text
        if not text or text.is_empty:
            return cost
        if entry >= self._size:
            as_term = text.term_cost(self.vocabulary.word(entry))
            return cost if as_term is None else min(cost, context.history.to_unigrams + as_term)
        cost -= text.bonuses[entry]
        if context.followers and (weight := context.followers.weights.get(entry)):
            return cost_of(probability_of(cost) + context.followers.scale * weight)
        return cost

    def _continuing_cost(self, character: int, word: int) -> int:
        """Returns the cost of the rest of a word after its first character, as 发 after 头.

        The pairs cannot give this cost, because the training text has 头发 only as one word.
        """
        unigrams = self._grams.unigram_costs
        return max(0, unigrams[word] - unigrams[character]) + _CONTINUATION_PENALTY

    def _system_cost(self, history: History, entry: int) -> int:
        names = self.vocabulary.names
        if entry < self._size:
            if names and history is names.history:
                return names.cost_after(entry)
            return self._grams.cost(history, entry)
        if names and type(entry) is NameEntry:
            return names.cost(history, entry)
        if isinstance(entry, LatinEntry):
            return self.vocabulary.latin.cost(history, entry)
        return history.to_unigrams + USER_WORD_COST


def _merged(cost: int, context: Context, count: int, pair_count: int) -> int:
    gain = count / UNIGRAM_TOTAL + pair_count * context.pair_weight
    return cost_of(probability_of(cost) + gain) if gain else cost


@lru_cache(16)
def _unigram_discount(total: int) -> int:
    return -cost_of(1 + total / UNIGRAM_TOTAL)


@cache
def _row_total(cost: int) -> int:
    return round(ROW_TOTAL * probability_of(_ROW_GROWTH * min(0, cost - _RARE_WORD_COST)))


@lru_cache(1 << 10)
def _least_count(limit: float) -> float:
    return probability_of(limit + _DOUBLING) * UNIGRAM_TOTAL


@lru_cache(1 << 14)
def _merged_unigram(cost: int, count: int) -> int:
    """Does what `_merged` does when there is no pair. This case is common, so it is cached."""
    return cost_of(probability_of(cost) + count / UNIGRAM_TOTAL)
