"""The weights of the words, pairs and terms in the surrounding text, and what they do to costs.

This is a cache language model. A word's *share* is its weight over the weight of all words.

- A word's probability is multiplied by how much commoner it is here than in the model. So 梯度
  gains much from one use, 的 gains nothing, and the n-grams still decide what fits the sentence.
- A pair adds probability to its second word, after its first.
- A term gets a probability in proportion to its share.

The constants were fitted to the odd lines of the document sets in docs/internals/accuracy.md. The
fit made the right clause likeliest among the n-best, both after its own text and after text of
another kind.
"""

from bisect import bisect_left, insort
from collections.abc import Iterable, Mapping, Sequence

from pyime.context import pronouns
from pyime.context.clauses import Clause, Segmenter
from pyime.context.latin import LatinWords
from pyime.context.terms import Terms
from pyime.context.weights import NEAREST, add_weight
from pyime.cost import cost_of, probability_of
from pyime.graph import Sound
from pyime.lookup.surrounding import Followers
from pyime.lookup.user import Word
from pyime.model import Model
from pyime.model.grams import Homophones

_USE = 100
"""One use of a word adds this many times the weight of its clause."""
_INNER_WORD = 24
_INNER_CHARACTER = 9
_ONE = NEAREST * _USE

_LEAST_TOTAL = 65 * _ONE
"""This is added to the weight of all words, so that no word of a short text gets a huge share."""
_MOST_TOTAL = 400 * _ONE
"""The total stops at about that of 2,000 characters, so that a long page does not weaken the
draft."""
_WORD_WEIGHT = 0.045
_WORD_POWER = 1.2
_TERM_WEIGHT = 0.014
_RARE_READING_SHARE = 0.25
"""A term pays this share of the cost of a rare reading. Names often have one, as 单 has shàn."""
_PAIR_WEIGHT = 0.8
_PAIR_DOUBT = 2.1 * NEAREST
"""This is added to the weight of a pair's first word if that word is rare. After a common word the
model knows more than one text does, so the amount grows with the word's probability."""
_PAIR_DOUBT_POWER = 0.68
_RARE_WORD_COST = 80
_CACHED_BONUSES = 16384


class _Bonuses(dict[int, int]):
    """A cache of each entry's bonus, which is computed at first use. `Index` drops stale values."""

    def __init__(self, weights: Mapping[int, int], costs: Sequence[int]) -> None:
        self._weights, self._costs = weights, costs
        self.scale = 0.0
        self.pronoun_of: Mapping[int, str] = {}
        self.penalties = pronouns.penalties("")
        self.cached_pronouns: list[int] = []

    def __missing__(self, entry: int) -> int:
        bonus = 0
        if weight := self._weights.get(entry):
            ratio = 1 + self.scale * weight / probability_of(self._costs[entry])
            bonus = -cost_of(ratio**_WORD_POWER)
        if pronoun := self.pronoun_of.get(entry):
            bonus -= self.penalties[pronoun]
            self.cached_pronouns.append(entry)
        if len(self) >= _CACHED_BONUSES:
            self.clear()
        self[entry] = bonus
        return bonus


class Index:
    """Implements `pyime.lookup.surrounding.SurroundingGrams` for one model."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.segmenter = Segmenter(model)
        self._pronoun_entries: dict[int, str] = {}
        self.revision = 0
        self.clear()

    def clear(self) -> None:
        self._total = 0
        self._weights: dict[int, int] = {}
        self._offered: dict[int, int] = {}
        """These are the weights, except those of characters inside words, which are many and
        weak."""
        self._entries: list[int] = []
        """The keys of `_offered` in order, so that homophones are one slice."""
        self._pairs: dict[int, dict[int, int]] = {}
        self._pair_totals: dict[int, int] = {}
        self._followers: dict[int, Followers] = {}
        self._terms = Terms(self.segmenter.readings)
        self.latin_words = LatinWords()
        self.bonuses = _Bonuses(self._weights, self.model.grams.unigram_costs)
        self.publish()

    def add(self, clause: Clause, weight: int) -> None:
        """A negative weight takes back what was added. Call `publish` after the last change."""
        self._total += clause.length * weight * _USE
        self._add_words(clause.inner_characters, weight * _INNER_CHARACTER)
        for entries, use in ((clause.words, _USE), (clause.inner_words, _INNER_WORD)):
            self._add_words(entries, weight * use)
            self._offer_words(entries, weight * use)
        for previous, entries in clause.pairs:
            self._followers.pop(previous, None)
            row = self._pairs.setdefault(previous, {})
            for entry in entries:
                add_weight(row, entry, weight)
            if not add_weight(self._pair_totals, previous, weight):
                del self._pairs[previous]
        for text, penalty in clause.terms:
            self._terms.add(text, weight * round(_USE * probability_of(penalty)))

    def _add_words(self, entries: Iterable[int], weight: int) -> None:
        for entry in entries:
            add_weight(self._weights, entry, weight)
            self.bonuses.pop(entry, None)

    def _offer_words(self, entries: Iterable[int], weight: int) -> None:
        for entry in entries:
            total = add_weight(self._offered, entry, weight)
            if total == weight:
                insort(self._entries, entry)
            elif not total:
                del self._entries[bisect_left(self._entries, entry)]

    def follow_pronouns(self, text: str) -> None:
        bonuses = self.bonuses
        bonuses.penalties = pronouns.penalties(text)
        if not bonuses.pronoun_of and any(bonuses.penalties.values()):
            lexicon = self.model.lexicon
            self._pronoun_entries = self._pronoun_entries or pronouns.pronoun_entries(lexicon)
            bonuses.pronoun_of = self._pronoun_entries
            bonuses.clear()
        while bonuses.cached_pronouns:
            bonuses.pop(bonuses.cached_pronouns.pop(), None)

    def publish(self) -> None:
        """Tells lookup that the weights have changed."""
        self.revision += 1
        self.is_empty = not self._total
        self._share = 1 / (min(self._total, _MOST_TOTAL) + _LEAST_TOTAL)
        scale = _WORD_WEIGHT * self._share
        self.discount = -cost_of(1 + scale * self._total)
        if scale != self.bonuses.scale:
            self.bonuses.scale = scale
            self.bonuses.clear()

    def words_among(self, homophones: Homophones) -> list[int]:
        low, high, only = homophones.low, homophones.high, homophones.only
        entries = self._entries
        start = bisect_left(entries, low)
        if start == len(entries) or entries[start] >= high:
            return []
        found = entries[start : bisect_left(entries, high, start)]
        if only is not None:
            found = list(filter(only.__contains__, found))
        found.sort(key=self._offered.__getitem__, reverse=True)
        return found

    def followers(self, previous: int) -> Followers | None:
        found = self._followers.get(previous)
        if found is None and (row := self._pairs.get(previous)):
            commoner = min(0, self.model.grams.unigram_costs[previous] - _RARE_WORD_COST)
            doubt = _PAIR_DOUBT * probability_of(_PAIR_DOUBT_POWER * commoner)
            scale = _PAIR_WEIGHT / (self._pair_totals[previous] + doubt)
            found = self._followers[previous] = Followers(row, scale)
        return found

    def follow_terms(self, starts: Iterable[str], sound: Sound) -> list[str]:
        return self._terms.follow(starts, sound)

    def terms(
        self, texts: Iterable[str], sounds: Sequence[Sound], count: int
    ) -> list[tuple[Word, int]]:
        weights = self._terms.weights
        if not (whole := sorted(filter(weights.__contains__, texts))):
            return []
        whole.sort(key=weights.__getitem__, reverse=True)
        return [self._term(text, sounds) for text in whole[:count]]

    def term_cost(self, word: Word) -> int | None:
        if word.text not in self._terms.weights:
            return None
        return self._term(word.text, [Sound(syllable) for syllable in word.reading])[1]

    def _term(self, text: str, sounds: Sequence[Sound]) -> tuple[Word, int]:
        word, reading_cost = self._terms.word(text, sounds)
        cost = cost_of(_TERM_WEIGHT * self._share * self._terms.weights[text])
        return word, cost + round(_RARE_READING_SHARE * reading_cost)
