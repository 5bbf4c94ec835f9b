"""Figures for a number that was typed in pinyin: 350元 beside 三百五十元."""

from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import AFTER_COMMON_WORDS, Query, Source
from pyime.text import numbers

_SURE_NUMBER = 6
"""This many syllables do not all sound like one number by chance. It was not tuned."""


def _find(query: Query) -> list[Choice]:
    is_mandarin = query.resources.options.spelling.language == "cmn"
    for place, choice in enumerate(query.top_of_whole_input, 1):
        text = query.resources.script.to_simplified(choice.text)
        syllables = []
        # The best sentence may have wrong homophones, as in 三百武士元, so its sounds count too.
        is_best = place == 1 and len(choice.steps) > 1 and is_mandarin
        if is_best and numbers.may_start_with(choice.steps[0].edges[0].sound.syllable):
            edges = choice.edges()
            is_partial = any(edge.sound.partial for edge in edges)
            syllables = [] if is_partial else [edge.sound.syllable for edge in edges]
        if found := numbers.alternatives(text, syllables):
            if len(text) <= 2:  # A short number such as 两个 is usually wanted in characters.
                return query.extras(found[:1], AFTER_COMMON_WORDS)
            if len(syllables) >= _SURE_NUMBER and found != numbers.alternatives(text):
                # The last alternative is the number in its right characters. It goes first.
                return query.extras([found[-1], *found[:-1]], 0)
            return query.extras(found, place)
    return []


SOURCE = Source(_find, option="numbers")
"""It names no data, because the worker starts with the rules already read."""
