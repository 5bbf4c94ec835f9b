"""Splits a clause into the model's words, and finds the terms in it.

A *term* is a run of words that may be one word that the model lacks, such as a name. 陶艺家邬澹宁
splits into 陶艺家, 邬, 澹 and 宁, and one of its terms is 邬澹宁.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from pyime.cost import DECADE
from pyime.model import Model
from pyime.model.lexicon import ROOT, Keys

LONGEST_TERM = 8
_RARE_READING = 2 * DECADE
"""A reading is not made likelier if it is 100 times rarer than the word's usual one, as dì is for
的."""
_UNKNOWN_CHARACTER = 256
"""This cost is higher than any in a model."""
_CACHED_TEXTS = 4096

# These were fitted with the weights in index.py.
_FUNCTION_WORD = 45
"""A term does not start with a word that costs less than this, such as 的 or 是."""
_RARE_WORD = 80
_COMMON_END_PENALTY = 0.4
"""A common last word makes a term doubtful. The penalty is this share of the difference between
`_RARE_WORD` and that word's cost."""
_LONG_WORD_PENALTY = 10
"""A term costs this much more if it holds a word of several characters, as 张建国 holds 建国."""
_MOST_TERM_PENALTY = 16
"""A term with a higher penalty is left out. It would fill the index, and the word pairs cover
it."""


class Term(NamedTuple):
    text: str
    penalty: int


class Clause(NamedTuple):
    """What one clause adds to the index. A word with two readings has an entry for each."""

    length: int
    """The number of words."""
    words: Sequence[int] = ()
    inner_words: Sequence[int] = ()
    """Longer words that the split does not use, such as 陶艺 in 陶艺家."""
    inner_characters: Sequence[int] = ()
    pairs: Sequence[tuple[int, Sequence[int]]] = ()
    """Each word's main entry, with the entries of the next word. The last word has none."""
    terms: Sequence[Term] = ()
    lone_characters: Sequence[int] = ()
    """The offsets of the characters that are words of their own, except function words."""


class _Match(NamedTuple):
    """What the lexicon has for some text."""

    entries: Sequence[int]
    """The commonest reading comes first."""
    cost: int
    keys: Sequence[Keys]
    """Where longer words that sound like the text are found."""


class _Word(NamedTuple):
    start: int
    end: int
    match: _Match


class Segmenter:
    def __init__(self, model: Model) -> None:
        self._lexicon = model.lexicon
        self._grams = model.grams
        self._matches: dict[str, _Match] = {}
        self._readings: dict[str, dict[str, int]] = {}

    def readings(self, character: str) -> dict[str, int]:
        """Maps each syllable of a character to its unigram cost, commonest first."""
        found = self._readings.get(character)
        if found is None:
            cost_of = self._grams.unigram_costs.__getitem__
            entries = sorted(self._lexicon.find_text(character), key=cost_of)
            found = {self._lexicon.reading(entry)[0]: cost_of(entry) for entry in entries}
            self._readings[character] = found
        return found

    def analyse(self, text: str) -> Clause:
        if len(self._matches) > _CACHED_TEXTS:
            self._matches.clear()
        found = list(self._all_words(text))
        words = _best_split(found, len(text))
        used = {(word.start, word.end) for word in words}
        entries = [word.match.entries for word in words]
        inner = [
            e for start, end, match in found if (start, end) not in used for e in match.entries
        ]
        main_entry = self._grams.main_entry
        return Clause(
            len(words),
            [entry for readings in entries for entry in readings],
            [entry for entry in inner if entry >= self._lexicon.first_long_word],
            [entry for entry in inner if entry < self._lexicon.first_long_word],
            [(main_entry(one[0]), other) for one, other in pairwise([*entries, ()]) if one],
            list(_terms(text, words, {(word.start, word.end) for word in found})),
            [w.start for w in words if w.end == w.start + 1 and w.match.cost >= _FUNCTION_WORD],
        )

    def _all_words(self, text: str) -> Iterator[_Word]:
        """Yields every character, and every longer word of the lexicon, from left to right."""
        for start in range(len(text)):
            keys: Sequence[Keys] = (ROOT,)
            for end in range(start + 1, len(text) + 1):
                part = text[start:end]
                match = self._matches.get(part) or self._match(part, keys)
                if match.entries or end == start + 1:
                    yield _Word(start, end, match)
                if not (keys := match.keys):
                    break

    def _match(self, text: str, shorter: Sequence[Keys]) -> _Match:
        lexicon, costs = self._lexicon, self._grams.unigram_costs
        keys = [
            longer
            for before in shorter
            for syllable in self.readings(text[-1])
            if (longer := lexicon.follow(before, syllable))
        ]
        entries = [entry for each in keys if (entry := lexicon.find_among(each, text))]
        cost = min([costs[entry] for entry in entries], default=_UNKNOWN_CHARACTER)
        if len(entries) > 1:
            entries = [entry for entry in entries if costs[entry] <= cost + _RARE_READING]
            entries.sort(key=costs.__getitem__)
        match = self._matches[text] = _Match(entries, cost, keys)
        return match


def _best_split(found: Sequence[_Word], length: int) -> list[_Word]:
    """Returns the words with the lowest sum of unigram costs."""
    costs = {0: 0}
    last_words: dict[int, _Word] = {}
    for word in found:
        cost = costs[word.start] + word.match.cost
        if word.end not in costs or cost < costs[word.end]:
            costs[word.end], last_words[word.end] = cost, word
    words = []
    while length:
        words.append(last_words[length])
        length = words[-1].start
    return words[::-1]


def _terms(text: str, words: Sequence[_Word], known: set[tuple[int, int]]) -> Iterator[Term]:
    for first, (start, _, match) in enumerate(words):
        if match.cost < _FUNCTION_WORD:
            continue
        long_words = 0
        for word in words[first:]:
            long_words += _LONG_WORD_PENALTY * (word.end - word.start > 1)
            too_long = word.end - start > LONGEST_TERM or long_words > _MOST_TERM_PENALTY
            if too_long or not word.match.entries:
                break
            penalty = long_words + round(_COMMON_END_PENALTY * max(0, _RARE_WORD - word.match.cost))
            if penalty <= _MOST_TERM_PENALTY and (start, word.end) not in known:
                yield Term(text[start : word.end], penalty)
