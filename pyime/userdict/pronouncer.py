"""Readings for words: from pinyin however it is written, or else from the model's lexicon."""

import re
from collections.abc import Collection, Sequence
from functools import cached_property

from pyime.model import Model
from pyime.model.model import FOR_LANGUAGE, bundled_model
from pyime.spelling.syllables import CORRECTIONS, NASALS, SYLLABLES, misspellings
from pyime.steps import Steps
from pyime.userdata.records import MANDARIN

Reading = tuple[str, ...]

_MARKED = {
    "a": "āáǎàɑ",
    "e": "ēéěèê",
    "i": "īíǐì",
    "o": "ōóǒò",
    "u": "ūúǔù",
    "v": "üǖǘǚǜ",
    "n": "ńňǹ",
    "m": "ḿ",
    "g": "ɡ",
    " ": "'’‘-_0123456789",
    "": "\u0300\u0301\u0302\u0304\u030c",
}
_PLAIN = {ord(mark): letter for letter, marks in _MARKED.items() for mark in marks}
_AUXILIARY_CODE = re.compile(r"(?<=\w);[a-z;,]*")  # RIME's `ni;rx hao;nz`
_LONGEST_SYLLABLE = 6
_LONGEST_PART = 8
_ENTRIES_A_STEP = 1500


def letters_of(code: str) -> str:
    """Lower case, without tones, and with spaces for separators."""
    plain = code.lower().replace("u:", "v").replace("u\u0308", "v").translate(_PLAIN)
    return _AUXILIARY_CODE.sub("", plain) if ";" in plain else plain


class Pronouncer:
    """Loads the model only when a word needs it."""

    def __init__(self, model: Model | None, lang: str) -> None:
        self._given = model
        self._lang = lang
        self._characters: dict[str, Collection[str]] = {}
        self._index: dict[str, int] | None = None

    @cached_property
    def model(self) -> Model:
        return self._given or bundled_model(FOR_LANGUAGE[self._lang])

    @cached_property
    def _spellings(self) -> dict[str, str]:
        if self._lang != MANDARIN:
            return {syllable: syllable for syllable in self.model.lexicon.syllables}
        spellings: dict[str, str] = {}
        for correction in CORRECTIONS:
            spellings |= misspellings(correction, SYLLABLES)
        return spellings | {syllable: syllable for syllable in SYLLABLES}

    def separated(self, letters: str) -> Reading | None:
        """None unless every part between spaces is a syllable."""
        try:
            return tuple([self._spellings[part] for part in letters.split()]) or None
        except KeyError:
            return None

    def split(self, letters: str, text: str) -> Reading | None:
        """One syllable a character. Of several such splits, the one that reads most like them."""
        reached: dict[int, tuple[int, Reading]] = {0: (0, ())}
        letters = " ".join(letters.split())
        for character in text:
            known = self._readings_of(character)
            further: dict[int, tuple[int, Reading]] = {}
            for start, (misfits, reading) in reached.items():
                start += letters.startswith(" ", start)
                for end in range(start + 1, min(start + _LONGEST_SYLLABLE, len(letters)) + 1):
                    syllable = self._spellings.get(letters[start:end])
                    # Else the shortcut `nm` for 你们 would pass as two interjections.
                    if syllable and (syllable in known or syllable not in NASALS):
                        way = (misfits + (syllable not in known), (*reading, syllable))
                        further[end] = min(way, further.get(end, way))
            reached = further
        return reached[len(letters)][1] if len(letters) in reached else None

    def is_pinyin(self, letters: str) -> bool:
        """Whether they split into syllables in any way."""
        ends = {0}
        for end in range(1, len(letters) + 1):
            parts = [letters[start:end] for start in ends if end - start <= _LONGEST_SYLLABLE]
            if any(part in self._spellings for part in parts):
                ends.add(end)
        return len(letters) in ends

    def guess(self, text: str) -> Reading | None:
        """The reading of the likeliest words that make up the text."""
        costs, lexicon = self.model.grams.unigram_costs, self.model.lexicon
        if (whole := self._entry(text)) is not None:
            return lexicon.reading(whole)
        best: dict[int, tuple[int, Sequence[int]]] = {0: (0, ())}
        for start in range(len(text)):
            if start not in best:
                continue
            cost, entries = best[start]
            for end in range(start + 1, min(start + _LONGEST_PART, len(text)) + 1):
                entry = self._entry(text[start:end])
                if entry is not None and (end not in best or cost + costs[entry] < best[end][0]):
                    best[end] = (cost + costs[entry], (*entries, entry))
        if len(text) not in best:
            return None
        return tuple([s for entry in best[len(text)][1] for s in lexicon.reading(entry)])

    def prepare_for_many(self) -> Steps[None]:
        """Indexes the lexicon by text, which pays off after some thousand guesses."""
        costs, lexicon = self.model.grams.unigram_costs, self.model.lexicon
        index: dict[str, int] = {}
        for entry in range(1, lexicon.size):
            text = lexicon.text(entry)
            if text not in index or costs[entry] < costs[index[text]]:
                index[text] = entry
            if not entry % _ENTRIES_A_STEP:
                yield entry / lexicon.size
        self._index = index

    def _entry(self, text: str) -> int | None:
        if self._index is not None:
            return self._index.get(text)
        entries = sorted(self.model.lexicon.find_text(text))
        return min(entries, key=self.model.grams.unigram_costs.__getitem__, default=None)

    def _readings_of(self, character: str) -> Collection[str]:
        if character not in self._characters:
            lexicon = self.model.lexicon
            self._characters[character] = {
                lexicon.reading(entry)[0] for entry in lexicon.find_text(character)
            }
        return self._characters[character]
