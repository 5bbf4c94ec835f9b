"""The words of the model that training starts from. A word's token is its likeliest entry."""

from collections import defaultdict
from math import inf, log10

from pyime.cost import DECADE, probability_of
from pyime.model import Model
from pyime.model.lexicon import BOUNDARY
from pyime.model.writer import Reading
from pyime.text.script import Script

_UNKNOWN_COST = 20 * DECADE
"""The cost of a character that the model lacks. It must be higher than that of any word."""
_TRADITIONAL_COST = 10 * DECADE
"""A model gives Traditional characters a higher cost than this, if it has them at all."""


class BaseWords:
    def __init__(self, model: Model) -> None:
        self.model = model
        self._script = Script("taiwan")
        self._costs = costs = model.grams.unigram_costs
        entries: dict[str, list[int]] = defaultdict(list)
        for entry in sorted(range(model.lexicon.size), key=costs.__getitem__):
            entries[model.lexicon.text(entry)].append(entry)
        self.entries = dict(entries)
        """Each word's entries, likeliest first. The clause boundary is the empty word."""
        self._prefixes = {word[:length] for word in entries for length in range(1, len(word))}

    def probability(self, word: str) -> float:
        return sum(probability_of(self._costs[entry]) for entry in self.entries.get(word, ()))

    def shares(self, word: str) -> dict[int, float]:
        """log10 P(entry | word) for each of its entries."""
        total = log10(self.probability(word))
        return {entry: -self._costs[entry] / DECADE - total for entry in self.entries[word]}

    def readings(self, word: str) -> dict[Reading, float]:
        """A word that the model lacks is read as its parts are. An unknown part gives none."""
        reading = self.model.lexicon.reading
        if word in self.entries:
            return {reading(entry): share for entry, share in self.shares(word).items()}
        parts = self._likeliest_split(word)
        syllables = tuple(syllable for token in parts for syllable in reading(token))
        return {} if BOUNDARY in parts else {syllables: 0.0}

    def segment(self, clause: str) -> list[int]:
        """The likeliest tokens of a clause in either script. An unknown character is a boundary."""
        tokens = self._likeliest_split(clause)
        if BOUNDARY in tokens or any(self._costs[token] > _TRADITIONAL_COST for token in tokens):
            return self._likeliest_split(self._script.to_simplified(clause))
        return tokens

    def _likeliest_split(self, text: str) -> list[int]:
        entries, costs, prefixes = self.entries, self._costs, self._prefixes
        best = [0, *[inf] * len(text)]
        last = [(0, BOUNDARY)] * len(best)
        for start, character in enumerate(text):
            if character not in entries and best[start] + _UNKNOWN_COST < best[start + 1]:
                best[start + 1], last[start + 1] = best[start] + _UNKNOWN_COST, (start, BOUNDARY)
            for end in range(start + 1, len(best)):
                word = text[start:end]
                if (found := entries.get(word)) and best[start] + costs[found[0]] < best[end]:
                    best[end], last[end] = best[start] + costs[found[0]], (start, found[0])
                if word not in prefixes:
                    break
        tokens, end = [], len(text)
        while end:
            end, token = last[end]
            tokens.append(token)
        return tokens[::-1]
