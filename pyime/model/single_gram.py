"""libpinyin's `SingleGram`: a total, and a count for each token that followed one word."""

import sys
from array import array
from bisect import bisect_left
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple, Self

U32_MAX = 0xFFFFFFFF


class Item(NamedTuple):
    token: int
    freq: int
    probability: float


def _checked(value: int, name: str) -> int:
    if not 0 <= value <= U32_MAX:
        raise OverflowError(f"{name} {value} does not fit in 32 bits")
    return value


class SingleGram:
    """As in libpinyin, only `add_freq` keeps the total in step with the counts."""

    __slots__ = ("_freqs", "_tokens", "_total")

    def __init__(self, freqs: Mapping[int, int] | None = None) -> None:
        tokens = sorted(freqs or ())
        self._tokens = array("I", tokens)
        self._freqs = array("I", map(freqs.__getitem__, tokens) if freqs else ())
        self._total = _checked(sum(self._freqs), "the total")

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        """Reads little-endian u32s: the total, then token and count pairs by ascending token."""
        if len(data) % 8 != 4:
            raise ValueError(f"a row is 4 bytes and 8 more an item, not {len(data)} bytes")
        numbers = array("I", data)
        if sys.byteorder == "big":
            numbers.byteswap()
        gram = cls.__new__(cls)
        gram._total, gram._tokens, gram._freqs = numbers[0], numbers[1::2], numbers[2::2]
        return gram

    def to_bytes(self) -> bytes:
        numbers = array("I", [self._total]) * (1 + 2 * len(self))
        numbers[1::2], numbers[2::2] = self._tokens, self._freqs
        if sys.byteorder == "big":
            numbers.byteswap()
        return numbers.tobytes()

    def __len__(self) -> int:
        return len(self._tokens)

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return zip(self._tokens, self._freqs, strict=True)

    @property
    def total_freq(self) -> int:
        return self._total

    @total_freq.setter
    def total_freq(self, total: int) -> None:
        self._total = _checked(total, "the total")

    def _index(self, token: int) -> int | None:
        at = bisect_left(self._tokens, token)
        return at if at < len(self._tokens) and self._tokens[at] == token else None

    def get_freq(self, token: int) -> int | None:
        at = self._index(token)
        return None if at is None else self._freqs[at]

    def insert_freq(self, token: int, freq: int) -> bool:
        """Returns False if the token is there already."""
        _checked(token, "the token")
        _checked(freq, "the count")
        if self._index(token) is not None:
            return False
        at = bisect_left(self._tokens, token)
        self._tokens.insert(at, token)
        self._freqs.insert(at, freq)
        return True

    def set_freq(self, token: int, freq: int) -> bool:
        """Returns False if the token is not there."""
        at = self._index(token)
        if at is not None:
            self._freqs[at] = _checked(freq, "the count")
        return at is not None

    def remove_freq(self, token: int) -> int | None:
        at = self._index(token)
        if at is None:
            return None
        del self._tokens[at]
        return self._freqs.pop(at)

    def add_freq(self, token: int, change: int) -> bool:
        """Changes a count and the total together; a count that falls to nothing is removed.

        Returns False, and changes nothing, if either would overflow.
        """
        old = self.get_freq(token) or 0
        new = max(0, old + change)
        total = max(0, self._total + new - old)
        if max(new, total) > U32_MAX:
            return False
        if not new:
            self.remove_freq(token)
        elif not self.set_freq(token, new):
            self.insert_freq(token, new)
        self._total = total
        return True

    def search(self, begin: int, end: int) -> list[Item]:
        """The items with tokens from `begin` up to `end`."""
        span = slice(bisect_left(self._tokens, begin), bisect_left(self._tokens, end))
        return [
            Item(token, freq, freq / self._total if self._total else 0.0)
            for token, freq in zip(self._tokens[span], self._freqs[span], strict=True)
        ]

    def retrieve_all(self) -> list[Item]:
        return self.search(0, U32_MAX + 1)

    def freqs_of(self, tokens: Collection[int]) -> dict[int, int]:
        """Returns the counts of the `tokens` that are in the row. A set of tokens is quickest."""
        if len(self._tokens) < 4 * len(tokens):
            return {token: freq for token, freq in self if token in tokens}
        return {token: freq for token in tokens if (freq := self.get_freq(token))}


def merge_single_gram(system: SingleGram | None, user: SingleGram | None) -> SingleGram | None:
    """Counts add and totals add. Raises OverflowError where a sum leaves 32 bits."""
    rows = [row for row in (system, user) if row is not None]
    if not rows:
        return None
    freqs: dict[int, int] = {}
    for row in rows:
        for token, freq in row:
            freqs[token] = _checked(freqs.get(token, 0) + freq, "the count")
    merged = SingleGram()
    for token in sorted(freqs):
        merged.insert_freq(token, freqs[token])
    merged.total_freq = sum(row.total_freq for row in rows)
    return merged
