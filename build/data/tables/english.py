"""English words: wordfreq says how common they are, and SCOWL how they are spelled."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from data.dictionaries import read_rows, read_wordfreq
from data.sources import Sources
from pyime.cost import cost_of
from pyime.spelling.syllables import SYLLABLES
from pyime.text import english

_CORRECTIONS = Path(__file__).with_name("english_words.txt")
_WORDS = 30_000
_ADDED_FREQUENCY = 1e-5
_WORD = re.compile(
    "[A-Za-z]{2,}|[A-Za-z]+'(t|m|re|ve|ll|d|clock)|(it|that|let|he|she|what|there)'s"
)
_ENDINGS = ("", "s", "es", "ed", "d", "ing")
_ALWAYS_OFFENSIVE = re.compile("fuck|shit(?!ake)|nigg[ae]|cunt|whore|fagg|porn")


def build(sources: Sources) -> dict[str, bytes]:
    corrections: dict[str, list[str]] = defaultdict(list)
    for action, *words in read_rows(_CORRECTIONS.read_text("utf-8")):
        corrections[action] += words
    profanity = sources.text("profanity", "better_profanity/profanity_wordlist.txt").splitlines()
    dropped = {word + ending for word in corrections["drop"] for ending in _ENDINGS}
    offensive = set(profanity).difference(corrections["keep"]) | dropped
    spellings = [
        word
        for variety in ("american", "british")
        for word in sources.text(f"{variety}-words", f"{variety}-english-large").split()
    ]
    frequencies = read_wordfreq(sources, "en")
    chosen = choose_words(spellings, frequencies, offensive)
    for word in corrections["add"]:
        chosen[word.lower()] = word, max(frequencies.get(word.lower(), 0), _ADDED_FREQUENCY)
    listed = (english.EnglishWord(word, cost_of(frequency)) for word, frequency in chosen.values())
    return {english.DATA: english.pack(listed)}


def choose_words(
    spellings: Iterable[str], frequencies: Mapping[str, float], offensive: set[str]
) -> dict[str, tuple[str, float]]:
    """The commonest words by their lower case, each with its usual case and its frequency."""
    usual: dict[str, str] = {}
    for word in sorted(filter(_WORD.fullmatch, spellings), reverse=True):  # lower case first
        usual.setdefault(word.lower(), word)
    usable = (
        lower
        for lower, word in usual.items()
        if lower in frequencies
        and not {lower, lower.removesuffix("s")} & offensive
        and not _ALWAYS_OFFENSIVE.search(lower)
        # Whoever types a name such as Li or Wang, or two initials such as Zn, wants Chinese.
        and (word == lower or not (lower in SYLLABLES or (len(word) == 2 and word.istitle())))
    )
    commonest = sorted(usable, key=lambda lower: (-frequencies[lower], lower))[:_WORDS]
    return {lower: (usual[lower], frequencies[lower]) for lower in commonest}
