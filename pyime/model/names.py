"""A model of Chinese personal names: a surname, then a given name or a form of address.

    P(name) = P(surname) x P(given name)

The table lists known given names with their costs. Any other pair of characters gets the product of
their probabilities as a first and as a last character. The product is raised if both characters
lean to one sex, and lowered if they lean apart.

A table's key is toneless syllables, and its value lists `text,cost,lean`, lowest cost first.
"""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import lru_cache
from math import inf
from typing import Any, NamedTuple, Protocol

from pyime.cost import cost_of
from pyime.graph import Sound

DATA = "tables/names.table"
FULL_LEAN = 10
"""A character's *lean* says which sex uses it. This is the lean of one that only women have, and
its negative is the lean of one that only men have."""

_BEST_AGREEMENT = cost_of(2)
_PAIRED_CHARACTERS = 4
"""This many characters of each syllable are tried in pairs. More would seldom reach a page."""
_CACHED_SOUNDS = 2048


class Table(Protocol):
    def get(self, key: str) -> str | None: ...


class Part(NamedTuple):
    """A surname, a given name, or one character of a given name."""

    cost: int
    text: str
    lean: int = 0


def pair_cost(first: Part, last: Part) -> int:
    """The cost of a given name that the table does not list."""
    return first.cost + last.cost + _agreement_cost(first.lean * last.lean)


@lru_cache
def _agreement_cost(product: int) -> int:
    return cost_of(1 + product / FULL_LEAN**2)


class NameModel:
    def __init__(
        self,
        tables: Mapping[str, Table],
        meta: Mapping[str, Any],
        fits: Callable[[str, Sequence[str], Sequence[int]], bool] | None = None,
    ) -> None:
        """`fits` tests whether a text with some syllables may have the typed tones."""
        self._tables, self._meta = tables, meta
        self._fits = fits
        self.before: Mapping[str, int] = self._meta["before"]
        """The cost of a name after each word that often stands before one."""
        self.after: Mapping[str, int] = self._meta["after"]
        """The cost of each word that often follows a name."""
        self.compound_endings: Container[str] = frozenset(self._meta["compound_endings"])
        """The last syllables of the surnames that have two."""
        self._parts = lru_cache(_CACHED_SOUNDS)(self._read_parts)
        self._least_cost = lru_cache(_CACHED_SOUNDS)(self._read_least_cost)

    def surnames(self, sounds: tuple[Sound, ...]) -> Sequence[Part]:
        """The surnames with these sounds, likeliest first."""
        return self._parts("surnames", sounds)

    def least_given_cost(self, sounds: tuple[Sound, ...]) -> float:
        """A quick lower bound for the costs that `given_names` gives."""
        least = self._least_cost
        if len(sounds) == 1:
            return least("given", sounds[0].syllable)
        first, last = sounds[0].syllable, sounds[1].syllable
        by_characters = least("first", first) + least("last", last) + _BEST_AGREEMENT
        return min(by_characters, least("given", f"{first} {last}"))

    def given_names(self, sounds: tuple[Sound, ...]) -> list[Part]:
        """What may follow a surname with these sounds, likeliest first."""
        found = {part.text: part for part in self._parts("given", sounds)}
        if len(sounds) == 2:
            for first in self._parts("first", sounds[:1])[:_PAIRED_CHARACTERS]:
                for last in self._parts("last", sounds[1:])[:_PAIRED_CHARACTERS]:
                    text = first.text + last.text
                    found.setdefault(text, Part(pair_cost(first, last), text))
        return sorted(found.values())

    def cost(self, text: str, reading: Sequence[str]) -> int | None:
        """The cost of a whole name with toneless syllables, or None if it cannot be one."""
        return min((cost for cost, _ in self._splits(text, reading)), default=None)

    def surname_cost(self, text: str, reading: Sequence[str]) -> int | None:
        surname = self._part("surnames", text, tuple(map(Sound, reading)))
        return surname.cost if surname else None

    def is_address(self, text: str) -> bool:
        """Whether a word is a form of address, such as 老师."""
        return self._tables["addresses"].get(text) is not None

    def surname_length(self, text: str, reading: Sequence[str]) -> int:
        """How many characters of a name are its surname. It is 0 if the text cannot be a name."""
        return min(self._splits(text, reading), default=(0, 0))[1]

    def readings_at(self, text: str, start: int) -> Iterable[list[str]]:
        """Yields the usual toned reading of each name that may stand at `start` in a text."""
        for middle in range(start + 1, min(start + 3, len(text))):
            if surname := self._reading("surname-readings", text[start:middle]):
                for end in range(middle + 1, min(middle + 2, len(text)) + 1):
                    rest = text[middle:end]
                    given = [self._reading("given-readings", character) for character in rest]
                    if address := self._reading("addresses", rest):
                        yield surname + address
                    elif all(given):
                        yield sum(given, surname)

    def _reading(self, table: str, text: str) -> list[str]:
        return (self._tables[table].get(text) or "").split()

    def in_traditional(self, text: str, surname_length: int, converted: str) -> str:
        """Corrects a name that was converted as ordinary words: the surname 范 is not 範."""
        surnames, given = self._meta["surname_forms"], self._meta["given_forms"]
        if self.is_address(text[surname_length:]):
            given = {}
        return "".join(
            (surnames if at < surname_length else given).get(character, converted[at])
            for at, character in enumerate(text)
        )

    def _splits(self, text: str, reading: Sequence[str]) -> Iterable[tuple[int, int]]:
        """Yields the cost and the surname's length, for each way to read the text as a name."""
        sounds = tuple(map(Sound, reading))
        for length in (1, 2):
            if len(text) == len(sounds) and 1 <= len(text) - length <= 2:
                surname = self._part("surnames", text[:length], sounds[:length])
                given = surname and self._given_cost(text[length:], sounds[length:])
                if surname and given:
                    yield surname.cost + given, length

    def _given_cost(self, text: str, sounds: tuple[Sound, ...]) -> int | None:
        if listed := self._part("given", text, sounds):
            return listed.cost
        first, last = (
            self._part("first", text[0], sounds[:1]),
            self._part("last", text[1:], sounds[1:]),
        )
        return pair_cost(first, last) if first and last else None

    def _part(self, table: str, text: str, sounds: tuple[Sound, ...]) -> Part | None:
        return next((part for part in self._parts(table, sounds) if part.text == text), None)

    def _read_least_cost(self, table: str, key: str) -> float:
        value = self._tables[table].get(key)
        return int(value.split(",", 2)[1]) if value else inf

    def _read_parts(self, table: str, sounds: tuple[Sound, ...]) -> Sequence[Part]:
        syllables = [sound.syllable for sound in sounds]
        value = self._tables[table].get(" ".join(syllables))
        if not value:
            return ()
        rows = (item.split(",") for item in value.split())
        parts = [Part(int(cost), text, int(lean or 0)) for text, cost, lean in rows]
        if self._fits and any(tones := [sound.tone for sound in sounds]):
            return [part for part in parts if self._fits(part.text, syllables, tones)]
        return parts
