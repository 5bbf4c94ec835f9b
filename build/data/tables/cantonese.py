"""The Cantonese dictionary, from rime-cantonese."""

import re
from collections import Counter
from math import prod

from data.dictionaries import Reading, is_han, read_forms, read_rime_dictionary, replacements
from data.sources import Sources
from pyime.text.readings import DATA

from .context_rules import apply_rules, read_rules
from .reading_table import Entry, write_dictionary

_WORD_COST = 1 << 40  # This exceeds any sum of frequencies, so the fewest words always win.
_STRAY_SPELLING = 0.1
"""A character with at most this share of its standard form's uses is only a variant of it."""
_CHANGED_TONE = "2"  # If a word is listed with and without this tone, speech mostly has it.
_REDUCED_VOWEL = re.compile(r"(?<!a)a(?=\d)")  # Most people write a particle such as ga3 as gaa3.
_USUAL_WEIGHT = 200  # A reading that the rules call usual must outweigh any listed percentage.
_is_reading = re.compile(r"([a-z]+[1-6] )+").fullmatch

Row = tuple[str, Reading, float]


def read_rows(sources: Sources, *names: str) -> list[Row]:
    files = (sources.text("rime-cantonese", f"jyut6ping3.{name}.dict.yaml") for name in names)
    rows = (row for text in files for row in read_rime_dictionary(text))
    return [
        (word, tuple(_REDUCED_VOWEL.sub("aa", syllable) for syllable in reading), weight)
        for word, reading, weight in rows
        if _is_reading(" ".join(reading) + " ")
    ]


def read_frequencies(sources: Sources) -> Counter[str]:
    lines = sources.text("rime-cantonese", "essay-cantonese.txt").splitlines()
    return Counter({word: int(count) for word, count in (line.split("\t") for line in lines)})


def _folds(sources: Sources, words: list[Row]) -> dict[str, str]:
    """From regional and Simplified characters to those that the word list is written in.

    吓 and 晒 are Simplified forms, but also Cantonese words of their own, which the list shows.
    """
    uses = Counter("".join(word for word, _, _ in words))
    names = ("CJK_Compatibility_Ideographs", "HKVariantsRev", "TWVariantsRev", "STCharacters")
    candidates = {
        old: new for n in names for old, new in replacements(read_forms(sources, n)).items()
    }
    folds = {
        old: new for old, new in candidates.items() if uses[old] <= _STRAY_SPELLING * uses[new]
    }
    return {old: folds.get(new, new) for old, new in folds.items()}


def read_entries(sources: Sources) -> tuple[dict[str, Entry], dict[str, str]]:
    """The entries by folded key, and the folds."""
    words = read_rows(sources, "words", "lettered")
    characters = read_rows(sources, "chars")
    known = {character for character, _, _ in characters}
    folds = {old: new for old, new in _folds(sources, words).items() if new in known}
    folding = str.maketrans(folds)
    frequencies: Counter[str] = Counter()
    for word, count in read_frequencies(sources).items():
        frequencies[word.translate(folding)] += count
    uses: Counter[tuple[str, str]] = Counter()
    for word, reading, _ in words:
        if len(word) == len(reading):
            uses.update(zip(word.translate(folding), reading, strict=True))
    weights = {(character, reading[0]): weight for character, reading, weight in characters}
    weights |= {(r.word, r.reading): _USUAL_WEIGHT for r in read_rules("yue") if not r.conditions}

    def likelihood(row: Row) -> tuple[bool, float, bool, float]:
        """A row's own weight, then a changed last tone, then how usual its syllables are."""
        word, reading, weight = row
        key = word.translate(folding)
        pairs = zip(key, reading, strict=False) if is_han(key) else ()
        changed = len(word) > 1 and reading[-1].endswith(_CHANGED_TONE)
        return (
            word == key,
            weight,
            changed,
            prod((weights.get(p, 0) + 1) * (uses[p] + 1) for p in pairs),
        )

    entries: dict[str, Entry] = {}
    for word, reading, _ in sorted(characters + words, key=likelihood, reverse=True):
        key = word.translate(folding)
        entries.setdefault(key, Entry(cost=-frequencies[key])).add(reading)
    return entries, folds


def _add_other_spellings(
    sources: Sources, entries: dict[str, Entry], folds: dict[str, str]
) -> None:
    """Adds a key for each word as other scripts write it.

    Folding alone misses these: it turns 头发 into 頭發, not 頭髮, and it leaves the 著 of 著衫 as
    it is.
    """
    folding = str.maketrans(folds)
    for name in ("TWVariants", "HKVariants", "TSCharacters"):
        spelling = {ord(old): new[0] for old, new in read_forms(sources, name).items()}
        for word, entry in sorted(entries.items(), key=lambda item: item[1].cost):
            if len(word) > 1:
                entries.setdefault(word.translate(spelling).translate(folding), entry)


def build(sources: Sources) -> dict[str, bytes]:
    entries, folds = read_entries(sources)
    folding = str.maketrans(folds)
    rules = apply_rules("yue", entries, lambda text: text.translate(folding))
    _add_other_spellings(sources, entries, folds)
    meta = {"licence": "CC-BY-4.0", "word_cost": _WORD_COST, "unknown_cost": 1, "rules": rules}
    return {DATA["yue"]: write_dictionary(entries, folds, meta)}
