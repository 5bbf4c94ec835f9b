"""The interface through which lookup reads the text around the user. See `pyime.context`.

A *term* is a piece of that text that may be a word which the model lacks, such as a name.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol, Self

from pyime.graph import Sound
from pyime.lookup.user import Word
from pyime.model.grams import Homophones

_TERM_ENTRIES = 1 << 28


class TermEntry(int):
    """The entry of a term. It carries its word, so it stays valid when the text changes."""

    word: Word

    def __new__(cls, word: Word) -> Self:
        entry = super().__new__(cls, _TERM_ENTRIES + hash(word) % _TERM_ENTRIES)
        entry.word = word
        return entry


class Followers(NamedTuple):
    """The words that follow one word in the text."""

    weights: Mapping[int, int]
    scale: float
    """The probability that each unit of weight adds."""


class LatinWords(Protocol):
    def starting_with(self, letters: str) -> list[tuple[str, float]]:
        """Returns the words that start with lower-case letters, as written, with their uses."""


class SurroundingGrams(Protocol):
    @property
    def revision(self) -> int:
        """This number changes whenever the text's words change."""

    @property
    def is_empty(self) -> bool: ...

    @property
    def bonuses(self) -> Mapping[int, int]:
        """What to subtract from the cost of any entry of the model's."""

    @property
    def discount(self) -> int:
        """What to add to the cost of every word, so that probabilities still add up to about 1."""

    @property
    def latin_words(self) -> LatinWords: ...

    def words_among(self, homophones: Homophones) -> list[int]:
        """Returns those of the entries that the text has, most used first."""

    def followers(self, previous: int) -> Followers | None:
        """`previous` is the main entry of a word."""

    def follow_terms(self, starts: Iterable[str], sound: Sound) -> list[str]:
        """Makes the starts of terms one character longer. Every term starts with the empty text."""

    def terms(
        self, texts: Iterable[str], sounds: Sequence[Sound], count: int
    ) -> list[tuple[Word, int]]:
        """Returns the most used of the texts that are whole terms, each with its unigram cost."""

    def term_cost(self, word: Word) -> int | None:
        """Returns the unigram cost of a term, or None if the word is not one."""
