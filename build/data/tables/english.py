"""Builds the list of Latin words that people write inside Chinese.

wordfreq says how common a word is in Chinese text and in English. SCOWL says how it is spelled.
CC-CEDICT gives it a stand-in, and the project's own lists add to all three.

Where SCOWL has both cases, as for john and John, the lower case is used. Slurs and obscenities are
left out. The table also holds a trigram model of letters, which finds the end of an unlisted word.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from pathlib import Path
from string import ascii_lowercase

from data.dictionaries import is_han, read_rows, read_wordfreq
from data.sources import Sources
from pyime.cost import cost_of
from pyime.graph import LatinWord
from pyime.spelling.syllables import SYLLABLES, is_pinyin
from pyime.text import english
from pyime.text.english import WORD_EDGE, EnglishWord

_FOLDER = Path(__file__).parent
_WORDS = 30_000
"""This many words are taken from SCOWL."""
_LEVELS = {"1": 2e-4, "2": 4e-5, "3": 4e-6}
"""This is the least frequency of a word at each level of the project's lists. The values are higher
than in written text, so that "bug" beats 不过 typed as bu g. They were raised by hand, on the
project's own messages, until the sets of sentences and typos began to lose accuracy."""
_QUOTED_ENGLISH = 0.01
"""This share of wordfreq's Chinese text is whole English sentences, to judge by "the" and "of"."""
_BORROWED = 0.02
_MOST_BORROWED = 5e-7
"""Any English word may be borrowed, at `_BORROWED` times its English frequency but at most this.
The limit keeps out words like "the", which nobody borrows. Neither value was tuned."""
_RAREST_NAME = {3: 5e-7, 4: 1e-7, 5: 2e-8}
"""A word that only wordfreq has needs this frequency, by its length. Short ones are often noise."""

_WORD = re.compile(
    "[A-Za-z]{2,}|[A-Za-z]+'(t|m|re|ve|ll|d|clock)|(it|that|let|he|she|what|there)'s"
)
_ENDINGS = ("", "s", "es", "ed", "d", "ing")
_ALWAYS_OFFENSIVE = re.compile("fuck|shit(?!ake)|nigg[ae]|cunt|whore|fagg|porn")


def build(sources: Sources) -> dict[str, bytes]:
    corrections: dict[str, list[str]] = defaultdict(list)
    for action, *words in _rows("english_words.txt"):
        corrections[action] += words
    profanity = sources.text("profanity", "better_profanity/profanity_wordlist.txt").splitlines()
    dropped = {word + ending for word in corrections["drop"] for ending in _ENDINGS}
    offensive = set(profanity).difference(corrections["keep"]) | dropped
    spellings = [
        word
        for variety in ("american", "british")
        for word in sources.text(f"{variety}-words", f"{variety}-english-large").split()
    ]
    in_english, in_chinese = read_wordfreq(sources, "en"), read_wordfreq(sources, "zh")
    texts = choose_words(spellings, in_english, in_chinese, offensive)
    texts |= {word.lower(): word for word in corrections["add"]}
    translations = _translations(sources, in_chinese)

    def frequency(lower: str) -> float:
        seen, usual = in_chinese.get(lower, 0), in_english.get(lower, 0)
        borrowed = _BORROWED * usual
        borrowed = borrowed / (1 + borrowed / _MOST_BORROWED)
        return max(0, seen - 2 * _QUOTED_ENGLISH * usual) + borrowed

    listed = {}
    for lower, text in texts.items():
        stand_in = translations.get(lower) or translations.get(lower.removesuffix("s"), "")
        # Where the costs would be equal, the word that was typed wins: were before we're.
        listed[lower] = EnglishWord(text, cost_of(frequency(lower)) + ("'" in text), stand_in)
    # A word that is listed twice takes its highest level, and then its first line.
    for stand_in, level, *words in sorted(_rows("latin_words.txt"), key=lambda row: row[1])[::-1]:
        for word in words:
            keys, _, text = word.replace("_", " ").rpartition("=")
            key = keys or english.key_of(text)
            listed[key] = EnglishWord(text, cost_of(frequency(key) + _LEVELS[level]), stand_in)
    keyed = [(english.key_of(lower), word) for lower, word in listed.items()]
    letter_costs = _letter_model(key for key, _ in keyed)
    return {english.DATA: english.pack(keyed, _letter_words(), letter_costs)}


def choose_words(
    spellings: Iterable[str],
    in_english: Mapping[str, float],
    in_chinese: Mapping[str, float],
    offensive: set[str],
) -> dict[str, str]:
    """Maps the lower case of each word that is common in either language to its usual case."""
    usual: dict[str, str] = {}
    for word in sorted(filter(_WORD.fullmatch, spellings), reverse=True):  # Lower case is first.
        usual.setdefault(word.lower(), word)
    known = {
        lower: word
        for lower, word in usual.items()
        if lower in in_english
        # Whoever types a name such as Li or Wang, or two initials such as Zn, wants Chinese.
        and (word == lower or not (lower in SYLLABLES or (len(word) == 2 and word.istitle())))
    }
    commonest = sorted(known, key=lambda lower: (-in_english[lower], lower))[:_WORDS]
    chosen = {lower: known[lower] for lower in commonest}
    # wordfreq also has pieces of words, such as "univ". They would get in the way of completion.
    pieces = {lower[:length] for lower in commonest for length in range(4, len(lower) - 1)}
    for lower, frequency in in_chinese.items():
        if (
            re.fullmatch("[a-z]{3,20}", lower)
            and frequency >= _RAREST_NAME[min(len(lower), 5)]
            and lower not in pieces
            and not is_pinyin(lower)
        ):
            is_acronym = len(lower) == 3 or not re.search("[aeiouy]", lower)
            chosen.setdefault(lower, known.get(lower) or (lower.upper() if is_acronym else lower))
    return {
        lower: word
        for lower, word in chosen.items()
        if not {lower, lower.removesuffix("s")} & offensive and not _ALWAYS_OFFENSIVE.search(lower)
    }


def _rows(name: str) -> Iterator[list[str]]:
    return read_rows((_FOLDER / name).read_text("utf-8"))


def _translations(sources: Sources, in_chinese: Mapping[str, float]) -> dict[str, str]:
    """Maps an English word to the commonest Chinese word that has it as an early definition."""
    rows = json.loads(sources.text("cedict", "data/all.js").removeprefix("export default "))["all"]
    best: dict[str, tuple[float, str]] = {}
    for _, word, _, meaning, *_ in rows:
        senses = meaning if isinstance(meaning, str) else "/".join(meaning)
        if len(word) < 2 or not is_han(word) or word not in in_chinese:
            continue
        for place, sense in enumerate(re.split("[/;]", re.sub(r"\(.*?\)", "", senses)), 1):
            lower = sense.strip().lower().removeprefix("to ")
            best[lower] = max(best.get(lower, (0, "")), (in_chinese[word] / place**2, word))
    return {lower: word for lower, (_, word) in best.items()}


def _letter_words() -> Iterator[LatinWord]:
    for stand_in, level, *words in _rows("letter_words.txt"):
        for word in words:
            text, _, listed = word.partition(":")
            syllables = listed.split(",")
            parts = re.findall("[a-z]+|.", text.lower())
            if len(syllables) != sum(not part.isascii() for part in parts) or not (
                SYLLABLES.issuperset(syllables)
            ):
                raise ValueError(f"letter_words.txt: {word} needs one syllable for each character")
            reading = tuple(part if part.isascii() else syllables.pop(0) for part in parts)
            yield LatinWord(text, reading, cost_of(_LEVELS[level]), stand_in)


def _letter_model(keys: Iterable[str]) -> dict[str, list[int]]:
    """Returns the cost of each letter after each two, smoothed towards shorter contexts."""
    signs = ascii_lowercase + WORD_EDGE
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for key in keys:
        padded = 2 * WORD_EDGE + key + WORD_EDGE
        for at, length in product(range(2, len(padded)), range(3)):
            counts[padded[at - length : at]][padded[at]] += 1

    def probability(before: str, sign: str) -> float:
        shorter = probability(before[1:], sign) if before else 1 / len(signs)
        return (counts[before][sign] + len(signs) * shorter) / (counts[before].total() + len(signs))

    pairs = map("".join, product(signs, repeat=2))
    return {pair: [cost_of(probability(pair, sign)) for sign in signs] for pair in pairs}
