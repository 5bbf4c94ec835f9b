"""A region's words and readings, laid over a model that was made from other text.

The region has a small model of its own, with unigrams only. It holds three kinds of word:

- The main model has it. It gets a bonus if the region uses it more often, as Taiwan does 纪录.
- The main model has it with another reading, as with 垃圾 "le se". It is scored as that word.
- The main model lacks it. It costs what the region's unigram says.

The constants are first estimates. docs/internals/accuracy.md has the accuracy that they give.
"""

from collections.abc import Callable
from functools import lru_cache
from math import inf
from typing import Any, NamedTuple

from pyime.graph import Sound
from pyime.lookup.names import NameEntry
from pyime.lookup.scorer import Context, Scorer
from pyime.lookup.surrounding import TermEntry
from pyime.lookup.user import Word
from pyime.lookup.vocabulary import Prefix, Vocabulary
from pyime.model import Model
from pyime.model.grams import History
from pyime.model.lexicon import ROOT, Keys

_BONUS_SHARE = 0.5
"""The bonus is this share of the difference between the two unigram costs."""
_BONUS_OFFSET = 8
"""The region's counts leave out single characters, so its costs are too low by about this much."""
_MOST_BONUS = 24
_OWN_WORD_PENALTY = 8
_OTHER_READING_PENALTY = 2
_TRIED_WORDS = 4
"""This many of the region's words are tried for a span inside a sentence, or for an
abbreviation."""
_CACHED_WORDS = 16384


class Region(NamedTuple):
    model: Model
    reading_cost: Callable[[str, str, int], int]
    """How rare a syllable is for a character. With a tone other than 0, how rare that tone is."""


class _Usage(NamedTuple):
    """How the region uses a word."""

    base: int | None
    """The main model's entry for the same text."""
    cost: int
    """What to add to the cost of `base`. Without one, it is the word's unigram cost."""


class RegionalVocabulary(Vocabulary):
    def __init__(self, region: Region, *arguments: Any, **keywords: Any) -> None:
        """The other arguments are those of `Vocabulary`."""
        super().__init__(*arguments, **keywords)
        self.region = region
        self.usage = lru_cache(_CACHED_WORDS)(self._usage)
        lexicon = region.model.lexicon
        self._regional_word = lru_cache(_CACHED_WORDS)(
            lambda entry: Word(lexicon.text(entry), lexicon.reading(entry))
        )

    def _usage(self, word: Word) -> _Usage | None:
        """Returns None if the region uses the word as the main model does."""
        own = None if word.text.isascii() else self.region.model.lexicon.find(*word)
        if not own:
            return None
        cost, unigrams = self.region.model.grams.unigram_costs[own], self.model.grams.unigram_costs
        same = self._system_entry(word) if len(word.text) > 1 else None
        base = same or min(self._entries_with_text(word.text), key=unigrams.__getitem__, default=0)
        if len(word.text) == 1:
            penalty = self.region.reading_cost(word.text, word.reading[0], 0)
            return _Usage(base, penalty) if base else None
        if not base:
            return _Usage(None, cost + _OWN_WORD_PENALTY)
        bonus = round(_BONUS_SHARE * (unigrams[base] - cost - _BONUS_OFFSET))
        bonus = max(0, min(bonus, _MOST_BONUS))
        if same:
            return _Usage(base, -bonus) if bonus else None
        return _Usage(base, _OTHER_READING_PENALTY - bonus)

    def _new_prefix(self, prefix: Prefix, sound: Sound, keys: Keys | None) -> Prefix:
        longer = super()._new_prefix(prefix, sound, keys)
        lexicon, grams = self.region.model.lexicon, self.region.model.grams
        keys = ROOT if prefix is self.root else prefix.regional_keys
        longer.regional_keys = keys = keys and lexicon.follow(keys, sound.syllable, sound.partial)
        is_abbreviated = any(each.partial for each in longer.sounds)
        # A first letter finds a character by the main model's reading just as well.
        if keys and not (longer.erhua or (is_abbreviated and prefix is self.root)):
            entries = sorted(lexicon.entries(keys), key=grams.unigram_costs.__getitem__)
            tried = entries[:_TRIED_WORDS] if is_abbreviated else entries
            fits = self._tone_test(longer, self._regional_word)
            longer.regional = [
                w for w in map(self._regional_word, filter(fits, tried)) if self.usage(w)
            ]
        return longer

    def entry(self, word: Word) -> int | None:
        entry = super().entry(word)
        is_unknown = entry is None or type(entry) is NameEntry
        return TermEntry(word) if is_unknown and self.usage(word) else entry

    def system_ending(self, entry: int) -> int | None:
        usage = self.usage(self.word(entry))
        return usage.base if usage and usage.base else super().system_ending(entry)


class RegionalScorer(Scorer):
    vocabulary: RegionalVocabulary

    def _system_cost(self, history: History, entry: int) -> int:
        cost = super()._system_cost(history, entry)
        usage = self.vocabulary.usage(self.vocabulary.word(entry)) if entry else None
        if not usage:
            return cost
        if usage.base is None:
            return min(cost, history.to_unigrams + usage.cost)
        base = cost if usage.base == entry else super()._system_cost(history, usage.base)
        # The bonus must not raise a word's probability above 1.
        return min(cost, max(base // 2, base + usage.cost))

    def likeliest(
        self, context: Context, prefix: Prefix, keep: int, limit: float
    ) -> dict[int, int]:
        costs, vocabulary = super().likeliest(context, prefix, keep, limit), self.vocabulary
        # The main model has more words than these, which a rare one of the region must not pass.
        is_list = limit == inf
        worst = max(costs.values()) if is_list and len(costs) >= keep else inf
        for word in prefix.regional[: None if is_list else _TRIED_WORDS]:
            if entry := vocabulary.entry(word):
                cost = self.cost(context, entry) - context.discount
                if cost <= worst:
                    costs[entry] = cost
        if len(prefix.sounds) == 1 and (tone := prefix.sounds[0].tone):
            syllable, rarity = prefix.sounds[0].syllable, vocabulary.region.reading_cost
            for entry in costs:
                costs[entry] += rarity(vocabulary.text(entry), syllable, tone)
        return costs
