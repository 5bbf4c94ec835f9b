"""The user's own table of words. Counts refer to its tokens, never to a model's ids."""

from array import array
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from enum import IntEnum

from pyime.graph import Sound
from pyime.lookup.user import BOUNDARY_TOKEN, Word

_FREE = ""
_LAST = "\U0010ffff"


class Origin(IntEnum):
    USED = 0
    """It was in an accepted sentence."""
    PICKED = 1
    ADDED = 2
    """Added or imported on purpose, so never aged out."""


def _initials(syllables: Sequence[str]) -> str:
    return "".join([syllable[0] for syllable in syllables])


def _line(word: Word) -> str:
    return f"{_initials(word.reading)}\t{' '.join(word.reading)}\t{word.text}"


class UserWords:
    """A word is one line: first letters, reading, text. Lines in order serve as the trie."""

    def __init__(
        self,
        lines: list[str] | None = None,
        order: "array[int] | None" = None,
        origins: bytearray | None = None,
    ) -> None:
        self.lines = lines or [_FREE]
        """By token. The boundary's is empty, as is that of a removed word."""
        self.order = order or array("I")
        """The tokens in use, sorted by line."""
        self.origins = origins or bytearray(1)

    def __len__(self) -> int:
        return len(self.order)

    def __iter__(self) -> Iterator[int]:
        return iter(self.order[:])

    def _place(self, line: str, start: int = 0) -> int:
        return bisect_left(self.order, line, start, key=self.lines.__getitem__)

    def word(self, token: int) -> Word:
        if token == BOUNDARY_TOKEN:
            return Word("", ())
        _, reading, text = self.lines[token].split("\t")
        return Word(text, tuple(reading.split(" ")))

    def token(self, word: Word) -> int | None:
        if not word.text:
            return BOUNDARY_TOKEN
        line = _line(word)
        at = self._place(line)
        return self.order[at] if at < len(self) and self.lines[self.order[at]] == line else None

    def add(self, word: Word) -> int:
        token = self.token(word)
        if token is None:
            token, line = len(self.lines), _line(word)
            self.order.insert(self._place(line), token)
            self.lines.append(line)
            self.origins.append(Origin.USED)
        return token

    def remove(self, token: int) -> None:
        del self.order[self._place(self.lines[token])]
        self.lines[token] = _FREE

    def matching(self, sounds: Sequence[Sound]) -> Sequence[int] | None:
        if not self.order:
            return None
        initials = _initials([sound.syllable for sound in sounds])
        at = self._place(initials)
        if at == len(self) or not self.lines[self.order[at]].startswith(initials):
            return None

        # Up to the first abbreviation the sounds are the start of a line.
        exact = next((n for n, sound in enumerate(sounds) if sound.partial), len(sounds))
        start = f"{initials}\t{' '.join([sound.syllable for sound in sounds[: exact + 1]])}"
        if exact == len(sounds):
            start += "\t"
        at = self._place(start, at)
        tokens: Sequence[int] = self.order[at : self._place(start + _LAST, at)]
        for n, (syllable, partial, *_) in enumerate(sounds[exact + 1 :], exact + 1):
            if not partial or len(syllable) > 1:
                fits = str.startswith if partial else str.__eq__
                tokens = [token for token in tokens if fits(self._syllable(token, n), syllable)]
        return tokens

    def _syllable(self, token: int, index: int) -> str:
        return self.lines[token].split(None, index + 2)[index + 1]
