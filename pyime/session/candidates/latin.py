"""Latin words beside the conversions: their other cases, and English for the whole input.

The lattice already puts Latin words into sentences, in their usual case. This source adds what the
lattice leaves out. Its constants were not tuned. They must keep the ranks in
tests/session/test_latin.py.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from pyime.cost import DECADE
from pyime.graph import Edge, Kind, Sound
from pyime.lookup.column import Step
from pyime.lookup.user import Word
from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import AFTER_COMMON_WORDS, Query, Source
from pyime.session.latin_lexicon import LatinLexicon, word_of
from pyime.text import english

_SPELLED = (Kind.WHOLE, Kind.CORRECTED, Kind.FUZZY, Kind.ERHUA)
_LETTER = re.compile("[A-Za-z]")
_COMPLETIONS = 2
_LONGEST_WORD = 24
_LONG_WORD = 4
"""Fewer letters than this are often the first letters of Chinese words."""
_COMMON_WORD = 13 * DECADE // 2
"""A short word is offered beside Chinese only if it costs at most this."""
_RARE_CASES = 7
"""A case that is neither the typed one nor the usual one goes to the second page."""


def completions(keys: str, lexicon: LatinLexicon | None) -> Iterator[Choice]:
    """Completes literal text. The letters that were typed keep their case."""
    own = [word.text for word in lexicon.own_completions(keys)[:_COMPLETIONS]] if lexicon else []
    yield from (Choice(_as_begun(text, keys), len(keys)) for text in own)
    if (usual := english.lookup(keys)) and not usual.text.islower():
        yield Choice(usual.text, len(keys))
    for word in english.completions(keys, 2 * _COMPLETIONS):
        yield Choice(_as_begun(word.text, keys), len(keys))


def _as_begun(text: str, keys: str) -> str:
    if keys.isupper():
        return text.upper()
    return keys + text[len(keys) :] if text.islower() and text.startswith(keys.lower()) else text


def _find(query: Query) -> Iterator[Choice]:
    if not (lexicon := query.resources.latin):
        return
    first = query.top[0] if query.top else None
    if first and _has_english(first):
        yield from _other_cases(query, first)
        yield from _with_spaces(query, first)
    if query.keys[0].isupper():
        yield Choice(query.keys, len(query.keys), place=1 if first else 0)
    if len(query.keys) <= _LONGEST_WORD and query.keys.islower() and lexicon.is_known(query.keys):
        yield from _whole_input(query, first, lexicon)


def _has_english(choice: Choice) -> bool:
    if not _LETTER.search(choice.text):  # This spares most sentences the loop.
        return False
    return any(edge.latin and edge.latin.text.isascii() for edge in choice.edges())


def _other_cases(query: Query, choice: Choice) -> Iterator[Choice]:
    """Offers the best conversion with one Latin word in another case: python for Python."""
    vocabulary = query.resources.scorer.vocabulary
    for at, step in enumerate(choice.steps):
        word = vocabulary.word(step.entry)
        if not (step.edges[0].latin and word.text.isascii()):
            continue
        typed = step.edges[0].sound.syllable
        alone = len(choice.steps) == 1
        near = 1 if alone else AFTER_COMMON_WORDS
        places = {word.text.upper(): _RARE_CASES, word.text.capitalize(): _RARE_CASES}
        places |= {word.text.lower(): _RARE_CASES, typed: near}
        if (usual := english.lookup(word.reading[0])) and usual.text != typed:
            places[usual.text] = near
        for text, place in places.items():
            other = word._replace(text=text) if text != typed else word_of(typed)
            if text != word.text and (entry := vocabulary.entry(other)):
                steps = [*choice.steps[:at], step._replace(entry=entry), *choice.steps[at + 1 :]]
                yield Choice(
                    _in_script(query, query.text_of(steps)), choice.end, steps, place=place
                )


def _with_spaces(query: Query, choice: Choice) -> Iterator[Choice]:
    """Two Latin words in a row may be one name or a phrase. This offers the phrase: code review."""
    steps, text_of = choice.steps, query.resources.scorer.vocabulary.text
    is_latin = [text_of(step.entry).isascii() for step in steps]
    if cuts := [at for at in range(1, len(steps)) if is_latin[at - 1] and is_latin[at]]:
        parts = [query.text_of(steps[start:end]) for start, end in pairwise([0, *cuts, len(steps)])]
        yield choice._replace(text=_in_script(query, " ".join(parts)), place=1)


def _in_script(query: Query, text: str) -> str:
    script = query.resources.script
    return script.show(text, "") if script.converts else text


def _whole_input(query: Query, first: Choice | None, lexicon: LatinLexicon) -> Iterator[Choice]:
    """Offers English for keys that may also be pinyin. Good Chinese always stays ahead of it."""
    keys = query.keys
    edges = first.edges() if first and first.end == len(keys) else []
    spelled = bool(edges) and all(edge.kind in _SPELLED for edge in edges)
    long = len(keys) >= _LONG_WORD
    if spelled and (len(edges) == 1 or not long):
        return
    word = english.lookup(keys)
    leads = len(edges) == 1 and edges[0].kind is Kind.LATIN
    if word and not leads and (long or not edges or word.cost <= _COMMON_WORD):
        place = _place_beside(first, edges, spelled, long) if first and edges else 0
        yield from _choices(query, Word(word.text, (english.key_of(keys),)), place)
        if not spelled and word.text != keys:
            yield from _choices(query, word_of(keys), place + AFTER_COMMON_WORDS)
    # Keys that are good pinyin up to their last syllable are probably unfinished Chinese.
    if not edges or (long and (leads or any(edge.kind not in _SPELLED for edge in edges[:-1]))):
        longer = lexicon.own_completions(keys)[:_COMPLETIONS] or [
            Word(listed.text, (key,))
            for key, listed in english.keyed_completions(keys, _COMPLETIONS)
        ]
        if longer and not edges and not word:
            yield Choice(keys, len(keys), place=1 if first else 0)
        for completion in longer:
            yield from _choices(query, completion, 2)


def _place_beside(first: Choice, edges: list[Edge], spelled: bool, long: bool) -> int:
    is_word = len(first.steps) == 1
    if spelled:
        return 4 if is_word else 1
    if not long:
        return 2
    # A long English word is likelier than a sentence made of first letters and corrections.
    return 1 if is_word or any(edge.latin and edge.latin.familiar for edge in edges) else 0


def _choices(query: Query, word: Word, place: int) -> Iterator[Choice]:
    """Makes a candidate of a word that takes all the keys, so that picking it teaches the word."""
    resources, keys = query.resources, query.keys
    if resources.latin and (latin := resources.latin.describe(word)):
        edge = Edge(0, len(keys), Sound(keys), Kind.LATIN, latin=latin)
        step = Step(resources.scorer.vocabulary.latin.entry(latin), (edge,))
        yield Choice(word.text, len(keys), (step,), place=place)


SOURCE = Source(_find, option="english_words", data=(english.DATA,))
