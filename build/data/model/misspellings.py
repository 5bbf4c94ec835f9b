"""Undoes the misspellings that the sources learned from the web.

A misspelt word, such as 我门 or 硏究, leaves the lexicon. It can still be typed a character at a
time. A misspelling that is also a real word, such as 那 for 哪, only loses to the right one more.
"""

from collections import defaultdict
from collections.abc import Container, Iterator
from dataclasses import replace

import numpy as np

from data.dictionaries import read_rows
from data.ngrams import BOUNDARY, Ids, Level, Ngrams, Scores, join, split, totals

from .lexicon import Lexicon
from .new_words import LISTS
from .readings import Reading, commonest

# How many times commoner the right word must be, as log10. These were chosen by reading samples of
# what each value drops. Two long words seldom differ by one character unless one is wrong.
_COMMONER = 2.0
_COMMONER_IF_LONG = 1.0
_LONG = 4
_SHARED_PAIRS = 0.85
"""A misspelling keeps the right word's company. 锅内 is no misspelling of 国内: it follows 倒入."""

_WRITTEN_AS_ANOTHER = {"哪": 0.45, "它": 0.15, "账": 0.4}
"""What words with these characters gain, as log10, because the web writes 那, 他 and 帐 for them.

The odd lines of the evaluation sets favour over twice as much for 哪 and 它. But those sets have
more questions and more talk of things than most text. 账 was set by hand, to put 账号 before 帐号.
"""
_ADVERB_MARKER = "地"
_ADVERB_GAIN = 0.35
"""What 地 gains after a word that it is seen after, as the web writes 的. Chosen on those lines."""


def _near_homophones(model: Ngrams, lexicon: Lexicon) -> Iterator[tuple[int, int]]:
    """Each word, with each commoner word that sounds the same and has one other character."""
    groups: dict[tuple[Reading, int, str], list[int]] = defaultdict(list)
    for word in np.argsort(-model.unigrams.scores, kind="stable").tolist():
        text = model.words[word]
        for at in range(len(text)) if len(text) > 1 else ():
            group = groups[commonest(lexicon.readings[text]), at, text[:at] + text[at + 1 :]]
            yield from ((word, commoner) for commoner in group)
            group.append(word)


def _shared_pairs(model: Ngrams, wrong: Ids, right: Ids) -> Scores:
    """The share of each wrong word's pairs that the right word has too. It is 1 without pairs."""
    partner = np.full(len(model.words), -1)
    partner[wrong] = right
    previous, word = split(model.bigrams.keys)
    first, second = partner[previous] >= 0, partner[word] >= 0
    owners = np.concatenate([previous[first], word[second]])
    mended = [
        join(partner[previous[first]], word[first]),
        join(previous[second], partner[word[second]]),
    ]
    lacking = totals(owners, ~model.bigrams.find(np.concatenate(mended))[0], len(partner))
    return np.asarray(1 - lacking / np.bincount(owners, minlength=len(partner)).clip(min=1))[wrong]


def find_misspellings(
    model: Ngrams, lexicon: Lexicon, trusted: Container[str], tolerated: Container[str]
) -> dict[str, str]:
    """Each misspelt word with its right spelling.

    A `trusted` word is in an edited dictionary, and a `tolerated` one in a larger, looser list.
    Any other word is misspelt if a commoner word differs from it by one character of the same
    sound, and either that character is not standard (硏究), or the other word is trusted, is far
    commoner, and has the same neighbours (我门).
    """
    words, frequencies, standard = model.words, model.unigrams.scores, lexicon.script.standard
    variants: dict[int, int] = {}
    suspects: dict[int, int] = {}
    for wrong, right in _near_homophones(model, lexicon):
        if words[wrong] in trusted or words[wrong] in tolerated:
            continue
        least = _COMMONER_IF_LONG if len(words[wrong]) >= _LONG else _COMMONER
        if not standard.issuperset(words[wrong]) and standard.issuperset(words[right]):
            variants.setdefault(wrong, right)
        elif words[right] in trusted and frequencies[right] - frequencies[wrong] >= least:
            suspects.setdefault(wrong, right)
    shares = _shared_pairs(model, *np.array(list(suspects.items()), np.int64).reshape(-1, 2).T)
    found = [
        pair for pair, share in zip(suspects.items(), shares, strict=True) if share >= _SHARED_PAIRS
    ]
    return {words[wrong]: words[right] for wrong, right in [*found, *variants.items()]}


def listed_misspellings() -> list[str]:
    """Those that are too common for the rules, as 震憾 is, or only look alike, as 己经 does."""
    rows = read_rows((LISTS / "misspellings.txt").read_text("utf-8"))
    return [word for row in rows for word in row]


def favour_right_spellings(model: Ngrams) -> Ngrams:
    """Raises 哪, 它, 账 and 地, which the sources' text often spells as 那, 他, 帐 and 的."""
    gains = np.zeros(len(model.words), np.float32)
    for character, gain in _WRITTEN_AS_ANOTHER.items():
        gains[[character in word for word in model.words]] += gain

    def raised(level: Level) -> Level:
        contexts, word = split(level.keys)
        previous = split(contexts)[1]
        extra = gains[word] + _ADVERB_GAIN * (word == model.ids[_ADVERB_MARKER])
        # A clause starts with 那 far more often than with 哪, also in careful text.
        extra[previous == model.ids[BOUNDARY]] = 0
        return replace(level, scores=(level.scores + extra).clip(max=0))

    unigrams = replace(model.unigrams, scores=model.unigrams.scores + gains)
    return Ngrams(model.words, unigrams, raised(model.bigrams), raised(model.trigrams))
