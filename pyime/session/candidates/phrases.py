"""The user's custom phrases, each at the position that the user gave it."""

from collections.abc import Iterator

from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import Query, Source


def _find(query: Query) -> Iterator[Choice]:
    for position, text in query.resources.user.phrases_for(query.keys):
        yield Choice(text, len(query.keys), place=position - 1)


SOURCE = Source(_find)
