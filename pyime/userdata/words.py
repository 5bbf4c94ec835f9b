"""The user's own table of words. Counts refer to its tokens, never to a model's ids."""

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import compress, count

from pyime.graph import Sound
from pyime.lookup.user import BOUNDARY_TOKEN, BOUNDARY_WORD, Word

FREE = 255
"""This is the origin of a token that is not in use."""
TEXT = r"[^\x00-\x1f\x7f-\x9f\ud800-\udfff]+"
READING = r"[a-z]+(?: [a-z]+)*"
_LINES = f"(?:[a-z]+\t{READING}\t{TEXT}\n)*"
_LETTER_IN_TEXT = re.compile(r"[a-z]*+\t[a-z ]*+\t[^A-Za-z]*+[A-Za-z]")
_LAST = "\U0010ffff"
# These bound the time of one step and the memory of the caches. They change no result.
_MOST_MERGED = 2048
_MOST_SCANNED = 256
_CACHE_SIZE = 16384


class Origin(IntEnum):
    USED = 0
    """The word was in an accepted sentence. Only such words are removed by ageing."""
    PICKED = 1
    IMPORTED = 2
    ADDED = 3
    """The user added the word by hand."""


def _initials(syllables: Sequence[str]) -> str:
    return "".join([syllable[0] for syllable in syllables])


def line_of(text: str, reading: Sequence[str]) -> str:
    return f"{_initials(reading)}\t{' '.join(reading)}\t{text}"


def are_lines(lines: Sequence[str]) -> bool:
    if not re.fullmatch(_LINES, "\n".join([*lines, ""])):
        return False
    fields = [line.split("\t") for line in lines]
    return all(len(initials) == reading.count(" ") + 1 for initials, reading, _ in fields)


def with_letters(lines: Sequence[str], start: int = 0) -> Iterator[int]:
    """Yields the places of the lines whose text has a Latin letter, from `start` on."""
    return compress(count(start), map(_LETTER_IN_TEXT.match, lines[start:]))


class UserWords:
    """A word is one line: first letters, reading, text. The sorted lines serve as a trie."""

    def __init__(
        self,
        lines: list[str] | None = None,
        order: "array[int] | None" = None,
        origins: bytearray | None = None,
        lettered: Iterable[int] | None = None,
    ) -> None:
        self.lines = lines or [""]
        """Each token's line. It is empty for the clause boundary and for a removed word."""
        self.order = order or array("I")
        """The tokens in use, sorted by line."""
        self.origins = origins or bytearray(1)
        if lettered is None:
            lettered = with_letters(self.lines)
        self.lettered = set(lettered)
        """The tokens whose text has a Latin letter."""
        self.lettered_stamp = object()
        """This object stays the same until such a word is added."""
        self._line = self.lines.__getitem__
        self._none_free_before = 0
        self._tokens: dict[Word, int | None] = {}
        self._words: dict[int, Word] = {}
        self._stamps: dict[str, object] = {}

    def __len__(self) -> int:
        return len(self.order)

    def __iter__(self) -> Iterator[int]:
        return iter(self.order[:])

    def word(self, token: int) -> Word:
        word = self._words.get(token)
        if word is None:
            if token == BOUNDARY_TOKEN:
                return BOUNDARY_WORD
            if len(self._words) >= _CACHE_SIZE:
                self._words.clear()
            _, reading, text = self.lines[token].split("\t")
            word = self._words[token] = Word(text, tuple(reading.split(" ")))
        return word

    def token(self, word: Word) -> int | None:
        token = self._tokens.get(word, -1)
        if token == -1:
            if len(self._tokens) >= _CACHE_SIZE:
                self._tokens.clear()
            token = self._tokens[word] = self.find(line_of(*word)) if word.text else BOUNDARY_TOKEN
        return token

    def find(self, line: str) -> int | None:
        at = self._place(line)
        return self.order[at] if self._line_at(at) == line else None

    def _place(self, line: str, first: int = 0) -> int:
        """Returns where the line is in `order`, or would be."""
        return bisect_left(self.order, line, first, key=self._line)

    def _line_at(self, place: int) -> str | None:
        return self.lines[self.order[place]] if place < len(self.order) else None

    def add(self, word: Word) -> int:
        token = self.token(word)
        if token is None:
            line = line_of(*word)
            token = self._tokens[word] = self._new_token(line)
            self.order.insert(self._place(line), token)
        return token

    def add_some(self, lines: Sequence[str]) -> list[int]:
        """Adds as many of the sorted lines as is quick, at least one, and returns their tokens."""
        start = self._place(lines[0])
        if start + _MOST_MERGED < len(self):
            lines = lines[: bisect_left(lines, self.lines[self.order[start + _MOST_MERGED]])]
        stop = bisect_right(self.order, lines[-1], start, key=self._line)
        tokens = {self.lines[token]: token for token in self.order[start:stop]}
        for line in lines:
            if line not in tokens:
                tokens[line] = self._new_token(line)
        self.order[start:stop] = array("I", map(tokens.__getitem__, sorted(tokens)))
        self._tokens.clear()
        return [tokens[line] for line in lines]

    def _new_token(self, line: str) -> int:
        token = self.origins.find(FREE, self._none_free_before)
        if token < 0:
            token = len(self.lines)
            self.lines.append(line)
            self.origins.append(Origin.USED)
        else:
            self.lines[token], self.origins[token] = line, Origin.USED
        self._none_free_before = token + 1
        if _LETTER_IN_TEXT.match(line):
            self.lettered.add(token)
            self.lettered_stamp = object()
        self.touch(token)
        return token

    def remove(self, token: int) -> None:
        del self.order[self._place(self.lines[token])]
        self._free(token)

    def remove_some(self, tokens: Sequence[int]) -> None:
        """Removes many words at once, which is quicker if their lines are near one another."""
        lines = [self.lines[token] for token in tokens]
        start = self._place(min(lines, default=""))
        stop = bisect_right(self.order, max(lines, default=""), start, key=self._line)
        if stop - start > _MOST_SCANNED * len(tokens):
            for token in tokens:
                self.remove(token)
            return
        for token in tokens:
            self._free(token)
        left = [token for token in self.order[start:stop] if self.lines[token]]
        self.order[start:stop] = array("I", left)

    def _free(self, token: int) -> None:
        self.touch(token)
        self._tokens.pop(self.word(token), None)
        del self._words[token]
        self.lettered.discard(token)
        self.lines[token], self.origins[token] = "", FREE
        self._none_free_before = min(token, self._none_free_before)

    def stamp(self, initials: str) -> object:
        """An object that stays the same until a word with these first letters is touched."""
        return self._stamps.get(initials) or self._stamps.setdefault(initials, object())

    def touch(self, token: int) -> None:
        """Notes that the word was added, is about to be removed, or has a new count."""
        self._stamps.pop(self.lines[token].partition("\t")[0], None)

    def tokens_after(self, line: str, size: int) -> Sequence[int]:
        """The next tokens in sorted order. The table may change between two calls."""
        at = bisect_right(self.order, line, key=self._line)
        return self.order[at : at + size]

    def matching(self, sounds: Sequence[Sound]) -> Sequence[int] | None:
        if not self.order:
            return None
        initials = _initials([sound.syllable for sound in sounds])

        # The sounds up to the first abbreviation are the start of a line, which bisection can find.
        exact = next((n for n, sound in enumerate(sounds) if sound.partial), len(sounds))
        start = f"{initials}\t{' '.join([sound.syllable for sound in sounds[: exact + 1]])}"
        if exact == len(sounds):
            start += "\t"
        at = self._place(start)
        following = self._line_at(at) or ""
        if not following.startswith(start):
            # Lines with these first letters, if there are any, lie next to this place.
            before = self.lines[self.order[at - 1]]
            is_start = following.startswith(initials) or before.startswith(initials)
            return () if is_start and self._may_go_on(initials, start) else None
        tokens: Sequence[int] = self.order[at : self._place(start + _LAST, at)]
        for n, (syllable, partial, *_) in enumerate(sounds[exact + 1 :], exact + 1):
            if not partial or len(syllable) > 1:
                fits = str.startswith if partial else str.__eq__
                tokens = [token for token in tokens if fits(self._syllable(token, n), syllable)]
        return tokens

    def _may_go_on(self, initials: str, start: str) -> bool:
        """Whether a longer word may start with these syllables.

        In a large store nearly any first letters begin some word, so they alone say little.
        """
        first = self._place(initials)
        stop = self._place(initials + _LAST, first)
        reading = start[len(initials) :].removesuffix("\t")
        if stop - first > _MOST_SCANNED:
            return True
        return reading in "".join(map(self._line, self.order[first:stop]))

    def _syllable(self, token: int, index: int) -> str:
        return self.lines[token].split(None, index + 2)[index + 1]
