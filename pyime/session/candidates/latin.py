"""English words and their completions.

The constants here were not tuned. They must keep the ranks in tests/session/test_candidates.py.
"""

from collections.abc import Iterator

from pyime.cost import DECADE
from pyime.graph import Kind
from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import Query, Source
from pyime.text import english

_SPELLED = (Kind.WHOLE, Kind.CORRECTED, Kind.FUZZY)
_VOWELS = frozenset("aeiou")
_COMPLETIONS = 2
_LONGEST_WORD = 24
_LONG_WORD = 4
"""Fewer letters than this are often the first letters of Chinese words."""
_COMMON_WORD = 5 * DECADE


def completions(keys: str) -> Iterator[Choice]:
    """Completes literal text. The letters that were typed keep their case."""
    if (usual := english.lookup(keys)) and not usual.text.islower():
        yield Choice(usual.text, len(keys))
    for word in english.completions(keys, 2 * _COMPLETIONS):
        text = word.text
        if keys.isupper():
            text = text.upper()
        elif text.islower() and text.startswith(keys.lower()):
            text = keys + text[len(keys) :]
        yield Choice(text, len(keys))


def _find(query: Query) -> Iterator[Choice]:
    """Offers English for keys that may also be pinyin. Good Chinese always stays ahead of it."""
    keys, first = query.keys, query.top[0] if query.top else None
    if len(keys) > _LONGEST_WORD:
        return
    edges = first.edges() if first and first.end == len(keys) else []
    spelled = bool(edges) and all(edge.kind in _SPELLED for edge in edges)
    is_word = first is not None and bool(edges) and len(first.steps) == 1
    long = len(keys) >= _LONG_WORD
    if long and any(edge.kind is Kind.TYPO for edge in edges):
        is_word = False  # For example, "user" is not a typo of 苏尔.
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
        yield Choice(keys, len(keys), place=place)
        if not spelled:
            yield Choice(word.text, len(keys), place=place)
    # Keys that are good pinyin up to their last syllable are probably unfinished Chinese.
    if not edges or (long and any(edge.kind not in _SPELLED for edge in edges[:-1])):
        for longer in english.completions(keys, _COMPLETIONS):
            if not edges:
                yield Choice(keys, len(keys), place=1 if first else 0)
            yield Choice(longer.text, len(keys), place=2)


SOURCE = Source(_find, option="english_words", data=(english.DATA,))
