"""Emoji and symbols, offered beside the words that name them: 🐼 beside 熊猫."""

from collections.abc import Iterator, Sequence

from pyime.learning import symbols
from pyime.session.candidates import dates
from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import AFTER_COMMON_WORDS, Query, Source
from pyime.text import emoji

_ON_FIRST_PAGE = 2
"""This many emoji fill the first page of five, after the common words."""
_AFTER_CHARACTERS = 7
"""The other emoji go to the second page. So do all emoji whose name is a single character."""
_LONGEST_NAME = 10


def _find(query: Query) -> Iterator[Choice]:
    for choice in query.top_of_whole_input:
        word = query.resources.script.to_simplified(choice.text)
        if len(word) > _LONGEST_NAME or word in dates.FORMATS:
            return
        found = emoji.emoji_for(word)
        if found and not any(edge.sound.partial for edge in choice.edges()):
            yield from _ranked(query, found, choice)
            return


def _ranked(query: Query, found: Sequence[str], name: Choice) -> Iterator[Choice]:
    """An emoji that the user has picked comes second, and one picked often comes first."""
    user, word_of = query.resources.user, query.resources.scorer.vocabulary.word
    syllables = [syllable for step in name.steps for syllable in word_of(step.entry).reading]
    words = [symbols.word_of(text, syllables) for text in found]
    picks = {word: symbols.picks(user, word) for word in words}
    for rank, word in enumerate(sorted(words, key=lambda word: -picks[word])):
        if picks[word]:
            place = 0 if rank == 0 and picks[word] >= symbols.PICKS_TO_LEAD else 1
        elif len(name.text) > 1 and rank < _ON_FIRST_PAGE:
            place = AFTER_COMMON_WORDS
        else:
            place = _AFTER_CHARACTERS
        (choice,) = query.extras([word.text], place)
        yield choice._replace(symbol=word)


SOURCE = Source(_find, option="emoji", data=(emoji.DATA, emoji.MENU_DATA))
