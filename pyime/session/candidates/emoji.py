"""Emoji and symbols, offered beside the words that name them: 🐼 beside 熊猫."""

from collections.abc import Iterator

from pyime.session.candidates import dates
from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import AFTER_COMMON_WORDS, Query, Source
from pyime.text import emoji

_ON_FIRST_PAGE = 2
"""This many emoji fill the first page of five, after the common words."""
_AFTER_CHARACTERS = 7
"""The other emoji wait on the second page. So do all those of a single character."""
_LONGEST_NAME = 10


def _find(query: Query) -> Iterator[Choice]:
    for choice in query.top_of_whole_input():
        word = query.resources.script.to_simplified(choice.text)
        if len(word) > _LONGEST_NAME or word in dates.FORMATS:
            return
        in_full = not any(edge.sound.partial for edge in choice.edges())
        if in_full and (found := emoji.emoji_for(word)):
            if len(word) > 1:
                yield from query.extras(found[:_ON_FIRST_PAGE], AFTER_COMMON_WORDS)
            yield from query.extras(found, _AFTER_CHARACTERS)
            return


SOURCE = Source(_find, option="emoji", data=(emoji.DATA, emoji.MENU_DATA))
