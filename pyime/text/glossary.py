"""Toned pinyin and short English meanings of Simplified words, for learners."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from pyime.text import table
from pyime.text.romanisation import marked_pinyin

DATA = "tables/glossary.table"

_NEXT_SENSE, _MEANING = "\x1e", "\x1f"


class Gloss(NamedTuple):
    pinyin: str
    meaning: str


def pack(senses: Mapping[str, Sequence[tuple[Sequence[str], str]]]) -> bytes:
    """Each word has one or more numbered readings with a meaning, the commonest first."""
    rows = {
        word: _NEXT_SENSE.join(" ".join(reading) + _MEANING + meaning for reading, meaning in each)
        for word, each in senses.items()
    }
    return table.pack({"senses": rows}, {})


def explain(words: Sequence[tuple[str, Sequence[str]]]) -> list[Gloss]:
    """Explains each word with its toneless syllables, if known. It may raise `MissingData`.

    A word that stands alone also gets its second tone, as 好 does: hǎo and hào.
    """
    parts = [part for text, syllables in words for part in _parts(text, syllables)]
    return parts[0][:2] if len(parts) == 1 else [glosses[0] for glosses in parts]


def _parts(word: str, syllables: Sequence[str]) -> Iterator[list[Gloss]]:
    """Gives the glosses of a word, or else those of its longest parts."""
    senses = table.load(DATA).tables["senses"]
    start = 0
    while start < len(word):
        matches = list(senses.matches(word, start))
        end, row = matches[-1] if matches else (start + 1, "")
        if row:
            yield _fitting(row, list(syllables[start:end]) if len(syllables) == len(word) else [])
        start = end


def _fitting(row: str, syllables: list[str]) -> list[Gloss]:
    senses = [sense.split(_MEANING) for sense in row.split(_NEXT_SENSE)]
    fitting = [each for each in senses if [s[:-1] for s in each[0].split()] == syllables]
    return [
        Gloss(" ".join(map(marked_pinyin, reading.split())), meaning)
        for reading, meaning in fitting or senses[:1]
    ]
