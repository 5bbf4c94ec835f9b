"""Chooses the words that the models know, and gives each its readings."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from data.dictionaries import read_rows, read_toneless_unihan
from data.formats import libime
from data.ngrams import BOUNDARY, Ngrams
from data.sources import Sources
from pyime.model.lexicon import MAX_WORD_LENGTH

from .interpolation import segment
from .orthography import Script
from .readings import (
    CharacterTables,
    Reading,
    Readings,
    compose,
    mend_words,
    plausible_readings,
    weigh_characters,
)

_CORRECTIONS = Path(__file__).with_name("readings.tsv")
_RARE_WORD = -7.0
"""The log10 probability assumed for a word that libime's model lacks: about its rarest word's."""
_SECOND_READING = -0.5
"""The most log10 share for a reading that libime lacks, and another dictionary or list gives."""
_SUFFIX_ONLY = "r"  # The 儿 of 哪儿 is stored as er, because r also starts other syllables.
# A lone n or m is nearly always a first letter, so interjections such as 呒 are typed with a vowel.
_WITH_VOWEL = {"n": "en", "m": "mu"}
# These two log10 values were not tuned. They must put the standard characters first, other
# Simplified ones next, and Traditional ones before only those that no source has seen.
_UNCOMMON_PENALTY = 1.5
_TRADITIONAL_SCORE = -8.8


@dataclass(frozen=True)
class Lexicon:
    readings: Readings
    script: Script

    @property
    def words(self) -> list[str]:
        """The words that take part in n-grams: the boundary, and all that are Simplified."""
        return [BOUNDARY, *sorted(filter(self.script.is_simplified, self.readings))]

    def with_phrases(self, phrases: Iterable[str], scores: Mapping[str, float]) -> "Lexicon":
        """Adds phrases, each read as its likeliest words are."""
        known = {word: scores.get(word, _RARE_WORD) for word in self.readings}
        added = {
            phrase: {compose(segment(phrase, known), self.readings): 0.0}
            for phrase in phrases
            if phrase not in known
            and len(phrase) <= MAX_WORD_LENGTH
            and self.script.standard.issuperset(phrase)
        }
        return replace(self, readings=self.readings | added)

    def with_words(
        self, words: Iterable[tuple[str, Mapping[Reading, float]]], scores: Mapping[str, float]
    ) -> "Lexicon":
        """Adds words with their readings. One that comes without is read as its parts may be."""
        known = {word: scores.get(word, _RARE_WORD) for word in self.readings}
        syllables = {r[0] for word in self.readings if len(word) == 1 for r in self.readings[word]}
        readings = dict(self.readings)
        for word, given in words:
            if len(word) > MAX_WORD_LENGTH or not self.script.is_simplified(word):
                continue
            shares = {r: share for r, share in given.items() if syllables.issuperset(r)}
            if word in known:
                shares = {r: min(share, _SECOND_READING) for r, share in shares.items()}
            elif not given and word not in readings and all(c in known for c in word):
                shares = plausible_readings(segment(word, known), self.readings)
            if shares:
                readings[word] = shares | readings.get(word, {})
        return replace(self, readings=readings)

    def without(self, words: Collection[str]) -> "Lexicon":
        readings = {word: shares for word, shares in self.readings.items() if word not in words}
        return replace(self, readings=readings)

    def demote_uncommon(self, model: Ngrams) -> Ngrams:
        """Ranks characters outside the standard list after those in it."""
        uncommon = [len(word) == 1 and word not in self.script.standard for word in model.words]
        scores = model.unigrams.scores - np.float32(_UNCOMMON_PENALTY) * np.array(uncommon)
        return replace(model, unigrams=replace(model.unigrams, scores=scores))

    def traditional_scores(self, scores: Mapping[str, float]) -> dict[str, float]:
        """Low scores for Traditional characters, in the order of their Simplified forms."""
        return {
            character: _TRADITIONAL_SCORE + scores.get(simplified, _TRADITIONAL_SCORE) / 4
            for character in self.readings
            if (simplified := self.script.simplify(character)) != character
        }


def _with_vowels(shares: dict[Reading, float]) -> dict[Reading, float]:
    """Respells n and m. If two readings become the same, the larger share stays."""
    return {
        tuple(_WITH_VOWEL.get(syllable, syllable) for syllable in reading): shares[reading]
        for reading in sorted(shares, key=shares.__getitem__)
    }


def read_lexicon(sources: Sources, scores: Mapping[str, float]) -> Lexicon:
    """libime's dictionary, cleaned. `scores` has the log10 probabilities of most of its words."""
    tables = CharacterTables(
        *(
            read_toneless_unihan(sources, name)
            for name in ("kmandarin_8105", "ktghz2013", "khanyupinlu")
        )
    )
    forms = read_rows(sources.text("opencc", "TSCharacters.txt"))
    script = Script([*tables.standard, "〇"], {row[0]: row[1:] for row in forms})

    readings: Readings = defaultdict(dict)
    for name in ("sc.dict", "extb.dict"):
        for word, reading, share in libime.read_dictionary(sources.read("libime-dictionary", name)):
            fits = len(word) == len(reading) and _SUFFIX_ONLY not in reading
            if fits and (len(word) == 1 or script.is_simplified(word)):
                readings[word][reading] = min(share, 0.0)
    frequencies = {word: 10 ** scores.get(word, _RARE_WORD) for word in readings}
    readings = {**readings, **weigh_characters(readings, tables, frequencies)}
    readings = {word: _with_vowels(shares) for word, shares in readings.items()}
    for character, syllable, weight in read_rows(_CORRECTIONS.read_text("utf-8")):
        readings[character][syllable,] = float(weight)
    mend_words(readings, tables)
    return Lexicon(readings, script)
