"""What lookup needs of the user's own words and counts."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from pyime.graph import Sound
from pyime.model.single_gram import SingleGram


class Word(NamedTuple):
    """A word as the user's data knows it: without the ids of any model."""

    text: str
    reading: tuple[str, ...]


BOUNDARY_WORD = Word("", ())
BOUNDARY_TOKEN = 0


class UserLexicon(Protocol):
    def __len__(self) -> int: ...

    def word(self, token: int) -> Word: ...

    def token(self, word: Word) -> int | None: ...

    def matching(self, sounds: Sequence[Sound]) -> Sequence[int] | None:
        """The tokens that read so. None only if no longer word starts so either."""

    def stamp(self, initials: str) -> object:
        """The same object until a word with these first letters, or its count, changes."""


class UserGrams(Protocol):
    @property
    def revision(self) -> int:
        """Changes whenever anything else does."""

    @property
    def words(self) -> UserLexicon: ...

    @property
    def unigrams(self) -> SingleGram: ...

    def row(self, previous: int) -> SingleGram | None: ...
