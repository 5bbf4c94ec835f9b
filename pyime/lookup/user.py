"""The interface through which lookup reads the user's words and counts.

A *token* is the number of a word in the user's data.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from pyime.graph import Sound
from pyime.model.single_gram import SingleGram


class Word(NamedTuple):
    """A text with its reading. It has no model's ids, so it stays valid when the model changes."""

    text: str
    reading: tuple[str, ...]


BOUNDARY_WORD = Word("", ())
BOUNDARY_TOKEN = 0


class UserLexicon(Protocol):
    def __len__(self) -> int: ...

    def word(self, token: int) -> Word: ...

    def token(self, word: Word) -> int | None: ...

    def matching(self, sounds: Sequence[Sound]) -> Sequence[int] | None:
        """Returns the tokens with these sounds, or None if no word even starts with them."""

    def stamp(self, initials: str) -> object:
        """Returns the same object until a word with these first letters, or its count, changes."""


class UserGrams(Protocol):
    @property
    def revision(self) -> int:
        """This number changes whenever a word or a count changes."""

    @property
    def words(self) -> UserLexicon: ...

    @property
    def unigrams(self) -> SingleGram: ...

    def row(self, previous: int) -> SingleGram | None: ...
