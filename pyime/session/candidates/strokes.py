"""Characters found by their shape: `u` and then strokes or parts, and the stroke filter.

"uhspn" is 木 by its strokes, and "uniuniuniu" is 犇 by its parts. In schemes that spell with `u`,
such as double pinyin, a capital U starts the search.
"""

import re
from contextlib import suppress
from itertools import islice

from pyime.bundled import MissingData
from pyime.graph import Kind
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.candidates.query import AFTER_COMMON_WORDS, Query, Source
from pyime.session.resources import Resources
from pyime.spelling.syllables import NASALS, SYLLABLES
from pyime.text import english, strokes

_MOST_FOUND = 100
"""Typing one more stroke is quicker than paging through more characters than this."""
_MOST_FILTERED = 1500
"""How much of a list the filter reads. This covers the 900 characters of "yi", the largest set."""
_LONGEST_SYLLABLE = 6
_STROKES = re.compile(f"[{strokes.KEYS}d]+")
"""Some people type d for the dot, 点, which the table has as n."""
_PLACE_OF_PART = re.compile("(?<=[a-z]{2})(?:(?:zi)?pang|zi(?:tou|di|kuang)|(?<=gai)tou)(?=.)")
"""A radical's name may end in its place, as 言字旁 and 宝盖头 do. The table has the short names."""


def is_search(keys: str, resources: Resources) -> bool:
    """Whether the keys can only be a search by shape. The table is fetched for such keys alone."""
    return bool(_codes(keys, resources)) and not _is_english(keys)


def _codes(keys: str, resources: Resources) -> list[str]:
    """Returns the strokes, or the parts in full pinyin, that the keys may stand for."""
    spelling = resources.options.spelling
    if not (keys[:1] == "U" or (keys[:1] == "u" and spelling.scheme == "pinyin")):
        return []
    rest = keys[1:].replace("'", "")
    codes = [rest] if _STROKES.fullmatch(rest) or _starts_with_parts(rest) else []
    if spelling.rules.in_pairs and len(rest) > 2 and rest.islower():
        edges = resources.speller.graph(rest).default_split
        if edges and edges[-1].end == len(rest):
            codes.append("".join([edge.sound.syllable for edge in edges]))
    return codes + [short for code in codes if (short := _PLACE_OF_PART.sub("", code)) != code]


def _starts_with_parts(keys: str) -> bool:
    """Whether the keys are one or more whole syllables, and then at least the start of another."""
    ends = {0}
    for end in range(1, len(keys)):
        starts = ends.intersection(range(end - _LONGEST_SYLLABLE, end))
        if any(keys[at:end] in SYLLABLES and keys[at:end] not in NASALS for at in starts):
            ends.add(end)
    tails = [keys[end:] for end in ends if 0 < end >= len(keys) - _LONGEST_SYLLABLE]
    return any(syllable.startswith(tail) for tail in tails for syllable in SYLLABLES)


def _is_english(keys: str) -> bool:
    with suppress(MissingData):
        return bool(english.lookup(keys) or english.completions(keys, 1))
    return False


def _find(query: Query) -> list[Choice]:
    exact: list[str] = []
    longer: list[str] = []
    for code in _codes(query.keys, query.resources):
        if _STROKES.fullmatch(code):
            found = strokes.by_strokes(code.replace("d", "n"))
        else:
            found = strokes.by_parts(code)
        exact += found.exact
        longer += found.longer
    if not (exact or longer):
        return []
    place = AFTER_COMMON_WORDS if _is_english(query.keys) or _is_word(query) else 0
    end = len(query.keys)
    return [
        Choice(character, end, comment=strokes.readings(character), place=place, splits_keys=False)
        for character in (exact + longer)[:_MOST_FOUND]
    ]


def _is_word(query: Query) -> bool:
    """Whether the keys spell a word of the lexicon in full, as "upan" spells U盘."""
    return any(
        len(choice.steps) == 1
        and all(edge.kind in (Kind.WHOLE, Kind.LATIN) for edge in choice.edges())
        for choice in query.top_of_whole_input
    )


def filtered(menu: Menu, keys: str) -> Menu:
    """Keeps the candidates whose first character starts with these strokes."""
    choices = islice(menu, _MOST_FILTERED)
    return Menu(choice for choice in choices if strokes.starts_with(choice.text[0], keys))


SOURCE = Source(_find)
