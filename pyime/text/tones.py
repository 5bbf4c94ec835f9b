"""Finds the tones of a word whose toneless syllables are known, and checks typed tones."""

import re
from collections.abc import Sequence

from pyime.steps import run
from pyime.text.readings import NEUTRAL, Reading, open_in_steps

ANY_TONE = "123456"
_CHANGED = "2"
"""The tone that a Cantonese syllable often takes at the end of a word."""
_SANDHI = {"一yi": "1245", "不bu": "245"}
_SHORTENED = re.compile("^([glmz]?)a$")
"""A Cantonese particle typed with one a."""
_CACHED_WORDS = 20_000
"""This only bounds memory, and changes no result."""


class Tones:
    """Holds the tones of "cmn" or "yue". The constructor may raise `bundled.MissingData`."""

    def __init__(self, language: str) -> None:
        self._dictionary = run(open_in_steps(language))
        self._mandarin = language == "cmn"
        self._in_taiwan: dict[str, str] = self._dictionary.meta.get("taiwan", {})
        self._accepted: dict[tuple[str, tuple[str, ...]], list[list[str]]] = {}

    def fits(self, text: str, syllables: Sequence[str], tones: Sequence[int]) -> bool:
        """Whether someone might type these tones for the word. 0 stands for no tone."""
        if not any(tones) or len(text) != len(syllables):
            return True
        word = text, tuple(syllables)
        readings = self._accepted.get(word)
        if readings is None:
            if len(self._accepted) >= _CACHED_WORDS:
                self._accepted.clear()
            readings = self._accepted[word] = self._accepted_tones(text, self._full(syllables))
        typed = [(at, str(tone)) for at, tone in enumerate(tones[: len(text)]) if tone]
        return any(all(tone in accepted[at] for at, tone in typed) for accepted in readings)

    def spell(self, text: str, syllables: Sequence[str]) -> str:
        """A word or sentence's syllables with their likeliest tones, such as `nei5 hou2`."""
        if len(text) != len(syllables):
            return " ".join(syllables)
        dictionary, key = self._dictionary, self._dictionary.fold(text)
        syllables = self._full(syllables)
        toned: Reading = []
        while (start := len(toned)) < len(text):
            ends = [end for end, _ in dictionary.words.matches(key, start)]
            fitting = (
                r for e in ends[::-1] for r in self._known(text[start:e], syllables[start:e])
            )
            toned += next(fitting, [syllables[start]])
        return " ".join(toned)

    def _full(self, syllables: Sequence[str]) -> Sequence[str]:
        return syllables if self._mandarin else [_SHORTENED.sub(r"\1aa", s) for s in syllables]

    def _known(self, word: str, syllables: Sequence[str]) -> list[Reading]:
        """The dictionary's readings of a word that have these syllables."""
        dictionary = self._dictionary
        if len(word) == 1:
            readings = [[syllable] for syllable in dictionary.syllables(word)]
        else:
            readings = dictionary.readings(dictionary.fold(word))
        # The suffix 儿 is spelled r, but typed er.
        readings = [["er5" if s == "r5" else s for s in reading] for reading in readings]
        return [r for r in readings if [s[:-1] for s in r] == list(syllables)]

    def _accepted_tones(self, word: str, syllables: Sequence[str]) -> list[list[str]]:
        """For each way to read the word, the tones that each syllable may be typed with."""
        key = self._dictionary.fold(word)
        possible = [
            "".join(s[-1] for s in self._dictionary.syllables(character) if s[:-1] == syllable)
            for character, syllable in zip(word, syllables, strict=True)
        ]
        known = self._known(word, syllables) if len(word) > 1 else []
        if known:
            readings = [
                [self._beside(s[-1], tones) for s, tones in zip(reading, possible, strict=True)]
                for reading in known
            ]
        else:
            unstressed = NEUTRAL if self._mandarin else _CHANGED
            readings = [
                [
                    tones + unstressed * (at > 0) if tones else ANY_TONE
                    for at, tones in enumerate(possible)
                ]
            ]
        if self._mandarin:
            for accepted in readings:
                if len(word) > 1:  # No word starts with a neutral tone.
                    accepted[0] = accepted[0].replace(NEUTRAL, "") or ANY_TONE
                for at, syllable in enumerate(syllables):
                    accepted[at] += _SANDHI.get(key[at] + syllable, "")
                    accepted[at] += self._in_taiwan.get(key[at] + syllable, "")
                    if at and key[at] == key[at - 1]:
                        accepted[at] += NEUTRAL
        return readings

    def _beside(self, tone: str, possible: str) -> str:
        """Returns a word's tone, and the character's tones that users may type instead."""
        if not self._mandarin:
            return tone + possible[:1] if tone == _CHANGED else tone
        return (
            tone + (possible or ANY_TONE)
            if tone == NEUTRAL
            else tone + NEUTRAL * (NEUTRAL in possible)
        )
