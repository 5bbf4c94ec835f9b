"""Custom phrases: a text that a shortcut puts at a fixed place in the candidate list."""

import re
from collections.abc import Iterator
from typing import NamedTuple

MAX_SHORTCUT_LENGTH = 32
MAX_TEXT_LENGTH = 1000
MAX_POSITION = 99
_SHORTCUT = re.compile(f"[a-z]{{1,{MAX_SHORTCUT_LENGTH}}}")
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


class Phrase(NamedTuple):
    shortcut: str
    text: str
    position: int
    """In the candidate list, from 1."""


def checked(shortcut: str, text: str, position: int) -> Phrase:
    if not (isinstance(shortcut, str) and isinstance(text, str) and type(position) is int):
        raise TypeError("a phrase is a shortcut and a text, both strings, and a whole number")
    if not _SHORTCUT.fullmatch(shortcut):
        raise ValueError(f"a shortcut is 1 to {MAX_SHORTCUT_LENGTH} letters from a to z")
    if not text.strip() or len(text) > MAX_TEXT_LENGTH:
        raise ValueError(f"a phrase is 1 to {MAX_TEXT_LENGTH} characters, not all blank")
    if _UNPRINTABLE.search(text):
        raise ValueError("the text holds a control character")
    if not 1 <= position <= MAX_POSITION:
        raise ValueError(f"a position is from 1 to {MAX_POSITION}")
    return Phrase(shortcut, text, position)


class Phrases:
    def __init__(self, positions: dict[str, dict[str, int]] | None = None) -> None:
        self.positions = positions or {}
        """By shortcut, then by text."""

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
