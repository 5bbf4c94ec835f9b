"""The system words, as a trie of syllables laid out in flat arrays.

An *entry* is a word with one reading. A *key* is a trie node: a sequence of syllables that some
reading starts with. A *group* is all the keys that share their first letters. Groups, keys and
entries are each numbered in order of length, then first letters, then syllables. So the homophones
of a span are one range of entries, also when its last syllable, or every syllable, is abbreviated.
"""

import sys
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, compress, pairwise

from pyime.model.file import Arrays

BOUNDARY = 0
"""The entry that stands for the start and the end of a clause. Its text and reading are empty."""

SYLLABLE_BITS = 10
LETTER_BITS = 5
MAX_WORD_LENGTH = 16
_SYLLABLE_MASK = (1 << SYLLABLE_BITS) - 1


def letter_code(syllable: str) -> int:
    return ord(syllable[0]) & ((1 << LETTER_BITS) - 1)


@lru_cache(256)
def _byte_test(low: int, high: int) -> bytes:
    """Returns a table for `translate` that marks the lowest bytes of these syllables' numbers."""
    table = bytearray(256)
    for number in range(low, high):
        table[number & 255] = 1
    return bytes(table)


@dataclass(slots=True)
class Keys:
    """Some keys of one group, as half-open ranges."""

    group: int
    ranges: Sequence[tuple[int, int]]


ROOT = Keys(0, ((0, 1),))


class Lexicon:
    def __init__(self, syllables: Sequence[str], arrays: Arrays) -> None:
        self.syllables = syllables
        self._group_codes = arrays["group_codes"]  # parent group and last first letter
        self._group_keys = arrays["group_keys"]
        self._key_codes = arrays["key_codes"]  # parent key and last syllable
        self._lowest_byte = 0 if sys.byteorder == "little" else self._key_codes.itemsize - 1
        self._key_entries = arrays["key_entries"]
        self._length_entries = arrays["length_entries"].tolist()
        self._text = arrays["text"].tobytes().decode("utf-16-le")
        counts = (end - start for start, end in pairwise(self._length_entries))
        self._length_text = [0, *accumulate(n * count for n, count in enumerate(counts))]
        self._syllable_ranges = self._index_syllables()
        self.size = self._length_entries[-1]
        self.first_long_word = self._length_entries[2]
        """The entries before this one are single characters."""
        if (
            len(self._group_keys) != len(self._group_codes) + 1
            or len(self._key_entries) != len(self._key_codes) + 1
            or self._group_keys[-1] != len(self._key_codes)
            or self._key_entries[-1] != self.size
            or self._length_text[-1] != len(self._text)
        ):
            raise ValueError("the lexicon's sections do not agree")

    def _index_syllables(self) -> dict[tuple[str, bool], tuple[int, int]]:
        ranges: dict[tuple[str, bool], tuple[int, int]] = {}
        for number, syllable in enumerate(self.syllables):
            ranges[syllable, False] = (number, number + 1)
            for length in range(1, len(syllable) + 1):
                start = (syllable[:length], True)
                ranges[start] = (ranges.get(start, (number,))[0], number + 1)
        return ranges

    def follow(self, keys: Keys, syllable: str, partial: bool = False) -> Keys | None:
        """The keys one syllable longer. A partial syllable stands for all that start with it."""
        wanted = self._syllable_ranges.get((syllable, partial))
        if wanted is None:
            return None
        code = keys.group << LETTER_BITS | letter_code(syllable)
        group = bisect_right(self._group_codes, code, 1) - 1
        if not group or self._group_codes[group] != code:
            return None
        low, high = wanted
        codes = self._key_codes
        start, group_end = self._group_keys[group], self._group_keys[group + 1]
        any_of_group = partial and len(syllable) == 1
        found: list[tuple[int, int]] = []
        for first, end in keys.ranges:
            start = bisect_left(codes, first << SYLLABLE_BITS | low, start, group_end)
            if start == group_end:
                break
            beyond = ((end - 1) << SYLLABLE_BITS) + high
            if codes[start] >= beyond:
                continue
            stop = bisect_left(codes, beyond, start, group_end)
            if any_of_group or end - first == 1:
                found.append((start, stop))
            else:
                # The last syllables of a group share a first letter, so one byte tells them apart.
                lowest_bytes = codes[start:stop].tobytes()[self._lowest_byte :: codes.itemsize]
                fits = lowest_bytes.translate(_byte_test(low, high))
                found += [(key, key + 1) for key in compress(range(start, stop), fits)]
        return Keys(group, found) if found else None

    def entries(self, keys: Keys) -> Sequence[int]:
        """The entries that the keys spell, ascending."""
        starts = self._key_entries
        if len(keys.ranges) == 1:
            first, end = keys.ranges[0]
            return range(starts[first], starts[end])
        return [entry for first, end in keys.ranges for entry in range(starts[first], starts[end])]

    def text(self, entry: int) -> str:
        length = bisect_right(self._length_entries, entry) - 1
        at = self._length_text[length] + (entry - self._length_entries[length]) * length
        return self._text[at : at + length]

    def reading(self, entry: int) -> tuple[str, ...]:
        key = bisect_right(self._key_entries, entry) - 1
        syllables = []
        for _ in range(bisect_right(self._length_entries, entry) - 1):
            code = self._key_codes[key]
            syllables.append(self.syllables[code & _SYLLABLE_MASK])
            key = code >> SYLLABLE_BITS
        return tuple(reversed(syllables))

    def find(self, text: str, reading: Sequence[str]) -> int | None:
        keys = ROOT
        for syllable in reading:
            longer = self.follow(keys, syllable)
            if longer is None:
                return None
            keys = longer
        return self.find_among(keys, text) if len(text) == len(reading) else None

    def find_text(self, text: str) -> list[int]:
        """The entries with this text, if its characters are entries with the same readings."""
        if len(text) == 1:
            return list(self.starting_with(text, 1))
        reached = [ROOT]
        for character in text:
            syllables = [self.reading(entry)[0] for entry in self.starting_with(character, 1)]
            reached = [
                longer
                for keys in reached
                for syllable in syllables
                if (longer := self.follow(keys, syllable))
            ]
        return [entry for keys in reached if (entry := self.find_among(keys, text))]

    def starting_with(self, text: str, length: int) -> Iterator[int]:
        """The entries of one length whose text starts with `text`."""
        if length <= MAX_WORD_LENGTH:
            yield from self._search(text, length, range(*self._length_entries[length : length + 2]))

    def containing(self, character: str) -> Iterator[int]:
        """Yields the entries that hold a character, once for each time that they do."""
        at = -1
        while (at := self._text.find(character, at + 1)) >= 0:
            length = bisect_right(self._length_text, at) - 1
            yield self._length_entries[length] + (at - self._length_text[length]) // length

    def find_among(self, keys: Keys, text: str) -> int | None:
        """Returns the entry with this text, among those of one key."""
        entries = self.entries(keys)
        return next(self._search(text, len(text), entries), None) if entries and text else None

    def _search(self, text: str, length: int, entries: Sequence[int]) -> Iterator[int]:
        """Yields the entries that start with the text. `entries` are consecutive, of one length."""
        if not entries:
            return
        start = self._length_text[length] + (entries[0] - self._length_entries[length]) * length
        end = start + len(entries) * length
        at = start - 1
        while (at := self._text.find(text, at + 1, end)) >= 0:
            if (at - start) % length == 0:
                yield entries[(at - start) // length]
