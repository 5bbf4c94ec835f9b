"""Custom phrases: a text that a shortcut puts at a fixed place in the candidate list."""

import re
from collections.abc import Iterator
from typing import NamedTuple

MAX_TEXT_LENGTH = 1000
MAX_POSITION = 99
SHORTCUT = re.compile("[a-z]{1,32}")
_UNPRINTABLE = r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]"


class Phrase(NamedTuple):
    shortcut: str
    text: str
    position: int
    """The place in the candidate list, from 1."""


def is_text(text: str) -> bool:
    return bool(text.strip()) and len(text) <= MAX_TEXT_LENGTH and not re.search(_UNPRINTABLE, text)


def checked(shortcut: str, text: str, position: int) -> Phrase:
    """A phrase from stored data. Raises ValueError if it is malformed."""
    in_range = type(position) is int and 1 <= position <= MAX_POSITION
    if not (in_range and SHORTCUT.fullmatch(shortcut) and isinstance(text, str) and is_text(text)):
        raise ValueError("a custom phrase is malformed")
    return Phrase(shortcut, text, position)


class Phrases:
    def __init__(self, positions: dict[str, dict[str, int]] | None = None) -> None:
        self.positions = positions or {}
        """Each phrase's position, by its shortcut and then by its text."""

    def __len__(self) -> int:
        return sum(map(len, self.positions.values()))

    def __iter__(self) -> Iterator[Phrase]:
        for shortcut in sorted(self.positions):
            for position, text in self.of(shortcut):
                yield Phrase(shortcut, text, position)

    def of(self, shortcut: str) -> list[tuple[int, str]]:
        texts = self.positions.get(shortcut)
        return sorted((position, text) for text, position in texts.items()) if texts else []

    def position(self, shortcut: str, text: str) -> int | None:
        return self.positions.get(shortcut, {}).get(text)

    def put(self, phrase: Phrase) -> None:
        self.positions.setdefault(phrase.shortcut, {})[phrase.text] = phrase.position

    def remove(self, phrase: Phrase) -> None:
        texts = self.positions.get(phrase.shortcut, {})
        if texts.pop(phrase.text, None) and not texts:
            del self.positions[phrase.shortcut]
