"""How each word is read, and how often each way."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import log10

Reading = tuple[str, ...]
Readings = dict[str, dict[Reading, float]]
"""Word to reading to log10 P(reading | word)."""

# These log10 shares were not tuned. The rarest reading must stay off the first page, and a
# character's main reading, like a word's mended one, must cost little more than a sole reading.
_RAREST = -4.0
_LEAST_FOR_MAIN_READING = -0.5
_MENDED_READING = -0.3
_LEAST_PLAUSIBLE = -1.2
"""A name keeps the readings above this share. It must let in 乐 yue and 行 hang."""


@dataclass(frozen=True)
class CharacterTables:
    """The syllables of the standard characters, by three authorities."""

    main: Mapping[str, Sequence[str]]
    standard: Mapping[str, Sequence[str]]
    counted: Mapping[str, Sequence[str]]
    """The syllables that a frequency count of modern text has met."""


def weigh_characters(
    dictionary: Readings, tables: CharacterTables, frequencies: Mapping[str, float]
) -> Readings:
    """The readings of every single character.

    The dictionary gives archaic readings, such as 南 na, as much weight as everyday ones. So a
    reading that no frequency count met gets at most its share of the character's use in longer
    words, and one that neither the standard nor any word has is dropped.
    """
    uses: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for word, shares in dictionary.items():
        for reading, share in shares.items() if len(word) > 1 else ():
            for character, syllable in zip(word, reading, strict=True):
                uses[character][syllable] += frequencies[word] * 10**share

    characters = {word: dict(shares) for word, shares in dictionary.items() if len(word) == 1}
    for character, syllables in tables.standard.items():
        given, used = characters.get(character, {}), uses[character]
        weighed: dict[Reading, float] = {}
        for syllable in dict.fromkeys([*tables.main[character], *syllables, *used]):
            share = min(0.0, given.get((syllable,), _RAREST))
            if syllable == tables.main[character][0]:
                share = max(share, _LEAST_FOR_MAIN_READING)
            elif used and syllable not in tables.counted.get(character, ()):
                share = min(share, log10(used.get(syllable, 0) / sum(used.values()) + 10**_RAREST))
            weighed[syllable,] = max(share, _RAREST)
        characters[character] = weighed
    return characters


def commonest(shares: Mapping[Reading, float]) -> Reading:
    return max(sorted(shares), key=shares.__getitem__)


def compose(parts: Iterable[str], readings: Readings) -> Reading:
    """The reading of a phrase whose words are each read in their commonest way."""
    return tuple(syllable for part in parts for syllable in commonest(readings[part]))


def plausible_readings(parts: Iterable[str], readings: Readings) -> dict[Reading, float]:
    """The likeliest readings of a name from its parts' readings. 长 may be chang or zhang."""
    shares: dict[Reading, float] = {(): 0.0}
    for part in parts:
        best = max(readings[part].values())
        shares = {
            start + rest: total + share - best
            for start, total in shares.items()
            for rest, share in readings[part].items()
            if total + share - best > _LEAST_PLAUSIBLE
        }
    return shares


def mend_words(readings: Readings, tables: CharacterTables) -> None:
    """Lets a word that has only odd readings, such as 拂过 bi guo, be typed as it looks too."""

    def is_standard(character: str, syllable: str) -> bool:
        return syllable in tables.standard.get(character, (syllable,))

    for word, shares in readings.items():
        if len(word) > 1 and not any(all(map(is_standard, word, r)) for r in shares):
            mended = tuple(
                syllable if is_standard(character, syllable) else commonest(readings[character])[0]
                for character, syllable in zip(word, commonest(shares), strict=True)
            )
            shares.setdefault(mended, _MENDED_READING)
