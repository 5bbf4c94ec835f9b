"""English words, URLs and e-mail addresses in between Chinese."""

import re
from collections.abc import Iterator

from pyime.cost import DECADE
from pyime.graph import Kind
from pyime.session.menu import Choice
from pyime.text import english

_ADDRESS_START = re.compile(r"www\.|(https?|ftp|mailto|file):|.*@")
_ADDRESS = re.compile(r"www\.|[A-Za-z]+:[/\w]|(https?|ftp|mailto|file):|.*[@/]")
_ADDRESS_BEFORE = re.compile(r"[A-Za-z0-9]@\Z")
_WITHIN_WORDS = ".-_'+#&@/"
_SPELLED = (Kind.WHOLE, Kind.CORRECTED, Kind.FUZZY)
_VOWELS = frozenset("aeiou")
_COMPLETIONS = 2
_LONG_WORD = 4
"""Shorter words are too often someone's first letters."""
_COMMON_WORD = 5 * DECADE


def starts(key: str, before: str) -> bool:
    """Whether a first key starts text that is not converted."""
    if not (key.isascii() and key.isalnum()):
        return False
    return key.isupper() or bool(_ADDRESS_BEFORE.search(before))


def takes_over(keys: str, key: str, looks_chinese: bool) -> bool:
    """Whether one more key shows that the keys so far were not pinyin."""
    if _ADDRESS_START.match(keys + key):
        return True
    return not looks_chinese and key.isascii() and (key.isupper() or key in "._/")


def continues(keys: str, key: str) -> bool:
    if not "!" <= key <= "~":
        return False
    return key.isalnum() or key in _WITHIN_WORDS or bool(_ADDRESS.match((keys + key).lower()))


def completions(keys: str) -> Iterator[Choice]:
    """For text that is not converted. The letters typed keep their case."""
    if (usual := english.lookup(keys)) and not usual.text.islower():
        yield Choice(usual.text, len(keys))
    for word in english.completions(keys, 2 * _COMPLETIONS):
        text = word.text
        if keys.isupper():
            text = text.upper()
        elif text.islower() and text.startswith(keys.lower()):
            text = keys + text[len(keys) :]
        yield Choice(text, len(keys))


def beside_chinese(keys: str, first: Choice | None) -> Iterator[tuple[int, Choice]]:
    """English for keys that may be pinyin, each with its place: never ahead of good Chinese."""
    edges = first.edges() if first and first.end == len(keys) else []
    spelled = bool(edges) and all(edge.kind in _SPELLED for edge in edges)
    is_word = first is not None and bool(edges) and len(first.steps) == 1
    long = len(keys) >= _LONG_WORD
    if long and any(edge.kind is Kind.TYPO for edge in edges):
        is_word = False  # "user" is no slip for 苏尔.
    if spelled and (len(edges) == 1 or not long):
        return
    word = english.lookup(keys)
    if word and (long or not edges or word.cost <= _COMMON_WORD):
        if spelled:
            place = 4 if is_word else 1
        elif edges and (is_word or not (long or _VOWELS.intersection(keys))):
            place = 1 if long else 2
        else:
            place = 0
        yield place, Choice(keys, len(keys))
        if not spelled:
            yield place, Choice(word.text, len(keys))
    # Keys that are pinyin up to their last syllable are most likely still being typed.
    if not edges or (long and any(edge.kind not in _SPELLED for edge in edges[:-1])):
        for longer in english.completions(keys, _COMPLETIONS):
            if not edges:
                yield 1 if first else 0, Choice(keys, len(keys))
            yield 2, Choice(longer.text, len(keys))
